"""Checks of single values, gathered so that every fault is reported at once."""

from __future__ import annotations

import difflib
from collections.abc import Collection
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import TypeGuard

from crewline.support.errors import Fault, InputError, Path
from crewline.support.exact import (
    MAX_DIGITS,
    MAX_MAGNITUDE,
    MAX_PLACES,
    Number,
    is_too_precise,
)
from crewline.support.messages import Message


def make_tuple(record: object, *keys: str) -> None:
    """Turn lists into tuples, in a frozen dataclass being constructed."""
    for key in keys:
        if isinstance(value := getattr(record, key), list):
            object.__setattr__(record, key, tuple(value))


def brief(value: object) -> str:
    """A value as it can be quoted in a message: short, and printable."""
    text = str(value).encode("utf-8", "replace").decode()
    return text if len(text) <= 60 else text[:59] + "…"


def suggest(reason: Message, word: str, known: Collection[str]) -> Message:
    """The reason, followed by the nearest known word if any is near."""
    lowered = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold()[:100], lowered, n=1, cutoff=0.5)
    if not near:
        return reason
    return Message('{reason}; did you mean "{near}"?', reason=reason, near=lowered[near[0]])


def number_fault(value: object) -> Message | None:
    """Why this is not a number within the limits."""
    if value is None:
        return Message("a number is needed")
    if isinstance(value, Decimal) and value.is_finite():
        too_large, too_precise = value.adjusted() > 12, True
    elif isinstance(value, int | Fraction) and not isinstance(value, bool):
        too_large = abs(value.numerator) > MAX_MAGNITUDE * value.denominator
        too_precise = value.denominator > 1 and not too_large and is_too_precise(value)
    else:
        return Message('"{value}" is not a number', value=brief(value))
    if too_large:
        return Message("the number is past the limit of 10^12")
    if too_precise:
        return Message(
            "the number is past the limit of {digits} significant digits and {places} decimals",
            digits=MAX_DIGITS,
            places=MAX_PLACES,
        )
    return None


@dataclass(frozen=True)
class Checker:
    """Stands at one place of the input. Checkers made from it share its list of faults."""

    path: Path = ()
    where: Message | None = None
    faults: list[Fault] = field(default_factory=list)

    def at(self, key: str | int, where: Message | None = None) -> Checker:
        """The checker of a part. Unless `where` names the part, it is named by its key."""
        if where is None and isinstance(key, int):
            where = self.where
        elif where is None and self.where is None:
            where = Message("{key}", key=key)
        elif where is None:
            where = Message("{where}, {key}", where=self.where, key=key)
        return Checker((*self.path, key), where, self.faults)

    def site(self, index: int, name: object) -> Checker:
        if isinstance(name, str) and name.strip():
            return self.at("sites").at(index, Message('Site "{name}"', name=brief(name)))
        return self.at("sites").at(index, Message("Site {number}", number=index + 1))

    def crew(self, index: int, name: object) -> Checker:
        if isinstance(name, str) and name.strip():
            return self.at("crews").at(index, Message('Crew "{name}"', name=brief(name)))
        return self.at("crews").at(index, Message("Crew {number}", number=index + 1))

    def fail(self, reason: Message) -> None:
        self.faults.append(Fault(reason, self.where, self.path))

    def finish(self) -> None:
        if self.faults:
            raise InputError(*self.faults)

    def require(self, holds: bool, reason: Message) -> bool:
        if not holds:
            self.fail(reason)
        return holds

    def number(self, value: object) -> TypeGuard[Number]:
        if reason := number_fault(value):
            self.fail(reason)
        return reason is None

    def not_negative(self, value: object) -> TypeGuard[Number]:
        return self.number(value) and self.require(value >= 0, Message("must not be negative"))

    def positive(self, value: object) -> TypeGuard[Number]:
        return self.number(value) and self.require(value > 0, Message("must be above zero"))

    def between(self, value: object, low: Number, high: Number) -> bool:
        reason = Message("must be from {low} to {high}", low=low, high=high)
        return self.number(value) and self.require(low <= value <= high, reason)

    def flag(self, value: object) -> bool:
        return self.require(isinstance(value, bool), Message("must be true or false"))

    def text(self, value: object) -> TypeGuard[str]:
        if not isinstance(value, str):
            return self.require(False, Message("must be text, in quotes"))
        whole = value.isascii() or not any("\ud800" <= char <= "\udfff" for char in value)
        return self.require(whole, Message("has a broken character"))

    def name(self, value: object) -> TypeGuard[str]:
        blank = value is None or (isinstance(value, str) and not value.strip())
        return self.require(not blank, Message("a name is needed")) and self.text(value)

    def items(self, value: object) -> TypeGuard[tuple[object, ...]]:
        return self.require(isinstance(value, tuple), Message("must be a list"))

    def choice(self, value: object, known: Collection[str]) -> bool:
        if isinstance(value, str) and value in known:
            return True
        if value is None:
            return self.require(False, Message("one of {known} is needed", known=list(known)))
        reason = Message('"{value}" is not one of {known}', value=brief(value), known=list(known))
        return self.require(False, suggest(reason, str(value), known))
