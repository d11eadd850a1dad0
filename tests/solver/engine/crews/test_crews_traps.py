"""Plans in which a crew gets somewhere sooner than by driving. No bound may overlook that."""

from dataclasses import replace
from datetime import datetime

import pytest

from crewline import Calendar, Crew, CrewProgress, Instance, Line, Matrix, Progress, Site, solve
from crewline.engine.crews.rules import Rules
from crewline.model.clock import Clock
from crewline.model.scaling_crews import scale_crews_steps
from crewline.support.steps import finish
from tests.solver.engine.crews.checks import check_rules, check_solver
from tests.solver.engine.crews.exhaustive import outcomes
from tests.solver.schedule.test_scoring import WEEK

DAILY = Calendar(datetime(2027, 3, 1, 8), hours=(("08:00", "18:00"),), home="daily")
WEEKENDS = replace(DAILY, days=("mon",), home="weekends")

TRAPS = {
    "a detour through a site is quicker": Instance(
        Matrix(((0, 1, 9), (1, 0, 1), (9, 9, 0))),
        (Site("Near", 1), Site("Far", 1, deadline=4)),
        crews=(Crew("A"), Crew("B")),
    ),
    "a stretch is worked faster than it is driven": Instance(
        Line(), (Site("Survey", 1, position=0, to=9), Site("Far", 1, position=9, deadline=2))
    ),
    "the end of a stretch is left for the morning": Instance(
        Line(),
        (
            Site("Stretch", 8, position=0, to=3, one_way=True),
            Site("Beyond", 1, position=3, earliest=10, deadline=12),
        ),
        calendar=DAILY,
    ),
    "a crew that is too far out is home by the next trip": Instance(
        Line(),
        (Site("At the base", 1, position=0, deadline=11),),
        calendar=WEEKENDS,
        crews=(Crew("A"),),
        progress=Progress(9, crews=(CrewProgress("A", position=30),)),
    ),
}


@pytest.mark.parametrize("name", TRAPS)
def test_nothing_is_late_thanks_to_the_shortcut(name):
    plan = TRAPS[name]
    found = outcomes(plan)
    assert min(found)[0] == 0
    check_rules(plan, found, Rules(heuristics=False))
    check_solver(plan, found)


def test_a_search_may_look_beyond_the_end_of_the_calendar():
    """A draft that uses a missing leg does."""
    plan = TRAPS["a crew that is too far out is home by the next trip"]
    assert finish(scale_crews_steps(plan)).problem.days.trip(10**7) == (10**7, None)


def test_a_site_with_no_deadline_is_not_traced_back_from_beyond_the_calendar(monkeypatch):
    asked, trip_days = [], Clock.trip_days

    def counted(clock, day):
        asked.append(day)
        assert len(asked) < 20_000
        return trip_days(clock, day)

    monkeypatch.setattr(Clock, "trip_days", counted)
    calendar = replace(WEEK, home="weekends", unbroken=True)
    sites = [Site("A", 3, position=2), Site("B", 5, 4, position=1), Site("C", 8, position=1)]
    assert solve(Instance(Line(), sites, calendar=calendar)).max_lateness == 2
