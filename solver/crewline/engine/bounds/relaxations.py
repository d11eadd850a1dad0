"""Lower bounds from easier problems."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from crewline.engine.budget import Work
from crewline.engine.exact.presolve import pressing_sites
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import ProblemData, Rows, members, prepare
from crewline.engine.subproblems import (
    Solver,
    Subproblem,
    solve_subproblem,
    subproblem_of,
    up_to_worst,
)

Completer = Callable[[Sequence[int], int], Work[None]]
"""Looks for a good order with the given beginning, for the given effort."""


def urgent_sites_first(
    incumbent: OrderIncumbent, quickest: Rows | None, solver: Solver, complete: Completer
) -> Work[None]:
    """Solve for ever more of the most urgent sites. Often a few alone force the lateness.

    Sound: leave the other sites out of any order and go the quickest way instead. Nothing gets
    later. Each time the bound rises, try to `complete` the part of the order that forced it.
    """
    data = incumbent.data
    pressing = yield from pressing_sites(data)
    spent = 0
    for size in _sizes(data, pressing):
        part = yield from subproblem_of(data, (), sorted(pressing[:size]), quickest)
        inner, lower = OrderIncumbent(part.data), incumbent.lower_bound
        for effort in solve_subproblem(incumbent, part, inner, solver):
            spent += effort
            yield effort
        if inner.solution is not None and inner.lower_bound > lower:
            head = [part.sites[site - 1] for site in up_to_worst(part.data, inner.solution)]
            yield from complete(head, spent + 500 * data.problem.size)


def _sizes(data: ProblemData, sites: list[int]) -> Iterator[int]:
    """Each a fifth more than the last, or a little more to take in all with the same deadline."""
    size = 2
    while (size := size + 1 + size // 5) < len(sites) * 0.85:
        ties = sum(data.urgency[site] == data.urgency[sites[size - 1]] for site in sites[size:])
        size += ties if 2 * ties <= size else 0
        if size < len(sites):
            yield size
    if 0 < len(sites) < data.problem.size:
        yield len(sites)


def without_waiting(incumbent: OrderIncumbent, solver: Solver) -> Work[None]:
    """Solve a corridor with each `earliest` replaced by the `after` that it implies.

    Sound: to beat the incumbent, a site must come before any that opens too late to be followed by
    it in time. Dropping `earliest` then only allows more orders. A better incumbent implies more.
    """
    data, problem = incumbent.data, incumbent.data.problem
    solved = None
    while True:
        cutoff = incumbent.cutoff
        after = yield from _implied_after(data, cutoff)
        if after is None:
            incumbent.raise_bound(cutoff)
            return
        if after != solved:
            solved = after
            easier = replace(problem, earliest=(0,) * len(after), after=after)
            part = Subproblem(data, (), tuple(problem.sites), (yield from prepare(easier)))
            if len(part.data.by_urgency) < problem.size:  # The implied order has a cycle.
                incumbent.raise_bound(cutoff)
                return
            yield from solve_subproblem(incumbent, part, OrderIncumbent(part.data), solver)
        while incumbent.cutoff == cutoff:
            yield 5_000  # Pass up this turn.


def _implied_after(data: ProblemData, cutoff: int) -> Work[tuple[frozenset[int], ...] | None]:
    problem, work, due = data.problem, data.problem.work, data.urgency
    after = list(problem.after)
    for site in members(data.timed()):
        ready = problem.earliest[site] + work[site]
        if ready - due[site] >= cutoff:
            return None
        after[site] |= {
            other
            for other in problem.sites
            if other != site and ready + data.leg(site, other) + work[other] - due[other] >= cutoff
        }
        yield problem.size // 2
    return tuple(after)
