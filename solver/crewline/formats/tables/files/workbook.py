"""XLSX workbooks. openpyxl is imported only when one is opened."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from crewline.formats.cells.dates import date_text
from crewline.formats.tables.files.sheets import Row, Sheet, Typed, Uncomputed
from crewline.support.errors import InputError
from crewline.support.messages import Message

MAX_UNPACKED_BYTES = 50 * 2**20

_MERGED = re.compile(rb"mergeCell ref=[\"']([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2}|FFF[EF])_")
_EXCEL_DAY_ZERO = datetime(1899, 12, 31)


def read_workbook(data: bytes) -> list[Sheet]:
    with _damage_reported():
        _check_archive(ZipFile(BytesIO(data)))
    from openpyxl import load_workbook

    with _damage_reported():
        book = load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    return [
        Sheet(sheet.title, _safely(_rows(sheet)), hidden=sheet.sheet_state != "visible")
        for sheet in book.worksheets
    ]


def _check_archive(archive: ZipFile) -> None:
    # Python unpacks no more than a member's declared size, so the sum is a true limit.
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(Message("The workbook is past the limit of 50 MB once unpacked."))
    names = archive.namelist()
    if not any(name.startswith("xl/") and name.endswith("workbook.xml") for name in names):
        raise InputError(
            Message("This is not an XLSX workbook. Open it in its program and save it as XLSX.")
        )


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions that are not read.
            yield
    except InputError:
        raise
    except Exception as error:  # A damaged file makes openpyxl raise nearly anything.
        reason = Message("The workbook is damaged. Open it in a spreadsheet and save it again.")
        raise InputError(reason) from error


def _safely(rows: Iterator[Row]) -> Iterator[Row]:
    while True:
        with _damage_reported():
            row = next(rows, None)
        if row is None:
            return
        yield row


def _rows(sheet: Any) -> Iterator[Row]:
    """A cell merged downwards holds for each of its rows; one merged across, for its first."""
    with sheet._get_source() as source:
        xml = source.read()
    merges = _merges(xml)
    running: dict[int, tuple[int, str]] = {}
    parser = _parser(sheet, xml)
    for number, found in parser.parse():
        hidden = parser.row_dimensions.pop(str(number), {}).get("hidden") in ("1", "true")
        cells = {c["column"] - 1: text for c in found if (text := _text(c["value"])).strip()}
        if not cells:
            continue
        running = {column: run for column, run in running.items() if run[0] >= number}
        above = {column: text for column, (_, text) in running.items() if column not in cells}
        spans = {column: merges[number, column] for column in cells if (number, column) in merges}
        running |= {column: (last, cells[column]) for column, (last, _) in spans.items()}
        banner = len(cells) == 1 and not above and any(wide >= 3 for _, wide in spans.values())
        yield Row(number, dict(sorted((cells | above).items())), 0, hidden, bool(above), banner)


def _merges(xml: bytes) -> dict[tuple[int, int], tuple[int, int]]:
    """The last row and the width of each merged range, by its first row and column."""
    from openpyxl.utils import column_index_from_string

    merges = {}
    for left, top, right, bottom in _MERGED.findall(xml):
        first, last = (column_index_from_string(side.decode()) - 1 for side in (left, right))
        merges[int(top), first] = int(bottom), last - first + 1
    return merges


def _parser(sheet: Any, xml: bytes) -> Any:
    """openpyxl's own row parser.

    Its public rows trust the size that a file claims, pad every gap with empty cells, and cannot
    tell an empty cell from a formula that was saved without its value.
    """
    from openpyxl.worksheet import _reader

    reader: Any = _reader
    book = sheet.parent
    parser = reader.WorkSheetParser(
        BytesIO(xml),
        sheet._shared_strings,
        data_only=True,
        epoch=book.epoch,
        date_formats=book._date_formats,
        timedelta_formats=book._timedelta_formats,
    )
    parse_cell = parser.parse_cell

    def parse_formulas_too(element: Any) -> Any:
        cell = parse_cell(element)
        if cell["value"] is None and element.get("t") != "str":
            formula = element.find(reader.FORMULA_TAG)
            cell["value"] = None if formula is None else Uncomputed(f"={formula.text or ''}")
        return cell

    parser.parse_cell = parse_formulas_too
    return parser


def _text(value: object) -> str:
    if value is None or isinstance(value, Uncomputed):
        return value or ""
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int):
        return Typed(value)
    if isinstance(value, float):  # Fifteen digits give back what was typed, as Excel shows it.
        return Typed(f"{Decimal(f'{value:.15g}'):f}")
    if isinstance(value, date | time | timedelta):
        return Typed(_time_text(value))
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), str(value))


def _time_text(value: date | time | timedelta) -> str:
    if isinstance(value, time):
        value = datetime.combine(_EXCEL_DAY_ZERO, value)
    if isinstance(value, datetime) and value < datetime(1900, 3, 1):  # 26:00 formatted as h:mm.
        value -= _EXCEL_DAY_ZERO
    if isinstance(value, timedelta):
        total = round(value.total_seconds())
        minutes, seconds = divmod(abs(total), 60)
        text = f"{'-' * (total < 0)}{minutes // 60}:{minutes % 60:02d}"
        return f"{text}:{seconds:02d}" if seconds else text
    if isinstance(value, datetime):
        value = (value + timedelta(milliseconds=500)).replace(microsecond=0)
        return date_text(value.date() if value.time() == time() else value)
    return date_text(value)
