"""Ruin and recreate under simulated annealing, after Christiaens and Vanden Berghe (2020).

Each move takes strings of neighbouring sites out of a few routes, and inserts them again.
"""

from __future__ import annotations

from collections.abc import Callable
from math import log

from crewline.engine.budget import Rng, Work
from crewline.engine.crews.heuristics.draft import Draft, Goal
from crewline.engine.crews.heuristics.insertion import LATENESS_WEIGHT, fill, follow
from crewline.engine.crews.problem_data import Plan, ProblemData

MOST_REMOVED = 12
LONGEST_STRING = 6
NEIGHBOURS = 60
_EXPONENTIAL = [round(-256 * log((i + 0.5) / 256)) for i in range(256)]
"""256 times an exponentially distributed number, to be picked at random."""


class Annealer:
    """A draft of all the sites, and the moves that change it."""

    def __init__(self, data: ProblemData, rng: Rng) -> None:
        self.data, self.rng, self.penalty = data, rng, 4
        self.draft = Draft(data, data.crews, Goal.of(data, data.infeasible))
        self._near: dict[int, list[int]] = {}

    def begin(self, plan: Plan, goal: Goal) -> Work[bool]:
        """Start from a plan, and insert the sites that it lacks. False if one has no place."""
        self.draft = draft = Draft(self.data, self.data.crews, goal)
        yield from follow(draft, plan)
        lacking = [site for site in self.data.problem.sites if draft.crew_of[site] < 0]
        firsts = {crew.first for crew in draft.crews}
        lacking.sort(key=lambda site: (site not in firsts, goal.due[site]))
        return (yield from fill(draft, lacking, self.penalty))

    def unit(self) -> int:
        """The size of a typical change of cost, which temperatures are measured in."""
        drives = sorted(
            d for route in self.draft.routes for d in route.drive if d <= self.data.horizon
        )
        work = sum(self.data.problem.crews[0].work) // self.data.problem.size
        return 1 + sum(drives) // max(1, len(drives)) + work // 16

    def cost(self, draft: Draft) -> int:
        return sum(
            [r.travel + self.penalty * r.warp + LATENESS_WEIGHT * r.lateness for r in draft.routes]
        )

    def move(self, temperature: int, notice: Callable[[Draft], None]) -> Work[None]:
        """Try a move, and show it to `notice`. The temperature is in 256ths of a tick."""
        draft, rng = self.draft.copy(), self.rng
        waits = draft.waits()
        removed = self._ruin(draft)
        draft.pass_on_delays(waits)
        self._sort(removed)
        draft.effort += 25
        if (yield from fill(draft, removed, self.penalty, rng)):
            notice(draft)
            allowance = temperature * rng.pick(_EXPONENTIAL) >> 16
            if self.cost(draft) <= self.cost(self.draft) + allowance:
                self.draft = draft

    def _ruin(self, draft: Draft) -> list[int]:
        rng, site_of = self.rng, self.data.site_of
        wanted = 2 + rng.below(MOST_REMOVED - 1)
        removed: list[int] = []
        for site in self._neighbours(self._seed(draft), draft):
            if (c := draft.crew_of[site]) < 0 or not rng.below(4):
                continue
            tasks = draft.routes[c].tasks
            place = (
                tasks.index(site) if site in tasks else tasks.index(draft.crews[c].tasks[site][-1])
            )
            length = 1 + rng.below(min(LONGEST_STRING, len(tasks) - 2, wanted - len(removed)))
            begin = max(1, min(place - rng.below(length), len(tasks) - 1 - length))
            removed += (site_of[task] for task in tasks[begin : begin + length])
            draft.splice(c, begin, begin + length, [])
            if len(removed) >= wanted:
                break
        return removed

    def _seed(self, draft: Draft) -> int:
        """Any site or, as often, one that comes before some warp."""
        warped = [route for route in draft.routes if route.warp]
        if not warped or self.rng.below(2):
            return 1 + self.rng.below(self.data.problem.size)
        route = self.rng.pick(warped)
        last = min(route.warp_until.index(route.warp_until[-1]), len(route.tasks) - 2)
        return self.data.site_of[route.tasks[1 + self.rng.below(last)]]

    def _neighbours(self, seed: int, draft: Draft) -> list[int]:
        data = self.data
        if seed not in self._near:
            row = data.crews[0].legs[seed]
            others = sorted(data.problem.sites, key=lambda site: (site != seed, row[site]))
            self._near[seed] = others[:NEIGHBOURS]
            draft.effort += data.problem.size // 2
        return self._near[seed]

    def _sort(self, sites: list[int]) -> None:
        rng, crew = self.rng, self.data.crews[0]
        sites.sort(key=lambda _: rng.below(1024))
        choice = rng.below(8)
        if choice < 2:
            sites.sort(key=self.draft.goal.due.__getitem__)
        elif choice < 4:
            sites.sort(key=crew.work.__getitem__, reverse=True)
        elif choice < 5:
            sites.sort(key=crew.legs[crew.terminal].__getitem__, reverse=True)
