import math
from random import Random

import pytest

from crewline.engine.exact.time_windows import TimeWindows
from crewline.engine.heuristics.feasible_path import any_order
from crewline.engine.heuristics.restricted_search import restricted_search
from crewline.engine.heuristics.tour import Tour
from crewline.engine.heuristics.turn_annealing import anneal_turns
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import prepare
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules
from tests.solver.engine.problems import (
    CORRIDORS,
    can_meet,
    exhaustive,
    problems,
    rank,
)
from tests.solver.engine.states import run, space_of


def test_any_order_finds_one_or_proves_that_there_is_none():
    outcomes = set()
    for problem in problems("gaps", 200, range(1, 9)):
        incumbent = OrderIncumbent(run(prepare(problem)))
        run(any_order(incumbent))
        assert incumbent.impossible() != can_meet(problem, math.inf), problem
        assert incumbent.impossible() or rank(problem, incumbent.solution)
        outcomes.add(incumbent.impossible())
    assert outcomes == {True, False}


@pytest.mark.parametrize("shape", CORRIDORS)
def test_annealing_the_turns_gives_allowed_orders(shape):
    for problem in problems(shape, 20, range(4, 25)):
        data = space_of(problem).data
        incumbent = OrderIncumbent(data)
        for _ in zip(range(100), anneal_turns(incumbent), strict=False):
            pass
        assert rank(data.problem, incumbent.solution)[0] == incumbent.value


@pytest.mark.parametrize("shape", CORRIDORS)
def test_the_beams_end_and_mostly_find_the_optimum_but_claim_no_bound(shape):
    found = 0
    for problem in problems(shape, 20, range(3, 7), earliest=1):
        space = space_of(problem)
        incumbent, windows = OrderIncumbent(space.data), TimeWindows(space.data, space.quickest)
        least = incumbent.lower_bound
        run(restricted_search(space, windows, incumbent, Resources(Rules(), 1 << 24)))
        assert incumbent.lower_bound == least
        found += incumbent.value == exhaustive(problem)
    assert found >= 18


@pytest.mark.parametrize("shape", ["line", "ring", "points"])
def test_a_tour_accepts_just_the_changes_that_cost_no_more(shape):
    rng = Random(shape)
    for problem in problems(shape, 20, range(5, 9), after=0):
        data, allowed = run(prepare(problem)), rng.randint(-5, 20)
        tour = Tour(data, problem.sites, allowed)
        for _ in range(20):
            low, middle, high = sorted(rng.sample(range(1, problem.home + 1), 3))
            nodes, cost = list(tour.nodes), tour.cost
            nodes[low:high] = nodes[middle:high] + nodes[low:middle]
            changed = Tour(data, nodes[1:-1], allowed)
            tour.shuffle((low, middle, high, False, False), 0, patient=True)
            assert (tour.nodes == nodes) == (changed.cost <= cost)
            assert tour.cost == min(cost, changed.cost)
            worst = data.score(tour.nodes[1:-1])
            assert worst <= allowed + tour.warp
            assert (worst <= allowed) == (tour.warp == 0)
