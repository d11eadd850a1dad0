"""Exact numbers: reading them within the limits, and writing them without loss."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction

Number = int | Fraction

MAX_DIGITS = 15
MAX_MAGNITUDE = 10**12
MAX_PLACES = 30

_RATIO = re.compile(r"-?[0-9]{1,30}/[1-9][0-9]{0,29}")


def simplest(value: Number) -> Number:
    """An int where the value is whole: ints are far quicker than fractions."""
    return value.numerator if value.denominator == 1 else value


def ratio(top: Number, bottom: Number) -> Number:
    return simplest(Fraction(top, bottom))


def to_exact(value: object) -> object:
    """A Number for a float, a Decimal or text like "4/3"; anything else is returned as it is.

    A float means what it prints as, so 0.1 is one tenth. A Decimal far outside the limits stays
    one, since building its fraction could take for ever; validation then refuses it.
    """
    if isinstance(value, float):
        value = Decimal(str(value))
    if isinstance(value, Decimal) and value.is_finite():
        if value.is_zero():
            return 0
        if abs(value.adjusted()) <= 2 * MAX_PLACES and len(value.as_tuple().digits) <= 500:
            return simplest(Fraction(value))
    if isinstance(value, str) and _RATIO.fullmatch(value):
        return simplest(Fraction(value))
    return simplest(value) if isinstance(value, Fraction) else value


def decimal_places(value: Number) -> int | None:
    """How many places the value has as a decimal, or None if it never ends, like 1/3."""
    rest = value.denominator
    twos = (rest & -rest).bit_length() - 1
    rest >>= twos
    fives = 0
    while rest % 5 == 0:
        rest //= 5
        fives += 1
    return max(twos, fives) if rest == 1 else None


def is_too_precise(value: Number) -> bool:
    places = decimal_places(value)
    if places is None:
        return len(str(max(abs(value.numerator), value.denominator))) > 2 * MAX_DIGITS
    if places > MAX_PLACES:
        return True
    digits = abs(value.numerator) * 10**places // value.denominator
    return len(str(digits).rstrip("0")) > MAX_DIGITS


def decimal_text(value: Number, places: int) -> str:
    """The value rounded to at most so many places, with no exponent and no trailing zeros."""
    units = (2 * abs(value.numerator) * 10**places // value.denominator + 1) // 2
    whole, part = divmod(units, 10**places)
    text = f"{whole}.{part:0{places}d}".rstrip("0").rstrip(".")
    return f"-{text}" if value < 0 and units else text


def exact_text(value: Number) -> str:
    """The value without loss: "1.5", or "4/3" where no decimal will do."""
    places = decimal_places(value)
    return str(value) if places is None else decimal_text(value, places)
