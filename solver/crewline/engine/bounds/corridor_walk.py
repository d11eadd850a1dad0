"""Bounds from the shortest walk through a set of sites, where the shape of the roads gives it.

Sound: whatever the order, the crew does all the work of the set and drives at least that walk.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from crewline.engine.bounds.travel_bound import TravelBound
from crewline.engine.problem_data import Corridor, Move, places
from crewline.problem.geometry import LineGeometry


def corridor_bound(geometry: Corridor) -> TravelBound:
    if isinstance(geometry, LineGeometry):
        return LineWalk(places(geometry))
    walk = OneWayWalk if geometry.one_way else RingWalk
    return walk(places(geometry), geometry.length)


class LineWalk:
    """The span of the start and the sites is driven twice, but for the way from start to finish."""

    memo = 0

    def __init__(self, place: list[int]) -> None:
        self._distance = [abs(at) for at in place]
        self._twice_above = [2 * max(at, 0) for at in place]
        self._twice_below = [2 * max(-at, 0) for at in place]

    def soonest(
        self, left: int, gone: int, saved: int, memo: int, moves: Sequence[Move]
    ) -> tuple[list[int], int]:
        lowest, highest = (left & -left).bit_length() - 1, left.bit_length() - 1
        total = saved + self._twice_below[lowest] + self._twice_above[highest]
        distance = self._distance
        return [total - distance[site] for _, site in moves], memo


class OneWayWalk:
    """To finish short of the farthest site takes a further lap."""

    memo = 0

    def __init__(self, place: list[int], length: int) -> None:
        self._place, self._length = place, length

    def soonest(
        self, left: int, gone: int, saved: int, memo: int, moves: Sequence[Move]
    ) -> tuple[list[int], int]:
        place, farthest = self._place, self._place[left.bit_length() - 1]
        return [
            saved + place[site] + (self._length if place[site] < farthest else 0)
            for _, site in moves
        ], memo


class RingWalk:
    """Leaving one gap undriven makes the ring a line. Driving them all is leaving a gap of 0.

    The widest gap is tried where it is. Any other is taken to lie on the more favourable side.
    The memo packs the widest gap, where it begins, and a width that no other gap exceeds.
    """

    def __init__(self, place: list[int], length: int) -> None:
        self._place, self._length, self._home = place, length, len(place) - 1
        gaps = sorted((end - begin, begin) for begin, end in pairwise([*place[:-1], length]))
        self.memo = self._pack(*gaps[-1], gaps[-2][0])
        self._long_way = [max(at, length - at) for at in place]

    def _pack(self, widest: int, begin: int, second: int) -> int:
        return (widest * self._length + begin) * self._length + second

    def soonest(
        self, left: int, gone: int, saved: int, memo: int, moves: Sequence[Move]
    ) -> tuple[list[int], int]:
        place, length = self._place, self._length
        rest, second = divmod(memo, length)
        widest, begin = divmod(rest, length)
        if gone != self._home:
            above = left >> gone
            low = place[(left ^ above << gone | 1).bit_length() - 1]
            high = place[gone + (above & -above).bit_length() - 1] if above else length
            if low <= begin < high:
                widest, begin = high - low, low
            elif high - low > widest:
                widest, begin, second = high - low, low, widest
            elif high - low > second:
                second = high - low
            memo = self._pack(widest, begin, second)
        by_widest, by_other = saved + 2 * (length - widest), saved + 2 * (length - second)
        times = []
        for _, site in moves:
            at = place[site]
            time = by_widest - (at if at <= begin else length - at)
            other = by_other - self._long_way[site]
            times.append(time if time < other else other)
        return times, memo
