"""The engine as its callers see it."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine.budget import Work, Worker, interleave, limited, paced
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.portfolio import solve
from crewline.engine.problem_data import Order, prepare
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules
from crewline.engine.subproblems import subproblem_of
from crewline.engine.tiebreak.local_search import settle
from crewline.engine.tiebreak.move_evaluation import rank
from crewline.engine.tiebreak.radial_start import fair_order
from crewline.problem.geometry import RadialGeometry
from crewline.problem.one_crew import Problem
from crewline.support.steps import Steps

REST_EFFORT = 300_000
"""The most to spend on the sites that come after the worst lateness."""


class Engine:
    """Finds the order with the least worst lateness, and proves it. It is a `Search`.

    With a `target`, it only decides whether that lateness can be met: it ends as soon as `value`
    is at most the target or `lower_bound` is above it. `hint` is an order to start from.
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
        return None

    def steps(self) -> Steps[None]:
        return paced(self._work())

    def _work(self) -> Work[None]:
        data = yield from prepare(self._problem)
        incumbent = self._incumbent = OrderIncumbent(data, self._target)
        if self._hint is not None and sorted(self._hint) == list(self._problem.sites):
            incumbent.offer(self._hint)
        workers = [Worker(solve(incumbent, self._resources), 100)]
        if self._target is None and self._resources.rules.heuristics:
            workers.append(Worker(_keep_tidy(incumbent), 10, 100_000 + 500 * data.problem.size))
        yield from interleave(workers, incumbent.settled)
        yield from self._resources.release()
        if self._target is None and incumbent.solution is not None:
            geometry = self._problem.geometry
            if isinstance(geometry, RadialGeometry):
                _adopt(incumbent, (yield from fair_order(data, geometry, incumbent.value)))
            else:
                yield from _improve_the_rest(incumbent, self._resources)
            yield from _tidy(incumbent)


def _adopt(incumbent: OrderIncumbent, order: Sequence[int]) -> None:
    """Take an order in place of a proven one, if the tie-break prefers it."""
    data, home = incumbent.data, incumbent.data.problem.home
    assert incumbent.solution is not None
    if rank(data, (0, *order, home)) < rank(data, (0, *incumbent.solution, home)):
        incumbent.solution = tuple(order)


def _tidy(incumbent: OrderIncumbent) -> Work[None]:
    """Polish the best order, unless a better one turns up meanwhile."""
    assert incumbent.solution is not None
    latest = incumbent.solution

    def report(order: Order, value: int) -> None:
        nonlocal latest
        if value < incumbent.value:
            incumbent.offer(order)
        incumbent.solution = latest = order

    for effort in settle(incumbent.data, latest, report):
        yield effort
        if incumbent.solution is not latest:
            return


def _keep_tidy(incumbent: OrderIncumbent) -> Work[None]:
    """Polish orders that have stood for a while, since the search may be stopped at any time."""
    polished = None
    while True:
        standing = incumbent.solution
        yield 2_000
        if standing is not None and standing is incumbent.solution and standing is not polished:
            value = incumbent.value
            yield from _tidy(incumbent)
            polished = incumbent.solution if incumbent.value == value else None


def _improve_the_rest(incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    """The sites after the latest one do not affect the proof, so solve for them afresh.

    Each round fixes the order up to the next worst lateness. Once nothing further is late, a last
    round shortens the way through any sites at the end that have no deadline.
    """
    data, problem = incumbent.data, incumbent.data.problem
    fixed, budget = 0, REST_EFFORT + 500 * problem.size
    while budget > 0 and incumbent.solution is not None:
        order = incumbent.solution
        fixed = _next_cut(incumbent, order, fixed)
        if fixed >= problem.size - 1:
            return
        part = yield from subproblem_of(data, order[:fixed], order[fixed:])
        rest = OrderIncumbent(part.data)
        rest.offer(part.inward(order))
        budget -= 20 * problem.size
        budget = yield from limited(solve(rest, resources), budget)
        yield from resources.release()
        if rest.solution is not None:
            _adopt(incumbent, part.outward(rest.solution, order))


def _next_cut(incumbent: OrderIncumbent, order: Order, fixed: int) -> int:
    """How many sites of the order to keep, given that `fixed` are kept already."""
    data, problem = incumbent.data, incumbent.data.problem
    nodes = (*order, problem.home)
    late = data.lateness(order)
    worst = max(late[fixed:])
    cut = len(late) - late[::-1].index(worst)
    if max(late[cut:], default=0) > 0:
        return cut
    dated = (place for place, node in enumerate(nodes, 1) if problem.deadline[node] is not None)
    last_dated = max(dated)
    return last_dated if last_dated > fixed else len(nodes)
