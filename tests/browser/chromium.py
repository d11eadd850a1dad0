"""Finds and starts Chromium, and waits for the page's states."""

import os
import shutil
from typing import Any

from playwright.sync_api import Browser, Page, Playwright

HEADLESS_SHELL = "chromium-headless-shell"
SLOW_MS = 90_000  # A start on a busy machine. No test asserts on time.
# A new profile is refused, and the notice of that would move the page under every test's pointer.
GRANT_PERSISTENCE = "if (navigator.storage) navigator.storage.persist = async () => true"
SNAPSHOT_CACHE = """async () => {
    const name = (await caches.keys()).find((name) => name.startsWith("crewline-snapshot:"));
    const cache = name && (await caches.open(name));
    const [key] = cache ? await cache.keys() : [];
    return key ? { name, key: key.url } : null;
}"""


def system_chromium(whole: bool = False) -> str | None:
    """The browser named by $CREWLINE_CHROMIUM or on the PATH. None means Playwright's own.

    Unless the `whole` browser is wanted, its headless shell comes first. That draws no toolbars
    and so starts a page in about two thirds of the time.
    """
    names = ("chromium", "google-chrome", "chromium-browser")
    names = names if whole else (HEADLESS_SHELL, *names)
    found = (path for name in names if (path := shutil.which(name)))
    return os.environ.get("CREWLINE_CHROMIUM") or next(found, None)


def launch_options(whole: bool = False) -> dict[str, Any]:
    # No name or address resolves but the loopback one, so nothing can leave the machine.
    closed_network = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    return {
        "executable_path": system_chromium(whole),
        "channel": "chromium" if whole else None,
        "args": [closed_network, "--disable-gpu"],
    }


def launch(playwright: Playwright) -> Browser:
    return playwright.chromium.launch(**launch_options())


def wait_for_state(page: Page, state: str = "solved") -> None:
    """Waits for `<html data-state>`, and gives up at once if it turns to "error" instead."""
    either = f'html[data-state="{state}"], html[data-state="error"]'
    page.wait_for_selector(either, state="attached", timeout=SLOW_MS)
    found = page.get_attribute("html", "data-state")
    assert found != "error" or state == "error", page.inner_text("body")


def wait_until(page: Page, script: str) -> Any:
    """Like `wait_for_function`, for a function that is asynchronous."""
    for _ in range(SLOW_MS // 100):
        if answer := page.evaluate(script):
            return answer
        page.wait_for_timeout(100)
    raise AssertionError(f"Never true: {script}")


def wait_for_snapshot(page: Page) -> dict[str, str]:
    """The name of the cache that holds the memory snapshot, and the snapshot's key there."""
    return wait_until(page, SNAPSHOT_CACHE)
