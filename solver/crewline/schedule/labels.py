"""The facts of one visit in words: where it is, when it is due, and which window it uses."""

from __future__ import annotations

from contextlib import suppress
from datetime import date, datetime

from crewline.model.instance import Instance
from crewline.model.schemes import Stop
from crewline.model.site import Moment
from crewline.schedule.routes import Visit
from crewline.support.errors import InputError
from crewline.support.messages import Message, to_minute


def unit_label(unit: str) -> Message | str:
    labels = {
        "min": Message("min"),
        "h": Message("h"),
        "d": Message("d"),
        "km": Message("km"),
        "m": Message("m"),
        "mi": Message("mi"),
        "ft": Message("ft"),
    }
    return labels.get(unit, unit)


def place_label(instance: Instance, stop: Stop) -> Message | None:
    """Where a stop is: `km 12.5`, a place or coordinates. None if the scheme has no such thing."""
    if stop is None:
        return None
    if stop.position is not None:
        if (unit := instance.units.distance) == "km":
            return Message("km {position}", position=stop.position)
        if unit is None:
            return Message("{position}", position=stop.position)
        return Message("{position} {unit}", position=stop.position, unit=unit_label(unit))
    if stop.lat is not None and stop.lon is not None:
        return Message("{place}", place=f"{float(stop.lat):.5f}, {float(stop.lon):.5f}")
    return None if stop.place is None else Message("{place}", place=stop.place)


def visit_place(instance: Instance, visit: Visit) -> Message | None:
    """Where a visit's work is. A stretch has both its ends, in the direction of the work."""
    if (site := instance.by_name.get(visit.site)) is None:
        return None
    first, last = (place_label(instance, end) for end in instance.scheme.ends(site, visit.reversed))
    return first if site.to is None else Message("{a} → {b}", a=first, b=last)


def visit_deadline(instance: Instance, visit: Visit) -> Moment | None:
    """A visit's deadline as it was given or, with a calendar, as a date."""
    site = instance.by_name.get(visit.site)
    crews = (crew.return_by for crew in instance.team if crew.name == visit.crew)
    deadline = site.deadline if site else next(crews)
    return None if deadline is None else as_date(instance, deadline, ending=True)


def visit_window(instance: Instance, visit: Visit) -> Message | None:
    """The window that a visit's work lies in: `2 Mar 2027 10:00–13:00`."""
    site = instance.by_name.get(visit.site)
    for opens, closes in site.windows if site else ():
        begins = instance.time_of(opens, end_of_day=False)
        if begins <= visit.start and visit.finish <= instance.time_of(closes, end_of_day=True):
            a, b = as_date(instance, opens, ending=False), as_date(instance, closes, ending=True)
            if isinstance(a, datetime) and isinstance(b, datetime) and a.date() == b.date():
                return Message("{a}–{b}", a=a, b=f"{to_minute(b):%H:%M}")
            return Message("{a}", a=a) if a == b else Message("{a} – {b}", a=a, b=b)
    return None


def as_date(instance: Instance, moment: Moment, *, ending: bool) -> Moment:
    """A working time as a date, if the plan has a calendar."""
    if instance.clock and not isinstance(moment, date):
        # A number off the calendar stands for "no hurry", and stays a number.
        with suppress(InputError):
            return instance.clock.date_of(moment, ending=ending)
    return moment
