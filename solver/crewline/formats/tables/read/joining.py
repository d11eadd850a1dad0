"""The one text of a value that a table spreads over several columns, or shares with another."""

from __future__ import annotations

import re

from crewline.formats.cells.blanks import is_nothing
from crewline.formats.cells.dates import is_date
from crewline.formats.cells.stretches import split_stretch
from crewline.formats.cells.windows import lacks_date
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.detect.parts import is_picket, unit_of_offset
from crewline.formats.tables.files.sheets import Midnight, Row, Uncomputed
from crewline.formats.tables.keys import PARTS, WINDOW_KEYS
from crewline.formats.tables.phrases import has
from crewline.model.fields import Kind

_PICKET_METRES = 110
_HOURS_DOT_MINUTES = re.compile(r"h[.,]mm|ч[.,]мм", re.IGNORECASE)


def source(columns: Columns, key: str) -> Column | None:
    """The column in which a key's value begins."""
    if key == "windows":
        return next((columns[k] for k in ("windows", "opens", "window_date") if k in columns), None)
    on_a_line = key == "to" and key in columns.keys and columns.keys[key].kind is Kind.DISTANCE
    return columns.get(key) or (columns.get("position") if on_a_line else None)


def text_of(columns: Columns, row: Row, key: str) -> str:
    if key == "windows":
        return _windows(columns, row)
    column = source(columns, key)
    text = row.text(column.index) if column else ""
    if column is None or key not in PARTS:
        return text
    parts = [row.text(columns[k].index) if k in columns else "" for k in PARTS[key]]
    if stale := [part for part in (text, *parts) if isinstance(part, Uncomputed)]:
        return stale[0]
    parts = ["" if is_nothing(part) else part.strip() for part in parts]
    if key == "duration" and _HOURS_DOT_MINUTES.search(column.title):
        text = re.sub(r"^([0-9]+)[.,]([0-5])([0-9]?)$", _with_colon, text.strip())
    if key == "duration":
        return f"{text.strip() or 0} h {parts[0]} min" if parts[0] else text
    if key == "deadline":
        return f"{text} {parts[0]}" if text and parts[0] else text
    if columns.keys[key].kind is not Kind.DISTANCE:
        return text
    if column is columns.get("position") and (ends := _ends(column, text)):
        return ends[key == "to"]
    if key not in columns or not text:
        return ""
    return _position(column, text, parts[0], parts[1], columns.get(PARTS[key][1]))


def _with_colon(time: re.Match[str]) -> str:
    """Under "hh.mm", 1.30 is 1:30. A workbook has it as 1.3."""
    return f"{time[1]}:{time[2]}{time[3] or 0}"


def _ends(column: Column, text: str) -> tuple[str, str] | None:
    ends = split_stretch(text)
    return ends and (_position(column, ends[0]), _position(column, ends[1]))


def _position(
    column: Column, text: str, picket: str = "", offset: str = "", of_offset: Column | None = None
) -> str:
    whole = text.strip()
    if of_offset and offset and (unit := unit_of_offset(of_offset)) in ("ch", "yd"):
        return f"{whole} mi {offset} {unit}"
    # Metres that run past a picket's hundred are counted from the kilometre post.
    if picket and not (of_offset and max(of_offset.contents.numbers, default=0) > _PICKET_METRES):
        return f"км {whole} пк {picket}" + f" + {offset}" * bool(offset)
    if whole.replace("+", "").isdigit() and _counts_pickets(column):
        return f"пк {whole}" + f"+{offset}" * bool(offset)
    return f"км {whole}+{offset}" if offset else text


def _counts_pickets(column: Column) -> bool:
    """Whether a column of positions has pickets alone. The French PK is a kilometre."""
    named = is_picket(column) and column.header.words[-1] != "pk"
    return named and not any(re.fullmatch("[0-9]+[.,][0-9]+", t) for t in column.contents.texts)


def _windows(columns: Columns, row: Row) -> str:
    """Each opening with the closing after it. A time of day takes the date column before it."""
    keyed = sorted((column.index, key) for key in WINDOW_KEYS for column in columns.all(key))
    opens, closes = columns.all("opens"), columns.all("closes") or columns.all("window_length")
    if len(opens) == len(closes):  # Each closing is its opening's, wherever it stands.
        follows = {last.index: first.index + 0.5 for first, last in zip(opens, closes, strict=True)}
        in_two = any(c.contents.hours_of_day or has(c.header.words, "time|время") for c in opens)
        if not in_two or any(index < place for index, place in follows.items()):
            keyed.sort(key=lambda pair: follows.get(pair[0], pair[0]))
    day = row.text(columns["window_date"].index) if "window_date" in columns else ""
    windows: list[list[str]] = []  # The opening and the closing of each.
    previous = ""
    for index, key in keyed:
        text = "" if is_nothing(row.text(index)) else row.text(index)
        if isinstance(text, Uncomputed):
            return text
        if key == "window_date":
            day = text
            continue
        if key == "windows" or not windows or (key == "opens" and previous != "opens"):
            windows.append(["", ""])
        end = key in ("closes", "window_length")
        if text and key == "window_length":
            text = _length(next(c for c in columns.all(key) if c.index == index), text)
        if isinstance(text, Midnight) and key != "windows" and (index + 1, key) not in keyed:
            text += " 00:00"
        if text and not (end or windows[-1][0]) and lacks_date(text):
            if not day and len(windows) > 1 and all(map(_is_a_day, windows[-2])):
                day = " - ".join(windows.pop(-2))  # The times hold for each of these days.
            text = f"{day} {text}"
        windows[-1][end] = f"{windows[-1][end]} {text}".strip()
        previous = key
    between = "for" if "window_length" in columns and "closes" not in columns else "-"
    texts = [f"{opens} {between} {closes}" if closes else opens for opens, closes in windows]
    return "; ".join(filter(None, texts)) or (day if day and not _is_shared(columns) else "")


def _is_a_day(text: str) -> bool:
    return is_date(text) and ":" not in text


def _length(column: Column, text: str) -> str:
    """With its header's unit. Small numbers with no unit are hours."""
    unit = column.header.time_unit or "h" * (max(column.contents.numbers, default=0) <= 24)
    return f"{text} {unit}" if re.fullmatch("[0-9.,]+", text.strip()) else text


def _is_shared(columns: Columns) -> bool:
    """Whether the windows' date is also another key's, so that alone it is no window."""
    return len(columns.keys_of(columns["window_date"])) > 1
