"""The charts in the built site: pointing, tapping and zooming, with no NumPy to lean on."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date

import pytest
from playwright.sync_api import expect

from crewline import Site, Units, write_link
from crewline.drawing import work_order_html
from tests.solver.drawing import drawn_plans as plans

_DATA = "name => Bokeh.documents[0].get_model_by_name(name)?.data"
_LINES = """elements => elements.map((element) => {
  const range = document.createRange();
  range.selectNodeContents(element);
  return range.getClientRects().length;
})"""


class Chart:
    """One of the page's charts, brought on show."""

    def __init__(self, page, name):
        self.page, self.name = page, name
        page.click(f"#tab-{name}")
        self.holder = page.locator(f"#{name}-chart")
        self.canvas = self.holder.locator(".bk-events")
        expect(self.canvas).to_be_visible()

    def column(self, layer, column):
        script = f"([name, column]) => [...({_DATA})(name)[column]]"
        return self.page.evaluate(script, [f"{self.name}-{layer}", column])

    def wait_for(self, layer, column, value, *, present=True):
        for _ in range(200):
            if (value in self.column(layer, column)) == present:
                return
            self.page.wait_for_timeout(100)
        raise AssertionError(f"{value!r} in {self.column(layer, column)} is not {present}")

    def centre(self, title):
        self.wait_for("spots", "title", title)
        index = self.column("spots", "title").index(title)
        left, top, right, bottom = (
            self.column("spots", side)[index] for side in ("left", "top", "right", "bottom")
        )
        return {"x": (left + right) / 2, "y": (top + bottom) / 2}

    def tooltip(self, title):
        """Points again until it shows, since the page may still be moving the chart."""
        tooltip = self.page.locator(".bk-tooltip-content:visible").filter(has_text=title)
        for attempt in range(50):
            centre = self.centre(title)
            self.canvas.hover(position=centre | {"x": centre["x"] + attempt % 2})
            if tooltip.count():
                break
            self.page.wait_for_timeout(100)
        return tooltip

    def tap(self, title):
        self.canvas.click(position=self.centre(title))

    def drag(self, *corners):
        self.canvas.hover(position={"x": corners[0], "y": corners[1]})
        box = self.canvas.bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + corners[2], box["y"] + corners[3], steps=4)
        self.page.mouse.up()


def open_plan(open_page, instance, **options):
    return open_page(write_link(instance, ""), **options)


def test_the_papers_example_in_every_chart(app):
    gantt = Chart(app, "gantt")
    expect(gantt.tooltip("4. 5")).to_contain_text(re.compile(r"Finish: 16\s+Finish by: 16"))
    gantt.tap("4. 5")
    gantt.wait_for("bands", "fill_color", "#ffe9a8")
    route = Chart(app, "route")
    route.wait_for("bands", "fill_color", "#ffe9a8")
    route.tap("4. 5")
    route.wait_for("bands", "fill_color", "#ffe9a8", present=False)

    tree = Chart(app, "tree")
    expect(tree.tooltip("(4, 3)")).to_contain_text(re.compile(r"Bound: 4\s+Dismissed"))
    assert len(tree.column("spots", "title")) == 1 + 14
    tree.tap("(4, 3)")
    expect(app.locator("#sum")).to_contain_text("4 finishes no sooner than")
    before = tree.centre("(4, 3)")
    app.locator("#replay").fill("2")
    tree.wait_for("spots", "title", "(4, 5, 3)", present=False)
    assert tree.centre("(4, 3)") == before


def test_zooming_lays_the_date_axis_out_again_in_russian(open_page):
    page = open_plan(open_page, plans.dated(), locale="ru-RU")
    gantt = Chart(page, "gantt")
    gantt.wait_for("texts", "text", "пн 8")
    expect(gantt.tooltip("2. Galich bridge")).to_contain_text("Срок: 05.03.2027 12:00")
    x = gantt.column("texts", "x")[gantt.column("texts", "text").index("пт 5")]
    gantt.drag(x - 25, 100, x + 25, 110)
    gantt.wait_for("texts", "text", "пт 05.03.2027")
    gantt.drag(250, 100, 650, 100)
    gantt.wait_for("texts", "text", "чт 04.03.2027")
    page.wait_for_function("Bokeh.documents[0].get_model_by_name('gantt').x_range.start == 0")
    gantt.holder.get_by_title("Показать целиком").click()
    gantt.wait_for("texts", "text", "чт 11")
    gantt.holder.get_by_title("Увеличить").press("Enter")
    gantt.wait_for("texts", "text", "чт 11", present=False)
    gantt.holder.get_by_title("Уменьшить").click()
    gantt.wait_for("texts", "text", "чт 11")


def test_route_diagrams_and_names_that_look_like_markup(open_page):
    page = open_plan(open_page, plans.network())
    route = Chart(page, "route")
    expect(route.tooltip("2. Rockfall")).to_contain_text("Place: Quarry")
    for instance, title in [
        (plans.points(), "2. Danilov"),
        (plans.case("radial"), "1. B"),
        (plans.with_markup(), f"1. {plans.MARKUP}"),
    ]:
        page.evaluate("fragment => location.hash = fragment", write_link(instance, ""))
        expect(Chart(page, "route").tooltip(title)).to_contain_text(title)
    assert page.locator(".bk-tooltip-content img").count() == 0


def test_a_long_charts_axis_stays_in_sight_and_follows_the_zoom(open_page):
    page = open_plan(
        open_page, replace(plans.many(70), calendar=plans.OFFICE_HOURS, units=Units("min"))
    )
    gantt, axis = Chart(page, "gantt"), page.locator("#gantt-axis svg")
    expect(axis).to_contain_text("Mar 2027")
    whole = axis.text_content()
    for _ in range(10):  # The choices, as they come in, can move the chart from under a drag.
        gantt.drag(250, 100, 350, 110)
        with suppress(AssertionError):
            expect(axis).not_to_have_text(whole, timeout=2_000)
            break
    expect(axis).not_to_have_text(whole)
    top = page.locator("#answer-side").bounding_box()["y"]
    page.evaluate(
        "by => document.getElementById('answer-side').scrollBy(0, by)",
        gantt.canvas.bounding_box()["y"] - top + 300,
    )
    assert gantt.canvas.bounding_box()["y"] < top - 100
    assert axis.bounding_box()["y"] == pytest.approx(top, abs=1)


def test_work_orders_fit_a4_with_places_and_verdicts_on_one_line(new_context):
    page = new_context(viewport={"width": 703, "height": 1000}).new_page()  # 186 mm
    page.emulate_media(media="print")
    far = Site("Stonebridge cutting", 3.3, date(2027, 2, 9), position=185.246, crews=["North"])
    instance = replace(plans.three_crews(), sites=(*plans.three_crews().sites, far))
    for language in ("en", "ru"):
        page.set_content(work_order_html(instance, plans.listed(instance), language))
        assert page.evaluate("document.documentElement.scrollWidth") <= 703
        assert set(
            page.locator("tr:not(.notes) > .words > span, .late .verdict").evaluate_all(_LINES)
        ) == {1}
    pdf = page.pdf(prefer_css_page_size=True)
    assert re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", pdf) == [(b"594", b"841")] * 3
