"""Reading the rows of any list: sites, roads, crews or windows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from crewline.formats.cells.blanks import is_nothing
from crewline.formats.cells.names import name_key
from crewline.formats.tables.files.sheets import Row
from crewline.formats.tables.keys import TABLE_ONLY
from crewline.formats.tables.read.evidence import Evidence
from crewline.formats.tables.read.joining import source, text_of
from crewline.formats.tables.read.parsers import parser
from crewline.formats.tables.read.preview import Listing, Record
from crewline.formats.tables.read.values import Cell, Reader


def read_records(listing: Listing, rows: Sequence[Row], reader: Reader) -> None:
    columns = listing.columns
    listing.records = [Record(row, {}) for row in rows]
    for key, entry in columns.keys.items():
        if key in TABLE_ONLY or (column := source(columns, key)) is None:
            continue
        texts = [text_of(columns, row, key) for row in rows]
        parse, near = parser(key, entry.kind, reader, column), Evidence(texts)
        known: dict[tuple[type, str], Cell] = {}
        for record, text in zip(listing.records, texts, strict=True):
            if not (entry.required or reader.exact) and is_nothing(text):
                continue
            if (type(text), text) not in known:
                where = partial(listing.where, record, key)
                known[type(text), text] = reader.read(text, parse, where, near)
            record.cells[key] = known[type(text), text]


class Spellings:
    """One spelling for each name, the first one met, whatever the case of the others."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = dict.fromkeys(filter(None, names))
        self._first = {name_key(name): name for name in reversed(self.names)}

    def __contains__(self, name: str) -> bool:
        return name_key(name) in self._first

    def first(self, name: str) -> str:
        return self._first.get(name_key(name), name)

    def nearest(self, name: str) -> str:
        """The name itself if it is known as it stands."""
        return name if name in self.names else self.first(name)

    def cell(self, cell: Cell) -> Cell:
        name = self.first(cell.text)
        return cell if cell.fault or not name else Cell(name, name)
