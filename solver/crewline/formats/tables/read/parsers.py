"""How a cell is read, by the kind of its key."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial

from crewline.formats.cells.dates import date_text
from crewline.formats.cells.notation import AmbiguousError, Notation
from crewline.formats.cells.numbers import parse_number, within_limits
from crewline.formats.cells.positions import parse_degrees, split_point
from crewline.formats.cells.readers import is_yes, read_flag
from crewline.formats.cells.workdays import parse_day, parse_days, parse_holidays, parse_shifts
from crewline.formats.tables.detect.contents import Contents, kind_of
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.phrases import has, words_of
from crewline.formats.tables.read.values import (
    DAY_NUMBERS,
    USUAL_SPEEDS,
    Cell,
    Parse,
    Reader,
    date_cell,
    number_cell,
)
from crewline.model.fields import Kind
from crewline.support.errors import InputError
from crewline.support.messages import Message

NO_COLUMN = Column(0, "", Contents(()))

_DAY_AND_MONTH = re.compile(r"[0-3][0-9]\.(?:0[1-9]|1[0-2])|[0-3]?[0-9]/[0-3]?[0-9]")
_POINTED = re.compile(r"[0-9]+(?:[.:]([0-9]{1,4}))?")
_WITH_CHAINS = re.compile(r"[0-9] ?m.*[0-9] ?(?:c|y)", re.IGNORECASE)
_FAR = 3000  # Kilometres. No crew looks after a line this long.
_COMPACT_DATE = re.compile(r"20[0-9]{2}[01][0-9][0-3][0-9]")
_PLANNING_YEARS = range(2015, 2061)


def parser(key: str, kind: Kind, reader: Reader, column: Column = NO_COLUMN) -> Parse:
    header = column.header
    by_key: dict[str, Callable[[], Parse]] = {
        "speed": lambda: reader.speed_in(column.title),
        "out": lambda: reader.travel(header),
        "back": lambda: reader.travel(header),
        "done": lambda: partial(_done, reader),
    }
    by_kind: dict[Kind, Callable[[], Parse]] = {
        Kind.FLAG: lambda: _flag,
        Kind.NUMBER: lambda: _number,
        Kind.DISTANCE: lambda: _distance(reader, column),
        Kind.DEGREES: lambda: partial(_degrees, part=key == "lon"),
        Kind.POINT: lambda: _point,
        Kind.DURATION: lambda: reader.span(header),
        Kind.MOMENT: lambda: reader.moment(header, among_dates=_has_dates(column, reader)),
        Kind.WINDOWS: lambda: reader.windows(header, among_dates=_has_dates(column, reader)),
        Kind.DATE: lambda: lambda text, notation: date_cell(parse_day(text, notation)),
        Kind.DATES: lambda: _holidays,
        Kind.WEEKDAYS: lambda: _days,
        Kind.SHIFTS: lambda: _shifts,
    }
    make = by_key.get(key) or by_kind.get(kind)
    return make() if make else partial(words, exact=reader.exact or kind is Kind.NAMES)


def words(text: str, notation: Notation | None = None, *, exact: bool = False) -> Cell:
    text = str(text) if exact else " ".join(text.split())
    return Cell(text, text)


def _flag(text: str, notation: Notation) -> Cell:
    return Cell(True, "yes") if read_flag(text) else Cell(False)


def _done(reader: Reader, text: str, notation: Notation) -> Cell:
    finished = is_yes(text) and text.strip() != "1"
    return Cell(True, "yes") if finished else reader.moment()(text, notation)


def _number(text: str, notation: Notation) -> Cell:
    if text.rstrip().endswith("%"):
        return number_cell(within_limits(Fraction(parse_number(text.rstrip()[:-1], notation), 100)))
    return number_cell(parse_number(text, notation))


def _distance(reader: Reader, column: Column) -> Parse:
    unit, plain = column.header.distance_unit, reader.distance(column.header)
    if unit == "mi" or any(map(_WITH_CHAINS.search, column.contents.texts)):
        return _mileage(reader, column)
    if unit == "ft":
        return lambda text, notation: plain(text, replace(notation, chainage="feet"))
    return plain if unit or reader.exact or column is NO_COLUMN else _bare_distance(reader, column)


def _bare_distance(reader: Reader, column: Column) -> Parse:
    """Numbers that lie thousands apart, for a crew that drives by the hour, may be metres."""
    numbers = column.contents.numbers or [0]
    doubtful = (
        max(numbers) - min(numbers) > _FAR
        and reader.time_unit == "h"
        and reader.distance_unit in (None, "km")
        and (reader.speed is None or USUAL_SPEEDS[0] <= reader.speed <= USUAL_SPEEDS[1])
    )

    def parse(text: str, notation: Notation) -> Cell:
        unit = reader.answers.get("position_unit") or notation.position_unit
        if doubtful and not unit and kind_of(text) == "number":
            reason = Message('"{value}" has no unit, and may be in metres', value=text.strip())
            raise AmbiguousError("position_unit", reason)
        header = replace(column.header, distance_unit="m") if unit == "metres" else column.header
        return reader.distance(header)(text, notation)

    return parse


def _mileage(reader: Reader, column: Column) -> Parse:
    """Among mileages, 14m is fourteen miles, and 12.0880 may be miles and yards."""
    plain, texts = reader.distance(column.header), column.contents.texts
    title = words_of(column.title)
    said = (
        "chains" if has(title, "ch|chs|chains") else "yards" if has(title, "y|yd|yds|yards") else ""
    )
    found = [_POINTED.fullmatch(text.strip()) for text in texts]
    parts = [number[1] for number in found if number and number[1]]
    as_yards = any(len(p) > 2 for p in parts) and all(int(p.ljust(4, "0")) < 1760 for p in parts)
    as_chains = any(len(p) == 2 for p in parts) and all(len(p) < 3 and p < "8" for p in parts)
    doubtful = has(title, "mileage") and all(found) and (as_yards or as_chains) and not reader.exact

    def parse(text: str, notation: Notation) -> Cell:
        miles = reader.answers.get("miles") or notation.miles or said
        if doubtful and not miles and "." in text:
            reason = Message(
                '"{value}" may be decimal miles, or miles and chains or yards', value=text
            )
            raise AmbiguousError("miles", reason)
        text = re.sub(r"^ *([0-9]+) ?m *$", r"\1 mi", text)
        return plain(text, replace(notation, miles=miles or None))

    return parse


def _has_dates(column: Column, reader: Reader) -> bool:
    """By its cells or its header. A column of 05.03, 46451 or 2027 has dates too, not hours."""
    if column.contents.share("date") or has(column.header.words, "date|дата|datum"):
        return True
    texts, numbers = [text.strip() for text in column.contents.texts], column.contents.numbers
    if reader.exact or not texts:
        return False
    if all(map(_COMPACT_DATE.fullmatch, texts)):
        return True
    if all(map(_DAY_AND_MONTH.fullmatch, texts)) and any("/" in t or t[0] == "0" for t in texts):
        return True
    years = bool(numbers) and all(number in _PLANNING_YEARS for number in numbers)
    far_off = bool(numbers) and all(int(number) in DAY_NUMBERS for number in numbers)
    return (years or (far_off and reader.begin is not None)) and reader.time_unit != "min"


def _degrees(text: str, notation: Notation, part: bool) -> Cell:
    pair = split_point(text) if kind_of(text) == "pair" else None
    return number_cell(parse_degrees(pair[part] if pair else text, notation))


def _point(text: str, notation: Notation) -> Cell:
    if (pair := split_point(text)) is None:
        raise InputError(Message("give a latitude and a longitude, like 55.75, 37.62"))
    return point_cell(*(number_cell(parse_degrees(part, notation)) for part in pair))


def point_cell(lat: Cell, lon: Cell) -> Cell:
    text = f"{lat.text}, {lon.text}" if lat.text or lon.text else ""
    return Cell((lat.value, lon.value), text, lat.fault or lon.fault)


def _days(text: str, notation: Notation) -> Cell:
    days = parse_days(text)
    return Cell(days, " ".join(days))


def _shifts(text: str, notation: Notation) -> Cell:
    shifts = parse_shifts(text)
    return Cell(shifts, ", ".join(map("-".join, shifts)))


def _holidays(text: str, notation: Notation) -> Cell:
    days = parse_holidays(text, notation)
    return Cell(days, "; ".join(map(date_text, days)))
