"""Takes the pictures of the manual from the built site: `python -m tests.browser.screenshots`."""

from itertools import takewhile
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, expect, sync_playwright

from crewline_build.site import build_site
from tests.browser.chromium import GRANT_PERSISTENCE, SLOW_MS, launch, wait_for_state
from tests.browser.hosting import Host
from tests.browser.page import cell, choose
from tests.paths import ROOT

IMAGES = ROOT / "docs" / "images"


def take(page: Page, name: str, part: str = "body") -> None:
    wait_for_state(page)
    expect(page.locator("[data-busy=true]")).to_have_count(0, timeout=SLOW_MS)
    page.mouse.move(0, 0)
    page.locator("#answer-side").evaluate("side => side.scrollTo(0, 0)")
    page.wait_for_timeout(1500)
    page.locator(part).screenshot(path=IMAGES / f"{name}.png")


def tour(page: Page) -> None:
    page.wait_for_selector("#offline-status[data-ready=true]", timeout=SLOW_MS)
    page.click("#tab-tree")
    page.select_option("#node", label="(5, 3): bound 0")
    take(page, "tree", "#views")

    page.click("#tab-gantt")
    choose(page, "examples", "Line:")
    page.wait_for_selector("#fixes")
    take(page, "answer", "#answer")

    page.set_viewport_size({"width": 1366, "height": 1100})
    choose(page, "examples", "Three crews")
    page.click("#by-crew")
    page.wait_for_selector("#fixes", timeout=SLOW_MS)
    take(page, "page")
    page.click("#tab-route")
    take(page, "time-distance", "#views")
    page.click("#tab-gantt")
    drop_a_crew_on_wednesday(page)
    take(page, "field")

    page.set_viewport_size({"width": 1366, "height": 768})
    page.set_input_files("#file-input", ROOT / "examples/campaign.xlsx")
    for key, text in {"start": "120+000", "speed": "60", "begin": "2027-03-01 08:00"}.items():
        page.fill(f"#import-{key}", text)
    page.select_option("#import-home", "daily")
    take(page, "import", "dialog")


def drop_a_crew_on_wednesday(page: Page) -> None:
    """All that was planned for Monday and Tuesday has been done."""
    rows = page.locator(".order tbody tr").evaluate_all(
        "rows => rows.map(r => [r.id, r.innerText])"
    )
    so_far = takewhile(lambda row: not row[1].strip().startswith("Wed"), rows)
    done = [int(key.removeprefix("stop-")) for key, _ in so_far if key]
    page.click("#tab-field")
    for row in done:
        cell(page, row, "done").check()
    page.fill("#field-now", "2027-03-03 08:00")
    page.click("#field-crew-1")
    page.wait_for_selector("#field-crew-1[aria-pressed=true]")
    page.get_by_role("checkbox", name="Dropped out").check()
    expect(page.locator("#changes")).to_contain_text("Takes over from North", timeout=SLOW_MS)
    page.wait_for_selector("#fixes", timeout=SLOW_MS)


def main() -> None:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        build_site(Path(folder), None)
        host = Host(Path(folder))
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768}, locale="en-GB")
        page.add_init_script(GRANT_PERSISTENCE)
        page.goto(host.url)
        tour(page)
        host.stop()


if __name__ == "__main__":
    main()
