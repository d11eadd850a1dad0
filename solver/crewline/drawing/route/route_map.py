"""Where things lie in a route diagram, and which way a crew drives between them."""

from __future__ import annotations

from cmath import rect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from math import cos, pi, radians
from statistics import median
from typing import TypeVar, cast

from crewline.drawing.route.embedding import embed
from crewline.model.instance import Instance
from crewline.model.schemes import Matrix, Network, Points, Radial, Road, Stop
from crewline.model.team import TeamMember
from crewline.schedule.routes import Schedule
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.shortest_paths import nearest_first

_KM_A_DEGREE = 111.195
_MOST_ROADS = 1500

Node = TypeVar("Node", str, int)


@dataclass(frozen=True)
class RouteMap:
    """`index` gives each stop's place in `points`, where y runs downwards.

    `through` gives the points passed from one point to another, at a crew's own speed if it has
    one. On a `true_map`, points are in kilometres.
    """

    points: list[complex]
    index: dict[Stop, int]
    caption: Message
    through: Callable[[Number | None, int, int], Sequence[int]] = lambda _, a, b: (a, b)
    roads: list[tuple[int, int, Road]] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    true_map: bool = False
    note: Message | None = None

    def way(self, crew: TeamMember | None, origin: Stop, target: Stop) -> Sequence[int]:
        a, b = self.index[origin], self.index[target]
        return (a,) if a == b else self.through(crew.speed if crew else None, a, b)


def _numbered(stops: Iterable[Stop]) -> dict[Stop, int]:
    return {stop: number for number, stop in enumerate(dict.fromkeys(stops))}


def _spokes(instance: Instance, schedule: Schedule) -> RouteMap:
    """A longer way out makes a longer spoke, but none is so short that the hub hides it."""
    ordered = (instance.by_name[name] for route in schedule.routes for name in route.order)
    sites = list(dict.fromkeys([*ordered, *instance.sites]))
    farthest = max(site.out or 0 for site in sites) or 1
    points = [0j]
    for turn, site in enumerate(sites):
        length = 0.35 + 0.65 * float((site.out or 0) / farthest)
        points.append(rect(length, 2 * pi * (turn + 0.5) / len(sites) - pi / 2))
    return RouteMap(
        points,
        _numbered([None, *sites]),
        Message("Clockwise, in visiting order"),
        through=lambda _, a, b: (a, 0, b) if a and b else (a, b),
    )


def _on_the_globe(instance: Instance, _: Schedule) -> RouteMap:
    """Longitudes count from the base's, so a plan that straddles 180° stays in one piece."""
    scheme = cast(Points, instance.scheme)
    index = _numbered([*(crew.base for crew in instance.team), *instance.sites])
    spots = [(spot.lat or 0, spot.lon or 0) for spot in (stop or scheme.start for stop in index)]
    latitudes = [lat for lat, _ in spots]
    squeeze = cos(radians((min(latitudes) + max(latitudes)) / 2))
    points = [
        complex(float((lon - spots[0][1] + 180) % 360 - 180) * squeeze, -lat) * _KM_A_DEGREE
        for lat, lon in spots
    ]
    return RouteMap(points, index, Message("North is up"), true_map=True)


def _by_travel_time(instance: Instance, _: Schedule) -> RouteMap:
    times = cast(Matrix, instance.scheme).times
    rows = range(len(times))

    def known(a: int) -> list[float | None]:
        ways = ([float(t) for t in (times[a][b], times[b][a]) if t is not None] for b in rows)
        return [sum(both) / len(both) if both else None for both in ways]

    usual = median([time for time in known(0)[1:] if time] or [1])

    def distances(a: int) -> list[float]:
        """A little is added to part close sites, and a huge time must not squash the rest."""
        return [usual / 8 + (2 * usual if t is None else min(t, 5 * usual)) for t in known(a)]

    index = _numbered([None, *instance.sites]) | {instance.scheme.stop_at(row): row for row in rows}
    caption = Message("Not a map: placed by travel time")
    return RouteMap(embed(len(rows), distances), index, caption)


