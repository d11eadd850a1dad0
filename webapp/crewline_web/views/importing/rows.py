"""The previewed rows: each column under what it became, each cell beside how it was read."""

from __future__ import annotations

from datetime import date
from fractions import Fraction

from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.keys import LISTS, WINDOW_KEYS
from crewline.formats.tables.read.preview import Listing, Preview, Record, Times
from crewline.formats.tables.read.values import Cell
from crewline.model.fields import Kind
from crewline.schedule.labels import unit_label
from crewline.support.checks import brief
from crewline.support.exact import decimal_text
from crewline.support.messages import Message, Plural
from crewline_web.views.markup import Content, Html, h, on_change, say
from crewline_web.views.widgets import select

_FIRST_ROWS = 100
_MOST_FAULTY_ROWS = 100
_MOST_COLUMNS = 60
_MOST_STOPS = 14


def listing_table(
    preview: Preview, listing: Listing, orders: dict[tuple[object, ...], list[int]]
) -> Html:
    columns, lists = listing.columns, listing.columns.lists
    by_index = {column.index: column for column in columns.table.columns}
    keys_of = {index: _main_keys(columns, column) for index, column in by_index.items()}
    doubted = {column.index for possible in columns.doubts.values() for column in possible}
    first = [i for i, keys in keys_of.items() if i in doubted or keys not in ([], ["details"])]
    order = orders.setdefault(
        (lists, columns.table.sheet.name, *by_index), list(dict.fromkeys([*first, *by_index]))
    )
    shown = [by_index[index] for index in order[:_MOST_COLUMNS]]
    head = (_heading(columns, column, keys_of[column.index]) for column in shown)
    records, unit = _shown(listing), preview.settings.get("time_unit", Cell()).text
    rows = [
        h(
            "tr",
            h("th", record.row.number, scope="row"),
            (_cell(listing, record, column, keys_of[column.index], unit) for column in shown),
        )
        for record in records
    ]
    if more := len(listing.records) - len(records):
        text = Plural("and {count} more row", "and {count} more rows", count=more)
        rows.append(h("tr", h("td.text.hint", text, colspan=len(shown) + 1)))
    corner = h("th", h("span.unseen", Message("Row")), scope="col")
    return _scrolling(LISTS[lists], lists, [corner, *head], rows)


def _main_keys(columns: Columns, column: Column) -> list[str]:
    """What a column mainly is: both degrees, or else its first key."""
    keys = columns.keys_of(column)
    return ["lat", "lon"] if {"lat", "lon"} <= set(keys) else keys[:1]


def _scrolling(label: Message, what: str, head: Content, rows: Content) -> Html:
    table = h("table.data", h("thead", h("tr", head)), h("tbody", rows), aria_label=label)
    return h(
        "div.scroll.card.import-rows",
        table,
        id=f"import-{what}",
        tabindex="0",
        role="group",
        aria_label=label,
    )


def _shown(listing: Listing) -> list[Record]:
    """The first rows, and the faulty ones among the rest."""
    rest = listing.records[_FIRST_ROWS:]
    faulty = [record for record in rest if any(cell.fault for cell in record.cells.values())]
    return [*listing.records[:_FIRST_ROWS], *faulty[:_MOST_FAULTY_ROWS]]


def _heading(columns: Columns, column: Column, has: list[str]) -> Html:
    keys = columns.keys
    options: dict[str, Content] = {"": Message("not used")}
    options |= {key: entry.label for key, entry in keys.items()}
    if "lat" in keys:
        options["lat lon"] = say([keys["lat"].label, keys["lon"].label])
    control = select(
        options.items(),
        " ".join(has),
        on_change("import_column", lists=columns.lists, column=column.index),
        id=f"import-{columns.lists}-{column.index}",
        aria_label=Message('What the column "{name}" is', name=column.label),
    )
    title = h("div.import-title", column.label, title=column.title or None)
    return h(
        "th.text" if has not in ([], ["details"]) else "th.text.unused", title, control, scope="col"
    )


def _cell(listing: Listing, record: Record, column: Column, keys: list[str], unit: str) -> Html:
    written = brief(" ".join(record.row.text(column.index).split()))
    if keys in ([], ["details"]):
        return h("td.text.unused", written)
    key = "windows" if keys[0] in WINDOW_KEYS and column is listing.column("windows") else keys[0]
    cell = record[key]
    if (
        key == "position"
        and not cell.fault
        and listing.column("to") is column
        and record["to"].text
    ):
        to = record["to"]
        cell = to if to.fault else Cell(f"{cell.text} – {to.text}", f"{cell.text} – {to.text}")
    if cell.fault:
        style = "td.text.asked" if cell.asked else "td.text.bad"
        return h(style, written, h("span.unseen", ": ", cell.fault), title=cell.fault)
    as_written = written.replace(",", ".") == brief(cell.text.replace(",", "."))
    reading = (
        None
        if as_written or len(keys) > 1
        else _reading(listing.columns.keys[key].kind, cell, unit)
    )
    if reading is None or say(reading) == written:
        return h("td.text", written)
    return h("td.text", written, " ", h("span.import-read", "→ ", reading))


def _reading(kind: Kind, cell: Cell, time_unit: str) -> Content:
    if isinstance(cell.value, date):
        return cell.value
    if kind is Kind.FLAG or isinstance(cell.value, bool):
        return None
    if not isinstance(cell.value, int | Fraction):
        return brief(cell.text) or None
    if kind in (Kind.DURATION, Kind.MOMENT) and time_unit:
        return Message("{amount} {unit}", amount=cell.value, unit=unit_label(time_unit))
    return decimal_text(cell.value, 6) if kind is Kind.DEGREES else cell.value


def times_table(times: Times) -> Html:
    """The matrix's top left corner."""
    names: list[Content] = [
        times.names[0] or Message("Base"),
        *map(brief, times.names[1:_MOST_STOPS]),
    ]
    more = [h("td", "…")] * (len(times.names) > _MOST_STOPS)
    rows = (
        h(
            "tr",
            h("th.text", name, scope="row"),
            (
                h("td.bad" if c.fault else "td", brief(c.text), title=c.fault)
                for c in row[:_MOST_STOPS]
            ),
            more,
        )
        for name, row in zip(names, times.cells, strict=False)
    )
    head = [
        h("th.text", Message("From \\ to"), scope="col"),
        *(h("th", name, scope="col") for name in names),
        *more,
    ]
    return _scrolling(Message("Travel times"), "times", head, rows)
