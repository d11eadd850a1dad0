"""Putting a table's cells into the plan's units, and into the notation that the form reads."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from typing import Any, NamedTuple

from crewline.formats.cells.dates import date_text, parse_date
from crewline.formats.cells.durations import DAY, TIME_WORDS, parse_seconds, seconds_in
from crewline.formats.cells.notation import AmbiguousError, Notation
from crewline.formats.cells.numbers import (
    number_text,
    parse_number,
    within_limits,
)
from crewline.formats.cells.positions import (
    DISTANCE_WORDS,
    PLAN_UNITS,
    convert_distance,
    parse_position,
    parse_speed,
    picket_counting_shown,
)
from crewline.formats.cells.windows import parse_windows, write_windows
from crewline.formats.tables.files.sheets import Typed, Uncomputed
from crewline.formats.tables.findings import Findings, Question, fixed_choices
from crewline.formats.tables.headers import UNKNOWN_UNIT, Header
from crewline.formats.tables.read.evidence import Evidence
from crewline.schedule.labels import unit_label
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.exact import Number, exact_text
from crewline.support.messages import Message

NO_HEADER = Header({})
DAY_NUMBERS = range(36_526, 73_051)  # The years 2000 to 2099, as a spreadsheet counts days.
USUAL_SPEEDS = (3, 150)  # Per hour.
_TIME_OF_DAY = re.compile(r"(?:[01]?[0-9]|2[0-4]):[0-5][0-9](?::[0-5][0-9])?")
_PER = re.compile(r"[^\W\d]+ ?/ ?[^\W\d]+|mph|kph|kmh")


class Cell(NamedTuple):
    """`text` reads back as `value` when typed into the page. For a bad cell it is as written."""

    value: Any = None
    text: str = ""
    fault: Message | None = None
    asked: bool = False
    """Whether the fault is an open question."""


Parse = Callable[[str, Notation], Cell]


@dataclass
class Reader:
    """Reads cells by the user's answers, else by the evidence of their column and table.

    `habits` has the decimal notation to assume for "." and for "," where nothing shows it.
    In an `exact` table, one of our own, the spaces in a name are meant and nothing is a slip.
    """

    findings: Findings
    answers: Mapping[str, str]
    exact: bool = False
    habits: Mapping[str, str] = field(default_factory=dict)
    evidence: Evidence = field(default_factory=Evidence)
    time_unit: str | None = None
    day_seconds: int = DAY
    distance_unit: str | None = None
    speed: Number | None = None
    begin: datetime | None = None

    def read(
        self, text: str, parse: Parse, where: Callable[[], Message], near: Evidence | None = None
    ) -> Cell:
        if not text.strip():
            return Cell()
        if isinstance(text, Uncomputed):
            reason = Message("the formula has no saved value; open the workbook and save it again")
            return Cell(None, text, reason)
        sure = isinstance(text, Typed) or self.answers.get("decimal") == "either"
        notation = Notation("either" if sure else None, pickets=self._pickets(text, where))
        while True:
            try:
                return parse(text, notation)
            except AmbiguousError as error:
                topic, reason = error.topic, error.faults[0].reason
                answer = self._settle(topic, text, near)
                cause = Message("{where}: {reason}", where=where(), reason=reason)
                if (topic, answer) != ("slash", "divisor"):
                    self.findings.ask(Question(topic, cause, fixed_choices(topic), answer))
                if answer is None:
                    return Cell(None, text.strip(), reason, asked=True)
                notation = replace(notation, **{topic: answer})
            except InputError as error:
                return Cell(None, text.strip(), error.faults[0].reason)

    def _settle(self, topic: str, text: str, near: Evidence | None) -> str | None:
        if topic in self.answers:
            return self.answers[topic]
        if topic == "pickets" and self.answers.get("slash") == "picket":
            return "from-zero"
        for evidence in (near, self.evidence):
            if shown := evidence and evidence.shown(topic):
                return next(iter(shown)) if len(shown) == 1 and "pole" not in shown else None
        return self.habits.get("," if "," in text else ".") if topic == "decimal" else None

    def _pickets(self, text: str, where: Callable[[], Message]) -> str | None:
        """One way of counting holds for the whole table and the base, and is always shown."""
        if not 6 <= len(text) <= 100 or picket_counting_shown(text) is None:
            return None
        answer = self._settle("pickets", text, None) or "from-zero"
        reason = Message('"{value}" has two readings', value=brief(text.strip()))
        cause = Message("{where}: {reason}", where=where(), reason=reason)
        self.findings.ask(Question("pickets", cause, fixed_choices("pickets"), answer))
        return answer

    def distance(self, header: Header = NO_HEADER) -> Parse:
        def parse(text: str, notation: Notation) -> Cell:
            value, unit = parse_position(text, notation)
            value = self.in_plan_distance(value, unit or header.distance_unit)
            return Cell(value, number_text(value))

        return parse

    def in_plan_distance(self, value: Number, unit: str | None) -> Number:
        """The first unit met becomes the plan's, but metres become km, and yards miles."""
        if unit is None:
            return value
        self.distance_unit = self.distance_unit or PLAN_UNITS.get(unit, unit)
        target = DISTANCE_WORDS.get(self.distance_unit.lower(), unit)
        if unit == target:
            return value
        self.findings.note(
            Message(
                "Distances in {unit} were turned into {target}.",
                unit=unit_label(unit),
                target=unit_label(target),
            )
        )
        return convert_distance(value, unit, target)

    def speed_in(self, title: str = "") -> Parse:
        """A speed in the cell's own units, else in those of its title, else in the plan's."""

        def parse(text: str, notation: Notation) -> Cell:
            speed, distance, per = parse_speed(text, notation)
            if per is None and (unit := _PER.search(title.lower())):
                speed, distance, per = parse_speed(f"{text} {unit[0]}", notation)
            if speed <= 0:
                raise InputError(Message("must be above zero"))
            speed = self.in_plan_distance(speed, distance)
            return number_cell(speed if per is None else self._per_plan_time(speed, per))

        return parse

    def _per_plan_time(self, speed: Number, per: str) -> Number:
        if per not in TIME_WORDS:
            raise InputError(Message("write a speed like 60 or 60 km/h"))
        self.time_unit = self.time_unit or "h"
        own, plan = (seconds_in(u, self.day_seconds) for u in (TIME_WORDS[per], self.time_unit))
        return within_limits(Fraction(speed) * plan / own)

    def span(self, header: Header = NO_HEADER) -> Parse:
        """A bare number is in the header's unit, else in the plan's."""

        def parse(text: str, notation: Notation) -> Cell:
            seconds = parse_seconds(text, notation, self.day_seconds)
            if seconds is not None:
                if ":" in text and header.time_unit == "min":
                    self.findings.note(Message("Times like 1:30 are read as hours and minutes."))
                days = seconds != parse_seconds(text, notation, self.day_seconds + 1)
                return self._timed(seconds, "d" if days else "h" if seconds % 900 == 0 else "min")
            value = parse_number(text, notation)
            if header.time_unit == UNKNOWN_UNIT:
                raise InputError(Message("give this in minutes, hours or days"))
            if header.time_unit is None:
                return number_cell(value)
            unit = header.time_unit
            return self._timed(value * seconds_in(unit, self.day_seconds), unit)

        return parse

    def _timed(self, seconds: Number, unit: str) -> Cell:
        """Its text keeps `unit`: days must follow the shifts, which may be set later."""
        self.time_unit = self.time_unit or "h"
        value = within_limits(Fraction(seconds, seconds_in(self.time_unit, self.day_seconds)))
        if unit == self.time_unit:
            return number_cell(value)
        amount = Fraction(seconds, seconds_in(unit, self.day_seconds))
        return Cell(value, f"{exact_text(amount)} {unit}")

    def travel(self, header: Header) -> Parse:
        """A time; or a distance, driven at the plan's speed, if the header has such a unit."""
        if header.distance_unit is None or header.time_unit is not None:
            return self.span(header)
        note = Message(
            "Distances are turned into times at a speed of {speed}.", speed=self.speed or 1
        )

        def parse(text: str, notation: Notation) -> Cell:
            self.findings.note(note)
            distance = self.distance(header)(text, notation).value
            return number_cell(within_limits(Fraction(distance) / (self.speed or 1)))

        return parse

    def moment(self, header: Header = NO_HEADER, *, among_dates: bool = False) -> Parse:
        def parse(text: str, notation: Notation) -> Cell:
            moment = parse_date(text, notation)
            if moment is None and _TIME_OF_DAY.fullmatch(text.strip()):
                moment = self._time_of_day(text.strip(), notation)
            if moment is None and among_dates and header.time_unit is None:
                moment = self._day_number(text, notation)
            return self.span(header)(text, notation) if moment is None else date_cell(moment)

        return parse

    def windows(self, header: Header, *, among_dates: bool) -> Parse:
        moment = self.moment(header, among_dates=among_dates and not self.exact)

        def parse(text: str, notation: Notation) -> Cell:
            windows = parse_windows(
                text, lambda end: moment(end, notation).value, dated=self.begin is not None
            )
            return Cell(windows, write_windows(windows))

        return parse

    def _time_of_day(self, text: str, notation: Notation) -> datetime | None:
        if self.begin is None:
            self.findings.note(Message("Times like 14:00 are counted from the crew's start."))
            return None
        if notation.clock_times is None:
            reason = Message('"{value}" may be a time of day or a length of time', value=text)
            raise AmbiguousError("clock_times", reason)
        since_midnight = timedelta(seconds=int(parse_seconds(text, notation, None) or 0))
        midnight = datetime.combine(self.begin.date(), time())
        return midnight + since_midnight if notation.clock_times == "first-day" else None

    def _day_number(self, text: str, notation: Notation) -> date | None:
        """Among dates, a bare number is a date that lost its format, or a slip such as 5.03."""
        if parse_seconds(text, notation, None) is not None:
            return None
        if found := re.fullmatch(r"(20[0-9]{2})([01][0-9])([0-3][0-9])", text.strip()):
            return parse_date("-".join(found.groups()), notation)
        try:
            days = parse_number(text, replace(notation, decimal="either"))
        except InputError:
            days = 0
        if int(days) not in DAY_NUMBERS:
            reason = Message('"{value}" is not a date like 2027-03-05', value=brief(text.strip()))
            raise InputError(reason)
        self.findings.note(Message("Numbers like 46451 are read as a spreadsheet's dates."))
        moment = datetime(1899, 12, 30) + timedelta(minutes=round(days * 1440))
        return moment.date() if days == int(days) else moment


def number_cell(value: Number) -> Cell:
    return Cell(value, exact_text(value))


def date_cell(moment: date) -> Cell:
    return Cell(moment, date_text(moment))
