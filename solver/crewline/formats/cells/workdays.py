"""Working days, shifts and holidays as people type them, in the form, a table or a flag."""

from __future__ import annotations

import re
from datetime import date, timedelta

from crewline.formats.cells.dates import parse_date
from crewline.formats.cells.notation import Notation, tidy
from crewline.formats.cells.readers import read_date
from crewline.model.calendar import WEEKDAYS
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.messages import Message

_SHIFT = re.compile(r"([0-9]{1,2})(?:[:.]([0-9]{2}))? ?- ?([0-9]{1,2})(?:[:.]([0-9]{2}))?")
_RUSSIAN_DAYS = ("пн", "вт", "ср", "чт", "пт", "сб", "вс")
_LONGEST_HOLIDAY = 366


def parse_day(text: str, notation: Notation) -> date:
    return parse_date(text, notation) or read_date(text)


def parse_days(text: str) -> list[str]:
    """mon-fri, or a list; a range may run over the weekend, as sun-thu."""
    days: list[str] = []
    for part in re.findall(r"[^\s,;]+", re.sub(r" ?- ?", "-", tidy(text))):
        ends = [_weekday(word) for word in part.split("-", 1)]
        days += [WEEKDAYS[(ends[0] + i) % 7] for i in range((ends[-1] - ends[0]) % 7 + 1)]
    return days


def _weekday(word: str) -> int:
    if word in _RUSSIAN_DAYS:
        return _RUSSIAN_DAYS.index(word)
    if word[:3] not in WEEKDAYS:
        raise InputError(Message("write days like mon-fri or mon,wed,sat"))
    return WEEKDAYS.index(word[:3])


def parse_shifts(text: str) -> list[list[str]]:
    found = [_SHIFT.fullmatch(tidy(part)) for part in re.split(r"[,;]", text) if part.strip()]
    if not found or not all(found):
        raise InputError(Message("write shifts like 08:00-12:00, 13:00-17:00"))
    return [
        [f"{int(shift[i]):02d}:{shift[i + 1] or '00'}" for i in (1, 3)] for shift in found if shift
    ]


def parse_holidays(text: str, notation: Notation) -> list[date]:
    """Dates, or ranges such as 2027-05-01..2027-05-03. A year's comma separates nothing."""
    days: list[date] = []
    for part in re.split(r";|,(?!\s*[0-9]{4}\s*(?:[,;]|\.\.|$))", text):
        if part.strip():
            ends = [parse_day(end, notation) for end in part.split("..", 1)]
            count = ends[-1].toordinal() - ends[0].toordinal() + 1
            if not 0 < count <= _LONGEST_HOLIDAY:
                raise InputError(Message('"{value}" is not a range of days', value=brief(part)))
            days += [ends[0] + timedelta(days=i) for i in range(count)]
    return days
