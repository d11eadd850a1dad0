"""Changed copies of an instance, by amounts that a person can type and a file can hold."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import count
from math import ceil
from typing import Any, TypeVar

from crewline.model.calendar import DAY_SECONDS
from crewline.model.clock import Clock
from crewline.model.crew import Crew
from crewline.model.fields import Kind, fields_of
from crewline.model.instance import Instance
from crewline.model.progress import CrewProgress, Done, Progress
from crewline.model.site import Moment
from crewline.schedule.labels import as_date
from crewline.support.exact import Number, decimal_places, ratio, simplest
from crewline.support.messages import Message

_MINUTE = timedelta(minutes=1)
_OPENINGS = ("earliest", "now")
"""The keys whose time is when something begins. At any other, something ends."""

_Record = TypeVar("_Record")


def round_up(amount: Number) -> Number:
    """Short decimals as they are; others to two places, or to two digits if they are small."""
    places = decimal_places(amount)
    if places is not None and places <= 3:
        return amount
    scale = 100
    while max(amount, -amount) * scale < 10:
        scale *= 10
    return ratio(ceil(amount * scale), scale)


def start_earlier(instance: Instance, amount: Number) -> tuple[Instance, Number]:
    """The plan begun at least so much sooner, and by how much exactly.

    Dates stay as they are. Times that count from the start grow by the same amount.
    """
    calendar, clock = instance.calendar, instance.clock
    if calendar is None or clock is None:
        amount = round_up(amount)
    else:
        start = clock.date_of(-amount, ending=False).replace(second=0)
        while clock.time_of(start, end_of_day=False) > -amount:
            start -= _MINUTE
        amount = -clock.time_of(start, end_of_day=False)
        calendar = replace(calendar, start=start)
    return _recounted(instance, lambda time, _: time + amount, calendar=calendar), amount


def longer_day(instance: Instance, minutes: int) -> Instance | None:
    """The plan with its last shift so much longer. None if the day has no room for that.

    Times that count working time from the start are counted again, so as to be the same moments.
    """
    calendar, clock, unit = instance.calendar, instance.clock, instance.time_unit
    assert calendar is not None and clock is not None and unit is not None
    shifts = calendar.shifts()
    begin, end = shifts[-1][0], shifts[-1][1] + 60 * minutes
    if end >= shifts[0][0] + DAY_SECONDS:
        return None
    hours = [(_time_of_day(a), _time_of_day(b)) for a, b in (*shifts[:-1], (begin, end))]
    calendar = replace(calendar, hours=tuple(hours))
    longer = Clock(calendar, unit)

    def recount(time: Number, ending: bool) -> Number:
        if not isinstance(moment := as_date(instance, time, ending=ending), date):
            return time
        gained = longer.time_of(moment, end_of_day=False) - clock.time_of(moment, end_of_day=False)
        return simplest(time + gained)

    if progress := instance.progress:
        done = tuple(_with_times(entry, recount) for entry in progress.done)
        crews = tuple(_with_times(entry, recount) for entry in progress.crews)
        progress = _with_times(progress, recount, done=done, crews=crews)
    return _recounted(instance, recount, calendar=calendar, progress=progress)


def _time_of_day(seconds: int) -> str:
    return "{:02d}:{:02d}".format(*divmod(seconds % DAY_SECONDS // 60, 60))


def _recounted(
    instance: Instance, change: Callable[[Number, bool], Number], **others: object
) -> Instance:
    sites = tuple(_with_times(site, change) for site in instance.sites)
    crews = tuple(_with_times(crew, change) for crew in instance.crews)
    return _with_times(instance, change, sites=sites, crews=crews, **others)


def _with_times(
    record: _Record, change: Callable[[Number, bool], Number], **others: Any
) -> _Record:
    """A record with each moment that is a number changed. `change` is told if it is an ending."""

    def moved(moment: Moment | None, *, ending: bool) -> Moment | None:
        return moment if moment is None or isinstance(moment, date) else change(moment, ending)

    for entry in fields_of(type(record)).values():
        key, value = entry.attribute, getattr(record, entry.attribute)
        if entry.kind is Kind.MOMENT:
            others[key] = moved(value, ending=key not in _OPENINGS)
        elif entry.kind is Kind.WINDOWS:
            others[key] = tuple((moved(a, ending=False), moved(b, ending=True)) for a, b in value)
    return replace(record, **others)  # type: ignore[type-var]


def deadline_for(instance: Instance, deadline: Moment, finish: Number) -> Moment:
    """The deadline put off just enough for a finish. A date stays a date, and a number a number."""
    if not isinstance(deadline, date):
        return deadline + round_up(finish - deadline)
    assert instance.clock is not None
    moment = instance.clock.date_of(finish, ending=True).replace(second=0)
    moved: date = moment if isinstance(deadline, datetime) else (moment - _MINUTE).date()
    while instance.time_of(moved, end_of_day=True) < finish:
        moved += _MINUTE if isinstance(moved, datetime) else timedelta(days=1)
    return moved


def opening_for(instance: Instance, opening: Moment, start: Number) -> Moment:
    """The opening brought forward just enough for a start, and written as it was."""
    if not isinstance(opening, date):
        return opening - round_up(opening - start)
    assert instance.clock is not None
    moment = instance.clock.date_of(start, ending=False).replace(second=0)
    moved: date = moment if isinstance(opening, datetime) else moment.date()
    while instance.time_of(moved, end_of_day=False) > start:
        moved -= _MINUTE if isinstance(moved, datetime) else timedelta(days=1)
    return moved


def with_sites(
    instance: Instance, changes: Mapping[str, Mapping[str, Any]], **others: Any
) -> Instance:
    """The plan with other values for some keys of some sites, and for some of its own."""
    sites = (replace(s, **changes[s.name]) if s.name in changes else s for s in instance.sites)
    return replace(instance, sites=tuple(sites), **others)


def without_sites(instance: Instance, names: Collection[str]) -> Instance:
    """Sites that waited for one of these still wait for whatever it waited for."""

    def awaited(after: Sequence[str]) -> tuple[str, ...]:
        found = list(after)
        for name in found:
            found += (n for n in instance.by_name[name].after if name in names and n not in found)
        return tuple(name for name in found if name not in names)

    progress = _progress_without(instance, names)
    gone = set(names).difference(entry.site for entry in progress.done) if progress else names
    scheme = instance.scheme
    bases: Sequence[Any] = [crew.start for crew in instance.crews]
    for index, site in reversed(list(enumerate(instance.sites))):
        if site.name in gone:
            scheme, bases = scheme.without_site(index, bases)
    sites = (site for site in instance.sites if site.name not in gone)
    return replace(
        instance,
        scheme=scheme,
        sites=tuple(replace(s, after=awaited(s.after)) if s.after else s for s in sites),
        crews=tuple(replace(c, start=base) for c, base in zip(instance.crews, bases, strict=True)),
        progress=progress,
    )


def _progress_without(instance: Instance, names: Collection[str]) -> Progress | None:
    """A crew that stands at one of the sites stays there.

    Where a scheme has no other way to say that, the site remains in the plan as finished.
    """
    if (progress := instance.progress) is None:
        return None
    keys = [key for key in instance.scheme.fields_of(Progress) if key in instance.scheme.site_keys]
    done = list(progress.done)

    def freed(stands: Any) -> Any:
        if stands.at in names and keys:
            site = instance.by_name[stands.at]
            stands = replace(stands, at=None, **{key: getattr(site, key) for key in keys})
        elif stands.at in names and Done(stands.at) not in done:
            done.append(Done(stands.at))
        return replace(stands, next=None) if stands.next in names else stands

    crews = tuple(map(freed, progress.crews))
    rest: Progress = freed(progress)
    return replace(rest, crews=crews, done=tuple(done))


def with_crews_like(instance: Instance, models: Sequence[int], language: str) -> Instance:
    """The plan with a copy of each of these members of its team, which sets off from its base.

    A copy may do whatever its model may.
    """
    taken = {crew.name for crew in instance.crews}
    names = (Message("Crew {number}", number=n).render(language) for n in count(len(taken) + 1))
    free = (name for name in names if name not in taken)
    crews = list(instance.crews or [Crew(next(free))])
    copies = [(crews[model].name, replace(crews[model], name=next(free))) for model in models]
    allowed = {
        site.name: {"crews": (*site.crews, *(new.name for old, new in copies if old in site.crews))}
        for site in instance.sites
        if site.crews
    }
    progress = instance.progress
    if progress and len(crews) == 1:
        stands: CrewProgress = replace(progress.of(crews[0].name), crew=crews[0].name)
        done = tuple(replace(entry, crew=crews[0].name) for entry in progress.done)
        progress = Progress(progress.now, done, crews=(stands,))
    crews += (new for _, new in copies)
    return with_sites(instance, allowed, crews=tuple(crews), progress=progress)
