"""Stretches of work in one cell: км 4+200 - км 4+900, or MP 12.3 to 14."""

from __future__ import annotations

import re

from crewline.formats.cells.notation import LENIENT, tidy
from crewline.formats.cells.positions import DISTANCE_WORDS, parse_position
from crewline.support.errors import InputError

_OPENING = re.compile(r"^(?:from|between|от|с|von|du|de|del|da|dal|od|van) ")
_BETWEEN = re.compile(
    r"(?<=[\w.]) ?(?:-{1,2}>?|\.{2,3}|[…÷→~]) ?| (?:to|and|до|по|bis|au|à|a|al|do|tot) "
    r"|(?<=\+[0-9]{3}) ?/ ?"
)
_LABEL = re.compile(r"[^\W\d]+\.? ?")
_KILOMETRE = re.compile(r"(?:км|km)\.? ?[0-9]+|[0-9]+ ?(?:км|km)")
_PICKET_ALONE = re.compile(r"(?:пк|pk)\.? ?[0-9]+|[0-9]+(?: ?пк)?")
_METRES_ALONE = re.compile(r"(.*[0-9] ?\+ ?)([0-9]{3}) ([0-9]{3})")
_KM_AND_PART = re.compile(r"[0-9]+-0[0-9]+|[1-9][0-9]?-[2-9][0-9]{2}|[2-9][0-9]{2}-[1-9][0-9]?")
"""12-500 and 240-12 are more likely a kilometre with its metres or its pole than a stretch."""
_UNIT = re.compile(r"[0-9.,]+ ?([^\W\d]+)\.?")


def split_stretch(text: str) -> tuple[str, str] | None:
    """The texts of a stretch's two ends, or None if the text is not a stretch.

    What is written once for both ends, as the unit in "4.2-4.9 km", is given to each.
    """
    value = _OPENING.sub("", tidy(text)) if len(text) <= 100 else ""
    if not _BETWEEN.search(value) or _KM_AND_PART.fullmatch(value) or _is_position(text):
        return None
    for gap in _BETWEEN.finditer(value):
        ends = _completed(value[: gap.start()], value[gap.end() :])
        if all(map(_is_position, ends)):
            return ends
    return None


def _completed(first: str, last: str) -> tuple[str, str]:
    kilometre = _KILOMETRE.match(first)
    if kilometre and re.search("пк|pk", first) and _PICKET_ALONE.fullmatch(last):
        return first, f"{kilometre[0]} пк {re.sub('[^0-9]', '', last)}"
    if (metres := _METRES_ALONE.fullmatch(f"{first} {last}")) and metres[2] < last:
        return first, metres[1] + last
    if (label := _LABEL.match(first)) and not re.search(r"[^\W\d]", last):
        return first, label[0] + last
    unit = _UNIT.fullmatch(last)
    if unit and unit[1] in DISTANCE_WORDS and re.fullmatch("[0-9.,]+", first):
        return f"{first} {unit[1]}", last
    return first, last


def _is_position(text: str) -> bool:
    try:
        parse_position(text, LENIENT)
    except InputError:
        return False
    return True
