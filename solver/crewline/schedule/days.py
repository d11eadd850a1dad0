"""A crew's route day by day, as work orders and calendars show it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime

from crewline.model.clock import Clock
from crewline.model.timing import Activity, ActivityKind
from crewline.schedule.routes import Route, Visit


@dataclass(frozen=True)
class Entry:
    """The part of an activity that falls in one working day. It may span a break between shifts.

    `visit` is the visit that it serves, and None for a drive home. Work is `resumed` from an
    earlier day, and `continues` on a later one.
    """

    activity: Activity
    begin_at: datetime
    end_at: datetime
    visit: Visit | None
    resumed: bool = False
    continues: bool = False


@dataclass(frozen=True)
class Day:
    """A working day on which the crew does something. A night shift belongs to its first date."""

    date: date
    entries: tuple[Entry, ...]

    @property
    def work(self) -> tuple[Entry, ...]:
        return tuple(entry for entry in self.entries if entry.activity.kind is ActivityKind.WORK)

    @property
    def drive_home(self) -> Entry | None:
        """It begins at the time to leave for base."""
        return next((e for e in self.entries if e.activity.kind is ActivityKind.HOME), None)


def days_of(clock: Clock, route: Route) -> tuple[Day, ...]:
    """Days that are spent wholly in waiting are left out."""
    visits = {visit.site: visit for visit in route.visits}
    days: dict[int, list[Entry]] = {}
    for activity in route.activities:
        visit = visits.get(activity.site)
        for day, entry in _entries(clock, activity, visit):
            days.setdefault(day, []).append(entry)
    return tuple(Day(clock.date_of_day(day), tuple(days[day])) for day in sorted(days))


def _entries(clock: Clock, activity: Activity, visit: Visit | None) -> Iterator[tuple[int, Entry]]:
    if activity.begin == activity.end and visit and visit.start_at:  # Work that takes no time.
        with_the_shift = visit.start_at == clock.date_of(visit.start, ending=True)
        entry = Entry(activity, visit.start_at, visit.start_at, visit)
        yield clock.day_of(visit.start, ending=with_the_shift), entry
        return
    first, last = (
        clock.day_of(activity.begin, ending=False),
        clock.day_of(activity.end, ending=True),
    )
    last = max(first, last)
    for day in (
        sorted({first, last}) if activity.kind is ActivityKind.WAIT else range(first, last + 1)
    ):
        begin = max(activity.begin, clock.day_begins(day))
        end = min(activity.end, clock.day_begins(day + 1))
        if activity.kind is ActivityKind.WAIT and end - begin == clock.day:
            continue
        entry = Entry(
            replace(activity, begin=begin, end=end),
            clock.date_of(begin, ending=False),
            clock.date_of(end, ending=True),
            visit,
        )
        if visit and activity.kind is ActivityKind.WORK:
            entry = replace(entry, resumed=begin > visit.start, continues=end < visit.finish)
        yield day, entry
