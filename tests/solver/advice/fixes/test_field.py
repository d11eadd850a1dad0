"""The choices for plans with crews, windows and days, against exhaustive search."""

import math
from dataclasses import replace
from datetime import date, datetime
from itertools import combinations

import pytest

from crewline import (
    Calendar,
    Crew,
    CrewProgress,
    InputError,
    Instance,
    Line,
    Progress,
    Result,
    Site,
    Status,
    dump_instance,
    parse_instance,
    solve,
)
from crewline.advice import FixKind, choices
from crewline.advice.fixes.changes import longer_day, without_sites
from crewline.advice.fixes.fix import lateness
from crewline.schedule.labels import as_date
from crewline.support.steps import finish
from tests.solver.advice.exhaustive import least_lateness, solved_field_plans
from tests.solver.engine.crews.random_plans import SCHEMES

WEEK = Calendar(datetime(2027, 3, 1, 8), ["mon", "tue", "wed", "thu", "fri"], [("08:00", "17:00")])


def choices_for(plan, **options):
    return finish(choices(plan, solve(plan), **options))


def messages(plan):
    return {fix.kind: str(fix.message) for fix in choices_for(plan).fixes}


@pytest.mark.parametrize("scheme", SCHEMES)
def test_every_choice_can_be_saved_and_does_what_it_says(scheme):
    for plan, result in solved_field_plans(scheme, 4, sizes=(2, 3)):
        found = finish(choices(plan, result))
        for fix in (*found.fixes, *found.driving):
            assert parse_instance(dump_instance(fix.instance)) == fix.instance
            best = least_lateness(fix.instance)
            assert best == lateness(fix.result) or best <= -fix.instance.enough_spare, plan.name
            assert fix.on_time or best < lateness(result)
        assert found.fixes or lateness(result) <= 0, plan.name


def overloaded(**keys):
    sites = [
        Site(name, 4, 6, position=km) for name, km in (("A", 1), ("B", 19), ("C", 21), ("D", 20))
    ]
    return Instance(Line(), sites, crews=[Crew("West", 0), Crew("East", 20)], **keys)


def test_the_crews_needed_are_counted_placed_and_proven():
    found = choices_for(overloaded())
    assert (found.crews.count, found.crews.proven) == (4, True)
    assert [(str(fix.message), fix.on_time) for fix in found.crews.fixes] == [
        ("Add a crew like East based at 20", False),
        ("Add 2 crews like East based at 20", True),
    ]


def test_a_second_crew_sets_off_from_the_base_while_the_first_stays_where_it_is():
    sites = [Site("A", 4, 6, position=1), Site("B", 4, 6, position=9)]
    plan = Instance(Line(), sites, progress=Progress(now=1, position=9))
    (fix,) = choices_for(plan, language="ru").crews.fixes
    assert fix.result.schedule.orders == {"Бригада 1": ("B",), "Бригада 2": ("A",)}


def test_no_number_of_crews_shortens_a_chain():
    sites = [Site("A", 4, position=0), Site("B", 4, 6, position=0, after=["A"])]
    crews = choices_for(Instance(Line(), sites)).crews
    assert (crews.count, crews.proven) == (None, True)
    assert str(crews.message) == "No number of crews would put B on time."


def test_a_longer_day_and_nights_out():
    sites = [Site(name, 5.5, date(2027, 3, 2), position=2) for name in "AB"]
    said = messages(Instance(Line(), sites, calendar=replace(WEEK, home="daily")))
    assert said[FixKind.LONGER_DAY] == "Work 30 min longer each day, until 17:30"
    assert said[FixKind.STAY_OUT] == "Stay out overnight, and go home at weekends"


def test_a_longer_day_keeps_numbered_times_at_their_moments():
    site = Site("A", 1, 27, earliest=9, position=0, windows=[(10, 18)])
    plan = Instance(Line(), [site], calendar=WEEK, return_by=10**11, progress=Progress(now=9))
    changed = longer_day(plan, 60)
    assert changed.sites[0] == replace(site, deadline=29, earliest=10, windows=[(11, 19)])
    assert (changed.now, changed.return_by) == (10, 10**11)
    assert as_date(changed, 29, ending=True) == as_date(plan, 27, ending=True)
    assert longer_day(replace(plan, calendar=Calendar(WEEK.start)), 60) is None


