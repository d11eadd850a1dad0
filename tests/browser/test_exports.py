"""A workbook in, and schedules out and back in, with openpyxl running in the page."""

from playwright.sync_api import expect

from crewline import parse_instance
from tests.browser.page import cell, choose, downloaded, expect_answer, open_file
from tests.paths import EXAMPLES
from tests.solver.formats.tables.making import plan

CAMPAIGN = EXAMPLES / "campaign.xlsx"
ANSWER = "All sites on time, with 15 h 10 min to spare"


def test_a_planners_workbook_becomes_a_schedule_to_hand_out(app):
    app.set_input_files("#file-input", CAMPAIGN)
    app.fill("#import-start", "120+000")
    app.fill("#import-speed", "60")
    app.fill("#import-begin", "01.03.2027 08:00")
    expect(app.locator("#import-accept")).to_be_disabled()
    app.select_option("#import-home", "out")
    app.get_by_role("button", name="Import 60 sites").click()
    expect_answer(app, ANSWER)

    shown = parse_instance(downloaded(app, "plan", ".json"))
    workbook = downloaded(app, "export", "Excel workbook")
    assert plan(workbook) == shown
    assert plan(downloaded(app, "export", "Table (.csv)")) == shown
    # Work that goes on overnight has an event on each of its days.
    assert downloaded(app, "export", "Calendar (.ics)").count(b"BEGIN:VEVENT") > 60

    cell(app, 0, "name").fill("Changed")
    open_file(app, "schedule.xlsx", workbook)
    app.click("#import-accept")
    expect(cell(app, 0, "name")).to_have_value(shown.sites[0].name)
    expect_answer(app, ANSWER)


def test_charts_download_as_images_and_the_work_order_prints(app):
    for chart in ("Gantt chart", "Time–distance", "Bound tree"):
        picture = downloaded(app, "export", f"{chart} (.png)")
        assert picture.startswith(b"\x89PNG")
        assert len(picture) > 10_000  # A blank one packs to far less.
    assert b"<svg" in downloaded(app, "export", "Gantt chart (.svg)")

    choose(app, "export", "Calendar (.ics)")
    expect(app.locator("#notice")).to_contain_text("needs dates")

    app.evaluate(
        """() => document.addEventListener("load", ({ target }) => {
            if (target.contentWindow) target.contentWindow.print = () => (target.title = "printed");
        }, true)"""
    )
    choose(app, "export", "Print the work order")
    expect(app.locator("#print-frame")).to_have_attribute("title", "printed")
    paper = app.frame_locator("#print-frame")
    expect(paper.locator("body")).to_contain_text("All sites on time")
    expect(paper.locator("svg").first).to_be_attached()
