"""Running a search on an instance: in one go, or in slices that can be stopped and resumed."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from time import perf_counter

from crewline.engine import Engine
from crewline.engine.crews import CrewsEngine
from crewline.model.infeasibility import missing_legs, undoable, why_no_order
from crewline.model.instance import Instance
from crewline.model.scaling import Scaled, lone_crew, scale_steps, site_numbers
from crewline.model.scaling_crews import NO_HURRY, scale_crews_steps
from crewline.problem.crews import Route
from crewline.problem.search import Search
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Call, Schedule
from crewline.schedule.scoring import score
from crewline.schedule.tree import Tree
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps
from crewline.textbook import TextbookSearch, tree_grower

METHODS = ("auto", "textbook")
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_MEMORY_MB = 400

Hint = Schedule | Sequence[str] | Mapping[str | None, Sequence[str]]
"""A plan to start from. Sites and crews that the instance lacks are ignored."""


def solve(
    instance: Instance,
    *,
    method: str = "auto",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    memory_mb: int = DEFAULT_MEMORY_MB,
) -> Result:
    """The plan with the least worst lateness, or the best found in `time_limit` seconds."""
    solver = Solver(instance, method=method, memory_mb=memory_mb)
    solver.run(time_limit)
    return replace(solver.result(), _as_html=partial(_as_html, instance))


def _as_html(instance: Instance, result: Result) -> str:
    from crewline.drawing import result_html  # Only a notebook needs the charts.

    return result_html(instance, result)


@dataclass(frozen=True)
class _Running:
    """A search, with the ways from its answer to each working crew's route and to its tree."""

    scaled: Scaled[object]
    search: Search
    routes: Callable[[], Sequence[Route] | None]
    tree_grower: Callable[[], Callable[[], Steps[Tree]] | None]
    deciding: Callable[[], frozenset[int]] = frozenset


