"""The working calendar: days, shifts, holidays, and where the crews spend the night."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import pairwise
from typing import Annotated

from crewline.model.fields import Field, Kind, normalise
from crewline.support.checks import Checker, brief
from crewline.support.messages import Message

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
HOMES = ("daily", "weekends")
FIRST_YEAR, LAST_YEAR = 1900, 9000

DAY_SECONDS = 86_400
_CLOCK_TIME = re.compile(r"([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00")


@dataclass(frozen=True)
class Calendar:
    """When the crew works. A shift belongs to the day it starts on, and may cross midnight."""

    start: Annotated[datetime, Field(Kind.DATE, Message("Start date and time"))]
    days: Annotated[tuple[str, ...], Field(Kind.WEEKDAYS, Message("Working days"))] = WEEKDAYS
    hours: Annotated[tuple[tuple[str, str], ...], Field(Kind.SHIFTS, Message("Shifts"))] = (
        ("00:00", "24:00"),
    )
    holidays: Annotated[tuple[date, ...], Field(Kind.DATES, Message("Holidays"))] = ()
    home: Annotated[
        str | None, Field(Kind.CHOICE, Message("Back at base"), choices=HOMES, version=2)
    ] = None
    unbroken: Annotated[
        bool, Field(Kind.FLAG, Message("Finish a job on the day it begins"), version=2)
    ] = False

    def __post_init__(self) -> None:
        normalise(self)
        if type(self.start) is date:
            object.__setattr__(self, "start", datetime.combine(self.start, time()))

    def check(self, checker: Checker) -> None:
        check_date(checker.at("start"), self.start)
        days = checker.at("days")
        if days.items(self.days) and days.require(bool(self.days), Message("no day is worked")):
            for day in self.days:
                days.choice(day, WEEKDAYS)
        self._check_hours(checker.at("hours"))
        if self.home is not None:
            checker.at("home").choice(self.home, HOMES)
        checker.at("unbroken").flag(self.unbroken)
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
        checker.require(
            apart and shifts[-1][1] <= shifts[0][0] + DAY_SECONDS, Message("shifts overlap")
        )

    def shifts(self) -> list[tuple[int, int]]:
        """Seconds from the working day's midnight, in order.

        Shifts listed after one that crosses midnight continue that night.
        """
        shifts: list[tuple[int, int]] = []
        for begin, end in (map(_seconds, shift) for shift in self.hours):
            if shifts and shifts[-1][1] > DAY_SECONDS and begin < shifts[0][0]:
                begin += DAY_SECONDS
            shifts.append((begin, begin + ((end - begin) % DAY_SECONDS or DAY_SECONDS)))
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
