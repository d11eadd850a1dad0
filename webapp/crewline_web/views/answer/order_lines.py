"""The lines of the order table, in a section for each crew or for each crew's day."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from crewline.model.clock import Clock
from crewline.model.instance import Instance
from crewline.model.timing import ActivityKind
from crewline.schedule.days import Entry, days_of
from crewline.schedule.routes import Route, Visit
from crewline.support.exact import Number

Time = Number | datetime | None


class Line(NamedTuple):
    """A stop, or one day's part of it. `number` is its place in the crew's order; home has none.

    Work is `resumed` from an earlier day, and `continues` on a later one.
    """

    stop: Visit
    number: int | None
    arrive: Time
    start: Time = None
    finish: Time = None
    resumed: bool = False
    continues: bool = False


class Section(NamedTuple):
    """A crew's whole route or, with a `day`, its work that day and then any drive home."""

    crew: str | None
    lines: list[Line]
    day: date | None = None
    drive_home: Entry | None = None


def sections_of(instance: Instance, routes: Sequence[Route]) -> list[Section]:
    """Day by day, if a day has more to it than one crew's next sites."""
    clock = instance.clock
    if clock is None or not (instance.goes_home or len(instance.team) > 1):
        return [
            Section(route.crew, [_whole(stop, n) for n, stop in enumerate(route.stops, 1)])
            for route in routes
            if route.stops
        ]
    days = (section for route in routes for section in _days(clock, route))
    return sorted(days, key=lambda section: section.day or date.min)


def _whole(stop: Visit, number: int | None = None) -> Line:
    arrive = stop.arrive_at or stop.arrive
    if not stop.site:
        return Line(stop, None, arrive)
    return Line(stop, number, arrive, stop.start_at or stop.start, stop.finish_at or stop.finish)


def _days(clock: Clock, route: Route) -> Iterator[Section]:
    days, numbers = days_of(clock, route), {site: n for n, site in enumerate(route.order, 1)}
    for day in days:
        drives = (entry for entry in day.entries if entry.activity.kind is ActivityKind.DRIVE)
        arrivals = {entry.activity.site: entry.end_at for entry in drives}
        lines = []
        for work in day.work:
            assert work.visit is not None
            site = work.visit.site
            times = arrivals.get(site), work.begin_at, work.end_at
            lines.append(Line(work.visit, numbers[site], *times, work.resumed, work.continues))
        if day is days[-1] and route.home and route.home.deadline is not None:
            lines.append(_whole(route.home))
        if lines or day.drive_home:
            yield Section(route.crew, lines, day.date, day.drive_home)
