"""The exact shortest walk on roads that branch like a tree, recognised from travel times alone."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from crewline.engine.budget import Work
from crewline.engine.problem_data import Move, ProblemData


class RoundTrip:
    """One round trip that stays the shortest whichever sites are left out of it.

    A symmetric matrix has one exactly if it meets Kalmanson's conditions (Deineko, Rudolf and
    Woeginger, 1998), as every tree does. Sound: a route to a site and the leg back to the start
    make a round trip, which is no shorter than this one.
    """

    memo = 0

    def __init__(self, data: ProblemData, trip: list[int]) -> None:
        self._data, self._trip = data, trip

    def soonest(
        self, left: int, gone: int, saved: int, memo: int, moves: Sequence[Move]
    ) -> tuple[list[int], int]:
        rows, work = self._data.rows, self._data.problem.work
        total, row = 0, rows[0]
        for site in self._trip:
            if left >> site & 1:
                total += row[site] + work[site]
                row = rows[site]
        total += row[0]
        return [max(work[site], total - rows[site][0]) for _, site in moves], memo


def round_trip(data: ProblemData) -> Work[RoundTrip | None]:
    """Build a trip by cheapest insertion, which is exact on a tree, and then check it."""
    rows, trip = data.rows, [0, 0]
    for site in data.problem.sites:
        row = rows[site]
        if any(row[other] != rows[other][site] for other in range(site)):
            return None
        detours = [row[a] + row[b] - rows[a][b] for a, b in pairwise(trip)]
        trip.insert(detours.index(min(detours)) + 1, site)
        yield len(trip) // 4
    legs = list(pairwise(trip))
    for index, (a, b) in enumerate(legs):
        apart = legs[index + 2 : len(legs) - (index == 0)]
        if any(rows[a][d] + rows[b][c] > rows[a][c] + rows[b][d] for c, d in apart):
            return None
        yield len(apart) // 4
    return RoundTrip(data, trip[1:-1])
