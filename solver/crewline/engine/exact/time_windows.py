"""The time windows that sites have once the allowed lateness is fixed, and what they imply."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import replace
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
        earliest, work = data.problem.earliest, data.problem.work
        self._ready = [(site, earliest[site] + work[site]) for site in members(data.timed())]
        self._arrivals: dict[int, list[int]] = {}
        """For each site, the soonest arrivals from those with an `earliest`, in rising order."""
        self._origins: dict[int, list[int]] = {}
        """For each site, the sets of those sites from each place in that list on."""

    def implied_order(self, cutoff: int) -> Work[ProblemData]:
        """The problem with the order that every solution obeys which beats this cutoff."""
        data, later = self._data, list(self._data.later)
        for site in data.problem.sites:
            if site not in self._origins:
                self._tabulate(site)
                yield len(self._ready) * 2 // 3
            last_start = data.urgency[site] + cutoff - 1 - data.problem.work[site]
            later[site] |= self.unreachable(site, last_start)
        yield data.problem.size
        return replace(data, later=later)

    def unreachable(self, site: int, start: int) -> int:
        """The sites that cannot come before this one if it is to start by then.

        It is known once `implied_order` has been worked out for any cutoff.
        """
        return self._origins[site][bisect_right(self._arrivals[site], start)]

    def _tabulate(self, site: int) -> None:
        quickest = self._quickest
        ways = sorted([(time + quickest(at, site), at) for at, time in self._ready if at != site])
        origins = accumulate([1 << at for _, at in reversed(ways)], or_, initial=0)
        self._arrivals[site] = [arrival for arrival, _ in ways]
        self._origins[site] = list(origins)[::-1]
