"""The columns of a table of sites, and the doubts about them that only the user can settle."""

from __future__ import annotations

from dataclasses import replace

from crewline.formats.tables.detect.columns import Columns, as_chosen, candidates, guess
from crewline.formats.tables.detect.layout import Column, Table
from crewline.formats.tables.detect.parts import add_with_parts
from crewline.formats.tables.detect.window_columns import settle_windows
from crewline.formats.tables.headers import IN_PART, LIKELY, POSSIBLE, SURE, names_outcome
from crewline.formats.tables.keys import column_keys
from crewline.formats.tables.options import Chosen
from crewline.formats.tables.phrases import has, words_of
from crewline.formats.tables.vocabulary import PAST_EVENTS

DECISIVE = ("position", "out", "duration", "deadline")
"""The keys for which a wrong column would give a proof about another plan."""

_CLOSE = 0.8
"""A column whose merit is this near to the best one's could serve as well."""
_OF_THE_WORK = "plan*|repair|job|task|work|time|required|needed|план*|работ*|ремонт*|время"
_NUMBER = {"no", "n", "nr", "lp", "п", "пп"}
_LONGEST_LINE = 20_000  # Kilometres. Larger numbers with no unit are more likely codes.


def site_columns(table: Table, scheme: str, chosen: Chosen, own_details: int | None) -> Columns:
    """`own_details` is the number of columns of details in an export of ours, else None."""
    own = own_details is not None
    listed = next((c for c in table.columns if c.header.score("listed") == SURE), None)
    details = [c for c in table.columns if listed and c.index > listed.index][: own_details or 0]
    # In our exports, "Crew" is the crew that was given the site, not the one that must have it.
    outcomes = [
        c for c in table.columns if listed and c.index < listed.index and names_outcome(c.title)
    ]
    rest = tuple(column for column in table.columns if column not in (*details, *outcomes))
    named = as_chosen(table, "sites", column_keys("sites", scheme, own=own), chosen)
    columns = add_with_parts(replace(named, table=replace(table, columns=rest)))
    if not own:
        settle_windows(columns)
        _add_by_contents(columns)
        _find_doubts(columns)
        add_marks(columns)
    if "details" not in chosen:
        marks = [*columns.all("status"), *columns.all("route")]
        for column in (*details, *columns.unused, *marks):
            is_other = not own or (listed is not None and column.index > listed.index)
            if column in details or (is_other and _is_detail(columns, column)):
                columns.take("details", column)
    return replace(columns, table=table)


def _is_detail(columns: Columns, column: Column) -> bool:
    """Every other column is, but the one that merely numbers the rows."""
    contents, first = column.contents, column.index == columns.table.columns[0].index
    numbering = contents.numbers[:1] == [1] and set(words_of(column.title)) <= _NUMBER
    numbering = (
        numbering or (first and contents.counts_rows) or column.header.score("listed") == SURE
    )
    return not numbering and not {"name", "details"} & set(columns.keys_of(column))


def _add_by_contents(columns: Columns) -> None:
    """Fill in what no header named where the values leave little doubt, and else ask."""
    chainages = candidates(columns, "position", "chainage")
    _settle(columns, "position", chainages, chainages)
    if columns.table.header is None:
        for key in ("name", "place"):
            guess(columns, key, "text")
        for key in ("lat", "lon", "position", "out"):
            guess(columns, key, "number", "length", "degrees")
        guess(columns, "duration", "number", "span")
        guess(columns, "deadline", "number", "span", "date")
        return
    names = [c for c in candidates(columns, "name", "text") if c.contents.variety > 0.5]
    names = [c for c in names if c.contents.filled > 0.7 and c.header.score("status") < LIKELY]
    _settle(columns, "name", names[:1], [])
    spans = [c for c in candidates(columns, "duration", "span") if columns.fit("duration", c)]
    timed = [c for c in candidates(columns, "duration", "number") if c.header.time_unit]
    timed = [c for c in timed if not c.header.distance_unit and "deadline" in columns]
    _settle(columns, "duration", spans, [*spans, *timed])
    if "duration" in columns:  # In a mere list of places, a date is seldom a deadline.
        dates = candidates(columns, "deadline", "date")
        _settle(columns, "deadline", dates, dates)
    places = [c for c in candidates(columns, "position", "length", "number") if _may_place(c)]
    plain = [c for c in places if c.contents.rises or c.contents.share("length") > 0.6]
    plain = [
        c
        for c in plain
        if not all(text.rstrip().endswith((" m", " м")) for text in c.contents.texts)
    ]
    _settle(columns, "position", plain, places)


def _may_place(column: Column) -> bool:
    """Years, codes and one number over and over are no positions, and nor is what has a name."""
    contents = column.contents
    known = column.header.time_unit and not column.header.distance_unit
    codes = contents.are_whole and not column.header.distance_unit
    codes = codes and (contents.are_years or min(contents.numbers, default=0) > _LONGEST_LINE)
    return not (known or codes or (len(contents.texts) > 1 and len(set(contents.texts)) == 1))


def _settle(columns: Columns, key: str, sure: list[Column], possible: list[Column]) -> None:
    """Take the one column that is plainly the key's. Failing that, ask about the possible ones."""
    if not columns.is_open(key) or key in columns.doubts:
        return
    if len(sure) == 1:
        columns.take(key, sure[0])
        columns.guessed.append(key)
    elif possible:
        columns.doubts[key] = possible


def _find_doubts(columns: Columns) -> None:
    due = columns.get("deadline")
    if due and due.header.time_unit == "d" and not due.contents.share("date"):
        # A register's "Days to repair" runs from the day of finding, not from the crew's start.
        found = [
            c for c in candidates(columns, "due_from", "date") if has(c.header.words, PAST_EVENTS)
        ]
        _settle(columns, "due_from", [], found)
    for key in DECISIVE:
        if key in columns and key not in columns.chosen and key not in columns.guessed:
            column = columns[key]
            rivals = [
                other
                for other in columns.unused
                if other.contents.texts
                and columns.merit(key, other) >= _CLOSE * columns.merit(key, column) > 0
                and not other.contents.says_the_same(column.contents)
            ]
            if rivals or _is_implausible(columns, key):
                columns.doubts[key] = [column, *rivals]


def _is_implausible(columns: Columns, key: str) -> bool:
    """Whether a header that only hints at the key has values that speak against it."""
    column, score = columns[key], columns.score(key)
    contents, header = column.contents, column.header
    if score > IN_PART * SURE:
        return False
    if contents.are_years and not (header.distance_unit or header.time_unit):
        return True
    if score >= POSSIBLE or has(header.words, _OF_THE_WORK):
        return False
    if key == "duration":  # Most columns of days count an age or a delay.
        return header.time_unit == "d"
    return key == "deadline" and not (header.time_unit or contents.share("date", "span"))


def add_marks(columns: Columns) -> None:
    """The columns that say which rows count: a job's status, and its route."""
    for column in columns.table.columns:
        keys = set(columns.keys_of(column))
        if column.contents.counts_rows:
            continue
        if keys <= {"name"} and columns.is_open("route") and columns.score("route", column):
            columns.take("route", column)
        elif not keys and columns.is_open("status") and columns.score("status", column):
            columns.take("status", column)
