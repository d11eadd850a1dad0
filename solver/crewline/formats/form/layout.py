"""Which cell of a draft holds which key of the table of fields."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from crewline.formats.cells.positions import split_point
from crewline.formats.form.draft import Row
from crewline.model.calendar import Calendar
from crewline.model.crew import Crew
from crewline.model.fields import Field, Kind, fields_of
from crewline.model.instance import Instance, Units
from crewline.model.progress import CrewProgress, Done, Progress
from crewline.model.schemes import SCHEMES, Network, Point, Road
from crewline.model.site import Site
from crewline.support.messages import Message

Columns = Mapping[str, Field]
"""Fields by the key of their cell. A field's own `key` is the one that a file has."""

_RECORDS = {"sites": Site, "crews": Crew, "roads": Road}
_CELL_KEYS: dict[Any, dict[str, str]] = {
    Units: {"time": "time_unit", "distance": "distance_unit"},
    Calendar: {"start": "begin"},
    Network: {"start": "base_place"},
    Point: {"lat": "base_lat", "lon": "base_lon"},
    Done: {"site": "", "finish": "finished", "crew": "done_by"},
    Progress: {"at": "crew", "position": "crew_spot", "place": "crew_spot"},
    CrewProgress: {"crew": "", "at": "crew", "position": "crew_spot", "place": "crew_spot"},
}
"""Where records share a row, some cells need other keys than the file's. "" is the row's name."""

_NOT_ONE_CELL = (Kind.DETAILS, Kind.ROADS, Kind.TIMES)
_TICK = Field(Kind.FLAG, Message("Done"))
_CELL_LABELS = {
    "base_lat": Message("Base latitude"),
    "base_lon": Message("Base longitude"),
    "crew": Message("The crew is at"),
}
"""For the cells that hold more than their key: a part of the base, or any place at all."""


@cache
def cells_of(scheme: str, record: Any) -> Columns:
    """The cells of one of the model's dataclasses."""
    keys, entries = _CELL_KEYS.get(record, {}), SCHEMES[scheme].fields_of(record).values()
    return {
        key: replace(entry, label=_CELL_LABELS.get(key, entry.label))
        for entry in entries
        if (key := keys.get(entry.key, entry.key)) and entry.kind not in _NOT_ONE_CELL
    }


def key_of_kind(scheme: str, kind: Kind) -> str | None:
    """The scheme's own key of this kind, if it has one: its roads, its times, or a point."""
    entries = fields_of(SCHEMES[scheme]).values()
    return next((entry.key for entry in entries if entry.kind is kind), None)


@cache
def scheme_columns(scheme: str) -> Columns:
    """The scheme's own fields. A point takes two, one for each coordinate."""
    found: dict[str, Field] = {}
    for key, entry in cells_of(scheme, SCHEMES[scheme]).items():
        found |= cells_of(scheme, Point) if entry.kind is Kind.POINT else {key: entry}
    return found


@cache
def columns(scheme: str, table: str) -> Columns:
    """The cells of "fields", or of a row of "sites", "crews" or "roads", but for progress."""
    if table != "fields":
        return cells_of(scheme, _RECORDS[table])
    plan = (cells_of(scheme, record) for record in (Units, Instance, Calendar))
    return {key: entry for part in (scheme_columns(scheme), *plan) for key, entry in part.items()}


@cache
def progress_columns(scheme: str, table: str) -> Columns:
    """The cells of "fields", or of a row of "sites" or "crews", that say how the work stands."""
    if table == "sites":
        return {"done": _TICK, **cells_of(scheme, Done)}
    record = {"fields": Progress, "crews": CrewProgress}.get(table)
    return cells_of(scheme, record) if record else {}


def base_cells(scheme: str, text: str) -> Row:
    """The fields for the scheme's base, given as one text like a crew's."""
    if key_of_kind(scheme, Kind.POINT):
        return dict(zip(cells_of(scheme, Point), split_point(text) or (text, ""), strict=True))
    return {key: text for key, entry in scheme_columns(scheme).items() if entry.key == "start"}
