"""When each site must be worked, in a plan that is no later than a given lateness."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.engine.budget import Work
from crewline.engine.crews.problem_data import ProblemData
from crewline.engine.crews.timing import Crew


@dataclass(frozen=True)
class TimeWindows:
    """No site starts before `ready` or ends after `due`, and no crew is home after `home_by`."""

    ready: Sequence[int]
    due: Sequence[int]
    home_by: Sequence[int]
    ancestors: Sequence[int]
    """By site: a bit for each site that must be finished before it."""


def _soonest_finish(crews: Sequence[Crew], site: int, ready: int) -> int:
    """Of a site that a crew drives straight to."""
    finishes = (
        crew.step(crew.terminal, task, crew.sets_off, ready)[0]
        for crew in crews
        for task in crew.tasks[site]
    )
    return min(finishes, default=crews[0].never)


def ready_times(data: ProblemData, crews: Sequence[Crew], *, precedence: bool) -> Work[list[int]]:
    """The soonest start of each site, which does not depend on the lateness."""
    ready = list(data.earliest)
    for site in data.linked if precedence else ():
        finish = min(data.horizon, _soonest_finish(crews, site, ready[site]))
        for other in data.successors[site]:
            ready[other] = max(ready[other], finish)
        yield 4 * len(crews) + len(data.successors[site])
    return ready


def time_windows(
    data: ProblemData, ready: Sequence[int], lateness: int, *, precedence: bool
) -> Work[TimeWindows]:
    due, ancestors = data.due(lateness), [0] * len(ready)
    unlinked = (site for site in data.problem.sites if not data.is_linked[site])
    for site in (*unlinked, *reversed(data.linked)):
        work, windows = data.least_work[site], data.problem.windows[site]
        if windows:
            usable = (min(b, due[site]) for a, b in windows if a + work <= min(b, due[site]))
            due[site] = max(usable, default=due[site])
        for other in data.problem.after[site] if precedence else ():
            due[other] = min(due[other], due[site] - work)
        yield 1 + len(windows) // 2 + len(data.problem.after[site])
    for site in data.linked if precedence else ():
        for other in data.problem.after[site]:
            ancestors[site] |= ancestors[other] | 1 << other
        yield 1 + len(data.problem.after[site])
    return TimeWindows(ready, due, [data.home_by(crew, lateness) for crew in data.crews], ancestors)
