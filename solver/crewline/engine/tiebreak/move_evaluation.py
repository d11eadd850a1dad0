"""An order laid out in time, with quick optimistic verdicts on changes to it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from operator import sub

from crewline.engine.problem_data import ProblemData
from crewline.problem.geometry import RadialGeometry

Rank = tuple[int, int, int]
"""Worst lateness, total lateness above zero, and end time. Less is better."""


def rank(data: ProblemData, nodes: Sequence[int]) -> Rank:
    """Of nodes that run from the start to home. `after` is not checked."""
    leg, due, work, earliest = data.leg, data.due, data.problem.work, data.problem.earliest
    now = at = total = 0
    worst = -data.horizon
    for site in nodes[1:]:
        now += leg(at, site)
        if now < earliest[site]:
            now = earliest[site]
        now += work[site]
        late, at = now - due[site], site
        if late > worst:
            worst = late
        if late > 0:
            total += late
    return worst, total, now


class Timeline:
    """Lists are indexed by place in `nodes`, which runs from the start to home.

    A change of arrival time passes unchanged along the order as far as the next site at which the
    crew waits. From there on nothing gets sooner.
    """

    def __init__(self, data: ProblemData, nodes: list[int]) -> None:
        leg, due, work, earliest = data.leg, data.due, data.problem.work, data.problem.earliest
        self.nodes, self.nothing = nodes, -4 * data.no_way - data.horizon
        self.arrive, self.finish, self.late = [0], [0], [self.nothing]
        self.waits, self.head = [False], [self.nothing]
        now = at = total = 0
        worst = self.nothing
        for site in nodes[1:]:
            now += leg(at, site)
            self.arrive.append(now)
            self.waits.append(now < earliest[site])
            now = (now if now > earliest[site] else earliest[site]) + work[site]
            late, at = now - due[site], site
            worst = late if late > worst else worst
            total += late if late > 0 else 0
            self.finish.append(now)
            self.late.append(late)
            self.head.append(worst)
        self.rank: Rank = worst, total, now
        self.clear = self.finish
        """When the crew is free to head for any site: on a radial plan, back at the base."""
        if isinstance(geometry := data.problem.geometry, RadialGeometry):
            self.clear = [
                end + geometry.back[node] for end, node in zip(self.finish, nodes, strict=True)
            ]
        self.late_counts = list(accumulate([late > 0 for late in self.late], initial=0))[1:]
        self.legs = [0, *map(sub, self.arrive[1:], self.finish)]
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

    def hope(self, place: int, shift: int, worst: int, added: int) -> Rank | None:
        """The best rank that a change could have, if that is better than the present one.

        The change has the given worst lateness before `place`, adds `added` to the total there,
        and arrives at `place` later by `shift`.
        """
        moving, fixed, count, free = self._tails[place]
        if moving + shift > self.rank[0]:
            return None
        best = (
            max(worst, moving + shift, fixed),
            self.rank[1] + added + shift * count,
            self.rank[2] + (shift if free else 0),
        )
        return best if best < self.rank else None
