"""The clock that turns dates into working time and back, and knows where working days end."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from crewline.model.calendar import DAY_SECONDS, WEEKDAYS, Calendar
from crewline.support.errors import InputError
from crewline.support.exact import Number, ratio
from crewline.support.messages import Message


class Clock:
    """Working time since the calendar's start, in a time unit. A day is one day's shifts.

    Working days are numbered from 0, the day of the start. `day` is the length of one, and `phase`
    is how much of day 0 is gone at the start. A trip is the time from leaving the base to being
    back there: a day, or a run of consecutive working days.
    """

    def __init__(self, calendar: Calendar, unit: str) -> None:
        self._weekdays = sorted({WEEKDAYS.index(day) for day in calendar.days})
        self._holidays = sorted(
            {day.toordinal() for day in calendar.holidays if day.weekday() in self._weekdays}
        )
        self._shifts = calendar.shifts()
        self.day_seconds = sum(end - begin for begin, end in self._shifts)
        self.unit_seconds = {"min": 60, "h": 3600, "d": self.day_seconds}[unit]
        self._origin = self._worked_until(calendar.start)
        self._home = calendar.home
        self._first_day, gone = divmod(self._origin, self.day_seconds)
        self._runs: dict[int, tuple[int, int | None]] = {}
        self.day = ratio(self.day_seconds, self.unit_seconds)
        self.phase = ratio(gone, self.unit_seconds)

    def day_of(self, working_time: Number, *, ending: bool) -> int:
        """The working day of a time. Something `ending` at a day's very end belongs to that day."""
        days, rest = divmod(working_time + self.phase, self.day)
        return days - (ending and rest == 0 and working_time != 0)

    def day_begins(self, day: int) -> Number:
        return day * self.day - self.phase

    def date_of_day(self, day: int) -> date:
        return date.fromordinal(self._working_day(self._first_day + day))

    def trip(self, working_time: Number, *, ending: bool) -> tuple[Number, Number | None]:
        """When the trip that holds a time begins, and when it ends if it ever does."""
        first, last = self.trip_days(max(0, self.day_of(working_time, ending=ending)))
        return self.day_begins(first), None if last is None else self.day_begins(last + 1)

    def trip_days(self, day: int) -> tuple[int, int | None]:
        """The first and last working day of the trip that holds a day, 0 or later."""
        if self._home != "weekends":
            return (day, day) if self._home else (0, None)
        if day not in self._runs:
            today = self._working_day(self._first_day + day)
            before, after = self._days_off_around(today)
            first = 0 if before is None else max(0, day - (today - before - 1))
            self._runs[day] = first, None if after is None else day + after - today - 1
        return self._runs[day]

    @property
    def longest_trip(self) -> int | None:
        """The working days of a trip that no holiday cuts short. None if it has no end."""
        if self._home == "daily":
            return 1
        if self._home is None or len(self._weekdays) == 7:
            return None
        fortnight = "".join("w" if day % 7 in self._weekdays else " " for day in range(14))
        return max(map(len, fortnight.split()))

    def _days_off_around(self, ordinal: int) -> tuple[int | None, int | None]:
        """The nearest days off before and after a working day."""
        index = bisect_left(self._holidays, ordinal)
        off = self._holidays[max(0, index - 1) : index + 1]
        off += (day for day in range(ordinal - 7, ordinal + 8) if not self._is_worked(day))
        before = max((day for day in off if day < ordinal), default=None)
        return before, min((day for day in off if day > ordinal), default=None)

    def time_of(self, moment: date, *, end_of_day: bool) -> Number:
        """The working time of a moment. A bare date is the beginning of that day, or its end."""
        if not isinstance(moment, datetime):
            moment = datetime.combine(moment, time()) + timedelta(days=end_of_day)
        return ratio(self._worked_until(moment) - self._origin, self.unit_seconds)

    def date_of(self, working_time: Number, *, ending: bool) -> datetime:
        """The moment of a working time, to the second.

        The end of one shift and the start of the next are the same working time. Something
        `ending` then ends with the shift; anything else begins with the next one.
        """
        ending = ending and working_time != 0
        days, rest = divmod(self._origin + working_time * self.unit_seconds, self.day_seconds)
        if ending and rest == 0:
            days, rest = days - 1, self.day_seconds
        for begin, end in self._shifts:
            if rest < end - begin or (ending and rest == end - begin):
                break
            rest -= end - begin
        return datetime.fromordinal(self._working_day(days)) + timedelta(
            seconds=round(begin + rest)
        )

    def time_off(self, first: datetime, last: datetime) -> Iterator[tuple[datetime, datetime]]:
        """The nights, breaks and days off between two moments."""
        since = first
        for ordinal in range(first.toordinal() - 1, last.toordinal() + 1):
            midnight = datetime.fromordinal(ordinal)
            for begin, end in self._shifts if self._is_worked(ordinal) else ():
                until = min(midnight + timedelta(seconds=begin), last)
                if since < until:
                    yield since, until
                since = max(since, midnight + timedelta(seconds=end))
        if since < last:
            yield since, last

    def _days_before(self, ordinal: int) -> int:
        weeks, weekday = divmod(ordinal - 1, 7)  # Day 1 is a Monday.
        worked = weeks * len(self._weekdays) + bisect_left(self._weekdays, weekday)
        return worked - bisect_left(self._holidays, ordinal)

    def _is_worked(self, ordinal: int) -> bool:
        return self._days_before(ordinal + 1) > self._days_before(ordinal)

    def _working_day(self, days_before: int) -> int:
        """The ordinal of the working day that has so many before it."""
        weeks = days_before // len(self._weekdays)
        ordinals = range(7 * weeks, 7 * (weeks + len(self._holidays) + 1) + 1)
        if days_before < 0 or ordinals.stop > date.max.toordinal() - 7:
            raise InputError(Message("The plan runs off the calendar. Check its time unit."))
        return ordinals[
            bisect_left(ordinals, days_before + 1, key=lambda o: self._days_before(o + 1))
        ]

    def _worked_until(self, moment: datetime) -> int:
        yesterday = moment.toordinal() - 1  # Its night shift may still be running.
        now = 3600 * moment.hour + 60 * moment.minute + moment.second
        worked = self._days_before(yesterday) * self.day_seconds
        for ordinal, seconds in ((yesterday, now + DAY_SECONDS), (yesterday + 1, now)):
            if self._is_worked(ordinal):
                worked += sum(max(0, min(seconds, end) - begin) for begin, end in self._shifts)
        return worked
