"""A static host for the tests: on loopback, under a sub-path, and really stoppable."""

import threading
from pathlib import Path

from crewline_build.server import SiteHandler, SiteServer

SUB_PATH = "/some/where/"


class Host:
    def __init__(self, folder: Path, extra: dict[str, Path] | None = None) -> None:
        self.folder = folder  # May be changed, to publish another version.
        self.extra = extra or {}  # More files, by absolute address.
        self.cut: str | None = None  # Files with this in their name break off halfway.
        self.requests: list[str] = []
        self._port = 0
        self._server: SiteServer | None = None
        self.start()

    def __enter__(self) -> "Host":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self._port}{SUB_PATH}"

    def start(self) -> None:
        """Starts to listen, on the same port as before if it has been stopped."""
        self._server = SiteServer(self.folder, self._port, _handler_for(self))
        self._port = self._server.server_port
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self) -> None:
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None


def _handler_for(host: Host) -> type[SiteHandler]:
    class Handler(SiteHandler):
        def translate_path(self, path):
            host.requests.append(path)
            if path in host.extra:
                return str(host.extra[path])
            if not path.startswith(SUB_PATH):
                return str(host.folder / "nothing-is-served-outside-the-sub-path")
            self.directory = str(host.folder)
            return super().translate_path(path.removeprefix(SUB_PATH[:-1]))

        def parse_request(self):
            understood = super().parse_request()
            if understood:  # File dates are too coarse to tell two versions of a test apart.
                del self.headers["If-Modified-Since"]
            return understood

        def copyfile(self, source, outputfile):
            if host.cut and host.cut in self.path:
                content = source.read()
                outputfile.write(content[: len(content) // 2])
            else:
                super().copyfile(source, outputfile)

    return Handler
