"""Quick bounds that treat the crew as one machine and the sites as its jobs."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heappop, heappush

from crewline.engine.problem_data import ProblemData


def quick_bound(data: ProblemData) -> int:
    """The better of two bounds that count little more than the work.

    Sound: no site starts before the crew could drive straight to it, or before its `earliest`.
    And of the k most urgent sites, the last is finished no sooner than the work of them all and
    the drive to the farthest. Drives count only where the direct way is the quickest.
    """
    problem, urgency = data.problem, data.urgency
    reach = [data.leg(0, node) if data.metric else 0 for node in range(problem.home)]
    release = [max(pair) for pair in zip(reach, problem.earliest, strict=False)]
    bound = interrupted_lateness(data.by_urgency, problem.work, release, urgency)
    work = farthest = 0
    for site in data.by_urgency:
        work, farthest = work + problem.work[site], max(farthest, reach[site])
        bound = max(bound, work + farthest - urgency[site])
    return bound


def interrupted_lateness(
    jobs: Sequence[int], length: Sequence[int], release: Sequence[int], due: Sequence[int]
) -> int:
    """The least worst lateness if jobs could be interrupted, which can only help (Jackson)."""
    coming = sorted(jobs, key=release.__getitem__, reverse=True)
    ready: list[tuple[int, int]] = []
    lateness = []
    now = 0
    while coming or ready:
        if not ready:
            now = max(now, release[coming[-1]])
        while coming and release[coming[-1]] <= now:
            job = coming.pop()
            heappush(ready, (due[job], length[job]))
        job_due, rest = heappop(ready)
        if coming and now + rest > release[coming[-1]]:
            heappush(ready, (job_due, now + rest - release[coming[-1]]))
            now = release[coming[-1]]
        else:
            now += rest
            lateness.append(now - job_due)
    return max(lateness)
