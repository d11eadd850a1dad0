"""Entering a plan of each scheme by hand, and the grid's spreadsheet habits."""

import json

from playwright.sync_api import expect

from tests.browser.chromium import wait_for_state
from tests.browser.page import (
    case,
    cell,
    choose,
    downloaded,
    expect_answer,
    new_plan,
    open_file,
    paste,
    retype,
    type_rows,
)

ON_TIME = "All sites on time, with nothing to spare"
PAPER_ORDER = ["1", "2", "4", "5", "3"]


def type_sites(page, plan, *keys):
    rows = [
        [site.get(key, "") for key in ("name", *keys, "duration", "deadline")]
        for site in plan["sites"]
    ]
    type_rows(page, cell(page, 0, "name"), rows)


def column(page, key, count):
    return [cell(page, row, key).input_value() for row in range(count)]


def test_the_trans_siberian_sites_typed_in_are_proven_045_late(app):
    expect_answer(app, ON_TIME, PAPER_ORDER)
    new_plan(app, start=282, speed=60)
    type_sites(app, case("transsib"), "position")
    expect_answer(app, "At best, Буй is 0.45 late")
    buy = app.locator(".order tbody tr").nth(3)
    expect(buy.locator("td")).to_have_text(["4", "16.95", "16.95", "18.45", "18", "0.45 late"])
    expect(app.locator("#gantt-chart canvas").first).to_be_visible()
    app.click("#tab-tree")
    expect(app.locator("#story")).to_contain_text("0.45, and no other is better")
    expect(app.locator("#tree-chart canvas").first).to_be_visible()
    assert json.loads(downloaded(app, "plan", "Save the plan")) == case("transsib")


def test_ring_radial_and_matrix_typed_in(app):
    new_plan(app, "ring", length=20)
    type_sites(app, case("ring-missing-gap"), "position")
    expect_answer(app, ON_TIME, ["A", "B", "C"])

    new_plan(app, "ring", length=12)
    app.check("#field-one_way")
    type_sites(app, case("ring-one-way"), "position")
    expect_answer(app, ON_TIME, ["B", "C", "A"])

    new_plan(app, "radial")
    expect(app.locator("#field-speed")).to_have_count(0)
    expect(cell(app, 0, "out")).to_be_visible()
    type_sites(app, case("radial"), "out", "back")
    expect_answer(app, "All sites on time, with 1 to spare", ["B", "A", "C"])

    new_plan(app, "matrix")
    expect(cell(app, 0, "position")).to_have_count(0)
    type_sites(app, case("no-way"))
    expect(app.locator("#headline")).to_have_text("Fill in 6 cells to get an answer")
    app.click("#tab-times")
    expect(cell(app, 1, 2)).to_have_attribute("aria-label", "From A to B")
    type_rows(app, cell(app, 0, 0), [["", 1, 5], [1, "", "-"], [1, 3, ""]])
    expect_answer(app, "At best, A is 8 late", ["B", "A"])


def test_network_and_points_typed_in(app):
    new_plan(app, "network", base_place="Depot")
    type_rows(app, cell(app, 0, "name"), [["Bridge", "North", 1, 9], ["Signal", "Isle", 1, 20]])
    app.click("#tab-roads")
    type_rows(app, cell(app, 0, "from"), [["Depot", "North", 4], ["Port", "Isle", 2]])
    expect(app.locator("#faults")).to_contain_text(
        'Signal, Place: no road leads from the base to "Isle"'
    )
    type_rows(app, cell(app, 2, "from"), [["North", "Port", 3]])
    expect_answer(app, "All sites on time, with 4 to spare", ["Bridge", "Signal"])

    new_plan(app, "points", base_lat=0, base_lon=0, speed=1)
    type_rows(app, cell(app, 0, "name"), [["Mast", 0, 1, 0, 100]])
    expect_answer(app, "At best, Mast is 11.195 late")


def test_constraints_and_a_calendar_typed_in(app):
    new_plan(app)
    app.click("#more-columns")
    expect(cell(app, 0, "after")).to_be_attached()
    type_rows(app, cell(app, 0, "name"), [["A", 1, "", 1, 3, "", "B"], ["B", 4, "", 1, 9, 6]])
    expect_answer(app, "At best, A is 8 late", ["B", "A"])
    app.click("#tab-time")
    app.fill("#field-return_by", "2")
    expect_answer(app, "At best, the return to base is 10 late")

    new_plan(app)
    type_rows(app, cell(app, 0, "name"), [["A", 2, 9, "2027-03-05"]])
    app.get_by_role("button", name="Start date and time").click()
    expect(app.locator("#field-begin")).to_be_focused()
    app.keyboard.type("2027-03-05 08:00")
    expect_answer(app, "At best, A is 2 h late")
    expect(app.locator(".order tbody tr")).to_contain_text("8 Mar 10:00")
    app.check("#day-sat")
    expect(app.locator(".order tbody tr")).to_contain_text("6 Mar 10:00")


