"""A preview read as a plan by the form's reader, with each fault traced to its sheet and cell."""

from __future__ import annotations

from crewline.formats.form import Draft
from crewline.formats.form.reading import Reading, read_draft
from crewline.formats.tables.keys import setting_keys, travels_by
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.doubts import why_no_column
from crewline.formats.tables.read.drafting import joined, key_of
from crewline.formats.tables.read.preview import Listing, Preview, Record
from crewline.formats.tables.read.values import Cell
from crewline.model.calendar import WEEKDAYS
from crewline.support.errors import Fault, Path
from crewline.support.messages import Message

_ALWAYS = {"days": " ".join(WEEKDAYS), "hours": "00:00-24:00"}
"""A file's defaults. The form begins from an office week instead, and asks for the speed."""


def check(preview: Preview, options: Options) -> None:
    """Fill in the preview's faults and gaps and, if there are none, its instance."""
    findings, blank = preview.findings, Draft()
    if preview.own or not options.in_page:
        needs_speed = "speed" in (keys := setting_keys(preview.scheme)) and keys["speed"].required
        blank = blank.with_fields(**_ALWAYS, speed="" if needs_speed else "1")
    reading = read_draft(joined(blank, preview), options.language)
    _report_settings(preview, reading)
    _mark_records(preview, reading)
    for listing in preview.listings.values():
        _report_listing(preview, listing)
    _report_times(preview, reading)
    _report_absent(preview)
    if not (findings.faults or findings.gaps or findings.open_questions):
        # Until then they may only follow from the rest.
        rest = (*reading.general, *reading.faults.values())
        findings.gaps += map(Fault, dict.fromkeys(rest))
        preview.instance = reading.instance


def _marked(cell: Cell, reason: Message) -> Cell:
    """The table's own reason for a bad cell knows more than the form's."""
    return cell if cell.fault else cell._replace(fault=reason)


def _report_settings(preview: Preview, reading: Reading) -> None:
    findings, keys = preview.findings, {**setting_keys(), **setting_keys(preview.scheme)}
    needed = {}
    for cell, reason in reading.faults.items():
        if cell.table == "fields" and (key := key_of(preview, cell)) in preview.settings:
            preview.settings[key] = _marked(preview.settings[key], reason)
        elif cell.table == "fields" and key in keys:
            needed[key] = Message("this is needed") if cell in reading.unfilled else reason
    if preview.is_dated and "begin" not in preview.settings:
        needed["begin"] = Message("dates and working hours need a start date")
    for key, setting in preview.settings.items():
        if setting.fault and not setting.asked:
            findings.faults.append(Fault(setting.fault, keys[key].label, ("settings", key)))
    findings.gaps += (Fault(why, keys[key].label, ("settings", key)) for key, why in needed.items())


def _mark_records(preview: Preview, reading: Reading) -> None:
    for cell, reason in reading.faults.items():
        records = preview.records(cell.table)
        if cell.row < len(records) and records[cell.row][key := key_of(preview, cell)].text:
            records[cell.row].cells[key] = _marked(records[cell.row][key], reason)


def _report_listing(preview: Preview, listing: Listing) -> None:
    findings, columns = preview.findings, listing.columns
    needed = {key for key, entry in columns.keys.items() if entry.required}
    needed = {"windows"} if columns.lists == "windows" else needed
    for key in columns.keys:
        if key in needed and key != "name" and not (listing.column(key) or key in columns.doubts):
            path: Path = (
                "columns",
                key if columns.lists in ("sites", "roads") else f"{columns.lists}.{key}",
            )
            findings.gaps.append(Fault(why_no_column(listing, key), columns.keys[key].label, path))
    for index, record in enumerate(listing.records):
        _report_width(preview, listing, record)
        for key in columns.keys:
            cell, path = record[key], (columns.lists, index, key)
            if key == "time":  # It is the road's length as well.
                continue
            if cell.fault and not cell.asked:
                findings.faults.append(Fault(cell.fault, listing.where(record, key), path))
            elif key in needed and not cell.text and listing.column(key):
                reason = Message("the cell is empty")
                findings.gaps.append(Fault(reason, listing.where(record, key), path))


def _report_width(preview: Preview, listing: Listing, record: Record) -> None:
    if listing.is_shifted(record):
        reason = Message("it has more cells than the header; put values with commas in quotes")
        preview.findings.faults.append(Fault(reason, listing.where(record, ""), ("rows",)))


def _report_times(preview: Preview, reading: Reading) -> None:
    if (times := preview.times) is None:
        return
    findings, seen = preview.findings, set()
    for cell, reason in reading.faults.items():
        a, b = (cell.row, int(cell.key)) if cell.table == "times" else (0, 0)
        if a == b or max(a, b) >= len(times.names) or (where := times.where(a, b)).render() in seen:
            continue
        seen.add(where.render())  # Half a matrix serves both ways.
        if not times.cells[a][b].text:
            findings.gaps.append(Fault(reason, where, ("times", a, b)))
        elif not times.cells[a][b].asked:
            times.cells[a][b] = _marked(times.cells[a][b], reason)
            findings.faults.append(Fault(times.cells[a][b].fault or reason, where, ("times", a, b)))


def _report_absent(preview: Preview) -> None:
    gaps, sites = preview.findings.gaps, preview.sites
    if sites is None:
        gaps.append(Fault(Message("There is no table of sites with their work and deadlines.")))
    elif not sites.records:
        gaps.append(Fault(Message("The table has no rows below its header.")))
    elif not _has_a_deadline(preview, sites):
        label = sites.columns.keys["deadline"].label
        gaps.append(Fault(why_no_column(sites, "deadline"), label, ("columns", "deadline")))
    if travels_by(preview.scheme, "roads") and preview.roads is None:
        gaps.append(Fault(Message("There is no list of roads."), None, ("settings", "roads")))
    if travels_by(preview.scheme, "times") and preview.times is None:
        gaps.append(Fault(Message("There is no travel matrix."), None, ("settings", "matrix")))


def _has_a_deadline(preview: Preview, sites: Listing) -> bool:
    if (
        "deadline" in (*sites.columns.taken, *sites.columns.doubts)
        or "return_by" in preview.settings
    ):
        return True
    return any(r["deadline"].text or r["return_by"].text for r in (*sites.records, *preview.crews))
