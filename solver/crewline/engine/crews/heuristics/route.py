"""One route of a draft, with its times from the front and from the back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from crewline.engine.crews.problem_data import ProblemData
from crewline.engine.crews.timing import Crew


class Times(NamedTuple):
    """By site: its soonest start, and the finish beyond which there is warp."""

    ready: list[int]
    due: list[int]


@dataclass(slots=True)
class Route:
    """Tasks between two terminals, and lists by place. Drafts share it, so it is never changed."""

    tasks: list[int]
    finish: list[int]
    drive: list[int]
    """The driving that leads to each task."""
    warp_until: list[int]
    latest: list[int]
    """The latest start that adds no warp."""
    warp_from: list[int]
    warp: int = 0
    travel: int = 0
    hard: Route | None = None
    """The same tasks timed by the hard rules alone, if the plan has any that can be missed."""
    breach: int = 0
    """The warp of `hard`."""
    lateness: int = 0
    late_from: Sequence[int] = ()
    """How many are late from here on. Like `spare_from`, only known after `count_lateness`."""
    spare_from: Sequence[int] = ()
    """The least spare time among the others."""

    def count_lateness(self, data: ProblemData, crew: Crew) -> None:
        deadlines = [data.deadline[data.site_of[task]] for task in self.tasks]
        if crew.return_by is not None and len(deadlines) > 2:
            deadlines[-1] = crew.return_by
        count, spare, counts, spares = 0, data.horizon, [], []
        for finish, deadline in zip(reversed(self.finish), reversed(deadlines), strict=True):
            if finish > deadline:
                count, self.lateness = count + 1, self.lateness + finish - deadline
            elif deadline - finish < spare:
                spare = deadline - finish
            counts.append(count)
            spares.append(spare)
        self.late_from, self.spare_from = counts[::-1], spares[::-1]


def timed(
    data: ProblemData,
    crew: Crew,
    times: Times,
    home_by: int,
    tasks: list[int],
    old: Route | None,
    front: int,
    back: int,
) -> Route:
    """The route of these tasks. So many at the `front` and `back` are as in the `old` one."""
    if old is None:
        route = Route(tasks, [crew.sets_off], [0], [0], [home_by], [0])
    else:
        ahead = old.finish[:front], old.drive[:front], old.warp_until[:front]
        route = Route(tasks, *ahead, old.latest[: -back - 1 : -1], old.warp_from[: -back - 1 : -1])
    _forwards(route, data, crew, times, home_by)
    _backwards(route, data, crew, times)
    route.warp, route.travel = route.warp_until[-1], sum(route.drive)
    if route.warp and crew.days:
        route.warp = max(1, _least_warp(route, crew))
    return route


def _forwards(route: Route, data: ProblemData, crew: Crew, times: Times, home_by: int) -> None:
    ready, due = times
    site_of, legs, work, days = data.site_of, crew.legs, crew.work, crew.days
    finish, drive, warps = route.finish, route.drive, route.warp_until
    previous, now, warp = route.tasks[len(finish) - 1], finish[-1], warps[-1]
    for task in route.tasks[len(finish) : -1]:
        site, leg = site_of[task], legs[previous][task]
        start = now + leg if now + leg > ready[site] else ready[site]
        if days:
            now, leg = crew.by_days(days, previous, task, now, ready[site])
            if now > due[site]:
                latest = crew.latest_start(task, due[site])
                warp += min(now - due[site], start - latest if start > latest else days.length)
                now = latest + work[task]
        elif (now := start + work[task]) > due[site]:
            warp += now - due[site]
            now = due[site]
        finish.append(now)
        drive.append(leg)
        warps.append(warp)
        previous = task
    idle = previous == crew.terminal
    drive.append(leg := 0 if idle else legs[previous][crew.terminal])
    finish.append(now := now + leg)
    warps.append(warp + now - home_by if now > home_by and not idle else warp)


def _backwards(route: Route, data: ProblemData, crew: Crew, times: Times) -> None:
    """Complete `latest` and `warp_from`, which come in from last to first."""
    ready, due = times
    site_of, legs, work, days = data.site_of, crew.legs, crew.work, crew.days
    latest, warps = route.latest, route.warp_from
    following, start, warp = route.tasks[-len(latest)], latest[-1], warps[-1]
    for task in route.tasks[-len(latest) - 1 : 0 : -1]:
        site, leg = site_of[task], legs[task][following]
        if days and leg == crew.never and days.home:
            leg = crew.back[task] + crew.out[following]
        limit = start - leg if start - leg < due[site] else due[site]
        start = crew.latest_start(task, limit) if days else limit - work[task]
        if start < ready[site]:
            warp += ready[site] - start
            start = ready[site]
        latest.append(start)
        warps.append(warp)
        following = task
    latest.append(start)
    warps.append(warp)
    latest.reverse()
    warps.reverse()


def _least_warp(route: Route, crew: Crew) -> int:
    """Missing the end of a day by a little costs a lot further on, so warp at the best place."""
    legs, tasks, finish, latest = crew.legs, route.tasks, route.finish, route.latest
    until, rest, least = route.warp_until, route.warp_from, route.warp
    for place in range(1, len(tasks)):
        if (warp := until[place - 1] + rest[place]) < least:
            over = finish[place - 1] + legs[tasks[place - 1]][tasks[place]] - latest[place]
            if warp + over < least:
                least = warp + over if over > 0 else warp
    return least
