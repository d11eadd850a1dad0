"""The working calendar, and the clock that turns dates into working time and back."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import pairwise

from crewline.support.checks import Checker, brief, make_tuple
from crewline.support.errors import InputError
from crewline.support.exact import Number, ratio
from crewline.support.messages import Message

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
FIRST_YEAR, LAST_YEAR = 1900, 9000

_DAY = 86_400
_CLOCK_TIME = re.compile(r"([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00")


@dataclass(frozen=True)
class Calendar:
    """When the crew works. A shift belongs to the day it starts on, and may cross midnight."""

    start: datetime
    days: tuple[str, ...] = WEEKDAYS
    hours: tuple[tuple[str, str], ...] = (("00:00", "24:00"),)
    holidays: tuple[date, ...] = ()

    def __post_init__(self) -> None:
        make_tuple(self, "days", "hours", "holidays")
        if type(self.start) is date:
            object.__setattr__(self, "start", datetime.combine(self.start, time()))
        if isinstance(self.hours, tuple):
            hours = tuple(tuple(s) if isinstance(s, list) else s for s in self.hours)
            object.__setattr__(self, "hours", hours)

    def check(self, checker: Checker) -> None:
        check_date(checker.at("start"), self.start)
        days = checker.at("days")
        if days.items(self.days) and days.require(bool(self.days), Message("no day is worked")):
            for day in self.days:
                days.choice(day, WEEKDAYS)
        self._check_hours(checker.at("hours"))
        holidays = checker.at("holidays")
        if holidays.items(self.holidays):
            for holiday in self.holidays:
                if check_date(holidays, holiday):
                    holidays.require(type(holiday) is date, Message("a holiday has no time of day"))

    def _check_hours(self, checker: Checker) -> None:
        if not (checker.items(self.hours) and self.hours and all(map(_is_shift, self.hours))):
            checker.fail(Message("each shift needs a start and an end, such as 08:00 and 17:00"))
            return
        shifts = self.shifts()
        apart = all(end <= begin for (_, end), (begin, _) in pairwise(shifts))
        checker.require(apart and shifts[-1][1] <= shifts[0][0] + _DAY, Message("shifts overlap"))

    def shifts(self) -> list[tuple[int, int]]:
        """Seconds from the working day's midnight, in order.

        Shifts listed after one that crosses midnight continue that night.
        """
        shifts: list[tuple[int, int]] = []
        for begin, end in (map(_seconds, shift) for shift in self.hours):
            if shifts and shifts[-1][1] > _DAY and begin < shifts[0][0]:
                begin += _DAY
            shifts.append((begin, begin + ((end - begin) % _DAY or _DAY)))
        return sorted(shifts)


def check_date(checker: Checker, value: object) -> bool:
    if value is None:
        return checker.require(False, Message("a date is needed"))
    if not isinstance(value, date) or (isinstance(value, datetime) and value.tzinfo):
        reason = Message(
            '"{value}" is not a local date like 2027-03-01 or 2027-03-01T17:00', value=brief(value)
        )
        return checker.require(False, reason)
    reason = Message("the year must be from {low} to {high}", low=FIRST_YEAR, high=LAST_YEAR)
    return checker.require(FIRST_YEAR <= value.year <= LAST_YEAR, reason)


def _is_shift(shift: object) -> bool:
    return (
        isinstance(shift, tuple)
        and len(shift) == 2
        and all(isinstance(part, str) and _CLOCK_TIME.fullmatch(part) for part in shift)
        and shift[0] != shift[1]
    )


def _seconds(text: str) -> int:
    hours, minutes = text.split(":")
    return 3600 * int(hours) + 60 * int(minutes)


class Clock:
    """Working time since the calendar's start, in a time unit. A day is one day's shifts."""

    def __init__(self, calendar: Calendar, unit: str) -> None:
        self._weekdays = sorted({WEEKDAYS.index(day) for day in calendar.days})
        self._holidays = sorted(
            {day.toordinal() for day in calendar.holidays if day.weekday() in self._weekdays}
        )
        self._shifts = calendar.shifts()
        self.day_seconds = sum(end - begin for begin, end in self._shifts)
        self.unit_seconds = {"min": 60, "h": 3600, "d": self.day_seconds}[unit]
        self._origin = self._worked_until(calendar.start)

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
        for ordinal, seconds in ((yesterday, now + _DAY), (yesterday + 1, now)):
            if self._is_worked(ordinal):
                worked += sum(max(0, min(seconds, end) - begin) for begin, end in self._shifts)
        return worked
