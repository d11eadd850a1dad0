"""The core: the few sites on which a proof is attempted, and what each crew can do of them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate

from crewline.engine.budget import Work
from crewline.engine.crews.bounds.shortcuts import Relaxed
from crewline.engine.crews.bounds.time_windows import TimeWindows
from crewline.engine.crews.bounds.workload import Levels, Workload, workload
from crewline.engine.crews.exact.route_search import Failures, RouteSearch, Tasks
from crewline.engine.crews.problem_data import ProblemData
from crewline.engine.crews.rules import Rules

MOST_CACHED = 60_000
"""Answers kept for all crews together. More would mean long pauses when they are freed."""


class Core:
    """Sites that must all be done within their `windows`. Sets of them have a bit for each.

    Crews of one kind share all that is found out about any of them.
    """

    def __init__(
        self,
        data: ProblemData,
        relaxed: Relaxed,
        windows: TimeWindows,
        failures: Sequence[Failures],
        rules: Rules,
    ) -> None:
        self.data, self.relaxed, self.windows, self.rules = data, relaxed, windows, rules
        self.sites: list[int] = []
        self.levels = Levels((), windows.due)
        self.workloads: list[Workload] = []
        known: list[dict[int, Tasks | None]] = [{} for _ in data.crews]
        self.routes = [known[kind] for kind in data.kind_of]
        """By crew and set of sites, as far as known: a route, or None if there is none."""
        self._searches: list[RouteSearch] = []
        self._spare: list[dict[int, list[int] | None]] = []
        self._failures, self._effort = failures, 0

    def add(self, sites: Iterable[int]) -> Work[None]:
        self.sites += sites
        self.levels = Levels(self.sites, self.windows.due)
        self.workloads, self._searches, self._spare = [], [], []
        for c, kind in enumerate(self.data.kind_of):
            if kind == c:
                own = workload(self.data, self.relaxed, c, self.levels, self.windows)
                search = RouteSearch(
                    self.data.site_of, own, self.windows, self._failures[c], self.rules
                )
                yield 10 + own.effort
            self.workloads.append(own if kind == c else self.workloads[kind])
            self._searches.append(search if kind == c else self._searches[kind])
            self._spare.append({} if kind == c else self._spare[kind])

    def collect_effort(self) -> int:
        effort, self._effort = self._effort, 0
        return effort

    def crews_for(self, site: int) -> list[int]:
        return [crew.number for crew in self.relaxed.crews if crew.tasks[site]]

    def route(self, c: int, sites: int, route: Tasks, site: int) -> Work[Tasks | None]:
        """A route for a crew's sites, which it can do by `route`, and one more."""
        known, search, both = self.routes[c], self._searches[c], sites | 1 << site
        if both not in known:
            free = not self.data.is_linked[site] and site != self.relaxed.crews[c].first
            found = search.with_site(route, site) if free else None
            found = found or (yield from search.find(both))
            if len(known) * len(self.routes) > MOST_CACHED:
                known.clear()
            known[both] = found
            yield 5 + search.collect_effort()
        return known[both]

    def spare(self, c: int, sites: int) -> Sequence[int] | None:
        """A crew's spare time by level if it takes these sites. None if it cannot."""
        known = self._spare[c]
        if sites not in known:
            if len(known) * len(self._spare) > MOST_CACHED:
                known.clear()
            crew = self.workloads[c].crew
            known[sites] = self.workloads[c].spare(sites, crew.terminal, crew.sets_off)
            self._effort += 3 + len(self.levels.times) // 2
        return known[sites]

    def overloaded(
        self, spares: Sequence[Sequence[int]], options: Mapping[int, Sequence[int]]
    ) -> tuple[int | None, list[int]]:
        """The first level by which the crews' spare time cannot hold the sites left, if any.

        Also the least that those cost by each level. `options` has the crews for each.
        """
        count, costs = len(spares[0]), [each.cost for each in self.workloads]
        needed, offered = [0] * count, [[0] * count for _ in spares]
        for site, crews in options.items():
            level = self.levels.of[site]
            needed[level] += min([costs[c][site] for c in crews])
            for c in crews:
                offered[c][level] += costs[c][site]
        needed = [*accumulate(needed)]
        usable = [
            map(min, spare, accumulate(own)) for spare, own in zip(spares, offered, strict=True)
        ]
        held = map(sum, zip(*usable, strict=True))
        self._effort += len(spares) * (count + len(options)) // 3
        return next(
            (level for level, time in enumerate(held) if time < needed[level]), None
        ), needed
