"""The charts as SVG images, and the work order."""

import re
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

from crewline import Result, Status, solve
from crewline.drawing import gantt_svg, route_svg, tree_svg, work_order_html
from tests.solver.drawing import drawn_plans as plans

IMAGES = [gantt_svg, route_svg, tree_svg]


def texts_of(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.rows, self._cell = [], [], False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        if tag == "tr":
            self.rows.append([])
        if tag in ("td", "th"):
            self.rows[-1].append("")
            self._cell = True

    def handle_endtag(self, tag):
        self._cell = self._cell and tag not in ("td", "th")

    def handle_data(self, data):
        if self._cell:
            self.rows[-1][-1] = f"{self.rows[-1][-1]} {data.strip()}".strip()


def listed(instance):
    return Result(Status.FEASIBLE, plans.as_listed(instance), 0, 0)


@pytest.mark.parametrize("name", sorted(path.stem for path in plans.CASES.glob("*.json")))
def test_every_case_gives_images_that_name_each_site(name):
    instance = plans.case(name)
    result = solve(instance)
    for image in IMAGES:
        text = " ".join(texts_of(image(instance, result, "en")))
        assert all(site[:4] in text for site in result.order)


def test_an_image_has_a_title_the_answer_and_a_legend():
    instance = plans.dated()
    texts = texts_of(gantt_svg(instance, solve(instance), "en"))
    assert texts[0] == "Culverts, March · Gantt chart"
    assert texts[1].startswith("At best, Galich bridge is 2 h 15 min late. Proven optimal")
    assert {"Travel", "Work", "Late work", "Finish by"} <= set(texts)


@pytest.mark.parametrize("image", IMAGES)
def test_a_russian_image_has_no_english(image):
    sites = plans.case("transsib").sites
    instance = replace(plans.dated(), name="", sites=sites)
    assert not re.findall("[A-Za-z]+", " ".join(texts_of(image(instance, solve(instance), "ru"))))


def test_names_stay_text():
    instance = plans.with_markup()
    result = solve(instance)
    for image in IMAGES:
        svg = image(instance, result, "en")
        assert texts_of(svg)[0].startswith(plans.MARKUP)
        assert "<img" not in svg
    page = Page(work_order_html(instance, result, "en"))
    assert not {"img", "script"} & set(page.tags)
    assert [row[1] for row in page.rows[1:]] == [plans.MARKUP, f"B only after {plans.MARKUP}"]


@pytest.mark.parametrize("write", [*IMAGES, work_order_html])
def test_without_an_order_the_answer_stands_alone(write):
    assert "No order found yet" in write(plans.dated(), Result(Status.UNKNOWN, None, None, 0), "en")


def test_the_work_order_lists_the_stops_by_day():
    instance = plans.dated()
    rows = [" | ".join(row) for row in Page(work_order_html(instance, listed(instance), "en")).rows]
    assert rows[:5] == [
        "No. | Site | Place | Arrive | Start | Finish | Finish by | Late or spare | ✓",
        "Thu 4 Mar 2027",
        "1 | Culvert at Buy | km 40 | 09:00 | 09:00 | 15:00 | 4 Mar 2027 | 2 h spare | ",
        "Fri 5 Mar 2027",
        "2 | Galich bridge | km 130 | 08:15 | 08:15 | 15:15 | 5 Mar 2027 12:00 "
        "| 2 h 15 min late | ",
    ]
    assert "| 08:30 | 14:00 | 17:00 |" in rows[6]
    assert "| 09:15 | 09:15 | 08:15 10 Mar 2027 |" in rows[8]
    assert "Back at base" in rows[-1]


def test_finished_sites_are_ticked_already():
    instance = plans.under_way()
    rows = Page(work_order_html(instance, listed(instance), "en")).rows[1:]
    assert [row[1] for row in rows if row[-1] == "✓"] == ["Sharya yard", "Culvert at Buy"]


@pytest.mark.parametrize(("sites", "charts"), [(5, 1), (60, 1), (200, 4)])
def test_a_long_chart_is_printed_in_parts_that_leave_no_site_out(sites, charts):
    instance = plans.many(sites)
    html = work_order_html(instance, listed(instance), "en")
    assert Page(html).tags.count("section") == charts
    assert re.findall(r">(Site \d+)</text>", html) == [site.name for site in instance.sites]
