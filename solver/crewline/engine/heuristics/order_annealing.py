"""Good orders on any geometry, by annealing.

Most changes move or reverse a run of sites. A few take out several neighbours and put them back
one by one (ruin and recreate, after Christiaens and Vanden Berghe, 2020).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from heapq import nsmallest
from itertools import count

from crewline.engine import tuning
from crewline.engine.budget import Rng, Work
from crewline.engine.heuristics.tour import Shuffle, Tour
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import ProblemData

Near = Callable[[int], list[int]]


def anneal_order(incumbent: OrderIncumbent) -> Work[None]:
    """Ever longer rounds, each from the best order so far. A matrix gets a first by insertion."""
    data, order = incumbent.data, list(incumbent.data.by_urgency)
    if data.rows:
        tour = Tour(data, (), incumbent.aim())
        for site in order:
            tour.insert(site, tour.warp)
            yield len(tour.nodes)
        incumbent.offer(order := tour.nodes[1:-1])
    annealing = Annealing(data, tuning.WARP_WEIGHT)

    def report(tour: Tour) -> None:
        if tour.allowed + tour.warp < incumbent.value:
            incumbent.offer(tour.nodes[1:-1])

    for doublings in count():
        steps = tuning.FIRST_ROUND << min(doublings, tuning.ROUND_DOUBLINGS)
        order = yield from annealing.run(
            incumbent.solution or order, incumbent.aim(), steps, report
        )
        incumbent.offer(order)


class Annealing:
    """Lowers a tour's cost. It starts at a temperature of up to `heat` usual legs of travel."""

    def __init__(self, data: ProblemData, heat: int) -> None:
        self._heat = heat
        self._data, self._rng, self._near = data, Rng(), cache(partial(_nearest, data))

    def run(
        self, order: Sequence[int], allowed: int, steps: int, report: Callable[[Tour], None]
    ) -> Work[list[int]]:
        """Cool down in so many steps. Reports the tour after each change, and returns the last."""
        data, rng, near, size = self._data, self._rng, self._near, self._data.problem.size
        tour = Tour(data, order, allowed)
        legs = sorted(leg for leg in tour.legs if leg < data.no_way) or [0]
        usual_leg = legs[len(legs) // 2] + sum(data.problem.work) // size // 8
        hottest = self._heat * usual_leg >> rng.below(3)
        for step in range(steps, 0, -1):
            temperature, effort = hottest * step // steps, 0
            for turn in range(tuning.SHUFFLES_PER_REBUILD):
                if change := _pick(tour, near, rng):
                    effort += tour.shuffle(change, rng.below(temperature), patient=turn % 2 == 0)
                    report(tour)
            yield effort + tuning.SHUFFLES_PER_REBUILD * (3 + size // 50)
            trial = yield from _rebuild(data, tour, near, rng)
            if trial.cost <= tour.cost + rng.below(temperature) and trial.obeys_after(trial.nodes):
                report(tour := trial)
        return tour.nodes[1:-1]


def _nearest(data: ProblemData, site: int) -> list[int]:
    others = (other for other in data.problem.sites if other != site)
    return nsmallest(tuning.NEIGHBOURS, others, key=partial(data.leg, site))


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
    centre, wanted, in_runs = rng.pick(order), 2 + rng.below(tuning.NEIGHBOURS), rng.below(2)
    taken: dict[int, int] = {}
    for site in centre, *near(centre):
        if len(taken) < wanted and site not in taken:
            length = 1 + in_runs * rng.below(wanted)
            begin = max(0, order.index(site) - rng.below(length))
            taken |= {other: rng.below(1 << 16) for other in order[begin : begin + length]}
    trial = Tour(data, [site for site in order if site not in taken], tour.allowed)
    harmless = tour.warp if rng.below(2) else trial.warp
    for site in sorted(taken, key=data.urgency.__getitem__ if rng.below(2) else taken.__getitem__):
        trial.insert(site, harmless)
        yield 4 + len(order) * 3 // 4
    return trial
