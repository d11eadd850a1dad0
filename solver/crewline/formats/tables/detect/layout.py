"""Where a sheet's header is, and what its columns hold."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from crewline.formats.tables.detect.contents import Contents, kind_of
from crewline.formats.tables.files.sheets import Row, Sheet, column_letter
from crewline.formats.tables.headers import POSSIBLE, SURE, Header, header_strength, read_header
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
            at -= 1
        header, skip = rows[at], at + 1
        titles = dict(header.cells)
        if skip < len(rows) and _continues(rows[skip]):
            titles = _joined(titles, rows[skip].cells)
            skip += 1
        if skip < len(rows) and _numbers_the_columns(rows[skip], len(titles)):
            skip += 1
    sample = rows[skip : skip + _SAMPLE_ROWS]
    used = sorted({*titles, *(index for row in sample for index in row.cells)})
    columns = tuple(
        Column(
            index,
            " ".join(titles.get(index, "").split()),
            Contents([row.cells[index] for row in sample if index in row.cells]),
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
    units = bool(words) and all(read_header(text).only_units for text in words)
    return not _values_in(row) and (row.merged or units)


def _joined(first: dict[int, str], second: dict[int, str]) -> dict[int, str]:
    titles = dict(first)
    for index, text in second.items():
        if text != first.get(index) and any(map(str.isalnum, text)):
            titles[index] = f"{first[index]}, {text}" if index in first else text
    return titles


def _numbers_the_columns(row: Row, width: int) -> bool:
    """Official forms number their columns 1, 2, 3 under the header."""
    texts = [text.strip() for text in row.cells.values()]
    return len(texts) >= max(4, width) and texts == [str(i + 1) for i in range(len(texts))]
