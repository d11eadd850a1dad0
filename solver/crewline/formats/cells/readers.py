"""Read what someone typed into one cell. Each reader raises `InputError` rather than guess.

A typed point is a decimal point. A typed comma is one too, except that "1,234" is ambiguous to
a reader of English.
"""

from __future__ import annotations

from datetime import date
from fractions import Fraction

from crewline.formats.cells.dates import parse_date
from crewline.formats.cells.durations import parse_duration
from crewline.formats.cells.notation import Notation, tidy
from crewline.formats.cells.numbers import parse_number
from crewline.formats.cells.positions import (
    DISTANCE_WORDS,
    convert_distance,
    parse_degrees,
    parse_position,
    slash_shown,
)
from crewline.formats.cells.windows import Window, parse_windows
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.exact import Number, exact_text, to_exact
from crewline.support.messages import Message, decimal_sign

_YES = {"yes", "y", "true", "1", "x", "+", "✓", "✔", "да", "д", "истина", "х"}
_YES |= {"ja", "oui", "si", "sí", "tak"}
_NO = {"", "no", "n", "false", "0", "-", "нет", "н", "ложь", "nein", "nee", "non", "nie"}


def typed_notation(text: str, language: str = "en") -> Notation:
    """A slash divides in 1/2, and in a number such as 100/3 that no decimal can hold."""
    ratio = to_exact(text.strip()) if "/" in text else None
    divides = isinstance(ratio, Fraction) and (
        exact_text(ratio) == text.strip() or slash_shown(text) == "divisor"
    )
    decimal = "point" if "," not in text else "comma" if decimal_sign(language) == "," else None
    return Notation(decimal, slash="divisor" if divides else None)


def read_number(text: str, language: str = "en") -> Number:
    return parse_number(text, typed_notation(text, language))


def read_position(text: str, language: str = "en", unit: str | None = "km") -> Number:
    """A number, or chainage with one reading. What has a unit of its own is turned into `unit`."""
    value, own_unit = parse_position(text, typed_notation(text, language))
    to_unit = DISTANCE_WORDS.get((unit or "").lower(), "km")
    return convert_distance(value, own_unit, to_unit) if own_unit else value


def read_degrees(text: str, language: str = "en") -> Number:
    return parse_degrees(text, typed_notation(text, language))


def read_duration(
    text: str, unit_seconds: int | None, day_seconds: int | None = None, language: str = "en"
) -> Number:
    """A duration in the plan's time unit, which is `unit_seconds` long or not chosen yet."""
    return parse_duration(text, typed_notation(text, language), unit_seconds, day_seconds)


def read_date(text: str, language: str = "en") -> date:
    """A bare date, or a datetime if the text has a time."""
    if not text.strip():
        raise InputError(Message("a date is needed"))
    moment = parse_date(text, typed_notation(text, language))
    if moment is None:
        reason = Message('"{value}" is not a date like 2027-03-05', value=brief(text.strip()))
        raise InputError(reason)
    return moment


def read_moment(
    text: str, unit_seconds: int | None, day_seconds: int | None = None, language: str = "en"
) -> Number | date:
    """A date, or the time since the start."""
    moment = parse_date(text, typed_notation(text, language))
    return read_duration(text, unit_seconds, day_seconds, language) if moment is None else moment


def read_windows(
    text: str, unit_seconds: int | None, day_seconds: int | None = None, language: str = "en"
) -> tuple[Window, ...]:
    """Pairs of an opening and a closing. `day_seconds` is None if the plan has no calendar."""
    return parse_windows(
        text,
        lambda moment: read_moment(moment, unit_seconds, day_seconds, language),
        dated=day_seconds is not None,
    )


def read_flag(text: str) -> bool:
    """Yes or no, in either language. An empty cell is no."""
    word = tidy(text)
    if word not in _YES and word not in _NO:
        raise InputError(Message('"{value}" is neither yes nor no', value=brief(text.strip())))
    return word in _YES


def is_yes(text: str) -> bool:
    return text.strip().lower() in _YES
