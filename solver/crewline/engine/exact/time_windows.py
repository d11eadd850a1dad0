"""The time windows that sites have once the allowed lateness is fixed, and what they imply."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate
from operator import or_

from crewline.engine.budget import Work
from crewline.engine.problem_data import Leg, ProblemData, members


class TimeWindows:
    """Which sites open too late to be done before a given one.

    Sound: a site starts no sooner than its `earliest`, and its work and the quickest way on come
    before the start of any site that follows it (Dumas, Desrosiers, Gélinas and Solomon, 1995).
    """

    def __init__(self, data: ProblemData, quickest: Leg) -> None:
        self._data, self._quickest = data, quickest
        self._arrivals: list[list[int]] = [[]]
        """For each site, the soonest arrivals from those with an `earliest`, in rising order."""
        self._origins: list[list[int]] = [[]]
        """For each site, the sets of those sites from each place in that list on."""

    def prepare(self) -> Work[None]:
        problem, quickest = self._data.problem, self._quickest
        ready = [
            (site, problem.earliest[site] + problem.work[site])
            for site in members(self._data.timed())
        ]
        for site in problem.sites:
            ways = sorted([(time + quickest(at, site), at) for at, time in ready if at != site])
            self._arrivals.append([arrival for arrival, _ in ways])
            origins = accumulate([1 << at for _, at in reversed(ways)], or_, initial=0)
            self._origins.append(list(origins)[::-1])
            yield 2 + len(ways) // 2

    def unreachable(self, site: int, start: int) -> int:
        """The sites that cannot come before this one if it is to start by then."""
        return self._origins[site][bisect_right(self._arrivals[site], start)]

    def followers(self, allowed: int) -> list[int]:
        """For each node, the sites that come after it in every order with at most this lateness."""
        data, followers = self._data, list(self._data.later)
        for site in data.problem.sites:
            last_start = data.urgency[site] + allowed - data.problem.work[site]
            followers[site] |= self.unreachable(site, last_start)
        return followers
