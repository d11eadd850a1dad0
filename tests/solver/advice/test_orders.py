"""Orders made by hand."""

from crewline import (
    Crew,
    Instance,
    Line,
    Site,
    evaluate,
)
from crewline.advice import (
    as_listed,
    earliest_deadline_first,
)
from tests.solver.advice.exhaustive import solved_field_plans
from tests.solver.sample_plans import case, sample_plans


def test_orders_by_hand():
    plan = case("paper")
    assert as_listed(plan) == {None: ("1", "2", "3", "4", "5")}
    assert earliest_deadline_first(plan) == {None: ("1", "2", "4", "5", "3")}
    assert earliest_deadline_first(case("no-deadline")) == {None: ("B", "A")}


def test_orders_by_hand_respect_after_and_the_next_stop():
    for plan in sample_plans("line", 60, under_way=True):
        for order in (as_listed(plan), earliest_deadline_first(plan)):
            assert evaluate(plan, order).orders == order


def test_a_long_chain_of_after_needs_no_recursion():
    sites = [Site(f"S{i}", 1, i, position=0, after=[f"S{i + 1}"] * (i < 1999)) for i in range(2000)]
    assert as_listed(Instance(Line(), sites))[None][:2] == ("S1999", "S1998")


def test_each_site_goes_to_the_crew_that_can_finish_it_soonest():
    sites = [
        Site("A", 1, 9, position=1),
        Site("B", 1, 8, position=19),
        Site("C", 1, 7, position=18, crews=["West"]),
        Site("D", 1, 9, position=20, windows=[(0, 1)]),
    ]
    plan = Instance(Line(), sites, crews=[Crew("West", 0), Crew("East", 20)])
    assert as_listed(plan) == {"West": ("A", "C"), "East": ("D", "B")}
    assert earliest_deadline_first(plan) == {"West": ("C",), "East": ("D", "B", "A")}


def test_orders_by_hand_break_no_rule_but_a_window():
    for plan, result in solved_field_plans("line", 14):
        if result.schedule and not any(site.windows for site in plan.sites):
            for orders in (as_listed(plan), earliest_deadline_first(plan)):
                assert evaluate(plan, orders).orders == orders
