"""The table of sites: its rows, the base among them, names and details."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from datetime import date, timedelta
from functools import partial

from crewline.formats.cells.names import (
    is_base,
    name_key,
    split_names,
    told_apart,
    write_names,
)
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.rows import entries
from crewline.formats.tables.detect.selection import on_one_route, unfinished
from crewline.formats.tables.files.sheets import Row, Uncomputed
from crewline.formats.tables.findings import some, too_many_sites
from crewline.formats.tables.headers import names_outcome
from crewline.formats.tables.phrases import has
from crewline.formats.tables.read.preview import Listing, Record
from crewline.formats.tables.read.records import Spellings, read_records
from crewline.formats.tables.read.values import Cell, Reader, date_cell
from crewline.model.schemes import SCHEMES
from crewline.support.checks import brief
from crewline.support.messages import Message

_MOST_OTHER_ROWS = 500
_WORKING_DAYS = "working|business|раб*"


def site_rows(columns: Columns, scheme: str, reader: Reader) -> tuple[list[Row], set[str]]:
    """The rows to plan, and the keys of the names of the jobs that were left out."""
    limit, findings = SCHEMES[scheme].max_sites + 1, reader.findings  # One may be the base.
    most = None if "route" in columns or "status" in columns else limit + _MOST_OTHER_ROWS
    body = columns.table.body(most)
    rows = every = entries(columns, body, findings)
    if not reader.exact:
        numbers = {row.number for row in rows}
        others = [row for row in body if row.number not in numbers]
        rows = on_one_route(columns, rows, others, reader.answers, findings)
        rows = unfinished(columns, rows, reader.answers, findings)
    if any(question.topic == "route" for question in findings.open_questions):
        rows = rows[:limit]
    if len(rows) > limit or len(body) == most:
        raise too_many_sites(limit - 1)
    index = columns["name"].index if "name" in columns else None
    kept, listed = ({name_key(row.text(index)) for row in part} for part in (rows, every))
    return rows, listed - kept


def read_sites(listing: Listing, rows: Sequence[Row], reader: Reader) -> None:
    read_records(listing, rows, reader)
    columns, header = listing.columns, listing.columns.table.header
    titles = [
        str(header.text(column.index)) if reader.exact and header else column.title or column.label
        for column in columns.all("details")
    ]
    labelled = list(zip(told_apart(titles), columns.all("details"), strict=True))
    for record in listing.records:
        if "place" in columns.keys and "place" not in columns:
            record.cells["place"] = record["name"]
        is_point = record["to"].value is not None and record["to"].value == record["position"].value
        if is_point and not reader.exact:
            del record.cells["to"]
        if not (record["to"].text or reader.exact):
            record.cells.pop("one_way", None)
        if "due_from" in columns and "deadline" in columns:
            record.cells["deadline"] = _counted_from(listing, record, reader)
        for label, column in labelled:
            if (text := record.row.text(column.index)) and not isinstance(text, Uncomputed):
                record.details[label] = str(text) if reader.exact else text.strip()
    listing.labels = [
        label for label, _ in labelled if any(label in r.details for r in listing.records)
    ]
    listing.records = [record for record in listing.records if not _is_return(record, reader.exact)]
    if "listed" in columns:  # An export is in the order of work.
        listing.records.sort(key=lambda record: record["listed"].value or len(rows) + 1)


def _counted_from(listing: Listing, record: Record, reader: Reader) -> Cell:
    """A deadline that is so many calendar days after the date in another column."""
    due, since = listing.columns["deadline"], listing.columns["due_from"]
    days = record.row.text(due.index).strip()
    if not record["deadline"].text:
        return record["deadline"]
    if not (days.isdecimal() and len(days) < 5) or has(due.header.words, _WORKING_DAYS):
        return Cell(None, days, Message("give a whole number of calendar days"))
    where = partial(since.place, record.row, listing.sheet)
    start = reader.read(record.row.text(since.index), reader.moment(among_dates=True), where)
    if isinstance(start.value, date) and start.value.year < 9000:
        return date_cell(start.value + timedelta(days=int(days)))
    reason = Message('there is no date in "{column}" to count from', column=since.label)
    return Cell(None, days, start.fault or reason, start.asked)


def _is_return(record: Record, exact: bool) -> bool:
    """Whether this is an export's row for a drive home, and says nothing of the base."""
    keys = ("listed", "duration") if exact else ("duration", "deadline", "position", "place", "lat")
    if any(record[key].text for key in keys):
        return False
    return names_outcome(record["name"].text, "leave", "home")


def take_bases(listing: Listing, base_name: str, others: Collection[str]) -> list[Record]:
    """Take out the rows that stand for bases: they are called so, and have no work to do.

    `others` names the crews' bases.
    """
    idle = [site for site in listing.records if site["name"].text and not site["duration"].text]
    own = [site for site in idle if is_own_base(site, base_name)][:1]
    wanted = set(map(name_key, others))
    bases = [site for site in idle if site in own or name_key(site["name"].text) in wanted]
    listing.records = [record for record in listing.records if record not in bases]
    return bases


def is_own_base(row: Record, base_name: str) -> bool:
    return is_base(row["name"].text) or name_key(row["name"].text) == name_key(base_name)


def name_sites(listing: Listing, reader: Reader, language: str, left_out: set[str]) -> None:
    """Give every site a name of its own, and find the sites that `after` names."""
    records, findings = listing.records, reader.findings
    unnamed = [record for record in records if not record["name"].text]
    for number, record in enumerate(records, 1):
        if not record["name"].text:
            position = listing.columns.get("position")
            name = record["place"].text or (
                record.row.text(position.index).strip() if position else ""
            )
            name = name or Message("Site {number}", number=number).render(language)
            record.cells["name"] = Cell(str(name), str(name))
    if unnamed:
        names = some([record["name"].text for record in unnamed], 3)
        findings.note(Message("Sites without a name were given one: {names}.", names=names))
    written = [record["name"].text for record in records]
    renamed = []
    for record, old, new in zip(records, written, told_apart(written), strict=True):
        if new != old:
            record.cells["name"] = Cell(new, new)
            renamed.append(new)
    if renamed:
        findings.note(Message("Repeated names were told apart: {names}.", names=some(renamed)))
    _link_after(records, Counter(written), left_out)


def _link_after(records: Sequence[Record], written: Counter[str], left_out: set[str]) -> None:
    """A job that was left out, as done or on another route, is not waited for."""
    known = Spellings(record["name"].text for record in records)
    for record in records:
        if not (text := record["after"].value):
            continue
        names = [known.nearest(name) for name in split_names(text, known.names)]
        names = [name for name in names if name_key(name) not in left_out]
        if repeated := [name for name in names if written[name] > 1]:
            reason = Message('several sites are called "{name}"', name=brief(repeated[0]))
            record.cells["after"] = Cell(None, text, reason)
        else:
            record.cells["after"] = Cell(names, write_names(names))