def _network(instance: Instance, schedule: Schedule) -> RouteMap:
    scheme = cast(Network, instance.scheme)
    stops = [stop for crew in instance.team for stop in (crew.base, crew.origin)]
    stops += (end for site in instance.sites for end in scheme.ends(site))
    place = {stop: stop.place if stop and stop.place else scheme.start for stop in stops}
    quickest, roads, note = _quickest_ways(scheme), list(scheme.roads), None
    if len(roads) > _MOST_ROADS:
        moves = [
            (crew.speed, place[activity.origin], place[activity.target])
            for crew, route in zip(instance.team, schedule.routes, strict=True)
            for activity in route.activities
        ]
        driven = {end for _, *ends in moves for end in ends}
        moves += ((None, place[stops[0]], at) for at in set(place.values()) - driven)
        steps = {frozenset(step) for move in moves for step in pairwise(quickest(*move))}
        roads = [road for road in roads if frozenset((road.origin, road.target)) in steps]
        note = Message("Only the roads that the crew drives are drawn.")
    ends = (end for road in roads for end in (road.origin, road.target))
    places = sorted({*place.values(), *ends}, key=lambda name: (name != scheme.start, name))
    number = {name: index for index, name in enumerate(places)}
    joined = [(number[road.origin], number[road.target], road) for road in roads]

    def through(speed: Number | None, a: int, b: int) -> list[int]:
        return [number[name] for name in quickest(speed, places[a], places[b]) if name in number]

    return RouteMap(
        _by_road_length(len(places), joined),
        {stop: number[name] for stop, name in place.items()},
        Message("Not a map: placed by road length"),
        through,
        joined,
        places,
        note=note,
    )


MAPS: dict[str, Callable[[Instance, Schedule], RouteMap]] = {
    Radial.type: _spokes,
    Points.type: _on_the_globe,
    Matrix.type: _by_travel_time,
    Network.type: _network,
}
"""How each scheme is laid out on a plane. A line or ring has the time–distance chart instead."""


def _by_road_length(count: int, roads: Sequence[tuple[int, int, Road]]) -> list[complex]:
    """Short roads are stretched and long ones shrunk, as on a metro map, to make room."""
    usual = median([float(road.length) for _, _, road in roads if road.length] or [1])
    lengths: dict[int, dict[int, float]] = {place: {} for place in range(count)}
    for a, b, road in roads:
        _join(lengths, a, b, 0.5 + min(4, (road.length / usual) ** 0.5), one_way=False)

    def distances(origin: int) -> list[float]:
        reached = nearest_first(origin, lambda at: lengths[at].items())
        found = {place: length for place, length, _ in reached}
        # A road that bends a little lets a long line use the height of the chart as well.
        return [found.get(place, count**0.5 + 2) ** 0.92 for place in range(count)]

    links = ((a, b, length**0.92) for a, near in lengths.items() for b, length in near.items())
    return embed(count, distances, links)


def _join(
    graph: dict[Node, dict[Node, float]], a: Node, b: Node, cost: float, *, one_way: bool
) -> None:
    graph.setdefault(b, {})
    for origin, target in ((a, b),) if one_way else ((a, b), (b, a)):
        onward = graph.setdefault(origin, {})
        onward[target] = min(cost, onward.get(target, cost))


def _quickest_ways(scheme: Network) -> Callable[[Number | None, str, str], list[str]]:
    """The places passed at a crew's speed. Where no road leads, just the two ends."""

    @cache
    def times_at(speed: Number | None) -> dict[str, dict[str, float]]:
        times: dict[str, dict[str, float]] = {}
        for road in scheme.roads:
            time = float(road.length / (road.speed or speed or scheme.speed))
            _join(times, road.origin, road.target, time, one_way=road.one_way)
        return times

    @cache
    def quickest(speed: Number | None, origin: str, target: str) -> list[str]:
        before, times = {}, times_at(speed)
        for place, _, previous in nearest_first(origin, lambda at: times[at].items()):
            before[place] = previous
            if place == target:
                break
        way = [target]
        while way[-1] != origin:
            way.append(before.get(way[-1], origin))
        return way[::-1]

    return quickest
