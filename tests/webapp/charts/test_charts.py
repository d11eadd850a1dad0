"""The Bokeh charts: what they send to the page, and what they make of its events."""

from itertools import pairwise

import pytest
from bokeh.document import Document
from bokeh.events import RangesUpdate, Reset, SelectionGeometry, Tap
from bokeh.models import PanTool

from crewline import solve
from crewline_web.charts import GanttChart, RouteChart, TreeChart
from tests.solver.drawing import drawn_plans as plans


def show(chart, instance, **view):
    view = {"language": "en", "selected": None, "conflict": (), "width": 780} | view
    chart.show(instance, plans.as_listed(instance), **view)
    return chart


def data(chart, layer):
    return chart.figure.select_one({"name": f"{chart.figure.name}-{layer}"}).data


def happen(chart, kind, **details):
    chart.figure._trigger_event(kind(chart.figure, **details))


def tap(chart, title):
    spots = data(chart, "spots")
    left, top, right, bottom = (
        spots[side][spots["title"].index(title)] for side in ("left", "top", "right", "bottom")
    )
    happen(chart, Tap, x=(left + right) / 2, y=(top + bottom) / 2)


def ticks(chart):
    texts = data(chart, "texts")
    pairs = zip(texts["text"], texts["text_align"], strict=True)
    return [int(text) for text, align in pairs if align == "center"]


@pytest.mark.parametrize("kind", [GanttChart, RouteChart])
def test_a_tap_selects_a_site_and_a_second_lets_it_go(kind):
    chosen = []
    chart = show(kind(chosen.append), plans.network())
    tap(chart, "2. Rockfall")
    tap(show(chart, plans.network(), selected="Rockfall"), "2. Rockfall")
    assert chosen == ["Rockfall", None]


@pytest.mark.parametrize("kind", [GanttChart, RouteChart])
def test_only_what_changed_is_sent_and_no_model_is_made(kind):
    chart, changes = show(kind(print), plans.dated()), []
    document = Document()
    document.add_root(chart.figure)
    document.on_change(lambda event: changes.append(event.model.name))
    models = chart.figure.references()
    show(chart, plans.dated())
    assert changes == []
    show(chart, plans.dated(), selected="Galich bridge")
    assert f"{chart.name}-bands" in changes and f"{chart.name}-marks" not in changes
    show(chart, plans.points(), language="ru")
    assert chart.figure.references() == models


def test_a_crowd_is_thinned_but_still_reaches_from_the_first_row_to_the_last():
    tops = data(show(GanttChart(print), plans.many(2000)), "boxes")["top"]
    assert len(tops) < 1500
    assert max(tops) - min(tops) > 550
    assert max(b - a for a, b in pairwise(sorted(tops))) <= 2.5


def test_dragging_zooms_then_pans_and_reset_shows_the_whole():
    chart = show(GanttChart(print), plans.many(10))
    whole = ticks(chart)
    box = {"type": "rect", "x0": 300, "x1": 400, "y0": 0, "y1": 300}
    happen(chart, SelectionGeometry, geometry=box, final=True)
    part = ticks(chart)
    assert whole[0] < part[0] < part[-1] < whole[-1]
    assert isinstance(chart.figure.toolbar.active_drag, PanTool)
    happen(chart, RangesUpdate, x0=300, x1=1080, y0=chart.figure.height, y1=0)
    assert ticks(chart)[0] > part[0]
    assert ticks(chart)[1] - ticks(chart)[0] == part[1] - part[0]
    happen(chart, Reset)
    assert ticks(chart) == whole


def test_a_zoom_outlasts_a_selection_but_not_a_new_plan():
    chart = show(GanttChart(print), plans.many(10))
    happen(chart, RangesUpdate, x0=195, x1=585, y0=200, y1=100)
    assert ticks(show(chart, plans.many(10), selected="Site 2"))[0] > 0
    assert ticks(show(chart, plans.many(11)))[0] == 0


def test_the_wheel_and_a_phones_drag_stay_with_the_page():
    toolbar = show(GanttChart(print), plans.dated(), width=340).figure.toolbar
    assert toolbar.active_drag is None and toolbar.logo is None
    assert not [tool for tool in toolbar.tools if "Wheel" in type(tool).__name__]


def test_the_legend_and_buttons_follow_the_language():
    chart = show(GanttChart(print), plans.dated(), language="ru")
    assert "</svg>Работа с опозданием</li>" in chart.legend_html
    buttons = [tool.description for tool in chart.figure.toolbar.tools if tool.visible]
    assert buttons[1:] == ["Уменьшить", "Показать целиком"]


def test_a_fold_opens_when_tapped_and_the_picture_then_stays_put():
    tree, chosen = solve(plans.case("transsib")).tree, []
    chart = TreeChart(chosen.append)
    view = {"step": tree.last_step, "site": None, "language": "en", "width": 780}
    chart.show(tree, selected=None, **view)
    tap(chart, next(title for title in data(chart, "spots")["title"] if "folded" in title))
    assert chosen[0] not in chart.drawn
    chart.show(tree, selected=chosen[0], **view)
    opened = chart.drawn
    chart.show(tree, selected=1, **view)
    assert chosen[0] in opened and chart.drawn == opened
