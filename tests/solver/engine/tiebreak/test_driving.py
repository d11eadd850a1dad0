from dataclasses import replace
from itertools import chain, permutations
from random import Random

import pytest

from crewline.engine import Engine
from crewline.problem.geometry import LineGeometry
from crewline.problem.one_crew import Problem
from tests.solver.engine.problems import (
    CORRIDORS,
    SHAPES,
    campaign,
    can_meet,
    problems,
    rank,
    solved,
    tie_break_rank,
    travel,
)


def roomy(shape, count, sizes, **chances):
    """Some late and some on time, some with `enough_spare`."""
    rng = Random(shape)
    for problem in problems(shape, count, sizes, **chances):
        worst = solved(problem, target=10**9).value or 0
        room = rng.choice([0, worst, worst + 10])
        deadlines = tuple(None if due is None else due + room for due in problem.deadline)
        yield replace(problem, deadline=deadlines, enough_spare=rng.choice([None, 0, 4]))


@pytest.mark.parametrize("shape", SHAPES)
def test_all_that_is_claimed_is_true_at_every_step(shape):
    bounded = 0
    for problem in roomy(shape, 30, range(1, 7)):
        orders = [order for order in permutations(problem.sites) if rank(problem, order)]
        if not orders:
            continue
        ranks = [tie_break_rank(problem, order) for order in orders]
        best, optimum = min(ranks)[0], min(rank(problem, order)[0] for order in orders)
        least_travel = min(ranked[-1] for ranked in ranks if ranked[0] == best)
        engine = Engine(problem)
        for _ in chain(engine.steps(), [None]):
            if engine.order is not None:
                assert (
                    engine.lower_bound <= optimum <= engine.value == rank(problem, engine.order)[0]
                )
                assert not engine.proven or tie_break_rank(problem, engine.order)[0] == best
            assert (engine.travel_bound or 0) <= least_travel, problem
        assert engine.proven
        bounded += engine.travel_bound == least_travel
    assert bounded > 5


@pytest.mark.parametrize("shape", CORRIDORS)
def test_on_time_and_without_waiting_the_least_travel_is_proven(shape):
    on_time = 0
    for problem in roomy(shape, 15, range(7, 11), earliest=0):
        engine = solved(problem)
        worst, end = tie_break_rank(problem, engine.order)[0], rank(problem, engine.order)[2]
        if worst <= 0:
            on_time += 1
            assert engine.travel_bound == travel(problem, engine.order), problem
            sooner = [
                end - 1 if due is None else min(due + worst, end - 1) for due in problem.deadline
            ]
            sooner[-1] = None if problem.return_by is None else sooner[-1]
            assert not can_meet(replace(problem, deadline=(None, *sooner[1:])), 0), problem
    assert on_time > 5


def test_the_proof_shows_first_and_the_driving_improves_after_it():
    problem = campaign("plain", 60, "roomy", 1)
    engine = Engine(problem)
    drives = [travel(problem, engine.order) for _ in engine.steps() if engine.proven]
    assert drives[0] > drives[-1] == engine.travel_bound == 912
    relaxed = solved(replace(problem, enough_spare=0))
    assert relaxed.proven
    assert engine.value < relaxed.value <= 0
    assert travel(problem, relaxed.order) == relaxed.travel_bound < 912


def test_with_waiting_and_enough_spare_less_travel_comes_before_an_earlier_end():
    geometry, no_work = LineGeometry((0, 1, 2, 9, 0)), (0,) * 5
    problem = Problem(
        geometry, no_work, (None, 99, 99, 99, None), (0, 20, 0, 0, 0), (frozenset(),) * 5
    )
    soonest, shortest = solved(problem).order, solved(replace(problem, enough_spare=0)).order
    assert (rank(problem, soonest)[2], travel(problem, soonest)) == (20, 17)
    assert (rank(problem, shortest)[2], travel(problem, shortest)) == (28, 9)
