"""Lengths of time: 1:30, 90 min, 1 h 30 min, 2 ч."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache

from crewline.formats.cells.notation import Notation, tidy
from crewline.formats.cells.numbers import parse_number, split_sign, within_limits
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message

DAY = 86_400
TIME_WORDS = {
    word: unit
    for unit, words in {
        "s": "s sec secs second seconds с сек секунда секунды секунд",
        "min": "m min mins minute minutes м мин минута минуты минут минутах minuten minutos "
        "minuti minut minuty minuter",
        "h": "h hr hrs hour hours ч час часа часов часы часах std stunde stunden heure heures "
        "hora horas ore uur uren godz godzin godziny hod hodin timmar timer",
        "d": "d day days д дн день дня дней дни днях сут сутки суток сутках "
        "tage jour jours dias días giorni dagen dni",
    }.items()
    for word in words.split()
}

_CLOCK = re.compile(r"([0-9]+):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?(?: ?(?:h|ч))?")
_TERM = re.compile(r"([0-9.,][0-9 .,/]*?) ?([^\W\d]+)\.?,? ?")
_HOURS_AND_MINUTES = re.compile(r"[0-9]+ ?[hч] ?[0-5][0-9]")
_ISO = re.compile(r"p(?=.)([0-9.]+d)?(?:t([0-9.hms]+))?")


def seconds_in(unit: str, day_seconds: int | None = None) -> int:
    """A day is one day's shifts, or 24 hours without a calendar."""
    return {"s": 1, "min": 60, "h": 3600, "d": day_seconds or DAY}[unit]


@lru_cache(maxsize=1024)  # A long table has the same few durations over and over.
def parse_seconds(text: str, notation: Notation, day_seconds: int | None) -> Number | None:
    """The seconds in a duration that tells its own unit; None for any other text."""
    if text.replace(".", "", 1).isdigit():  # Most of a matrix's cells.
        return None
    negative, value = split_sign(tidy(text))
    if found := _CLOCK.fullmatch(value):
        seconds = Fraction((found[3] or "0").replace(",", "."))
        total = 3600 * int(found[1]) + 60 * int(found[2]) + seconds
        return -total if negative else total
    if found := _ISO.fullmatch(value):
        value = (found[1] or "") + (found[2] or "")
    if _HOURS_AND_MINUTES.fullmatch(value):
        value += "min"
    terms = list(_TERM.finditer(value))
    units = [TIME_WORDS.get(term[2], "") for term in terms]
    whole = terms and "".join(term[0] for term in terms) == value
    if not whole or "" in units or len(set(units)) < len(units):
        return None
    total = Fraction(0)
    for term, unit in zip(terms, units, strict=True):
        total += parse_number(term[1], notation) * seconds_in(unit, day_seconds)
    return -total if negative else total


def parse_duration(
    text: str, notation: Notation, unit_seconds: int | None, day_seconds: int | None
) -> Number:
    """A duration in the plan's time unit. A bare number is in that unit already."""
    seconds = parse_seconds(text, notation, day_seconds)
    if seconds is None:
        if ":" in text:
            reason = Message('"{value}" is not a time like 1:30', value=brief(text.strip()))
            raise InputError(reason)
        return parse_number(text, notation)
    if unit_seconds is None:
        raise InputError(Message('choose a time unit to use "{value}"', value=brief(text.strip())))
    return within_limits(Fraction(seconds, unit_seconds))
