"""Good orders on any geometry, by annealing.

Most changes move or reverse a run of sites. A few take out several neighbours and put them back
one by one (ruin and recreate, after Christiaens and Vanden Berghe, 2020).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from heapq import nsmallest
from itertools import count

from crewline.engine.budget import Rng, Work
from crewline.engine.heuristics.tour import WEIGHT, Shuffle, Tour
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import ProblemData

NEIGHBOURS = 12
SHUFFLES_PER_REBUILD = 40

Near = Callable[[int], list[int]]


def build_by_insertion(incumbent: OrderIncumbent) -> Work[list[int]]:
    """Put in the sites one by one, most urgent first."""
    tour = Tour(incumbent.data, ())
    for site in incumbent.data.by_urgency:
        tour.insert(site, tour.worst)
        yield len(tour.nodes)
    incumbent.offer(tour.nodes[1:-1])
    return tour.nodes[1:-1]


def anneal_order(incumbent: OrderIncumbent, order: Sequence[int]) -> Work[None]:
    """Ever longer rounds, each from the best order so far or, while there is none, from `order`."""
    data, rng = incumbent.data, Rng()
    size, near = data.problem.size, cache(partial(_nearest, data))
    for start in count():
        tour = Tour(data, incumbent.solution or order)
        legs = sorted(leg for leg in tour.legs if leg < data.no_way) or [0]
        usual_leg = legs[len(legs) // 2] + sum(data.problem.work) // size // 8
        start_temperature = WEIGHT * usual_leg >> rng.below(3)
        steps = 25 << min(start, 6)
        for step in range(steps, 0, -1):
            temperature, effort = start_temperature * step // steps, 0
            for turn in range(SHUFFLES_PER_REBUILD):
                if change := _pick(tour, near, rng):
                    effort += tour.shuffle(change, rng.below(temperature), patient=turn % 2 == 0)
                    if tour.worst < incumbent.value:
                        incumbent.offer(tour.nodes[1:-1])
                        effort += size // 4
                if turn % 8 == 0:
                    yield effort + 8 * (3 + size // 50)
                    effort = 0
            trial = yield from _rebuild(data, tour, near, rng)
            if trial.cost <= tour.cost + rng.below(temperature) and trial.obeys_after(trial.nodes):
                tour = trial
                if tour.worst < incumbent.value:
                    incumbent.offer(tour.nodes[1:-1])
        order = tour.nodes[1:-1]


def _nearest(data: ProblemData, site: int) -> list[int]:
    others = (other for other in data.problem.sites if other != site)
    return nsmallest(NEIGHBOURS, others, key=partial(data.leg, site))


def _pick(tour: Tour, near: Near, rng: Rng) -> Shuffle | None:
    """A change that puts a site beside one of its neighbours, or a little way along."""
    nodes = tour.nodes
    here, kind = 1 + rng.below(len(nodes) - 2), rng.below(16)
    there = nodes.index(rng.pick(near(nodes[here]))) if kind % 4 else here + rng.nudge(32)
    if kind < 4:
        side = rng.below(2)
        low, high = min(here, there) + side, max(here, there) + side
        change = low, low, high, False, True
    else:
        length = 1 if kind < 10 else 1 + rng.below(3 if kind < 14 else 30)
        ahead, behind = rng.below(2), rng.below(2)
        begin = here if ahead else here - length + 1
        gap, turned = there + behind, ahead != behind
        if gap > begin + length:
            change = begin, begin + length, gap, turned, False
        elif gap < begin:
            change = gap, begin, begin + length, False, turned
        else:
            return None
    return change if change[0] >= 1 and change[0] + 1 < change[2] < len(nodes) else None


def _rebuild(data: ProblemData, tour: Tour, near: Near, rng: Rng) -> Work[Tour]:
    """Take out some neighbours, or the runs round them, and put them back."""
    order = tour.nodes[1:-1]
    centre, wanted, in_runs = rng.pick(order), 2 + rng.below(NEIGHBOURS), rng.below(2)
    taken: dict[int, int] = {}
    for site in centre, *near(centre):
        if len(taken) < wanted and site not in taken:
            length = 1 + in_runs * rng.below(wanted)
            begin = max(0, order.index(site) - rng.below(length))
            taken |= {other: rng.below(1 << 16) for other in order[begin : begin + length]}
    trial = Tour(data, [site for site in order if site not in taken])
    harmless = tour.worst if rng.below(2) else trial.worst
    for site in sorted(taken, key=data.urgency.__getitem__ if rng.below(2) else taken.__getitem__):
        trial.insert(site, harmless)
        yield 4 + len(order) * 3 // 4
    return trial
