"""Each bound against exhaustive search, also on states that a search might never reach."""

from itertools import permutations
from random import Random

import pytest

from crewline.engine.bounds.one_machine import quick_bound
from crewline.engine.bounds.relaxations import urgent_sites_first
from crewline.engine.bounds.tree_walk import round_trip
from crewline.engine.exact.presolve import pressing_sites
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.portfolio import solve
from crewline.engine.problem_data import members, prepare
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules
from tests.solver.engine.problems import CORRIDORS, MATRICES, SHAPES, can_meet, exhaustive, problems
from tests.solver.engine.states import random_states, run, space_of


@pytest.mark.parametrize("shape", [*CORRIDORS, *MATRICES])
def test_no_order_finishes_sooner_than_the_bound(shape):
    rng = Random(shape)
    for problem in problems(shape, 25, range(4, 13), after=0):
        space = space_of(problem)
        for left, _, _, moves, times in random_states(space, rng):
            if left.bit_count() <= 5:
                for (_, last), bound in zip(moves, times, strict=True):
                    orders = permutations(members(left ^ 1 << last))
                    soonest = min(space.data.finish_times((*o, last))[-1] for o in orders)
                    assert bound <= soonest, problem


def test_trees_are_recognised():
    assert all(run(round_trip(run(prepare(p)))) for p in problems("tree", 30, range(1, 30)))
    assert not any(run(round_trip(run(prepare(p)))) for p in problems("any", 10, range(12, 20)))


@pytest.mark.parametrize("shape", SHAPES)
def test_no_order_beats_the_quick_bound(shape):
    for problem in problems(shape, 30, range(1, 6)):
        optimum = exhaustive(problem)
        assert optimum is None or quick_bound(run(prepare(problem))) <= optimum, problem


@pytest.mark.parametrize("shape", [*CORRIDORS, *MATRICES])
def test_no_order_beats_the_most_urgent_sites_alone(shape):
    def solver(inner):
        return solve(inner, Resources(Rules(relaxations=False), 1 << 20))

    raised = 0
    for problem in problems(shape, 8, range(7, 8)):
        space = space_of(problem)
        incumbent, pressing = OrderIncumbent(space.data), run(pressing_sites(space.data))
        run(urgent_sites_first(incumbent, pressing, space.quickest, solver, lambda *_: ()))
        assert not can_meet(problem, incumbent.lower_bound - 1), problem
        raised += incumbent.lower_bound > -space.data.horizon
    assert raised
