"""Which jobs of a work list are to be planned: those not yet done, and on one route."""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Mapping, Sequence

from crewline.formats.cells.dates import is_date
from crewline.formats.cells.readers import is_yes
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.files.sheets import Row
from crewline.formats.tables.findings import Findings, Question, fixed_choices, some
from crewline.formats.tables.headers import LIKELY, POSSIBLE, SURE
from crewline.formats.tables.phrases import has, words_of
from crewline.formats.tables.vocabulary import CANCELLED, FINISHED, UNFINISHED
from crewline.support.checks import brief
from crewline.support.messages import Message

ALL_ROUTES, BY_COORDINATES = "all", "coordinates"

_LONGEST_STATUS = 4  # Words. A longer text is a remark, whatever it mentions.
_CODES = {("can",), ("close",), ("clsd",), ("teco",)}  # As asset registers shorten them.
_AFTER_THE_FACT = "actual|completed|closed|done|fixed|repaired|cancel*|факт*"
_TRACKS = (
    "up|down|dn|main|fast|slow|relief|loop|both|single|nb|sb|eb|wb"
    "|northbound|southbound|eastbound|westbound|inner|outer"
    "|четн*|нечетн*|чет|нечет|прямое|обратное|оба"
)
_ROUTE_WORDS = "route|road|highway|line|branch|дорога|автодорога|а д|линия|направление|strecke"
_SIDES = "left|right|line|track|путь"


def unfinished(
    columns: Columns, rows: Sequence[Row], answers: Mapping[str, str], findings: Findings
) -> list[Row]:
    """The rows that are not marked done or cancelled, unless the user keeps those too."""
    marks = columns.all("status")
    finished = [
        row for row in rows if row.struck or any(_says_finished(columns, c, row) for c in marks)
    ]
    remarks = all(columns.score("status", column) <= POSSIBLE for column in marks)
    if remarks and not finished and "status" not in columns.chosen:  # They are mere details.
        columns.taken.pop("status", None)
    if not finished:
        return list(rows)
    name = columns.get("name")
    quoted = [
        f"{row.number} ({brief(row.text(name.index))})" if name else row.number
        for row in finished[:11]
    ]
    cause = Message(
        "Marked as done or cancelled, by row: {rows}", rows=some(quoted, total=len(finished))
    )
    # Leaving out every row would leave nothing to look at.
    answer = answers.get("finished") or ("leave" if len(finished) < len(rows) else None)
    findings.ask(Question("finished", cause, fixed_choices("finished"), answer))
    gone = {row.number for row in finished} if answer == "leave" else set()
    return [row for row in rows if row.number not in gone]


def uncancelled(columns: Columns, rows: Sequence[Row], findings: Findings) -> list[Row]:
    """The windows that are not struck out or called off. "Closed" may be said of the line."""
    marks = columns.all("status")
    gone = [
        row.number
        for row in rows
        if row.struck or any(has(words_of(row.text(c.index)[:200]), CANCELLED) for c in marks)
    ]
    if gone:
        findings.note(Message("Cancelled windows were left out, by row: {rows}.", rows=some(gone)))
    return [row for row in rows if row.number not in gone]


def _says_finished(columns: Columns, column: Column, row: Row) -> bool:
    text = row.text(column.index).strip()
    words, score = words_of(text[:200]), columns.score("status", column)
    if not text or has(words, UNFINISHED):
        return False
    is_remark = score <= POSSIBLE and "status" not in columns.chosen
    spoken = tuple(word for word in words if not word.isdigit())
    if spoken in _CODES and not is_remark:
        return True
    if has(spoken, FINISHED) or has(spoken, CANCELLED):
        return len(spoken) <= (1 if is_remark else _LONGEST_STATUS)
    if is_date(text):  # A "completion date" in every row is a planned one.
        some_have_it = column.header.score("deadline") >= LIKELY and column.contents.filled < 1
        return score == LIKELY or some_have_it or has(column.header.words, _AFTER_THE_FACT)
    counted = "%" in column.title or max(column.contents.numbers, default=0) > 1
    is_tick = LIKELY <= score < SURE or column.header.score("done") == SURE or not score
    return (is_tick or "%" in text) and (
        text in ("100", "100%") or (is_yes(text) and not (counted and text == "1"))
    )


def on_one_route(
    columns: Columns,
    rows: Sequence[Row],
    others: Sequence[Row],
    answers: Mapping[str, str],
    findings: Findings,
) -> list[Row]:
    """Positions on different routes are not one line, so the user must say what to plan.

    A row's route is in its own column, or else in a heading above it, one of the `others`.
    """
    if "position" not in columns or (not columns.get("route") and "route" in columns.chosen):
        return list(rows)
    column = columns.get("route")
    texts = [row.text(column.index) for row in rows] if column else _headings(rows, others)
    routes = list(map(_route, texts))
    counts = Counter(filter(None, routes))
    answer = answers.get("route")
    if len(counts) < (2 if answer is None else 1):
        return list(rows)
    names = {route: text.strip() for route, text in zip(routes[::-1], texts[::-1], strict=True)}
    choices = {
        names[route]: Message("only {name} ({count})", name=brief(names[route]), count=count)
        for route, count in counts.most_common()
    }
    if all(any(c.header.score(key) for c in columns.table.columns) for key in ("lat", "lon")):
        choices[BY_COORDINATES] = Message("all of them, by their coordinates")
    choices[ALL_ROUTES] = Message("all of them: the positions are on one line")
    wanted = _route(answer or "") if answer != ALL_ROUTES else ""
    answer = names[wanted] if wanted in counts else answer if answer in choices else None
    cause = Message(
        "The table has several routes, whose positions are not one line: {routes}",
        routes=some([brief(names[route]) for route in counts]),
    )
    findings.ask(Question("route", cause, choices, answer))
    if wanted not in counts:
        return list(rows)
    if blank := [row.number for row, route in zip(rows, routes, strict=True) if not route]:
        findings.note(Message("Left out for having no route, by row: {rows}.", rows=some(blank)))
    return [row for row, route in zip(rows, routes, strict=True) if route == wanted]


def _headings(rows: Sequence[Row], others: Sequence[Row]) -> list[str]:
    """For each row, the nearest heading above it that names a road or a line."""
    lone = ((row.number, "".join(row.cells.values())) for row in others if len(row.cells) == 1)
    named = [(0, "")] + [(n, text) for n, text in lone if has(words_of(text[:200]), _ROUTE_WORDS)]
    return [named[bisect(named, (row.number, "")) - 1][1] for row in rows]


def _route(text: str) -> str:
    """A route without its track or carriageway, which share its positions."""
    words = words_of(text[:200])
    if all(has((word,), f"{_TRACKS}|{_SIDES}") for word in words):
        return ""
    return "".join(words[:-1] if has(words[-1:], _TRACKS) else words)
