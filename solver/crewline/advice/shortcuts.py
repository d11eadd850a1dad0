"""The quickest ways between stops, for a crew that may work at other sites on the way.

Calling at a site can beat the direct drive: in a matrix without the triangle inequality, where a
leg is missing, or where a stretch is worked faster than it is driven.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import sub
from typing import NamedTuple

from crewline.model.instance import Instance
from crewline.model.schemes import Scheme, Stop
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.support.exact import Number, ratio
from crewline.support.shortest_paths import nearest_first
from crewline.support.steps import Steps

_LEGS_PER_STEP = 30_000


class Passage(NamedTuple):
    """A way through a site, from `first` to `last`, that takes at least `stay`.

    For a crew that comes straight from its base it takes at least `morning_stay`, which is less
    if most of the work may have been done the day before.
    """

    site: str
    first: Stop
    last: Stop
    stay: Number
    morning_stay: Number


@dataclass(frozen=True)
class Legs:
    """Times between some stops: `rows[node[a]][node[b]]`, in ticks. None is no way."""

    node: dict[Stop, int]
    rows: list[list[int | None]]
    ticks_per_unit: int

    def travel(self, origin: Stop, target: Stop) -> Number | None:
        ticks = self.rows[self.node[origin]][self.node[target]]
        return None if ticks is None else ratio(ticks, self.ticks_per_unit)


def _stops_of(instance: Instance) -> list[Stop]:
    """Every stop that a crew may drive from or to."""
    stops: list[Stop] = [None]
    stops += (stop for crew in instance.crews_at_work for stop in (crew.origin, crew.base))
    stops += (end for site in instance.remaining for end in instance.scheme.ends(site))
    return list(dict.fromkeys(stops))


class Shortcuts:
    """The ways of a plan's crews of one speed, for whom `scheme` is the plan's at that speed."""

    def __init__(self, instance: Instance, scheme: Scheme, passages: Sequence[Passage]) -> None:
        self._instance, self._scheme, self._passages = instance, scheme, passages
        self._node: dict[Stop, int] = {}
        self._bases: set[int] = set()
        self._rows: dict[int, list[int]] = {}
        self._starts_shortcut: dict[int, bool] = {}
        self._ways: list[tuple[str, int, int, int, int]] = []

    def between(self, part: Instance, but: Collection[str] = ()) -> Steps[Legs | None]:
        """A part's quickest ways through any sites `but` these. None if none beats a direct leg."""
        if all(passage.site in but for passage in self._passages):
            return None
        if not self._node:
            yield from self._prepare()
        stops = _stops_of(part)
        nodes = [self._node[stop] for stop in stops]
        ways = [way for way in self._ways if way[0] not in but]
        rows, shorter = [], False
        for origin in nodes:
            best = direct = self._row(origin)
            if (yield from self._has_shortcut(origin)):
                best = yield from self._quickest(origin, ways)
                shorter = shorter or any(best[node] < direct[node] for node in nodes)
            rows.append(best)
        if not shorter:
            return None
        return Legs(
            {stop: index for index, stop in enumerate(stops)},
            [[row[n] if row[n] < self._no_way else None for n in nodes] for row in rows],
            self._scale,
        )

    def _prepare(self) -> Steps[None]:
        instance, passages = self._instance, self._passages
        stops = _stops_of(instance)
        scale = common_scale(time for each in passages for time in (each.stay, each.morning_stay))
        self._geometry, self._scale = yield from self._scheme.geometry(instance.sites, stops, scale)
        node = {stop: number for number, stop in enumerate(stops)}
        for site, first, last, *stays in passages:
            stay, morning_stay = (to_ticks(time, self._scale) for time in stays)
            self._ways.append((site, node[first], node[last], stay, morning_stay))
        self._bases = {node[crew.base] for crew in instance.crews_at_work}
        # No way is written as a time longer than any path, so that rows can be compared whole.
        self._no_way = self._scale * 10**100
        self._node = node

    def _row(self, origin: int) -> list[int]:
        if origin not in self._rows:
            legs = (self._geometry.leg(origin, target) for target in range(len(self._node)))
            self._rows[origin] = [self._no_way if leg is None else leg for leg in legs]
        return self._rows[origin]

    def _exits(
        self, node: int, ways: Iterable[tuple[str, int, int, int, int]], *, morning: bool
    ) -> Iterator[tuple[int, int]]:
        """Where each passage ends, and how long after leaving this node."""
        row = self._row(node)
        for _, first, last, stay, morning_stay in ways:
            if row[first] < self._no_way:
                yield last, row[first] + (morning_stay if morning else stay)

    def _has_shortcut(self, origin: int) -> Steps[bool]:
        """If no single passage beats a leg from here, no chain of them does."""
        if origin not in self._starts_shortcut:
            direct, found = self._row(origin), False
            longest, period = max(direct), 1 + _LEGS_PER_STEP // len(direct)
            exits = self._exits(origin, self._ways, morning=origin in self._bases)
            for count, (last, time) in enumerate(exits, 1):
                if found := time < longest and max(map(sub, direct, self._row(last))) > time:
                    break
                if count % period == 0:
                    yield
            self._starts_shortcut[origin] = found
        return self._starts_shortcut[origin]

    def _quickest(
        self, origin: int, ways: Sequence[tuple[str, int, int, int, int]]
    ) -> Steps[list[int]]:
        best = self._row(origin)

        def arcs(node: int) -> Iterable[tuple[int, int]]:
            return self._exits(node, ways, morning=node == origin and node in self._bases)

        for count, (node, time, _) in enumerate(nearest_first(origin, arcs), 1):
            best = list(map(min, best, map(time.__add__, self._row(node))))
            if count % (1 + _LEGS_PER_STEP // 5 // len(best)) == 0:
                yield
        yield
        return best
