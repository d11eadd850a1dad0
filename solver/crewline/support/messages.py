"""Text for people, in English and Russian, with its numbers and dates.

The English text is the key. Every `locale/<language>/*.json` maps such texts to translations.
A field may choose a plural form: `{n} {n:site|sites}`, `{n} {n:объект|объекта|объектов}`.
"""

from __future__ import annotations

import json
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import cache
from pathlib import Path
from string import Formatter

from crewline.support.exact import Number, decimal_places, decimal_text

LANGUAGES = ("en", "ru")

_MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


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
        for literal, key, forms in _parse(catalogue(language).get(self.text, self.text)):
            parts.append(literal)
            if key is not None:
                value = self.values[key]
                parts.append(_plural(value, forms.split("|")) if forms else show(value, language))
        return "".join(parts)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"Message({self.render()!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.text, self.values) == (other.text, other.values)

    def __hash__(self) -> int:
        return hash(self.text)


@cache
def catalogue(language: str) -> dict[str, str]:
    texts: dict[str, str] = {}
    for path in sorted((Path(__file__).parent.parent / "locale" / language).glob("*.json")):
        texts.update(json.loads(path.read_text(encoding="utf-8")))
    return texts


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
    return text.replace(".", ",") if language == "ru" else text


def show_date(value: date, language: str = "en") -> str:
    """`5 Mar 2027 17:00` or `05.03.2027 17:00`; a bare date has no time."""
    clock = ""
    if isinstance(value, datetime):
        value = to_minute(value)
        clock = f" {value:%H:%M}"
    if language == "ru":
        return f"{value.day:02d}.{value.month:02d}.{value.year}{clock}"
    return f"{value.day} {_MONTHS[value.month - 1]} {value.year}{clock}"


def to_minute(moment: datetime) -> datetime:
    return (moment + timedelta(seconds=30)).replace(second=0, microsecond=0)


@cache
def _parse(text: str) -> list[tuple[str, str | None, str | None]]:
    return [(literal, key, forms) for literal, key, forms, _ in Formatter().parse(text)]


def _plural(count: object, forms: list[str]) -> str:
    if len(forms) == 2:
        return forms[count != 1]
    if not isinstance(count, int):
        return forms[1]
    if 11 <= count % 100 <= 14:
        return forms[2]
    return forms[{1: 0, 2: 1, 3: 1, 4: 1}.get(count % 10, 2)]
