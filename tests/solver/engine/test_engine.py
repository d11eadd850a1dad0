import json
import math
from dataclasses import replace
from itertools import islice
from random import Random

import pytest

from crewline import Status, parse_instance, solve
from crewline.engine import Engine
from crewline.engine.rules import Rules
from crewline.model.scaling import scale
from crewline.problem.geometry import LineGeometry, MatrixGeometry
from crewline.problem.one_crew import Problem
from crewline.support.steps import finish
from tests.benchmarks import public
from tests.solver.engine.problems import (
    SHAPES,
    campaign,
    can_meet,
    generated,
    problems,
    proven,
    rank,
    solved,
)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.slow
def test_agrees_with_the_plain_dynamic_program(shape):
    for problem in [*problems(shape, 6, range(10, 12)), *problems(shape, 2, range(12, 15))]:
        engine = proven(problem)
        assert engine.proven
        assert engine.order is None or rank(problem, engine.order)[0] == engine.value
        assert not can_meet(problem, math.inf if engine.order is None else engine.value - 1)
        assert proven(problem, rules=Rules(heuristics=False)).value == engine.value


@pytest.mark.parametrize(
    ("scheme", "deadlines", "optimum"),
    [
        ("line", "planted", -7),
        ("inside", "planted", -362),
        ("ring", "planted", -197),
        ("oneway", "weekly", 342),
        ("plane", "spread", -166),
    ],
)
def test_agrees_with_didppy_at_30_sites(scheme, deadlines, optimum):
    engine = proven(generated(scheme, 30, deadlines))
    assert (engine.value, engine.proven) == (optimum, True)


@pytest.mark.skipif(not public.FOLDER.is_dir(), reason="the published instances are not here")
@pytest.mark.slow
def test_published_optima():
    small = (case for case in public.time_windows() if len(case.plan["sites"]) <= 20)
    for name, plan, optimum in [*small, *public.tours()]:
        result = solve(parse_instance(json.dumps(plan)), time_limit=None)
        assert (result.status, result.max_lateness) == (Status.OPTIMAL, optimum), name


@pytest.mark.skipif(not public.FOLDER.is_dir(), reason="the published instances are not here")
@pytest.mark.slow
def test_wide_time_windows():
    _, plan, optimum = next(case for case in public.wide_time_windows() if "n80w160" in case.name)
    engine = proven(scale(parse_instance(json.dumps(plan))).problem)
    assert (engine.value, engine.proven) == (optimum, True)


def test_a_campaign_with_many_release_dates_is_proven():
    engine = proven(campaign("released", 60, "tight", 1))
    assert (engine.value, engine.proven) == (402, True)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_target_is_decided(shape):
    for problem in problems(shape, 20, range(1, 9)):
        optimum = proven(problem).value
        if optimum is None:
            assert solved(problem, target=0).order is None
            continue
        for target in optimum, optimum + 5:
            assert solved(problem, target=target).value <= target
        for target in optimum - 1, optimum - 5:
            assert target < solved(problem, target=target).lower_bound <= optimum


def test_a_generous_target_needs_no_proof():
    engine = solved(generated("ring", 200, "spread"), target=5000)
    assert engine.value <= 5000
    assert not engine.proven


def test_a_hint_is_used_only_if_it_is_allowed():
    problem = generated("line", 40, "spread")
    best = solved(problem)
    assert solved(problem, target=best.value, hint=best.order).order == best.order
    first, second = best.order[:2]
    after = [frozenset({second} if node == first else ()) for node in range(42)]
    problem = replace(problem, after=tuple(after))
    for hint in best.order, best.order[1:], (1,) * 40, (0, 99):
        assert rank(problem, solved(problem, hint=hint).order)


@pytest.mark.parametrize("scheme", ["line", "plane"])
def test_huge_ticks_are_exact(scheme):
    problem, big = generated(scheme, 16, "weekly"), 10**320 + 1
    if scheme == "line":
        geometry = LineGeometry(tuple(big * at for at in problem.geometry.positions))
    else:
        rows = problem.geometry.times
        geometry = MatrixGeometry(tuple(tuple(big * time for time in row) for row in rows))
    huge = replace(
        problem,
        geometry=geometry,
        work=tuple(big * work for work in problem.work),
        deadline=(None, *(big * deadline + 1 for deadline in problem.deadline[1:-1]), None),
    )
    assert solved(huge).value == big * proven(problem).value - 1


def test_the_same_steps_give_the_same_answers():
    problem = generated("ring", 150, "weekly")

    def story():
        engine = Engine(problem)
        return [(engine.order, engine.lower_bound) for _ in islice(engine.steps(), 60)]

    assert story() == story()


@pytest.mark.parametrize(("scheme", "size"), [("ring", 2000), ("plane", 300)])
@pytest.mark.slow
def test_a_large_plan_soon_has_a_sensible_order(scheme, size):
    problem = generated(scheme, size, "spread")
    engine = Engine(problem)
    for _ in islice(engine.steps(), 150):
        assert engine.order is None or engine.lower_bound <= engine.value
    by_deadline = sorted(problem.sites, key=problem.deadline.__getitem__)
    assert rank(problem, engine.order)[2] < rank(problem, by_deadline)[2] / 3


def test_out_of_memory_it_goes_on_improving():
    engine = Engine(generated("plane", 80, "bunched"), memory_mb=0)
    values = [engine.value for _ in islice(engine.steps(), 400)]
    assert len(values) == 400
    assert values[-1] < values[50]
    assert not engine.proven


def test_a_fixed_next_stop_keeps_a_corridor_quick():
    problem = generated("inside", 60, "weekly")
    after = [frozenset({7} if node in problem.sites and node != 7 else ()) for node in range(62)]
    engine = Engine(replace(problem, after=tuple(after)))
    assert sum(1 for _ in islice(engine.steps(), 500)) < 500
    assert engine.proven
    assert engine.order[0] == 7


@pytest.mark.slow
def test_the_only_path_through_a_large_matrix_is_found():
    path = [0, *Random(1).sample(range(1, 81), 80)]
    place = [path.index(node) for node in [*range(81), 0]]
    times = tuple(tuple(abs(a - b) if abs(a - b) < 2 else None for b in place) for a in place)
    nothing = (0,) * 82
    problem = Problem(
        MatrixGeometry(times), nothing, (None, *[0] * 80, None), nothing, (frozenset(),) * 82
    )
    engine = Engine(problem)
    finish(engine.steps())
    assert (engine.order, engine.value, engine.proven) == (tuple(path[1:]), 80, True)
