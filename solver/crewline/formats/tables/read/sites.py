"""The table of sites."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial

from crewline.formats.cells.blanks import is_nothing
from crewline.formats.cells.names import (
    RETURN_NAMES,
    is_base,
    name_key,
    split_names,
    told_apart,
    write_names,
)
from crewline.formats.cells.notation import Notation
from crewline.formats.cells.numbers import parse_number
from crewline.formats.cells.positions import parse_degrees
from crewline.formats.tables.detect.columns import PARTS, Columns
from crewline.formats.tables.detect.contents import split_pair
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.detect.rows import entries
from crewline.formats.tables.files.sheets import Row, Uncomputed
from crewline.formats.tables.findings import some, too_many_sites
from crewline.formats.tables.read.preview import Listing, Record
from crewline.formats.tables.read.values import (
    DAY_NUMBERS,
    Cell,
    Evidence,
    Parse,
    Reader,
    number_cell,
)
from crewline.model.schemes import SCHEMES
from crewline.support.checks import brief
from crewline.support.messages import Message

TIME_KEYS = ("duration", "deadline", "earliest", "out", "back")

_MOST_OTHER_ROWS = 500
_DATE_WORDS = {"date", "дата"}
_DAY_AND_MONTH = re.compile(r"[0-3][0-9]\.(?:0[1-9]|1[0-2])|[0-3]?[0-9]/[0-3]?[0-9]")
_YES = {"yes", "x", "да", "х"}


def site_rows(columns: Columns, scheme: str, reader: Reader) -> list[Row]:
    limit = SCHEMES[scheme].max_sites
    rows = columns.table.body(limit + _MOST_OTHER_ROWS)
    kept = entries(columns, rows, reader.findings)
    if len(kept) > limit + 1 or len(rows) == limit + _MOST_OTHER_ROWS:  # One may be the base.
        raise too_many_sites(limit)
    return kept


def column_texts(columns: Columns, rows: Sequence[Row], keys: Sequence[str]) -> list[str]:
    """The cells of some columns. A picket or a time of day in its own column is joined on."""
    return [_text(columns, row, key) for key in keys if key in columns.by_key for row in rows]


def read_sites(listing: Listing, rows: Sequence[Row], reader: Reader, *, exact: bool) -> None:
    """Fill the listing. In an `exact` table, one of our own, the spaces in a name are meant."""
    listing.records = [Record(row, {}) for row in rows]
    for key, column in listing.columns.by_key.items():
        if key in PARTS.values():
            continue
        texts = column_texts(listing.columns, rows, [key])
        parse, near = _parser(key, column, reader, exact), Evidence(texts)
        for record, text in zip(listing.records, texts, strict=True):
            if key in ("deadline", "earliest", "after", "back") and not exact:
                text = "" if is_nothing(text) else text
            record.cells[key] = reader.read(text, parse, partial(listing.where, record, key), near)
    if "place" not in listing.columns.by_key:
        for record in listing.records:
            record.cells["place"] = record["name"]
    if "listed" in listing.columns.by_key:  # An export is in the order of work.
        listing.records.sort(key=lambda record: record["listed"].value or len(rows) + 1)


def _text(columns: Columns, row: Row, key: str) -> str:
    column = columns.by_key[key]
    text = row.text(column.index)
    if key == "deadline" and text and "due_time" in columns.by_key:
        return f"{text} {row.text(columns.by_key['due_time'].index)}"
    if key != "position" or not text or isinstance(text, Uncomputed):
        return text
    if "picket" in columns.by_key:
        picket = row.text(columns.by_key["picket"].index).strip()
        return f"км {text.strip()} пк {picket}" if picket else text
    pickets_only = name_key(column.title) in ("пк", "пикет")
    return f"пк {text.strip()}" if pickets_only and text.strip().isdigit() else text


def _parser(key: str, column: Column, reader: Reader, exact: bool) -> Parse:
    header = column.header
    if key in ("deadline", "earliest"):
        return reader.moment(header, among_dates=_has_dates(column, reader, exact))
    if key == "done":
        return lambda text, notation: (
            Cell(True, "yes") if text.strip().lower() in _YES else reader.moment()(text, notation)
        )
    if key in ("lat", "lon"):
        return partial(_degrees, part=key == "lon")
    if key in ("name", "place", "after"):
        return lambda text, _: _words(text, exact=exact or key == "after")
    return {
        "position": reader.distance(header),
        "duration": reader.span(header),
        "out": reader.travel(header),
        "back": reader.travel(header),
        "listed": lambda text, notation: number_cell(parse_number(text, notation)),
    }[key]


def _has_dates(column: Column, reader: Reader, exact: bool) -> bool:
    """By its cells or its header. A column of 05.03, or of 46451, has dates too, not hours."""
    if column.contents.share("date") or set(column.title.lower().split()) & _DATE_WORDS:
        return True
    texts = [text.strip() for text in column.contents.texts]
    yearless = all(map(_DAY_AND_MONTH.fullmatch, texts)) and not exact
    if yearless and any("/" in text or text.startswith("0") for text in texts):
        return True
    numbers = column.contents.numbers
    far_off = bool(numbers) and all(int(number) in DAY_NUMBERS for number in numbers)
    return far_off and reader.begin is not None and reader.time_unit != "min" and not exact


def _words(text: str, *, exact: bool) -> Cell:
    text = str(text) if exact else " ".join(text.split())
    return Cell(text, text)


def _degrees(text: str, notation: Notation, part: bool) -> Cell:
    pair = split_pair(text)
    return number_cell(parse_degrees(pair[part] if pair else text, notation))


def take_base(listing: Listing, base_name: str = "") -> Record | None:
    """Take out the row that stands for the base: it is called so, and has no work to do."""
    for record in listing.records:
        name = record["name"].text
        named = is_base(name) or (base_name and name_key(name) == name_key(base_name))
        if named and not record["duration"].text and not record["listed"].text:
            listing.records.remove(record)
            return record
    return None


def drop_return(listing: Listing) -> None:
    """An export's last row is the drive back to base. Nothing of a site is in it."""
    listing.records = [
        record
        for record in listing.records
        if any(record[key].text for key in ("listed", "duration"))
        or name_key(record["name"].text) not in RETURN_NAMES
    ]


def name_sites(listing: Listing, reader: Reader, language: str) -> None:
    """Give every site a name of its own, and find the sites that `after` names."""
    records, findings = listing.records, reader.findings
    unnamed = [record for record in records if not record["name"].text]
    for number, record in enumerate(records, 1):
        if not record["name"].text:
            position = listing.columns.by_key.get("position")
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
    _link_after(records, Counter(written))


def _link_after(records: Sequence[Record], written: Counter[str]) -> None:
    known = {record["name"].text for record in records}
    keys = Counter(map(name_key, known))
    by_key = {name_key(name): name for name in known if keys[name_key(name)] == 1}
    for record in records:
        if not (text := record["after"].value):
            continue
        names = [
            name if name in known else by_key.get(name_key(name), name)
            for name in split_names(text, known)
        ]
        if repeated := [name for name in names if written[name] > 1]:
            reason = Message('several sites are called "{name}"', name=brief(repeated[0]))
            record.cells["after"] = Cell(None, text, reason)
        else:
            record.cells["after"] = Cell(names, write_names(names))


def is_cyrillic(columns: Columns) -> bool:
    return any("а" <= char <= "я" for c in columns.by_key.values() for char in c.title.lower())
