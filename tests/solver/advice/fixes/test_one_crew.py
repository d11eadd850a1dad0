"""The changes that put a late plan for one crew on time, against exhaustive search."""

import math
from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction

import pytest

from crewline import (
    Calendar,
    InputError,
    Instance,
    Line,
    Matrix,
    Progress,
    Result,
    Site,
    Status,
    Units,
    dump_instance,
    evaluate,
    parse_instance,
    solve,
)
from crewline.advice import (
    Effort,
    FixKind,
    as_listed,
    choices,
)
from crewline.advice.fixes.changes import round_up, without_sites
from crewline.support.steps import finish
from tests.solver.advice.exhaustive import solved_plans
from tests.solver.by_definition import optimum
from tests.solver.sample_plans import KINDS, case, sample_plans


def fixes(plan, result, effort=None):
    return finish(choices(plan, result, effort)).fixes


def fixes_by_kind(plan):
    return {fix.kind: fix for fix in reversed(fixes(plan, solve(plan)))}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("under_way", [False, True])
def test_every_fix_does_what_it_says_and_none_is_missed(kind, under_way):
    for plan, result in solved_plans(kind, 6, under_way=under_way):
        if result.max_lateness <= 0:
            continue
        found = [fix for fix in fixes(plan, result) if fix.kind is not FixKind.ADD_CREW]
        assert found
        for fix in found:
            assert parse_instance(dump_instance(fix.instance)) == fix.instance
            best = optimum(fix.instance)
            assert fix.result.max_lateness == (None if best == -math.inf else best), plan
            assert best <= 0 if fix.on_time else best < result.max_lateness
            assert fix.on_time or fix.kind is FixKind.HAND_OVER
        if not under_way:
            kinds = {fix.kind for fix in found if fix.on_time}
            assert FixKind.MOVE_DEADLINES in kinds
            assert FixKind.START_EARLIER in kinds or any(s.earliest is not None for s in plan.sites)
            assert (FixKind.HAND_OVER in kinds) == one_site_fewer_is_on_time(plan), plan


def one_site_fewer_is_on_time(plan):
    for site in plan.sites:
        try:
            if optimum(without_sites(plan, [site.name])) <= 0:
                return True
        except InputError:
            continue
    return False


def test_a_small_effort_still_checks_the_plain_fixes_of_a_large_matrix():
    times = [[(7 * a + 3 * b * b) % 11 for b in range(61)] for a in range(61)]
    plan = Instance(Matrix(times), [Site(f"S{i}", 1, i) for i in range(60)])
    unproven = Result(Status.FEASIBLE, evaluate(plan, as_listed(plan)), 0, 0)
    kinds = {fix.kind for fix in fixes(plan, unproven, Effort(20))}
    assert kinds >= {FixKind.START_EARLIER, FixKind.MOVE_DEADLINES}


def test_the_fixes_in_words():
    plan = case("transsib")
    assert [str(fix.message) for fix in fixes(plan, solve(plan))[:3]] == [
        "Start 0.45 earlier",
        "Move the deadlines: Берендеево by 0.29, Буй by 0.45",
        "Hand Ростов-Ярославский to someone else",
    ]


def test_an_earlier_start_is_offered_only_where_it_helps():
    waiting = Instance(Line(speed=3), [Site("A", 2, deadline=41, earliest=40, position=1)])
    under_way = replace(case("finish-by"), progress=Progress(now=1))
    assert FixKind.START_EARLIER not in fixes_by_kind(waiting) | fixes_by_kind(under_way)


def test_an_earlier_start_may_need_another_order():
    sites = [Site("A", 1, deadline=11, earliest=10, position=0), Site("B", 20, 30, position=0)]
    plan = Instance(Line(), sites)
    assert solve(plan).order == ("A", "B")
    fix = fixes_by_kind(plan)[FixKind.START_EARLIER]
    assert (str(fix.message), fix.result.order) == ("Start 10 earlier", ("B", "A"))


def test_with_a_calendar_the_start_moves_and_dates_stay_dates():
    week = Calendar(
        datetime(2027, 3, 1, 8), ["mon", "tue", "wed", "thu", "fri"], [("08:00", "17:00")]
    )
    sites = [
        Site("A", 3, datetime(2027, 3, 1, 10), position=10),
        Site("B", 7, date(2027, 3, 1), position=10, after=["A"]),
        Site("C", 1, 11, position=10, after=["B"]),
    ]
    found = fixes_by_kind(Instance(Line(speed=70), sites, calendar=week))
    earlier, moved = found[FixKind.START_EARLIER].instance, found[FixKind.MOVE_DEADLINES].instance
    assert earlier.calendar.start == datetime(2027, 2, 26, 15, 51)  # 1 h 8.6 min, on the Friday.
    assert [site.deadline for site in earlier.sites] == [
        sites[0].deadline,
        sites[1].deadline,
        11 + Fraction(69, 60),
    ]
    assert [site.deadline for site in moved.sites] == [
        datetime(2027, 3, 1, 11, 9),
        date(2027, 3, 2),
        Fraction("11.15"),
    ]


@pytest.mark.parametrize("unit", ["min", "h", "d"])
@pytest.mark.parametrize("hours", [[("08:00", "12:00"), ("13:00", "17:00")], [("22:00", "06:00")]])
def test_fixes_hold_on_any_calendar(hours, unit):
    calendar = Calendar(datetime(2027, 3, 5, 9, 10, 11), ["mon", "fri"], hours)
    for plan in sample_plans("line", 5, sizes=(1, 4), constrained=False):
        plan = replace(plan, calendar=calendar, units=Units(unit))
        dates = [plan.clock.date_of(i, ending=True) for i in range(len(plan.sites))]
        deadlines = [(moment.date(), moment, i)[i % 3] for i, moment in enumerate(dates)]
        pairs = zip(plan.sites, deadlines, strict=True)
        plan = replace(plan, sites=[replace(site, deadline=due) for site, due in pairs])
        found = fixes_by_kind(plan)
        found.pop(FixKind.LESS_DRIVING, None)
        for kind in (FixKind.START_EARLIER, FixKind.MOVE_DEADLINES) if found else ():
            changed = parse_instance(dump_instance(found[kind].instance))
            assert solve(changed).max_lateness <= 0
            for site, due in zip(changed.sites, deadlines, strict=True):
                assert not isinstance(due, date) or type(site.deadline) is type(due)
        assert bool(found) == (solve(plan).max_lateness > 0)


def test_a_start_that_would_leave_the_calendar_is_not_offered():
    plan = Instance(
        Line(),
        [Site("A", 1, -(10**5), position=0)],
        units=Units("d"),
        calendar=Calendar(datetime(2027, 3, 1)),
    )
    assert set(fixes_by_kind(plan)) == {FixKind.MOVE_DEADLINES}


@pytest.mark.parametrize(
    ("amount", "rounded"),
    [("52", "52"), ("0.125", "0.125"), ("1/3", "0.34"), ("-1/3", "-0.33"), ("1/3000", "0.00034")],
)
def test_amounts_are_rounded_up(amount, rounded):
    assert round_up(Fraction(amount)) == Fraction(rounded)
