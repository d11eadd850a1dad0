"""Lower bounds from easier problems."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from crewline.engine.budget import Work
from crewline.engine.exact.presolve import pressing_sites
from crewline.engine.incumbent import Record
from crewline.engine.parts import Part, Solver, part_of, solve_part, up_to_worst
from crewline.engine.task import Rows, Task, members, prepare

Completer = Callable[[Sequence[int], int], Work[None]]
"""Looks for a good order with the given beginning, for the given effort."""


def urgent_sites_first(
    record: Record, quickest: Rows | None, solver: Solver, complete: Completer
) -> Work[None]:
    """Solve for ever more of the most urgent sites. Often a few alone force the lateness.

    Sound: leave the other sites out of any order and go the quickest way instead. Nothing gets
    later. Each time the bound rises, try to `complete` the part of the order that forced it.
    """
    task = record.task
    pressing = yield from pressing_sites(task)
    spent = 0
    for size in _sizes(task, pressing):
        part = yield from part_of(task, (), sorted(pressing[:size]), quickest)
        inner, lower = Record(part.task), record.lower
        for effort in solve_part(record, part, inner, solver):
            spent += effort
            yield effort
        if inner.order is not None and inner.lower > lower:
            head = [part.sites[site - 1] for site in up_to_worst(part.task, inner.order)]
            yield from complete(head, spent + 500 * task.problem.size)


def _sizes(task: Task, sites: list[int]) -> Iterator[int]:
    """Each a fifth more than the last, or a little more to take in all with the same deadline."""
    size = 2
    while (size := size + 1 + size // 5) < len(sites) * 0.85:
        ties = sum(task.urgency[site] == task.urgency[sites[size - 1]] for site in sites[size:])
        size += ties if 2 * ties <= size else 0
        if size < len(sites):
            yield size
    if 0 < len(sites) < task.problem.size:
        yield len(sites)


def without_waiting(record: Record, solver: Solver) -> Work[None]:
    """Solve a corridor with each `earliest` replaced by the `after` that it implies.

    Sound: to beat the record, a site must come before any that opens too late to be followed by
    it in time. Dropping `earliest` then only allows more orders. A better record implies more.
    """
    task, problem = record.task, record.task.problem
    solved = None
    while True:
        limit = record.limit
        after = yield from _implied_after(task, limit)
        if after is None:
            record.raise_lower(limit)
            return
        if after != solved:
            solved = after
            easier = replace(problem, earliest=(0,) * len(after), after=after)
            part = Part(task, (), tuple(problem.sites), (yield from prepare(easier)))
            if len(part.task.by_urgency) < problem.size:  # The implied order has a cycle.
                record.raise_lower(limit)
                return
            yield from solve_part(record, part, Record(part.task), solver)
        while record.limit == limit:
            yield 5_000  # Pass up this turn.


def _implied_after(task: Task, limit: int) -> Work[tuple[frozenset[int], ...] | None]:
    problem, work, due = task.problem, task.problem.work, task.urgency
    after = list(problem.after)
    for site in members(task.timed()):
        ready = problem.earliest[site] + work[site]
        if ready - due[site] >= limit:
            return None
        after[site] |= {
            other
            for other in problem.sites
            if other != site and ready + task.leg(site, other) + work[other] - due[other] >= limit
        }
        yield problem.size // 2
    return tuple(after)
