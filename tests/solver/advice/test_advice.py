"""Why late, what would fix it, overruns and hand-made orders, against exhaustive search."""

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
    earliest_deadline_first,
    explain,
    fixes,
    overruns,
)
from crewline.advice.choices.changes import round_up, without_site
from crewline.advice.shortcuts import Relaxation
from crewline.model.scaling import scale
from crewline.support.steps import finish
from crewline.textbook import TextbookSearch
from tests.solver.by_definition import optimum
from tests.solver.sample_plans import KINDS, case, long_line, sample_plans


def solved_plans(kind, count, **options):
    pairs = ((plan, solve(plan)) for plan in sample_plans(kind, count, sizes=(2, 5), **options))
    return [
        (plan, result) for plan, result in pairs if result.order and result.lower_bound is not None
    ]


def why(plan, effort=None):
    return finish(explain(plan, solve(plan), effort))


def fixes_by_kind(plan):
    return {fix.kind: fix for fix in reversed(finish(fixes(plan, solve(plan))))}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("under_way", [False, True])
def test_a_conflict_forces_the_lateness_with_no_site_to_spare(kind, under_way):
    for plan, result in solved_plans(kind, 25, under_way=under_way):
        conflict = finish(explain(plan, result))
        assert conflict.proven
        assert optimum(plan, conflict.sites) >= conflict.lateness == result.max_lateness, plan
        assert conflict.minimal or "matrix" in kind or kind == "points"
        for site in conflict.sites if conflict.minimal else ():
            rest = set(conflict.sites) - {site}
            if plan.return_by is not None or any(
                plan.by_name[n].deadline is not None for n in rest
            ):
                assert optimum(plan, rest) < result.max_lateness, plan


@pytest.mark.parametrize("kind", ["matrix", "gappy matrix"])
def test_leaving_sites_out_never_makes_the_relaxed_problem_harder(kind):
    for plan, result in solved_plans(kind, 40):
        scaled = scale(plan)
        kept = list(scaled.problem.sites)
        relaxation, before = Relaxation(scaled.problem), result.max_lateness
        while kept.pop() and kept:
            problem = finish(relaxation.keep(kept))
            if any(deadline is not None for deadline in problem.deadline):
                search = TextbookSearch(problem)
                finish(search.steps())
                assert scaled.span(search.value) <= before, plan
                before = scaled.span(search.value)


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
    conflict = finish(explain(plan, result))
    assert (conflict.sites, conflict.lateness, conflict.proven) == (("A",), 40, False)
    assert "not proven" in str(conflict.message)
    conflict = finish(explain(plan, replace(result, lower_bound=0)))
    assert (conflict.sites, conflict.lateness) == ((), None)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("under_way", [False, True])
def test_every_fix_does_what_it_says_and_none_is_missed(kind, under_way):
    for plan, result in solved_plans(kind, 12, under_way=under_way):
        found = finish(fixes(plan, result))
        assert bool(found) == (result.max_lateness > 0)
        for fix in found:
            assert parse_instance(dump_instance(fix.instance)) == fix.instance
            best = optimum(fix.instance)
            assert fix.result.max_lateness == (None if best == -math.inf else best), plan
            assert best <= 0 if fix.on_time else best < result.max_lateness
            assert fix.on_time or fix.kind is FixKind.HAND_OVER
        if found and not under_way:
            kinds = {fix.kind for fix in found if fix.on_time}
            assert FixKind.MOVE_DEADLINES in kinds
            assert FixKind.START_EARLIER in kinds or any(s.earliest is not None for s in plan.sites)
            assert (FixKind.HAND_OVER in kinds) == one_site_fewer_is_on_time(plan), plan


def one_site_fewer_is_on_time(plan):
    for site in plan.sites:
        try:
            if optimum(without_site(plan, site.name)) <= 0:
                return True
        except InputError:
            continue
    return False


def test_a_small_effort_still_checks_the_plain_fixes_of_a_large_matrix():
    times = [[(7 * a + 3 * b * b) % 11 for b in range(61)] for a in range(61)]
    plan = Instance(Matrix(times), [Site(f"S{i}", 1, i) for i in range(60)])
    unproven = Result(Status.FEASIBLE, evaluate(plan, as_listed(plan)), 0, 0)
    kinds = {fix.kind for fix in finish(fixes(plan, unproven, Effort(20)))}
    assert kinds >= {FixKind.START_EARLIER, FixKind.MOVE_DEADLINES}


def test_the_fixes_in_words():
    plan = case("transsib")
    assert [str(fix.message) for fix in finish(fixes(plan, solve(plan)))[:3]] == [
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
    for plan in sample_plans("line", 12, constrained=False):
        plan = replace(plan, calendar=calendar, units=Units(unit))
        dates = [plan.clock.date_of(i, ending=True) for i in range(len(plan.sites))]
        deadlines = [(moment.date(), moment, i)[i % 3] for i, moment in enumerate(dates)]
        pairs = zip(plan.sites, deadlines, strict=True)
        plan = replace(plan, sites=[replace(site, deadline=due) for site, due in pairs])
        found = fixes_by_kind(plan)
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


def test_orders_by_hand():
    plan = case("paper")
    assert as_listed(plan) == ("1", "2", "3", "4", "5")
    assert earliest_deadline_first(plan) == ("1", "2", "4", "5", "3")
    assert earliest_deadline_first(case("no-deadline")) == ("B", "A")


def test_orders_by_hand_respect_after_and_the_next_stop():
    for plan in sample_plans("line", 60, under_way=True):
        for order in (as_listed(plan), earliest_deadline_first(plan)):
            assert evaluate(plan, order).order == order


def test_a_long_chain_of_after_needs_no_recursion():
    sites = [Site(f"S{i}", 1, i, position=0, after=[f"S{i + 1}"] * (i < 1999)) for i in range(2000)]
    assert as_listed(Instance(Line(), sites))[:2] == ("S1999", "S1998")
