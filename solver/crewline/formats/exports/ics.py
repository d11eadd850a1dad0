"""The schedule as an iCalendar file (RFC 5545), with an event for the work at each site."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime
from uuid import NAMESPACE_OID, uuid5

from crewline.formats.tables.detect.columns import key_label
from crewline.formats.tables.read.values import unit_label
from crewline.model.instance import Instance
from crewline.model.site import Site
from crewline.schedule.result import Result
from crewline.schedule.routes import Visit
from crewline.schedule.summary import late_or_spare, span
from crewline.support.errors import InputError
from crewline.support.exact import decimal_text
from crewline.support.messages import Message

_LINE_OCTETS = 75


def to_ics(instance: Instance, result: Result, language: str = "en") -> bytes:
    """Times are local, with no zone, as the plan's are: 08:00 is 08:00 wherever it is opened."""
    if instance.calendar is None:
        raise InputError(Message("A calendar file needs dates. Give the plan a start date."))
    if result.schedule is None or not result.schedule.stops:
        raise InputError(Message("There is no schedule to put in a calendar."))
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Crewline//Crewline//EN"]
    if instance.name:
        lines.append(f"X-WR-CALNAME:{_escape(instance.name)}")
    for number, visit in enumerate(result.schedule.stops, 1):
        lines += _event(instance, visit, number, language)
    return b"".join(map(_fold, [*lines, "END:VCALENDAR"]))


def _event(instance: Instance, visit: Visit, number: int, language: str) -> Iterator[str]:
    assert instance.calendar and visit.start_at and visit.finish_at
    site = instance.by_name.get(visit.site)
    # The same for a site after replanning, so that a second import moves its event.
    identity = repr((instance.name, instance.calendar.start.isoformat(), visit.site))
    yield "BEGIN:VEVENT"
    yield f"UID:{uuid5(NAMESPACE_OID, identity)}"
    yield f"DTSTAMP:{datetime.now(UTC):%Y%m%dT%H%M%SZ}"
    yield f"DTSTART:{visit.start_at:%Y%m%dT%H%M%S}"
    if visit.finish_at > visit.start_at:
        yield f"DTEND:{visit.finish_at:%Y%m%dT%H%M%S}"
    yield f"SUMMARY:{_escape(visit.site or Message('Return to base').render(language))}"
    details = "\n".join(line.render(language) for line in _details(instance, visit, site, number))
    yield f"DESCRIPTION:{_escape(details)}"
    if site and site.place is not None:
        yield f"LOCATION:{_escape(site.place)}"
    elif site and site.position is not None:
        unit = unit_label(instance.units.distance or "")
        place = Message("{amount} {unit}", amount=site.position, unit=unit)
        yield f"LOCATION:{_escape(place.render(language).strip())}"
    elif site and site.lat is not None and site.lon is not None:
        lat, lon = decimal_text(site.lat, 6), decimal_text(site.lon, 6)
        yield f"LOCATION:{lat}\\, {lon}"
        yield f"GEO:{lat};{lon}"
    yield "END:VEVENT"


def _details(instance: Instance, visit: Visit, site: Site | None, number: int) -> Iterator[Message]:
    def line(label: Message, value: object) -> Message:
        return Message("{where}: {reason}", where=label, reason=value)

    yield line(Message("No."), number)
    yield line(Message("Arrive"), visit.arrive_at)
    if site:
        yield line(key_label("duration"), span(instance, site.duration))
    deadline = site.deadline if site else instance.return_by
    if deadline is not None and visit.lateness is not None:
        due = deadline if isinstance(deadline, date) else span(instance, visit.deadline or 0)
        yield line(key_label("deadline"), [due, late_or_spare(instance, visit.lateness)])


def _escape(text: str) -> str:
    text = re.sub(r"[\\;,]", r"\\\g<0>", text)
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f]", " ", re.sub(r"\r\n?|\n", r"\\n", text))


def _fold(line: str) -> bytes:
    """Lines of at most 75 octets, never broken inside a character."""
    parts = [b""]
    for char in line:
        if len(parts[-1]) + len(char.encode()) > _LINE_OCTETS:
            parts.append(b" ")
        parts[-1] += char.encode()
    return b"\r\n".join(parts) + b"\r\n"
