"""What kind of values a column holds, judged from a sample of them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from math import isclose

from crewline.formats.cells.blanks import is_nothing
from crewline.formats.cells.dates import is_date
from crewline.formats.cells.durations import parse_seconds
from crewline.formats.cells.notation import LENIENT
from crewline.formats.cells.numbers import parse_number
from crewline.formats.cells.positions import parse_degrees, parse_position, split_point
from crewline.formats.cells.stretches import split_stretch
from crewline.formats.cells.windows import is_windows
from crewline.model.fields import Kind
from crewline.support.errors import InputError
from crewline.support.exact import Number

_CLOCK = re.compile(r"([01]?[0-9]|2[0-4]):[0-5][0-9](?::[0-5][0-9])?(?: ?[ap]\.?m\.?)?", re.I)
_KINDS = {
    Kind.NUMBER: ("number",),
    Kind.DISTANCE: ("number", "chainage", "length"),
    Kind.DURATION: ("number", "span", "length"),
    Kind.MOMENT: ("number", "span", "date", "clock"),
    Kind.DATE: ("date",),
    Kind.DEGREES: ("number", "degrees", "pair"),
}
_YEARS = range(1850, 2101)
LONG_DAY = 6
"""Few lists have most of their work longer than this, and few jobs are due before this hour."""


@lru_cache(maxsize=8192)
def kind_of(text: str) -> str:
    """One of number, length, chainage, span, clock, date, degrees, pair and text."""
    if len(text) > 100 or not any(char.isdigit() for char in text):
        return "text"
    with suppress(InputError):
        parse_number(text, LENIENT)
        return "number"
    with suppress(InputError):
        ends = split_stretch(text)
        if parse_position(ends[0] if ends else text, LENIENT)[1]:
            return "chainage" if re.search(r"\+|пк|pk|пикет|ch", text.lower()) else "length"
    if is_date(text):
        return "date"
    with suppress(InputError):
        if parse_seconds(text, LENIENT, None) is not None:
            return "span"
    with suppress(InputError):
        parse_degrees(text, LENIENT)
        return "degrees" if "°" in text else "number" if text.strip()[-1].isdigit() else "text"
    if _CLOCK.fullmatch(text.strip()):
        return "clock"
    parts = split_point(text) or ("",)
    return "pair" if all(kind_of(part) in ("number", "degrees") for part in parts) else "text"


@dataclass(frozen=True)
class Contents:
    """The filled cells among a column's first `rows` rows."""

    texts: Sequence[str]
    rows: int = 0

    def share(self, *kinds: str) -> float:
        counts = Counter(map(kind_of, self.texts))
        return sum(counts[kind] for kind in kinds) / max(1, len(self.texts))

    @property
    def variety(self) -> float:
        return len(set(self.texts)) / max(1, len(self.texts))

    @property
    def filled(self) -> float:
        return len(self.texts) / max(1, self.rows, len(self.texts))

    @cached_property
    def numbers(self) -> list[Number]:
        found = []
        for text in self.texts:
            with suppress(InputError):
                found.append(parse_degrees(text, LENIENT))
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
    def are_whole(self) -> bool:
        return all(text.strip().lstrip("-").isdigit() for text in self.texts)

    @property
    def are_days(self) -> bool:
        """Whether these are dates with no times."""
        return self.share("date") > 0.5 and not any(":" in text for text in self.texts)

    @property
    def are_years(self) -> bool:
        return bool(self.numbers) and all(number in _YEARS for number in self.numbers)

    @property
    def hours_of_day(self) -> list[int]:
        """The hour of each cell, if they could all be times of day."""
        found = [_CLOCK.fullmatch(text.strip()) for text in self.texts]
        return sorted(int(clock[1]) for clock in found if clock) if all(found) else []

    @property
    def are_times_of_day(self) -> bool:
        """Whether cells like 14:30 are mostly too late to be lengths of work."""
        hours = self.hours_of_day
        return bool(hours) and (hours[(len(hours) - 1) // 2] >= LONG_DAY or self.share("clock") > 0)

    @property
    def may_be_degrees(self) -> bool:
        """Kilometres and hours are seldom written to four places."""
        fine = sum(bool(re.search(r"[.,][0-9]{4}|°", text)) for text in self.texts)
        return 2 * fine > len(self.texts) and self.fit(Kind.DEGREES) == 1

    def says_the_same(self, other: Contents) -> bool:
        """Whether two columns differ at most in their unit."""
        mine, theirs = self.numbers, other.numbers
        if len(mine) != len(theirs) or len(set(mine)) < 2 or not sum(theirs):
            return self.texts == other.texts
        factor = float(sum(mine) / sum(theirs))
        return all(isclose(a, b * factor, rel_tol=0.01) for a, b in zip(mine, theirs, strict=True))

    def fit(self, kind: Kind) -> float:
        """From 0 to 1, how many of the values are of a kind. An empty column suits anything."""
        texts = [text for text in self.texts if not is_nothing(text)]
        if not texts:
            return 0.9
        if kind is Kind.DEGREES and (far := sum(not -180 <= n <= 180 for n in self.numbers)):
            return 0.4 * (2 * far < len(texts))
        return sum(suits(text, kind) for text in texts) / len(texts)

    @property
    def fit_as_names(self) -> float:
        """Names are words or codes, one to each row and seldom the same."""
        if self.counts_rows or not self.texts:
            return 0.4
        codes = 0.6 * self.share("number") + 0.6 * self.share("length", "chainage")
        return (self.share("text") + codes) * (0.6 + 0.4 * self.variety) * self.filled**2


def suits(text: str, kind: Kind) -> bool:
    if kind is Kind.WINDOWS:
        return is_windows(text)
    if kind not in _KINDS or kind_of(text) in _KINDS[kind]:
        return True
    return kind is Kind.DISTANCE and split_stretch(text) is not None
