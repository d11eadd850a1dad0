"""A `CrewsProblem` in the form that the searches read, and the worth of a plan for it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple, cast

from crewline.engine.budget import Work
from crewline.engine.crews.timing import Crew, Table
from crewline.problem.crews import CrewData, CrewsProblem, Route
from crewline.problem.geometry import Geometry, MatrixGeometry

Plan = tuple[tuple[int, ...], ...]
"""Each crew's tasks from first to last."""

MOST_STORED_LEGS = 1_500_000
"""Beyond this many, about 50 MB, legs are worked out when they are needed."""
CALENDAR_DAYS = 4_000_000
"""More days than any calendar has."""


class Worth(NamedTuple):
    """What plans are compared by, in order of importance."""

    worst: int
    total_lateness: int
    end: int
    travel: int


@dataclass(frozen=True)
class ProblemData:
    """Task i is site i worked forwards. Then come the reversed stretches, and the terminals.

    No allowed plan has a time beyond `horizon` either way. A site with no deadline has one so late
    that its lateness is below `least`, and so never the worst.
    """

    problem: CrewsProblem
    crews: tuple[Crew, ...]
    kind_of: Sequence[int]
    """By crew: the first one that is just like it."""
    site_of: Sequence[int]
    """By task. A terminal has 0."""
    opposite: Sequence[int]
    """By task: the same site in the other direction, if it has one."""
    ends: Sequence[tuple[int, int]]
    """By task: the nodes of the geometry at which it begins and ends."""
    deadline: Sequence[int]
    earliest: Sequence[int]
    closes: Sequence[int]
    """By site: the end of its last window, or the horizon."""
    least_work: Sequence[int]
    successors: Sequence[Sequence[int]]
    linked: Sequence[int]
    """The sites that wait or are waited for, each after those that it waits for."""
    is_linked: Sequence[bool]
    horizon: int
    least: int
    infeasible: int
    goes_home: bool
    all_whole: bool
    has_detours_home: bool
    """Whether the way from one site to another may be quicker by a night at the base."""

    def due(self, lateness: int) -> list[int]:
        """By site: the latest finish in a plan that is no later than this."""
        return [min(d + lateness, end) for d, end in zip(self.deadline, self.closes, strict=True)]

    def home_by(self, crew: Crew, lateness: int) -> int:
        """The same for a crew's drive home."""
        back = crew.return_by
        return self.horizon if back is None else min(self.horizon, back + lateness)

    def along(self, c: int, site: int) -> int:
        """The most driving that a crew with no shortcuts can save by working a stretch."""
        first, last = self.ends[site]
        if first == last:
            return 0
        geometry = self.problem.crews[c].geometry
        return max(geometry.leg(*self.ends[task]) or 0 for task in self.crews[c].tasks[site])

    def saving(self, c: int, site: int) -> int:
        """The least time that such a crew gains by leaving out a site, if it never waits."""
        return self.crews[c].work[site] - self.along(c, site)

    def routes(self, plan: Plan) -> tuple[Route, ...]:
        site_of = self.site_of
        return tuple(tuple((site_of[t], site_of[t] != t) for t in tasks) for tasks in plan)

    def plan(self, routes: Iterable[Route]) -> Plan:
        """The routes as tasks, less repeated sites and those that their crew may not do."""
        plan: list[list[int]] = [[] for _ in self.crews]
        seen = set()
        for crew, route, own in zip(self.crews, routes, plan, strict=False):
            for site, reverse in route:
                if site not in seen and crew.tasks[site]:
                    seen.add(site)
                    own.append(crew.tasks[site][-1 if reverse else 0])
        return tuple(map(tuple, plan))

    def with_relatives(self, sites: frozenset[int]) -> frozenset[int]:
        """The sites, all that they wait for, and all that wait for them."""
        before, behind = set(sites), set(sites)
        for site in reversed(self.linked):
            before.update(self.problem.after[site] if site in before else ())
        for site in self.linked:
            behind.update(self.successors[site] if site in behind else ())
        return frozenset(before | behind)

    def in_turn(self, plan: Plan) -> bool:
        """Whether no sites of a plan, which may leave some out, wait for each other in a circle."""
        sorter = TopologicalSorter({site: self.problem.after[site] for site in self.linked})
        for tasks in plan:
            for earlier, later in pairwise(self.site_of[task] for task in tasks):
                sorter.add(later, earlier)
        try:
            sorter.prepare()
        except CycleError:
            return False
        return True

    def score(self, plan: Plan) -> int:
        worth = self.worth(plan)
        return self.infeasible if worth is None else worth.worst

    def worth(self, plan: Plan) -> Worth | None:
        """None if the plan is not allowed."""
        site_of, after = self.site_of, self.problem.after
        if sorted(site_of[task] for tasks in plan for task in tasks) != [*self.problem.sites]:
            return None
        finish: dict[int, int] = {}
        reached, now = [0] * len(plan), [crew.sets_off for crew in self.crews]
        travel = 0
        while (timed := len(finish)) < self.problem.size:
            for c, (crew, tasks) in enumerate(zip(self.crews, plan, strict=True)):
                for place in range(reached[c], len(tasks)):
                    site = site_of[task := tasks[place]]
                    ready = self.earliest[site]
                    if after[site]:
                        if not after[site] <= finish.keys():
                            break
                        ready = max(ready, *(finish[other] for other in after[site]))
                    if task not in crew.tasks[site] or (
                        not place and crew.first not in (None, site)
                    ):
                        return None
                    previous = tasks[place - 1] if place else crew.terminal
                    now[c], drive = crew.step(previous, task, now[c], ready)
                    if now[c] > self.horizon:
                        return None
                    finish[site], reached[c], travel = now[c], place + 1, travel + drive
            if len(finish) == timed:  # The crews wait for each other.
                return None
        late = [time - self.deadline[site] for site, time in finish.items()]
        end = -self.horizon
        for crew, tasks, time in zip(self.crews, plan, now, strict=True):
            if tasks:
                leg = crew.legs[tasks[-1]][crew.terminal]
                travel, end = travel + leg, max(end, time + leg)
                late += [] if crew.return_by is None else [time + leg - crew.return_by]
        if end > self.horizon:
            return None
        return Worth(max(late), sum(each for each in late if each > 0), end, travel)


