"""Tables that list something other than sites: roads, crews or windows."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.formats.tables.detect.columns import (
    Columns,
    as_chosen,
    by_headers,
    candidates,
    column_named,
    guess,
)
from crewline.formats.tables.detect.layout import Table
from crewline.formats.tables.detect.parts import add_with_parts
from crewline.formats.tables.detect.site_columns import add_marks
from crewline.formats.tables.detect.window_columns import settle_windows
from crewline.formats.tables.headers import IN_PART, LIKELY, POSSIBLE, SURE, read_header
from crewline.formats.tables.keys import WINDOW_KEYS, column_keys, travels_by
from crewline.formats.tables.options import Choice, Chosen, Options
from crewline.formats.tables.phrases import has, words_of
from crewline.model.schemes import SCHEMES


def list_columns(table: Table, lists: str, scheme: str, chosen: Chosen, *, own: bool) -> Columns:
    keys = column_keys(lists, scheme, own=own)
    if lists == "windows":
        columns = add_with_parts(as_chosen(table, lists, keys, chosen))
        settle_windows(columns)
        guess(columns, "position", "chainage", "length")
        add_marks(columns)
        return columns
    columns = by_headers(table, lists, keys, chosen)
    for key in ("name", "from", "to"):
        guess(columns, key, "text")
    if lists == "roads":
        for key in ("from", "to") if table.header is None else ():
            guess(columns, key, "number")
        lone = table.header is None or len(candidates(columns, "length", "number", "length")) == 1
        if lone and "time" not in columns:
            guess(columns, "length", "number", "length")
    return columns


def lists_roads(table: Table, options: Options, *, alone: bool) -> bool:
    """From, To and Length may as well be stretches, which have work or a deadline."""
    roads = by_headers(table, "roads", column_keys("roads"), {})
    if not ("from" in roads and "to" in roads and ("length" in roads or "time" in roads)):
        return False
    scheme = options.settings.get("scheme")
    named = [choice for choice in options.chosen("sites", beside_roads=True).values() if choice]
    if alone and (
        (scheme in SCHEMES and not travels_by(scheme, "roads")) or _has_all(table, named)
    ):
        return False
    ends = roads["from"], roads["to"]
    if any(e.header.distance_unit or e.contents.share("chainage", "date") > 0.5 for e in ends):
        return False
    numbered = all(end.contents.share("number") > 0.5 for end in ends)
    if numbered and not all(end.contents.are_whole for end in ends):
        return False
    others = [*roads.unused, *(roads.all("time") if "length" in roads else ())]
    return not any(
        column.header.score("deadline") >= IN_PART * SURE
        or (column.header.score("duration") >= LIKELY and (alone or column in roads.unused))
        or (column.contents.share("date") > 0.5 and column.header.score("deadline") and alone)
        for column in others
    )


def _has_all(table: Table, choices: Sequence[Choice]) -> bool:
    each = (one for c in choices for one in (c if isinstance(c, tuple) else (c,)))
    titles = [one for one in each if one and isinstance(one, str)]
    return bool(titles) and all(column_named(table, title) for title in titles)


def lists_crews(table: Table) -> bool:
    """One row to each crew, and no work. A sheet of the crews' members is none."""
    crews = by_headers(table, "crews", column_keys("crews", own=True), {})
    if len(table.columns) == 1:  # A sheet called just Crew has the names of its members.
        return (
            has(words_of(table.sheet.name), "crews|teams|gangs|бригады")
            and table.columns[0].contents.variety == 1
        )
    if "name" not in crews or crews["name"].contents.variety < 1 or _has_work(crews):
        return False
    facts = any(key in crews for key in ("start", "speed", "pace"))
    if crews.score("name") == SURE:
        return not any(column.header.score("name") >= LIKELY for column in crews.unused)
    return facts and _is_called(table, "crews")


def lists_windows(table: Table) -> bool:
    """A row to each window: a sheet called so, or one with windows and no deadlines."""
    windows = list_columns(table, "windows", "line", {}, own=False)
    if not any(key in windows for key in WINDOW_KEYS):
        return False
    deadlines = any(column.header.score("deadline") >= LIKELY for column in windows.unused)
    times = [*windows.all("opens"), *windows.all("windows")]
    dated = any(column.contents.share("date") or column.contents.hours_of_day for column in times)
    plain = (dated and ("name" in windows or "position" in windows)) or any(
        column.header.score("opens") or column.header.score("windows") for column in times
    )
    return not deadlines and (_is_called(table, "windows") or (plain and not _has_work(windows)))


def _has_work(columns: Columns) -> bool:
    return any(
        column.header.score("deadline") >= LIKELY
        or (column.header.score("duration") >= POSSIBLE and column.contents.share("number", "span"))
        for column in columns.unused
    )


def _is_called(table: Table, key: str) -> bool:
    return read_header(table.sheet.name).score(key) > 0
