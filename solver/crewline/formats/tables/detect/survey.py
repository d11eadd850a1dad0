"""Which sheet is what: the sites, the roads, the matrix, or the settings of an export."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from crewline.formats.tables.detect.columns import (
    ALL_SITE_KEYS,
    PLACE_KEYS,
    ROAD_KEYS,
    SITE_KEYS,
    Columns,
    add_by_contents,
    by_headers,
)
from crewline.formats.tables.detect.grids import Grid, find_grid
from crewline.formats.tables.detect.layout import Table, find_table
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.headers import LIKELY
from crewline.formats.tables.options import Chosen, Options
from crewline.support.errors import InputError
from crewline.support.messages import Message

FORMAT_KEY = "crewline"
"""The setting that marks an export of ours. Its value is the version of the layout."""

_MOST_SHEETS = 1000
_MOST_SETTINGS = 60


@dataclass
class Survey:
    """`candidates` are the sheets that may list sites, by index, the likeliest first."""

    candidates: dict[int, Table] = field(default_factory=dict)
    roads: Columns | None = None
    grid: Grid | None = None
    stored: dict[str, str] | None = None

    @property
    def sites(self) -> Table | None:
        return next(iter(self.candidates.values()), None)


def survey(sheets: Sequence[Sheet], options: Options) -> Survey:
    if len(sheets) > _MOST_SHEETS:
        raise InputError(Message("The workbook is past the limit of 1,000 sheets."))
    found = Survey()
    tables: dict[int, Table] = {}
    # What the user gave as the roads or the matrix comes first, and hidden sheets last.
    for index, sheet in sorted(enumerate(sheets), key=lambda s: (not s[1].role, s[1].hidden)):
        if not sheet.rows(1):
            continue
        if index == options.sheet:
            tables[index] = find_table(sheet, options.header_row)
        if (stored := stored_settings(sheet)) is not None:
            found.stored = found.stored or stored
        elif table := _sites_or_travel(found, sheet, options, chosen=index == options.sheet):
            tables[index] = table
    if not (tables or found.roads or found.grid):
        raise InputError(Message("The table is empty."))
    ranks = {index: _rank(table) for index, table in tables.items()}
    for index in sorted(tables, key=lambda i: (i == options.sheet, ranks[i]), reverse=True):
        if index == options.sheet or ranks[index][1] or not (found.roads or found.grid):
            table = tables[index]
            if not found.candidates and options.header_row is not None:
                table = find_table(table.sheet, options.header_row)
            found.candidates[index] = table
    return found


def _sites_or_travel(found: Survey, sheet: Sheet, options: Options, chosen: bool) -> Table | None:
    """Note the sheet's roads or matrix. Return its table if it may list sites."""
    if sheet.role != "roads" and (grid := find_grid(sheet)):
        found.grid = found.grid or grid
        if grid.header is None or sheet.role:
            return None
        table = find_table(sheet, grid.header.number)
        rest = tuple(column for column in table.columns if column.index not in grid.columns)
        table = replace(table, columns=rest)
        return table if "duration" in by_headers(table, SITE_KEYS, {}).by_key else None
    table = find_table(sheet)
    picks = {key: choice for key, choice in options.columns.items() if key in ROAD_KEYS}
    if not chosen and (roads := road_columns(table, {} if found.roads else picks)):
        found.roads = found.roads or roads
        return None
    return table


def _rank(table: Table) -> tuple[bool, int, bool]:
    """Sheets with the same keys keep their order."""
    columns = by_headers(table, ALL_SITE_KEYS, {})
    keys = {"position" if key not in SITE_KEYS else key for key in columns.by_key}
    needed = keys & {"name", "position", "duration", "deadline"}
    return not table.sheet.hidden and bool(table.body(1)), len(needed), len(table.columns) > 1


def likely_scheme(found: Survey, options: Options) -> str:
    if found.roads and not (found.grid and found.grid.sheet.role):
        return "network"
    if found.grid or found.sites is None:
        return "matrix"
    chosen = {key: choice for key, choice in options.columns.items() if key in ALL_SITE_KEYS}
    keys = [key for key in ALL_SITE_KEYS if key != "place"]
    columns = by_headers(found.sites, keys, chosen).by_key
    sure = {
        key for key, c in columns.items() if key in chosen or c.header.scores.get(key, 0) >= LIKELY
    }
    if "out" in sure or ("out" in columns and "position" not in columns and "lat" not in columns):
        return "radial"
    if found.sites.header is None:
        degrees = sum(column.contents.may_be_degrees for column in found.sites.columns)
        return "points" if degrees >= 2 and "position" not in chosen else "line"
    position = columns.get("position")
    placed = position and ("position" in sure or position.contents.variety > 0.5)
    return "points" if {"lat", "lon"} <= columns.keys() and not placed else "line"


def site_columns(table: Table, scheme: str, options: Options, *, own: bool) -> Columns:
    """Our own exports also have the finished work and the order in which the sites were listed."""
    keys = (*SITE_KEYS, *PLACE_KEYS[scheme], *(("done", "listed") if own else ()))
    columns = by_headers(table, keys, options.columns)
    if not own:
        add_by_contents(columns, keys, options.columns)
    return columns


def road_columns(table: Table, chosen: Chosen) -> Columns | None:
    """The columns, if the table is a list of roads."""
    if table.sheet.role == "roads":
        columns = by_headers(table, ROAD_KEYS, chosen)
        add_by_contents(columns, ROAD_KEYS[: 2 if "time" in columns.by_key else 3], chosen)
        return columns
    found = by_headers(table, ROAD_KEYS, {}).by_key
    if not ({"from", "to"} <= found.keys() and {"length", "time"} & found.keys()):
        return None
    ends = found["from"], found["to"]
    # "From km" and "To km" are the ends of a stretch of work.
    if any(e.header.distance_unit or e.contents.share("chainage", "date") > 0.5 for e in ends):
        return None
    others = (column for column in table.columns if column not in found.values())
    if any(column.header.scores.get("deadline", 0) >= 60 for column in others):
        return None
    return by_headers(table, ROAD_KEYS, chosen)


def stored_settings(sheet: Sheet) -> dict[str, str] | None:
    """The settings of an exported plan: each value is in column B, and its key in column C."""
    stored = {row.text(2): row.text(1) for row in sheet.rows(_MOST_SETTINGS)}
    if FORMAT_KEY not in stored:
        return None
    if stored[FORMAT_KEY].strip() != "1":
        raise InputError(Message("This table was saved by a newer Crewline. Update to open it."))
    return stored
