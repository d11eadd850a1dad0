"""Why late, fixes, my order, replanning, the tree's replay, and stopping a search."""

import random
import re

from playwright.sync_api import expect

from crewline import load
from tests.browser.chromium import wait_for_state
from tests.browser.page import case, cell, expect_answer, fragment_of, type_rows

LATE = "At best, Буй is 0.45 late"


def test_each_fix_puts_the_plan_on_time_and_can_be_undone(open_page):
    page = open_page(fragment_of(case("transsib")))
    expect(page.locator("#why-late")).to_contain_text("Берендеево, Александров-1, Буй, Нея")
    expect(page.locator(".order .star")).to_have_count(5)
    for kind in ("start_earlier", "move_deadlines", "hand_over"):
        page.locator(f"#fixes [data-kind={kind}]").first.click()
        expect(page.locator("#headline")).to_contain_text("All sites on time")
        expect(page.locator(".order thead")).to_contain_text("May overrun")
        page.click("#undo")
        expect_answer(page, LATE)


def test_my_order_by_preset_drag_and_keyboard(app):
    app.click("#tab-mine")
    verdict, sites = app.locator("#comparison h3"), app.locator(".mine .site")
    expect(verdict).to_have_text("Your order's worst case is 1 worse.")
    sites.nth(2).drag_to(sites.nth(4))
    expect(sites).to_have_text(["1. 1", "2. 2", "3. 4", "4. 5", "5. 3"])
    expect(verdict).to_contain_text("as good as the best")
    app.get_by_role("button", name="Move 1 later").focus()
    app.keyboard.press("ArrowDown")
    expect(verdict).to_have_text("Your order's worst case is 2 worse.")
    app.keyboard.press("Enter")
    expect(sites).to_have_text(["1. 2", "2. 4", "3. 1", "4. 5", "5. 3"])
    app.click("#take-deadline")
    expect(verdict).to_contain_text("as good as the best")

    app.locator(".order").get_by_role("button", name="4").click()
    expect(app.locator(".mine [data-selected=true] .site")).to_have_text("3. 4")
    expect(app.locator(".grid-row[data-selected=true] input").first).to_have_value("4")


def test_replanning_in_the_field_travels_in_the_link(app):
    app.click("#tab-field")
    app.get_by_label("1 is done").click()
    expect(cell(app, 0, "finished")).to_have_value("4")
    cell(app, 1, "done").check()
    expect_answer(app, "All sites on time, with nothing to spare", ["4", "5", "3"])
    app.fill("#field-now", "9")
    expect_answer(app, "At best, 5 is 2 late")
    app.select_option("#field-crew", "spot")
    app.fill("#field-crew_spot", "3.5")
    expect_answer(app, "At best, 5 is 0.5 late")
    app.get_by_role("button", name="Add an urgent site").click()
    expect(cell(app, 5, "name")).to_be_focused()
    type_rows(app, cell(app, 5, "name"), [["Urgent", 4, 1, 11]])
    expect_answer(app, "At best, 5 is 1.5 late", ["Urgent", "4", "5", "3"])
    app.click("#tab-field")
    app.select_option("#field-next", "3")
    expect_answer(app, "At best, 5 is 3.5 late", ["3", "Urgent", "4", "5"])
    app.click("#copy-link")
    progress = load(app.input_value("#link")).progress
    assert [(done.site, done.finish) for done in progress.done] == [("1", 4), ("2", 7)]
    assert (progress.now, progress.position, progress.next) == (9, 3.5, "3")


def test_a_student_follows_the_papers_example_through_the_tree(app):
    app.click("#tab-tree")
    nodes = app.locator("#node option")
    expect(nodes).to_have_count(1 + 14)
    app.select_option("#node", label="(5, 3): bound 0")
    expect(app.locator("#sum")).to_contain_text("travel λ 5 + work before 7 + own work 4 = 16")
    app.focus("#replay")
    app.keyboard.press("Home")
    expect(nodes).to_have_count(1)
    app.click("#step-on")
    expect(nodes).to_have_count(1 + 5)
    app.click("#step-on")
    expect(app.locator("#story")).to_contain_text("(3) has the smallest bound, −3")
    app.select_option("#node", "")
    app.click("#other-tree")
    expect(app.locator("#deciding")).to_contain_text("sites decide the answer")
    expect(app.locator("#story")).to_contain_text("The plan shown reaches that")
    app.select_option("#node", index=2)
    expect(app.locator("#sum")).to_contain_text("work")
    app.select_option("#method", "textbook")
    expect(nodes).to_have_count(1 + 14)


def test_a_long_search_stops_with_its_plan_and_continues(open_page):
    rng = random.Random(1)
    size = 60
    times = [[rng.randint(1, 999) for _ in range(size + 1)] for _ in range(size + 1)]
    sites = [
        {"name": f"S{i}", "duration": 0, "deadline": rng.randint(0, 2000)} for i in range(size)
    ]
    plan = {"version": 1, "scheme": {"type": "matrix", "times": times}, "sites": sites}
    page = open_page(fragment_of(plan), state="solving")
    expect(page.locator("#proof")).to_contain_text("A better plan might")
    page.get_by_role("button", name="Stop").click()
    wait_for_state(page)
    expect(page.locator("#proof")).to_contain_text("Not proven")
    expect(page.locator(".order tbody tr")).to_have_count(size)
    page.click("#tab-tree")
    expect(page.locator("#tabs")).to_contain_text(re.compile("Working out the tree|not proven"))
    page.get_by_role("button", name="Continue").click()
    wait_for_state(page, "solving")
    expect(page.locator(".order tbody tr")).to_have_count(size)
