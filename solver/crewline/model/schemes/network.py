"""Any road graph: branch lines, one-way roads, different speeds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from crewline.model.fields import Field, Kind, normalise
from crewline.model.schemes.base import SPEED, Scheme, Stop, Travel
from crewline.model.schemes.roadmap import Graph, build_graph, condense, quickest, reachable
from crewline.model.schemes.shapes import simplest_shape
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry
from crewline.support.checks import Checker, brief, suggest
from crewline.support.exact import Number, ratio
from crewline.support.messages import Message
from crewline.support.steps import Steps, finish


@dataclass(frozen=True)
class Road:
    """`origin` and `target` are `from` and `to` in a file. `speed` defaults to the network's."""

    origin: Annotated[str, Field(Kind.TEXT, Message("From"), key="from")]
    target: Annotated[str, Field(Kind.TEXT, Message("To"), key="to")]
    length: Annotated[Number, Field(Kind.DISTANCE, Message("Length"))]
    one_way: Annotated[bool, Field(Kind.FLAG, Message("One way"))] = False
    speed: Annotated[Number | None, SPEED] = None

    def __post_init__(self) -> None:
        normalise(self)

    def check(self, checker: Checker) -> None:
        checker.at("from").name(self.origin)
        checker.at("to").name(self.target)
        checker.at("length").not_negative(self.length)
        checker.at("one_way").flag(self.one_way)
        if self.speed is not None:
            checker.at("speed").positive(self.speed)


@dataclass(frozen=True)
class Network(Scheme):
    start: Annotated[str, Field(Kind.TEXT, Message("Base"))]
    roads: Annotated[tuple[Road, ...], Field(Kind.ROADS, Message("Roads"))]
    speed: Annotated[Number, SPEED] = 1

    type = "network"
    label = Message("Network")
    max_sites = 500
    spot_kind = Kind.TEXT

    def stop_at(self, spot: str) -> Stop:
        return Site("", 0, place=spot)

    def check(self, checker: Checker, sites: Sequence[Site], *, has_crews: bool) -> None:
        before = len(checker.faults)
        self.check_settings(checker.at("scheme"), sites)
        sound = len(checker.faults) == before
        reached = reachable(self._map[0], self.start) if sound else set()
        other_ways = has_crews or any(site.to is not None for site in sites)
        for index, site in enumerate(sites):
            here = checker.site(index, site.name).at("place")
            if here.name(site.place) and sound and self._check_place(here, site.place):
                reason = Message(
                    'no road leads from the base to "{place}"', place=brief(site.place)
                )
                here.require(other_ways or site.place in reached, reason)

    def check_settings(self, checker: Checker, sites: Sequence[Site]) -> None:
        before = len(checker.faults)
        checker.at("speed").positive(self.speed)
        roads = checker.at("roads")
        roads.require(bool(self.roads), Message("add at least one road"))
        for index, road in enumerate(self.roads):
            road.check(roads.at(index, Message("Road {number}", number=index + 1)))
        if checker.at("start").name(self.start) and len(checker.faults) == before:
            self._check_place(checker.at("start"), self.start)

    def check_spot(self, checker: Checker, spot: object) -> None:
        if checker.name(spot):
            self._check_place(checker, spot)

    def check_under_way(self, checker: Checker, crew: Stop, remaining: Sequence[Site]) -> None:
        reached = reachable(self._map[0], self._place(crew))
        if lost := [site.name for site in remaining if site.place not in reached]:
            checker.fail(Message("no road leads from the crew to {sites}", sites=lost))

    def _check_place(self, checker: Checker, place: str) -> bool:
        graph = self._map[0]
        if place not in graph:
            reason = Message('no road begins or ends at "{place}"', place=brief(place))
            quick = len(graph) * len(checker.faults) < 10_000
            checker.fail(suggest(reason, place, graph) if quick else reason)
        return place in graph

    def _place(self, stop: Stop) -> str:
        return self.start if stop is None or stop.place is None else stop.place

    @cached_property
    def _map(self) -> tuple[Graph, int]:
        """The roads in ticks, and the ticks in a time unit."""
        times = [ratio(road.length, road.speed or self.speed) for road in self.roads]
        scale = common_scale(times)
        arcs = []
        for road, time in zip(self.roads, times, strict=True):
            arcs.append((road.origin, road.target, to_ticks(time, scale)))
            if not road.one_way:
                arcs.append((road.target, road.origin, to_ticks(time, scale)))
        return build_graph(arcs), scale

    @cached_property
    def _known(self) -> dict[str, dict[str, int]]:
        """The quickest times found so far, by origin and target."""
        return {}

    def travel(self, sites: Sequence[Site]) -> Travel:
        graph, scale = self._map

        def leg(origin: Stop, target: Stop) -> Number | None:
            here, there = self._place(origin), self._place(target)
            times = self._known.get(here, {})
            if there not in times:
                times = self._known[here] = times | finish(quickest(graph, here, {there}))
            return ratio(times[there], scale) if there in times else None

        return leg

    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        graph, own_scale = self._map
        scale = common_scale([ratio(1, own_scale)], scale)
        factor = scale // own_scale
        places = [self._place(stop) for stop in stops]
        wanted = set(places)
        graph = yield from condense(graph, wanted)
        rows = []
        for place in places:
            times = self._known.get(place, {})
            if not wanted <= times.keys():
                times = self._known[place] = yield from quickest(graph, place, wanted)
            rows.append(tuple(times[p] * factor if p in times else None for p in places))
        return (yield from simplest_shape(tuple(rows), metric=True)), scale
