"""The site with its server really stopped, updates, the snapshot and the single file."""

import re
from pathlib import Path

import openpyxl
import pytest
from playwright.sync_api import Page, expect

from crewline import load, write_link
from crewline_build.site import SINGLE_FILE, build_site
from tests.browser.chromium import SLOW_MS, launch_options, wait_for_snapshot, wait_for_state
from tests.paths import CASES

TRANSSIB = load(CASES / "transsib.json")
NEXT_ADDRESS = "https://example.org/next/"
LOOK_FOR_UPDATE = """async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing;
    while (worker?.state === "installing") await new Promise((wake) => setTimeout(wake, 50));
    return registration.waiting !== null;
}"""


@pytest.fixture
def next_version(tmp_path) -> Path:
    build_site(tmp_path / "next", NEXT_ADDRESS)
    return tmp_path / "next"


@pytest.fixture
def visited(open_page, own_host) -> Page:
    """A tab at the end of a first visit."""
    page = open_page(own_host.url, real_start=True)
    expect_ready(page)
    wait_for_snapshot(page)
    return page


def expect_ready(page: Page, ready: str = "true") -> None:
    expect(page.locator("#offline-status")).to_have_attribute("data-ready", ready, timeout=SLOW_MS)


def go_offline(page: Page, host) -> None:
    """Stops the server and empties the browser's own cache, so only what we kept is left."""
    host.stop()
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")


def is_next_version(page: Page) -> bool:
    return NEXT_ADDRESS in page.text_content("#site-settings")


def used_snapshot(page: Page) -> bool:
    return page.evaluate("performance.getEntriesByName('snapshot-restored').length > 0")


def download(page: Page, menu: str, item: str, path: Path) -> Path:
    page.get_by_role("button", name=menu, exact=True).click()
    with page.expect_download() as saved:
        page.get_by_text(item).click()
    saved.value.save_as(path)
    return path


def expect_workbook(page: Page, folder: Path) -> None:
    """The one feature whose code is not loaded at the start."""
    workbook = openpyxl.load_workbook(download(page, "Export", "(.xlsx)", folder / "plan.xlsx"))
    assert "Берендеево" in {cell for row in workbook.active.values for cell in row}


def test_the_site_can_be_installed(browser, site_url, tmp_path):
    options = launch_options(whole=True)  # The headless shell installs nothing, and finds no fault.
    with browser.browser_type.launch_persistent_context(tmp_path, **options) as context:
        (page,) = context.pages
        page.goto(site_url)
        problems = context.new_cdp_session(page).send("Page.getInstallabilityErrors")
    assert problems["installabilityErrors"] == []


def test_after_one_visit_all_works_with_the_server_gone(visited, own_host, open_page, tmp_path):
    assert not any(SINGLE_FILE in request for request in own_host.requests)
    go_offline(visited, own_host)
    visited.close()

    page = open_page(write_link(TRANSSIB, own_host.url + "?from=mail"), context=visited.context)
    expect(page.locator("#answer")).to_contain_text("0.45")
    expect_ready(page)
    assert used_snapshot(page)
    expect_workbook(page, tmp_path)

    copy = download(page, "File", "as one file", tmp_path / "on a stick.html")
    assert copy.stat().st_size <= 17_000_000
    page = open_page(write_link(TRANSSIB, copy.as_uri()))
    expect(page.locator("#answer")).to_contain_text("0.45")


def test_the_single_file_asks_for_nothing(new_context, open_page, single_file_url, tmp_path):
    context, asked = new_context(offline=True), []
    context.on("request", lambda request: asked.append(request.url))
    page = open_page(write_link(TRANSSIB, single_file_url), context=context)
    expect(page.locator("#answer")).to_contain_text("0.45")
    expect_ready(page)
    expect_workbook(page, tmp_path)
    assert [url for url in asked if not re.match("blob:|data:", url)] == [single_file_url]


def test_ready_is_said_only_once_every_file_is_kept(open_page, own_host, errors):
    own_host.cut = "assets/openpyxl."
    page = open_page(own_host.url, real_start=True)
    wait_for_snapshot(page)  # This comes after the attempt to keep the site.
    expect_ready(page, "false")
    errors.clear()

    own_host.cut = None
    page.evaluate("dispatchEvent(new Event('online'))")
    expect_ready(page)

    go_offline(page, own_host)
    page.evaluate("""async () => {
        const cache = await caches.open((await caches.keys()).find((name) => /-site:/.test(name)));
        await cache.delete((await cache.keys()).find(({ url }) => url.includes("stdlib")));
        dispatchEvent(new Event("online"));
    }""")
    expect_ready(page, "false")
    errors.clear()


def test_an_interrupted_update_leaves_the_old_version_working(
    visited, own_host, next_version, errors
):
    own_host.folder, own_host.cut = next_version, "assets/single."
    own_host.requests.clear()
    assert not visited.evaluate(LOOK_FOR_UPDATE)
    assert any(own_host.cut in request for request in own_host.requests)
    errors.clear()

    go_offline(visited, own_host)
    visited.reload()
    wait_for_state(visited)
    expect_ready(visited)
    expect(visited.locator("#apply-update")).to_have_count(0)
    assert not is_next_version(visited)


def test_an_update_is_offered_and_never_forced(visited, own_host, next_version, open_page):
    visited.evaluate("caches.open('another app on this host').then(() => {})")
    visited.fill("#field-name", "Half-typed")
    own_host.folder = next_version
    own_host.requests.clear()
    other = open_page(own_host.url, context=visited.context)
    for tab in (visited, other):
        expect(tab.locator("#apply-update")).to_be_visible(timeout=SLOW_MS)
        assert not is_next_version(tab)
    assert not any(".wasm" in request for request in own_host.requests)

    go_offline(visited, own_host)
    with other.expect_navigation():
        other.click("#apply-update")
    wait_for_state(other)
    expect_ready(other)
    assert is_next_version(other) and not used_snapshot(other)
    expect(other.locator("#apply-update")).to_have_count(0)

    assert not is_next_version(visited)
    expect(visited.locator("#field-name")).to_have_value("Half-typed")
    expect(visited.locator("#apply-update")).to_be_visible()
    names = other.evaluate("caches.keys()")
    assert "another app on this host" in names
    assert sum(name.startswith("crewline-site:") for name in names) == 1


def test_a_damaged_snapshot_is_replaced(visited):
    visited.evaluate(
        """async ({ name, key }) => {
            const cache = await caches.open(name);
            const memory = await (await cache.match(key)).arrayBuffer();
            await cache.put(key, new Response(new Uint8Array(memory).fill(7, 4096)));
        }""",
        wait_for_snapshot(visited),
    )
    visited.reload()
    wait_for_state(visited)
    assert not used_snapshot(visited)

    wait_for_snapshot(visited)
    visited.reload()
    wait_for_state(visited)
    assert used_snapshot(visited)
