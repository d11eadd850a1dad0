"""From any instance to its integer problem, with a crew for each of `instance.crews_at_work`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial

from crewline.model.clock import Clock
from crewline.model.instance import Instance
from crewline.model.scaling import Scaled, predecessors, site_numbers
from crewline.model.schemes import Stop
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.team import TeamMember
from crewline.model.timing import Job
from crewline.problem.crews import CrewData, CrewsProblem, Days
from crewline.problem.geometry import Geometry
from crewline.support.errors import InputError
from crewline.support.exact import MAX_MAGNITUDE, Number
from crewline.support.steps import Steps

NO_HURRY = MAX_MAGNITUDE**2
"""Stands in for every site's deadline where a plan could leave no deadline at all to meet.

That is so if no site has one, and a crew that need not return could do all the work.
"""


def scale_crews_steps(instance: Instance) -> Steps[Scaled[CrewsProblem]]:
    """Scale an instance that has a crew at work and a site left to do. Tick 0 is its time 0."""
    sites, crews, clock = instance.remaining, instance.crews_at_work, instance.clock
    due = [instance.due(site.deadline) for site in sites]
    returns = [instance.due(crew.return_by) for crew in crews]
    has_deadlines = any(time is not None for time in (*due, *returns))
    if None in returns and all(time is None for time in due):
        due = [NO_HURRY] * len(sites)
    enough = instance.enough_spare if has_deadlines else None
    opens = [instance.opens(site) for site in sites]
    windows = []
    for site in sites:
        windows.append(instance.windows(site))
        if site.windows:
            yield
    works = {crew.pace: [crew.work(site) for site in sites] for crew in crews}
    calendar = instance.calendar
    has_days = calendar is not None and (calendar.home or calendar.unbroken)
    times = [*due, *returns, *opens, enough, *(crew.sets_off for crew in crews)]
    times += (time for pairs in windows for pair in pairs for time in pair)
    times += (time for work in works.values() for time in work)
    times += [clock.day, clock.phase] if clock and has_days else []

    ends = [instance.scheme.ends(site) for site in sites]
    stops = [None, *sites, *(last for _, last in ends)]
    stops += (stop for crew in crews for stop in (crew.origin, crew.base))
    node = {stop: number for number, stop in enumerate(dict.fromkeys(stops))}
    geometries, scale = yield from _geometries(instance, list(node), common_scale(times))

    def ticks(time: Number) -> int:
        return to_ticks(time, scale)

    def maybe(time: Number | None) -> int | None:
        return None if time is None else ticks(time)

    data, numbers = [], site_numbers(instance)
    for crew, back in zip(crews, returns, strict=True):
        data.append(
            CrewData(
                geometries[crew.speed],
                origin=node[crew.origin],
                base=node[crew.base],
                sets_off=ticks(crew.sets_off),
                return_by=maybe(back),
                work=(0, *map(ticks, works[crew.pace])),
                directions=(yield from _directions(instance, crew)),
                first=None if crew.next is None else numbers[crew.next],
            )
        )
    days = None
    if calendar and clock and has_days:
        length, phase = ticks(clock.day), ticks(clock.phase)
        days = Days(length, phase, calendar.home, calendar.unbroken, cache(partial(_trip, clock)))
    problem = CrewsProblem(
        crews=tuple(data),
        ends=((0, 0), *((node[first], node[last]) for first, last in ends)),
        deadline=(None, *map(maybe, due)),
        earliest=(None, *map(maybe, opens)),
        windows=((), *(tuple((ticks(a), ticks(b)) for a, b in pairs) for pairs in windows)),
        after=(frozenset(), *predecessors(instance)),
        days=days,
        enough_spare=maybe(enough),
    )
    return Scaled(instance, problem, scale, has_deadlines)


def _trip(clock: Clock, day: int) -> tuple[int, int | None]:
    """A search may look beyond the calendar's end. Only a plan that lies there is a fault."""
    try:
        return clock.trip_days(day)
    except InputError:
        return day, None


def _geometries(
    instance: Instance, stops: Sequence[Stop], scale: int
) -> Steps[tuple[dict[Number | None, Geometry], int]]:
    """The geometry at each crew's speed, all in one size of tick."""
    found: dict[Number | None, tuple[Geometry, int]] = {}
    for speed in [*dict.fromkeys(crew.speed for crew in instance.crews_at_work)] * 2:
        if speed not in found or found[speed][1] != scale:
            scheme = instance.scheme.at_speed(speed)
            found[speed] = yield from scheme.geometry(instance.sites, stops, scale)
            scale = found[speed][1]
    return {speed: geometry for speed, (geometry, _) in found.items()}, scale


def _directions(instance: Instance, crew: TeamMember) -> Steps[tuple[tuple[bool, ...], ...]]:
    allowed: list[tuple[bool, ...]] = [()]
    for site in instance.remaining:
        ways = instance.scheme.directions(site) if crew.may_do(site) else ()
        if instance.goes_home:
            ways = tuple(way for way in ways if Job(instance, crew, site, way).fits_a_trip)
        allowed.append(ways)
        if len(allowed) % 100 == 0:
            yield
    return tuple(allowed)
