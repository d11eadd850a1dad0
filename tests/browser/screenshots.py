"""Takes the pictures of the manual from the built site: `python -m tests.browser.screenshots`."""

from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

from crewline_build.site import build_site
from tests.browser.chromium import GRANT_PERSISTENCE, launch, wait_for_state
from tests.browser.hosting import Host
from tests.browser.page import cell, choose
from tests.paths import ROOT

IMAGES = ROOT / "docs" / "images"


def take(page: Page, name: str, part: str = "body") -> None:
    wait_for_state(page)
    page.mouse.move(0, 0)
    page.wait_for_timeout(1500)
    page.locator(part).screenshot(path=IMAGES / f"{name}.png")


def tour(page: Page) -> None:
    page.wait_for_selector("#offline-status[data-ready=true]", timeout=90_000)
    choose(page, "examples", "Dates")
    take(page, "page")
    page.click("#tab-route")
    take(page, "time-distance", "#views")

    choose(page, "examples", "The paper")
    page.click("#tab-tree")
    page.select_option("#node", label="(5, 3): bound 0")
    take(page, "tree", "#views")

    choose(page, "examples", "Line:")
    page.click("#tab-gantt")
    page.wait_for_selector("#fixes")
    take(page, "answer", "#answer")
    page.click("#tab-field")
    for row in (3, 2):
        cell(page, row, "done").check()
    page.fill("#field-now", "9")
    page.set_viewport_size({"width": 1366, "height": 920})
    take(page, "field")

    page.set_input_files("#file-input", ROOT / "examples/campaign.xlsx")
    for key, text in {"start": "120+000", "speed": "60", "begin": "2027-03-01 08:00"}.items():
        page.fill(f"#import-{key}", text)
    take(page, "import", "dialog")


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
