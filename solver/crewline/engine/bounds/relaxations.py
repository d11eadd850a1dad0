"""Lower bounds from the problem of the most urgent sites alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from crewline.engine import tuning
from crewline.engine.budget import Work
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Leg, ProblemData
from crewline.engine.subproblems import (
    Solver,
    solve_subproblem,
    subproblem_of,
    up_to_worst,
)

Completer = Callable[[Sequence[int], int], Work[None]]
"""Looks for a good order with the given beginning, for the given effort."""


def urgent_sites_first(
    incumbent: OrderIncumbent,
    pressing: list[int],
    quickest: Leg,
    solver: Solver,
    complete: Completer,
) -> Work[None]:
    """Solve for ever more of the most urgent sites. Often a few alone force the lateness.

    Sound: leave the other sites out of any order and go the quickest way instead. Nothing gets
    later. Each time the bound rises, try to `complete` the part of the order that forced it.
    """
    data = incumbent.data
    spent = 0
    for size in _sizes(data, pressing):
        part = yield from subproblem_of(data, (), sorted(pressing[:size]), quickest)
        inner, lower = OrderIncumbent(part.data), incumbent.lower_bound
        for effort in solve_subproblem(incumbent, part, inner, solver):
            spent += effort
            yield effort
        if inner.solution is not None and inner.lower_bound > lower:
            head = [part.sites[site - 1] for site in up_to_worst(part.data, inner.solution)]
            yield from complete(head, spent + tuning.COMPLETION_EFFORT_PER_SITE * data.problem.size)


def _sizes(data: ProblemData, sites: list[int]) -> Iterator[int]:
    """Each a fifth more than the last, or a little more to take in all with the same deadline."""
    size = 2
    while (size := size + 1 + size // 5) < len(sites) * tuning.LARGEST_RELAXATION // 100:
        ties = sum(data.urgency[site] == data.urgency[sites[size - 1]] for site in sites[size:])
        size += ties if 2 * ties <= size else 0
        if size < len(sites):
            yield size
    if 0 < len(sites) < data.problem.size:
        yield len(sites)
