"""The search of a `CrewsProblem`, as its callers see it."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine.budget import Work, Worker, interleave, paced
from crewline.engine.crews.exact.enumeration import Enumeration
from crewline.engine.crews.heuristics.least_lateness import LeastLateness
from crewline.engine.crews.problem_data import Plan, ProblemData, prepare
from crewline.engine.crews.rules import Rules
from crewline.engine.crews.tiebreak import TieBreak
from crewline.engine.incumbent import Incumbent
from crewline.problem.crews import CrewsProblem, Route
from crewline.support.steps import Steps


class CrewsEngine:
    """A `Search`. With a `target`, it ends once that lateness is met or shown to be out of reach.

    `hint` is routes to start from. They may leave sites out, or break rules.
    """

    def __init__(
        self,
        problem: CrewsProblem,
        *,
        memory_mb: int = 400,
        target: int | None = None,
        hint: Sequence[Route] | None = None,
        rules: Rules | None = None,
    ) -> None:
        self._problem, self._target, self._hint = problem, target, hint or ()
        self._rules, self._room = rules or Rules(), memory_mb << 20
        self._data: ProblemData | None = None
        self._incumbent: Incumbent[Plan] | None = None
        self.travel_bound: int | None = None

    @property
    def routes(self) -> tuple[Route, ...] | None:
        plan = self._incumbent and self._incumbent.solution
        return self._data.routes(plan) if self._data and plan else None

    @property
    def value(self) -> int | None:
        return self._incumbent.value if self._incumbent and self._incumbent.solution else None

    @property
    def lower_bound(self) -> int | None:
        known = self._incumbent
        return None if known is None or known.impossible() else known.lower_bound

    @property
    def proven(self) -> bool:
        return self._incumbent is not None and self._incumbent.proven()

    def steps(self) -> Steps[None]:
        return paced(self._work())

    def _work(self) -> Work[None]:
        data = self._data = yield from prepare(self._problem)
        incumbent = self._incumbent = Incumbent(
            data.score,
            least=data.least,
            infeasible=data.infeasible,
            target=self._target,
            enough_spare=self._problem.enough_spare,
        )
        for site in self._problem.sites:
            ready = data.earliest[site]
            own = [max(c.sets_off, ready) + c.work[site] for c in data.crews if c.tasks[site]]
            incumbent.raise_bound(min(own) - data.deadline[site] if own else data.infeasible)
            yield len(data.crews)
        hint = data.plan(self._hint)
        incumbent.offer(hint)
        tie_break = TieBreak(data, incumbent, self._rules)
        workers = []
        if self._problem.size <= 40:
            workers.append(Worker(self._enumerate(data, incumbent), 100, useful_effort=1_000_000))
        if self._rules.heuristics and not incumbent.settled():
            search = LeastLateness(data, incumbent)
            yield from search.construct(hint)
            workers.append(Worker(search.improve(), 100))
            if self._target is None:
                workers.append(Worker(tie_break.meanwhile(), 10, 200_000))
        yield from interleave(workers, incumbent.settled)
        if self._target is None and incumbent.solution is not None:
            yield from tie_break.finish()
            self.travel_bound = tie_break.travel_bound

    def _enumerate(self, data: ProblemData, incumbent: Incumbent[Plan]) -> Work[None]:
        yield from Enumeration(
            data,
            lambda worth: worth.worst < incumbent.cutoff,
            lambda worth: (worth.worst,),
            incumbent.offer,
            dominance=self._rules.dominance,
        ).run()
        incumbent.raise_bound(incumbent.cutoff)
