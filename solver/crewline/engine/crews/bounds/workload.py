"""The workload bound: what is due by each time must fit into the time until then.

Each site has a *cost*, a part of the crew's time that it takes up in any route. Each distinct due
time is a *level*. A crew's *spare* time at a level is what is left for the cost of further sites.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from crewline.engine.crews.bounds.shortcuts import Relaxed
from crewline.engine.crews.bounds.time_windows import TimeWindows
from crewline.engine.crews.problem_data import ProblemData
from crewline.engine.problem_data import members
from crewline.problem.geometry import LineGeometry

MOST_COMPARED = 120
"""With more sites than this, the shortest leg to each is not looked for."""
MOST_SUMS = 20_000


class Levels:
    """Sites by due time. A last level, with no sites of its own, stands for the drive home."""

    def __init__(self, sites: Sequence[int], due: Sequence[int]) -> None:
        self.sites = sorted(sites, key=due.__getitem__)
        self.times = sorted({due[site] for site in sites})
        self.of = {site: bisect_left(self.times, due[site]) for site in sites}
        self.members = [0] * len(self.times)
        for site, level in self.of.items():
            self.members[level] |= 1 << site


class Workload:
    """One crew's bound on any geometry: a site costs its work and the shortest leg to it."""

    def __init__(
        self, data: ProblemData, relaxed: Relaxed, c: int, levels: Levels, windows: TimeWindows
    ) -> None:
        self._data, self.crew, self.levels = data, relaxed.crews[c], levels
        self._geometry, self._base = data.problem.crews[c].geometry, data.problem.crews[c].base
        self._sites = [site for site in levels.sites if self.crew.tasks[site]]
        self._limits, self._home_by = list(levels.times), windows.home_by[c]
        self._sums: dict[int, tuple[int, int, int]] = {}
        self.effort = 4 * len(levels.sites)
        self.cost = {site: self._cost(site) for site in self._sites}
        self.saved: dict[int, int] = {}
        """By site, where that is known: the least time that leaving it out of a route saves."""
        if relaxed.regular[c] and self.crew.days is None:
            self.saved = {site: data.saving(c, site) for site in self._sites}
        self._prepare()

    def _prepare(self) -> None:
        """Set up whatever this kind of bound needs."""
        crew = self.crew
        homeward = (crew.legs[t][crew.terminal] for site in self._sites for t in crew.tasks[site])
        self._home_by -= min(homeward, default=0)

    def _cost(self, site: int) -> int:
        crew, own = self.crew, self.crew.tasks[site]
        if len(self._sites) > MOST_COMPARED:
            return crew.work[site]
        others = [task for other in self._sites if other != site for task in crew.tasks[other]]
        legs = [crew.legs[other][task] for other in (crew.terminal, *others) for task in own]
        legs += (crew.out[task] for task in own if self._data.goes_home)
        self.effort += len(legs) // 4
        return crew.work[site] + min(legs)

    def spare(self, sites: int, task: int, now: int) -> list[int] | None:
        """By level, for a crew that has finished `task` and has `sites` to do. None if short."""
        spare, sums, busy, started = [], self._sums, self._clock(task, now), False
        for level, limit in zip(self.levels.members, self._limits, strict=True):
            if own := level & sites:
                busy += (sums.get(own) or self._remembered(own))[0]
                if busy > limit:
                    return None
                started = True
            spare.append(limit - busy if limit > busy else 0)
        if started and busy > self._home_by:
            return None
        spare.append(max(0, min(spare[-1], self._home_by - busy)))
        return spare

    def _clock(self, task: int, now: int) -> int:
        """The time from which costs count."""
        return now

    def _remembered(self, sites: int) -> tuple[int, int, int]:
        if len(self._sums) > MOST_SUMS:
            self._sums.clear()
        found = self._sums[sites] = self._sum(members(sites))
        return found

    def _sum(self, sites: list[int]) -> tuple[int, int, int]:
        """The cost of some sites and, on a line, their lowest and highest position."""
        return sum([self.cost[site] for site in sites]), 0, 0


class LineWorkload(Workload):
    """On a line the crew must pass the outermost sites. Working a stretch is part of that walk."""

    def _cost(self, site: int) -> int:
        return self._data.saving(self.crew.number, site)

    def _prepare(self) -> None:
        assert isinstance(self._geometry, LineGeometry)
        self._positions = self._geometry.positions

    def spare(self, sites: int, task: int, now: int) -> list[int] | None:
        spare, sums, busy = [], self._sums, now
        here = low = high = self._positions[self._data.ends[task][1]]
        walk = 0
        for level, limit in zip(self.levels.members, self._limits, strict=True):
            if own := level & sites:
                cost, left, right = sums.get(own) or self._remembered(own)
                busy += cost
                if left < low or right > high:
                    low, high = (left if left < low else low), (right if right > high else high)
                    walk = high - low + (here - low if here - low < high - here else high - here)
                if busy + walk > limit:
                    return None
            spare.append(limit - busy - walk if limit > busy + walk else 0)
        if self.crew.return_by is None:
            spare.append(spare[-1])
            return spare
        base = self._positions[self._base]
        busy += high - low + min(here - low + abs(high - base), high - here + abs(low - base))
        spare.append(max(0, min(spare[-1], self._home_by - busy)))
        return None if sites and busy > self._home_by else spare

    def _sum(self, sites: list[int]) -> tuple[int, int, int]:
        places = [self._positions[node] for site in sites for node in self._data.ends[site]]
        return sum([self.cost[site] for site in sites]), min(places), max(places)


class DailyWorkload(Workload):
    """A day that holds a site loses the round trip to it, so its work takes up more of a day.

    The day under way counts from when the crew could have left its base, and the last day until it
    could be back.
    """

    def _cost(self, site: int) -> int:
        assert self.crew.days is not None
        crew, length = self.crew, self.crew.days.length
        along = self._data.along(crew.number, site)
        drives = along + min(crew.out[task] + crew.back[task] for task in crew.tasks[site])
        return (crew.work[site] - along) * length // max(1, length - drives)

    def _prepare(self) -> None:
        crew, days = self.crew, self.crew.days
        assert days is not None
        back = max((crew.back[t] for site in self._sites for t in crew.tasks[site]), default=0)
        nights = (time + (-time - days.phase) % days.length for time in self._limits)
        self._limits = [min(t + back, night) for t, night in zip(self._limits, nights, strict=True)]

    def _clock(self, task: int, now: int) -> int:
        return now - (self._geometry.leg(self._base, self._data.ends[task][1]) or 0)


def workload(
    data: ProblemData, relaxed: Relaxed, c: int, levels: Levels, windows: TimeWindows
) -> Workload:
    """The strongest bound that holds for a crew."""
    crew, days = data.problem.crews[c], data.problem.days
    kind = LineWorkload if isinstance(crew.geometry, LineGeometry) else Workload
    if days and days.home:
        today = days.day_of(crew.sets_off)
        last, lead = days.trip(today)[1], crew.geometry.leg(crew.base, crew.origin)
        # A crew under way may be farther out than the day allows. It is still home by morning.
        if last is not None and crew.sets_off + (lead or 0) > days.begins(last + 1):
            kind = Workload
        if days.home == "daily" and lead is not None and crew.sets_off - lead >= days.begins(today):
            kind = DailyWorkload
    kind = kind if relaxed.regular[c] else Workload
    return kind(data, relaxed, c, levels, windows)
