"""A head start for the tie-break on a radial plan, where the proof leaves much to choose."""

from __future__ import annotations

from heapq import heapify, heappop, heappush

from crewline.engine.budget import Work
from crewline.engine.problem_data import ProblemData
from crewline.problem.geometry import RadialGeometry


def fair_order(data: ProblemData, geometry: RadialGeometry, worst: int) -> Work[list[int]]:
    """An order that is no later than `worst` and has little total lateness, if nothing waits.

    From the end, take a job that is on time there. Failing that, take the longest that may go
    there (Smith's rule).
    """
    problem, out, back = data.problem, geometry.out, geometry.back
    length = [out[job] + problem.work[job] + back[job] for job in range(problem.home)]
    due = [data.due[job] + back[job] - back[0] for job in range(problem.home)]
    now, left = sum(length[1:]), data.everything
    free = [(-due[job], job) for job in problem.sites if not data.later[job]]
    heapify(free)
    on_time = list(free)
    late: list[tuple[int, int, int]] = []
    order = []
    while left:
        while free and (-free[0][0] + worst >= now or not late):
            job = heappop(free)[1]
            heappush(late, (-length[job], -due[job], job))
        job = heappop(on_time)[1] if on_time and -on_time[0][0] >= now else heappop(late)[2]
        if left >> job & 1:
            order.append(job)
            now, left = now - length[job], left ^ 1 << job
            for other in problem.after[job]:
                if not data.later[other] & left:
                    heappush(free, (-due[other], other))
                    heappush(on_time, (-due[other], other))
            yield 2 + len(problem.after[job]) // 4
    return order[::-1]
