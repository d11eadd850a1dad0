"""Nothing is lost."""

import json

from playwright.sync_api import expect

from tests.browser.chromium import wait_for_state
from tests.browser.page import case, cell, choose, expect_answer, fragment_of, open_file, retype
from tests.paths import FIXTURES

STORED = FIXTURES / "browser-storage-1.json"


def recent(page):
    choose(page, "plan", "Recent plans")
    return page.locator(".plans .plan b")


def test_the_last_keystroke_survives_although_python_never_saw_it(app):
    app.fill("#field-name", "Mine")
    retype(app, 0, "duration", "1:")
    wait_for_state(app, "error")
    app.evaluate("Worker.prototype.postMessage = () => {}; 0")
    app.keyboard.type("3")
    retype(app, 5, "name", "Half a ro")
    app.reload()
    expect(cell(app, 5, "name")).to_have_value("Half a ro")
    expect(cell(app, 0, "duration")).to_have_value("1:3")
    expect(app.locator("#field-name")).to_have_value("Mine")


def test_opening_a_link_file_or_example_keeps_what_was_there(app):
    app.fill("#field-name", "Mine")
    app.evaluate(
        "link => { location.hash = link }", fragment_of(case("after") | {"name": "Linked"})
    )
    expect(app.locator("#field-name")).to_have_value("Linked")
    open_file(app, "plan.json", json.dumps(case("radial") | {"name": "Filed"}))
    expect(app.locator("#field-name")).to_have_value("Filed")
    choose(app, "examples", "Ring")
    wait_for_state(app)
    expect(recent(app)).to_have_text(["Filed", "Linked", "Mine"])
    app.get_by_role("button", name="Delete Linked").click()
    app.get_by_role("button", name="Delete for good").click()
    expect(app.locator(".plans .plan b")).to_have_text(["Filed", "Mine"])
    app.locator(".plans .plan").last.click()
    expect(app.locator("#field-name")).to_have_value("Mine")
    expect_answer(app, "All sites on time, with nothing to spare")


def test_two_tabs_keep_their_own_plans(app, open_page):
    app.fill("#field-name", "Shared")
    wait_for_state(app)
    other = open_page(context=app.context)
    expect(other.locator("#field-name")).to_have_value("Shared")
    app.fill("#field-name", "First tab")
    wait_for_state(app)
    other.fill("#field-name", "Second tab")
    wait_for_state(other)
    app.reload()
    expect(app.locator("#field-name")).to_have_value("First tab")
    expect(recent(app)).to_have_text(["Second tab", "First tab"])


def test_full_storage_is_reported_until_there_is_room(app):
    app.evaluate(
        """() => {
            for (let size = 2 ** 22, i = 0; size >= 1; ) {
                try { localStorage.setItem(`filler${i++}`, "x".repeat(size)); }
                catch { size >>= 1; }
            }
        }"""
    )
    app.fill("#field-name", "No room")
    expect(app.locator("#storage-notice")).to_contain_text("storage is full")
    app.evaluate("localStorage.removeItem('filler0')")
    app.fill("#field-name", "Room again")
    expect(app.locator("#storage-notice")).to_have_count(0)


def test_blocked_storage_is_reported_and_the_page_works(new_context, open_page):
    context = new_context()
    context.add_init_script(
        """for (const name of ["localStorage", "sessionStorage"]) {
            Object.defineProperty(window, name, {
                get() { throw new DOMException("denied", "SecurityError"); },
            });
        }"""
    )
    page = open_page(context=context)
    expect(page.locator("#storage-notice")).to_contain_text("blocks storage")
    retype(page, 0, "duration", "4")
    expect_answer(page, "At best, 2 is 1 late")


def test_work_stored_in_version_1_opens_whole(new_context, open_page):
    context = new_context()
    context.add_init_script(
        f"""for (const [key, value] of Object.entries({STORED.read_text("utf-8")})) {{
            if (location.protocol === "http:") localStorage.setItem(key, value);
        }}"""
    )
    page = open_page(context=context)
    expect(page.locator("#field-name")).to_have_value("Stored, and typed on")
    expect_answer(page, "At best, Ash is 2 late", ["Ash", "Birch"])
