"""What kind of values a column holds, judged from a sample of them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from crewline.formats.cells.dates import date_order_shown, parse_date
from crewline.formats.cells.durations import parse_seconds
from crewline.formats.cells.notation import Notation
from crewline.formats.cells.numbers import parse_number
from crewline.formats.cells.positions import parse_degrees, parse_position
from crewline.support.errors import InputError
from crewline.support.exact import Number

_ANY = Notation("either", "dmy", "metres", "from-zero")
_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?"
_PAIR = re.compile(rf"\(?({_NUMBER}) ?[, ] ?({_NUMBER})\)?|(-?[0-9,.]+) ?[;/] ?(-?[0-9,.]+)")
_KINDS_OF_KEY = {
    "position": ("number", "chainage", "length"),
    "picket": ("number",),
    "duration": ("number", "span", "length"),
    "deadline": ("number", "span", "date"),
    "earliest": ("number", "span", "date"),
    "out": ("number", "span", "length"),
    "back": ("number", "span", "length"),
    "lat": ("number", "degrees", "pair"),
    "lon": ("number", "degrees", "pair"),
    "length": ("number", "length"),
    "time": ("number", "span"),
}


def split_pair(text: str) -> tuple[str, str] | None:
    """The latitude and longitude in "55.75, 37.62". "55,75" is one number."""
    found = _PAIR.fullmatch(text.strip()[:100])
    if not found or re.fullmatch(r"-?[0-9]+,[0-9]+", found[0]):
        return None
    return (found[1], found[2]) if found[1] else (found[3], found[4])


@lru_cache(maxsize=8192)
def kind_of(text: str) -> str:
    """One of number, length, chainage, span, date, degrees, pair and text."""
    if len(text) > 100 or not any(char.isdigit() for char in text):
        return "text"
    with suppress(InputError):
        parse_number(text, _ANY)
        return "number"
    with suppress(InputError):
        parse_position(text, _ANY)
        return "chainage" if re.search(r"\+|пк|pk|пикет", text.lower()) else "length"
    with suppress(InputError):
        if parse_date(text, replace(_ANY, date_order=date_order_shown(text) or "dmy")):
            return "date"
    with suppress(InputError):
        if parse_seconds(text, _ANY, None) is not None:
            return "span"
    with suppress(InputError):
        parse_degrees(text, _ANY)
        return "degrees" if "°" in text else "number" if text.strip()[-1].isdigit() else "text"
    return "pair" if split_pair(text) else "text"


@dataclass(frozen=True)
class Contents:
    """The filled cells among a column's first rows."""

    texts: Sequence[str]

    def share(self, *kinds: str) -> float:
        counts = Counter(map(kind_of, self.texts))
        return sum(counts[kind] for kind in kinds) / max(1, len(self.texts))

    @property
    def variety(self) -> float:
        return len(set(self.texts)) / max(1, len(self.texts))

    @property
    def numbers(self) -> list[Number]:
        found = []
        for text in self.texts:
            with suppress(InputError):
                found.append(parse_degrees(text, _ANY))
        return found

    @property
    def counts_rows(self) -> bool:
        """Whether this is 1, 2, 3, ..."""
        numbers = self.numbers
        return (
            len(numbers) > 2 and numbers[0] <= 1 and all(b - a == 1 for a, b in pairwise(numbers))
        )

    @property
    def rises(self) -> bool:
        """Whether the numbers only grow, as distances along a line do."""
        numbers = self.numbers
        return len(set(numbers)) > 3 and numbers == sorted(numbers)

    @property
    def may_be_degrees(self) -> bool:
        """Kilometres and hours are seldom written to four places."""
        fine = sum(bool(re.search(r"[.,][0-9]{4}|°", text)) for text in self.texts)
        return 2 * fine > len(self.texts) and self.fit("lon") == 1

    def fit(self, key: str) -> float:
        """From 0 to 1, how well the values suit a key. An empty column suits anything."""
        if not self.texts:
            return 0.9
        if key == "name" and self.counts_rows:
            return 0.4
        if key == "name":
            return (self.share("text") + 0.6 * self.share("number")) * (0.6 + 0.4 * self.variety)
        if key in ("lat", "lon") and (far := sum(not -180 <= n <= 180 for n in self.numbers)):
            return 0.4 * (2 * far < len(self.texts))
        if key == "position":  # Chainage is a position beyond doubt; a constant hardly is.
            suits = self.share(*_KINDS_OF_KEY[key]) + 0.8 * self.share("chainage")
            return suits * (0.7 + 0.3 * self.variety)
        return self.share(*_KINDS_OF_KEY[key]) if key in _KINDS_OF_KEY else 1
