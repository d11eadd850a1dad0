"""Text for people, in the reader's language, with its numbers and dates."""

from __future__ import annotations

import re
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import cache
from string import Formatter
from typing import cast

from crewline.support.catalogues import catalogue
from crewline.support.exact import Number, decimal_places, decimal_text


class Message:
    """A sentence that is put into words only once the reader's language is known.

    A value may be text, a number, a date, another message, or a list or tuple of these.
    """

    __slots__ = ("text", "values")

    def __init__(self, text: str, /, **values: object) -> None:
        self.text = text
        self.values = values

    def render(self, language: str = "en") -> str:
        parts = []
        for literal, key in _parse(self._template(language)):
            parts.append(literal)
            if key is not None:
                parts.append(show(self.values[key], language))
        return "".join(parts)

    def _template(self, language: str) -> str:
        return catalogue(language).forms.get(self.text, [self.text])[0]

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"Message({self.render()!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.text, self.values) == (other.text, other.values)

    def __hash__(self) -> int:
        return hash(self.text)


class Plural(Message):
    """A message whose wording depends on the whole number `count`."""

    __slots__ = ("plural",)

    def __init__(self, text: str, plural: str, /, *, count: int, **values: object) -> None:
        super().__init__(text, count=count, **values)
        self.plural = plural

    def _template(self, language: str) -> str:
        count, texts = cast("int", self.values["count"]), catalogue(language)
        if self.text in texts.forms:
            return texts.forms[self.text][texts.form_of(count)]
        return self.text if count == 1 else self.plural


def show(value: object, language: str = "en") -> str:
    """Any value of a message as the reader writes it."""
    if isinstance(value, str):
        return value
    if isinstance(value, Message):
        return value.render(language)
    if isinstance(value, list | tuple):
        return ", ".join(show(item, language) for item in value)
    if isinstance(value, date):
        return show_date(value, language)
    if isinstance(value, int | Fraction | float):
        return show_number(value, language)
    return str(value)


def show_number(value: Number | float, language: str = "en") -> str:
    """Short decimals in full, others to two places. What is not zero never shows as zero."""
    if type(value) is int:
        return str(value).replace("-", "−")
    number = Fraction(value)
    places = decimal_places(number)
    if places is None or places > 3:
        places = 2
        while 0 < abs(number) * 10**places < 10:
            places += 1
    text = decimal_text(number, places).replace("-", "−")
    return text.replace(".", decimal_sign(language))


@cache
def decimal_sign(language: str) -> str:
    return Message("0.5").render(language)[1]


@cache
def date_pattern(language: str) -> str:
    """How the language writes a date, in the letters of a spreadsheet's number format."""
    return Message("d mmm yyyy").render(language)


@cache
def _month_names(language: str) -> list[str]:
    return Message("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").render(language).split()


def show_date(value: date, language: str = "en") -> str:
    """`5 Mar 2027 17:00` or `05.03.2027 17:00`; a bare date has no time."""
    clock = ""
    if isinstance(value, datetime):
        value = to_minute(value)
        clock = f" {value:%H:%M}"
    parts = {
        "d": str(value.day),
        "dd": f"{value.day:02d}",
        "mm": f"{value.month:02d}",
        "mmm": _month_names(language)[value.month - 1],
        "yyyy": str(value.year),
    }
    return re.sub("[dmy]+", lambda letters: parts[letters[0]], date_pattern(language)) + clock


def to_minute(moment: datetime) -> datetime:
    return (moment + timedelta(seconds=30)).replace(second=0, microsecond=0)


@cache
def _parse(text: str) -> list[tuple[str, str | None]]:
    return [(literal, key) for literal, key, _, _ in Formatter().parse(text)]
