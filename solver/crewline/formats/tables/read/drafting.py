"""From a preview to the form's draft: missing values stay empty, and bad cells keep their text."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from crewline.formats.cells.names import name_key
from crewline.formats.form import Cell as FormCell
from crewline.formats.form import Draft, Row
from crewline.formats.form.draft import AT_BASE, AT_SITE, AT_SPOT, DETAIL, YES
from crewline.formats.form.kinds import stop_names
from crewline.formats.form.layout import base_cells
from crewline.formats.tables.detect.contents import kind_of
from crewline.formats.tables.keys import column_keys, setting_keys
from crewline.formats.tables.read.preview import Preview, Times
from crewline.formats.tables.read.values import Cell
from crewline.model.fields import Field, Kind

_WHEREABOUTS = ("at", "position", "place")


def joined(draft: Draft, preview: Preview, *, but: Collection[str] = ()) -> Draft:
    """The draft with the preview's rows, and with its settings but those named.

    Sites and crews of the same name are updated. Joined to an empty draft, the records keep their
    indices.
    """
    settings = {key: cell for key, cell in preview.settings.items() if key not in but}
    fields = _texts(settings, {**setting_keys(), **setting_keys(preview.scheme)})
    if "start" in fields:
        fields |= base_cells(preview.scheme, fields.pop("start"))
    under_way = "now" in fields
    draft = draft.with_fields(
        **_standing(fields, under_way and not preview.crews), scheme=preview.scheme
    )
    draft = _with_named(draft, "sites", _site_rows(preview))
    if preview.sites:
        draft = replace(
            draft, details=tuple(dict.fromkeys((*draft.details, *preview.sites.labels)))
        )
    if preview.roads:
        draft = replace(draft, roads=tuple(_rows(preview, "roads")))
    crews = [_standing(row, under_way) for row in _rows(preview, "crews")]
    if times := preview.times:
        draft = _with_times(draft, times)
        names = [stop_names(draft.names("sites"), draft.bases)[0], *times.names[1:]]
        for row, crew in zip(crews, preview.crews, strict=True):
            row |= {"start": names[index]} if isinstance(index := crew["start"].value, int) else {}
    draft = _with_named(draft, "sites", _window_rows(preview))
    return _with_named(draft, "crews", crews)


def key_of(preview: Preview, cell: FormCell) -> str:
    """The key of the preview that a cell of its draft comes from."""
    if cell.table == "fields" and cell.key in base_cells(preview.scheme, ""):
        return "start"
    if cell.key == "crew_spot":
        return "position" if "position" in setting_keys(preview.scheme) else "place"
    return {"finished": "done", "crew": "at"}.get(cell.key, cell.key)


def same_rows(draft: Draft, table: str, names: Sequence[str]) -> dict[int, int]:
    """The draft's row for each of the names that it already has, by the name's index."""
    exact = {name: index for index, name in enumerate(draft.names(table)) if name}
    loose = {name_key(name): index for name, index in exact.items()}
    found = ((i, exact.get(name, loose.get(name_key(name)))) for i, name in enumerate(names))
    firsts = {row: i for i, row in reversed(list(found)) if row is not None}
    return {i: row for row, i in firsts.items()}


def _text(cell: Cell, kind: Kind, *, doubtful: bool = False) -> str:
    """A bad cell that the form might take for a good one gets a question mark."""
    unread = cell.fault is not None and cell.value is None
    passes = kind in (Kind.NAMES, Kind.WINDOWS) or (
        kind is not Kind.TEXT and kind_of(cell.text) != "text"
    )
    return f"{cell.text}?" if cell.text and (unread or doubtful) and passes else cell.text


def _texts(
    cells: Mapping[str, Cell], keys: Mapping[str, Field], *, doubtful: bool = False
) -> dict[str, str]:
    return {
        key: _text(cell, keys[key].kind, doubtful=doubtful)
        for key, cell in cells.items()
        if cell.text and key in keys
    }


def _rows(preview: Preview, lists: str) -> list[dict[str, str]]:
    listing = preview.listings.get(lists)
    keys = dict(column_keys(lists, preview.scheme, own=preview.own))
    for key in ("lat", "lon") if lists == "crews" else ("time", "listed"):
        keys.pop(key, None)
    return [
        _texts(record.cells, keys, doubtful=listing is not None and listing.is_shifted(record))
        | {DETAIL + label: text for label, text in record.details.items()}
        for record in preview.records(lists)
    ]


def _site_rows(preview: Preview) -> list[dict[str, str]]:
    """An export lists the finished sites in the plan's order, which the form keeps as ranks."""
    rows, sites = _rows(preview, "sites"), preview.records("sites")
    done = [(site.row.number, i) for i, site in enumerate(sites) if "done" in rows[i]]
    for rank, (_, index) in enumerate(sorted(done), 1):
        row = rows[index]
        if row["done"] != YES:
            row["finished"] = row["done"]
        row["done"] = YES if done == sorted(done) else str(rank)
    return rows


