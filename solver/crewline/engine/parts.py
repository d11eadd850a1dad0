"""Solving a part of a problem on behalf of the whole."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter

from crewline.engine.budget import Work
from crewline.engine.incumbent import Record
from crewline.engine.task import Order, Rows, Task, prepare
from crewline.problem.geometry import Geometry, MatrixGeometry
from crewline.problem.one_crew import Problem

Solver = Callable[[Record], Work[None]]


@dataclass(frozen=True)
class Part:
    """Some of the sites, renumbered from 1, to be done after a fixed `head` of others."""

    whole: Task
    head: Order
    sites: Order
    task: Task

    def inward(self, order: Order) -> list[int]:
        number = {site: index for index, site in enumerate(self.sites, 1)}
        return [number[site] for site in order if site in number]

    def outward(self, order: Order, model: Order) -> list[int]:
        """An order of the whole, in which the sites left over come last, as in `model`."""
        sites = [*self.head, *(self.sites[index - 1] for index in order)]
        placed = set(sites)
        return sites + [site for site in model if site not in placed]


def finish_times(task: Task, order: Sequence[int]) -> list[int]:
    now = at = 0
    times = []
    for site in order:
        now = max(now + task.leg(at, site), task.problem.earliest[site]) + task.problem.work[site]
        at = site
        times.append(now)
    return times


def lateness(task: Task, order: Order) -> list[int]:
    """At each site in turn, and then at home."""
    nodes = (*order, task.problem.home)
    return [
        end - task.due[node] for end, node in zip(finish_times(task, nodes), nodes, strict=True)
    ]


def up_to_worst(task: Task, order: Order) -> Order:
    late = lateness(task, order)
    return order[: late.index(max(late)) + 1]


def cut(
    task: Task, head: Sequence[int], sites: Sequence[int], quickest: Rows | None = None
) -> Work[Problem]:
    """The problem of doing only `sites`, from the end of `head`, with the clock set back to 0.

    Given `quickest`, its times stand in for those of a matrix.
    """
    problem = task.problem
    clock = finish_times(task, head)[-1] if head else 0
    nodes = [head[-1] if head else 0, *sites, problem.home]
    number = {site: index for index, site in enumerate(sites, 1)}
    after = []
    for site in sites:
        after.append(frozenset(number[other] for other in problem.after[site] if other in number))
        yield 1 + len(problem.after[site]) // 4
    deadlines = [problem.deadline[node] for node in nodes[1:]]
    if all(deadline is None for deadline in deadlines):
        deadlines[:-1] = [task.horizon] * len(sites)
    return Problem(
        (yield from _geometry(task, nodes, quickest)),
        (0, *(problem.work[site] for site in sites), 0),
        (None, *(None if deadline is None else deadline - clock for deadline in deadlines)),
        (0, *(max(0, problem.earliest[site] - clock) for site in sites), 0),
        (frozenset(), *after, frozenset()),
    )


def _geometry(task: Task, nodes: list[int], quickest: Rows | None) -> Work[Geometry]:
    geometry, pick, never = task.problem.geometry, itemgetter(*nodes), task.never
    if not isinstance(geometry, MatrixGeometry):
        return geometry.keep(nodes)
    times = []
    for node in nodes:
        if quickest is None:
            times.append(pick(geometry.times[node]))
        else:
            times.append(tuple(time if time < never else None for time in pick(quickest[node])))
        yield len(nodes) // 16
    return MatrixGeometry(tuple(times), geometry.metric)


def part_of(
    task: Task, head: Sequence[int], sites: Sequence[int], quickest: Rows | None = None
) -> Work[Part]:
    problem = yield from cut(task, head, sites, quickest)
    return Part(task, tuple(head), tuple(sites), (yield from prepare(problem)))


def solve_part(record: Record, part: Part, inner: Record, solver: Solver) -> Work[None]:
    """Solve a part that can be no later than the whole, passing orders and bounds both ways."""
    size = part.whole.problem.size
    passed_in = passed_out = None
    for effort in chain([0], solver(inner), [0]):
        if record.order is not None and record.order is not passed_in:
            passed_in = record.order
            inner.offer(part.inward(passed_in))
            effort += size
        if inner.order is not None and inner.order is not passed_out:
            passed_out = inner.order
            record.offer(part.outward(passed_out, record.order or part.whole.by_urgency))
            effort += size
        record.raise_lower(record.limit if inner.impossible() else inner.lower)
        inner.limit = min(inner.limit, record.limit)
        inner.enough = max(record.enough, record.lower)
        yield effort
