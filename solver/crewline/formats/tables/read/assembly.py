"""From a preview's cells to an instance, or to its faults by row and column."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Any

from crewline.formats.jsonfile import VERSION, instance_from_data
from crewline.formats.tables.detect.columns import key_label
from crewline.formats.tables.read.preview import Listing, Preview, Record
from crewline.formats.tables.read.settings import ANY_BEGINNING, LABELS, OF_SCHEME
from crewline.formats.tables.read.values import Cell
from crewline.model.schemes import SCHEMES
from crewline.support.errors import Fault, InputError, Path
from crewline.support.messages import Message

Data = dict[str, Any]

_ROAD_KEYS = ("from", "to", "length", "one_way", "speed")
_CALENDAR_KEYS = ("days", "hours", "holidays")
_PROGRESS_KEYS = ("now", "at", "position", "place", "next")
_NEEDED = {"duration", "position", "out", "place", "lat", "lon", "from", "to", "length"}
_NEEDED_SETTINGS = {"ring": ("length",), "network": ("start",), "points": ("start", "speed")}
_MOST_FAULTS = 10_000


def site_keys(scheme: str) -> tuple[str, ...]:
    return ("name", *SCHEMES[scheme].site_keys, "duration", "deadline", "earliest", "after")


def assemble(preview: Preview) -> None:
    """Fill in the preview's faults and gaps and, if there are none, its instance."""
    findings = preview.findings
    instance, others = None, []
    try:
        instance = instance_from_data(_data(preview))
    except InputError as error:
        others = [fault for fault in error.faults if not _mark(preview, fault)]
    _report_settings(preview)
    if preview.sites:
        _report(preview, preview.sites, ("sites",), (*site_keys(preview.scheme), "done"))
    if preview.roads:
        _report(preview, preview.roads, ("scheme", "roads"), _ROAD_KEYS)
    _report_times(preview)
    _report_absent(preview)
    if not (findings.faults or findings.gaps or findings.open_questions):
        findings.gaps += others  # Until then they may only follow from the rest.
        preview.instance = instance


def _data(preview: Preview) -> Data:
    def values(*keys: str) -> Data:
        return {key: preview.settings.get(key, Cell()).value for key in keys}

    records = preview.sites.records if preview.sites else []
    scheme = {"type": preview.scheme, **values(*OF_SCHEME[preview.scheme])}
    if preview.scheme == "network":
        scheme["roads"] = _rows(preview.roads.records if preview.roads else [], _ROAD_KEYS)
    if preview.times and records:
        scheme["times"] = [[cell.value for cell in row] for row in preview.times.cells]
    units = values("time_unit", "distance_unit")
    data = {
        "version": VERSION,
        "scheme": scheme,
        "sites": _rows(records, site_keys(preview.scheme)),
        "units": {"time": units["time_unit"], "distance": units["distance_unit"]},
        **values("name", "return_by"),
    }
    if needs_calendar(preview):
        data["calendar"] = {"start": values("begin")["begin"] or ANY_BEGINNING}
        data["calendar"] |= values(*_CALENDAR_KEYS)
    done = [
        {"site": record["name"].value, "finish": None if finish is True else finish}
        for record in sorted(records, key=lambda record: record.row.number)
        if (finish := record["done"].value) is not None
    ]
    if done or preview.settings.keys() & _PROGRESS_KEYS:
        data["progress"] = {"done": done, **values(*_PROGRESS_KEYS)}
    return data


def _rows(records: Sequence[Record], keys: Sequence[str]) -> list[Data]:
    return [{key: record[key].value for key in keys} for record in records]


def needs_calendar(preview: Preview) -> bool:
    records = preview.sites.records if preview.sites else []
    cells = [*preview.settings.values(), *(cell for r in records for cell in r.cells.values())]
    asked = "date_order" in preview.findings.questions
    given = preview.settings.keys() & {"begin", *_CALENDAR_KEYS}
    return asked or bool(given) or any(isinstance(cell.value, date) for cell in cells)


