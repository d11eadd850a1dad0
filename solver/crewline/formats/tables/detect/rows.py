"""Which rows of a table are entries. Whatever is left out is said."""

from __future__ import annotations

import re
from collections.abc import Sequence

from crewline.formats.cells.names import name_key
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.contents import Contents, kind_of
from crewline.formats.tables.files.sheets import Row
from crewline.formats.tables.findings import Findings, some
from crewline.support.checks import brief
from crewline.support.messages import Message

_TOTAL = re.compile(r"(?:(?:grand |sub)?totals?|sum|итого|итог|всего)(?: (?:for|по|за) .*|:)?")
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


def _quote(rows: Sequence[Row]) -> Message:
    return some([f"{row.number} ({brief(next(iter(row.cells.values())).strip())})" for row in rows])


def _is_other(columns: Columns, row: Row) -> bool:
    used = [column.index for column in columns.by_key.values() if column.index in row.cells]
    first = next(iter(row.cells.values()))
    header = columns.table.header
    if row.banner or (header is not None and row.cells == header.cells):
        return True
    if all(not text.strip("-–—=_ ") for text in row.cells.values()):
        return True
    return bool(columns.by_key) and len(row.cells) == 1 and (not used or first.startswith("# "))


def _is_total(columns: Columns, row: Row, rows: Sequence[Row]) -> bool:
    """A row called Total is still a site if it has a place or a deadline, unless it adds up."""
    by_key = columns.by_key
    first = next(iter(row.cells.values()))
    if not _TOTAL.fullmatch(name_key(first[:60])) or "listed" in by_key:
        return False
    if all(
        kind_of(row.text(by_key[key].index)) == "text" for key in _OWN_TO_A_SITE & by_key.keys()
    ):
        return True
    if row is not rows[-1] or len(rows) < 3:
        return False
    sums = (Contents([r.text(column.index) for r in rows]).numbers for column in by_key.values())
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
    return start if len(columns.by_key) > 1 else len(rows)
