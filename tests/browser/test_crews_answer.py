"""The answer for several crews: the table, the charts, my order, exports, replans and choices."""

from playwright.sync_api import expect

from crewline import dump_instance
from tests.browser.chromium import wait_for_state
from tests.browser.page import choose, downloaded, expect_answer, fragment_of, open_file
from tests.webapp.using import CLASH, DEPOT, instance_of

NO_PRINTING = """document.addEventListener("load", ({ target }) => {
    if (target.contentWindow) target.contentWindow.print = () => {};
}, true)"""
ON_TIME = "All sites on time, with 6 h to spare"
# Sweeping the line once is just in time. Doing the urgent far site first leaves time to spare.
DETOUR = {
    "version": 1,
    "scheme": {"type": "line"},
    "units": {"time": "h"},
    "sites": [
        {"name": "Near", "position": 1, "duration": 4, "deadline": 30},
        {"name": "Far", "position": 5, "duration": 1, "deadline": 10},
    ],
}


def open_plan(page, plan):
    open_file(page, "plan.json", dump_instance(instance_of(plan)))


def expect_usable_by_all(page, axe_source):
    """Axe finds nothing serious, and a phone needs no sideways scrolling."""
    wait_for_state(page)
    page.evaluate(axe_source)
    found = page.evaluate("async () => (await axe.run()).violations")
    serious = [v for v in found if v["impact"] in ("serious", "critical")]
    assert [(v["id"], v["nodes"][0]["html"]) for v in serious] == []
    page.set_viewport_size({"width": 360, "height": 740})
    page.wait_for_function("() => document.documentElement.scrollWidth <= 360")
    page.set_viewport_size({"width": 1366, "height": 768})


def test_a_planner_reads_rearranges_hands_out_and_replans_two_crews(open_page, axe_source):
    page = open_page(fragment_of(DEPOT), timezone_id="Europe/London")
    table, sites = page.locator(".order"), page.locator(".order tbody button")
    expect_answer(page, ON_TIME, ["Cutting", "Bridge", "Drain", "Bridge", "Joint"])
    expect(page.locator("#driving")).to_contain_text("Driving: 4 h 30 min")
    headings = table.locator(".section")
    expect(headings.locator("b")).to_have_text(["Mon 1 Mar 2027"] * 2 + ["Tue 2 Mar 2027"] * 2)
    expect(headings).to_contain_text(["North", "South", "North", "South"])
    expect(headings.first).to_contain_text("Drive home 16:00–17:00")
    expect(table.locator(".facts")).to_have_text(
        ["km 0 → km 30", "Window: 2 Mar 2027 10:00–13:00Type of work: <b>Weld</b>"]
    )
    page.click("#by-crew")
    expect(page.locator("#by-crew")).to_have_attribute("aria-pressed", "true")

    page.click("#crew-2")
    expect(sites).to_have_text(["Drain", "Joint"])
    calendar = downloaded(page, "export", "Calendar (.ics)")
    assert b"Joint" in calendar
    assert b"Bridge" not in calendar
    assert b"TZID:Europe/London" in calendar
    assert b"Bridge" not in downloaded(page, "export", "Gantt chart (.svg)")
    page.evaluate(NO_PRINTING)
    choose(page, "export", "Print the work order")
    paper = page.frame_locator("#print-frame").locator("body")
    expect(paper).to_contain_text("Joint")
    expect(paper).not_to_contain_text("Bridge")
    page.click("#open-export")
    page.select_option("#export-crew", "")
    page.keyboard.press("Escape")
    expect(sites).to_have_count(5)

    page.click("#tab-mine")
    north, south = (page.locator(f'.mine[data-crew="{crew}"] .site') for crew in (0, 1))
    north.nth(1).drag_to(south.nth(0))
    expect(south).to_have_text(["1. Bridge", "2. Drain", "3. Joint"])
    expect(page.locator("#comparison")).to_contain_text("Joint misses all of its windows")
    south.nth(2).focus()
    page.keyboard.press("ArrowLeft")
    expect(north).to_have_text(["1. Cutting", "2. Joint"])
    expect(north.nth(1)).to_be_focused()
    expect(page.locator("#comparison h3")).to_contain_text("worse")
    page.get_by_role("button", name="Pin to North").click()
    expect(table.locator("#stop-2 td").first).to_contain_text("N")
    page.select_option("#mine-crew", label="South")
    expect(page.locator("#comparison")).to_contain_text("Only North may do Joint")
    page.click("#undo")
    expect(table.locator("#stop-2 td").first).to_have_text("S2")

    page.click("#tab-field")
    for site in ("Cutting", "Drain"):
        table.get_by_label(f"{site} is done").click()
        expect(sites.filter(has_text=site)).to_have_count(0)
    page.click("#field-crew-1")
    expect(page.locator("#field-crew-1")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("checkbox", name="Dropped out").check()
    expect(page.locator("#changes")).to_contain_text("Takes over from South: Joint")
    expect_usable_by_all(page, axe_source)
    page.click("#accept-replan")
    expect(page.locator("#changes")).to_have_count(0)


def test_choices_are_taken_with_a_click_and_clashing_windows_are_no_dead_end(open_page, axe_source):
    page = open_page(fragment_of(DETOUR))
    expect_answer(page, "All sites on time, with 4 h to spare", ["Far", "Near"])
    expect(page.locator("#driving")).to_contain_text("Driving: 9 h, proven least")
    page.get_by_role("button", name="Drive 4 h less and still be on time").click()
    expect_answer(page, "All sites on time, with nothing to spare", ["Near", "Far"])
    page.locator(".point[aria-current=true]").focus()
    expect_usable_by_all(page, axe_source)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect_answer(page, "All sites on time, with 4 h to spare", ["Far", "Near"])

    open_plan(page, CLASH)
    expect(page.locator("#headline")).to_contain_text("this plan leaves out 1 site")
    expect(page.locator("#why-late")).to_contain_text("West, East")
    expect(page.locator("#left-out")).to_be_visible()
    expect(page.locator(".order tbody button")).to_have_count(2)
    expect(page.locator("#gantt-chart canvas").first).to_be_visible()
    assert b"Closures (leaves out " in downloaded(page, "export", "Table (.csv)")
    assert b"Closures (leaves out " in downloaded(page, "export", "Gantt chart (.svg)")
    expect(page.locator("#crews-needed")).to_contain_text("2 crews")
    page.locator("#fixes [data-kind=add_crew]").first.click()
    expect(page.locator("#headline")).to_contain_text("All sites on time")
    expect(page.locator(".order tbody button")).to_have_count(3)
    page.click("#undo")
    expect(page.locator("#left-out")).to_be_visible()
