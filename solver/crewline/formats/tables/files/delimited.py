"""CSV, TSV and pasted blocks.

The `csv` module is not used: it lets one stray quote swallow the rows below it, and drops the
quotes of a pasted cell such as `"Old" bridge`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice

from crewline.formats.tables.files.sheets import MAX_COLUMNS, Row, Sheet
from crewline.formats.tables.headers import header_strength
from crewline.support.errors import InputError
from crewline.support.messages import Message

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[\t;,]*(?:\r\n|\r|\n)', re.IGNORECASE)
_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\r|\n|\Z)")
# Excel may split on another mark than ours, so a formula can also begin inside a cell.
_FORMULA = re.compile(r"\A(?='*\s*[=+\-@])|(?<=[;,\t\r\n])(?='*\"*[=+\-@])")
_GUARDED = re.compile(f"(?:{_FORMULA.pattern})'")
_AS_TEXT = re.compile(r'="([^"]*)"')
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_ROWS = 40


def read_text(text: str, name: str = "", encoding: str | None = None) -> Sheet:
    if declared := _DECLARED.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _find_delimiter(text[:_SAMPLE_CHARACTERS])
    return Sheet(name, _rows(text, delimiter), delimiter, encoding)


def read_block(text: str) -> list[list[str]]:
    """The cells of a block copied from a spreadsheet, row by row, with the empty ones."""
    return [[_unguard(cell) if cell else "" for cell in cells] for cells in _records(text, "\t")]


def guard(text: str) -> str:
    """Text that a spreadsheet will not take for a formula. Reading takes the apostrophe off."""
    return _FORMULA.sub("'", text)


def _find_delimiter(text: str) -> str:
    """The one that gives a header, else splits most rows. A comma may be a decimal mark."""
    split: dict[str, list[Row]] = {delimiter: [] for delimiter in _DELIMITERS}
    for delimiter, rows in split.items():
        with suppress(InputError):  # Too many columns, which may be this delimiter's doing.
            rows.extend(
                row for row in islice(_rows(text, delimiter), _SAMPLE_ROWS) if row.width > 1
            )
    most = max(map(len, split.values()))
    likely = [delimiter for delimiter, rows in split.items() if len(rows) >= 0.6 * most]
    return max(likely, key=lambda d: max((header_strength(r.cells) for r in split[d]), default=0))


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    for number, cells in enumerate(_records(text, delimiter), 1):
        if cells and (filled := {i: _unguard(c) for i, c in enumerate(cells) if c.strip()}):
            yield Row(number, filled, len(cells))


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    mark = re.escape(delimiter)
    cell = re.compile(rf'(?: *+"((?:[^"]++|"")*+)" *+|([^{mark}\r\n]*+))(?:({mark})|\r\n|\r|\n|\Z)')
    at = width = 0
    for number in count(1):
        if at >= len(text):
            return
        line = _LINE.match(text, at)
        assert line is not None
        if '"' in line[1]:
            cells, end = _quoted_cells(cell, text, at)
            if end > line.end() and _are_whole_rows(text[at:end], delimiter, width):
                cells, end = _quoted_cells(cell, line[1], 0)[0], line.end()
        else:
            cells, end = line[1].split(delimiter, MAX_COLUMNS) if line[1] else [], line.end()
        if len(cells) > MAX_COLUMNS:
            reason = Message("Row {row} is past the limit of 16,384 columns.", row=number)
            raise InputError(reason)
        at, width = end, len(cells) or width
        yield cells


def _are_whole_rows(lines: str, delimiter: str, width: int) -> bool:
    """Whether lines that a quote joins are each as wide as a row, so that it is a stray one.

    An unclosed quote may be "closed" rows further down, by the inches in `Pipe 12"`.
    """
    widths = {line.count(delimiter) + 1 for line in lines.splitlines() if line}
    return min(widths) > 1 and (widths == {width} or (len(widths) == 1 and not width))


def _quoted_cells(cell: re.Pattern[str], text: str, at: int) -> tuple[list[str], int]:
    cells: list[str] = []
    while len(cells) <= MAX_COLUMNS:
        found = cell.match(text, at)
        assert found is not None
        cells.append(found[2] if found[1] is None else found[1].replace('""', '"'))
        at = found.end()
        if not found[3]:
            break
    return cells, at


def _unguard(text: str) -> str:
    if "'" in text:
        return _GUARDED.sub("", text)
    return found[1] if text[0] == "=" and (found := _AS_TEXT.fullmatch(text)) else text
