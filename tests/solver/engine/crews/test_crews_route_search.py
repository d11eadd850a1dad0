"""One crew's route on crowded little lines, where the dominance rules have most to do."""

from math import inf
from random import Random

from crewline.engine.crews.bounds.shortcuts import grant_shortcuts
from crewline.engine.crews.bounds.time_windows import time_windows
from crewline.engine.crews.bounds.workload import Levels, workload
from crewline.engine.crews.exact.route_search import Failures, RouteSearch
from crewline.engine.crews.problem_data import prepare
from crewline.engine.crews.rules import Rules
from crewline.problem.crews import CrewData, CrewsProblem
from crewline.problem.geometry import LineGeometry
from crewline.support.steps import finish

SIZE = 5
SITES = range(1, SIZE + 1)


def crowded_line(rng):
    def windows():
        opens = rng.randint(0, 8)
        return ((opens, opens + rng.randint(4, 6)), (20, 60)) if rng.random() < 0.2 else ()

    line = LineGeometry(tuple(rng.randint(0, 6) for _ in range(SIZE + 1)))
    work, dates = (0, *(rng.randint(0, 4) for _ in SITES)), rng.sample(range(20), 3)
    back = rng.choice((None, None, 22))
    return CrewsProblem(
        crews=(CrewData(line, 0, 0, 0, back, work, ((), *[(False,)] * SIZE)),),
        ends=tuple((node, node) for node in range(SIZE + 1)),
        deadline=(None, *(rng.choice(dates) for _ in SITES)),
        earliest=(None, *(rng.randint(0, 15) if rng.random() < 0.15 else None for _ in SITES)),
        windows=((), *(windows() for _ in SITES)),
        after=(frozenset(),) * (SIZE + 1),
    )


def least_lateness(problem, left=frozenset(SITES), at=0, now=0):
    (crew,) = problem.crews
    if not left:
        return -inf if crew.return_by is None else now + crew.geometry.leg(at, 0) - crew.return_by
    best = inf
    for site in left:
        start = max(now + crew.geometry.leg(at, site), problem.earliest[site] or 0)
        ends = (
            (max(start, a) + crew.work[site], b) for a, b in problem.windows[site] or [(0, inf)]
        )
        end = min((end for end, closes in ends if end <= closes), default=inf)
        if (late := end - problem.deadline[site]) < best:
            best = min(best, max(late, least_lateness(problem, left - {site}, site, end)))
    return best


def has_route(data, lateness):
    windows = finish(time_windows(data, data.earliest, lateness, precedence=True))
    bound = workload(data, finish(grant_shortcuts(data)), 0, Levels(SITES, windows.due), windows)
    search = RouteSearch(data.site_of, bound, windows, Failures(1000), Rules())
    return finish(search.find(sum(1 << site for site in SITES))) is not None


def test_there_is_a_route_at_the_optimum_and_none_below():
    rng = Random(1)
    for _ in range(1200):
        problem = crowded_line(rng)
        if (best := least_lateness(problem)) < inf:
            data = finish(prepare(problem))
            assert has_route(data, best), problem
            assert not has_route(data, best - 1), problem
