"""An order laid out in time, with quick optimistic verdicts on changes to it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from operator import add, gt, sub

from crewline.engine.problem_data import ProblemData
from crewline.problem.geometry import RadialGeometry

Rank = tuple[int, int, int, int]
"""Worst lateness, total lateness above zero, end and travel. Less is better.

With `enough_spare`, the first counts only down to minus that, and the end is left at 0.
"""


def rank(data: ProblemData, nodes: Sequence[int]) -> Rank:
    """Of nodes that run from the start to home. `after` is not checked."""
    finish, spare = data.finish_times(nodes[1:]), data.problem.enough_spare
    late = list(map(sub, finish, map(data.due.__getitem__, nodes[1:])))
    total, travel = sum([by for by in late if by > 0]), sum(map(data.leg, nodes, nodes[1:]))
    if spare is None:
        return max(late), total, finish[-1], travel
    return max(-spare, *late), total, 0, travel


class Timeline:
    """Lists are indexed by place in `nodes`, which runs from the start to home.

    A change of arrival time passes unchanged along the order as far as the next site at which the
    crew waits. From there on nothing gets sooner.
    """

    def __init__(self, data: ProblemData, nodes: list[int]) -> None:
        spare, self._leg = data.problem.enough_spare, data.leg
        self.nodes, self.nothing = nodes, -4 * data.no_way - data.horizon
        self.legs = [0, *map(data.leg, nodes, nodes[1:])]
        self.finish = [0, *data.finish_times(nodes[1:])]
        self.arrive = [0, *map(add, self.finish, self.legs[1:])]
        self.waits = list(map(gt, map(data.problem.earliest.__getitem__, nodes), self.arrive))
        self.late = list(map(sub, self.finish, map(data.due.__getitem__, nodes)))
        self.late[0] = self.nothing if spare is None else -spare
        self.head = list(accumulate(self.late, max))
        self._end_counts = spare is None
        worst, total = self.head[-1], sum([late for late in self.late if late > 0])
        self.rank: Rank = worst, total, self.finish[-1] * self._end_counts, sum(self.legs)
        self.clear = self.finish
        """When the crew is free to head for any site: on a radial plan, back at the base."""
        if isinstance(geometry := data.problem.geometry, RadialGeometry):
            self.clear = [
                end + geometry.back[node] for end, node in zip(self.finish, nodes, strict=True)
            ]
        self.late_counts = list(accumulate([late > 0 for late in self.late], initial=0))[1:]
        self.last_worst = len(nodes) - 1 - self.late[::-1].index(worst)
        self.any_wait = any(self.waits)
        self._tails = self._look_back()

    def _look_back(self) -> list[tuple[int, int, int, bool]]:
        """From each place: the worst before and after the next wait, the number late before it,
        and whether there is none."""
        tails = []
        moving, fixed, count, free = self.nothing, self.nothing, 0, True
        for late, waits in zip(reversed(self.late), reversed(self.waits), strict=True):
            if waits:
                moving, fixed, count, free = self.nothing, max(fixed, moving, late), 0, False
            else:
                moving = late if late > moving else moving
                count += late > 0
            tails.append((moving, fixed, count, free))
        return tails[::-1]

    def detour(self, place: int) -> int:
        """The travel saved by leaving out the site at this place."""
        direct = self._leg(self.nodes[place - 1], self.nodes[place + 1])
        return self.legs[place] + self.legs[place + 1] - direct

    def hope(self, place: int, shift: int, worst: int, added: int, driven: int) -> Rank | None:
        """The best rank that a change could have, if that is better than the present one.

        The change has the given worst lateness before `place`, adds `added` to the total there,
        arrives at `place` later by `shift`, and adds `driven` to the travel.
        """
        moving, fixed, count, free = self._tails[place]
        if moving + shift > self.rank[0]:
            return None
        best = (
            max(worst, moving + shift, fixed),
            self.rank[1] + added + shift * count,
            self.rank[2] + (shift if free and self._end_counts else 0),
            self.rank[3] + driven,
        )
        return best if best < self.rank else None
