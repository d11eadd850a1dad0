"""Values that are spread over several columns: km, picket and metres, or a date and its time."""

from __future__ import annotations

from crewline.formats.tables.detect.columns import Columns, add_by_headers
from crewline.formats.tables.detect.contents import LONG_DAY
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.keys import PARTS
from crewline.formats.tables.phrases import has

_PICKETS = "пк|пикет|picket|pk"
_PLUS = {"plus", "offset", "плюс"}
_SMALLER_UNITS = {"km": ("m",), "mi": ("ch", "yd")}
_MOST = {"m": 1100, "ch": 80, "yd": 1760}  # A railway's kilometre may be a little long.
_TIME_OF_DAY = "time|время|uhrzeit|heure|hora"


def add_with_parts(columns: Columns) -> Columns:
    """Take columns by their headers. A part goes with the column before it, and is no rival."""
    chains = {column.index: _parts_after(columns, column) for column in columns.table.columns}
    inner = frozenset(part.index for chain in chains.values() for part in chain.values())
    add_by_headers(columns, but=inner)
    _add_bare_ends(columns)
    _add_far_end(columns)
    for part_key, whole in (("picket", "position"), ("to", "position"), ("due_time", "deadline")):
        if part_key in columns and part_key not in columns.chosen and columns.is_open(whole):
            columns.taken[whole] = columns.taken.pop(part_key)
    for whole, (picket, offset) in (("position", PARTS["position"]), ("to", PARTS["to"])):
        chain = chains[columns[whole].index] if whole in columns else {}
        for key, part in ((picket, chain.get("picket")), (offset, chain.get("offset"))):
            if part and columns.is_open(key) and not columns.keys_of(part):
                columns.take(key, part)
    if "deadline" in columns:
        _add_due_time(columns)
    if "duration" in columns and columns.is_open("minutes"):
        _add_minutes(columns)
    return columns


def is_picket(column: Column) -> bool:
    return has(column.header.words, _PICKETS) and column.header.distance_unit is None


def _following(columns: Columns, column: Column, count: int) -> list[Column]:
    return [c for c in columns.table.columns if 0 < c.index - column.index <= count]


def _parts_after(columns: Columns, head: Column) -> dict[str, Column]:
    """The picket and the metres after whole kilometres, or the chains after whole miles."""
    unit = "km" if is_picket(head) else head.header.distance_unit
    parts: dict[str, Column] = {}
    if unit not in _SMALLER_UNITS or not head.contents.are_whole:
        return parts
    for column in _following(columns, head, 3):
        header = column.header
        same_thing = all(
            w in head.header.words or w in _PLUS or has((w,), _PICKETS) for w in header.words
        )
        small = unit_of_offset(column)
        if not same_thing or header.end not in ("", head.header.end):
            if parts:  # A rail's number may stand between the picket and the metres.
                continue
            break
        if is_picket(column) and not parts and unit == "km" and not is_picket(head):
            if column.contents.are_whole or not column.contents.share("chainage"):
                parts["picket"] = column
        elif small in _SMALLER_UNITS[unit] and "offset" not in parts:
            if all(0 <= number < _MOST[small] for number in column.contents.numbers):
                parts["offset"] = column
        else:
            break
    return parts


def unit_of_offset(column: Column) -> str:
    words = column.header.words
    plus = column.title.strip() == "+" or words in (("plus",), ("плюс",))
    return "ch" if words[-1:] == ("ch",) else column.header.distance_unit or "m" * plus


def _add_bare_ends(columns: Columns) -> None:
    """Columns called just From and To are the ends of a stretch, if they hold places."""
    whole = "position" if "position" in columns.keys else "place"
    if "to" not in columns.keys:
        return
    possible = [
        column for column in columns.table.columns if _may_be_an_end(columns, column, whole)
    ]
    if columns.lists == "windows" and all(column in possible for column in columns.all("opens")):
        return  # They are the windows' own From and To.
    first, last = (
        next((c for c in possible if c.header.end == end), None) for end in ("first", "last")
    )
    if not (first and last and (columns.is_open(whole) or columns.get(whole) is first)):
        return
    for key, column in ((whole, first), ("to", last)):
        if columns.is_open(key):
            for other in columns.keys_of(column):
                columns.drop(other, column)
            columns.take(key, column)


def _add_far_end(columns: Columns) -> None:
    """If the position is "Linear start", then "Linear end" is the other end of a stretch."""
    first = columns.get("position")
    if not (first and first.header.end == "first" and columns.is_open("to")):
        return
    for column in columns.unused:
        twin = len(set(column.header.words) ^ set(first.header.words)) == 2
        if twin and column.header.end == "last" and columns.fit("to", column) > 0.6:
            columns.take("to", column)
            return


def _may_be_an_end(columns: Columns, column: Column, whole: str) -> bool:
    header, contents, kind = column.header, column.contents, columns.keys["to"].kind
    timed = (header.time_unit and not header.distance_unit) or contents.share("date", "span")
    spoken_for = any(key in columns.chosen and key != whole for key in columns.keys_of(column))
    fits = bool(contents.texts) and contents.fit(kind) > 0.6
    return header.only_an_end and fits and not (timed or spoken_for)


def _add_due_time(columns: Columns) -> None:
    """A column of times that follows the deadline's date is its time of day, if it is no work."""
    due = columns["deadline"]
    for column in _following(columns, due, 1):
        header, hours = column.header, column.contents.hours_of_day
        timed = has(header.words, _TIME_OF_DAY) and not header.time_unit
        about_it = set(header.words[:-1]) <= set(due.header.words)
        if not (timed and about_it and hours and due.contents.share("date") > 0.5):
            continue
        as_work = columns.get("duration") is column and "duration" not in columns.chosen
        if columns.is_open("due_time") and not columns.keys_of(column):
            columns.take("due_time", column)
        elif as_work and hours[-1] >= LONG_DAY:
            columns.doubts["duration"] = [column]


def _add_minutes(columns: Columns) -> None:
    hours = columns["duration"]
    for column in _following(columns, hours, 1) if hours.header.time_unit == "h" else ():
        same = set(column.header.words) <= set(hours.header.words)
        few = hours.contents.are_whole and all(n < 60 for n in column.contents.numbers)
        if column.header.time_unit == "min" and same and few and not columns.keys_of(column):
            columns.take("minutes", column)
