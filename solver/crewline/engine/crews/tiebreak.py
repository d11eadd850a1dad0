"""Choosing among plans that are equally late: less total lateness, an earlier end, less travel."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from crewline.engine.budget import Work, limited
from crewline.engine.crews.exact.enumeration import Enumeration
from crewline.engine.crews.exact.lone_crew import LoneCrew
from crewline.engine.crews.heuristics.annealing import Annealer
from crewline.engine.crews.heuristics.day_trips import day_trips
from crewline.engine.crews.heuristics.draft import Draft, Goal, Prices
from crewline.engine.crews.problem_data import Plan, ProblemData, Worth
from crewline.engine.crews.rules import Rules
from crewline.engine.crews.timing import Crew
from crewline.engine.incumbent import Incumbent

MOST_ENUMERATED = 9
"""With more sites, trying all plans seldom ends within `ENUMERATION_EFFORT`."""
ENUMERATION_EFFORT = 1_000_000
EFFORT_A_PAIR = 2_000
"""Annealing gets this times the square of the sites, and at most `MOST_EFFORT`."""
MOST_EFFORT = 7_000_000
LEAST_END_EFFORT = 1_500_000
"""Where stretches overlap, a lone crew's least travel is proven with this much, or not at all."""
FIRST_TIDYING = 30_000
"""The effort for a plan that is not proven. It grows for as long as that plan stands."""
HOT, WARM, COOL, COLD = 180, 100, 30, 15
"""Temperatures, in 256ths of the annealer's unit. Hotter undoes more than there is time to mend."""
LATENESS_PRICE = 8
"""A tick of total lateness, in ticks of driving."""
LEAST_PRICE, HIGHEST_PRICE = 6, 64
"""Of warp, which is a way across to other plans. It rises while the draft has any."""
BLOCK = 24
"""Moves between two looks at the goal and the prices."""


