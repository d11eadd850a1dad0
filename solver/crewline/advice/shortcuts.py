"""Leaving sites out of a problem without making it harder.

Without the triangle inequality a site may be a shortcut, or the only way, between two others.
So each leg between the sites kept becomes the quickest way through those left out, their work
included. Any order of all the sites then gives an order of the kept ones that is nowhere later.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from operator import sub

from crewline.problem.geometry import MatrixGeometry
from crewline.problem.one_crew import Problem
from crewline.support.shortest_paths import nearest_first
from crewline.support.steps import Steps


class Relaxation:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._times: list[list[int]] = []
        self._no_way = 0
        self._has_shortcut: dict[int, bool] = {}

    def keep(self, sites: Sequence[int]) -> Steps[Problem]:
        """Like `Problem.keep`, but its optimum is never above the whole problem's."""
        problem = self._problem
        kept = problem.keep(sites)
        if len(sites) == problem.size or not (yield from self.has_shortcuts(sites)):
            return kept
        nodes = [0, *sites, problem.home]
        others = sorted(set(problem.sites).difference(sites))
        rows = []
        for origin in nodes:
            times = self._times[origin]
            if origin != problem.home and (yield from self._starts_shortcut(origin)):
                times = yield from self._quickest(origin, others)
            rows.append(tuple(None if times[n] >= self._no_way else times[n] for n in nodes))
        return replace(kept, geometry=MatrixGeometry(tuple(rows)))

    def has_shortcuts(self, sites: Iterable[int]) -> Steps[bool]:
        """Whether working at a site on the way beats a leg from the start or from one of these."""
        geometry = self._problem.geometry
        if not isinstance(geometry, MatrixGeometry) or geometry.metric:
            return False
        if not self._times:
            yield from self._fill_in(geometry)
        for origin in (0, *sites):
            if (yield from self._starts_shortcut(origin)):
                return True
        return False

    def _fill_in(self, geometry: MatrixGeometry) -> Steps[None]:
        """Write no way as a time longer than any path, so that rows can be compared whole."""
        longest = sum(max(filter(None, row), default=0) for row in geometry.times)
        self._no_way = longest + sum(self._problem.work) + 1
        for row in geometry.times:
            self._times.append([self._no_way if time is None else time for time in row])
            if len(self._times) % 64 == 0:
                yield

    def _starts_shortcut(self, origin: int) -> Steps[bool]:
        """If no single site in between beats a leg from here, no chain of them does."""
        if origin not in self._has_shortcut:
            direct, work, found = self._times[origin], self._problem.work, False
            for via in self._problem.sites:
                found = max(map(sub, direct, self._times[via])) > direct[via] + work[via]
                if found:
                    break
                if via % 100 == 0:
                    yield
            self._has_shortcut[origin] = found
        return self._has_shortcut[origin]

    def _quickest(self, origin: int, through: Sequence[int]) -> Steps[list[int]]:
        """The quickest ways that pass only through these sites."""
        work, passable = self._problem.work, set(through)
        best = list(self._times[origin])

        def arcs(node: int) -> Iterable[tuple[int, int]]:
            if node != origin and node not in passable:
                return ()
            stay = 0 if node == origin else work[node]
            return enumerate([stay + leg for leg in self._times[node]])

        for count, (node, time, _) in enumerate(nearest_first(origin, arcs), 1):
            best[node] = time
            if count % 25 == 0:
                yield
        return best
