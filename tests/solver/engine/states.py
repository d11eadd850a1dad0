"""State spaces of random problems, for testing the parts of the engine one by one."""

from crewline.engine.budget import paced
from crewline.engine.exact.moves import all_moves
from crewline.engine.exact.state_space import corridor_space, matrix_space
from crewline.engine.problem_data import Corridor, places, prepare
from crewline.engine.rules import Rules
from crewline.support.steps import finish


def run(work):
    return finish(paced(work))


def space_of(problem):
    """On a corridor the sites are numbered afresh, in order of position."""
    if not isinstance(problem.geometry, Corridor):
        return run(matrix_space(run(prepare(problem)), Rules()))
    problem = problem.keep(sorted(problem.sites, key=places(problem.geometry).__getitem__))
    return run(corridor_space(run(prepare(problem)), Rules()))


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
