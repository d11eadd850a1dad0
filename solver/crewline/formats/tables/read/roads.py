"""The list of roads: from, to, and a length or a travel time."""

from __future__ import annotations

import re
from functools import partial

from crewline.formats.cells.names import name_key
from crewline.formats.cells.notation import Notation
from crewline.formats.cells.positions import parse_speed
from crewline.formats.tables.detect.rows import entries
from crewline.formats.tables.read.preview import Listing, Record
from crewline.formats.tables.read.settings import parse_flag
from crewline.formats.tables.read.values import Cell, Evidence, Parse, Reader, number_cell
from crewline.support.messages import Message

_PER = re.compile(r"[^\W\d]+ ?/ ?[^\W\d]+|mph|kph|kmh")


class Places:
    """One spelling for each place, the first one met, whatever the case of the others."""

    def __init__(self, *, exact: bool) -> None:
        self._exact = exact
        self._cells: dict[str, Cell] = {}

    def add(self, text: str, notation: Notation) -> Cell:
        name = str(text) if self._exact else " ".join(text.split())
        return self._cells.setdefault(name if self._exact else name.casefold(), Cell(name, name))

    def spelt(self, cell: Cell) -> Cell:
        return cell if self._exact or cell.fault else self._cells.get(name_key(cell.text), cell)

    @property
    def names(self) -> list[str]:
        return [cell.text for cell in self._cells.values()]


def read_roads(listing: Listing, reader: Reader, places: Places) -> None:
    columns = listing.columns
    if "length" in columns.by_key:
        columns.by_key.pop("time", None)
    elif "time" in columns.by_key:
        columns.by_key.pop("speed", None)
        reader.findings.note(Message("A road's travel time is kept as a length, at a speed of 1."))
    rows = entries(columns, columns.table.body(), reader.findings)
    listing.records = [Record(row, {}) for row in rows]
    ends = [columns.by_key[key].index for key in ("from", "to") if key in columns.by_key]
    for text in dict.fromkeys(row.cells[i] for row in rows for i in ends if i in row.cells):
        places.add(text, Notation())
    for key, column in columns.by_key.items():
        parsers: dict[str, Parse] = {
            "from": places.add,
            "to": places.add,
            "length": reader.distance(column.header),
            "time": reader.span(column.header),
            "one_way": parse_flag,
            "speed": partial(_speed, reader, column.title),
        }
        parse = parsers[key]
        near = Evidence(row.text(column.index) for row in rows)
        known: dict[str, Cell] = {}
        for record in listing.records:
            if (text := record.row.text(column.index)) not in known:
                known[text] = reader.read(text, parse, partial(listing.where, record, key), near)
            record.cells[key] = known[text]
    if "time" in columns.by_key:
        for record in listing.records:
            time = record["time"]
            record.cells["length"] = time if time.value is None else number_cell(time.value)
            record.cells["speed"] = number_cell(1)


def _speed(reader: Reader, title: str, text: str, notation: Notation) -> Cell:
    speed, distance, per = parse_speed(text, notation)
    if per is None and (unit := _PER.search(title.lower())):
        speed, distance, per = parse_speed(f"{text} {unit[0]}", notation)
    return number_cell(reader.in_plan_speed(speed, distance, per))
