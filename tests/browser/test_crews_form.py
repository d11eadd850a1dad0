"""Entering crews, nights, windows, stretches and one's own columns, and ticking off their work."""

import json

from playwright.sync_api import expect

from tests.browser.chromium import wait_for_state
from tests.browser.page import (
    cell,
    choose,
    downloaded,
    new_plan,
    open_tab,
    paste,
    retype,
    type_rows,
)


def saved(page):
    wait_for_state(page)
    return json.loads(downloaded(page, "plan", "Save the plan"))


def test_a_plan_for_two_crews_is_typed_in_and_worked_off(app):
    new_plan(app, start=30, speed=10)
    rows = [["Ditch", "4+000 - 10+000", 2, 4], ["Joint", 50, 1, 30], ["Gate", 48, 1, 2]]
    type_rows(app, cell(app, 0, "name"), rows)
    expect(app.locator("#tab-crews")).to_have_count(0)

    app.click("#add-crew")
    expect(cell(app, 1, "name")).to_have_value("Crew 2")
    expect(cell(app, 1, "speed")).to_have_attribute("placeholder", "10")
    retype(app, 0, "start", "12")
    retype(app, 1, "start", "50")
    retype(app, 1, "pace", "0")
    expect(app.locator("#grid-status")).to_have_text("Pace: must be above zero")
    app.keyboard.press("Control+z")
    expect(cell(app, 1, "pace")).to_have_value("")

    open_tab(app, "time")
    app.fill("#field-begin", "2027-03-01 08:00")
    app.get_by_label("At its base: it drives out").check()
    app.check("#field-unbroken")
    app.fill("#field-enough_spare", "0")

    open_tab(app, "sites")
    app.click("#more-columns")
    app.click("#own-columns")
    app.fill("#new-column", "Order no.")
    app.keyboard.press("Enter")
    expect(app.locator("dialog")).to_have_count(0)
    cell(app, 1, "name").click()
    app.keyboard.press("Control+ArrowRight")
    expect(cell(app, 1, "detail:Order no.")).to_be_focused()
    app.keyboard.press("Shift+Tab")
    app.keyboard.press("Shift+Tab")
    paste(app, "02.03.2027 10:00-13:00\tCrew 2\tA-7")
    app.click("#more-columns")
    expect(cell(app, 1, "after")).to_have_count(0)
    expect(cell(app, 1, "crews")).to_have_value("Crew 2")

    open_tab(app, "crews")
    retype(app, 1, "name", "Crew 1 East")
    plan = saved(app)
    assert plan["crews"] == [{"name": "Crew 1", "start": 12}, {"name": "Crew 1 East", "start": 50}]
    assert (plan["calendar"]["home"], plan["calendar"]["unbroken"]) == ("daily", True)
    assert (plan["enough_spare"], plan["sites"][0]["to"]) == (0, 10)
    assert plan["sites"][1]["windows"] == [["2027-03-02T10:00", "2027-03-02T13:00"]]
    assert plan["sites"][1]["crews"] == ["Crew 1 East"]
    assert plan["sites"][1]["details"] == {"Order no.": "A-7"}

    open_tab(app, "field")
    expect(cell(app, 2, "done_by")).to_have_attribute("placeholder", "Crew 1 East")
    cell(app, 2, "done").check()
    expect(cell(app, 2, "finished")).to_have_value("2027-03-01 09:12")
    expect(cell(app, 2, "done_by")).to_have_value("Crew 1 East")
    app.click("#field-crew-1")
    app.check("#crew-1-dropped_out")
    app.click("#release-sites")
    app.select_option("#crew-1-crew", "base")
    app.click("#field-crew-0")
    app.select_option("#crew-0-next", "Ditch")
    retype(app, 2, "done_by", "Nobody")
    expect(app.locator("#faults")).to_contain_text('Gate, Done by: there is no crew "Nobody"')
    app.keyboard.press("Escape")
    app.reload()
    assert saved(app)["progress"]["crews"] == [
        {"crew": "Crew 1", "next": "Ditch"},
        {"crew": "Crew 1 East", "dropped_out": True},
    ]

    open_tab(app, "crews")
    cell(app, 0, "name").click()
    app.keyboard.press("Shift+ArrowDown")
    app.click("#delete-row")
    expect(app.locator("#tab-crews")).to_have_count(0)
    assert "crews" not in saved(app)

    choose(app, "examples", "Three crews")
    expect(cell(app, 1, "windows")).to_have_value("2027-03-02 10:00-13:00; 2027-03-04 10:00-13:00")
