"""Drives the system's own Firefox over WebDriver BiDi. Playwright wants a patched one."""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from websockets.sync.client import ClientConnection, connect

from tests.browser.tab import PATIENCE_SECONDS, Tab, wait

_PLACES = ("firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox")
# No name resolves, so nothing can leave the machine.
_PREFERENCES = 'user_pref("network.dns.disabled", true);\n'


def system_firefox() -> str | None:
    found = (path for place in _PLACES if (path := shutil.which(place)))
    return os.environ.get("CREWLINE_FIREFOX") or next(found, None)


class FirefoxTab(Tab):
    def __init__(self, socket: ClientConnection) -> None:
        self.errors = []
        self._socket = socket
        self._calls = 0
        self._call("session.new", capabilities={})
        self._call("session.subscribe", events=["log.entryAdded"])
        self._id = self._call("browsingContext.create", type="tab")["context"]

    def open(self, url: str) -> None:
        self._call("browsingContext.navigate", context=self._id, url=url, wait="complete")

    def evaluate(self, expression: str) -> Any:
        target = {"context": self._id}
        done = self._call(
            "script.evaluate", expression=expression, target=target, awaitPromise=True
        )
        assert done["type"] == "success", done
        return done["result"].get("value")

    def _call(self, method: str, **params: Any) -> Any:
        self._calls += 1
        self._socket.send(json.dumps({"id": self._calls, "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv(PATIENCE_SECONDS))).get("id") != self._calls:
            if reply["params"].get("level") == "error":
                self.errors.append(reply["params"]["text"])
        assert reply["type"] == "success", reply
        return reply["result"]


@contextmanager
def firefox_tab(profile: Path) -> Iterator[Tab]:
    program = system_firefox()
    assert program, "Install Firefox, or name its program in $CREWLINE_FIREFOX."
    (profile / "user.js").write_text(_PREFERENCES)
    log = profile / "output.txt"
    command = [program, "--headless", "--no-remote", "--remote-debugging-port=0"]
    with log.open("w") as output:
        firefox = subprocess.Popen([*command, "--profile", profile], stdout=output, stderr=output)
    try:
        address = wait(lambda: re.search(r"ws://\S+(?=\s)", log.read_text()), log.read_text)
        with connect(f"{address[0]}/session", proxy=None) as socket:
            yield FirefoxTab(socket)
    finally:
        firefox.terminate()
        firefox.wait()
