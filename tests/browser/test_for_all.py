"""Russian, the keyboard, assistive technology and narrow windows."""

import re

from playwright.sync_api import expect

from tests.browser.chromium import wait_for_state
from tests.browser.page import cell, choose, expect_answer, retype

# Text and labels, through every shadow root.
ALL_TEXT = """() => {
    const texts = [];
    const walk = (node) => {
        if (node.nodeType === Node.TEXT_NODE) texts.push(node.data);
        if (node.tagName === "STYLE") return;
        for (const name of ["aria-label", "title", "placeholder"]) {
            texts.push(node.getAttribute?.(name) ?? "");
        }
        [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])].forEach(walk);
    };
    walk(document.getElementById("app"));
    return texts.join(" ");
}"""
UNTRANSLATED = {"Crewline", "English", "Excel", "json", "xlsx", "csv", "ics", "png", "svg"}
TABS = {"gantt": "#gantt-chart", "route": "#route-chart", "tree": "#node", "mine": ".mine"}


def each_screen(page, line, dates):
    choose(page, "examples", line)
    expect(page.locator("#fixes")).to_be_visible()
    for (tab, shown), input_tab in zip(
        TABS.items(), ("sites", "time", "field", "sites"), strict=True
    ):
        page.click(f"#tab-{input_tab}")
        page.click(f"#tab-{tab}")
        expect(page.locator(shown)).to_be_visible()
        yield tab
    choose(page, "examples", dates)
    page.click("#tab-time")
    page.click("#tab-gantt")
    expect(page.locator("#gantt-chart")).to_be_visible()
    yield "calendar"
    page.click("#tab-sites")
    retype(page, 0, "duration", "-1")
    wait_for_state(page, "error")
    yield "fault"


def test_russian_is_chosen_from_the_browser_and_can_be_switched(open_page):
    page = open_page(locale="ru-RU")
    expect(page.locator("html")).to_have_attribute("lang", "ru")
    for screen in each_screen(page, "Линия", "Даты"):
        assert set(re.findall("[A-Za-z]{2,}", page.evaluate(ALL_TEXT))) <= UNTRANSLATED, screen
    expect(page.locator("#faults")).to_contain_text("не может быть меньше нуля")
    choose(page, "examples", "Линия")
    expect_answer(page, "В лучшем случае опоздание 0,45 ч: Буй")
    page.click("#language")
    expect_answer(page, "At best, Буй is 0.45 h late")
    page.reload()
    expect_answer(page, "At best, Буй is 0.45 h late")


def test_axe_finds_nothing_serious(app, axe_source):
    def violations():
        expect(app.locator("html")).to_have_attribute("data-stale", "false")
        found = app.evaluate("async () => (await axe.run()).violations")
        serious = [v for v in found if v["impact"] in ("serious", "critical")]
        return [(v["id"], [node["html"] for node in v["nodes"][:3]]) for v in serious]

    app.evaluate(axe_source)
    for screen in each_screen(app, "Line:", "Dates"):
        assert violations() == [], screen
    choose(app, "examples", "Matrix")
    app.click("#tab-times")
    app.click("#open-export")
    assert violations() == []
    app.keyboard.press("Escape")
    app.click("#help")
    expect(app.locator("dialog")).to_be_visible()
    assert violations() == []


def test_the_keyboard_alone_goes_from_the_menus_to_the_tree(app):
    def tab_to(selector):
        for _ in range(60):
            app.keyboard.press("Tab")
            if app.locator(f"{selector}:focus").count():
                return
        raise AssertionError(f"Tab never reached {selector}")

    tab_to("#open-examples")
    for key in ("Enter", "Tab", "ArrowDown", "Enter"):
        app.keyboard.press(key)
    expect_answer(app, "At best, Buy is 0.45 h late")
    tab_to(".grid input")
    for key in ("ArrowDown", "ArrowDown", "Control+ArrowRight", "9"):
        app.keyboard.press(key)
    expect(cell(app, 2, "deadline")).to_have_value("9")
    app.keyboard.press("Control+End")
    wait_for_state(app)
    tab_to("#tab-gantt")
    app.keyboard.press("ArrowRight")
    app.keyboard.press("ArrowRight")
    expect(app.locator("#node")).to_be_visible()
    tab_to("#node")
    app.keyboard.press("ArrowDown")
    expect(app.locator("#sum")).to_contain_text("finishes no sooner than")


def test_a_narrow_window_needs_no_sideways_scrolling(open_page):
    page = open_page(viewport={"width": 360, "height": 740})
    expect(page.locator("#headline")).to_be_in_viewport()
    for screen in each_screen(page, "Line:", "Dates"):
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, screen
