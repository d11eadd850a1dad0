"""Using the page as a person does."""

import json
from pathlib import Path

from playwright.sync_api import Locator, Page, expect

from crewline import parse_instance, write_link
from tests.browser.chromium import wait_for_state
from tests.paths import CASES


def case(name: str) -> dict:
    return json.loads((CASES / f"{name}.json").read_text("utf-8"))


def fragment_of(plan: dict) -> str:
    return write_link(parse_instance(json.dumps(plan)), "")


def cell(page: Page, row: int, key: str | int) -> Locator:
    return page.locator(f'input[data-cell="{row},{key}"]')


def choose(page: Page, menu: str, item: str) -> None:
    """Picks an item from the menu "plan", "examples" or "export"."""
    page.click(f"#open-{menu}")
    page.locator(f"#menu-{menu}").get_by_text(item).click()


def open_tab(page: Page, tab: str) -> None:
    """Waits until the tab is on show, since the grids of two tabs have cells of one name."""
    page.click(f"#tab-{tab}")
    expect(page.locator(f"#tab-{tab}")).to_have_attribute("aria-selected", "true")


def new_plan(page: Page, scheme: str = "line", **fields: object) -> None:
    choose(page, "plan", "New plan")
    wait_for_state(page, "ready")
    page.check(f"#scheme-{scheme}")
    for key, value in fields.items():
        page.fill(f"#field-{key}", str(value))


def type_rows(page: Page, first: Locator, rows: list[list]) -> None:
    """Types from a cell on, with Tab between cells and Enter after each row."""
    first.click()
    for row in rows:
        page.keyboard.type(str(row[0]))
        for value in row[1:]:
            page.keyboard.press("Tab")
            page.keyboard.type(str(value))
        page.keyboard.press("Enter")


def retype(page: Page, row: int, key: str, text: str) -> None:
    cell(page, row, key).click()
    page.keyboard.press("Control+a")
    page.keyboard.type(text) if text else page.keyboard.press("Delete")


def paste(page: Page, text: str) -> None:
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def open_file(page: Page, name: str, content: str | bytes) -> None:
    data = content.encode() if isinstance(content, str) else content
    page.set_input_files("#file-input", {"name": name, "mimeType": "text/plain", "buffer": data})


def downloaded(page: Page, menu: str, item: str) -> bytes:
    with page.expect_download() as download:
        choose(page, menu, item)
    return Path(download.value.path()).read_bytes()


def expect_answer(page: Page, headline: str, order: list[str] | None = None) -> None:
    """Waits for a current, proven answer."""
    expect(page.locator("#headline")).to_have_text(headline)
    expect(page.locator("html")).to_have_attribute("data-state", "solved")
    expect(page.locator("#proof")).to_have_attribute("data-proven", "true")
    if order is not None:
        expect(page.locator(".order tbody button")).to_have_text(order)
