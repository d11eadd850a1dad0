import math
from dataclasses import replace
from itertools import combinations, permutations
from random import Random

import pytest

from crewline.engine import tuning
from crewline.engine.exact.no_wait_test import NoWaitTest
from crewline.engine.exact.time_windows import TimeWindows
from crewline.engine.exact.window_search import WindowSearch
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules
from tests.solver.engine.problems import (
    CORRIDORS,
    MATRICES,
    can_meet,
    exhaustive,
    problems,
    rank,
)
from tests.solver.engine.states import run, space_of


def with_windows(shape, count, sizes):
    """Deadlines follow soon after `earliest`, so that the windows imply much of the order."""
    rng = Random(shape)
    for problem in problems(shape, count, sizes, earliest=1):
        width = rng.choice([1, 2, 8]) * (1 + max(problem.earliest)) // 4
        deadlines = [
            opens + rng.randint(0, width) if opens else deadline
            for opens, deadline in zip(problem.earliest, problem.deadline, strict=True)
        ]
        yield replace(problem, deadline=tuple(deadlines))


def search(space, incumbent, room):
    windows = TimeWindows(space.data, space.quickest)
    run(WindowSearch(space, windows, incumbent, Resources(Rules(), room)).run())


@pytest.mark.parametrize("shape", [*CORRIDORS, *MATRICES])
def test_every_order_obeys_what_its_lateness_implies(shape):
    implied = 0
    for problem in with_windows(shape, 10, range(3, 6)):
        space = space_of(problem)
        windows, problem = TimeWindows(space.data, space.quickest), space.data.problem
        for order in permutations(problem.sites):
            if ranked := rank(problem, order):
                followers = run(windows.implied_order(ranked[0] + 1)).later
                assert not any(followers[b] >> a & 1 for a, b in combinations(order, 2)), problem
                implied += followers != space.data.later
    assert implied


@pytest.mark.parametrize("shape", CORRIDORS)
def test_the_no_wait_test_decides_its_own_problem_whatever_it_has_learnt(shape):
    for problem in problems(shape, 25, range(3, 7), earliest=0):
        space, optimum, test = space_of(problem), exhaustive(problem), None
        for cutoff in optimum + 9, optimum + 1, optimum:
            test = NoWaitTest(space, problem.earliest, cutoff, test)
            test_failed = run(test.shortfall(space.root)) is None
            assert test_failed == (cutoff <= optimum), problem


@pytest.mark.parametrize("shape", [*CORRIDORS, *MATRICES])
@pytest.mark.parametrize("patience", [1, tuning.PROBE_EFFORT_PER_SITE])
def test_the_window_search_alone_proves_the_optimum(shape, patience, monkeypatch):
    monkeypatch.setattr(tuning, "PROBE_EFFORT_PER_SITE", patience)
    monkeypatch.setattr(tuning, "DOMINANCE_BATCH", 2)
    for problem in with_windows(shape, 15, range(2, 10)):
        space = space_of(problem)
        incumbent = OrderIncumbent(space.data)
        search(space, incumbent, 1 << 26)
        assert incumbent.proven()
        best = math.inf if incumbent.solution is None else incumbent.value
        assert not can_meet(problem, best - 1), problem


def test_out_of_room_it_ends_and_claims_nothing_false():
    for problem in with_windows("line", 10, range(6, 9)):
        space = space_of(problem)
        incumbent = OrderIncumbent(space.data)
        search(space, incumbent, 0)
        assert not can_meet(problem, incumbent.lower_bound - 1), problem
