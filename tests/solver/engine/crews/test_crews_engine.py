"""The search for several crews as its callers use it."""

import csv
import json
from dataclasses import replace
from fractions import Fraction
from itertools import islice

import pytest

from crewline import Crew, Instance, Line, Site, Status, load, parse_instance, solve
from crewline.engine.crews import problem_data
from crewline.engine.crews.heuristics import least_lateness
from crewline.solving import Solver
from tests.benchmarks.field import KINDS, generate
from tests.paths import CASES, EXAMPLES

FIELD = list(csv.DictReader((CASES / "field" / "expected.csv").read_text().splitlines()))


@pytest.mark.parametrize("row", FIELD, ids=lambda row: row["file"])
def test_the_field_cases_have_their_known_answers(row):
    result = solve(load(CASES / "field" / row["file"]), time_limit=None)
    if row["max_lateness"] == "infeasible":
        assert result.status is Status.INFEASIBLE
    else:
        assert result.status is Status.OPTIMAL
        assert result.schedule.max_lateness == Fraction(row["max_lateness"])


def campaign(kind, sites, crews, load="tight"):
    return parse_instance(json.dumps(generate(kind, sites, crews, load, 1)))


def after_steps(plan, steps, **options):
    """The result after so many steps of a few milliseconds, or sooner if it is proven."""
    solver = Solver(plan, **options)
    for step, _ in enumerate(islice(solver.steps(), steps)):
        if step % 10 == 0 and solver.result().status is Status.OPTIMAL:
            break
    return solver.result()


def test_the_railway_example_is_proven_by_the_sites_due_on_monday():
    plan = load(EXAMPLES / "railway.json")
    result = after_steps(plan, 500)
    assert result.status is Status.OPTIMAL
    first_day = min(plan.due(site.deadline) for site in plan.sites)
    assert {plan.due(plan.by_name[name].deadline) for name in result.deciding} == {first_day}


@pytest.mark.parametrize(
    ("kind", "optimum"), list(zip(KINDS, (-203, 0, 330, -110, -173, 235), strict=True))
)
def test_campaigns_of_fifteen_sites_are_proven(kind, optimum):
    result = after_steps(campaign(kind, 15, 2), 1000)
    assert (result.status, result.max_lateness) == (Status.OPTIMAL, optimum)


def test_a_stopped_search_has_a_plan_and_is_the_same_every_time():
    plan = campaign("all", 40, 3)
    once, again = after_steps(plan, 100), after_steps(plan, 100)
    assert once == again
    assert once.lower_bound <= once.max_lateness


def test_the_means_for_large_plans_give_the_same_optimum(monkeypatch):
    monkeypatch.setattr(problem_data, "MOST_STORED_LEGS", 0)
    monkeypatch.setattr(least_lateness, "MOST_INSERTED", 0)
    result = after_steps(campaign("all", 15, 2), 1000)
    assert (result.status, result.max_lateness) == (Status.OPTIMAL, 235)


def test_a_hint_that_meets_the_target_is_the_answer():
    plan = campaign("daily", 40, 3)
    known = after_steps(plan, 30).schedule
    solver = Solver(plan, hint=known, target=known.max_lateness)
    solver.run()
    assert solver.result().schedule == known


def test_work_that_cannot_be_shared_out_in_time_bounds_a_large_plan():
    sites = tuple(Site(f"S{i}", 3, position=0, deadline=50) for i in range(200))
    plan = Instance(Line(), sites, crews=tuple(Crew(name) for name in "ABCD"))
    result = after_steps(plan, 500)
    assert (result.status, result.max_lateness) == (Status.OPTIMAL, 100)


def test_a_large_plan_is_infeasible_by_the_few_sites_whose_windows_clash():
    plan = campaign("plain", 60, 2)
    clashing = [
        replace(site, duration=100, crews=(), windows=((900, 1050),)) for site in plan.sites[:3]
    ]
    result = after_steps(replace(plan, sites=(*clashing, *plan.sites[3:])), 200)
    assert result.status is Status.INFEASIBLE
    assert {"S1", "S2", "S3"} <= set(result.deciding)


def test_enough_spare_time_buys_less_driving():
    plan = campaign("plain", 12, 2, "roomy")
    safest, thrifty = (
        solve(replace(plan, enough_spare=spare), time_limit=None) for spare in (None, 0)
    )
    assert thrifty.max_lateness <= 0
    assert thrifty.schedule.travel < safest.schedule.travel