def test_every_example_is_proven_and_drawn(app):
    app.click("#tab-route")
    schemes = ("Line:", "Ring:", "Radial:", "Matrix:", "Network:", "Points:")
    for title in (*schemes, "Dates", "Three crews"):
        choose(app, "examples", title)
        wait_for_state(app)
        assert app.input_value("#field-name").startswith(title)
        expect(app.locator("#proof")).to_have_attribute("data-proven", "true")
        expect(app.locator("#route-chart canvas").first).to_be_visible()


def test_a_bad_cell_is_marked_and_no_old_answer_stands(app):
    cell(app, 1, "duration").click()
    stale = app.evaluate(
        """() => {
            document.execCommand("insertText", false, "two");
            return [document.documentElement.dataset.state, document.documentElement.dataset.stale];
        }"""
    )
    assert stale == ["solving", "true"]
    wait_for_state(app, "error")
    expect(cell(app, 1, "duration")).to_have_attribute("aria-invalid", "true")
    expect(app.locator("#grid-status")).to_contain_text('Work: "two" is not')
    expect(app.locator("#results")).to_be_hidden()
    assert column(app, "duration", 5) == ["3", "two", "1", "2", "4"]

    app.click("#tab-time")
    app.get_by_role("button", name="2, Work").click()
    expect(cell(app, 1, "duration")).to_be_focused()
    app.keyboard.type("2,0")
    expect_answer(app, ON_TIME, PAPER_ORDER)

    app.check("#scheme-radial")
    expect(app.locator("#headline")).to_have_text("Fill in 5 cells to get an answer")
    app.check("#scheme-line")
    expect_answer(app, ON_TIME, PAPER_ORDER)


def test_paste_rows_fill_down_and_undo(app):
    cell(app, 5, "name").click()
    paste(app, "Six\t6\t1\t40\r\nSeven\t7\t1,5\t50\r\n")
    expect(app.locator(".order tbody tr")).to_have_count(7)

    cell(app, 0, "duration").click()
    app.keyboard.press("Shift+ArrowDown")
    app.keyboard.press("Shift+ArrowDown")
    app.keyboard.press("Control+d")
    assert column(app, "duration", 4) == ["3", "3", "3", "2"]
    app.keyboard.press("Shift+ArrowRight")
    app.keyboard.press("Control+c")
    assert app.evaluate("navigator.clipboard.readText()") == "3\t6\n3\t7\n3\t22"

    app.click("#delete-row")
    expect(cell(app, 0, "name")).to_have_value("4")
    app.click("#add-row")
    expect(cell(app, 2, "name")).to_have_value("5")
    expect(cell(app, 1, "name")).to_be_focused()
    for _ in range(4):
        app.keyboard.press("Control+z")
    expect_answer(app, ON_TIME, PAPER_ORDER)
    app.keyboard.press("Control+y")
    expect(cell(app, 6, "name")).to_have_value("Seven")

    retype(app, 0, "name", "mistake")
    app.keyboard.press("Escape")
    expect(cell(app, 0, "name")).to_have_value("1")
    app.keyboard.press("Escape")
    app.keyboard.press("Tab")
    expect(app.locator(".grid input:focus")).to_have_count(0)


def test_a_bad_file_is_explained_and_an_unfinished_plan_can_be_saved(app):
    retype(app, 0, "duration", "3 or so")
    draft = downloaded(app, "plan", "Save the plan")
    open_file(app, "bad.json", json.dumps(case("bad/misspelt-key")))
    expect(app.locator("#faults")).to_contain_text('did you mean "deadline"?')
    expect(cell(app, 0, "duration")).to_have_value("3 or so")
    open_file(app, "good.json", json.dumps(case("after")))
    expect_answer(app, "At best, A is 6 late", ["B", "A"])
    open_file(app, "crewline.draft.json", draft)
    expect(cell(app, 0, "duration")).to_have_value("3 or so")
