from dataclasses import replace
from random import Random

import pytest

from crewline.engine import polish
from crewline.support.steps import finish
from tests.solver.engine.problems import (
    SHAPES,
    better_single_move,
    generated,
    problems,
    rank,
    solved,
    tie_break_rank,
)


@pytest.mark.parametrize("shape", SHAPES)
def test_no_single_move_improves_a_polished_order(shape):
    rng = Random(shape)
    for problem in problems(shape, 200, range(1, 10), earliest=0.25, after=0.15):
        problem = replace(problem, enough_spare=rng.choice([None, 0, 5]))
        order = rng.sample(problem.sites, problem.size)
        if rank(problem, order) is not None:
            polished = finish(polish(problem, order))
            assert tie_break_rank(problem, polished) <= tie_break_rank(problem, order)
            assert better_single_move(problem, polished) is None, problem


@pytest.mark.parametrize("shape", SHAPES)
def test_no_single_move_improves_a_finished_answer(shape):
    sizes = range(20, 30) if shape == "radial" else range(5, 11)
    for problem in problems(shape, 15, sizes):
        order = solved(problem).order
        assert order is None or better_single_move(problem, order) is None, problem


@pytest.mark.parametrize("scheme", ["line", "ring", "plane"])
def test_one_hopeless_site_does_not_excuse_making_others_late(scheme):
    problem = generated(scheme, 24, "planted")
    first = solved(problem).order[0]
    deadlines = [-10_000 if node == first else due for node, due in enumerate(problem.deadline)]
    problem = replace(problem, deadline=tuple(deadlines))
    worst, total, _ = rank(problem, solved(problem).order)
    assert total == worst


def test_sites_with_no_deadline_cause_no_needless_driving():
    problem = generated("line", 40, "spread")
    nearest = min(problem.sites, key=problem.geometry.positions.__getitem__)
    problem = replace(problem, deadline=tuple(0 if n == nearest else None for n in range(42)))
    end = rank(problem, solved(problem).order)[2]
    assert end == sum(problem.work) + max(problem.geometry.positions)
