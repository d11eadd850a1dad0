"""The previewed rows: each column under what it became, each cell beside how it was read."""

from __future__ import annotations

from datetime import date
from fractions import Fraction

from crewline.formats.tables.detect.columns import PLACE_KEYS, ROAD_KEYS, SITE_KEYS, key_label
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.read.preview import Listing, Preview, Record, Times
from crewline.formats.tables.read.sites import TIME_KEYS
from crewline.formats.tables.read.values import Cell, unit_label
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
    preview: Preview, what: str, orders: dict[tuple[object, ...], list[int]]
) -> Html | None:
    listing = preview.sites if what == "sites" else preview.roads
    if listing is None:
        return None
    keys = ROAD_KEYS if what == "roads" else ("name", *PLACE_KEYS[preview.scheme], *SITE_KEYS[1:])
    table, used = listing.columns.table, listing.columns.by_key
    by_index = {column.index: column for column in table.columns}
    first = sorted({column.index for column in used.values()})
    order = orders.setdefault(
        (what, table.sheet.name, *by_index), list(dict.fromkeys([*first, *by_index]))
    )
    columns = [by_index[index] for index in order[:_MOST_COLUMNS]]
    keys_of = {c.index: [key for key, column in used.items() if column is c] for c in columns}
    head = (_heading(what, column, keys_of[column.index], keys) for column in columns)
    records, unit = _shown(listing), preview.settings.get("time_unit", Cell()).text
    rows = [
        h(
            "tr",
            h("th", record.row.number, scope="row"),
            (_cell(record, column, keys_of[column.index], unit) for column in columns),
        )
        for record in records
    ]
    if more := len(listing.records) - len(records):
        text = Plural("and {count} more row", "and {count} more rows", count=more)
        rows.append(h("tr", h("td.text.hint", text, colspan=len(columns) + 1)))
    label = Message("Sites") if what == "sites" else Message("Roads")
    corner = h("th", h("span.unseen", Message("Row")), scope="col")
    return _scrolling(label, what, [corner, *head], rows)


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


def _heading(what: str, column: Column, has: list[str], keys: tuple[str, ...]) -> Html:
    options: dict[str, Content] = {"": Message("not used")}
    options |= {key: key_label(key) for key in (*keys, *has)}
    if "lat" in keys:
        options["lat lon"] = say([key_label("lat"), key_label("lon")])
    chosen = " ".join(sorted(has))
    control = select(
        options.items(),
        chosen,
        on_change("import_column", column=column.index, was=chosen),
        id=f"import-{what}-{column.index}",
        aria_label=Message('What the column "{name}" is', name=column.label),
    )
    title = h("div.import-title", column.label, title=column.title or None)
    return h("th.text" if has else "th.text.unused", title, control, scope="col")


def _cell(record: Record, column: Column, keys: list[str], time_unit: str) -> Html:
    written = brief(" ".join(record.row.text(column.index).split()))
    if not keys:
        return h("td.text.unused", written)
    cell = record[keys[0]]
    if cell.fault:
        style = "td.text.asked" if cell.asked else "td.text.bad"
        return h(style, written, h("span.unseen", ": ", cell.fault), title=cell.fault)
    as_written = written.replace(",", ".") == brief(cell.text.replace(",", "."))
    reading = None if as_written or len(keys) > 1 else _reading(keys[0], cell, time_unit)
    if reading is None or say(reading) == written:
        return h("td.text", written)
    return h("td.text", written, " ", h("span.import-read", "→ ", reading))


def _reading(key: str, cell: Cell, time_unit: str) -> Content:
    if key == "name":
        return brief(cell.text)
    if isinstance(cell.value, date):
        return cell.value
    if not isinstance(cell.value, int | Fraction) or key in ("one_way", "done"):
        return None
    if key in (*TIME_KEYS, "time") and time_unit:
        return Message("{amount} {unit}", amount=cell.value, unit=unit_label(time_unit))
    return decimal_text(cell.value, 6) if key in ("lat", "lon") else cell.value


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
