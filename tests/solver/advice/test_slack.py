"""How long a site may overrun, against scoring the same routes with longer work."""

from dataclasses import replace
from fractions import Fraction

import pytest

from crewline import (
    InputError,
    evaluate,
)
from crewline.advice import (
    overruns,
)
from crewline.advice.fixes.changes import with_sites
from crewline.schedule.scoring import score
from tests.solver.advice.exhaustive import solved_field_plans, solved_plans


def lateness_with_overrun(plan, order, name, extra):
    sites = [replace(s, duration=s.duration + extra * (s.name == name)) for s in plan.sites]
    return evaluate(replace(plan, sites=sites), order).max_lateness


def test_an_overrun_is_the_most_that_keeps_the_order_on_time():
    checked = 0
    for plan, result in solved_plans("line", 80):
        room = overruns(plan, result.schedule)
        assert bool(room) == (result.max_lateness <= 0)
        for name, most in room.items():
            lateness = lateness_with_overrun(
                plan, result.order, name, 999 if most is None else most
            )
            assert lateness <= 0
            assert most is None or lateness_with_overrun(plan, result.order, name, most + 1) == 1
            checked += 1
    assert checked > 20


def is_on_time_with(plan, schedule, visit, extra):
    pace = next(crew.pace for crew in plan.team if crew.name == visit.crew)
    try:
        site = plan.by_name[visit.site]
        longer = with_sites(plan, {site.name: {"duration": site.duration + extra * pace}})
        return (score(longer, [route.calls for route in schedule.routes]).max_lateness or 0) <= 0
    except InputError:
        return False


def roomy(plan):
    later = {s.name: {"deadline": s.deadline + 25} for s in plan.sites if s.deadline is not None}
    crews = [replace(c, return_by=c.return_by and c.return_by + 40) for c in plan.crews]
    return with_sites(plan, later, crews=crews, return_by=plan.return_by and plan.return_by + 40)


@pytest.mark.parametrize("scheme", ["line", "ring", "radial"])
def test_overruns_hold_with_crews_windows_and_nights(scheme):
    checked = tight = 0
    for plan, result in solved_field_plans(scheme, 14):
        if result.schedule is None:
            continue
        plan = roomy(plan)
        schedule = evaluate(plan, result.schedule.orders)
        room = overruns(plan, schedule)
        for visit in (visit for visit in schedule.visits if room.get(visit.site) is not None):
            most = room[visit.site]
            assert all(
                is_on_time_with(plan, schedule, visit, most * n / Fraction(3)) for n in (1, 2, 3)
            )
            checked += 1
            tight += not is_on_time_with(plan, schedule, visit, most + Fraction(1, 30))
    assert tight > 0.8 * checked > 10
