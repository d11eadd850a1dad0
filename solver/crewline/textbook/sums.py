"""What stands behind a node: its sum, added up as a reader would, or why it is not allowed."""

from __future__ import annotations

from functools import partial

from crewline.model.infeasibility import stop_name
from crewline.model.scaling import Scaled
from crewline.problem.one_crew import Problem
from crewline.problem.timing import finish_times
from crewline.schedule.tree import BoundSum, SumRow, Wording
from crewline.support.exact import Number, simplest
from crewline.support.messages import Message
from crewline.textbook.branching import Forbidden, Suffix


def bound_sum(scaled: Scaled[Problem], suffix: Suffix, wording: Wording) -> BoundSum:
    problem, first = scaled.problem, suffix.first
    stops = list(suffix.sites())
    work_before = sum(problem.work) - sum(problem.work[site] for site in stops)
    start = max(suffix.arrive, problem.earliest[first])
    if problem.return_by is not None:
        stops.append(problem.home)
    times = finish_times(problem, stops, at=first, now=start)
    rows = [_row(scaled, stop, time) for stop, time in zip(stops, times, strict=True)]
    return BoundSum(
        now=scaled.zero,
        travel=scaled.span(suffix.travel),
        work_before=scaled.span(work_before),
        wait=scaled.span(start - suffix.travel - work_before),
        work=scaled.span(problem.work[first]),
        finish=rows[0].finish,
        rows=tuple(rows),
        wording=wording,
    )


def _row(scaled: Scaled[Problem], stop: int, finish: int) -> SumRow:
    def moment(ticks: int) -> Number:
        return simplest(scaled.zero + scaled.span(ticks))

    name = "" if stop == scaled.problem.home else scaled.names([stop])[0]
    if (deadline := scaled.problem.deadline[stop]) is None:
        return SumRow(name, moment(finish), None, None)
    return SumRow(name, moment(finish), moment(deadline), scaled.span(finish - deadline))


def why_forbidden(scaled: Scaled[Problem], site: int, why: Forbidden) -> Message:
    name = partial(stop_name, scaled)
    if why.waiter is not None:
        return Message("{site} must come after {other}", site=name(why.waiter), other=name(site))
    if why.leg is not None:
        return Message("there is no way from {a} to {b}", a=name(why.leg[0]), b=name(why.leg[1]))
    return Message("no way leads through all the other sites to {site}", site=name(site))
