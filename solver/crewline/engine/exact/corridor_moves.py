"""Moves on a line or a ring, whose sites are numbered in order of position."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import groupby

from crewline.engine.budget import Work
from crewline.engine.exact.moves import all_moves
from crewline.engine.problem_data import Corridor, Move, ProblemData, places
from crewline.problem.geometry import RingGeometry


class CorridorMoves:
    """The sites worth doing just before a given one, found without looking at the others.

    Site m rules out site i if m could still be finished after finishing i as late as possible.
    Sound: in an order that ends with i, move m to the end. All that followed m gets earlier by
    m's work at least, provided that the crew never waits, and that pays for doing m afterwards.

    A ring is laid out twice, end to end, so that both ways from any site are stretches of a line.
    """

    def __init__(self, data: ProblemData, geometry: Corridor) -> None:
        sites, place = data.problem.sites, places(geometry)
        self._later, self._place, self._size = data.later, place, len(sites)
        self._lap = geometry.length if isinstance(geometry, RingGeometry) else 0
        self._one_way = isinstance(geometry, RingGeometry) and geometry.one_way
        self._data = data
        self._free_end = data.problem.home if data.problem.return_by is None else None
        self._site = [0, *sites]
        self._at = place[:-1]
        if self._lap:
            self._site += sites
            self._at += [place[site] + self._lap for site in sites]
        self._due = [data.due[site] for site in self._site]
        self._below: list[int] = []
        self._above: list[int] = []
        self._beats_below: list[int] = []
        self._beats_above: list[int] = []

    def prepare(self) -> Work[None]:
        pairs = list(zip(self._due, self._at, strict=True))
        self._beats_below = yield from _greater([due - at for due, at in pairs])
        self._beats_above = yield from _greater([due + at for due, at in pairs])
        at, lap = self._at, self._lap
        for here in self._place:
            if not lap:
                low, middle = 1, bisect_right(at, here, 1)
                above = (1 << len(at)) - (1 << middle)
            else:
                turn = here if self._one_way else here + (lap - 1) // 2
                low, middle = bisect_right(at, turn, 1), bisect_right(at, here + lap, 1)
                above = (1 << low) - (1 << bisect_right(at, here, 1))
            self._below.append((1 << middle) - (1 << low))
            self._above.append(above)
            yield 2

    def __call__(self, left: int, site: int, time: int) -> list[Move]:
        if site == self._free_end:
            return all_moves(self._data, left, site, time)
        # This is the engine's innermost code, so each direction has a loop of its own.
        at, due, number, later = self._at, self._due, self._site, self._later
        laid_out = left | left << self._size if self._lap else left

        below = []
        here, pool = self._place[site] + self._lap, laid_out & self._below[site]
        while pool:
            slot = pool.bit_length() - 1
            if later[number[slot]] and later[number[slot]] & left:
                pool ^= 1 << slot
                continue
            gap = here - at[slot]
            if due[slot] + gap >= time:
                below.append((time - gap, gap, number[slot]))
                break
            below.append((due[slot], gap, number[slot]))
            pool &= self._beats_below[slot]
        if self._one_way:
            return [(finish, other) for finish, _, other in below]

        above = []
        here, pool = self._place[site], laid_out & self._above[site]
        while pool:
            slot = (pool & -pool).bit_length() - 1
            if later[number[slot]] and later[number[slot]] & left:
                pool ^= 1 << slot
                continue
            gap = at[slot] - here
            if due[slot] + gap >= time:
                above.append((time - gap, gap, number[slot]))
                break
            above.append((due[slot], gap, number[slot]))
            pool &= self._beats_above[slot]

        # Nearer sites have ruled out farther ones. Now farther ones rule out nearer ones, and
        # each side the other. A site only falls to one with a later finish, so some site stands.
        moves = []
        for side, opposite in (below, above), (above, below):
            if side:
                across = best = None
                for finish, gap, _ in opposite:
                    if across is None or finish - gap > across:
                        across = finish - gap
                for finish, gap, other in reversed(side):
                    if across is not None and finish + gap <= across:
                        break
                    if best is None or finish - gap > best:
                        best = finish - gap
                        moves.append((finish, other))
        return moves


def _greater(keys: Sequence[int]) -> Work[list[int]]:
    """For each key, the set of places in the list that hold a greater one."""
    masks, greater = [0] * len(keys), 0
    ranked = sorted(range(len(keys)), key=keys.__getitem__, reverse=True)
    for _, equals in groupby(ranked, key=keys.__getitem__):
        mask = greater
        for slot in equals:
            masks[slot] = mask
            greater |= 1 << slot
        yield 1
    return masks
