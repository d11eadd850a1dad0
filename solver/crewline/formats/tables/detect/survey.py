"""Which sheet is what: the sites, roads, matrix, crews, windows, or the settings of an export."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from crewline.formats.tables.detect.columns import as_chosen, by_headers
from crewline.formats.tables.detect.grids import Grid, find_grid
from crewline.formats.tables.detect.layout import Table, find_table
from crewline.formats.tables.detect.other_lists import lists_crews, lists_roads, lists_windows
from crewline.formats.tables.detect.parts import add_with_parts
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.headers import LIKELY, names_outcome
from crewline.formats.tables.keys import column_keys, setting_keys
from crewline.formats.tables.options import Options
from crewline.support.errors import InputError
from crewline.support.messages import Message

FORMAT_KEY = "crewline"
"""The setting that marks an export of ours. Its value is the layout of the plan's version."""
LAYOUTS = {1: "1", 2: "1.2"}
"""The first release knows a CSV export by "crewline=1", and must know one to refuse it."""

_MOST_SHEETS = 1000
_PLACES = {"position", "to", "out", "place", "lat", "lon"}


@dataclass
class Survey:
    """`candidates` are the sheets that may list sites, by index, the likeliest first.

    `others` has the tables of roads, crews and windows, by what they list. `unread` has the names
    of the sheets that serve as nothing.
    """

    candidates: dict[int, Table] = field(default_factory=dict)
    others: dict[str, Table] = field(default_factory=dict)
    grid: Grid | None = None
    stored: dict[str, str] | None = None
    unread: list[str] = field(default_factory=list)

    @property
    def sites(self) -> Table | None:
        return next(iter(self.candidates.values()), None)


def survey(sheets: Sequence[Sheet], options: Options) -> Survey:
    if len(sheets) > _MOST_SHEETS:
        raise InputError(Message("The workbook is past the limit of 1,000 sheets."))
    found = Survey()
    tables: dict[int, Table] = {}
    # What the user gave a role comes first, and hidden sheets last.
    for index, sheet in sorted(enumerate(sheets), key=lambda s: (not s[1].role, s[1].hidden)):
        if not sheet.rows(1):
            continue
        if index == options.sheet:
            tables[index] = find_table(sheet, options.header_row)
        if (stored := _stored_settings(sheet)) is not None:
            found.stored = found.stored or stored
        elif table := _table_or_grid(found, sheet):
            tables[index] = table
    every = {index: table for index, table in tables.items() if not _lists_days(table)}
    tables = dict(every)
    for index, table in every.items():
        if index != options.sheet and (lists := _what_else(table, options, alone=len(every) < 2)):
            found.others.setdefault(lists, tables.pop(index))
    if not (tables or found.others or found.grid):
        raise InputError(Message("The table is empty."))
    ranks = {index: _rank(table) for index, table in tables.items()}
    for index in sorted(tables, key=lambda i: (i == options.sheet, ranks[i]), reverse=True):
        if index == options.sheet or ranks[index][2] or not (found.others or found.grid):
            table = tables[index]
            if not found.candidates and options.header_row is not None:
                table = find_table(table.sheet, options.header_row)
            found.candidates[index] = table
    read = [table.sheet for table in (found.sites, *found.others.values()) if table]
    found.unread = [
        t.sheet.name for t in every.values() if t.sheet not in read and not t.sheet.hidden
    ]
    return found


def _table_or_grid(found: Survey, sheet: Sheet) -> Table | None:
    """Note the sheet's matrix. Return its table, unless the matrix is all that it has."""
    table = find_table(sheet)
    if sheet.role not in ("", "matrix") or _lists_days(table) or _is_schedule(table):
        return table
    # Among a work list's small numbers, a row and a column may agree by chance.
    taken = by_headers(table, "sites", column_keys("sites"), {}).taken
    lists_work = not sheet.role and {"name", "duration"} <= taken.keys()
    if (grid := find_grid(sheet, table.header if lists_work else None)) is None:
        return table
    found.grid = found.grid or grid
    if grid.header is None or sheet.role:
        return None
    table = find_table(sheet, grid.header.number)
    table = replace(table, columns=tuple(c for c in table.columns if c.index not in grid.columns))
    return table if "duration" in by_headers(table, "sites", column_keys("sites"), {}) else None


def _what_else(table: Table, options: Options, *, alone: bool) -> str:
    """What a table lists, if that is not sites."""
    if table.sheet.role:
        return table.sheet.role
    if _is_schedule(table):
        return ""
    if lists_crews(table):
        return "crews"
    if not alone and lists_windows(table):
        return "windows"
    return "roads" if lists_roads(table, options, alone=alone) else ""


def _lists_days(table: Table) -> bool:
    """Whether this is one crew's day-by-day sheet in an export of ours."""
    titles = [c.title for c in table.columns[:4] if not names_outcome(c.title, "day")]
    return len(titles) >= 3 and all(map(names_outcome, titles, ("start", "finish", "activity")))


def _is_schedule(table: Table) -> bool:
    return any(column.header.score("listed") > LIKELY for column in table.columns)


def _rank(table: Table) -> tuple[bool, bool, int, bool]:
    """Sheets with the same keys keep their order."""
    taken = by_headers(table, "sites", column_keys("sites"), {}).taken
    keys = {"position" if key in _PLACES else key for key in taken}
    needed = keys & {"name", "position", "duration", "deadline"}
    shown = not table.sheet.hidden and bool(table.body(1))
    return shown, _is_schedule(table), len(needed), len(table.columns) > 1


def likely_scheme(found: Survey, options: Options) -> str:
    if "roads" in found.others and not (found.grid and found.grid.sheet.role):
        return "network"
    if found.grid or found.sites is None:
        return "matrix" if found.grid else "line"
    chosen = options.chosen("sites")
    keys = {key: entry for key, entry in column_keys("sites").items() if key != "place"}
    keys |= column_keys("sites", "line")
    columns = add_with_parts(as_chosen(found.sites, "sites", keys, chosen))
    said = {key for key in chosen if key in columns}
    sure = said | {key for key in columns.taken if columns.score(key) >= LIKELY}
    if "position" in said:
        return "line"
    if "lat" in said:
        return "points"
    if "out" in sure or ("out" in columns and "position" not in columns and "lat" not in columns):
        return "radial"
    if found.sites.header is None:
        degrees = sum(column.contents.may_be_degrees for column in found.sites.columns)
        return "points" if degrees >= 2 else "line"
    position = columns.get("position")
    placed = position and ("position" in sure or position.contents.variety > 0.5)
    return "points" if "lat" in columns and "lon" in columns and not placed else "line"


def _stored_settings(sheet: Sheet) -> dict[str, str] | None:
    """The settings of an exported plan: each value is in column B, and its key in column C."""
    stored = {row.text(2): row.text(1) for row in sheet.rows(2 * len(setting_keys()))}
    if FORMAT_KEY not in stored:
        return None
    if stored[FORMAT_KEY].strip() not in LAYOUTS.values():
        raise InputError(Message("This table was saved by a newer Crewline. Update to open it."))
    return stored
