"""A plan in the making, which may miss the times that it aims at.

A crew that would be too late is put back in time, and the amount is counted: the *time warp* of
Nagata, Bräysy and Dullaert (2010). A route keeps its soonest times from the front and its latest
from the back, so the warp after an insertion is known in constant time. Each site is held to one of
its windows, so that missing it by a little costs a little.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from crewline.engine.budget import Work
from crewline.engine.crews.heuristics.route import Route, Times, timed
from crewline.engine.crews.problem_data import Plan, ProblemData
from crewline.engine.crews.timing import Crew

MOST_ROUNDS = 4
"""How often a delay is passed from route to route along `after`. Longer chains catch up later."""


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


class Prices(NamedTuple):
    """What a tick of each fault costs, in ticks of driving."""

    warp: int
    breach: int = 0
    """On top of that, for warp that breaks a window or the end of a day, whatever the goal."""
    lateness: int = 0


class Draft:
    """A route for each of `crews`, with some or all of the sites, and no circle of waiting.

    `effort` counts the work done on it, for its user to collect.
    """

    def __init__(self, data: ProblemData, crews: Sequence[Crew], goal: Goal) -> None:
        self.data, self.crews, self.goal, self.effort = data, crews, goal, 0
        self.route_of = [-1] * len(data.deadline)
        self.any_time = -data.horizon, data.horizon
        self.window = [self.any_time] * len(data.deadline)
        self.banned: dict[int, tuple[int, int]] = {}
        """For a few sites, a window that they may not be put into. Copies share this."""
        self.times = Times(list(data.earliest), list(goal.due))
        can_breach = crews is not data.crews or any(data.problem.windows)
        self._closes = [data.horizon] * len(data.deadline) if can_breach else []
        self.routes = [self._timed(r, [crew.terminal] * 2) for r, crew in enumerate(crews)]

    def copy(self) -> Draft:
        twin = object.__new__(Draft)
        twin.data, twin.crews, twin.goal = self.data, self.crews, self.goal
        twin.any_time, twin.banned, twin._closes = self.any_time, self.banned, self._closes[:]
        twin.route_of, twin.routes, twin.window = self.route_of[:], self.routes[:], self.window[:]
        twin.times = Times(self.times.ready[:], self.times.due[:])
        twin.effort = self.collect_effort() + 3 + len(self.window) // 50
        return twin

    @property
    def plan(self) -> Plan:
        plan: list[tuple[int, ...]] = [()] * len(self.data.crews)
        for crew, route in zip(self.crews, self.routes, strict=True):
            plan[crew.number] += tuple(route.tasks[1:-1])
        return tuple(plan)

    @property
    def warp(self) -> int:
        return sum([route.warp for route in self.routes])

    @property
    def breach(self) -> int:
        return sum([route.breach for route in self.routes])

    def cost(self, prices: Prices) -> int:
        warp, breach, late = prices
        self.effort += 1 + len(self.routes) // 5
        return sum(
            [r.travel + warp * r.warp + breach * r.breach + late * r.lateness for r in self.routes]
        )

    def collect_effort(self) -> int:
        effort, self.effort = self.effort, 0
        return effort

    def place_of(self, site: int) -> int:
        tasks = self.routes[self.route_of[site]].tasks
        return tasks.index(site if site in tasks else self.data.opposite[site])

    def limits(self, site: int) -> tuple[int, int]:
        """The soonest start and latest finish of a site, given the goal and `after`."""
        data, route_of = self.data, self.route_of
        ready, due = data.earliest[site], self.goal.due[site]
        if data.is_linked[site]:
            self.effort += 3 + len(route_of) // len(self.routes) // 50
            for other in data.problem.after[site]:
                if route_of[other] >= 0:
                    ready = max(ready, self.routes[route_of[other]].finish[self.place_of(other)])
            for other in data.successors[site]:
                if route_of[other] >= 0:
                    due = min(due, self.routes[route_of[other]].latest[self.place_of(other)])
        return ready, due

    def hold(self, site: int, window: tuple[int, int], ready: int, due: int) -> None:
        """Hold a site to a window and to its limits. Its route must be timed afterwards."""
        self.window[site] = window
        if self._closes:
            self._closes[site] = window[1]
        self.times.ready[site], self.times.due[site] = max(ready, window[0]), min(due, window[1])

    def splice(self, r: int, begin: int, end: int, tasks: list[int]) -> None:
        """Put tasks in the places from `begin` up to `end` of a route."""
        old, site_of, route_of = self.routes[r], self.data.site_of, self.route_of
        for task in old.tasks[begin:end]:
            if route_of[site_of[task]] == r:
                route_of[site_of[task]] = -1
        for task in tasks:
            route_of[site_of[task]] = r
        new = old.tasks[:begin] + tasks + old.tasks[end:]
        self.routes[r] = self._timed(r, new, old, begin, len(old.tasks) - end)

    def estimate(self, r: int, begin: int, end: int, tasks: list[int], price: int) -> int:
        """About what a `splice` would add to the driving plus `price` times the warp."""
        crew, route, site_of = self.crews[r], self.routes[r], self.data.site_of
        ready, due = self.times
        legs, work, allowed = crew.legs, crew.work, crew.tasks
        previous, now = route.tasks[begin - 1], route.finish[begin - 1]
        warp = route.warp_until[begin - 1] + route.warp_from[end] - route.warp
        travel = -sum(route.drive[begin : end + 1])
        for task in tasks:
            site = site_of[task]
            if task not in allowed[site]:  # It has to go somewhere else.
                travel += price * work[task]
                continue
            leg = legs[previous][task]
            now = (now + leg if now + leg > ready[site] else ready[site]) + work[task]
            if now > due[site]:
                warp += now - due[site]
                now = due[site]
            previous, travel = task, travel + leg
        leg = legs[previous][route.tasks[end]]
        if now + leg > route.latest[end]:
            warp += now + leg - route.latest[end]
        self.effort += 2 + len(tasks) // 4
        return travel + leg + price * warp

    def aim_at(self, goal: Goal) -> Work[None]:
        self.goal = goal
        for site in self.data.problem.sites:
            self.hold(site, self.window[site], self.data.earliest[site], goal.due[site])
        self.effort += len(self.window)
        for r, route in enumerate(self.routes):
            self.routes[r] = self._timed(r, route.tasks)
            yield self.collect_effort()
        yield from self.pass_on_delays()

    def pass_on_delays(self) -> Work[None]:
        """Retime the routes that others hold up, or hurry, by `after`."""
        ready, due = self.times.ready, self.times.due
        for _ in range(MOST_ROUNDS if self.data.linked else 0):
            stale = set()
            for site in self.data.linked:
                if (r := self.route_of[site]) >= 0:
                    before = ready[site], due[site]
                    self.hold(site, self.window[site], *self.limits(site))
                    if before != (ready[site], due[site]):
                        stale.add(r)
            if not stale:
                return
            for r in sorted(stale):
                self.routes[r] = self._timed(r, self.routes[r].tasks)
                yield self.collect_effort()

    def _timed(
        self, r: int, tasks: list[int], old: Route | None = None, front: int = 1, back: int = 1
    ) -> Route:
        crew, goal = self.crews[r], self.goal
        home_by = min(goal.home_by[crew.number], crew.ends_by)
        route = timed(self.data, crew, self.times, home_by, tasks, old, front, back)
        self.effort += 7 + (2 * len(tasks) - front - back) * (7 if crew.days else 1) // 4
        if self._closes:
            times = Times(self.times.ready, self._closes)
            route.hard = timed(
                self.data,
                crew,
                times,
                min(crew.ends_by, self.data.horizon),
                tasks,
                old and old.hard,
                front,
                back,
            )
            route.breach = route.hard.warp
            self.effort += 5 + (2 * len(tasks) - front - back) * (7 if crew.days else 1) // 4
        if goal.counts_lateness:
            route.count_lateness(self.data, crew)
            self.effort += 2 + len(tasks) // 3
        return route