def test_a_window_is_widened_by_as_little_as_will_do():
    def window(day, opens, closes):
        return datetime(2027, 3, day, opens), datetime(2027, 3, day, closes)

    sites = [
        Site("A", 3, date(2027, 3, 1), position=0, windows=[window(1, 8, 11)]),
        Site("B", 3, date(2027, 3, 1), position=0, windows=[window(1, 10, 13), window(4, 8, 12)]),
    ]
    found = choices_for(Instance(Line(), sites, calendar=WEEK)).fixes
    assert "Widen a window of B: close it at 1 Mar 2027 14:00 instead of 1 Mar 2027 13:00" in [
        str(fix.message) for fix in found if fix.on_time
    ]


def has_a_plan_without(plan, names):
    try:
        return least_lateness(without_sites(plan, names)) < math.inf
    except InputError:
        return False


def crowded_windows(seed):
    windows = [[(start := (seed + 1) * i * i % 7, start + 4)] for i in range(5)]
    sites = [Site(f"S{i}", 2 + i % 2, 9, position=i % 2, windows=w) for i, w in enumerate(windows)]
    return Instance(Line(), sites)


@pytest.mark.parametrize("seed", range(4))
def test_where_windows_clash_the_fewest_sites_are_left_out(seed):
    plan = crowded_windows(seed)
    fix = choices_for(plan).fixes[0]
    assert fix.kind is FixKind.LEAVE_OUT
    assert set(fix.result.order) == set(plan.by_name) - set(fix.sites)
    fewer = combinations(plan.by_name, len(fix.sites) - 1)
    assert not any(has_a_plan_without(plan, names) for names in fewer)


def test_the_plan_without_some_sites_is_reported_before_it_is_polished():
    reports = []
    found = choices_for(crowded_windows(0), report=reports.append)
    assert [fix.kind for fix in reports[0].fixes] == [FixKind.LEAVE_OUT]
    assert lateness(reports[0].fixes[0].result) >= lateness(found.fixes[0].result)
    assert [fix.kind for fix in found.fixes].count(FixKind.LEAVE_OUT) == 1


def test_a_search_that_stopped_with_nothing_still_leads_to_a_plan():
    fix = finish(choices(crowded_windows(0), Result(Status.UNKNOWN, None, None, 0))).fixes[0]
    assert fix.kind is FixKind.LEAVE_OUT
    assert fix.result.order
    assert "fewest possible" not in str(fix.message)


def test_what_progress_has_made_impossible_is_left_out_or_freed():
    sites = [
        Site("Missed", 1, 9, position=4, windows=[(0, 2)]),
        Site("Weld", 1, 9, position=2, crews=["B"]),
        Site("Plain", 1, 9, position=5),
    ]
    stands = [CrewProgress("A", at="Missed"), CrewProgress("B", dropped_out=True)]
    plan = Instance(Line(), sites, crews=[Crew("A"), Crew("B")], progress=Progress(3, crews=stands))
    fix = choices_for(plan).fixes[0]
    assert str(fix.message) == "Leave out 2 sites, the fewest possible: Missed, Weld"
    assert fix.result.visits[0].finish == 5  # The crew is still at position 4.
    assert messages(plan)[FixKind.ANY_CREW] == "Let any crew do Weld, and leave out Missed"
    assert str(choices_for(plan).crews.message) == "No number of crews would put Missed on time."
    said = messages(without_sites(plan, ["Missed"]))
    assert said[FixKind.ANY_CREW] == "Let any crew do Weld"
    assert said[FixKind.ADD_CREW] == "Add a crew like B at its base"


def test_spare_time_is_traded_for_driving():
    sites = [Site("Far", 1, 30, position=10), Site("Near", 8, 60, position=5, windows=[(0, 99)])]
    plan = Instance(Line(), sites)
    found = choices_for(plan)
    assert [(point.spare, point.travel) for point in found.driving] == [(11, 10), (19, 15)]
    assert found.driving[-1].instance is plan
    (fix,) = found.fixes
    assert (str(fix.message), fix.instance.enough_spare) == ("Drive 5 less and still be on time", 0)
    thrifty = choices_for(fix.instance)
    assert (thrifty.fixes, thrifty.driving[-1].instance) == ((), plan)
