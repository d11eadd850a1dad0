"""Radial plans, as jobs on one machine: out, work and back take the same time in any order."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heappop, heappush

from crewline.engine.bounds.one_machine import interrupted_lateness
from crewline.engine.budget import Work
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import ProblemData
from crewline.problem.geometry import RadialGeometry

Change = tuple[int, int, int]
"""A job, with a tighter release and a tighter due time."""


def solve_radial(incumbent: OrderIncumbent, geometry: RadialGeometry) -> Work[None]:
    """Carlier's branch and bound (1982). With no `earliest`, its first order is the sorting rule.

    Whenever the crew is free, send it to the most urgent site that is ready. If that is not the
    best order, one less urgent job got in front of the run of jobs that ends latest. Sound: put
    anywhere inside that run it would end later still, so it goes before them all or after them all.
    """
    data, problem = incumbent.data, incumbent.data.problem
    out, back = geometry.out, geometry.back
    nodes = range(problem.home)
    length = [out[job] + problem.work[job] + back[job] for job in nodes]
    first_release = [max(back[0], problem.earliest[job] - out[job]) for job in nodes]
    last_return = data.due[-1] - (0 if problem.return_by is None else out[-1])
    first_due = [data.due[job] + back[job] for job in nodes]
    if problem.return_by is not None:
        first_due = [min(due, last_return) for due in first_due]
    stack: list[tuple[Change, ...]] = [()]
    while stack:
        changes = stack.pop()
        release, due = list(first_release), list(first_due)
        for job, job_release, job_due in changes:
            release[job], due[job] = job_release, job_due
        yield from _obey_after(data, length, release, due)
        bound = interrupted_lateness(data.by_urgency, length, release, due)
        yield 2 * problem.size
        if not changes:
            incumbent.raise_bound(bound)
        if bound < incumbent.cutoff:
            order, ends = _most_urgent_first(data.by_urgency, length, release, due)
            incumbent.offer(order)
            if bound < incumbent.cutoff:
                branches = _branches(order, ends, length, release, due)
                stack += [(*changes, change) for change in branches]
            yield 3 * problem.size
    incumbent.raise_bound(incumbent.cutoff)


def _obey_after(
    data: ProblemData, length: list[int], release: list[int], due: list[int]
) -> Work[None]:
    """Make each job no later released and no less urgent than those that wait for it."""
    after = data.problem.after
    waiting = [job for job in data.by_urgency if after[job]]
    for job in waiting:
        release[job] = max(release[job], *(release[other] + length[other] for other in after[job]))
        yield 1 + len(after[job]) // 4
    for job in reversed(waiting):
        for other in after[job]:
            due[other] = min(due[other], due[job] - length[job])
        yield 1 + len(after[job]) // 4


def _most_urgent_first(
    jobs: Sequence[int], length: list[int], release: list[int], due: list[int]
) -> tuple[list[int], list[int]]:
    """An order and its jobs' ends. Ties keep the order of `jobs`, which obeys `after`."""
    coming = sorted(((release[job], rank) for rank, job in enumerate(jobs)), reverse=True)
    ready: list[tuple[int, int]] = []
    order, ends = [], []
    now = 0
    while coming or ready:
        if not ready:
            now = max(now, coming[-1][0])
        while coming and coming[-1][0] <= now:
            rank = coming.pop()[1]
            heappush(ready, (due[jobs[rank]], rank))
        job = jobs[heappop(ready)[1]]
        now += length[job]
        order.append(job)
        ends.append(now)
    return order, ends


def _branches(
    order: list[int], ends: list[int], length: list[int], release: list[int], due: list[int]
) -> list[Change]:
    last = max(range(len(order)), key=lambda index: (ends[index] - due[order[index]], index))
    run_due = due[order[last]]
    for index in range(last - 1, -1, -1):
        job = order[index]
        if ends[index] < ends[index + 1] - length[order[index + 1]]:
            break
        if due[job] > run_due:
            run_length = ends[last] - ends[index]
            run_release = min(release[other] for other in order[index + 1 : last + 1])
            before = job, release[job], run_due - run_length
            after = job, run_release + run_length, due[job]
            return [before, after]
    return []
