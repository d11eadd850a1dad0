"""What to say about the choice of columns: a question where it decides the plan, else a note."""

from __future__ import annotations

from datetime import date, datetime

from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.contents import suits
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.files.sheets import column_letter
from crewline.formats.tables.findings import COLUMN_TOPIC, NO_COLUMN, Question, quoted, some
from crewline.formats.tables.headers import LIKELY, POSSIBLE
from crewline.formats.tables.keys import REPEATABLE
from crewline.formats.tables.read.preview import Listing, Preview
from crewline.support.checks import brief
from crewline.support.messages import Message


def ask_about_columns(preview: Preview, begin: datetime | None) -> None:
    if (sites := preview.sites) is None:
        return
    columns = sites.columns
    for key, possible in columns.doubts.items():
        label, titles = columns.keys[key].label, some([quoted(c.label) for c in possible])
        if key == "due_from":
            cause = Message(
                'The days in "{column}" may count from {columns}, not from when the crew sets off',
                column=columns["deadline"].label,
                columns=titles,
            )
        elif len(possible) > 1:
            cause = Message("{key}: it could be any of {columns}", key=label, columns=titles)
        else:
            cause = Message(
                "{key}: is it {column}? Neither its header nor its values settle that",
                key=label,
                column=titles,
            )
        preview.findings.ask(_question(key, cause, possible))
    if begin and _are_all_past(sites, begin):
        cause = Message(
            '{key}: is it "{column}"? All its dates are before the crew sets off',
            key=columns.keys["deadline"].label,
            column=columns["deadline"].label,
        )
        preview.findings.ask(_question("deadline", cause, columns.all("deadline")))


def _question(key: str, cause: Message, possible: list[Column]) -> Question:
    choices = {
        column_letter(column.index) if _is_repeated(column, possible) else column.title: Message(
            "{title}: {values}",
            title=column.label,
            values=[brief(t)[:20] for t in column.contents.texts[:2]],
        )
        for column in possible
    }
    return Question(COLUMN_TOPIC + key, cause, choices | {NO_COLUMN: Message("no such column")})


def _is_repeated(column: Column, among: list[Column]) -> bool:
    """Whether a column's title will not do to name it."""
    return not column.title or sum(other.title == column.title for other in among) > 1


def _are_all_past(sites: Listing, begin: datetime) -> bool:
    """Dates that no header plainly calls deadlines, and that are all past, tell of the past."""
    columns = sites.columns
    if (
        "deadline" in columns.chosen
        or "deadline" not in columns
        or columns.score("deadline") > POSSIBLE
    ):
        return False
    dues = [due for site in sites.records if isinstance(due := site["deadline"].value, date)]
    return bool(dues) and max(due.toordinal() for due in dues) < begin.toordinal()


def note_columns(preview: Preview) -> None:
    for listing in preview.listings.values():
        columns = listing.columns
        if columns.table.header is None:
            preview.findings.note(Message("The table has no header, so check the columns."))
            continue
        for key in columns.taken:
            settled = key in columns.chosen or key in columns.doubts or key in REPEATABLE
            if not settled and (doubt := _doubt(columns, key)):
                preview.findings.note(doubt)
        for column in columns.all("details") if "details" not in columns.chosen else ():
            if len(columns.keys_of(column)) == 1 and (note := _only_a_detail(preview, column)):
                preview.findings.note(note)


def _only_a_detail(preview: Preview, column: Column) -> Message | None:
    """A warning about a column that looks like a rule for the plan, and is not taken for one."""
    header, name = column.header, column.label
    if max(header.score(key) for key in ("windows", "opens", "closes")) >= LIKELY:
        if "windows" in preview.listings:
            return None
        return Message(
            '"{column}" is not read as windows: each needs a date, an opening and a closing.',
            column=name,
        )
    if header.end == "first" and column.contents.share("date") > 0.5:
        return Message('"{column}" is only a detail: the work may begin sooner.', column=name)
    if header.score("crews") and column.contents.share("text") > 0.5:
        return Message('"{column}" is only a detail: it ties no site to a crew.', column=name)
    return None


def _doubt(columns: Columns, key: str) -> Message | None:
    column, label, score = columns[key], columns.keys[key].label, columns.score(key)
    if key in columns.guessed:
        return Message(
            '{key}: "{column}" was chosen by its values.', key=label, column=column.label
        )
    rivals = [
        quoted(other.label)
        for other in _spare(columns)
        if score and columns.score(key, other) >= min(score - 1, LIKELY)
        if other.contents.texts and columns.fit(key, other) > 0.5
    ]
    if rivals:
        return Message(
            '{key}: "{column}" was chosen rather than {others}.',
            key=label,
            column=column.label,
            others=some(rivals),
        )
    weak = score <= POSSIBLE and key in ("deadline", "lat", "lon", "out")
    if weak or (score < POSSIBLE and key in ("position", "duration")):
        return Message('{key}: "{column}" is only a likely match.', key=label, column=column.label)
    return None


def _spare(columns: Columns) -> list[Column]:
    return [c for c in columns.table.columns if columns.keys_of(c) in ([], ["details"])]


def why_no_column(listing: Listing, key: str) -> Message:
    """If a header names the key, it was the cells that did not suit: one of them is named."""
    columns = listing.columns
    named = max(_spare(columns), key=lambda column: columns.score(key, column), default=None)
    if named and columns.score(key, named) and key not in columns.chosen:
        kind = columns.keys[key].kind
        for record in listing.records:
            text = record.row.text(named.index)
            if text and (not suits(text, kind) or named.contents.are_times_of_day):
                return Message(
                    'no column was recognised as this ({where}: "{value}" does not suit)',
                    where=named.place(record.row, listing.sheet),
                    value=brief(text.strip()),
                )
    return Message("no column was recognised as this")
