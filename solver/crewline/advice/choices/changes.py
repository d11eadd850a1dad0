"""Changed copies of an instance, by amounts that a person can type and a file can hold."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, datetime, timedelta
from math import ceil

from crewline.model.instance import Instance
from crewline.model.schemes import Matrix
from crewline.model.site import Moment
from crewline.support.exact import Number, decimal_places, ratio

_MINUTE = timedelta(minutes=1)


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

    def later(moment: Moment | None) -> Moment | None:
        return moment if moment is None or isinstance(moment, date) else moment + amount

    sites = tuple(
        replace(site, deadline=later(site.deadline), earliest=later(site.earliest))
        for site in instance.sites
    )
    changed = replace(instance, sites=sites, return_by=later(instance.return_by), calendar=calendar)
    return changed, amount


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


def with_deadlines(instance: Instance, deadlines: Mapping[str, Moment]) -> Instance:
    """The empty name stands for `return_by`."""
    sites = tuple(
        replace(site, deadline=deadlines[site.name]) if site.name in deadlines else site
        for site in instance.sites
    )
    return replace(instance, sites=sites, return_by=deadlines.get("", instance.return_by))


def without_site(instance: Instance, name: str) -> Instance:
    """Sites that waited for this one still wait for whatever it waited for."""
    gone = instance.by_name[name]
    sites = []
    for site in instance.sites:
        if name in site.after:
            after = dict.fromkeys(other for other in (*site.after, *gone.after) if other != name)
            sites.append(replace(site, after=tuple(after)))
        elif site is not gone:
            sites.append(site)
    scheme = instance.scheme
    if isinstance(scheme, Matrix):
        index = instance.sites.index(gone) + 1
        rows = scheme.times[:index] + scheme.times[index + 1 :]
        scheme = Matrix(tuple(row[:index] + row[index + 1 :] for row in rows))
    return replace(instance, scheme=scheme, sites=tuple(sites))
