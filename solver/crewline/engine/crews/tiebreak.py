"""Choosing among plans that are equally late: less total lateness, an earlier end, less travel."""

from __future__ import annotations

from crewline.engine.budget import Rng, Work, limited
from crewline.engine.crews.exact.enumeration import Enumeration
from crewline.engine.crews.heuristics.draft import Draft, Goal
from crewline.engine.crews.heuristics.ruin_recreate import Annealer
from crewline.engine.crews.problem_data import Plan, ProblemData, Worth
from crewline.engine.crews.rules import Rules
from crewline.engine.incumbent import Incumbent

MOST_ENUMERATED = 10
"""With more sites, trying all plans would not end within `ENUMERATION_EFFORT`."""
ENUMERATION_EFFORT = 1_500_000


class TieBreak:
    """Replaces the incumbent's plan by better ones that are as good by the worst lateness."""

    def __init__(self, data: ProblemData, incumbent: Incumbent[Plan], rules: Rules) -> None:
        self._data, self._incumbent, self._rules = data, incumbent, rules
        self._annealer = Annealer(data, Rng())
        self._best: tuple[Plan, Worth] | None = None
        self.travel_bound: int | None = None

    def meanwhile(self) -> Work[None]:
        """Tidy plans that have stood for a while, since the search may be stopped at any time."""
        moves = 20
        while True:
            standing = self._incumbent.value
            yield 2_000
            if self._incumbent.solution is not None and standing == self._incumbent.value:
                yield from self._anneal(moves)
                moves = moves * 3 // 2 if standing == self._incumbent.value else 20

    def finish(self) -> Work[None]:
        """Do all that is worth doing, once the worst lateness is proven."""
        size = self._data.problem.size
        if self._rules.heuristics and size > 3:
            yield from self._anneal(2 * size)
        if size <= MOST_ENUMERATED:
            search = Enumeration(
                self._data, self._beats, self._rank, self._offer, dominance=self._rules.dominance
            )
            if (yield from limited(search.run(), ENUMERATION_EFFORT)) > 0:
                if self._data.problem.enough_spare is not None:
                    self.travel_bound = self._worth().travel
                return
        if self._rules.heuristics:
            yield from limited(self._anneal(20 * size), 3_000_000)

    def _worth(self) -> Worth:
        plan = self._incumbent.solution
        assert plan is not None
        if self._best is None or self._best[0] is not plan:
            worth = self._data.worth(plan)
            assert worth is not None
            self._best = plan, worth
        return self._best[1]

    def _rank(self, worth: Worth) -> tuple[int, ...]:
        enough = self._data.problem.enough_spare
        if enough is None:
            return max(worth.worst, self._incumbent.lower_bound), *worth[1:]
        return (
            max(worth.worst, self._incumbent.lower_bound, -enough),
            worth.total_lateness,
            worth.travel,
        )

    def _beats(self, worth: Worth) -> bool:
        return self._rank(worth) < self._rank(self._worth())

    def _offer(self, plan: Plan) -> None:
        worth = self._data.worth(plan)
        if worth is not None and self._beats(worth) and not self._incumbent.offer(plan):
            self._incumbent.solution, self._incumbent.value = plan, worth.worst

    def _anneal(self, moves: int) -> Work[None]:
        """One round for each measure in turn, which must keep what the rounds before it gained."""
        if self._worth().total_lateness:
            yield from self._round(moves, None)
        if self._data.problem.enough_spare is None:
            yield from self._round(moves, 1 + self._annealer.unit() // 4)
        yield from self._round(moves, 0 if self._data.problem.enough_spare is None else None)

    def _round(self, moves: int, sooner: int | None) -> Work[None]:
        """Anneal, aiming to end so much `sooner` than the best plan, or at any time."""
        annealer, aimed_at, plan = self._annealer, None, self._incumbent.solution
        assert plan is not None
        for move in range(moves):
            best = self._worth()
            aim = self._rank(best)[0], None if sooner is None else best.end - sooner
            if aim != aimed_at:
                goal = Goal.of(self._data, *aim, total=best.total_lateness > 0)
                yield from annealer.begin(annealer.draft.plan if aimed_at else plan, goal)
                aimed_at, unit = aim, annealer.unit()
            yield from annealer.move(128 * unit * (moves - move) // moves, self._notice)

    def _notice(self, draft: Draft) -> None:
        routes = [route for route in draft.routes if len(route.tasks) > 2]
        estimate = Worth(
            self._worth().worst,
            sum(route.lateness for route in routes),
            max(route.finish[-1] + route.warp for route in routes),
            sum(route.travel for route in routes),
        )
        if self._beats(estimate):
            self._offer(draft.plan)
