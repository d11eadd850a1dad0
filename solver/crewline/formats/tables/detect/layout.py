"""Where a sheet's header is, and what its columns hold."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from crewline.formats.cells.blanks import is_nothing
from crewline.formats.tables.detect.contents import Contents, kind_of
from crewline.formats.tables.files.sheets import Row, Sheet, column_letter
from crewline.formats.tables.headers import (
    LIKELY,
    POSSIBLE,
    SURE,
    Header,
    header_strength,
    read_header,
)
from crewline.formats.tables.phrases import has
from crewline.formats.tables.vocabulary import DATE_OR_TIME
from crewline.support.checks import brief
from crewline.support.messages import Message

HEADER_WITHIN = 40
_SAMPLE_ROWS = 30
_MOST_COLUMNS = 600


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    contents: Contents

    @cached_property
    def header(self) -> Header:
        return read_header(self.title)

    @property
    def label(self) -> str:
        """The header, or the letter where there is none."""
        return brief(self.title) or column_letter(self.index)

    def place(self, row: Row, sheet: str = "") -> Message:
        """Where a cell is, for a message."""
        letter = column_letter(self.index)
        column = f"{letter} ({brief(self.title)})" if self.title else letter
        where = Message("Row {row}, column {column}", row=row.number, column=column)
        return Message("{where}, {key}", where=sheet, key=where) if sheet else where


@dataclass(frozen=True)
class Table:
    """A sheet whose values begin `skip` filled rows down."""

    sheet: Sheet
    header: Row | None
    skip: int
    columns: tuple[Column, ...]

    def body(self, most: int | None = None) -> list[Row]:
        return (self.sheet.rows() if most is None else self.sheet.rows(self.skip + most))[
            self.skip :
        ]

    @property
    def above(self) -> list[Row]:
        """The title and whatever else stands above the table."""
        rows = self.sheet.rows(self.skip)
        return [row for row in rows if not self.header or row.number < self.header.number]


def find_table(sheet: Sheet, header_row: int | None = None) -> Table:
    """`header_row` is a row's number, 0 for no header, or None to look for it."""
    rows = sheet.rows(HEADER_WITHIN + _SAMPLE_ROWS)
    if header_row is None:
        at = _find_header(rows[:HEADER_WITHIN])
    else:
        rows = sheet.rows(header_row + _SAMPLE_ROWS)
        at = next((i for i, row in enumerate(rows) if row.number >= header_row > 0), None)
    if at is None:
        header, titles = None, {}
        skip = next((i for i, row in enumerate(rows) if len(row.cells) > 1), 0)
        skip = 0 if header_row == 0 else skip
    else:
        if header_row is None and at and _continues(rows[at]) and len(rows[at - 1].cells) > 1:
            at -= rows[at].merged or not _values_in(rows[at - 1])
        header, skip = rows[at], at + 1
        titles = dict(header.cells)
        if skip < len(rows) and _continues(rows[skip]):
            titles = _joined(header, rows[skip].cells)
            skip += 1
        if _translates(rows[skip : skip + 3]):
            titles |= _better_known(titles, rows[skip].cells)
            skip += 1
        if skip < len(rows) and _numbers_the_columns(rows[skip], len(titles)):
            skip += 1
    sample = [row for row in rows[skip : skip + _SAMPLE_ROWS] if not row.banner]
    used = sorted({*titles, *(index for row in sample for index in row.cells)})
    columns = tuple(
        Column(
            index,
            " ".join(titles.get(index, "").split()),
            Contents([row.cells[index] for row in sample if index in row.cells], len(sample)),
        )
        for index in used[:_MOST_COLUMNS]
    )
    return Table(sheet, header, skip, columns)


def _values_in(row: Row) -> int:
    return sum(kind_of(text) != "text" for text in list(row.cells.values())[:100])


def _find_header(rows: Sequence[Row]) -> int | None:
    """The row with the best-known headers; failing that, the row of words above the values."""
    wide = min(2, max((len(row.cells) for row in rows), default=0))
    strengths = [header_strength(row.cells) if len(row.cells) >= wide else 0 for row in rows]
    strengths = [
        strength if strength >= 2 * SURE or not _values_in(row) else 0
        for row, strength in zip(rows, strengths, strict=True)
    ]
    first_values = next(
        (i for i, row in enumerate(rows) if len(row.cells) >= wide and _values_in(row)), None
    )
    best = max(range(len(rows)), key=strengths.__getitem__, default=None)
    above_values = best is not None and (first_values is None or best < first_values)
    if best is not None and strengths[best] >= (POSSIBLE if above_values else SURE + 1):
        return best
    if first_values and len(rows[first_values - 1].cells) >= wide:
        return first_values - 1
    return None


def _continues(row: Row) -> bool:
    """Whether a row is a header's second line: units, or the parts of a merged header."""
    words = [text for text in row.cells.values() if any(map(str.isalnum, text))]
    parts = bool(words) and list(row.cells) != [0] and all(map(_is_a_part, words))
    return not _values_in(row) and (row.merged or parts)


def _is_a_part(title: str) -> bool:
    """Whether a title means nothing alone, as "min", "ПК" or "from" under "Closure"."""
    header = read_header(title)
    parts = f"{DATE_OR_TIME}|пк|пикет"
    return (
        header.only_units
        or header.only_an_end
        or (len(header.words) == 1 and has(header.words, parts))
    )


def _joined(first: Row, second: dict[int, str]) -> dict[int, str]:
    """A title merged across holds for each part below it. A text file has only the blanks."""
    titles, above = dict(first.cells), dict(first.cells)
    for index, width in first.wide:
        above |= dict.fromkeys(range(index, index + width), first.cells[index])
    for index, text in second.items():
        if index not in above and index - 1 in second and index - 1 in above and _is_a_part(text):
            above[index] = above[index - 1]
        if text != above.get(index) and any(map(str.isalnum, text)):
            titles[index] = f"{above[index]}, {text}" if index in above else text
    return titles


def _translates(rows: Sequence[Row]) -> bool:
    """Whether the first row is the header again, in another language: words where values belong."""
    if len(rows) < 2 or _values_in(rows[0]) or len(rows[0].cells) < 2:
        return False
    words = rows[0].cells
    above_values = {
        words[index]
        for index in words
        if not is_nothing(words[index]) and all(kind_of(r.text(index)) != "text" for r in rows[1:])
    }
    return len(above_values) >= 3 or (bool(above_values) and header_strength(words) >= 2 * LIKELY)


def _better_known(titles: dict[int, str], others: dict[int, str]) -> dict[int, str]:
    """The other titles that say more: which key the column is, or in which unit."""

    def told(title: str) -> tuple[bool, bool]:
        header = read_header(title)
        return bool(header.scores), bool(header.time_unit or header.distance_unit)

    return {i: text for i, text in others.items() if told(text) > told(titles.get(i, ""))}


def _numbers_the_columns(row: Row, width: int) -> bool:
    """Official forms number their columns 1, 2, 3 under the header."""
    texts = [text.strip() for text in row.cells.values()]
    return len(texts) >= max(4, width) and texts == [str(i + 1) for i in range(len(texts))]
