"""The engine as its callers see it."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine import tuning
from crewline.engine.budget import SLICE, Work, Worker, interleave, paced
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.portfolio import solve
from crewline.engine.problem_data import prepare
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules
from crewline.engine.tiebreak.tie_break import TieBreak
from crewline.problem.one_crew import Problem
from crewline.support.steps import Steps


class Engine:
    """Finds the order with the least worst lateness, and proves it. It is a `Search`.

    With a `target`, it only decides whether that lateness can be met: it ends as soon as `value`
    is at most the target or `lower_bound` is above it. It then ignores `enough_spare` and breaks no
    ties. `hint` is an order to start from.
    """

    def __init__(
        self,
        problem: Problem,
        *,
        memory_mb: int = 400,
        target: int | None = None,
        hint: Sequence[int] | None = None,
        rules: Rules | None = None,
    ) -> None:
        self._problem, self._target, self._hint = problem, target, hint
        self._resources = Resources(rules or Rules(), memory_mb << 20)
        self._incumbent: OrderIncumbent | None = None
        self._tie_break: TieBreak | None = None

    @property
    def order(self) -> tuple[int, ...] | None:
        return None if self._incumbent is None else self._incumbent.solution

    @property
    def value(self) -> int | None:
        return None if self._incumbent is None or self.order is None else self._incumbent.value

    @property
    def lower_bound(self) -> int | None:
        return (
            None
            if self._incumbent is None or self._incumbent.impossible()
            else self._incumbent.lower_bound
        )

    @property
    def proven(self) -> bool:
        return self._incumbent is not None and self._incumbent.proven()

    @property
    def travel_bound(self) -> int | None:
        return None if self._tie_break is None else self._tie_break.travel_bound

    def steps(self) -> Steps[None]:
        return paced(self._work())

    def _work(self) -> Work[None]:
        data = yield from prepare(self._problem)
        incumbent = self._incumbent = OrderIncumbent(data, self._target)
        if self._hint is not None and sorted(self._hint) == list(self._problem.sites):
            incumbent.offer(self._hint)
        tie_break = self._tie_break = TieBreak(incumbent, self._solve)
        workers = [Worker(self._solve(incumbent), tuning.WHOLE)]
        if self._target is None and self._resources.rules.heuristics:
            delay = tuning.polish_delay(data.problem.size)
            workers.append(Worker(tie_break.keep_polished(), tuning.POLISH_SHARE, delay))
        spent = 0
        for effort in interleave(workers, incumbent.settled):
            spent += effort
            yield effort
        yield from self._resources.release()
        if self._target is None and incumbent.solution is not None:
            yield SLICE  # Ends the step, so that the proof is seen first.
            yield from tie_break.run(spent)
        yield from self._resources.release()

    def _solve(self, incumbent: OrderIncumbent) -> Work[None]:
        """First free what the last search left behind, if it was cut short."""
        yield from self._resources.release()
        yield from solve(incumbent, self._resources)
