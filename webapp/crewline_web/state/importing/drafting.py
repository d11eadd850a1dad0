"""From a preview to the form: missing values stay empty, and bad cells keep their text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from crewline.formats.cells.names import name_key
from crewline.formats.form import Draft, Row
from crewline.formats.form.draft import AT_SITE, AT_SPOT, ROAD_KEYS, YES
from crewline.formats.form.writing import draft_of
from crewline.formats.tables.detect.contents import kind_of
from crewline.formats.tables.read.assembly import site_keys
from crewline.formats.tables.read.preview import Listing, Preview, Times
from crewline.formats.tables.read.values import Cell
from crewline_web.state.importing.pending import Import

_WORD_KEYS = ("name", "place", "from", "to")


def to_draft(pending: Import) -> Draft:
    preview = pending.preview
    assert preview is not None
    if preview.own and preview.instance:
        return draft_of(preview.instance)
    draft = pending.plan
    if not pending.into_plan:
        from_file = isinstance(pending.data, bytes) and not preview.own
        draft = Draft().with_fields(name=PurePath(pending.name).stem if from_file else "")
    inherited = pending.inherited.keys() - pending.settings.keys()
    fields = {key: text for key, text in _fields(preview).items() if key not in inherited}
    draft = draft.with_fields(**fields, scheme=preview.scheme)
    if preview.sites:
        draft = _with_sites(draft, _site_rows(preview, preview.sites))
    if preview.roads:
        draft = replace(draft, roads=tuple(_rows(preview, preview.roads, ROAD_KEYS)))
    return _with_times(draft, preview.times) if preview.times else draft


def _text(key: str, cell: Cell, *, doubtful: bool = False) -> str:
    """A bad cell that the form would take for a good one gets a question mark."""
    unread = cell.fault is not None and cell.value is None
    passes = key == "after" or (key not in _WORD_KEYS and kind_of(cell.text) != "text")
    return f"{cell.text}?" if cell.text and (unread or doubtful) and passes else cell.text


def _rows(preview: Preview, listing: Listing, keys: Sequence[str]) -> list[dict[str, str]]:
    shifted = {fault.path[1] for fault in preview.findings.faults if fault.path[:1] == ("rows",)}
    return [
        {
            key: text
            for key in keys
            if (text := _text(key, record[key], doubtful=record.row.number in shifted))
        }
        for record in listing.records
    ]


def _site_rows(preview: Preview, sites: Listing) -> list[dict[str, str]]:
    rows = _rows(preview, sites, (*site_keys(preview.scheme), "done"))
    for row in rows:
        if row.get("done", YES) != YES:
            row.update(done=YES, finished=row["done"])
    return rows


def _fields(preview: Preview) -> dict[str, str]:
    fields = {key: _text(key, cell) for key, cell in preview.settings.items()}
    if preview.scheme == "network" and "start" in fields:
        fields["base_place"] = preview.settings["start"].text
    if preview.scheme == "points" and "start" in fields:
        fields["base_lat"], _, fields["base_lon"] = fields["start"].partition(", ")
    if preview.scheme not in ("line", "ring"):
        fields.pop("start", None)
    if at := fields.pop("at", ""):
        fields["crew"] = AT_SITE + at
    if spot := fields.pop("position", "") or fields.pop("place", ""):
        fields.update(crew=AT_SPOT, crew_spot=spot)
    return fields


def same_sites(draft: Draft, names: Sequence[str]) -> dict[int, int]:
    """The form's row for each of the names that it already has, by the name's index."""
    exact = {row["name"]: index for index, row in enumerate(draft.sites) if "name" in row}
    loose = {name_key(name): index for name, index in exact.items()}
    found = ((i, exact.get(name, loose.get(name_key(name)))) for i, name in enumerate(names))
    firsts = {row: i for i, row in reversed(list(found)) if row is not None}
    return {i: row for row, i in firsts.items()}


def _rows_for(draft: Draft, names: Sequence[str]) -> list[int]:
    """A site of the same name keeps its row. The others go below the last row in use."""
    same = same_sites(draft, names)
    free = max((index + 1 for index, row in enumerate(draft.sites) if row), default=0)
    new = iter(range(free, free + len(names)))
    return [same[index] if index in same else next(new) for index in range(len(names))]


def _with_sites(draft: Draft, rows: Sequence[Row]) -> Draft:
    places = _rows_for(draft, [row["name"] for row in rows])
    known = same_sites(draft, [row["name"] for row in rows])
    cells = [
        (place, key, text)
        for index, (place, row) in enumerate(zip(places, rows, strict=True))
        for key, text in row.items()
        if key != "name" or index not in known
    ]
    return draft.with_cells("sites", cells)


def _with_times(draft: Draft, times: Times) -> Draft:
    """A matrix with no names is in the order of the form's rows."""
    names = times.names[1:]
    rows = _rows_for(draft, names) if times.names[0] else list(range(len(names)))
    unnamed = [
        (row, "name", name)
        for row, name in zip(rows, names, strict=True)
        if row >= len(draft.sites) or "name" not in draft.sites[row]
    ]
    draft = draft.with_cells("sites", unnamed)
    stops, table = [0, *(row + 1 for row in rows)], draft.time_rows()
    for a, line in zip(stops, times.cells, strict=True):
        for b, cell in zip(stops, line, strict=True):
            table[a][b] = _text("time", cell) if cell.fault else cell.text
    return replace(draft, times=tuple(map(tuple, table)))
