"""The bases of the plan and of its crews, which may be given by the name of a row or a place."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.formats.cells.names import is_base, name_key
from crewline.formats.tables.keys import setting_keys
from crewline.formats.tables.read.parsers import point_cell
from crewline.formats.tables.read.preview import Preview, Record
from crewline.formats.tables.read.records import Spellings
from crewline.formats.tables.read.values import Cell
from crewline.model.fields import Kind
from crewline.support.messages import Message


def find_bases(preview: Preview, base_rows: Sequence[Record], places: Spellings) -> None:
    settings, keys = preview.settings, setting_keys(preview.scheme)
    if "start" not in keys:
        return
    kind, rows = keys["start"].kind, [*base_rows, *preview.records("sites")]

    def located(cell: Cell) -> Cell:
        """What is no position or place may be the name of a row."""
        if cell.text in places:
            return places.cell(cell)
        named = (row for row in rows if name_key(row["name"].text) == name_key(cell.text))
        row = next(named, None) if cell.fault or kind is Kind.TEXT else None
        return _spot(row, kind, places) if row else cell

    for crew in preview.crews:
        crew.cells["start"] = located(crew["start"])
    if "start" in settings:
        settings["start"] = located(settings["start"])
    elif row := next((row for row in rows if is_base(row["name"].text)), None):
        if (spot := _spot(row, kind, places)).text:
            settings["start"] = spot
        if row not in base_rows:
            preview.findings.note(Message('The base is "{name}".', name=row["name"].text))
    elif name := next(filter(is_base, places.names), None):
        settings["start"] = Cell(name, name)
        preview.findings.note(Message('The base is "{name}".', name=name))
    for key in ("start", "speed"):  # What every crew has of its own, the plan need not be asked.
        if key not in settings and preview.crews and all(crew[key].value for crew in preview.crews):
            settings[key] = preview.crews[0][key]


def _spot(row: Record, kind: Kind, places: Spellings) -> Cell:
    if kind is Kind.POINT:
        return point_cell(row["lat"], row["lon"])
    return places.cell(row["place"]) if kind is Kind.TEXT else row["position"]
