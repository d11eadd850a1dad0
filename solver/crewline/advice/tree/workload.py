"""The second bound of a case: the work that is due by a date, against the time until then.

Take some crews, and the sites that only they can do, that open no sooner than r and are due by d.
From r on, the crews must do all that work, and drive from each site that the case places to the
next. If they shared it evenly, they would end at r + (work + driving) / crews. One of them ends no
sooner, so the worst lateness is at least that, less d.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import cache
from math import inf
from typing import NamedTuple

from crewline.advice.effort import Effort
from crewline.advice.parts import only, shortcuts
from crewline.model.instance import Instance
from crewline.model.schemes import Stop, Travel
from crewline.model.site import Site
from crewline.model.team import TeamMember
from crewline.model.timing import Job
from crewline.schedule.deciding_tree import CaseSum, Term
from crewline.schedule.tree import Wording
from crewline.support.exact import Number, ratio
from crewline.support.steps import Steps

Chains = tuple[tuple[str, ...], ...]
"""For each crew at work, some of its sites in their order."""

_MOST_OPENINGS = 4


@dataclass(frozen=True)
class _Task:
    """A site with the `crews` that may do it, and their least `work`.

    That work can save at most `covers` of driving, by moving a crew along a stretch.
    """

    site: Site
    crews: frozenset[int]
    work: Number
    covers: Number
    opens: Number
    due: Number | None


class _Reached(NamedTuple):
    """The work and the least driving of a chain, up to the end of one of its sites."""

    site: str
    work: Number
    travel: Number
    with_return: Number


class Load(NamedTuple):
    """The sum of one group of `crews`. `sites` has each site counted, with its crew if known."""

    bound: Number
    crews: tuple[int, ...]
    starts: tuple[Number, ...]
    travel: Number
    deadline: Number
    sites: tuple[tuple[str, int | None], ...]


def workload_of(instance: Instance, names: Sequence[str], effort: Effort) -> Steps[Workload]:
    """The bound for these sites of a plan. It holds whichever others come between them."""

    def stays(job: Job, work: Number) -> tuple[Number, Number]:
        return (stay := _covered(job.crew, job.first, job.last, work)), stay

    def quickest(part: Instance) -> Steps[dict[Number | None, Travel]]:
        ways: dict[Number | None, Travel] = {}
        for speed, crew in {crew.speed: crew for crew in part.crews_at_work}.items():
            legs = yield from (yield from shortcuts(instance, speed, stays)).between(part)
            ways[speed] = cache(legs.travel if legs else crew.travel)
        return ways

    part = only(instance, names)
    if instance.goes_home and not instance.scheme.metric:  # A night at base may be a shortcut too.
        return Workload(part, None)
    return Workload(part, (yield from effort.pay_for(quickest(part))))


def _covered(crew: TeamMember, first: Stop, last: Stop, work: Number) -> Number:
    drive = crew.travel(first, last)
    return work if drive is None else min(drive, work)


def able_crews(instance: Instance, site: Site) -> frozenset[int]:
    """The crews at work that may do a site, by their index."""
    crews = list(enumerate(instance.crews_at_work))
    bound_for_it = [index for index, crew in crews if crew.next == site.name]
    return frozenset(bound_for_it or (index for index, crew in crews if crew.may_do(site)))


class Workload:
    """`ways` has, for each speed, legs that no way round by other sites can beat.

    Without them, no driving is counted.
    """

    def __init__(self, part: Instance, ways: Mapping[Number | None, Travel] | None) -> None:
        self._part, self._crews, self._ways = part, part.crews_at_work, ways
        self._now = min(crew.sets_off for crew in self._crews)
        tasks = sorted(
            map(self._task, part.remaining), key=lambda t: inf if t.due is None else t.due
        )
        self._tasks = {task.site.name: task for task in tasks}
        everyone = range(len(self._crews))
        groups = [everyone, *([crew] for crew in everyone), *(task.crews for task in tasks)]
        self._groups = list(dict.fromkeys(map(frozenset, groups)))
        self._openings = sorted({self._now, *(task.opens for task in tasks)})[:_MOST_OPENINGS]

    def _task(self, site: Site) -> _Task:
        part, able = self._part, able_crews(self._part, site)
        crews = [self._crews[index] for index in able]
        ends = [part.scheme.ends(site, reverse) for reverse in part.scheme.directions(site)]
        opens = [part.opens(site), *(opens for opens, _ in part.windows(site)[:1])]
        return _Task(
            site,
            able,
            work=min(crew.work(site) for crew in crews),
            covers=max(_covered(crew, *way, crew.work(site)) for crew in crews for way in ends),
            opens=max(time for time in (self._now, *opens) if time is not None),
            due=part.due(site.deadline),
        )

    def strongest(self, chains: Chains, *, ordered: bool) -> Load | None:
        """The sum with the highest bound, if any site has a deadline.

        Chains that are not `ordered` only say who does their sites, and so give no driving.
        """
        best = None
        given = {name: {crew} for crew, chain in enumerate(chains) for name in chain}
        able = {name: given.get(name, task.crews) for name, task in self._tasks.items()}
        unordered = {name: able[name] for name in able if not (ordered and name in given)}
        for opening in self._openings:
            walks = [
                self._walk(c, chain if ordered else (), opening) for c, chain in enumerate(chains)
            ]
            for group in self._groups:
                best = self._best_of(group, opening, unordered, walks, best)
        return best

    def _walk(self, index: int, chain: Sequence[str], opening: Number) -> list[_Reached]:
        """Each site of a chain, from the first that opens so late."""
        crew, scheme = self._crews[index], self._part.scheme

        def leg(origin: Stop, target: Stop) -> Number:
            return (self._ways[crew.speed](origin, target) or 0) if self._ways else 0

        walk: list[_Reached] = []
        at: list[tuple[Stop, Number]] = [(crew.origin, 0)] if opening == self._now else []
        work: Number = 0
        for task in map(self._tasks.__getitem__, chain):
            if at or task.opens >= opening:
                ends = (scheme.ends(task.site, way) for way in scheme.directions(task.site))
                at = [
                    (last, min((driven + leg(stop, first) for stop, driven in at), default=0))
                    for first, last in ends
                ]
                work += crew.work(task.site)
                home = min(driven + leg(stop, crew.base) for stop, driven in at)
                walk.append(_Reached(task.site.name, work, min(driven for _, driven in at), home))
        return walk

    def _best_of(
        self,
        group: frozenset[int],
        opening: Number,
        unordered: Mapping[str, AbstractSet[int]],
        walks: Sequence[Sequence[_Reached]],
        best: Load | None,
    ) -> Load | None:
        """Takes in the group's sites by their deadlines, and tries the sum at each."""
        place = {step.site: (crew, n) for crew in group for n, step in enumerate(walks[crew])}
        starts = {crew: max(self._crews[crew].sets_off, opening) for crew in sorted(group)}
        reached: dict[int, int] = {}
        free: list[str] = []
        work: Number = 0
        covers: Number = 0
        for tasks, deadline, home in self._by_deadline(group):
            for task in tasks:
                name = task.site.name
                if name in place:
                    crew, number = place[name]
                    reached[crew] = max(number, reached.get(crew, 0))
                elif name in unordered and unordered[name] <= group and task.opens >= opening:
                    free.append(name)
                    work, covers = work + task.work, covers + task.covers
            if not (reached or work):
                continue
            steps = [walks[crew][number] for crew, number in reached.items()]
            travel = max(
                0, sum(step.with_return if home else step.travel for step in steps) - covers
            )
            busy = work + travel + sum(step.work for step in steps)
            crews = [crew for crew in starts if work or crew in reached]
            end = ratio(busy + sum(map(starts.__getitem__, crews)), len(crews))
            # A crew that sets off after the end is of no help, and need not end at all.
            while idle := [c for c in crews if c not in reached and starts[c] > end]:
                crews = [crew for crew in crews if crew not in idle]
                end = ratio(busy + sum(map(starts.__getitem__, crews)), len(crews))
            if best is None or end - deadline > best.bound:
                own = [(step.site, c) for c, n in reached.items() for step in walks[c][: n + 1]]
                sites = (*own, *((name, None) for name in free))
                times = tuple(map(starts.__getitem__, crews))
                best = Load(end - deadline, tuple(crews), times, travel, deadline, sites)
        return best

    def _by_deadline(self, group: frozenset[int]) -> Iterator[tuple[list[_Task], Number, bool]]:
        """The sites due at each deadline, and last the others if all must be back at base."""
        due: dict[Number | None, list[_Task]] = {}
        for task in self._tasks.values():
            due.setdefault(task.due, []).append(task)
        undated = due.pop(None, [])
        yield from ((tasks, time, False) for time, tasks in due.items() if time is not None)
        returns = [self._part.due(self._crews[crew].return_by) for crew in group]
        if None not in returns:
            yield undated, max(time for time in returns if time is not None), True

    def sum_of(self, load: Load, wording: Wording) -> CaseSum:
        """The time until a crew that starts later sets off counts as waiting."""
        terms = []
        for name, crew in load.sites:
            task = self._tasks[name]
            work = task.work if crew is None else self._crews[crew].work(task.site)
            terms.append(Term(name, work, task.due))
        start = min(load.starts)
        wait = sum(time - start for time in load.starts)
        names = tuple(self._crews[crew].name for crew in load.crews)
        return CaseSum(start, load.travel, wait, load.deadline, tuple(terms), wording, None, names)
