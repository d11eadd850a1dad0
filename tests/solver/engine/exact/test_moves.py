import math
from itertools import permutations, product
from random import Random

import pytest

from crewline.engine import tuning
from crewline.engine.exact import matrix_moves
from crewline.engine.exact.moves import all_moves
from crewline.engine.problem_data import prepare
from crewline.engine.rules import Rules
from tests.solver.engine.problems import (
    CORRIDORS,
    can_meet,
    problems,
    solved,
)
from tests.solver.engine.states import random_states, run, space_of


@pytest.mark.parametrize("shape", CORRIDORS)
def test_every_move_left_out_has_a_site_on_its_way(shape):
    rng = Random(shape)
    for problem in problems(shape, 60, range(2, 30), earliest=0):
        space = space_of(problem)
        leg = space.data.leg
        for left, site, time, moves, _ in random_states(space, rng):
            every = all_moves(space.data, left, site, time)
            assert set(moves) <= set(every)
            for end, skipped in set(every) - set(moves):
                assert any(end + leg(skipped, kept) <= its_end for its_end, kept in moves), problem


@pytest.mark.parametrize("shape", ["points", "any", "gaps"])
def test_savings_and_quickest_ways(shape):
    for problem in problems(shape, 25, range(2, 8)):
        data = run(prepare(problem))
        savings, quickest = run(matrix_moves.study(data))
        rows, work, nodes = data.rows, problem.work, range(problem.home + 1)
        for a, via, b in permutations(range(problem.home), 3):
            if via and b:
                assert savings[via] <= rows[a][via] + work[via] + rows[via][b] - rows[a][b]
        plain = [list(row) for row in rows]
        for via, a, b in product(problem.sites, nodes, nodes):
            plain[a][b] = min(plain[a][b], plain[a][via] + work[via] + plain[via][b])
        assert [list(row[1:]) for row in quickest[:-1]] == [row[1:] for row in plain[:-1]]


@pytest.mark.parametrize("shape", ["points", "any", "metric", "gaps"])
def test_large_matrices_are_solved_without_measuring_savings(shape, monkeypatch):
    monkeypatch.setattr(tuning, "SAVINGS_SITES", 0)
    for problem in problems(shape, 30, range(4, 8)):
        value = solved(problem, rules=Rules(heuristics=False)).value
        assert not can_meet(problem, math.inf if value is None else value - 1), problem
