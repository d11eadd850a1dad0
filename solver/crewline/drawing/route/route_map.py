"""Where things lie in a route diagram, and which way the crew drives between them."""

from __future__ import annotations

from cmath import rect
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import cos, pi, radians
from statistics import median
from typing import TypeVar

from crewline.drawing.route.embedding import embed
from crewline.model.instance import Instance
from crewline.model.schemes import Matrix, Network, Points, Road, Stop
from crewline.schedule.routes import Schedule
from crewline.support.messages import Message
from crewline.support.shortest_paths import nearest_first

_KM_A_DEGREE = 111.195
_MOST_ROADS = 1500

Node = TypeVar("Node", str, int)


@dataclass(frozen=True)
class RouteMap:
    """Everything is an index into `points`, where y runs downwards and the base comes first.

    `legs` has the points passed on the way to each stop. On a `true_map`, points are in kilometres.
    """

    points: list[complex]
    sites: dict[str, int]
    legs: list[list[int]]
    caption: Message
    roads: list[tuple[int, int, Road]] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    true_map: bool = False
    note: Message | None = None


def route_map(instance: Instance, schedule: Schedule) -> RouteMap:
    scheme = instance.scheme
    route = [instance.crew, *(instance.by_name.get(stop.site) for stop in schedule.stops)]
    if isinstance(scheme, Network):
        return _network(instance, scheme, route)
    sites = {site.name: index for index, site in enumerate(instance.sites, 1)}
    legs = [[a, b] for a, b in pairwise(sites[stop.name] if stop else 0 for stop in route)]
    if isinstance(scheme, Points):
        caption = Message("North is up")
        return RouteMap(_on_the_globe(instance, scheme), sites, legs, caption, true_map=True)
    if isinstance(scheme, Matrix):
        caption = Message("Not a map: placed by travel time")
        return RouteMap(_by_travel_time(scheme), sites, legs, caption)
    legs = [[a, 0, b] if a and b and a != b else [a, b] for a, b in legs]
    return RouteMap(
        _spokes(instance, schedule), sites, legs, Message("Clockwise, in visiting order")
    )


def _spokes(instance: Instance, schedule: Schedule) -> list[complex]:
    """A longer way out makes a longer spoke, but none is so short that the hub hides it."""
    turns = {
        name: turn for turn, name in enumerate(dict.fromkeys([*schedule.order, *instance.by_name]))
    }
    farthest = max(site.out or 0 for site in instance.sites) or 1
    points = [0j]
    for site in instance.sites:
        length = 0.35 + 0.65 * float((site.out or 0) / farthest)
        points.append(rect(length, 2 * pi * (turns[site.name] + 0.5) / len(turns) - pi / 2))
    return points


def _on_the_globe(instance: Instance, scheme: Points) -> list[complex]:
    """Longitudes count from the base's, so a plan that straddles 180° stays in one piece."""
    spots = [
        (scheme.start.lat, scheme.start.lon),
        *((s.lat or 0, s.lon or 0) for s in instance.sites),
    ]
    latitudes = [lat for lat, _ in spots]
    squeeze = cos(radians((min(latitudes) + max(latitudes)) / 2))
    return [
        complex(float((lon - scheme.start.lon + 180) % 360 - 180) * squeeze, -lat) * _KM_A_DEGREE
        for lat, lon in spots
    ]


def _by_travel_time(scheme: Matrix) -> list[complex]:
    times, count = scheme.times, len(scheme.times)

    def known(a: int) -> list[float | None]:
        ways = (
            [float(t) for t in (times[a][b], times[b][a]) if t is not None] for b in range(count)
        )
        return [sum(both) / len(both) if both else None for both in ways]

    usual = median([time for time in known(0)[1:] if time] or [1])

    def distances(a: int) -> list[float]:
        """A little is added to part close sites, and a huge time must not squash the rest."""
        return [usual / 8 + (2 * usual if t is None else min(t, 5 * usual)) for t in known(a)]

    return embed(count, distances)


def _network(instance: Instance, scheme: Network, route: Sequence[Stop]) -> RouteMap:
    times: dict[str, dict[str, float]] = {}
    for road in scheme.roads:
        time = float(road.length / (road.speed or scheme.speed))
        _join(times, road.origin, road.target, time, one_way=road.one_way)
    stops = [stop.place if stop and stop.place else scheme.start for stop in route]
    ways = [_way(times, a, b) for a, b in pairwise(stops)]
    roads, note = list(scheme.roads), None
    if len(roads) > _MOST_ROADS:
        driven = {
            frozenset(step)
            for way in (*ways, _way(times, scheme.start, stops[0]))
            for step in pairwise(way)
        }
        roads = [road for road in roads if frozenset((road.origin, road.target)) in driven]
        note = Message("Only the roads that the crew drives are drawn.")
    ends = (place for road in roads for place in (road.origin, road.target))
    places = list(dict.fromkeys([scheme.start, *stops, *ends]))
    places.sort(key=lambda place: (place != scheme.start, place))  # The same for any order.
    index = {place: number for number, place in enumerate(places)}
    joined = [(index[road.origin], index[road.target], road) for road in roads]
    return RouteMap(
        _by_road_length(len(places), joined),
        {site.name: index[site.place] for site in instance.sites if site.place in index},
        [[index[place] for place in way] for way in ways],
        Message("Not a map: placed by road length"),
        joined,
        places,
        note=note,
    )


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


def _way(times: dict[str, dict[str, float]], origin: str, target: str) -> list[str]:
    before = {}
    for place, _, previous in nearest_first(origin, lambda at: times[at].items()):
        before[place] = previous
        if place == target:
            break
    way = [target]
    while way[-1] != origin and way[-1] in before:
        way.append(before[way[-1]])
    return way[::-1]
