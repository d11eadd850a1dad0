"""A workbook's number as its format shows it: a date, a time, 12+500 or 90 min.

Only what carries meaning is taken from a format. The number keeps all its digits.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import partial

from crewline.formats.cells.dates import date_text
from crewline.formats.tables.files.sheets import Midnight, Typed

Show = Callable[[float], Typed]

BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((14, 15, 16, 17, *range(27, 32), 36, *range(50, 59)), "d"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 34, 35, 45, 47), "h"),
    22: "d h",
    46: "[h]",
}
"""What the formats that a file names only by number show: percent, a date or a time."""

_TOKEN = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\[[^\]]*\]|[_*].|general)|(.)', re.I | re.S
)
_ELAPSED = re.compile(r"\[[hms]+\]")
_DIGITS = ("0", "#", "?")
_LONGEST_TIME = 61  # Days. Before March 1900, a date is a length of time that overflowed.
_LAST_DAY = 2_900_000


def shower(code: str, day_zero: datetime) -> Show:
    """The function that gives the text of a number in this format."""
    tokens = _tokens(code)
    codes = "".join(text for text, literal in tokens if not literal)
    if _ELAPSED.search(codes):
        return _span
    if re.search("[dyhsm]", codes) and not re.search("[#?]|(?<![.0])0", codes):
        return partial(_moment, day_zero=day_zero, timed="h" in codes)
    if "%" in codes:
        return lambda value: Typed(f"{plain(100 * value)}%")
    places = [index for index, (text, literal) in enumerate(tokens) if _is_digit(text, literal)]
    if not places or re.search(r"[/<>=e]", codes):
        return plain
    before, after = (_words(part) for part in (tokens[: places[0]], tokens[places[-1] + 1 :]))
    pattern = tokens[places[0] : places[-1] + 1]
    whole = pattern[: pattern.index((".", False))] if (".", False) in pattern else pattern
    return lambda value: Typed(f"{before}{_filled(whole, plain(value))}{after}".strip())


def plain(value: float) -> Typed:
    """Fifteen digits give back what was typed, as Excel shows it."""
    return Typed(f"{Decimal(f'{value:.15g}'):f}")


def _tokens(code: str) -> list[tuple[str, bool]]:
    """The parts of the format for positive numbers, and whether each is shown as it stands."""
    tokens = []
    for found in _TOKEN.finditer(code[:255]):
        special, char = (found[4] or "").lower(), found[5]
        if char == ";":
            break
        if special == "general":
            tokens.append(("#", False))
        elif _ELAPSED.fullmatch(special) or special[1:2] in ("<", ">", "="):
            tokens.append((special, False))
        elif char:
            is_code = char.lower() in "0#?.,%/dyhsme"
            tokens.append((char.lower() if is_code else char, not is_code))
        elif not special:
            tokens.append((found[1] or found[2] or found[3] or "", True))
    return tokens


def _is_digit(text: str, literal: bool) -> bool:
    return not literal and text in _DIGITS


def _words(tokens: list[tuple[str, bool]]) -> str:
    """A label or a unit beside the number. Signs and padding say nothing."""
    text = "".join(text for text, literal in tokens if literal)
    return text if any(map(str.isalpha, text)) else ""


def _filled(pattern: list[tuple[str, bool]], number: str) -> str:
    """The number with its whole part set into a pattern such as 0+000, from the right."""
    digits, point, decimals = number.lstrip("-").partition(".")
    shown = ""
    for text, literal in reversed(pattern):
        if _is_digit(text, literal):
            shown, digits = (digits[-1:] or "0" * (text == "0")) + shown, digits[:-1]
        elif literal and text.strip():
            shown = text + shown
    whole = digits + shown
    return "-" * number.startswith("-") + "0" * (not whole[0].isdigit()) + whole + point + decimals


def _span(days: float) -> Typed:
    minutes, seconds = divmod(abs(total := round(days * 86_400)), 60)
    text = f"{'-' * (total < 0)}{minutes // 60}:{minutes % 60:02d}"
    return Typed(f"{text}:{seconds:02d}" if seconds else text)


def _moment(days: float, day_zero: datetime, timed: bool) -> Typed:
    if days < _LONGEST_TIME:
        return _span(days)
    if days > _LAST_DAY:
        return plain(days)
    moment = day_zero + timedelta(seconds=round(days * 86_400))
    if moment.time() != time():
        return Typed(date_text(moment))
    if round(days) - days > 1e-9:  # 23:59:59.999 ends a day. It is not the whole of the next.
        return Typed(f"{date_text(moment.date() - timedelta(days=1))} 24:00")
    return (Midnight if timed else Typed)(date_text(moment.date()))
