"""Solving a part of a problem on behalf of the whole."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter

from crewline.engine.budget import Work
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Leg, Order, ProblemData, prepare
from crewline.problem.geometry import Geometry, MatrixGeometry
from crewline.problem.one_crew import Problem

Solver = Callable[[OrderIncumbent], Work[None]]
"""A search that offers orders to an incumbent, and may raise its bound."""


@dataclass(frozen=True)
class Subproblem:
    """Some of the sites, renumbered from 1, to be done after a fixed `head` of others."""

    whole: ProblemData
    head: Order
    sites: Order
    data: ProblemData

    def inward(self, order: Order) -> list[int]:
        number = {site: index for index, site in enumerate(self.sites, 1)}
        return [number[site] for site in order if site in number]

    def outward(self, order: Order, model: Order) -> list[int]:
        """An order of the whole, in which the sites left over come last, as in `model`."""
        sites = [*self.head, *(self.sites[index - 1] for index in order)]
        placed = set(sites)
        return sites + [site for site in model if site not in placed]


def up_to_worst(data: ProblemData, order: Order) -> Order:
    late = data.lateness(order)
    return order[: late.index(max(late)) + 1]


def cut(
    data: ProblemData, head: Sequence[int], sites: Sequence[int], quickest: Leg | None = None
) -> Work[Problem]:
    """The problem of doing only `sites`, from the end of `head`, with the clock set back to 0.

    Given `quickest`, its times stand in for those of a matrix.
    """
    problem = data.problem
    clock = data.finish_times(head)[-1] if head else 0
    nodes = [head[-1] if head else 0, *sites, problem.home]
    number = {site: index for index, site in enumerate(sites, 1)}
    after = []
    for site in sites:
        after.append(frozenset(number[other] for other in problem.after[site] if other in number))
        yield 1 + len(problem.after[site]) // 4
    deadlines = [problem.deadline[node] for node in nodes[1:]]
    if all(deadline is None for deadline in deadlines):
        deadlines[:-1] = [data.horizon] * len(sites)
    return Problem(
        (yield from _geometry(data, nodes, quickest)),
        (0, *(problem.work[site] for site in sites), 0),
        (None, *(None if deadline is None else deadline - clock for deadline in deadlines)),
        (0, *(max(0, problem.earliest[site] - clock) for site in sites), 0),
        (frozenset(), *after, frozenset()),
    )


def _geometry(data: ProblemData, nodes: list[int], quickest: Leg | None) -> Work[Geometry]:
    geometry, pick, no_way = data.problem.geometry, itemgetter(*nodes), data.no_way
    if not isinstance(geometry, MatrixGeometry):
        return geometry.keep(nodes)
    times = []
    for node in nodes:
        if quickest is None:
            times.append(pick(geometry.times[node]))
        else:
            row = [quickest(node, target) for target in nodes]
            times.append(tuple([time if time < no_way else None for time in row]))
        yield len(nodes) // (16 if quickest is None else 6)
    return MatrixGeometry(tuple(times), geometry.metric)


def subproblem_of(
    data: ProblemData, head: Sequence[int], sites: Sequence[int], quickest: Leg | None = None
) -> Work[Subproblem]:
    problem = yield from cut(data, head, sites, quickest)
    return Subproblem(data, tuple(head), tuple(sites), (yield from prepare(problem)))


def solve_subproblem(
    incumbent: OrderIncumbent, part: Subproblem, inner: OrderIncumbent, solver: Solver
) -> Work[None]:
    """Solve a part that can be no later than the whole, passing orders and bounds both ways."""
    size = part.whole.problem.size
    passed_in = passed_out = None
    for effort in chain([0], solver(inner), [0]):
        if incumbent.solution is not None and incumbent.solution is not passed_in:
            passed_in = incumbent.solution
            inner.offer(part.inward(passed_in))
            effort += size
        if inner.solution is not None and inner.solution is not passed_out:
            passed_out = inner.solution
            incumbent.offer(part.outward(passed_out, incumbent.solution or part.whole.by_urgency))
            effort += size
        incumbent.raise_bound(incumbent.cutoff if inner.impossible() else inner.lower_bound)
        inner.cutoff = min(inner.cutoff, incumbent.cutoff)
        inner.good_enough = incumbent.aim()
        yield effort
