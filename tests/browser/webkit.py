"""Drives WebKitGTK, which shares its engine with Safari, over WebDriver on a virtual screen."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

from tests.browser.tab import PATIENCE_SECONDS, Tab, wait

DEBIAN_PACKAGES = ("webkit2gtk-driver", "xvfb")
_CONTROL = "\ue009"


def has_webkit() -> bool:
    return all(map(shutil.which, ("WebKitWebDriver", "Xvfb")))


class WebKitTab(Tab):
    def __init__(self, port: int, log: Path) -> None:
        self._port, self._log, self._session = port, log, "/session"
        options = {"args": ["--automation", "--enable-write-console-messages-to-stdout=true"]}
        wanted = {"alwaysMatch": {"webkitgtk:browserOptions": options}}
        self._session += "/" + self._call("", capabilities=wanted)["sessionId"]
        self._call("/window/rect", width=1366, height=768)

    @property
    def errors(self) -> list[str]:
        return re.findall(r".*CONSOLE (?:\w+ )?ERROR.*", self._log.read_text())

    def open(self, url: str) -> None:
        self._call("/url", url=url)

    def evaluate(self, expression: str) -> Any:
        return self._call("/execute/sync", script=f"return {expression}", args=[])

    def click(self, element: str) -> None:
        """A real click, on the element that an expression gives."""
        move = {"type": "pointerMove", "origin": self.evaluate(element), "x": 0, "y": 0}
        presses = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._act("pointer", [move, *presses])

    def press_control_and(self, letter: str) -> None:
        down = [{"type": "keyDown", "value": key} for key in (_CONTROL, letter)]
        self._act("key", down + [{**key, "type": "keyUp"} for key in reversed(down)])

    def _act(self, device: str, actions: list[dict]) -> None:
        self._call("/actions", actions=[{"type": device, "id": device, "actions": actions}])

    def _call(self, path: str, **body: Any) -> Any:
        driver = HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE_SECONDS)
        driver.request("POST", self._session + path, json.dumps(body))
        with driver.getresponse() as reply:
            value = json.load(reply)["value"]
        driver.close()
        assert reply.status == 200, f"{value}\n{self._log.read_text()}"
        return value


@contextmanager
def webkit_tab(profile: Path) -> Iterator[WebKitTab]:
    assert has_webkit(), f"Install WebKitGTK's driver and Xvfb: {' '.join(DEBIAN_PACKAGES)}."
    screen, log, port = profile / "screen.txt", profile / "output.txt", _free_port()
    with ExitStack() as stack:
        xvfb = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
        stack.enter_context(_running(xvfb, screen))
        display = wait(lambda: re.search(r"^\d+(?=\n)", screen.read_text(), re.M), screen.read_text)
        folders = {f"XDG_{kind}_HOME": str(profile) for kind in ("CACHE", "CONFIG", "DATA")}
        settings = {"DISPLAY": f":{display[0]}", "GDK_BACKEND": "x11", "NO_AT_BRIDGE": "1"}
        # With no graphics card, compositing only takes time.
        settings["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1"
        driver = ["WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"]
        stack.enter_context(_running(driver, log, **folders, **settings))
        wait(lambda: _listens(port), log.read_text)
        yield WebKitTab(port, log)


@contextmanager
def _running(command: list[str], log: Path, **environment: str) -> Iterator[None]:
    """A program in a process group of its own, so that all it starts ends with it."""
    with log.open("w") as output:
        program = subprocess.Popen(
            command, stdout=output, stderr=output, env=os.environ | environment, process_group=0
        )
    try:
        yield
    finally:
        os.killpg(program.pid, signal.SIGTERM)
        program.wait()


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def _listens(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
