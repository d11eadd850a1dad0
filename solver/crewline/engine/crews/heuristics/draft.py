"""A plan in the making, which may miss the times that it aims at.

A crew that would be too late is put back in time, and the amount is counted: the *time warp* of
Nagata, Bräysy and Dullaert (2010). A route keeps its soonest times from the front and its latest
from the back, so the warp after an insertion is estimated in constant time.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.engine.crews.problem_data import Plan, ProblemData
from crewline.engine.crews.timing import Crew

MOST_ROUNDS = 6
"""How often a delay is passed from crew to crew along `after`. Longer chains catch up later."""


@dataclass(frozen=True)
class Goal:
    """The times that a draft aims at, and whether lateness short of those counts as well."""

    due: Sequence[int]
    home_by: Sequence[int]
    counts_lateness: bool = False

    @staticmethod
    def of(data: ProblemData, worst: int, end: int | None = None, *, total: bool = False) -> Goal:
        end = data.horizon if end is None else end
        due = [min(time, end) for time in data.due(worst)]
        return Goal(due, [min(end, data.home_by(crew, worst)) for crew in data.crews], total)


@dataclass(slots=True)
class Route:
    """One crew's tasks between two terminals, and lists by place. It is never changed."""

    tasks: list[int]
    finish: list[int]
    drive: list[int]
    """The driving that leads to each task."""
    warp_until: list[int]
    latest: list[int]
    """The latest start that adds no warp."""
    warp_from: list[int]
    warp: int
    travel: int
    lateness: int = 0
    late_from: Sequence[int] = ()
    """How many are late from here on. Like `spare_from`, only if the goal counts lateness."""
    spare_from: Sequence[int] = ()
    """The least spare time among the others."""


