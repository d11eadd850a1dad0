"""Bounds from `earliest`."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine import tuning
from crewline.engine.problem_data import Leg, Move, ProblemData, members


class ReleaseBound:
    """The last site of a set cannot be finished until the crew has waited for all the others.

    Sound: a site k of the set starts no sooner than its `earliest`. After that come its work and
    the quickest way to the last site; or, if that is more, the work of all that open no sooner.
    """

    def __init__(self, data: ProblemData, quickest: Leg) -> None:
        self._work, self._quickest = data.problem.work, quickest
        self._earliest = data.problem.earliest
        self._timed = sorted(members(data.timed()), key=lambda site: -self._earliest[site])

    def delay(self, left: int, moves: Sequence[Move], times: list[int]) -> list[int]:
        """Raise each move's soonest finish. Some site in `left` must have an `earliest`."""
        work, earliest, quickest = self._work, self._earliest, self._quickest
        timed = [site for site in self._timed if left >> site & 1]
        queue = queue_end = 0
        for site in timed:
            queue += work[site]
            if earliest[site] + queue > queue_end:
                queue_end = earliest[site] + queue
        latest = [(site, earliest[site] + work[site]) for site in timed[: tuning.LATEST_RELEASES]]
        delayed = []
        for (_, site), time in zip(moves, times, strict=True):
            for other, ready in latest:
                if other != site:
                    time = max(time, ready + quickest(other, site) + work[site])
            delayed.append(time if time > queue_end else queue_end)
        return delayed
