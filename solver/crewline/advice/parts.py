"""Parts of a plan: the same plan with only some of its sites left to do.

Simply leaving a site out can make others later, if it was a shortcut between them. So in a
relaxed part each drive is the quickest way through the sites left out, their work included. Any
plan for all the sites then gives a plan for the part that is nowhere later, and what a relaxed
part cannot do, the whole plan cannot do either.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace

from crewline.advice.shortcuts import Legs, Passage, Shortcuts
from crewline.model.instance import Instance
from crewline.model.schemes import Scheme, Stop, Travel
from crewline.model.schemes.ticks import common_scale
from crewline.model.site import Site
from crewline.model.timing import Job
from crewline.problem.geometry import Geometry, MatrixGeometry
from crewline.support.exact import Number, ratio
from crewline.support.steps import Steps

Speed = Number | None


def only(instance: Instance, names: Collection[str]) -> Instance:
    """The part with these sites, and the drives as written. `after` holds among those kept.

    It is for solving and scoring only: it is not checked again, and it cannot be saved.
    """
    team = tuple(crew if crew.next in names else replace(crew, next=None) for crew in instance.team)
    remaining = tuple(site for site in instance.remaining if site.name in names)
    return _with(instance, team=team, remaining=remaining, enough_spare=None)


def _with(instance: Instance, **values: object) -> Instance:
    """A copy with other values for some fields or cached properties."""
    changed = copy(instance)
    vars(changed).pop("crews_at_work", None)
    vars(changed).update(values)
    return changed


class Relaxation:
    """Makes the relaxed parts of one plan.

    A stretch that is left for the night is finished from its near end, and so may carry a crew to
    its far end in next to no time. Without `overnight`, that small gain is not counted.
    """

    def __init__(self, instance: Instance, *, overnight: bool = True) -> None:
        self.instance = instance
        self._overnight = overnight
        self._shortcuts: dict[Speed, Shortcuts] = {}
        self._allowed_splitting = self.ignores_a_shortcut = False

    def only(self, names: Collection[str]) -> Steps[Instance]:
        """The relaxed part with these sites. It has the plan's scheme if no drive is shorter."""
        instance, part = self.instance, only(self.instance, names)
        legs: dict[Speed, Legs | None] = {}
        for speed, ways in (yield from self._by_speed()).items():
            legs[speed] = yield from ways.between(part, but=names)
        if not any(legs.values()):
            return part
        scheme = _Shortened(instance.scheme, legs, None)
        team = [replace(c, travel=scheme.at_speed(c.speed).travel(part.sites)) for c in part.team]
        shortened = _with(part, scheme=scheme, team=tuple(team))
        if instance.calendar and _whole_jobs(shortened) != _whole_jobs(part):
            # With shorter drives more work fits into a day, and would have to wait for a whole one.
            self._allowed_splitting = True
            return _with(shortened, calendar=replace(instance.calendar, unbroken=False))
        return shortened

    def has_shortcuts(self, names: Collection[str]) -> Steps[bool]:
        """Whether shortcuts may have made a part of these sites easier than it is as written."""
        for ways in (yield from self._by_speed()).values():
            if (yield from ways.between(only(self.instance, names))):
                return True
        return self._allowed_splitting

    def _by_speed(self) -> Steps[dict[Speed, Shortcuts]]:
        for crew in self.instance.crews_at_work:
            if crew.speed not in self._shortcuts:
                found = yield from shortcuts(self.instance, crew.speed, self._stays)
                self._shortcuts[crew.speed] = found
        return self._shortcuts

    def _stays(self, job: Job, work: Number) -> tuple[Number, Number]:
        if not self.instance.goes_home or job.is_whole:
            return work, work
        if self._overnight or job.site.to is None:
            return work, 0
        self.ignores_a_shortcut = True
        return work, work


def _whole_jobs(part: Instance) -> list[bool]:
    if not (part.calendar and part.calendar.unbroken):
        return []
    ways = [(site, way) for site in part.remaining for way in part.scheme.directions(site)]
    return [Job(part, crew, *way).is_whole for crew in part.crews_at_work for way in ways]


def shortcuts(
    instance: Instance, speed: Speed, stays: Callable[[Job, Number], tuple[Number, Number]]
) -> Steps[Shortcuts]:
    """The shortcuts at one speed. `stays` gives a job's two stays from its least work."""
    scheme, passages = instance.scheme, []
    crews = [crew for crew in instance.crews_at_work if crew.speed == speed]
    pace = max(crew.pace for crew in crews)
    for count, site in enumerate(instance.remaining, 1):
        for reverse in () if scheme.metric and site.to is None else scheme.directions(site):
            jobs = [Job(instance, crew, site, reverse) for crew in crews if crew.may_do(site)]
            if times := [stays(job, ratio(site.duration, pace)) for job in jobs]:
                first, last = scheme.ends(site, reverse)
                stay, morning_stay = map(min, zip(*times, strict=True))
                drive = crews[0].travel(first, last)
                if not scheme.metric or drive is None or morning_stay < drive:
                    passages.append(Passage(site.name, first, last, stay, morning_stay))
        if count % 50 == 0:
            yield
    return Shortcuts(instance, scheme.at_speed(speed), passages)


@dataclass(frozen=True, eq=False)
class _Shortened(Scheme):
    """A scheme at one `speed`, with `legs` in place of its own for the speeds that have any."""

    written: Scheme
    legs: Mapping[Speed, Legs | None]
    speed: Speed

    metric = False

    def at_speed(self, speed: Speed) -> _Shortened:
        return replace(self, speed=speed)

    def ends(self, site: Site, reverse: bool = False) -> tuple[Stop, Stop]:
        return self.written.ends(site, reverse)

    def directions(self, site: Site) -> tuple[bool, ...]:
        return self.written.directions(site)

    def travel(self, sites: Sequence[Site]) -> Travel:
        legs = self.legs.get(self.speed)
        return legs.travel if legs else self.written.at_speed(self.speed).travel(sites)

    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        if (legs := self.legs.get(self.speed)) is None:
            return (yield from self.written.at_speed(self.speed).geometry(sites, stops, scale))
        scale = common_scale([ratio(1, legs.ticks_per_unit)], scale)
        factor, nodes = scale // legs.ticks_per_unit, [legs.node[stop] for stop in stops]
        rows = []
        for origin in nodes:
            row = map(legs.rows[origin].__getitem__, nodes)
            rows.append(tuple(None if ticks is None else ticks * factor for ticks in row))
            yield
        return MatrixGeometry(tuple(rows)), scale
