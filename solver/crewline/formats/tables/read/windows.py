"""A list with a row for each window, and the sites that each row is for."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from crewline.formats.cells.names import name_key, split_names
from crewline.formats.cells.windows import write_windows
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.detect.rows import entries
from crewline.formats.tables.detect.selection import uncancelled
from crewline.formats.tables.findings import Findings, some
from crewline.formats.tables.read.preview import Listing, Record
from crewline.formats.tables.read.records import read_records
from crewline.formats.tables.read.values import Cell, Reader, date_cell, number_cell
from crewline.model.site import Moment
from crewline.support.checks import brief, suggest
from crewline.support.exact import Number
from crewline.support.messages import Message


def read_windows(
    windows: Listing, sites: Listing | None, reader: Reader, left_out: set[str]
) -> None:
    """Add each window to its sites: those that it names, or else those within its kilometres.

    A list that has nothing but times is for all the sites.
    """
    columns = windows.columns
    link = _link(windows, sites) if sites else None
    rows = uncancelled(
        columns, entries(columns, columns.table.body(), reader.findings), reader.findings
    )
    read_records(windows, rows, reader)
    if sites is None:
        return
    by_name: dict[str, list[Record]] = {}
    for site in sites.records:
        for name in {site.row.text(link.index), site["name"].text} if link else ():
            by_name.setdefault(name_key(name), []).append(site)
    told = (c for c in columns.unused if not (c.contents.counts_rows or c.header.score("duration")))
    for_all = not (link or "position" in columns or any(c.contents.texts for c in told))
    if for_all:
        reader.findings.note(Message("The windows name no sites, so each is for all of them."))
    for window in windows.records:
        if for_all:
            found = sites.records
        elif window["name"].text and link:
            found = _named(window, by_name, left_out)
        else:
            found = _within(window, sites.records)
        for site in found:
            _add(site, window["windows"])
    _note_free_sites(sites, reader.findings)


def due_with_the_last_window(sites: Listing, findings: Findings) -> None:
    """A plan needs a deadline. Where a table has only windows, their end is the one it means."""
    if not sites.columns.is_open("deadline") or "deadline" in sites.columns.doubts:
        return
    for site in sites.records:
        if closings := [closes for _, closes in site["windows"].value or ()]:
            last = max(closings, key=_lateness)
            site.cells["deadline"] = (
                date_cell(last) if isinstance(last, date) else number_cell(last)
            )
            findings.note(
                Message("There are no deadlines, so each site is due when its last window closes.")
            )


def _lateness(closes: Moment) -> tuple[str, Number]:
    return (f"{closes.isoformat()}~", 0) if isinstance(closes, date) else ("", closes)


def _link(windows: Listing, sites: Listing) -> Column | None:
    """The sites' column by which the windows name them: the name, or such as an order number."""
    columns = windows.columns
    theirs = (
        columns.all("name") if "name" in columns.chosen else [*columns.all("name"), *columns.unused]
    )
    ours = [*sites.columns.all("name"), *sites.columns.all("details"), *sites.columns.all("place")]

    def shared(pair: tuple[Column, Column]) -> int:
        known = {name_key(site.row.text(pair[1].index)) for site in sites.records}
        same_title = name_key(pair[0].title) == name_key(pair[1].title)
        shares = pair[1].contents.variety == 1 or not ("name" in columns or "position" in columns)
        named = pair[0] in columns.all("name") or (same_title and shares)
        named = named or (pair[1] in sites.columns.all("name") and "name" not in columns)
        return named * len(known & set(map(name_key, pair[0].contents.texts)))

    best = max(((a, b) for a in theirs for b in ours), key=shared, default=None)
    if best and shared(best):
        columns.taken["name"] = [best[0]]
        return best[1]
    if "position" in columns and "name" not in columns.chosen:  # The names are the closures' own.
        columns.taken.pop("name", None)
    return sites.columns.get("name") if "name" in columns else None


def _named(window: Record, by_name: dict[str, list[Record]], left_out: set[str]) -> list[Record]:
    text = window["name"].text
    names = [text] if name_key(text) in by_name else split_names(text, ())
    for name in names:
        if name_key(name) not in by_name and name_key(name) not in left_out:
            reason = Message('there is no site "{name}"', name=brief(name))
            known = [sites[0]["name"].text for sites in by_name.values()][:200]
            window.cells["name"] = Cell(None, text, suggest(reason, name, known))
    return [site for name in names for site in by_name.get(name_key(name), ())]


def _within(window: Record, sites: Sequence[Record]) -> list[Record]:
    def ends(record: Record) -> list[Number]:
        return sorted(
            record[key].value for key in ("position", "to") if record[key].value is not None
        )

    if not (closed := ends(window)):
        if not window["position"].text:
            window.cells["name"] = Cell(None, "", Message("say which site the window is for"))
        return []
    return [s for s in sites if (own := ends(s)) and closed[0] <= own[0] and own[-1] <= closed[-1]]


def _add(site: Record, cell: Cell) -> None:
    """A bad window stays in the site's cell as it was written, to be mended there."""
    had = site["windows"]
    if cell.fault or had.fault:
        text = "; ".join(filter(None, (had.text, cell.text)))
        site.cells["windows"] = Cell(
            None, text, had.fault or cell.fault, asked=had.asked or not had.fault
        )
    elif cell.value:
        windows = tuple(dict.fromkeys((*(had.value or ()), *cell.value)))
        site.cells["windows"] = Cell(windows, write_windows(windows))


def _note_free_sites(sites: Listing, findings: Findings) -> None:
    if free := [site["name"].text for site in sites.records if not site["windows"].text]:
        findings.note(
            Message(
                "These have no window, so they may be worked at any time: {names}.",
                names=some(free),
            )
        )
