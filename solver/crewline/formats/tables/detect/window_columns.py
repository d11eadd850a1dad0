"""The columns that together make windows: a date, an opening and a closing, or all in one."""

from __future__ import annotations

from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.headers import LIKELY
from crewline.formats.tables.keys import WINDOW_KEYS
from crewline.formats.tables.phrases import has

_TICKET_CLOSED = "closure date|date of closure|дата закрытия"


def settle_windows(columns: Columns) -> None:
    """Keep the columns that make whole windows: an opening needs its closing, a time its date."""
    if any(key in columns.chosen for key in WINDOW_KEYS):
        _add_window_date(columns)
        return
    for column in columns.all("windows"):
        if column.contents.share("date") > 0.5 and not any(":" in t for t in column.contents.texts):
            _add_times_of(columns, column)
    for column in columns.all("windows") if columns.lists == "sites" else ():
        if has(column.header.words, _TICKET_CLOSED) and column.contents.share("date") == 1:
            columns.drop("windows", column)
    soft = (
        columns.is_open("deadline") and columns.score("deadline", columns.get("closes")) >= LIKELY
    )
    if soft or ("opens" in columns) != ("closes" in columns):
        # "Window start" and "Window end" are the usual names of a release time and a deadline.
        for key, other in (("opens", "earliest"), ("closes", "deadline")):
            for column in columns.taken.pop(key, []):
                if columns.is_open(other) and columns.merit(other, column):
                    columns.take(other, column)
    _add_window_date(columns)


def _add_times_of(columns: Columns, day: Column) -> None:
    """A column of days is the windows' date, if other columns have their times."""
    for column in columns.table.columns:
        is_time = column.header.end and column.contents.hours_of_day
        if is_time and 0 < column.index - day.index <= 2 and not columns.keys_of(column):
            columns.take("opens" if column.header.end == "first" else "closes", column)
    if any(map(_needs_a_date, (*columns.all("opens"), *columns.all("windows")))):
        columns.drop("windows", day)
        columns.take("window_date", day)


def _add_window_date(columns: Columns) -> None:
    first = [*columns.all("opens")[:1], *columns.all("windows")]
    if "window_date" not in columns and any(map(_needs_a_date, first)):
        for column in columns.table.columns:
            if columns.is_open("window_date") and columns.merit("window_date", column):
                columns.take("window_date", column)
                return


def _needs_a_date(column: Column) -> bool:
    texts = column.contents.texts
    return bool(texts) and all(":" in text[:5] for text in texts)