def _mark(preview: Preview, fault: Fault) -> bool:
    """Put a fault of the instance on the cell that it comes from, if it comes from one."""
    cells: dict[str, Cell]
    match fault.path:
        case ("sites", int(index), str(key), *_) if preview.sites:
            cells = preview.sites.records[index].cells
        case ("scheme", "roads", int(index), str(key)) if preview.roads:
            cells = preview.roads.records[index].cells
        case ("calendar", "start"):
            cells, key = preview.settings, "begin"
        case ("scheme" | "calendar" | "progress", str(key), *_) | (str(key),) if key in LABELS:
            cells = preview.settings
        case _:
            return False
    cell = cells.get(key, Cell())
    if cell.text and not cell.fault:
        cells[key] = cell._replace(fault=fault.reason)
    return bool(cell.text)


def _report_settings(preview: Preview) -> None:
    findings = preview.findings
    for key, cell in preview.settings.items():
        if cell.fault and not cell.asked:
            findings.faults.append(Fault(cell.fault, LABELS[key], ("settings", key)))
    needed = dict.fromkeys(_NEEDED_SETTINGS.get(preview.scheme, ()), Message("this is needed"))
    if needs_calendar(preview):
        needed["begin"] = Message("dates and working hours need a start date")
    for key, reason in needed.items():
        if key not in preview.settings:
            findings.gaps.append(Fault(reason, LABELS[key], ("settings", key)))


def _report(preview: Preview, listing: Listing, path: Path, keys: Sequence[str]) -> None:
    findings, columns = preview.findings, listing.columns.by_key
    source = {key: key for key in keys}
    if "time" in columns:
        source["length"] = "time"
    if "place" in source and "place" not in columns:
        source["place"] = "name"
    for key in keys:
        if key in _NEEDED and source[key] not in columns:
            reason = Message("no column was recognised as this")
            findings.gaps.append(Fault(reason, key_label(key), ("columns", key)))
    for index, record in enumerate(listing.records):
        if len(findings.faults) + len(findings.gaps) >= _MOST_FAULTS:
            findings.faults.append(Fault(Message("More rows have faults than can be listed.")))
            return
        _report_width(preview, listing, record)
        for key in keys:
            cell, here = record[key], (*path, index, key)
            if cell.fault and not cell.asked:
                findings.faults.append(Fault(cell.fault, listing.where(record, source[key]), here))
            elif not cell.text and key in _NEEDED and source[key] in columns:
                where = listing.where(record, source[key])
                findings.gaps.append(Fault(Message("the cell is empty"), where, here))


def _report_width(preview: Preview, listing: Listing, record: Record) -> None:
    """An unquoted comma, as in 1,5, moves every later value of its row one column on."""
    table, row = listing.columns.table, record.row
    if table.sheet.delimiter == "," and table.header and max(row.cells) >= table.header.width:
        reason = Message("it has more cells than the header; put values with commas in quotes")
        preview.findings.faults.append(
            Fault(reason, listing.where(record, ""), ("rows", row.number))
        )


def _report_times(preview: Preview) -> None:
    if preview.times is None:
        return
    for (a, b), where in preview.times.places.items():
        cell, path = preview.times.cells[a][b], ("scheme", "times", a, b)
        if not cell.text:
            reason = Message('a time is needed, or "-" for no way')
            preview.findings.gaps.append(Fault(reason, where, path))
        elif cell.fault and not cell.asked:
            preview.findings.faults.append(Fault(cell.fault, where, path))


def _report_absent(preview: Preview) -> None:
    gaps = preview.findings.gaps
    if preview.sites is None:
        gaps.append(Fault(Message("There is no table of sites with their work and deadlines.")))
    elif not preview.sites.records:
        gaps.append(Fault(Message("The table has no rows below its header.")))
    elif "deadline" not in preview.sites.columns.by_key and "return_by" not in preview.settings:
        reason = Message("no column was recognised as this")
        gaps.append(Fault(reason, key_label("deadline"), ("columns", "deadline")))
    if preview.scheme == "network" and preview.roads is None:
        gaps.append(Fault(Message("There is no list of roads."), None, ("settings", "roads")))
    if preview.scheme == "matrix" and preview.times is None:
        gaps.append(Fault(Message("There is no travel matrix."), None, ("settings", "matrix")))
