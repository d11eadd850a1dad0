"""Each bound and table against its definition, on states that a search might never reach."""

import math
from dataclasses import replace
from itertools import combinations, permutations, product
from random import Random

import pytest

from crewline.engine.bounds.relaxations import without_waiting
from crewline.engine.bounds.tree_walk import round_trip
from crewline.engine.budget import limited, paced
from crewline.engine.exact import matrix_moves
from crewline.engine.exact.carlier import solve_radial
from crewline.engine.exact.corridor_moves import places
from crewline.engine.exact.dominance import SubsetDominance
from crewline.engine.exact.state_space import all_moves, corridor_space, matrix_space
from crewline.engine.heuristics.feasible_path import any_order
from crewline.engine.heuristics.turn_annealing import anneal_turns
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.portfolio import solve
from crewline.engine.problem_data import members, prepare
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules
from crewline.support.steps import finish
from tests.solver.engine.problems import (
    CORRIDORS,
    MATRICES,
    can_meet,
    exhaustive,
    problems,
    rank,
    solved,
)


def run(work):
    return finish(paced(work))


def space_of(problem, shape):
    if shape in MATRICES:
        data = run(prepare(problem))
        return run(matrix_space(data, *run(matrix_moves.study(data)), Rules()))
    problem = problem.keep(sorted(problem.sites, key=places(problem.geometry).__getitem__))
    return run(corridor_space(run(prepare(problem)), problem.geometry, Rules()))


def random_states(space, rng):
    """The states along one random order, from its end, and what the space says of each."""
    data = space.data
    left, site, time = data.everything, data.problem.home, data.due[-1]
    saved, memo = sum(space.savings), space.travel_bound.memo
    while left:
        moves, times, memo = space.expand(left, site, time, saved, memo)
        yield left, site, time, moves, times
        end, site = rng.choice(all_moves(data, left, site, time))
        left, time = left ^ 1 << site, end - data.problem.work[site]
        saved -= space.savings[site]


@pytest.mark.parametrize("shape", [*CORRIDORS, *MATRICES])
def test_no_order_finishes_sooner_than_the_bound(shape):
    rng = Random(shape)
    for problem in problems(shape, 25, range(4, 13), after=0):
        space = space_of(problem, shape)
        for left, _, _, moves, times in random_states(space, rng):
            if left.bit_count() <= 5:
                for (_, last), bound in zip(moves, times, strict=True):
                    orders = permutations(members(left ^ 1 << last))
                    soonest = min(space.data.finish_times((*o, last))[-1] for o in orders)
                    assert bound <= soonest, problem


@pytest.mark.parametrize("shape", CORRIDORS)
def test_every_move_left_out_has_a_site_on_its_way(shape):
    rng = Random(shape)
    for problem in problems(shape, 60, range(2, 30), earliest=0):
        space = space_of(problem, shape)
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
    monkeypatch.setattr(matrix_moves, "MOST_SITES_FOR_SAVINGS", 0)
    for problem in problems(shape, 30, range(4, 8)):
        value = solved(problem, rules=Rules(heuristics=False)).value
        assert not can_meet(problem, math.inf if value is None else value - 1), problem


def test_trees_are_recognised():
    assert all(run(round_trip(run(prepare(p)))) for p in problems("tree", 30, range(1, 30)))
    assert not any(run(round_trip(run(prepare(p)))) for p in problems("any", 10, range(12, 20)))


def test_the_subset_index_agrees_with_looking_at_every_state():
    rng = Random(1)
    space = space_of(next(problems("line", 1, range(12, 13))), "line")
    for shortcuts, waits in (0, 0), (0b1010, 0), (0b100, 0b110000):
        index, states = SubsetDominance(replace(space, shortcuts=shortcuts, waits=waits)), []
        for _ in range(1000):
            left = sum(1 << site for site in rng.sample(range(1, 13), rng.randint(6, 8)))
            time, saved = rng.randrange(50), 3 * left.bit_count()
            beaten = any(
                not other & ~left
                and not (other ^ left) & shortcuts
                and (when >= time if other & waits else when - theirs >= time - saved)
                for other, when, theirs in states
            )
            assert index.admit(left, 1, time, saved) != beaten
            if not beaten:
                states.append((left, time, saved))
        assert len(states) > 100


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
def test_sweeps_give_allowed_orders(shape):
    for problem in problems(shape, 20, range(4, 25)):
        data = space_of(problem, shape).data
        incumbent = OrderIncumbent(data)
        for _ in zip(range(100), anneal_turns(incumbent, data.problem.geometry), strict=False):
            pass
        assert rank(data.problem, incumbent.solution)[0] == incumbent.value


def test_radial_branching_with_earliest():
    rng, sites = Random(1), range(7)
    for problem in problems("radial", 300, range(7, 8), earliest=0):
        earliest = [rng.randint(0, sum(problem.work) + sum(problem.geometry.out)) for _ in sites]
        deadline = [opens + rng.randint(0, max(earliest)) for opens in earliest]
        problem = replace(problem, earliest=(0, *earliest, 0), deadline=(None, *deadline, None))
        incumbent = OrderIncumbent(run(prepare(problem)))
        run(solve_radial(incumbent, problem.geometry))
        assert incumbent.lower_bound == incumbent.value == rank(problem, incumbent.solution)[0]
        assert not can_meet(problem, incumbent.value - 1), problem


@pytest.mark.parametrize("shape", CORRIDORS)
def test_replacing_earliest_by_after_keeps_the_best_order(shape):
    def solver(inner):
        return solve(inner, Resources(Rules(), 1 << 20))

    for problem in problems(shape, 80, range(2, 7), earliest=1):
        incumbent, optimum = OrderIncumbent(run(prepare(problem))), exhaustive(problem)
        incumbent.cutoff = optimum + 1
        run(limited(without_waiting(incumbent, solver), 50_000))
        assert incumbent.lower_bound <= optimum, problem


def test_members():
    for sites in combinations([1, 2, 63, 64, 2000], 3):
        assert members(sum(1 << site for site in sites)) == list(sites)
