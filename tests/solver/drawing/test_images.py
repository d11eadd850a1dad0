"""The charts as SVG images."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from crewline import Result, Status, solve
from crewline.drawing import gantt_svg, route_svg, tree_svg
from crewline.drawing.options import ChartOptions
from tests.solver.drawing import drawn_plans as plans

IMAGES = [gantt_svg, route_svg, tree_svg]


def texts_of(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]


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


@pytest.mark.parametrize("write", IMAGES)
def test_without_an_order_the_answer_stands_alone(write):
    assert "No order found yet" in write(plans.dated(), Result(Status.UNKNOWN, None, None, 0), "en")


def test_an_image_can_show_one_crews_week():
    instance = plans.three_crews()
    for image in (gantt_svg, route_svg):
        texts = texts_of(
            image(instance, plans.listed(instance), "en", ChartOptions("North", week=1))
        )
        assert set(texts) & set(instance.by_name) == {"Yard"}
