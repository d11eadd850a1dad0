"""The search for a plan that beats the incumbent.

The worst lateness alone is a flat objective. So the annealer aims at a target a little below it,
and is guided by the warp beyond that target and by the driving.
"""

from __future__ import annotations

from crewline.engine.budget import Rng, Work
from crewline.engine.crews.heuristics.draft import Draft, Goal
from crewline.engine.crews.heuristics.ruin_recreate import Annealer
from crewline.engine.crews.problem_data import Plan, ProblemData
from crewline.engine.incumbent import Incumbent


class LeastLateness:
    def __init__(self, data: ProblemData, incumbent: Incumbent[Plan]) -> None:
        self._data, self._incumbent = data, incumbent
        self._annealer = Annealer(data, Rng())
        self._target = 0

    def construct(self, hint: Plan) -> Work[bool]:
        """Complete a hint by insertion. False if some site has no place at all."""
        self._target = min(self._incumbent.cutoff - 1, max(self._incumbent.lower_bound, 0))
        complete = yield from self._annealer.begin(hint, Goal.of(self._data, self._target))
        self._incumbent.offer(self._annealer.draft.plan)
        return complete

    def improve(self) -> Work[None]:
        annealer, incumbent, moves = self._annealer, self._incumbent, 100
        while True:
            unit, aimed_below = annealer.unit(), None
            for move in range(moves):
                if aimed_below != incumbent.cutoff:
                    aimed_below = incumbent.cutoff
                    self._target = max(incumbent.lower_bound, aimed_below - 1 - unit // 4)
                    goal = Goal.of(self._data, self._target)
                    if not (yield from annealer.begin(annealer.draft.plan, goal)):
                        return
                yield from annealer.move(256 * unit * (moves - move) // moves, self._notice)
            moves += moves // 2

    def _notice(self, draft: Draft) -> None:
        if max([route.warp for route in draft.routes]) < self._incumbent.cutoff - self._target:
            self._incumbent.offer(draft.plan)
