"""The schedule as an iCalendar file (RFC 5545): each day's work at each site, and the way home."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from uuid import NAMESPACE_OID, uuid5

from crewline.formats.exports.ics_zone import Zone, zone_lines
from crewline.model.fields import fields_of
from crewline.model.instance import Instance
from crewline.model.schemes import Stop
from crewline.model.site import Site
from crewline.schedule.days import Day, Entry, days_of
from crewline.schedule.labels import place_label, visit_deadline, visit_place, visit_window
from crewline.schedule.result import Result
from crewline.schedule.routes import Route, Visit
from crewline.schedule.summary import hours, late_or_spare
from crewline.support.errors import InputError
from crewline.support.exact import decimal_text
from crewline.support.messages import Message

_LINE_OCTETS = 75
_FIRST_EXPORT = datetime(2020, 1, 1, tzinfo=UTC)


def to_ics(
    instance: Instance,
    result: Result,
    language: str = "en",
    *,
    crew: str | None = None,
    zone: Zone | None = None,
) -> bytes:
    """Every crew's events, or one's. Without a `zone`, 08:00 is 08:00 wherever it is opened."""
    if instance.clock is None:
        raise InputError(Message("A calendar file needs dates. Give the plan a start date."))
    routes = [route for route in result.routes if crew in (None, route.crew)]
    days = [(route, day) for route in routes for day in days_of(instance.clock, route)]
    if not days:
        raise InputError(Message("There is no schedule to put in a calendar."))
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Crewline//Crewline//EN"]
    if title := ": ".join(filter(None, (instance.name, crew))):
        lines.append(f"X-WR-CALNAME:{_escape(title)}")
    if zone is not None:
        dates = [day.date for _, day in days]
        lines += zone_lines(zone, min(dates), max(dates))
    writer = _Events(instance, language, zone, datetime.now(UTC), Counter())
    for route, day in days:
        lines += writer.of_day(route, day)
    return b"".join(map(_fold, [*lines, "END:VCALENDAR"]))


@dataclass(frozen=True)
class _Events:
    """`written` counts the events so far of each site, and of each crew's drives home."""

    instance: Instance
    language: str
    zone: Zone | None
    stamp: datetime
    written: Counter[tuple[str, ...]]

    def of_day(self, route: Route, day: Day) -> Iterator[str]:
        for entry in day.work:
            assert entry.visit is not None
            site = self.instance.by_name[entry.visit.site]
            title = Message("{site} (continued)", site=site.name) if entry.resumed else site.name
            about = self._about_work(route, entry.visit, site)
            yield from self._event((site.name,), route, entry, title, about)
        if drive := day.drive_home:
            last = route.home and route.home.finish == drive.activity.end
            about = self._deadline(route.home) if route.home and last else iter(())
            key = ("", route.crew) if route.crew else ("",)
            yield from self._event(key, route, drive, Message("Return to base"), about)

    def _event(
        self,
        key: tuple[str, ...],
        route: Route,
        entry: Entry,
        title: Message | str,
        about: Iterator[tuple[object, object]],
    ) -> Iterator[str]:
        self.written[key] += 1
        clock = f";TZID={self.zone.name}" if self.zone else ""
        yield "BEGIN:VEVENT"
        yield f"UID:{self._uid(key)}"
        yield f"DTSTAMP:{self.stamp:%Y%m%dT%H%M%SZ}"
        # A calendar takes an event that it knows only if this has grown. Crewline keeps no count.
        yield f"SEQUENCE:{int((self.stamp - _FIRST_EXPORT).total_seconds())}"
        yield f"DTSTART{clock}:{entry.begin_at:%Y%m%dT%H%M%S}"
        if entry.end_at > entry.begin_at:
            yield f"DTEND{clock}:{entry.end_at:%Y%m%dT%H%M%S}"
        yield f"SUMMARY:{self._text(_labelled(route.crew, title) if route.crew else title)}"
        if lines := [self._text(_labelled(label, value)) for label, value in about]:
            yield "DESCRIPTION:" + "\\n".join(lines)
        if entry.visit:
            yield from self._location(entry.activity.origin)
        yield "END:VEVENT"

    def _uid(self, key: tuple[str, ...]) -> object:
        """The same after replanning, whoever does the site, so that a second import moves it.

        Only a plan with no name is told from others by its start.
        """
        assert self.instance.calendar is not None
        name, day = self.instance.name, self.written[key]
        start = "" if name else self.instance.calendar.start.isoformat()
        return uuid5(NAMESPACE_OID, repr((name, start, *key, *([day] if day > 1 else []))))

    def _about_work(
        self, route: Route, visit: Visit, site: Site
    ) -> Iterator[tuple[object, object]]:
        instance, fields = self.instance, fields_of(Site)
        crew = next(crew for crew in instance.team if crew.name == route.crew)
        yield Message("No."), route.visits.index(visit) + 1
        yield Message("Arrive"), visit.arrive_at
        yield fields["duration"].label, hours(instance, crew.work(site))
        if site.to is not None:
            yield Message("Stretch"), visit_place(instance, visit)
        if window := visit_window(instance, visit):
            yield Message("Window"), window
        yield from self._deadline(visit)
        yield from site.details.items()

    def _deadline(self, visit: Visit) -> Iterator[tuple[object, object]]:
        if visit.deadline is not None and visit.lateness is not None:
            due = visit_deadline(self.instance, visit)
            lateness = late_or_spare(self.instance, visit.lateness)
            yield fields_of(Site)["deadline"].label, [due, lateness]

    def _location(self, stop: Stop) -> Iterator[str]:
        if stop and stop.lat is not None and stop.lon is not None:
            lat, lon = decimal_text(stop.lat, 6), decimal_text(stop.lon, 6)
            yield f"LOCATION:{lat}\\, {lon}"
            yield f"GEO:{lat};{lon}"
        elif place := place_label(self.instance, stop):
            yield f"LOCATION:{self._text(place)}"

    def _text(self, text: Message | str) -> str:
        return _escape(text if isinstance(text, str) else text.render(self.language))


def _labelled(label: object, value: object) -> Message:
    return Message("{where}: {reason}", where=label, reason=value)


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
