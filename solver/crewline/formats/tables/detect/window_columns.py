"""The columns that together make windows: a date, an opening and a closing, or all in one."""

from __future__ import annotations

from crewline.formats.cells.windows import lacks_date
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.headers import LIKELY, read_header
from crewline.formats.tables.keys import WINDOW_KEYS
from crewline.formats.tables.phrases import has
from crewline.model.fields import Kind

_TICKET_CLOSED = "closure date|date of closure|дата закрытия"
_OF_A_TIME = {"time", "times", "hours", "время", "часы"}


def settle_windows(columns: Columns) -> None:
    """Keep the columns that make whole windows: an opening needs its closing, a time its date."""
    if any(key in columns.chosen for key in WINDOW_KEYS):
        _add_length(columns)
        _add_window_date(columns)
        return
    for column in columns.all("windows"):
        if column.contents.are_days:
            _make_it_the_date(columns, column)
    for column in columns.all("windows") if columns.lists == "sites" else ():
        if has(column.header.words, _TICKET_CLOSED) and column.contents.share("date") == 1:
            columns.drop("windows", column)
    if not any(key in columns for key in WINDOW_KEYS) and (day := _date_column(columns)):
        _add_times_beside(columns, day)
        if _lists_only_windows(columns) and not any(key in columns for key in WINDOW_KEYS):
            columns.take("window_date", day)
    elif [column.contents.are_days for column in columns.all("closes")] == [True]:
        _add_times_beside(columns, columns["closes"])  # Those of each day from one date to another.
    _add_length(columns)
    soft = (
        columns.is_open("deadline") and columns.score("deadline", columns.get("closes")) >= LIKELY
    )
    if soft or ("opens" in columns) != ("closes" in columns or "window_length" in columns):
        # "Window start" and "Window end" are the usual names of a release time and a deadline.
        for key, other in (("opens", "earliest"), ("closes", "deadline")):
            for column in columns.taken.pop(key, []):
                if columns.is_open(other) and columns.merit(other, column):
                    columns.take(other, column)
    _add_window_date(columns)


def _make_it_the_date(columns: Columns, day: Column) -> None:
    """A column of days is the windows' date, if other columns have their times."""
    _add_times_beside(columns, day)
    if any(map(_needs_a_date, (*columns.all("opens"), *columns.all("windows")))):
        columns.drop("windows", day)
        columns.take("window_date", day)


def _add_times_beside(columns: Columns, day: Column) -> None:
    """Beside a date, a plain From and To, or a Time of 10:00-13:00, are the times of a window."""
    found: dict[str, Column] = {}
    for column in columns.table.columns:
        header, keys = column.header, set(columns.keys_of(column))
        plain = len(set(header.words) - _OF_A_TIME) <= bool(header.end)
        free = keys <= {"deadline", "due_time"} - set(columns.chosen)
        if not (plain and free and abs(column.index - day.index) <= 3 and _needs_a_date(column)):
            continue
        if header.end:
            found.setdefault("opens" if header.end == "first" else "closes", column)
        elif column.contents.fit(Kind.WINDOWS) == 1:
            found.setdefault("windows", column)
    if "windows" in found or ("opens" in found and ("closes" in found or _lengths(columns))):
        for key, column in found.items():
            for other in columns.keys_of(column):
                columns.drop(other, column)
            columns.take(key, column)


def _add_length(columns: Columns) -> None:
    if "opens" in columns and "closes" not in columns and columns.is_open("window_length"):
        for column in _lengths(columns)[: len(columns.all("opens"))]:
            columns.take("window_length", column)


def _lengths(columns: Columns) -> list[Column]:
    """The windows' lengths. A plain Duration is one only on a sheet that is known for windows."""
    keys = ["window_length"] + ["duration"] * _lists_only_windows(columns)
    return [
        column
        for column in columns.table.columns
        if any(column.header.score(key) for key in keys)
        and column.contents.share("number", "span") > 0.5
        and not column.header.end
    ]


def _lists_only_windows(columns: Columns) -> bool:
    sheet = columns.table.sheet
    called = sheet.role == "windows" or read_header(sheet.name).score("windows") > 0
    return called and columns.lists == "windows"


def _add_window_date(columns: Columns) -> None:
    first = [*columns.all("opens")[:1], *columns.all("windows")]
    needed = "window_date" not in columns and any(map(_needs_a_date, first))
    if needed and columns.is_open("window_date") and (day := _date_column(columns)):
        columns.take("window_date", day)
        if columns.get("deadline") is day and "deadline" not in columns.chosen:
            columns.drop("deadline", day)  # A night's window closes on the day after.


def _date_column(columns: Columns) -> Column | None:
    dated = (c for c in columns.table.columns if c.contents.texts)
    return next((column for column in dated if columns.merit("window_date", column)), None)


def _needs_a_date(column: Column) -> bool:
    texts = [text for text in column.contents.texts if any(map(str.isdigit, text))]
    return bool(texts) and all(map(lacks_date, texts))