class Draft:
    """Routes for some or all of the sites. No crews in it wait for each other for ever."""

    def __init__(self, data: ProblemData, crews: Sequence[Crew], goal: Goal) -> None:
        """An empty draft. `effort` counts the work done on it, for its user to collect."""
        self.data, self.crews, self.goal, self.effort = data, crews, goal, 0
        self.crew_of = [-1] * len(data.deadline)
        self._finish: dict[int, int] = {}
        self._latest: dict[int, int] = {}
        self.routes = [self._timed(c, [crew.terminal] * 2) for c, crew in enumerate(crews)]

    def copy(self) -> Draft:
        twin = object.__new__(Draft)
        twin.data, twin.crews, twin.goal, twin.effort = self.data, self.crews, self.goal, 0
        twin.crew_of, twin.routes = self.crew_of[:], self.routes[:]
        twin._finish, twin._latest = self._finish.copy(), self._latest.copy()
        return twin

    @property
    def plan(self) -> Plan:
        return tuple(tuple(route.tasks[1:-1]) for route in self.routes)

    @property
    def warp(self) -> int:
        return sum([route.warp for route in self.routes])

    def collect_effort(self) -> int:
        effort, self.effort = self.effort, 0
        return effort

    def ready(self, site: int) -> int:
        """The soonest start of a site, given those that it waits for."""
        finish, earliest = self._finish, self.data.earliest[site]
        return max([earliest, *(finish[s] for s in self.data.problem.after[site] if s in finish)])

    def due(self, site: int) -> int:
        """The latest finish of a site, given those that wait for it."""
        latest, due = self._latest, self.goal.due[site]
        return min([due, *(latest[s] for s in self.data.successors[site] if s in latest)])

    def splice(self, c: int, begin: int, end: int, tasks: list[int]) -> None:
        """Put tasks in the places from `begin` up to `end` of a crew's route."""
        old, site_of = self.routes[c], self.data.site_of
        for task in old.tasks[begin:end]:
            self.crew_of[site := site_of[task]] = -1
            if site in self._finish:
                del self._finish[site], self._latest[site]
        for task in tasks:
            self.crew_of[site_of[task]] = c
        new = old.tasks[:begin] + tasks + old.tasks[end:]
        self.routes[c] = self._timed(c, new, old, begin, len(old.tasks) - end)

    def retime(self, c: int) -> None:
        self.routes[c] = self._timed(c, self.routes[c].tasks)

    def waits(self) -> list[tuple[int, int]]:
        """All that the routes take from each other."""
        return [(self.ready(site), self.due(site)) for site in self.data.linked]

    def pass_on_delays(self, waits: list[tuple[int, int]]) -> None:
        """Retime the routes that have been affected by others since there were these `waits`."""
        for _ in range(MOST_ROUNDS):
            before, waits = waits, self.waits()
            changes = zip(self.data.linked, before, waits, strict=True)
            stale = {self.crew_of[site] for site, old, new in changes if old != new} - {-1}
            self.effort += 3 * len(waits)
            if not stale:
                return
            for c in sorted(stale):
                self.retime(c)

    def _timed(
        self, c: int, tasks: list[int], old: Route | None = None, front: int = 1, back: int = 1
    ) -> Route:
        """The route of these tasks. So many at the `front` and `back` are as in the `old` one."""
        crew, home_by = self.crews[c], self.goal.home_by[c]
        if old is None:
            route = Route(tasks, [crew.sets_off], [0], [0], [home_by], [0], 0, 0)
        else:
            ahead = old.finish[:front], old.drive[:front], old.warp_until[:front]
            route = Route(
                tasks, *ahead, old.latest[: -back - 1 : -1], old.warp_from[: -back - 1 : -1], 0, 0
            )
        self._forwards(crew, route, home_by)
        self._backwards(crew, route)
        route.warp, route.travel = route.warp_until[-1], sum(route.drive)
        if route.warp and (crew.days or self.data.has_windows):
            route.warp = max(1, _least_warp(crew, route))
        if self.goal.counts_lateness:
            self._count_lateness(crew, route)
        self.effort += 6 + (2 * len(tasks) - front - back) * (4 if crew.days else 1) // 3
        return route

    def _forwards(self, crew: Crew, route: Route, home_by: int) -> None:
        data, due, legs, work = self.data, self.goal.due, crew.legs, crew.work
        site_of, earliest, linked = data.site_of, data.earliest, data.is_linked
        finish, drive, warps = route.finish, route.drive, route.warp_until
        previous, now, warp = route.tasks[len(finish) - 1], finish[-1], warps[-1]
        days, windows = crew.days, crew.windows
        for task in route.tasks[len(finish) : -1]:
            site = site_of[task]
            ready = self.ready(site) if linked[site] else earliest[site]
            leg = legs[previous][task]
            start = now + leg if now + leg > ready else ready
            if days or windows[task]:
                now, leg = crew.step(previous, task, now, ready)
                if now > due[site]:
                    latest = crew.latest_start(task, due[site])
                    warp += (
                        start - latest if start > latest else min(now - due[site], work[task] + 1)
                    )
                    now = latest + work[task]
            else:
                now = start + work[task]
                if now > due[site]:
                    warp += now - due[site]
                    now = due[site]
            if linked[site]:
                self._finish[site] = now
            finish.append(now)
            drive.append(leg)
            warps.append(warp)
            previous = task
        idle = previous == crew.terminal
        drive.append(0 if idle else legs[previous][crew.terminal])
        finish.append(now + drive[-1])
        warps.append(0 if idle else warp + max(0, finish[-1] - home_by))

    def _backwards(self, crew: Crew, route: Route) -> None:
        """Complete `latest` and `warp_from`, which come in from last to first."""
        data, due, legs, work = self.data, self.goal.due, crew.legs, crew.work
        site_of, earliest, linked = data.site_of, data.earliest, data.is_linked
        latest, warps, days, windows = route.latest, route.warp_from, crew.days, crew.windows
        following, start, warp = route.tasks[-len(latest)], latest[-1], warps[-1]
        for task in route.tasks[-len(latest) - 1 : 0 : -1]:
            site = site_of[task]
            ready, limit = earliest[site], due[site]
            if linked[site]:
                ready, limit = self.ready(site), self.due(site)
            leg = legs[task][following]
            if leg == crew.never and data.goes_home:
                leg = crew.back[task] + crew.out[following]
            if start - leg < limit:
                limit = start - leg
            if days or windows[task]:
                start = crew.latest_start(task, limit)
                if windows[task] and windows[task][0][0] > ready:
                    ready = windows[task][0][0]
            else:
                start = limit - work[task]
            if start < ready:
                warp += ready - start
                start = ready
            if linked[site]:
                self._latest[site] = start
            latest.append(start)
            warps.append(warp)
            following = task
        latest.append(start)
        warps.append(warp)
        latest.reverse()
        warps.reverse()

    def _count_lateness(self, crew: Crew, route: Route) -> None:
        data = self.data
        deadlines = [data.deadline[data.site_of[task]] for task in route.tasks]
        if crew.return_by is not None and len(deadlines) > 2:
            deadlines[-1] = crew.return_by
        count, spare, counts, spares = 0, data.horizon, [], []
        for finish, deadline in zip(reversed(route.finish), reversed(deadlines), strict=True):
            if finish > deadline:
                count, route.lateness = count + 1, route.lateness + finish - deadline
            elif deadline - finish < spare:
                spare = deadline - finish
            counts.append(count)
            spares.append(spare)
        route.late_from, route.spare_from = counts[::-1], spares[::-1]
        self.effort += len(deadlines) // 3


def _least_warp(crew: Crew, route: Route) -> int:
    """Missing a window or a day by a little costs a lot further on, so warp at the best place."""
    legs, tasks, finish, latest = crew.legs, route.tasks, route.finish, route.latest
    until, rest, least = route.warp_until, route.warp_from, route.warp
    for place in range(1, len(tasks)):
        if (warp := until[place - 1] + rest[place]) < least:
            over = finish[place - 1] + legs[tasks[place - 1]][tasks[place]] - latest[place]
            if warp + over < least:
                least = warp + over if over > 0 else warp
    return least
