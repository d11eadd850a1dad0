"""Every rule against exhaustive search: alone, with all the others, and in random company."""

from dataclasses import fields
from functools import cache
from random import Random

import pytest

from crewline.engine import Engine, budget, tuning
from crewline.engine.exact import best_first
from crewline.engine.rules import Rules
from tests.solver.engine.problems import SHAPES, exhaustive, problems, rank

NAMES = [rule.name for rule in fields(Rules)]


@pytest.fixture(autouse=True)
def small_steps(monkeypatch):
    """So that small problems are seen half-way through, and states reach the subset index."""
    monkeypatch.setattr(budget, "SLICE", 1)
    monkeypatch.setattr(best_first, "SLICE", 1)
    monkeypatch.setattr(budget, "TURN", 1)
    monkeypatch.setattr(tuning, "DOMINANCE_BATCH", 2)


@cache
def known(shape):
    return [(problem, exhaustive(problem)) for problem in problems(shape, 40, range(1, 7))]


def only(*names):
    return Rules(**{name: name in names for name in NAMES})


def check(problem, optimum, **options):
    engine = Engine(problem, **options)
    for _ in engine.steps():
        if optimum is not None and engine.lower_bound is not None:
            assert engine.lower_bound <= optimum, problem
        assert not engine.proven or engine.value == optimum, problem
        if engine.proven:
            break  # The tie-break has tests of its own.
    assert engine.proven
    assert (engine.value, engine.lower_bound) == (optimum, optimum), problem
    assert engine.order is None or rank(problem, engine.order)[0] == optimum


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("name", [*NAMES, "none"])
def test_a_rule_alone(shape, name):
    for problem, optimum in known(shape):
        check(problem, optimum, rules=only(name))


@pytest.mark.parametrize("shape", SHAPES)
def test_all_rules_together(shape):
    for problem, optimum in known(shape):
        check(problem, optimum)
        # A lucky first order would hide an unsound rule.
        check(problem, optimum, rules=Rules(heuristics=False, relaxations=False))


@pytest.mark.parametrize("shape", SHAPES)
def test_random_sets_of_rules(shape):
    rng = Random(shape)
    for problem, optimum in known(shape):
        check(problem, optimum, rules=only(*rng.sample(NAMES, rng.randint(2, 7))))


@pytest.mark.parametrize("shape", SHAPES)
def test_with_no_memory_it_still_proves(shape):
    for problem, optimum in known(shape):
        check(problem, optimum, memory_mb=0, rules=Rules(heuristics=False, relaxations=False))
