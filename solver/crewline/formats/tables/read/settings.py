"""What a table of sites does not say: the scheme's own values, the units and the calendar."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from crewline.formats.cells.dates import date_text
from crewline.formats.cells.notation import Notation, tidy
from crewline.formats.cells.numbers import parse_number
from crewline.formats.cells.positions import parse_degrees, parse_speed
from crewline.formats.cells.readers import read_flag, typed_notation
from crewline.formats.cells.workdays import parse_day, parse_holidays, parse_shifts
from crewline.formats.tables.detect.contents import split_pair
from crewline.formats.tables.read.values import (
    Cell,
    Evidence,
    Parse,
    Reader,
    date_cell,
    number_cell,
)
from crewline.model.calendar import WEEKDAYS, Calendar
from crewline.model.clock import Clock
from crewline.support.checks import Checker
from crewline.support.errors import InputError
from crewline.support.messages import Message

LABELS = {
    "name": Message("Plan name"),
    "scheme": Message("Travel scheme"),
    "start": Message("Base"),
    "speed": Message("Speed"),
    "length": Message("Ring length"),
    "one_way": Message("One way"),
    "detour": Message("Detour factor"),
    "return_by": Message("Return to base by"),
    "time_unit": Message("Time unit"),
    "distance_unit": Message("Distance unit"),
    "begin": Message("The crew sets off"),
    "days": Message("Working days"),
    "hours": Message("Working hours"),
    "holidays": Message("Holidays"),
    "now": Message("Time now"),
    "at": Message("The crew is at the site"),
    "position": Message("The crew is at the position"),
    "place": Message("The crew is at the place"),
    "next": Message("Next stop"),
}
OF_SCHEME = {
    "line": ("start", "speed"),
    "ring": ("start", "speed", "length", "one_way"),
    "radial": (),
    "matrix": (),
    "network": ("start", "speed"),
    "points": ("start", "speed", "detour"),
}
ANY_BEGINNING = datetime(2000, 1, 1)
"""Stands in for a missing start, so that all else can still be checked."""

_RUSSIAN_DAYS = ("пн", "вт", "ср", "чт", "пт", "сб", "вс")


class Settings:
    """The settings as text, and in `cells` those that have been read."""

    def __init__(self, texts: Mapping[str, str], reader: Reader, language: str) -> None:
        self.texts = {key: text for key, text in texts.items() if text.strip()}
        self.cells: dict[str, Cell] = {}
        self.reader = reader
        self._language = language

    def value(self, key: str) -> Any:
        return self.cells.get(key, Cell()).value

    def read(self, key: str, parse: Parse) -> None:
        """A setting is typed, so the table's decimal mark is not its own."""

        def typed(text: str, notation: Notation) -> Cell:
            decimal = typed_notation(text, self._language).decimal
            return parse(text, replace(notation, decimal=decimal or notation.decimal))

        if key in self.texts:
            self.cells[key] = self.reader.read(
                self.texts[key], typed, lambda: LABELS[key], Evidence([self.texts[key]])
            )

    def read_calendar(self) -> None:
        self.read("begin", lambda text, notation: date_cell(parse_day(text, notation)))
        self.read("days", _days)
        self.read("hours", _hours)
        self.read("holidays", _holidays)
        calendar = Calendar(self.value("begin") or ANY_BEGINNING)
        calendar = replace(calendar, hours=self.value("hours") or calendar.hours)
        checker = Checker()
        calendar.check(checker)
        if not checker.faults:
            self.reader.day_seconds = Clock(calendar, "h").day_seconds
        if self.value("begin"):
            self.reader.begin = calendar.start

    def read_speed(self) -> None:
        def parse(text: str, notation: Notation) -> Cell:
            speed, distance, per = parse_speed(text, notation)
            if speed <= 0:
                raise InputError(Message("must be above zero"))
            return number_cell(self.reader.in_plan_speed(speed, distance, per))

        self.read("speed", parse)
        self.reader.speed = self.cells.get("speed", Cell()).value

    def read_rest(self, scheme: str) -> None:
        reader = self.reader
        if scheme in ("line", "ring", "points"):
            self.read("start", parse_point if scheme == "points" else reader.distance())
        elif scheme == "network":
            self.read("start", as_text)
        self.read("length", reader.distance())
        self.read("position", reader.distance())
        self.read("one_way", parse_flag)
        self.read("detour", lambda text, notation: number_cell(parse_number(text, notation)))
        for key in ("return_by", "now"):
            self.read(key, reader.moment())
        for key in ("name", "at", "place", "next"):
            self.read(key, as_text)


def as_text(text: str, notation: Notation) -> Cell:
    return Cell(str(text), str(text))


def parse_flag(text: str, notation: Notation) -> Cell:
    return Cell(True, "yes") if read_flag(text) else Cell(False)


def parse_point(text: str, notation: Notation) -> Cell:
    pair = split_pair(text) or re.split(r"; ?|, ", text)
    if len(pair) != 2:
        raise InputError(Message("give a latitude and a longitude, like 55.75, 37.62"))
    lat, lon = (number_cell(parse_degrees(part, notation)) for part in pair)
    return Cell({"lat": lat.value, "lon": lon.value}, f"{lat.text}, {lon.text}")


def _days(text: str, notation: Notation) -> Cell:
    """mon-fri, or a list; a range may run over the weekend, as sun-thu."""
    days: list[str] = []
    for part in re.findall(r"[^\s,;]+", re.sub(r" ?- ?", "-", tidy(text))):
        ends = [_weekday(word) for word in part.split("-", 1)]
        days += [WEEKDAYS[(ends[0] + i) % 7] for i in range((ends[-1] - ends[0]) % 7 + 1)]
    return Cell(days, " ".join(days))


def _weekday(word: str) -> int:
    if word in _RUSSIAN_DAYS:
        return _RUSSIAN_DAYS.index(word)
    if word[:3] not in WEEKDAYS:
        raise InputError(Message("write days like mon-fri or mon,wed,sat"))
    return WEEKDAYS.index(word[:3])


def _hours(text: str, notation: Notation) -> Cell:
    shifts = parse_shifts(text)
    return Cell(shifts, ", ".join(map("-".join, shifts)))


def _holidays(text: str, notation: Notation) -> Cell:
    days = parse_holidays(text, notation)
    return Cell(days, "; ".join(map(date_text, days)))
