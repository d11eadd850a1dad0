"""The units and the notation of a table as a whole, settled before its cells are read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from crewline.formats.cells.notation import LENIENT
from crewline.formats.cells.numbers import parse_number
from crewline.formats.tables.detect.grids import Grid
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.files.sheets import Row
from crewline.formats.tables.keys import TABLE_ONLY, travels_by
from crewline.formats.tables.read.evidence import Evidence
from crewline.formats.tables.read.joining import source, text_of
from crewline.formats.tables.read.matrix import unit_of
from crewline.formats.tables.read.preview import Preview
from crewline.formats.tables.read.values import USUAL_SPEEDS, Reader
from crewline.model.fields import Kind
from crewline.model.validation import TIME_UNITS
from crewline.support.errors import InputError

_MEASURED = (Kind.NUMBER, Kind.DATE, Kind.DISTANCE, Kind.DURATION, Kind.MOMENT)


def timed_columns(preview: Preview) -> dict[str, Column]:
    """The sites' columns of times, by key."""
    if preview.sites is None:
        return {}
    columns = preview.sites.columns
    timed = (Kind.DURATION, Kind.MOMENT)
    return {
        key: columns[key]
        for key in columns.taken
        if columns.keys[key].kind in timed and key not in TABLE_ONLY
    }


def learn_notation(
    preview: Preview, site_rows: Sequence[Row], grid: Grid | None, reader: Reader
) -> None:
    texts: list[str] = []
    cyrillic, semicolons = False, grid is not None and grid.sheet.delimiter == ";"
    for lists, listing in preview.listings.items():
        columns = listing.columns
        rows = site_rows if lists == "sites" else columns.table.body()
        for key, entry in columns.keys.items():
            if entry.kind in _MEASURED and (column := columns.get(key)):
                texts += (text_of(columns, row, key) for row in rows)
                cyrillic = cyrillic or any("а" <= char <= "я" for char in column.title.lower())
        semicolons = semicolons or columns.table.sheet.delimiter == ";"
    reader.evidence = Evidence(texts)
    # Russian marks thousands with a space only. Semicolons hint at a German or French 1.234.
    if cyrillic:
        reader.habits = {".": "point", ",": "comma"}
    elif not semicolons:
        reader.habits = {".": "point"}


def choose_units(
    preview: Preview, grid: Grid | None, texts: Mapping[str, str], reader: Reader
) -> None:
    """`texts` are the settings as they were given."""
    by_degrees = preview.sites is not None and "lat" in preview.sites.columns.keys
    reader.distance_unit = "km" if by_degrees else texts.get("distance_unit")
    for listing, key in ((preview.sites, "position"), (preview.roads, "length")):
        if listing and (column := source(listing.columns, key)):
            reader.in_plan_distance(0, column.header.distance_unit)
    if "time_unit" in texts or "begin" in texts:
        reader.time_unit = texts.get("time_unit", "h")
    elif not preview.own:
        reader.time_unit = _unit_of_headers(preview, grid, texts.get("speed", ""))


def _unit_of_headers(preview: Preview, grid: Grid | None, speed: str) -> str | None:
    """The one unit of all the times, unless the speed is plainly one per hour."""
    timed = timed_columns(preview)
    units = {column.header.time_unit for column in timed.values()}
    if grid:
        units.add(unit_of(grid).time_unit)
    if units <= {None}:
        return None
    with suppress(InputError):
        if USUAL_SPEEDS[0] <= parse_number(speed, LENIENT) <= USUAL_SPEEDS[1]:
            return "h"
    if any(column.contents.share("date") for column in timed.values()):
        return "h"
    if not travels_by(preview.scheme, "speed"):
        units.discard(None)
    elif "deadline" not in timed or "crews" in preview.listings:
        return "h"
    return units.pop() if len(units) == 1 and units <= set(TIME_UNITS) else "h"
