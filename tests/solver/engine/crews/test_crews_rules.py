"""Every rule against exhaustive search: alone, with all the others, and in random company."""

from dataclasses import fields
from functools import cache
from itertools import islice
from random import Random

import pytest

from crewline.engine import budget
from crewline.engine.crews.exact import core, prover, route_search
from crewline.engine.crews.rules import Rules
from tests.solver.engine.crews.checks import check_not_refuted, check_rules, check_solver
from tests.solver.engine.crews.exhaustive import outcomes
from tests.solver.engine.crews.random_plans import SCHEMES, just_in_time, plans

NAMES = [rule.name for rule in fields(Rules)]


@pytest.fixture(autouse=True)
def small_steps(monkeypatch):
    """So that small plans are seen half-way through, cores grow by leaps and caches fill up."""
    monkeypatch.setattr(budget, "SLICE", 1)
    monkeypatch.setattr(budget, "TURN", 1)
    monkeypatch.setattr(route_search, "SLICE", 1)
    monkeypatch.setattr(prover, "SMALL_CORE", 2)
    monkeypatch.setattr(core, "MOST_CACHED", 12)


@cache
def known(scheme):
    count = 30 if scheme == "line" else 12
    return [(plan, outcomes(plan)) for plan in islice(plans(scheme, (1, 3, 4, 4, 5)), count)]


def only(*names):
    return Rules(**{name: name in names for name in NAMES})


@pytest.mark.parametrize("name", NAMES)
def test_a_rule_alone(name):
    """Most rules are the core's. Asked to match the optimum, a rule that cuts too much fails."""
    for scheme in SCHEMES:
        for plan, found in known(scheme):
            check_rules(plan, found, only(name, "core"), shift=0)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_no_rules_all_rules_and_random_company(scheme):
    rng = Random(scheme)
    for plan, found in known(scheme):
        check_rules(plan, found, only(), shift=None)
        check_rules(plan, found, Rules(heuristics=False), shift=0)
        company = only(*(name for name in NAMES if rng.random() < 0.6))
        check_rules(plan, found, company, shift=rng.choice((None, -1)))


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_whole_answer_is_the_best_from_any_hint(scheme):
    rng = Random(scheme)
    for plan, found in known(scheme):
        names = [site.name for site in plan.sites]
        hint = {crew.name: rng.choices(names, k=rng.randint(0, 4)) for crew in plan.team}
        check_solver(plan, found, hint if rng.random() < 0.5 else None)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_routes_that_are_only_just_in_time_are_not_ruled_out(scheme):
    for plan in islice(just_in_time(scheme, (3, 4, 5, 6)), 200 if scheme == "line" else 40):
        check_not_refuted(plan, 0, Rules())