class Solver:
    """A search that runs only while asked to.

    With a `target` it only decides whether that worst lateness can be met: it is finished once a
    plan meets it, or the lower bound is above it.
    """

    def __init__(
        self,
        instance: Instance,
        *,
        method: str = "auto",
        memory_mb: int = DEFAULT_MEMORY_MB,
        hint: Hint | None = None,
        target: Number | None = None,
    ) -> None:
        if method not in METHODS:
            raise ValueError(f"method must be one of {METHODS}, not {method!r}")
        if method == "textbook" and lone_crew(instance) is None:
            raise InputError(
                Message(
                    "The textbook method is for one crew, with no windows, stretches, "
                    "nights at base or unbroken work."
                )
            )
        self.instance = instance
        self.seconds = 0.0
        self.finished = False
        self._method, self._memory_mb, self._hint, self._target = method, memory_mb, hint, target
        self._running: _Running | None = None
        self._obstacle: Message | None = None
        self._scored: tuple[Sequence[Route], Schedule] | None = None
        self._steps = self._work()

    def _work(self) -> Steps[None]:
        if not self.instance.remaining:
            return
        self._obstacle = yield from undoable(self.instance)
        if self._obstacle is None:
            begin = self._begin_one_crew if lone_crew(self.instance) else self._begin_any
            self._running = yield from begin()
        if self._running is not None:
            yield from self._running.search.steps()

    def _begin_one_crew(self) -> Steps[_Running | None]:
        scaled = yield from scale_steps(self.instance)
        self._obstacle = yield from missing_legs(scaled)
        if self._obstacle is not None:
            return None
        search: TextbookSearch | Engine
        if self._method == "textbook":
            search = TextbookSearch(scaled.problem, memory_mb=self._memory_mb)
        else:
            hint = [site for site, _ in self._hinted()[0]] or None
            target = None if self._target is None else scaled.ticks(self._target)
            search = Engine(scaled.problem, memory_mb=self._memory_mb, target=target, hint=hint)

        def routes() -> Sequence[Route] | None:
            return None if search.order is None else [tuple((i, False) for i in search.order)]

        return _Running(scaled, search, routes, lambda: tree_grower(scaled, search))

    def _begin_any(self) -> Steps[_Running]:
        scaled = yield from scale_crews_steps(self.instance)
        search = CrewsEngine(
            scaled.problem,
            memory_mb=self._memory_mb,
            target=None if self._target is None else scaled.ticks(self._target),
            hint=self._hinted() if self._hint else None,
        )
        return _Running(
            scaled, search, lambda: search.routes, lambda: None, lambda: search.deciding_sites
        )

    def _hinted(self) -> list[Route]:
        """The hint as a route for each crew at work."""
        hint, crews, number = (
            self._hint or (),
            self.instance.crews_at_work,
            site_numbers(self.instance),
        )
        calls: Mapping[str | None, Sequence[Call]]
        if isinstance(hint, Schedule):
            calls = {route.crew: route.calls for route in hint.routes}
        else:
            orders = hint if isinstance(hint, Mapping) else {None: hint}
            calls = {crew: [*map(Call, order)] for crew, order in orders.items()}
        unnamed = {crews[0].name: calls.get(None, ())}
        routes = (calls.get(crew.name, unnamed.get(crew.name, ())) for crew in crews)
        return [tuple((number[name], way) for name, way in r if name in number) for r in routes]

    @property
    def proven(self) -> bool:
        """Whether the worst lateness is proven. The search may go on, for less driving."""
        return self._running is not None and self._running.search.proven

    def run(self, seconds: float | None = None) -> None:
        """Search on for about so long, or until there is nothing left to do."""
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
        if self._obstacle is not None:
            return Result(Status.INFEASIBLE, None, None, self.seconds, self._obstacle)
        if (running := self._running) is None:
            return Result(Status.UNKNOWN, None, None, self.seconds)
        scaled, search = running.scaled, running.search
        # The textbook's tree knows nothing of a proof that rests on having enough to spare.
        by_spare = search.proven and search.value not in (None, search.lower_bound)
        grow = running.tree_grower() if scaled.has_deadlines and not by_spare else None
        bound, routes = _lateness(scaled, search.lower_bound), running.routes()
        deciding = scaled.names(sorted(running.deciding()))
        if routes is None and search.proven:
            reason = why_no_order(self.instance)
            return Result(
                Status.INFEASIBLE, None, None, self.seconds, reason, grow, deciding=deciding
            )
        if routes is None:
            return Result(Status.UNKNOWN, None, bound, self.seconds, None, grow, deciding=deciding)
        status = Status.OPTIMAL if search.proven else Status.FEASIBLE
        known = scaled.has_deadlines and search.travel_bound is not None
        travel = scaled.span(search.travel_bound or 0) if known else None
        schedule = self._schedule(routes)
        if not _bears_out(schedule, scaled, search) or schedule.travel < (travel or 0):
            raise RuntimeError("The search and the independent scorer disagree; this is a bug.")
        return Result(
            status,
            schedule,
            bound,
            self.seconds,
            None,
            grow,
            travel_bound=travel,
            deciding=deciding,
        )

    def _all_done(self) -> Result:
        try:
            schedule = score(self.instance, [()] * len(self.instance.team))
        except InputError as error:
            reason: Message = error.faults[0].message
            return Result(Status.INFEASIBLE, None, None, self.seconds, reason)
        return Result(Status.OPTIMAL, schedule, schedule.max_lateness, self.seconds)

    def _schedule(self, routes: Sequence[Route]) -> Schedule:
        if self._scored is None or self._scored[0] != routes:
            sites, at_work = self.instance.remaining, iter(routes)
            own = (() if crew.dropped_out else next(at_work) for crew in self.instance.team)
            calls = [[Call(sites[site - 1].name, way) for site, way in route] for route in own]
            self._scored = routes, score(self.instance, calls)
        return self._scored[1]


def _lateness(scaled: Scaled[object], ticks: int | None) -> Number | None:
    """A search's lateness in the plan's terms. None where no real deadline lies behind it."""
    if ticks is None or not scaled.has_deadlines or scaled.span(ticks) < -NO_HURRY // 2:
        return None
    return scaled.span(ticks)


def _bears_out(schedule: Schedule, scaled: Scaled[object], search: Search) -> bool:
    """Whether the scorer agrees with what the search claims. Any other claim is never shown."""
    value, bound, enough = search.value, search.lower_bound, scaled.instance.enough_spare
    assert value is not None and bound is not None
    has_enough = enough is not None and scaled.span(value) <= -enough
    proof_holds = not search.proven or bound == value or has_enough
    return schedule.max_lateness == _lateness(scaled, value) and bound <= value and proof_holds
