"""Dates: ISO, 05.03.2027, 3/25/2027 and with month names, each with or without a time."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from crewline.formats.cells.notation import LENIENT, AmbiguousError, Notation, tidy
from crewline.model.calendar import FIRST_YEAR, LAST_YEAR
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.messages import Message

_MONTH_NAMES = (  # English, Russian, German, French, Spanish, Italian, Dutch and Polish.
    "january январь января januar jänner janvier enero gennaio januari stycznia",
    "february февраль февраля februar février fevrier febrero febbraio februari lutego",
    "march март марта märz mrz mars marzo maart mrt marca",
    "april апрель апреля avril abril aprile kwietnia",
    "may май мая mai mayo maggio mei maja",
    "june июнь июня juni juin junio giugno czerwca",
    "july июль июля juli juillet julio luglio lipca",
    "august август августа août aout agosto augustus sierpnia",
    "september сентябрь сентября septembre septiembre settembre września",
    "october октябрь октября oktober octobre octubre ottobre października",
    "november ноябрь ноября novembre noviembre listopada",
    "december декабрь декабря dezember décembre decembre diciembre dicembre grudnia",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"  # Juin or juillet.
}
_WEEKDAY = re.compile(
    r"\(?\b(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|пн|вт|ср|чт|пт|сб|вс"
    r"|понедельник|вторник|среда|четверг|пятница|суббота|воскресенье)\b[.,)]*"
)
_TIME = re.compile(
    r"(?:,? (?:at |в |um |à )?|(?<=[0-9])t)([0-9]{1,2})"
    r"(?:[:h]([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]+)?))?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?| uhr)?"
    r" ?(z|utc|gmt|[+-][0-9]{2}:?(?:[0-9]{2})?)?$"
)
_BY = re.compile(r"^(?:by|до|к|не позднее|bis) ")
_YEAR_WORD = re.compile(r"(?<=[0-9]) ?(?:года|г|r)?[.,]?$")
_YEAR_FIRST = re.compile(r"([0-9]{4})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{1,2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})")
_DAY, _MONTH, _GAP = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?", r"(?P<month>[^\W\d]+)", r"[-/., ]*"
_YEAR = r"(?P<year>[0-9]{4}|[0-9]{2})"
_NAMED = (
    re.compile(rf"{_DAY}(?: of| de)?{_GAP}{_MONTH}(?: de)?{_GAP}{_YEAR}"),
    re.compile(rf"{_MONTH}{_GAP}{_DAY}[-/., ]+{_YEAR}"),
    re.compile(rf"(?P<year>[0-9]{{4}}){_GAP}{_MONTH}{_GAP}{_DAY}"),
)


def parse_date(text: str, notation: Notation) -> date | None:
    """The date, or date and time, in the text; None if the text is not shaped like one."""
    day_text, clock = _split(text)
    parts = _year_month_day(day_text, notation)
    if parts is None:
        if any(word in _MONTHS for word in re.findall(r"[^\W\d]+", day_text)):
            reason = Message('"{value}" needs a day, a month and a year', value=brief(text.strip()))
            raise InputError(reason)
        return None
    if not FIRST_YEAR <= parts[0] <= LAST_YEAR:
        raise InputError(
            Message("the year must be from {low} to {high}", low=FIRST_YEAR, high=LAST_YEAR)
        )
    if clock and clock[5] and notation.time_zone is None:
        raise AmbiguousError("time_zone", Message("write the local time, without a time zone"))
    try:
        return _at(date(*parts), clock) if clock else date(*parts)
    except ValueError:
        reason = Message('there is no such date as "{value}"', value=brief(text.strip()))
        raise InputError(reason) from None


def is_date(text: str) -> bool:
    """Whether the text is a date in some notation."""
    try:
        order = date_order_shown(text) or "dmy"
        return parse_date(text, replace(LENIENT, date_order=order)) is not None
    except InputError:
        return False


def date_order_shown(text: str) -> str | None:
    """ "dmy" or "mdy", if the text is a date that can be read in that order alone."""
    found = _YEAR_LAST.fullmatch(_split(text[:100])[0])
    if not found or (int(found[1]) > 12) == (int(found[3]) > 12):
        return None
    return "dmy" if int(found[1]) > 12 else "mdy"


def _split(text: str) -> tuple[str, re.Match[str] | None]:
    value = " ".join(_WEEKDAY.sub("", _BY.sub("", tidy(text))).split())
    clock = _TIME.search(value)
    return _YEAR_WORD.sub("", value[: clock.start()] if clock else value), clock


def _year_month_day(text: str, notation: Notation) -> tuple[int, int, int] | None:
    if found := _YEAR_FIRST.fullmatch(text):
        return int(found[1]), int(found[3]), int(found[4])
    if found := _YEAR_LAST.fullmatch(text):
        year, first, second = _year(found[4]), int(found[1]), int(found[3])
        # Nobody who puts the month first writes a date with dots.
        order = "dmy" if found[2] == "." else notation.date_order or date_order_shown(text)
        if order is None and first != second and 0 < min(first, second) <= 12 and year:
            reason = Message(
                '"{value}" may be {first} or {second}',
                value=text,
                first=date(year, second, first),
                second=date(year, first, second),
            )
            raise AmbiguousError("date_order", reason)
        return (year, first, second) if order == "mdy" else (year, second, first)
    for pattern in _NAMED:
        if (found := pattern.fullmatch(text)) and found["month"] in _MONTHS:
            return _year(found["year"]), _MONTHS[found["month"]], int(found["day"])
    return None


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def _at(day: date, clock: re.Match[str]) -> datetime:
    hour, minute, second = (
        int(clock[1]),
        int(clock[2] or 0),
        float((clock[3] or "0").replace(",", ".")),
    )
    if clock[4]:
        if not 1 <= hour <= 12:
            raise ValueError(hour)
        hour = hour % 12 + (12 if clock[4] == "p" else 0)
    if (hour, minute, second) == (24, 0, 0):
        return datetime.combine(day, time()) + timedelta(days=1)
    return datetime.combine(day, time(hour, minute, int(second))) + timedelta(
        seconds=second % 1 >= 0.5
    )


def has_date(value: object) -> bool:
    """Whether a value that was read is a date, or holds one as windows do."""
    return any(map(has_date, value)) if isinstance(value, tuple) else isinstance(value, date)


def date_text(moment: date) -> str:
    """ISO with a space, and with seconds only where there are any."""
    if not isinstance(moment, datetime):
        return moment.isoformat()
    return moment.isoformat(" ", "seconds" if moment.second else "minutes")
