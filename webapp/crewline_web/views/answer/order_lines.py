"""The lines of the order table: a line for each stop, or for each day's work and drive home."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from crewline.model.instance import Instance
from crewline.model.timing import ActivityKind
from crewline.schedule.days import Day, days_of
from crewline.schedule.routes import Route, Visit
from crewline.support.exact import Number

Time = Number | datetime | None


class Line(NamedTuple):
    """`number` is the site's place in its crew's order. A drive home has none, and may `leave`.

    `stop` is None for a drive home before the last. Work is `resumed` from an earlier day, and
    `continues` on a later one. `day` is None in a table that does not go day by day.
    """

    crew: str | None
    stop: Visit | None
    number: int | None
    arrive: Time
    start: Time = None
    finish: Time = None
    day: date | None = None
    leave: datetime | None = None
    resumed: bool = False
    continues: bool = False


def lines_of(instance: Instance, routes: Sequence[Route]) -> list[Line]:
    """Day by day where a day has more to it than one crew's next sites, and else crew by crew."""
    clock = instance.clock
    if clock is None or not (instance.goes_home or len(instance.team) > 1):
        return [_whole(route, n, stop) for route in routes for n, stop in enumerate(route.stops, 1)]
    by_date: dict[date, list[Line]] = defaultdict(list)
    for route in routes:
        days = days_of(clock, route)
        numbers = {site: number for number, site in enumerate(route.order, 1)}
        for day in days:
            by_date[day.date] += _of_day(route, day, numbers, last=day is days[-1])
    return [line for _, lines in sorted(by_date.items()) for line in lines]


def _whole(route: Route, number: int, stop: Visit) -> Line:
    arrive = stop.arrive_at or stop.arrive
    if not stop.site:
        return Line(route.crew, stop, None, arrive)
    start, finish = stop.start_at or stop.start, stop.finish_at or stop.finish
    return Line(route.crew, stop, number, arrive, start, finish)


def _of_day(route: Route, day: Day, numbers: dict[str, int], *, last: bool) -> Iterator[Line]:
    arrivals = {
        entry.activity.site: entry.end_at
        for entry in day.entries
        if entry.activity.kind is ActivityKind.DRIVE
    }
    for entry in day.work:
        site = entry.activity.site
        times = arrivals.get(site), entry.begin_at, entry.end_at
        line = Line(route.crew, entry.visit, numbers[site], *times, day.date)
        yield line._replace(resumed=entry.resumed, continues=entry.continues)
    home = route.home if last else None
    if drive := day.drive_home:
        yield Line(route.crew, home, None, drive.end_at, day=day.date, leave=drive.begin_at)
    elif home and home.deadline is not None:
        yield Line(route.crew, home, None, home.arrive_at, day=day.date)
