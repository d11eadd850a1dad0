"""Saying what was assumed, so that no guess is silent."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime, time

from crewline.formats.tables.detect.columns import Columns, key_label
from crewline.formats.tables.detect.survey import Survey
from crewline.formats.tables.files.decoding import CODE_PAGES
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.findings import Question, some
from crewline.formats.tables.headers import LIKELY, POSSIBLE
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.matrix import unit_of
from crewline.formats.tables.read.preview import Preview
from crewline.formats.tables.read.sites import TIME_KEYS
from crewline.formats.tables.read.values import unit_label
from crewline.model.validation import TIME_UNITS
from crewline.support.messages import Message


def note_sheets(preview: Preview, found: Survey, sheets: Sequence[Sheet]) -> None:
    findings = preview.findings
    for sheet in sheets:
        if sheet.encoding:
            pages = {sheet.encoding: sheet.encoding} | CODE_PAGES
            choices = {page: Message("{key}", key=name) for page, name in pages.items()}
            cause = Message("The file does not say what its encoding is")
            findings.ask(Question("encoding", cause, choices, sheet.encoding))
    names = [table.sheet.name for table in found.candidates.values()]
    if len(names) > 1:
        findings.note(
            Message(
                'The sites are from the sheet "{name}". Not read: {others}.',
                name=names[0],
                others=some(names[1:]),
            )
        )
    for unused, scheme in ((found.roads, "network"), (found.grid, "matrix")):
        if unused and preview.scheme != scheme:
            findings.note(Message("The roads or the matrix are not used in this scheme."))


def note_columns(preview: Preview, options: Options) -> None:
    for listing in filter(None, (preview.sites, preview.roads)):
        columns = listing.columns
        if columns.table.header is None:
            preview.findings.note(Message("The table has no header, so check the columns."))
            continue
        for key in columns.by_key:
            if key not in options.columns and (doubt := _doubt(columns, key)):
                preview.findings.note(doubt)


def _doubt(columns: Columns, key: str) -> Message | None:
    column, label = columns.by_key[key], key_label(key)
    if key in columns.guessed:
        return Message(
            '{key}: "{column}" was chosen by its values.', key=label, column=column.label
        )
    score = column.header.scores.get(key, 0)
    rivals = [
        f'"{other.label}"'
        for other in columns.unused
        if other.header.scores.get(key, -1) >= min(score - 1, LIKELY)
        and other.contents.texts
        and other.contents.fit(key) > 0.5
    ]
    if rivals:
        return Message(
            '{key}: "{column}" was chosen rather than {others}.',
            key=label,
            column=column.label,
            others=some(rivals),
        )
    if score <= POSSIBLE and key in ("deadline", "lat", "lon", "out"):
        return Message('{key}: "{column}" is only a likely match.', key=label, column=column.label)
    return None


def note_units(preview: Preview, found: Survey, options: Options) -> None:
    """Bare numbers are in the plan's unit. Travel times are as likely in that of the work."""
    unit = preview.settings.get("time_unit")
    if unit is None or preview.sites is None or options.settings.get("time_unit"):
        return
    columns, records = preview.sites.columns.by_key, preview.sites.records
    bare = {
        key: columns[key].label
        for key in TIME_KEYS
        if key in columns
        and not (columns[key].header.time_unit or columns[key].header.distance_unit)
        and columns[key].contents.share("number")
        and any(isinstance(record[key].value, int) or "." in record[key].text for record in records)
    }
    if preview.times and found.grid and not unit_of(found.grid).only_units:
        bare["out"] = found.grid.sheet.name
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
                columns=[f'"{label}"' for label in bare.values()],
            )
        )


def note_dates(preview: Preview) -> None:
    """Databases write a bare date with 0:00, which as a deadline is a day sooner."""
    deadlines = (
        [record["deadline"].value for record in preview.sites.records] if preview.sites else []
    )
    if any(isinstance(due, datetime) and due.time() == time() for due in deadlines):
        preview.findings.note(
            Message(
                "A deadline at 00:00 is the beginning of that day. Without a time, it is the end."
            )
        )
