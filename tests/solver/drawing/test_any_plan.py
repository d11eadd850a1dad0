"""Every drawing of seeded plans that use all the keys, on every scheme."""

from contextlib import suppress
from itertools import islice

import pytest

from crewline import InputError
from crewline.drawing import result_html, work_order_html
from crewline.drawing.drawers import gantt_drawer, route_drawer
from crewline.drawing.options import EVERYTHING, ChartOptions, weeks_of
from crewline.drawing.scene import Rect, View
from tests.solver.drawing.drawn_plans import listed
from tests.solver.engine.crews.random_plans import SCHEMES, plans


def results(scheme):
    for instance in plans(scheme, (2, 4, 6)):
        with suppress(InputError):
            yield instance, listed(instance)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_no_site_is_left_out_and_no_line_leaves_the_picture(scheme):
    for instance, result in islice(results(scheme), 5):
        schedule = result.schedule
        last_week = len(weeks_of(instance, schedule)) - 1
        for options in EVERYTHING, ChartOptions(instance.team[-1].name, True, last_week):
            for drawer in gantt_drawer, route_drawer:
                scene = drawer(instance, schedule, options)(View(780))
                picture = Rect(0, 0, scene.width, scene.height).grown(1)
                assert all(picture.holds(*s[:2]) and picture.holds(*s[2:4]) for s in scene.lines)
                named = {spot.key for spot in scene.spots}
                assert options != EVERYTHING or named >= set(schedule.order), instance.name
        for html in work_order_html(instance, result), result_html(instance, result):
            assert all(f'name">{site}' in html for site in schedule.order), instance.name
