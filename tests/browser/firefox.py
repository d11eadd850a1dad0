"""Finds and starts the system's own Firefox, which Playwright drives over WebDriver BiDi."""

import os
import shutil

from playwright.sync_api import Browser, Playwright

_PLACES = ("firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox")


def system_firefox() -> str | None:
    found = (path for place in _PLACES if (path := shutil.which(place)))
    return os.environ.get("CREWLINE_FIREFOX") or next(found, None)


def launch(playwright: Playwright) -> Browser:
    program = system_firefox()
    assert program, "Install Firefox, or name its program in $CREWLINE_FIREFOX."
    return playwright.firefox.launch(channel="moz-firefox", executable_path=program)
