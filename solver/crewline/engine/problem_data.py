"""A problem with its gaps filled in, so that inner loops meet no special cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush
from operator import sub

from crewline.engine.budget import Work
from crewline.problem.geometry import LineGeometry, MatrixGeometry, RadialGeometry, RingGeometry
from crewline.problem.one_crew import Problem
from crewline.problem.timing import finish_times

Order = tuple[int, ...]
Leg = Callable[[int, int], int]
Rows = Sequence[Sequence[int]]
Corridor = LineGeometry | RingGeometry
Move = tuple[int, int]
"""The latest finish of a site that may come last among those left, and that site."""


@dataclass(frozen=True)
class ProblemData:
    """A problem prepared for search. Every order ends at home. A set of sites is a bit mask."""

    problem: Problem
    leg: Leg
    """Travel time. Home is no distance away without a `return_by`, and "no way" takes `no_way`."""
    rows: Rows
    """The same as a table, for a matrix. Empty otherwise."""
    due: Sequence[int]
    """Deadlines, with `horizon` for none."""
    urgency: Sequence[int]
    """Deadlines brought forward to leave time for the work that must follow."""
    by_urgency: Order
    """The sites, most urgent first, in an order that obeys `after`."""
    before: Sequence[int]
    """For each site, those that it waits for."""
    later: Sequence[int]
    """For each site, those that wait for it."""
    horizon: int
    """So late a deadline that it never gives the worst lateness."""
    infeasible: int
    """Above the worst lateness of any allowed order, and reached by any that takes `no_way`."""

    @property
    def no_way(self) -> int:
        return self.horizon + self.infeasible

    @property
    def everything(self) -> int:
        return (1 << self.problem.home) - 2

    @property
    def metric(self) -> bool:
        """Leaving out a site is known never to lengthen the travel."""
        geometry = self.problem.geometry
        return not isinstance(geometry, MatrixGeometry) or geometry.metric

    def timed(self) -> int:
        """The sites at which the crew might have to wait."""
        earliest, metric = self.problem.earliest, self.metric
        return sum(
            1 << site
            for site in self.problem.sites
            if earliest[site] and (not metric or earliest[site] > self.leg(0, site))
        )

    def finish_times(self, nodes: Iterable[int], at: int = 0, now: int = 0) -> list[int]:
        return finish_times(self.problem, nodes, self.leg, at, now)

    def lateness(self, order: Sequence[int]) -> list[int]:
        """At each site in turn, and then at home."""
        nodes = (*order, self.problem.home)
        return list(map(sub, self.finish_times(nodes), map(self.due.__getitem__, nodes)))

    def score(self, order: Sequence[int]) -> int:
        """The worst lateness of an order of all sites; `infeasible` or more if not allowed."""
        done, before = 0, self.before
        for site in order if any(before) else ():
            if before[site] & ~done:
                return self.infeasible
            done |= 1 << site
        return max(self.lateness(order))


def prepare(problem: Problem) -> Work[ProblemData]:
    longest = yield from _longest_campaign(problem)
    deadlines = [deadline for deadline in problem.deadline if deadline is not None]
    horizon, infeasible = max(deadlines) + longest + 1, longest - min(deadlines) + 1
    due = [horizon if deadline is None else deadline for deadline in problem.deadline]
    rows = yield from _rows(problem, horizon + infeasible)
    before, later = [0] * len(due), [0] * len(due)
    followers: list[list[int]] = [[] for _ in due]
    for site in problem.sites:
        if problem.after[site]:
            for other in problem.after[site]:
                before[site] |= 1 << other
                later[other] |= 1 << site
                followers[other].append(site)
            yield len(problem.after[site])
    urgency, by_urgency = yield from _urgency(problem, due, followers)
    leg = _leg(problem, rows)
    return ProblemData(
        problem, leg, rows, due, urgency, by_urgency, before, later, horizon, infeasible
    )


def members(mask: int) -> list[int]:
    """The sites in a set, in rising order."""
    sites = []
    while mask:
        site = mask.bit_length() - 1
        sites.append(site)
        mask ^= 1 << site
    sites.reverse()
    return sites


def places(geometry: Corridor, origin: int = 0) -> list[int]:
    """Positions measured from a node; on a ring, from 0 up to its length."""
    start = geometry.positions[origin]
    if isinstance(geometry, LineGeometry):
        return [position - start for position in geometry.positions]
    return [(position - start) % geometry.length for position in geometry.positions]


def _longest_campaign(problem: Problem) -> Work[int]:
    """A time by which every allowed order is over."""
    geometry, longest_leg = problem.geometry, 0
    if isinstance(geometry, LineGeometry):
        longest_leg = max(geometry.positions) - min(geometry.positions)
    elif isinstance(geometry, RingGeometry):
        longest_leg = geometry.length
    elif isinstance(geometry, RadialGeometry):
        longest_leg = max(geometry.out) + max(geometry.back)
    else:
        for row in geometry.times:
            longest_leg = max(longest_leg, max(filter(None, row), default=0))
            yield len(row) // 16
    return max(problem.earliest) + sum(problem.work) + problem.home * longest_leg


def _rows(problem: Problem, no_way: int) -> Work[Rows]:
    rows = []
    if isinstance(problem.geometry, MatrixGeometry):
        for times in problem.geometry.times:
            row = [no_way if time is None else time for time in times]
            if problem.return_by is None:
                row[-1] = 0
            rows.append(row)
            yield len(row) // 16
    return rows


def _leg(problem: Problem, rows: Rows) -> Leg:
    geometry = problem.geometry
    if isinstance(geometry, MatrixGeometry):
        return lambda origin, target: rows[origin][target]
    free = problem.home if problem.return_by is None else -1
    if isinstance(geometry, LineGeometry):
        at = geometry.positions
        return lambda origin, target: 0 if target == free else abs(at[origin] - at[target])
    if isinstance(geometry, RadialGeometry):
        out, back = geometry.out, geometry.back
        return lambda origin, target: 0 if target == free else back[origin] + out[target]
    at, lap = geometry.positions, geometry.length
    half = lap if geometry.one_way else lap // 2

    def round_the_ring(origin: int, target: int) -> int:
        ahead = 0 if target == free else (at[target] - at[origin]) % lap
        return ahead if ahead <= half else lap - ahead

    return round_the_ring


def _urgency(
    problem: Problem, due: list[int], followers: list[list[int]]
) -> Work[tuple[list[int], Order]]:
    """Work from the end, always taking the least urgent site for which nothing still waits.

    On a corridor, equally urgent sites come in order of position.
    """
    urgency = [min(deadline, due[-1]) for deadline in due]
    waiting = [len(sites) for sites in followers]
    geometry = problem.geometry
    along = geometry.positions if isinstance(geometry, LineGeometry | RingGeometry) else due
    ready = [(-urgency[site], -along[site], -site) for site in problem.sites if not waiting[site]]
    heapify(ready)
    order = []
    while ready:
        site = -heappop(ready)[2]
        order.append(site)
        for other in problem.after[site]:
            urgency[other] = min(urgency[other], urgency[site] - problem.work[site])
            waiting[other] -= 1
            if not waiting[other]:
                heappush(ready, (-urgency[other], -along[other], -other))
        yield 2 + len(problem.after[site]) // 2
    return urgency, tuple(reversed(order))
