"""The engine as its callers see it."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine.budget import Work, Worker, interleave, limited, paced
from crewline.engine.incumbent import Record
from crewline.engine.means import Means
from crewline.engine.parts import lateness, part_of
from crewline.engine.portfolio import solve
from crewline.engine.rules import Rules
from crewline.engine.task import Order, prepare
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
        self._means = Means(rules or Rules(), memory_mb << 20)
        self._record: Record | None = None

    @property
    def order(self) -> tuple[int, ...] | None:
        return None if self._record is None else self._record.order

    @property
    def value(self) -> int | None:
        return None if self._record is None or self.order is None else self._record.value

    @property
    def lower_bound(self) -> int | None:
        return None if self._record is None or self._record.impossible() else self._record.lower

    @property
    def proven(self) -> bool:
        return self._record is not None and self._record.lower >= self._record.value

    @property
    def travel_bound(self) -> int | None:
        return None

    def steps(self) -> Steps[None]:
        return paced(self._work())

    def _work(self) -> Work[None]:
        task = yield from prepare(self._problem)
        record = self._record = Record(task, self._target)
        if self._hint is not None and sorted(self._hint) == list(self._problem.sites):
            record.offer(self._hint)
        workers = [Worker(solve(record, self._means), 100)]
        if self._target is None and self._means.rules.heuristics:
            workers.append(Worker(_keep_tidy(record), 10, 100_000 + 500 * task.problem.size))
        yield from interleave(workers, record.settled)
        yield from self._means.release()
        if self._target is None and record.order is not None:
            geometry = self._problem.geometry
            if isinstance(geometry, RadialGeometry):
                _adopt(record, (yield from fair_order(task, geometry, record.value)))
            else:
                yield from _improve_the_rest(record, self._means)
            yield from _tidy(record)


def _adopt(record: Record, order: Sequence[int]) -> None:
    """Take an order in place of a proven one, if the tie-break prefers it."""
    task, home = record.task, record.task.problem.home
    assert record.order is not None
    if rank(task, (0, *order, home)) < rank(task, (0, *record.order, home)):
        record.order = tuple(order)


def _tidy(record: Record) -> Work[None]:
    """Polish the best order, unless a better one turns up meanwhile."""
    assert record.order is not None
    latest = record.order

    def report(order: Order, value: int) -> None:
        nonlocal latest
        if value < record.value:
            record.offer(order)
        record.order = latest = order

    for effort in settle(record.task, latest, report):
        yield effort
        if record.order is not latest:
            return


def _keep_tidy(record: Record) -> Work[None]:
    """Polish orders that have stood for a while, since the search may be stopped at any time."""
    polished = None
    while True:
        standing = record.order
        yield 2_000
        if standing is not None and standing is record.order and standing is not polished:
            value = record.value
            yield from _tidy(record)
            polished = record.order if record.value == value else None


def _improve_the_rest(record: Record, means: Means) -> Work[None]:
    """The sites after the latest one do not affect the proof, so solve for them afresh.

    Each round fixes the order up to the next worst lateness. Once nothing further is late, a last
    round shortens the way through any sites at the end that have no deadline.
    """
    task, problem = record.task, record.task.problem
    fixed, budget = 0, REST_EFFORT + 500 * problem.size
    while budget > 0 and record.order is not None:
        order = record.order
        fixed = _next_cut(record, order, fixed)
        if fixed >= problem.size - 1:
            return
        part = yield from part_of(task, order[:fixed], order[fixed:])
        rest = Record(part.task)
        rest.offer(part.inward(order))
        budget -= 20 * problem.size
        budget = yield from limited(solve(rest, means), budget)
        yield from means.release()
        if rest.order is not None:
            _adopt(record, part.outward(rest.order, order))


def _next_cut(record: Record, order: Order, fixed: int) -> int:
    """How many sites of the order to keep, given that `fixed` are kept already."""
    task, problem = record.task, record.task.problem
    nodes = (*order, problem.home)
    late = lateness(task, order)
    worst = max(late[fixed:])
    cut = len(late) - late[::-1].index(worst)
    if max(late[cut:], default=0) > 0:
        return cut
    dated = (place for place, node in enumerate(nodes, 1) if problem.deadline[node] is not None)
    last_dated = max(dated)
    return last_dated if last_dated > fixed else len(nodes)
