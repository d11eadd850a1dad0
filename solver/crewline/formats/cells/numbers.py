"""Numbers as people write them: 1 234,5 and 1,234.5 and 4/3."""

from __future__ import annotations

import re
from decimal import Context, Decimal
from fractions import Fraction

from crewline.formats.cells.notation import AmbiguousError, Notation, tidy
from crewline.support.checks import brief, number_fault
from crewline.support.errors import InputError
from crewline.support.exact import (
    MAX_DIGITS,
    Number,
    decimal_places,
    exact_text,
    is_too_precise,
    simplest,
    to_exact,
)
from crewline.support.messages import Message

_MARKS = {".": "point", ",": "comma"}
_SHORT = re.compile(r"[0-9]{1,9}(?:\.([0-9]{1,2}))?")
_PLAIN = re.compile(r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[+-]?[0-9]{1,4})?")
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ '.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_RATIO = re.compile(r"(?:([0-9]+) )?([0-9]+) ?/ ?(0*[1-9][0-9]*)")
_FIGURES = re.compile(r"[0-9]+(?:[.,][0-9]+| [0-9]{3}(?![0-9]))*")


def parse_number(text: str, notation: Notation) -> Number:
    if found := _SHORT.fullmatch(text):  # Never ambiguous, and within the limits.
        figures = int(text.replace(".", ""))
        return simplest(Fraction(figures, 10 ** len(found[1]))) if found[1] else figures
    negative, digits = split_sign(tidy(text))
    if not digits and not negative:
        raise InputError(Message("a number is needed"))
    value = _unsigned(digits, notation)
    if value is None:
        raise InputError(Message('"{value}" is not a number', value=brief(text.strip())))
    return within_limits(-value if negative else value)


def split_sign(text: str) -> tuple[bool, str]:
    """Whether a tidy value is negative, and the rest of it."""
    return text.startswith("-"), text[1:].lstrip() if text.startswith(("-", "+")) else text


def within_limits(value: object) -> Number:
    """Programs write 12.7 as 12.700000000000001, so a long number is rounded as Excel shows it."""
    value = to_exact(value)
    if isinstance(value, Fraction) and is_too_precise(value):
        value = to_exact(Context(MAX_DIGITS).divide(value.numerator, value.denominator))
    if reason := number_fault(value):
        raise InputError(reason)
    assert isinstance(value, int | Fraction)
    return simplest(value)


def decimal_mark_shown(text: str) -> str | None:
    """ "point" or "comma", if the first number in the text can be read with that mark alone."""
    found = _FIGURES.search(text.replace("\xa0", " ").replace("\u202f", " "), 0, 100)
    digits = found[0] if found else ""
    marks = [char for char in digits if char in _MARKS]
    if not marks or _EITHER.fullmatch(digits):
        return None
    if grouped := _GROUPED.fullmatch(digits):
        return _MARKS[marks[-1]] if grouped[3] else {".": "comma", ",": "point"}[marks[0]]
    return _MARKS[marks[0]] if len(marks) == 1 else None


def _unsigned(digits: str, notation: Notation) -> Number | None:
    if _EITHER.fullmatch(digits):
        decimal, whole = digits.replace(",", "."), digits[:-4] + digits[-3:]
        if notation.decimal is None:
            reason = Message(
                '"{value}" may be {decimal} or {whole}', value=digits, decimal=decimal, whole=whole
            )
            raise AmbiguousError("decimal", reason)
        digits = decimal if notation.decimal in (_MARKS[digits[-4]], "either") else whole
    if _PLAIN.fullmatch(digits):
        return within_limits(Decimal(digits.replace(",", ".")))
    if grouped := _GROUPED.fullmatch(digits):
        return within_limits(Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"))
    if ratio := _RATIO.fullmatch(digits):
        return int(ratio[1] or 0) + Fraction(int(ratio[2]), int(ratio[3]))
    return None


def number_text(value: Number) -> str:
    """A number without loss. 4/3 is written 1 1/3, which passes for neither date nor pole."""
    if decimal_places(value) is not None:
        return exact_text(value)
    whole, part = divmod(max(value, -value), 1)
    return f"{'-' * (value < 0)}{whole} {part}"
