"""Which rows of a table are entries. Whatever is left out is said."""

from __future__ import annotations

import re
from collections.abc import Sequence

from crewline.formats.cells.names import name_key
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.contents import Contents, kind_of
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.files.sheets import Row
from crewline.formats.tables.findings import Findings, some
from crewline.support.checks import brief
from crewline.support.messages import Message

_TOTAL = re.compile(
    r"(?:(?:grand |sub)?totals?|sum|итого|итог|всего|summe|gesamt|totale?|totaal|razem)"
    r"(?: (?:for|по|за) .*|:)?"
)
_OWN_TO_A_SITE = {"position", "place", "lat", "deadline"}


def entries(columns: Columns, rows: Sequence[Row], findings: Findings) -> list[Row]:
    """The rows without totals, section headings, repeats of the header and the footer."""
    footer = _footer(columns, rows)
    kept, others = [], []
    for index, row in enumerate(rows):
        if index >= footer or _is_other(columns, row) or _is_total(columns, row, rows):
            others.append(row)
        else:
            kept.append(row)
    if above := [row for row in columns.table.above if len(row.cells) > 1]:
        findings.note(Message("Rows above the header were not read: {rows}.", rows=_quote(above)))
    if others:
        findings.note(
            Message("Left out as headings, totals or remarks, by row: {rows}.", rows=_quote(others))
        )
    if hidden := [row.number for row in kept if row.hidden]:
        findings.note(Message("Hidden rows were read too: {rows}.", rows=some(hidden)))
    if merged := [row.number for row in kept if row.merged]:
        findings.note(
            Message("A merged cell counts for each of its rows: {rows}.", rows=some(merged))
        )
    return kept


def _read(columns: Columns) -> list[Column]:
    """The columns that the plan depends on."""
    marks = ("details", "status", "route")
    return [c for key, taken in columns.taken.items() if key not in marks for c in taken]


def _quote(rows: Sequence[Row]) -> Message:
    return some([f"{row.number} ({brief(next(iter(row.cells.values())).strip())})" for row in rows])


def _is_other(columns: Columns, row: Row) -> bool:
    first = next(iter(row.cells.values()))
    header = columns.table.header
    if row.banner or (header is not None and row.cells == header.cells):
        return True
    if all(not text.strip("-–—=_ ") for text in row.cells.values()):
        return True
    if len(row.cells) > 1 or not (read := _read(columns)):
        return False
    return first.startswith("# ") or all(column.index not in row.cells for column in read)


def _is_total(columns: Columns, row: Row, rows: Sequence[Row]) -> bool:
    """A row called Total is still a site if it has a place or a deadline, unless it adds up."""
    first = next(iter(row.cells.values()))
    if not _TOTAL.fullmatch(name_key(first[:60])) or "listed" in columns:
        return False
    if all(
        kind_of(row.text(columns[key].index)) == "text" for key in _OWN_TO_A_SITE if key in columns
    ):
        return True
    if row is not rows[-1] or len(rows) < 3:
        return False
    sums = (Contents([r.text(column.index) for r in rows]).numbers for column in _read(columns))
    return any(len(numbers) == len(rows) and sum(numbers[:-1]) == numbers[-1] for numbers in sums)


def _footer(columns: Columns, rows: Sequence[Row]) -> int:
    """Where the footer begins: lone words, set off from a table of values by an empty row."""
    start = len(rows)
    for index in range(len(rows) - 1, 0, -1):
        cells = rows[index].cells
        if len(cells) > 1 or kind_of(next(iter(cells.values()))) != "text":
            break
        if rows[index].number > rows[index - 1].number + 1:
            start = index
    return start if len(_read(columns)) > 1 else len(rows)
