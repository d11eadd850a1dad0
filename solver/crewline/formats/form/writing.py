"""From an instance to the text of the form. Reading that text gives the instance back."""

from __future__ import annotations

from datetime import date
from fractions import Fraction

from crewline.formats.cells.dates import date_text
from crewline.formats.cells.readers import write_names
from crewline.formats.form.draft import NO_WAY, YES, Draft, Row
from crewline.model.calendar import Calendar
from crewline.model.instance import Instance
from crewline.model.progress import Progress
from crewline.model.schemes import Matrix, Network, Points, Road, Scheme
from crewline.model.site import Site
from crewline.support.exact import Number, exact_text

AT_BASE, AT_SPOT, AT_SITE = "base", "spot", "site:"
"""The values of the field "crew"; a site's name follows its prefix. Empty is the last site done."""


def cell_text(value: object) -> str:
    if value is None or isinstance(value, bool):
        return YES if value else ""
    if isinstance(value, int | Fraction):
        return exact_text(value)
    return date_text(value) if isinstance(value, date) else str(value)


def time_text(time: Number | None, unit: str | None) -> str:
    """Hours that no decimal can hold read better as "1:20" than as "4/3"."""
    text = cell_text(time)
    if time is None or unit != "h" or "/" not in text or time < 0 or (time * 60).denominator > 1:
        return text
    return "{}:{:02d}".format(*divmod(int(time * 60), 60))


def draft_of(instance: Instance) -> Draft:
    scheme, progress, unit = instance.scheme, instance.progress, instance.time_unit
    done = {entry.site: entry.finish for entry in progress.done} if progress else {}
    sites = [
        _site_row(site, unit, done=site.name in done, finished=done.get(site.name))
        for site in instance.sites
    ]
    roads = map(_road_row, scheme.roads) if isinstance(scheme, Network) else ()
    times = scheme.times if isinstance(scheme, Matrix) else ()
    return Draft(
        sites=tuple(sites),
        roads=tuple(roads),
        times=tuple(
            tuple(NO_WAY if t is None else time_text(t, unit) for t in row) for row in times
        ),
    ).with_fields(
        **_row(
            name=instance.name,
            return_by=instance.return_by,
            time_unit=instance.units.time,
            distance_unit=instance.units.distance,
        ),
        **_scheme_fields(scheme),
        **(_calendar_fields(instance.calendar) if instance.calendar else {}),
        **(_progress_fields(progress) if progress else {}),
    )


def with_changes(draft: Draft, old: Instance, new: Instance) -> Draft:
    """The draft of `old`, changed to read as `new`, which may lack some of its sites.

    Cells that need no change stay as they were typed.
    """
    before, after = draft_of(old), draft_of(new)
    was = {row["name"]: row for row in before.sites}
    now = {row["name"]: row for row in after.sites}
    names = [row.get("name", "") for row in draft.sites]
    cells = [
        (index, key, text)
        for index, name in enumerate(names)
        if name in now
        for key, text in _difference(was[name], now[name]).items()
    ]
    gone = [index for index, name in enumerate(names) if name in was and name not in now]
    draft = draft.with_fields(**_difference(before.fields, after.fields))
    return draft.with_cells("sites", cells).without_rows("sites", gone)


def _difference(old: Row, new: Row) -> Row:
    return {key: new.get(key, "") for key in {**old, **new} if old.get(key) != new.get(key)}


def _row(**values: object) -> Row:
    return {key: text for key, value in values.items() if (text := cell_text(value))}


def _site_row(site: Site, unit: str | None, **progress: object) -> Row:
    times = {key: time_text(getattr(site, key), unit) for key in ("duration", "out", "back")}
    return _row(**{**vars(site), **times, "after": write_names(site.after)}, **progress)


def _road_row(road: Road) -> Row:
    ends = {"from": road.origin, "to": road.target}
    return _row(**ends, length=road.length, speed=road.speed, one_way=road.one_way)


def _scheme_fields(scheme: Scheme) -> Row:
    values = {key: getattr(scheme, key, None) for key in ("speed", "length", "one_way", "detour")}
    if isinstance(scheme, Points):
        values.update(base_lat=scheme.start.lat, base_lon=scheme.start.lon)
    elif isinstance(scheme, Network):
        values.update(base_place=scheme.start)
    else:
        values.update(start=getattr(scheme, "start", None))
    return _row(scheme=scheme.type, **values)


def _calendar_fields(calendar: Calendar) -> Row:
    return _row(
        begin=calendar.start,
        days=" ".join(calendar.days),
        hours=", ".join(f"{begin}-{end}" for begin, end in calendar.hours),
        holidays="; ".join(map(cell_text, calendar.holidays)),
    )


def _progress_fields(progress: Progress) -> Row:
    spot = progress.place if progress.position is None else progress.position
    crew = AT_BASE if spot is None else AT_SPOT
    return _row(
        now=progress.now,
        crew=crew if progress.at is None else AT_SITE + progress.at,
        crew_spot=spot,
        next=progress.next,
    )
