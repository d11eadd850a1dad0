"""Running a search on an instance: in one go, or in slices that can be stopped and resumed."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from time import perf_counter

from crewline.engine import Engine
from crewline.model.infeasibility import obstacle, why_no_order
from crewline.model.instance import Instance
from crewline.model.scaling import Scaled, scale_steps
from crewline.problem.search import OrderSearch
from crewline.schedule.result import Result, Status
from crewline.schedule.scoring import Schedule, evaluate
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline.support.steps import Steps
from crewline.textbook import TextbookSearch, tree_grower

METHODS = ("auto", "textbook")
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_MEMORY_MB = 400


def solve(
    instance: Instance,
    *,
    method: str = "auto",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    memory_mb: int = DEFAULT_MEMORY_MB,
) -> Result:
    """The order with the least worst lateness, or the best found in `time_limit` seconds."""
    solver = Solver(instance, method=method, memory_mb=memory_mb)
    solver.run(time_limit)
    return solver.result()


class Solver:
    """A search that runs only while asked to. `hint` is an order of names to start from."""

    def __init__(
        self,
        instance: Instance,
        *,
        method: str = "auto",
        memory_mb: int = DEFAULT_MEMORY_MB,
        hint: Sequence[str] | None = None,
    ) -> None:
        if method not in METHODS:
            raise ValueError(f"method must be one of {METHODS}, not {method!r}")
        self.instance = instance
        self.seconds = 0.0
        self.finished = False
        self._scaled: Scaled | None = None
        self._search: OrderSearch | None = None
        self._obstacle: Message | None = None
        self._scored: tuple[tuple[int, ...], Schedule] | None = None
        self._steps = self._work(method, memory_mb, hint)

    def _work(self, method: str, memory_mb: int, hint: Sequence[str] | None) -> Steps[None]:
        if not self.instance.remaining:
            return
        scaled = self._scaled = yield from scale_steps(self.instance)
        self._obstacle = yield from obstacle(scaled)
        if self._obstacle is not None:
            return
        if method == "textbook":
            self._search = TextbookSearch(scaled.problem, memory_mb=memory_mb)
        else:
            start = scaled.nodes(hint) if hint else None
            self._search = Engine(scaled.problem, memory_mb=memory_mb, hint=start)
        yield from self._search.steps()

    def run(self, seconds: float | None = None) -> None:
        """OrderSearch on for about so long, or until there is nothing left to do."""
        began = perf_counter()
        stop = inf if seconds is None else began + seconds
        try:
            for _ in self._steps:
                if perf_counter() >= stop:
                    return
            self.finished = True
        finally:
            self.seconds += perf_counter() - began

    def steps(self) -> Steps[None]:
        """`run`, as resumable work."""
        while not self.finished:
            self.run(0)
            yield

    def result(self) -> Result:
        """The answer as it stands, scored again independently of the search."""
        if not self.instance.remaining:
            return self._all_done()
        scaled, search = self._scaled, self._search
        if self._obstacle is not None:
            return Result(Status.INFEASIBLE, None, None, self.seconds, self._obstacle)
        if scaled is None or search is None:
            return Result(Status.UNKNOWN, None, None, self.seconds)
        bound, grow = None, None
        if scaled.has_deadlines:
            grow = tree_grower(scaled, search)
            bound = None if search.lower_bound is None else scaled.span(search.lower_bound)
        if search.order is None and search.proven:
            return Result(Status.INFEASIBLE, None, None, self.seconds, why_no_order(scaled), grow)
        if search.order is None:
            return Result(Status.UNKNOWN, None, bound, self.seconds, None, grow)
        status = Status.OPTIMAL if search.proven else Status.FEASIBLE
        return Result(status, self._checked(scaled, search), bound, self.seconds, None, grow)

    def _all_done(self) -> Result:
        try:
            schedule = evaluate(self.instance, ())
        except InputError as error:
            reason: Message = error.faults[0].message
            return Result(Status.INFEASIBLE, None, None, self.seconds, reason)
        return Result(Status.OPTIMAL, schedule, schedule.max_lateness, self.seconds)

    def _checked(self, scaled: Scaled, search: OrderSearch) -> Schedule:
        """The schedule of the search's order. A claim that it does not bear out is never shown."""
        order, value, bound = search.order, search.value, search.lower_bound
        assert order is not None and value is not None and bound is not None
        if self._scored is None or self._scored[0] != order:
            self._scored = order, evaluate(self.instance, scaled.names(order))
        schedule = self._scored[1]
        wrong_value = scaled.has_deadlines and schedule.max_lateness != scaled.span(value)
        if wrong_value or bound > value or (search.proven and bound != value):
            raise RuntimeError("The search and the independent scorer disagree; this is a bug.")
        return schedule
