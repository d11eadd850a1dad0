"""The sum behind a bound, added up forwards as a reader would."""

from __future__ import annotations

from crewline.model.scaling import Scaled
from crewline.problem.one_crew import Problem
from crewline.schedule.tree import BoundSum, SumRow
from crewline.support.exact import Number, simplest
from crewline.textbook.branching import Suffix


def bound_sum(scaled: Scaled[Problem], suffix: Suffix) -> BoundSum:
    problem, first = scaled.problem, suffix.first
    stops = list(suffix.sites())
    work_before = sum(problem.work) - sum(problem.work[site] for site in stops)
    start = max(suffix.arrive, problem.earliest[first])
    if problem.return_by is not None:
        stops.append(problem.home)
    rows = []
    here, now = first, start
    for stop in stops:
        arrive = now + (problem.geometry.leg(here, stop) or 0)
        here, now = stop, max(arrive, problem.earliest[stop]) + problem.work[stop]
        rows.append(_row(scaled, stop, now))
    return BoundSum(
        now=scaled.zero,
        travel=scaled.span(suffix.travel),
        work_before=scaled.span(work_before),
        wait=scaled.span(start - suffix.travel - work_before),
        work=scaled.span(problem.work[first]),
        finish=rows[0].finish,
        rows=tuple(rows),
    )


def _row(scaled: Scaled[Problem], stop: int, finish: int) -> SumRow:
    def moment(ticks: int) -> Number:
        return simplest(scaled.zero + scaled.span(ticks))

    name = "" if stop == scaled.problem.home else scaled.names([stop])[0]
    if (deadline := scaled.problem.deadline[stop]) is None:
        return SumRow(name, moment(finish), None, None)
    return SumRow(name, moment(finish), moment(deadline), scaled.span(finish - deadline))
