"""Fixtures for tests of the built site in a real browser. A missing browser is an error."""

from collections.abc import Iterator
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import Browser, BrowserContext, Page, expect, sync_playwright

from crewline_build.parts import unpacked
from crewline_build.site import SINGLE_FILE, build_site
from tests.browser.chromium import GRANT_PERSISTENCE, launch, wait_for_snapshot, wait_for_state
from tests.browser.hosting import Host

BASE_URL = "https://example.org/crewline/"
_INSIDE = ("http://127.0.0.1:", "blob:", "data:", "file:", "about:")
# Starts a page as a repeat visit does, in a fraction of the time, while its storage stays empty.
_LEND_SNAPSHOT = """if (location.protocol === "http:") {
    const match = caches.match.bind(caches);
    caches.match = (key, options) =>
        options?.cacheName?.startsWith("crewline-snapshot:")
            ? fetch("/snapshot")
            : match(key, options);
}"""
_SAVE_SNAPSHOT = """async ({ name, key }) => {
    const memory = await (await caches.match(key, { cacheName: name })).blob();
    const link = { href: URL.createObjectURL(memory), download: "snapshot" };
    Object.assign(document.createElement("a"), link).click();
}"""

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory, worker_id) -> Path:
    """A folder that all the processes of one test run share."""
    own = tmp_path_factory.getbasetemp()
    return own if worker_id == "master" else own.parent


@pytest.fixture(scope="session")
def site_folder(run_folder) -> Path:
    folder = run_folder / "site"
    with FileLock(run_folder / "site.lock"):
        if not (folder / "service-worker.js").exists():
            build_site(folder, BASE_URL)
    return folder


@pytest.fixture(scope="session")
def single_file_url(site_folder) -> str:
    return (site_folder / SINGLE_FILE).as_uri()


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    """Not for the whole session: while Playwright is open, no test can use `asyncio.run`."""
    with sync_playwright() as playwright, launch(playwright) as chromium:
        yield chromium


@pytest.fixture(scope="module")
def snapshot_file(site_folder, run_folder, browser) -> Path:
    snapshot = run_folder / "snapshot"
    with FileLock(run_folder / "snapshot.lock"):
        if not snapshot.exists():
            with Host(site_folder) as host:
                _save_snapshot(browser, host.url, snapshot)
    return snapshot


def _save_snapshot(browser: Browser, url: str, path: Path) -> None:
    with browser.new_context(service_workers="block") as context:
        page = context.new_page()
        page.on("console", lambda message: print(message.text))
        page.on("pageerror", lambda error: print(error.stack))
        page.goto(url)
        wait_for_state(page)
        with page.expect_download() as saved:
            page.evaluate(_SAVE_SNAPSHOT, wait_for_snapshot(page))
        saved.value.save_as(path)


@pytest.fixture(scope="module")
def site_url(site_folder, snapshot_file) -> Iterator[str]:
    with Host(site_folder, {"/snapshot": snapshot_file}) as host:
        yield host.url


@pytest.fixture
def own_host(site_folder, snapshot_file) -> Iterator[Host]:
    """A server for this test alone, to stop or to break."""
    with Host(site_folder, {"/snapshot": snapshot_file}) as host:
        yield host


@pytest.fixture
def errors() -> Iterator[list[str]]:
    """The console's errors and uncaught ones. A test that expects some checks and clears them."""
    found: list[str] = []
    yield found
    assert not found, "\n".join(found)


@pytest.fixture
def new_context(browser, errors):
    """Makes a browser profile with empty storage. Takes Playwright's options, such as `locale`.

    With `real_start` nothing is lent or blocked: Python starts from nothing, and the service
    worker is installed. That takes some seconds more. Without `persistent`, the browser itself
    answers the page's request for persistent storage.
    """
    contexts: list[BrowserContext] = []
    outside: list[str] = []

    def make(*, real_start: bool = False, persistent: bool = True, **options) -> BrowserContext:
        usual = {"viewport": {"width": 1366, "height": 768}, "locale": "en-GB"}
        workers = "allow" if real_start else "block"
        context = browser.new_context(service_workers=workers, **(usual | options))
        contexts.append(context)
        context.set_default_timeout(30_000)
        if not real_start:
            context.add_init_script(_LEND_SNAPSHOT)
        if persistent:
            context.add_init_script(GRANT_PERSISTENCE)
        context.on("request", lambda r: r.url.startswith(_INSIDE) or outside.append(r.url))
        context.on("console", lambda m: m.type == "error" and errors.append(m.text))
        context.on("weberror", lambda e: errors.append(e.error.stack or e.error.message))
        return context

    yield make
    for context in contexts:
        context.close()
    assert not outside


@pytest.fixture
def open_page(new_context, site_url):
    """Opens the site, a "#fragment" of it or a whole address, and waits for `state`, if any.

    Pass `context` for a second tab of the same profile. Other options go to `new_context`.
    """

    def open_(address: str = "", *, state: str | None = "solved", context=None, **options) -> Page:
        page = (context or new_context(**options)).new_page()
        page.goto(address if "://" in address else site_url + address)
        if state:
            wait_for_state(page, state)
        return page

    return open_


@pytest.fixture
def app(open_page) -> Page:
    """The page as a new visitor finds it, with the example solved."""
    return open_page()


@pytest.fixture(scope="session")
def axe_source() -> str:
    return (unpacked("axe-core") / "axe.min.js").read_text("utf-8")