def _window_rows(preview: Preview) -> list[dict[str, str]]:
    """Windows that are with no site yet. Each joins the site of its name, or waits in a new row."""
    rows: dict[str, dict[str, str]] = {}
    for window, record in zip(_rows(preview, "windows"), preview.records("windows"), strict=True):
        if preview.sites and not any(record[key].fault for key in ("name", "position", "to")):
            continue
        name = window.get("name", "")
        row = rows.setdefault(name_key(name), {"name": name, "windows": ""})
        row["windows"] = "; ".join(filter(None, (row["windows"], window.get("windows"))))
    return list(rows.values())


def _standing(row: dict[str, str], under_way: bool) -> dict[str, str]:
    """Where a crew is, as the form says it. A plan under way that says nothing means the base."""
    at, position, place = (row.pop(key, "") for key in _WHEREABOUTS)
    if position or place:
        return row | {"crew": AT_SPOT, "crew_spot": position or place}
    return row | {"crew": AT_SITE + at if at else AT_BASE} if at or under_way else row


def _places(draft: Draft, table: str, names: Sequence[str]) -> list[int]:
    """A row of the same name stays where it is. The others go below the last row in use."""
    same = same_rows(draft, table, names)
    free = max((index + 1 for index, row in enumerate(draft.rows(table)) if row), default=0)
    new = iter(range(free, free + len(names)))
    return [same[index] if index in same else next(new) for index in range(len(names))]


def _with_named(draft: Draft, table: str, rows: Sequence[Row]) -> Draft:
    names = [row.get("name", "") for row in rows]
    known = same_rows(draft, table, names)
    cells = [
        (place, key, text)
        for index, (place, row) in enumerate(zip(_places(draft, table, names), rows, strict=True))
        for key, text in row.items()
        if key != "name" or index not in known
    ]
    return draft.with_cells(table, cells)


def _with_times(draft: Draft, times: Times) -> Draft:
    """A matrix with no names is in the order of the draft's rows."""
    names, bases = times.names[1 : times.sites + 1], times.names[times.sites + 1 :]
    rows = _places(draft, "sites", names) if times.names[0] else list(range(len(names)))
    unnamed = [
        (row, "name", name)
        for row, name in zip(rows, names, strict=True)
        if not draft.text(FormCell("sites", row, "name"))
    ]
    draft = draft.with_cells("sites", unnamed)
    draft = replace(draft, bases=tuple(dict.fromkeys((*draft.bases, *bases))))
    further = (len(draft.sites) + draft.bases.index(base) for base in bases)
    stops, table = [0, *(row + 1 for row in (*rows, *further))], draft.time_rows()
    for a, line in zip(stops, times.cells, strict=True):
        for b, cell in zip(stops, line, strict=True):
            table[a][b] = _text(cell, Kind.DURATION) if cell.fault else cell.text
    return replace(draft, times=tuple(map(tuple, table)))