def prepare(problem: CrewsProblem) -> Work[ProblemData]:
    reversible: set[int] = set()
    for crew in problem.crews:
        reversible.update(site for site in problem.sites if True in crew.directions[site])
        yield problem.size // 8
    site_of = [0, *problem.sites, *sorted(reversible)]
    ends = [*problem.ends, *(problem.ends[site][::-1] for site in sorted(reversible))]
    opposite = list(site_of)
    for task, site in enumerate(site_of):
        opposite[site] = task
    horizon = yield from _horizon(problem)
    crews = yield from _crews(problem, site_of, ends, never=3 * horizon)
    dates = [d for d in (*problem.deadline, *(c.return_by for c in crews)) if d is not None]
    least = -horizon - max(dates)
    successors: list[list[int]] = [[] for _ in problem.after]
    for site in problem.sites:
        for other in problem.after[site]:
            successors[other].append(site)
    waiting = {site: sorted(problem.after[site]) for site in problem.sites if problem.after[site]}
    kinds = [
        (id(c.geometry), c.origin, c.base, c.sets_off, c.return_by, c.first, c.work, c.directions)
        for c in problem.crews
    ]
    goes_home = problem.days is not None and problem.days.home is not None
    return ProblemData(
        problem,
        crews,
        kind_of=[kinds.index(kind) for kind in kinds],
        site_of=site_of + [0] * 2 * len(crews),
        ends=ends + [(crew.base, crew.origin) for crew in problem.crews],
        deadline=[max(0, horizon - least) + horizon if d is None else d for d in problem.deadline],
        earliest=[-horizon if time is None else time for time in problem.earliest],
        closes=[max((end for _, end in own), default=horizon) for own in problem.windows],
        least_work=[min(works) for works in zip(*{c.work for c in problem.crews}, strict=True)],
        successors=successors,
        linked=list(TopologicalSorter(waiting).static_order()),
        is_linked=[bool(a or b) for a, b in zip(problem.after, successors, strict=True)],
        goes_home=goes_home,
        all_whole=all(c.whole[t] for c in crews for tasks in c.tasks for t in tasks),
        opposite=opposite,
        has_detours_home=goes_home and isinstance(problem.crews[0].geometry, MatrixGeometry),
        horizon=horizon,
        least=least,
        infeasible=horizon - min(dates) + 1,
    )


