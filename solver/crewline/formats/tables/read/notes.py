"""Saying what was assumed, so that no guess is silent."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime, time

from crewline.formats.tables.detect.grids import Grid
from crewline.formats.tables.detect.survey import Survey
from crewline.formats.tables.files.decoding import CODE_PAGES
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.findings import Question, quoted, some
from crewline.formats.tables.keys import travels_by
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.joining import text_of
from crewline.formats.tables.read.matrix import unit_of
from crewline.formats.tables.read.preview import Preview
from crewline.formats.tables.read.units import timed_columns
from crewline.model.validation import TIME_UNITS
from crewline.schedule.labels import unit_label
from crewline.support.messages import Message


def note_sheets(preview: Preview, found: Survey, sheets: Sequence[Sheet]) -> None:
    findings = preview.findings
    for sheet in sheets:
        if sheet.encoding:
            pages = {sheet.encoding: sheet.encoding} | CODE_PAGES
            choices = {page: Message("{key}", key=name) for page, name in pages.items()}
            cause = Message("The file does not say what its encoding is")
            findings.ask(Question("encoding", cause, choices, sheet.encoding))
    if found.sites and found.unread:
        findings.note(
            Message(
                'The sites are from the sheet "{name}". Not read: {others}.',
                name=found.sites.sheet.name,
                others=some(found.unread),
            )
        )
    for unused, key in (("roads" in found.others, "roads"), (found.grid, "times")):
        if unused and not travels_by(preview.scheme, key):
            findings.note(Message("The roads or the matrix are not used in this scheme."))


def note_units(preview: Preview, grid: Grid | None, options: Options) -> None:
    """Bare numbers are in the plan's unit. Travel times are as likely in that of the work."""
    unit = preview.settings.get("time_unit")
    if unit is None or preview.sites is None or options.settings.get("time_unit"):
        return
    columns, records = timed_columns(preview), preview.sites.records
    bare = {
        key: columns[key].label
        for key in columns
        if not (columns[key].header.time_unit or columns[key].header.distance_unit)
        and columns[key].contents.share("number")
        and any(isinstance(record[key].value, int) or "." in record[key].text for record in records)
    }
    if grid and not unit_of(grid).only_units:
        bare["out"] = grid.sheet.name
    work = columns["duration"].header.time_unit if "duration" in columns else None
    if "out" in bare and work not in (None, unit.value):
        cause = Message('The travel times in "{name}" have no unit', name=bare["out"])
        choices = {choice: Message("{key}", key=unit_label(choice)) for choice in TIME_UNITS}
        preview.findings.ask(Question("time_unit", cause, choices))
    elif bare:
        preview.findings.note(
            Message(
                "Numbers with no unit are read in {unit}: {columns}.",
                unit=unit_label(unit.value),
                columns=[quoted(label) for label in bare.values()],
            )
        )


def note_dates(preview: Preview) -> None:
    """Databases write a bare date with 0:00, which as a deadline is a day sooner."""
    sites = preview.sites
    if sites and any(
        isinstance(due := site["deadline"].value, datetime)
        and due.time() == time()
        and "0:00" in text_of(sites.columns, site.row, "deadline")
        for site in sites.records
    ):
        preview.findings.note(
            Message(
                "A deadline at 00:00 is the beginning of that day. Without a time, it is the end."
            )
        )
