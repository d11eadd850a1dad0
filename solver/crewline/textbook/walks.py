"""λ: the shortest walk from the start, through a set of sites, to one of them.

Every order that does those sites first drives such a walk, so none drives less than λ.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate
from operator import sub

from crewline.problem.geometry import (
    Geometry,
    LineGeometry,
    MatrixGeometry,
    RadialGeometry,
    RingGeometry,
)
from crewline.support.steps import Steps

WalkTo = Callable[[int], int | None]
"""λ for each site that the walk may end at, or None if there is no such walk."""

Walks = Callable[[Sequence[int]], WalkTo]
"""Given the sites to pass through, the end among them included."""

MOST_SITES_TABULATED = 12


def walks_of(geometry: Geometry) -> Steps[Walks]:
    if isinstance(geometry, LineGeometry):
        return partial(_on_line, [p - geometry.positions[0] for p in geometry.positions])
    if isinstance(geometry, RingGeometry):
        ahead = [(p - geometry.positions[0]) % geometry.length for p in geometry.positions]
        return partial(_on_one_way_ring if geometry.one_way else _on_ring, ahead, geometry.length)
    if isinstance(geometry, RadialGeometry):
        return partial(_on_star, geometry)
    if len(geometry.times) - 2 <= MOST_SITES_TABULATED:
        return (yield from _tabulate(geometry))
    return (yield from _cheapest_legs(geometry))


def _on_line(position: Sequence[int], sites: Sequence[int]) -> WalkTo:
    """The walk reaches both ends of the span. Only the stretch to x is not driven twice."""
    points = [0, *map(position.__getitem__, sites)]
    span = max(points) - min(points)
    return lambda x: 2 * span - abs(position[x])


def _on_one_way_ring(position: Sequence[int], length: int, sites: Sequence[int]) -> WalkTo:
    """A site beyond x costs a whole lap."""
    farthest = max(map(position.__getitem__, sites))
    return lambda x: position[x] + (length if farthest > position[x] else 0)


def _on_ring(position: Sequence[int], length: int, sites: Sequence[int]) -> WalkTo:
    """A walk that leaves a gap undriven is a walk on a line, so try every gap.

    One that drives every gap is at least a lap, and is the shortest only if it ends at the start.
    """
    points = [0, *sorted(map(position.__getitem__, sites)), length]
    gaps: list[int] = list(map(sub, points[1:], points))
    widest_up_to = list(accumulate(gaps, max))
    widest_from = list(accumulate(reversed(gaps), max))[::-1]

    def walk_to(x: int) -> int:
        index = bisect_left(points, position[x])
        forwards = 2 * (length - widest_from[index]) - position[x]
        if index == 0:
            return min(forwards, length)
        return min(forwards, 2 * (length - widest_up_to[index - 1]) - (length - position[x]))

    return walk_to


def _on_star(star: RadialGeometry, sites: Sequence[int]) -> WalkTo:
    """Out to every site, and back from all but x."""
    total = sum(map(star.out.__getitem__, sites)) + sum(map(star.back.__getitem__, sites))
    return lambda x: star.back[0] + total - star.back[x]


def _tabulate(matrix: MatrixGeometry) -> Steps[Walks]:
    """λ exactly, for every set of sites, from legs as written: no triangle inequality is needed."""
    count = len(matrix.times) - 2
    table: list[dict[int, int]] = [{} for _ in range(1 << count)]
    table[0][0] = 0
    for mask, ends in enumerate(table):
        onward = [site for site in range(1, count + 1) if not mask >> (site - 1) & 1]
        for site in onward:
            walks = [
                walk + leg
                for end, walk in ends.items()
                if (leg := matrix.times[end][site]) is not None
            ]
            if walks:
                table[mask | 1 << (site - 1)][site] = min(walks)
        if mask % 128 == 127:
            yield
    return lambda sites: table[sum(1 << (site - 1) for site in sites)].get


def _cheapest_legs(matrix: MatrixGeometry) -> Steps[Walks]:
    """At most λ: the walk enters each site once, from the start or from another of the set.

    It is therefore no shorter than the sum of the cheapest such legs, whichever site it ends at.
    """
    times, nodes = matrix.times, list(range(len(matrix.times) - 1))
    nearest: list[list[int]] = []
    for site in nodes:
        legs = {origin: leg for origin in nodes if (leg := times[origin][site]) is not None}
        legs.pop(site, None)
        nearest.append(sorted(legs, key=legs.__getitem__))
        yield

    def walks(sites: Sequence[int]) -> WalkTo:
        origins = {0, *sites}
        total = 0
        for site in sites:
            origin = next(filter(origins.__contains__, nearest[site]), None)
            if origin is None:
                return lambda x: None
            total += times[origin][site] or 0
        return lambda x: total

    return walks