def _horizon(problem: CrewsProblem) -> Work[int]:
    times = [crew.sets_off for crew in problem.crews]
    times += (time for time in problem.earliest if time is not None)
    for windows in filter(None, problem.windows):
        times += (windows[0][0], max(closes for _, closes in windows))
        yield len(windows) // 8
    longest = 0
    for geometry in {id(crew.geometry): crew.geometry for crew in problem.crews}.values():
        if isinstance(geometry, MatrixGeometry):
            for row in geometry.times:
                longest = max(longest, max(filter(None, row), default=0))
                yield len(row) // 16
        else:  # No leg is longer than the way through node 0.
            nodes = {node for pair in problem.ends for node in pair}
            nodes.update(node for crew in problem.crews for node in (crew.origin, crew.base))
            longest = max(longest, *(2 * (geometry.leg(0, n) + geometry.leg(n, 0)) for n in nodes))
            yield len(nodes) // 2
    work = sum(map(sum, {crew.work for crew in problem.crews}))
    days = problem.days
    nights = days.length * (CALENDAR_DAYS if days.home else problem.size) if days else 0
    return max(map(abs, times)) + work + longest * (problem.size + 1) + nights + 1


def _crews(
    problem: CrewsProblem, site_of: list[int], ends: list[tuple[int, int]], never: int
) -> Work[tuple[Crew, ...]]:
    days = problem.days
    home = days.home if days else None
    reverse = {site: task for task, site in enumerate(site_of) if task != site}
    windows = [problem.windows[site] for site in site_of]
    begins: list[int | None] = [first for first, _ in ends]
    begins += (c.base if home or c.return_by is not None else None for c in problem.crews)
    lasts = [last for _, last in ends] + [crew.origin for crew in problem.crews]
    if home:
        begins += (crew.base for crew in problem.crews)
        lasts += (crew.base for crew in problem.crews)
    geometries = {id(crew.geometry): crew.geometry for crew in problem.crews}
    stored = len(geometries) * len(lasts) ** 2 <= MOST_STORED_LEGS
    tables = {}
    for key, geometry in geometries.items():
        tables[key] = yield from _legs(geometry, lasts, begins, never, stored=stored)

    def built(number: int, crew: CrewData) -> Crew:
        work = [crew.work[site] for site in site_of]
        out = back = [0] * len(lasts)
        if home:
            row, legs = _Row(crew.geometry, crew.base, begins, never), tables[id(crew.geometry)]
            out = [row[task] for task in range(len(lasts))]
            back = [row[len(ends) + number] for row in legs]
        whole = [False] * len(ends)
        if days and days.unbroken:
            daily = home == "daily"
            whole = [w + daily * (out[t] + back[t]) <= days.length for t, w in enumerate(work)]
        tasks = [
            tuple(reverse[site] if way else site for way in ways)
            for site, ways in enumerate(crew.directions)
        ]
        for other in problem.crews:
            if other is not crew and other.first is not None:
                tasks[other.first] = ()
        return Crew(
            number=number,
            ends_by=never,
            terminal=len(ends) + number,
            sets_off=crew.sets_off,
            return_by=crew.return_by,
            first=crew.first,
            tasks=tasks,
            legs=tables[id(crew.geometry)],
            work=work,
            windows=windows,
            days=days,
            out=out,
            back=back,
            whole=whole,
            never=never,
        )

    crews = []
    for number, crew in enumerate(problem.crews):
        crews.append(built(number, crew))
        yield 2 * len(ends)
    return tuple(crews)


def _legs(
    geometry: Geometry, lasts: list[int], begins: list[int | None], never: int, *, stored: bool
) -> Work[Table]:
    rows: dict[int, Sequence[int]] = {}
    for node in dict.fromkeys(lasts):
        row = _Row(geometry, node, begins, never)
        rows[node] = [row[t] for t in range(len(begins))] if stored else cast("Sequence[int]", row)
        yield len(begins) // 3 if stored else 1
    return [rows[node] for node in lasts]


@dataclass(slots=True)
class _Row:
    """The legs from one node to each task. A task that `begins` nowhere needs no drive."""

    geometry: Geometry
    node: int
    begins: Sequence[int | None]
    never: int

    def __getitem__(self, task: int) -> int:
        target = self.begins[task]
        leg = 0 if target is None else self.geometry.leg(self.node, target)
        return self.never if leg is None else leg