class TieBreak:
    """Replaces the incumbent's plan by better ones that are as good by the worst lateness."""

    def __init__(
        self, data: ProblemData, incumbent: Incumbent[Plan], rules: Rules, lone: LoneCrew | None
    ) -> None:
        self._data, self._incumbent, self._rules, self._lone = data, incumbent, rules, lone
        self._annealer = Annealer(data, exchanges=1)
        self._end_counts = data.problem.enough_spare is None
        self._scored: tuple[Plan, Worth] | None = None
        self.travel_bound: int | None = None

    def meanwhile(self) -> Work[None]:
        """Tidy plans that have stood for a while, since the search may be stopped at any time."""
        effort = FIRST_TIDYING
        while True:
            standing = self._incumbent.value
            yield 2_000
            if self._incumbent.solution is not None and standing == self._incumbent.value:
                yield from self._anneal(effort, WARM, self._data.crews)
                effort = effort * 3 // 2 if standing == self._incumbent.value else FIRST_TIDYING

    def finish(self) -> Work[None]:
        """Do all that is worth doing, once the worst lateness is proven."""
        size, crews, heuristics = self._data.problem.size, self._data.crews, self._rules.heuristics
        if heuristics and size > 4:
            yield from self._anneal(500 * size, WARM, crews)
        if size <= MOST_ENUMERATED and (
            yield from self._enumerate(self._beats, self._rank, self._offer)
        ):
            yield from self._bound_travel()
            return
        effort = min(EFFORT_A_PAIR * size**2, MOST_EFFORT) // (2 if self._end_counts else 1)
        if heuristics:
            yield from self._anneal(effort // 12, HOT, crews)  # Most of the gain, and soon.
        if not (yield from self._least_end()) and heuristics:
            yield from self._anneal(effort * 10 // 12, HOT, day_trips(self._data, self._best().end))
            # In a plan, a job moves up into the day before if it fits. Day trips do not see that.
            yield from self._anneal(effort // 12, COOL, crews)

    def _least_end(self) -> Work[bool]:
        """Whether the least travel could be proven, as it may for a lone crew that is on time."""
        lone, worst = self._lone, self._rank(self._best())[0]
        if lone is None or not lone.never_waits or not -self._data.horizon <= worst <= 0:
            return False

        def offer(plan: Plan) -> int:
            self._offer(plan)
            return self._best().end

        yield from limited(lone.least_end(worst, self._best().end, offer), LEAST_END_EFFORT)
        self.travel_bound = lone.travel_bound
        return self.travel_bound == self._best().travel

    def _best(self) -> Worth:
        plan = self._incumbent.solution
        assert plan is not None
        if self._scored is None or self._scored[0] is not plan:
            worth = self._data.worth(plan)
            assert worth is not None
            self._scored = plan, worth
        return self._scored[1]

    def _rank(self, worth: Worth) -> tuple[int, ...]:
        worst = max(worth.worst, self._incumbent.lower_bound, self._incumbent.good_enough)
        return worst, worth.total_lateness, worth.end if self._end_counts else 0, worth.travel

    def _beats(self, worth: Worth) -> bool:
        return self._rank(worth) < self._rank(self._best())

    def _offer(self, plan: Plan) -> None:
        worth = self._data.worth(plan)
        if worth is not None and self._beats(worth):
            self._incumbent.replace(plan)

    def _enumerate(
        self,
        wanted: Callable[[Worth], bool],
        costs: Callable[[Worth], tuple[int, ...]],
        found: Callable[[Plan], None],
    ) -> Work[bool]:
        """Whether all plans could be tried."""
        search = Enumeration(self._data, wanted, costs, found, dominance=self._rules.dominance)
        return (yield from limited(search.run(), ENUMERATION_EFFORT)) > 0

    def _bound_travel(self) -> Work[None]:
        """Given the best plan of all. One that ends later may still drive less."""
        best = self._best()
        least = best.travel

        def wanted(worth: Worth) -> bool:
            as_good = worth.worst <= best.worst and worth.total_lateness <= best.total_lateness
            return as_good and worth.travel < least

        def found(plan: Plan) -> None:
            nonlocal least
            least = min(least, (self._data.worth(plan) or best).travel)

        if not self._end_counts:
            self.travel_bound = least
        elif best.worst >= -self._data.horizon:  # Or else no real deadline may lie behind it.
            ended = yield from self._enumerate(
                wanted, lambda w: (w.total_lateness, w.travel), found
            )
            self.travel_bound = least if ended else None

    def _anneal(self, effort: int, hot: int, crews: Sequence[Crew]) -> Work[None]:
        """A cooling for each measure in turn, which must keep what those before it have gained."""
        aims: list[int | None] = [None]
        if self._end_counts:
            aims = [None, 1, 0] if self._best().total_lateness else [1, 0]
        for sooner in aims:
            yield from self._cool(effort // len(aims), hot, crews, sooner)

    def _cool(self, effort: int, hot: int, crews: Sequence[Crew], sooner: int | None) -> Work[None]:
        """Aim to end at any time, or no later than the best plan (0), or `sooner` than it (1)."""
        annealer, plan, best = self._annealer, self._incumbent.solution, self._best()
        assert plan is not None
        if not (yield from annealer.begin(plan, self._goal(best.end), crews)):
            return
        unit, price, aimed, left = annealer.unit(), LEAST_PRICE, None, effort
        while left > 0:
            best = self._best()
            end = (
                None
                if sooner is None
                else best.end - sooner * (1 + 2 * unit * (8 * left // effort) // 8)
            )
            if aimed != (aimed := (self._rank(best)[0], end)):
                yield from annealer.draft.aim_at(self._goal(end))
            price = price * 5 // 4 if annealer.draft.warp else price * 3 // 4
            price = max(LEAST_PRICE, min(price, HIGHEST_PRICE))
            late = LATENESS_PRICE if best.total_lateness else 0
            annealer.prices = Prices(warp=(4 if sooner else price) * (1 + late), lateness=late)
            temperature = unit * (1 + late // 2) * (COLD + (hot - COLD) * left**2 // effort**2)
            for _ in range(BLOCK):
                for spent in annealer.move(temperature, self._notice):
                    left -= spent
                    yield spent

    def _goal(self, end: int | None) -> Goal:
        best = self._best()
        return Goal.of(self._data, self._rank(best)[0], end, total=best.total_lateness > 0)

    def _notice(self, draft: Draft) -> None:
        routes = [route for route in draft.routes if len(route.tasks) > 2]
        estimate = Worth(
            self._best().worst,
            sum([route.lateness for route in routes]),
            max([route.finish[-1] + route.warp for route in routes]),
            sum([route.travel for route in routes]),
        )
        sooner = self._end_counts and estimate.end < self._best().end
        if (sooner or not draft.warp) and self._beats(estimate):
            self._offer(draft.plan)
            draft.effort += 3 * self._data.problem.size
