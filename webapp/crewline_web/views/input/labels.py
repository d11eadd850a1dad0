"""The names of the form's cells, with their units, and on which tab each of them is."""

from __future__ import annotations

from functools import cache

from crewline.formats.form import Cell, Draft
from crewline.formats.form.draft import DETAIL
from crewline.formats.form.layout import Columns, columns, progress_columns, scheme_columns
from crewline.model.fields import Field, Kind
from crewline.model.schemes import SCHEMES
from crewline.schedule.labels import unit_label
from crewline.support.messages import Message


@cache
def _of_any_scheme(table: str) -> Columns:
    parts = (part(scheme, table) for part in (columns, progress_columns) for scheme in SCHEMES)
    entries = {key: entry for part in parts for key, entry in part.items()}
    return dict(sorted(entries.items(), key=lambda item: (item[0] != "name", not item[1].locates)))


def field_of(key: str, draft: Draft, table: str = "sites") -> Field:
    """The entry of a cell in the table of fields. A user's own column is plain text."""
    if key.startswith(DETAIL):
        return Field(Kind.TEXT, Message("{label}", label=key.removeprefix(DETAIL)))
    own = (part(draft["scheme"], table).get(key) for part in (columns, progress_columns))
    return next(filter(None, own), None) or _of_any_scheme(table)[key]


def label(key: str, draft: Draft, table: str = "sites") -> Message:
    """The name of a field or column, with its unit where the plan has one."""
    entry, dated = field_of(key, draft, table), bool(draft["begin"].strip())
    time = unit_label(draft["time_unit"] or ("h" if dated else ""))
    on_the_map = SCHEMES[draft["scheme"]].spot_kind is Kind.POINT
    distance = unit_label("km" if on_the_map else draft["distance_unit"])
    unit: Message | str | None = None
    if entry.kind is Kind.DISTANCE:
        unit = distance
    elif key == "speed" and distance and time:
        unit = Message("{distance}/{time}", distance=distance, time=time)
    elif entry.kind is Kind.DURATION or (entry.kind in (Kind.MOMENT, Kind.WINDOWS) and not dated):
        unit = time
    return Message("{label}, {unit}", label=entry.label, unit=unit) if unit else entry.label


def stop_name(draft: Draft, stop: int) -> Message | str:
    """A row or column of the matrix."""
    if stop == 0:
        return Message("Base")
    if stop > len(draft.sites):
        return draft.bases[stop - len(draft.sites) - 1]
    return draft.sites[stop - 1].get("name") or Message("Row {number}", number=stop)


def crew_name(draft: Draft, row: int) -> Message | str:
    return draft.crews[row].get("name") or Message("Crew {number}", number=row + 1)


def cell_name(cell: Cell, draft: Draft) -> Message:
    if cell.table == "times":
        origin, target = stop_name(draft, cell.row), stop_name(draft, int(cell.key))
        return Message("From {origin} to {target}", origin=origin, target=target)
    name = field_of(cell.key, draft, cell.table).label
    if cell.table == "fields":
        return name
    row: Message | str = Message("Road {number}", number=cell.row + 1)
    if cell.table != "roads":
        row = (
            crew_name(draft, cell.row) if cell.table == "crews" else stop_name(draft, cell.row + 1)
        )
    return Message("{where}, {key}", where=row, key=name)


def form_order(cell: Cell) -> tuple[bool, str, int, int]:
    """Sorts cells as they are read: fields first, then row by row."""
    keys = [] if cell.table == "times" else list(_of_any_scheme(cell.table))
    column = keys.index(cell.key) if cell.key in keys else len(keys)
    return cell.table != "fields", cell.table, cell.row, column if keys else int(cell.key)


def tab_of(cell: Cell) -> str | None:
    """The input tab that holds a cell, or None for a field that is always on show."""
    if any(cell.key in progress_columns(scheme, cell.table) for scheme in SCHEMES):
        return "field"
    if cell.table != "fields":
        return cell.table
    on_show = cell.key == "name" or any(cell.key in scheme_columns(scheme) for scheme in SCHEMES)
    return None if on_show else "time"


def input_tabs(draft: Draft) -> dict[str, Message]:
    scheme = SCHEMES[draft["scheme"]]
    entries = scheme.fields_of(scheme).values()
    return {
        "sites": Message("Sites"),
        **{e.key: e.label for e in entries if e.kind in (Kind.ROADS, Kind.TIMES)},
        **({"crews": Message("Crews")} if draft.crews else {}),
        "time": Message("Units and dates"),
        "field": Message("In the field"),
    }
