"""From the bytes of a file, or pasted text, to sheets. The contents tell the kind, not the name."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from crewline.formats.cells.names import split_names
from crewline.formats.jsonfile import check_file_size
from crewline.formats.tables.files.decoding import decode
from crewline.formats.tables.files.delimited import read_text
from crewline.formats.tables.files.sheets import Row, Sheet
from crewline.formats.tables.files.workbook import read_workbook
from crewline.support.errors import InputError
from crewline.support.messages import Message

_SETTINGS = re.compile(r"crewline=[0-9][0-9.]*, (?:.*, )?scheme=[a-z]+", re.DOTALL)
"""Opens the header cell in which an exported CSV keeps the plan's settings."""


def _is_workbook(data: bytes | str) -> bool:
    return isinstance(data, bytes) and data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def read_sheets(data: bytes | str, name: str = "", encoding: str | None = None) -> list[Sheet]:
    check_file_size(len(data))
    if isinstance(data, str):
        text, page = data.lstrip("\ufeff"), None
    elif _is_workbook(data):
        return read_workbook(data)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            Message("This is an old .xls workbook, or has a password. Save it as plain XLSX.")
        )
    else:
        text, page = decode(data, encoding)
    if text[:200].lstrip().lower().startswith(("<?xml", "<html", "<!doctype", "<table", "%pdf")):
        raise InputError(Message("The file is not a table. Use CSV, TSV or XLSX."))
    return _side_by_side(read_text(text, name, page))


def _side_by_side(sheet: Sheet) -> list[Sheet]:
    """An exported CSV has the sites, the settings' cell, any crews, and any roads or matrix."""
    cells = next((row.cells for row in sheet.rows(1)), {})
    at = next((i for i, text in cells.items() if _SETTINGS.match(text)), None)
    if at is None:
        return [sheet]
    settings = dict(item.partition("=")[::2] for item in split_names(cells[at], ()))
    width = settings.get("crew_columns", "")
    travel = at + 1 + (int(width) if re.fullmatch("[0-9]{1,4}", width) else 0)

    def part(columns: range) -> Iterator[Row]:
        for row in sheet.rows():
            yield row._replace(cells={i: text for i, text in row.cells.items() if i in columns})

    return [
        replace(sheet, source=part(range(at))),
        replace(sheet, source=[Row(1, {1: value, 2: key}) for key, value in settings.items()]),
        replace(sheet, source=part(range(at + 1, travel)), role="crews"),
        replace(sheet, source=part(range(travel, max(cells) + 1))),
    ]
