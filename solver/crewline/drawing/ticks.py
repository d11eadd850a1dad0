"""Round values and round dates for an axis, in the reader's language."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from fractions import Fraction
from math import ceil, floor, log10
from typing import NamedTuple

from crewline.support.exact import decimal_text
from crewline.support.messages import Message, decimal_sign, show_date

_HOUR, _DAY = 3600, 86_400
_SECOND_STEPS = (
    *(60 * minutes for minutes in (1, 2, 5, 10, 15, 30)),
    *(_HOUR * hours for hours in (1, 2, 3, 4, 6, 12)),
    *(_DAY * days for days in (1, 2, 3, 7, 14)),
)
_MONTH = 30 * _DAY


def round_step(least: float) -> Fraction:
    """The smallest of 1, 2, 5, 10, 20 … times a power of ten that is at least so much."""
    power = Fraction(10) ** floor(log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)


def number_ticks(low: float, high: float, most: float, language: str) -> list[tuple[float, str]]:
    step = round_step((high - low) / max(most, 2))
    ticks = []
    for count in range(ceil(Fraction(low) / step), floor(Fraction(high) / step) + 1):
        label = decimal_text(count * step, 30).replace("-", "−")
        ticks.append((float(count * step), label.replace(".", decimal_sign(language))))
    return ticks


class DateTick(NamedTuple):
    """A moment or, where ticks are daily, the day from `at` to `until`."""

    at: datetime
    until: datetime
    fine: str
    coarse: str


def date_ticks(first: datetime, last: datetime, least: float, language: str) -> Iterator[DateTick]:
    """Ticks at least so many seconds apart. The coarse label is the day, month or year."""
    months = Message("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").render(language).split()
    step = next((step for step in _SECOND_STEPS if step >= least), None)
    length = timedelta(days=step == _DAY)
    for at in _every(step, first - length, last) if step else _months(least / _MONTH, first, last):
        month, weekday = months[at.month - 1], weekday_of(at, language)
        if step is None:
            yield DateTick(at, at, month, str(at.year))
        elif step < _DAY:
            yield DateTick(at, at, f"{at:%H:%M}", day_heading(at.date(), language))
        else:
            yield DateTick(at, at + length, f"{weekday} {at.day}", f"{month} {at.year}")


def weekday_of(day: date, language: str) -> str:
    return Message("Mon Tue Wed Thu Fri Sat Sun").render(language).split()[day.weekday()]


def day_heading(day: date, language: str) -> str:
    return f"{weekday_of(day, language)} {show_date(day, language)}"


def _every(seconds: int, first: datetime, last: datetime) -> Iterator[datetime]:
    step = timedelta(seconds=seconds)
    # Counting from datetime.min, a Monday's midnight, makes hours round and weeks begin on Monday.
    for count in range(-((datetime.min - first) // step), (last - datetime.min) // step + 1):
        yield datetime.min + count * step


def _months(least: float, first: datetime, last: datetime) -> Iterator[datetime]:
    step = next((n for n in (1, 2, 3, 6) if n >= least), 12 * ceil(round_step(least / 12)))
    for count in range(12 * first.year, 12 * last.year + last.month):
        if count % step == 0 and (at := datetime(count // 12, count % 12 + 1, 1)) >= first:
            yield at
