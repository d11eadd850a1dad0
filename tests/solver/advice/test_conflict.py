"""The deciding sites, against exhaustive search."""

import math
from dataclasses import replace
from datetime import datetime

import pytest

from crewline import (
    Calendar,
    Crew,
    Instance,
    Line,
    Matrix,
    Progress,
    Site,
    Status,
    solve,
)
from crewline.advice import (
    Effort,
    deciding_sites,
)
from crewline.advice.parts import Relaxation, only
from crewline.support.steps import finish
from tests.solver.advice.exhaustive import least_lateness, solved_field_plans, solved_plans
from tests.solver.by_definition import optimum
from tests.solver.engine.crews.random_plans import SCHEMES
from tests.solver.sample_plans import KINDS, case, long_line


def why(plan, effort=None):
    return finish(deciding_sites(plan, solve(plan), effort))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("under_way", [False, True])
def test_a_conflict_forces_the_lateness_with_no_site_to_spare(kind, under_way):
    for plan, result in solved_plans(kind, 16, under_way=under_way):
        conflict = finish(deciding_sites(plan, result))
        assert conflict.proven
        assert optimum(plan, conflict.sites) >= conflict.lateness == result.max_lateness, plan
        assert conflict.minimal or "matrix" in kind or kind == "points"
        for site in conflict.sites if conflict.minimal else ():
            rest = set(conflict.sites) - {site}
            if plan.return_by is not None or any(
                plan.by_name[n].deadline is not None for n in rest
            ):
                assert optimum(plan, rest) < result.max_lateness, plan


def test_a_site_is_not_blamed_for_a_leg_that_a_shortcut_avoids():
    # B alone would be 8 late, but the way through A makes it only 1 late; C is what costs 3.
    times = [[0, 1, 10, 2], [1, 0, 1, 1], [10, 1, 0, 1], [2, 1, 1, 0]]
    plan = Instance(Matrix(times), [Site("A", 0), Site("B", 0, 2), Site("C", 2, 2)])
    conflict = why(plan)
    assert (conflict.sites, conflict.lateness, conflict.minimal) == (("B", "C"), 3, False)
    assert "shortcuts" in str(conflict.message)


def test_the_conflict_in_words():
    assert str(why(case("hopeless-site")).message) == "With A alone, the plan is at least 52 late."
    assert str(why(case("radial")).message) == (
        "With only these 2 sites, in any order, the plan has at most 1 to spare: B, A. "
        "Leave out any one of them, and the rest can do better."
    )


def test_the_way_home_alone_may_force_the_lateness():
    plan = Instance(Line(), [Site("A", 0, position=5)], return_by=4, progress=Progress(position=9))
    conflict = why(plan)
    assert (conflict.sites, conflict.lateness) == ((), 5)
    assert "return to base is at least 5 late" in str(conflict.message)


@pytest.mark.parametrize("steps", [0, 1, 3])
def test_a_spent_budget_gives_a_true_conflict_and_says_that_it_may_be_loose(steps):
    plan = long_line(6)
    conflict = why(plan, Effort(steps))
    assert optimum(plan, conflict.sites) == conflict.lateness
    assert conflict.minimal == ("stopped early" not in str(conflict.message))
    assert steps or not conflict.minimal


def test_an_unproven_plan_is_explained_only_as_far_as_its_bound():
    plan = case("hopeless-site")
    result = replace(solve(plan), status=Status.FEASIBLE, lower_bound=40)
    conflict = finish(deciding_sites(plan, result))
    assert (conflict.sites, conflict.lateness, conflict.proven) == (("A",), 40, False)
    assert "not proven" in str(conflict.message)
    conflict = finish(deciding_sites(plan, replace(result, lower_bound=0)))
    assert (conflict.sites, conflict.lateness) == ((), None)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_deciding_sites_force_the_answer_whichever_others_are_added(scheme):
    for plan, result in solved_field_plans(scheme, 8):
        conflict = finish(deciding_sites(plan, result))
        if result.schedule and conflict.lateness is None:
            assert result.max_lateness is None or -result.max_lateness >= plan.enough_spare
            continue
        limit, sites = result.max_lateness if result.schedule else math.inf, set(conflict.sites)
        assert conflict.proven
        others = [site.name for site in plan.remaining if site.name not in sites]
        for added in ([], *([name] for name in others)):
            assert least_lateness(only(plan, sites.union(added))) >= limit, plan.name
        assert conflict.minimal or "shortcuts" in str(conflict.message), plan.name
        for site in sites if conflict.minimal else ():
            assert least_lateness(only(plan, sites - {site})) < limit, plan.name


def test_a_stretch_that_is_worked_faster_than_driven_is_a_shortcut():
    # Far alone would be 5 late, but the inspection run gets a crew there in time.
    sites = [
        Site("Run", 1, position=0, to=10),
        Site("Far", 0, 5, position=10),
        Site("Near", 3, 1, position=0, crews=["B"]),
    ]
    plan = Instance(Line(), sites, crews=[Crew("A"), Crew("B")])
    assert (why(plan).sites, why(plan).lateness) == (("Near",), 2)


def test_so_is_a_stretch_that_is_finished_in_the_morning():
    # Far opens on the second morning. It is 4 h away, but an hour after the end of Long.
    week = Calendar(datetime(2027, 3, 1, 8), hours=[("08:00", "18:00")], home="daily")
    sites = [
        Site("Long", 7, position=0, to=4, crews=["A"]),
        Site("Far", 1, 12, earliest=10, position=4),
        Site("Near", 3, 2, position=0, crews=["B"]),
    ]
    plan = Instance(Line(), sites, crews=[Crew("A"), Crew("B")], calendar=week)
    assert (why(plan).sites, why(plan).lateness) == (("Near",), 1)


def test_sites_that_clash_are_named():
    sites = [Site(name, 2, 9, position=1, windows=[(0, 4)]) for name in "AB"]
    conflict = why(Instance(Line(), [Site("C", 1, 9, position=1), *sites]))
    assert (conflict.sites, conflict.lateness, conflict.minimal) == (("A", "B"), None, True)
    assert "These 2 sites clash, even with all others left out: A, B." in str(conflict.message)


def test_with_enough_spare_time_there_is_nothing_to_prove():
    plan = replace(case("radial"), enough_spare=0)
    conflict = finish(deciding_sites(plan, replace(solve(plan), lower_bound=-99)))
    assert (conflict.sites, conflict.lateness) == ((), None)
    assert "nothing to prove" in str(conflict.message)


def test_a_shortcut_that_would_make_work_fit_a_day_does_not_make_a_part_harder():
    # Long is split over two days. By way of Hop it would fit into one, and wait for the second.
    times = [[0, 0, 3], [0, 0, 1], [3, 3, 0]]
    days = Calendar(
        datetime(2027, 3, 1, 10), hours=[("08:00", "18:00")], home="daily", unbroken=True
    )
    plan = Instance(Matrix(times), [Site("Hop", 0), Site("Long", 5, 0)], calendar=days)
    part = finish(Relaxation(plan).only(["Long"]))
    assert least_lateness(part) <= least_lateness(plan)
