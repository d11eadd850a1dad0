"""Which column is which, as the user says or by its header."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from crewline.formats.cells.names import name_key
from crewline.formats.tables.detect.layout import Column, Table
from crewline.formats.tables.files.sheets import column_letter
from crewline.formats.tables.headers import LIKELY
from crewline.formats.tables.keys import REPEATABLE
from crewline.formats.tables.options import Chosen
from crewline.model.fields import Field, Kind
from crewline.support.checks import brief, suggest
from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message

_NEVER_BY_HEADER_ALONE = {"details", "status", "route", "window_date", "window_length"}


@dataclass
class Columns:
    """The columns of a table that `lists` sites, roads, crews or windows.

    `guessed` has the keys that no header named. `doubts` has, for each key that the user must
    settle, the columns that could serve.
    """

    table: Table
    lists: str
    keys: Mapping[str, Field]
    chosen: Chosen
    taken: dict[str, list[Column]] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)
    doubts: dict[str, list[Column]] = field(default_factory=dict)

    def __contains__(self, key: str) -> bool:
        return key in self.taken

    def __getitem__(self, key: str) -> Column:
        return self.taken[key][0]

    def get(self, key: str) -> Column | None:
        return next(iter(self.all(key)), None)

    def all(self, key: str) -> list[Column]:
        return self.taken.get(key, [])

    def take(self, key: str, column: Column) -> None:
        self.taken[key] = sorted([*self.all(key), column], key=lambda column: column.index)

    def drop(self, key: str, column: Column) -> None:
        if rest := [other for other in self.taken.pop(key) if other is not column]:
            self.taken[key] = rest

    def is_open(self, key: str) -> bool:
        """Whether the key may still be given a column. What the user said is never added to."""
        room = key in REPEATABLE or key not in self
        return key in self.keys and key not in self.chosen and room

    def keys_of(self, column: Column) -> list[str]:
        return [key for key, columns in self.taken.items() if any(c is column for c in columns)]

    @property
    def unused(self) -> list[Column]:
        used = {column.index for columns in self.taken.values() for column in columns}
        return [column for column in self.table.columns if column.index not in used]

    def score(self, key: str, column: Column | None = None) -> float:
        """How surely a column's header names the key; by default, that of the key's column."""
        column = column or self.get(key)
        return column.header.score(key, self.lists) if column else 0

    def fit(self, key: str, column: Column) -> float:
        """How well a column's values suit the key: 1 if they all do."""
        contents, kind = column.contents, self.keys[key].kind
        if key == "name":
            return contents.fit_as_names if self.lists == "sites" else contents.filled
        fit = contents.fit(kind)
        if key in ("position", "to"):  # Chainage is a position beyond doubt; a constant hardly is.
            return (fit + 0.8 * contents.share("chainage")) * (0.7 + 0.3 * contents.variety)
        if key == "picket":
            return max(fit, contents.share("chainage"))
        said = column.header.time_unit or self.score(key, column) >= LIKELY
        return 0 if kind is Kind.DURATION and contents.are_times_of_day and not said else fit

    def merit(self, key: str, column: Column) -> float:
        """The score and the fit as one, or 0. A sure header counts even over bad values."""
        if not (score := self.score(key, column)):
            return 0
        fit = self.fit(key, column)
        serves = (
            fit >= 0.5 or (score > LIKELY and key != "windows") or (score == LIKELY and fit > 0)
        )
        return score * (0.2 + 0.8 * fit) if serves else 0


def as_chosen(table: Table, lists: str, keys: Mapping[str, Field], chosen: Chosen) -> Columns:
    """Only the columns that the user named."""
    columns = Columns(table, lists, keys, chosen)
    for key, choice in chosen.items():
        for one in choice if isinstance(choice, tuple) else (choice,):
            if key in keys and one is not None and one != "":
                columns.take(key, find_column(table, one, keys[key].label))
    return columns


def add_by_headers(columns: Columns, *, but: frozenset[int] = frozenset()) -> Columns:
    """The best pairs of header and key first, of the columns other than those in `but`."""
    pairs = [
        (merit, key, column)
        for column in columns.unused
        if column.header.scores and column.index not in but
        for key in columns.keys
        if key not in _NEVER_BY_HEADER_ALONE
        if (merit := columns.merit(key, column))
    ]
    for _, key, column in sorted(pairs, key=lambda pair: -pair[0]):
        degrees = key in ("lat", "lon")
        shared = degrees and column.contents.share("pair") > 0.5
        # A header like "Coordinates" names both degrees or neither.
        vague = degrees and columns.score("lat", column) == columns.score("lon", column)
        if columns.is_open(key) and (shared or not (vague or columns.keys_of(column))):
            columns.take(key, column)
    return columns


def by_headers(table: Table, lists: str, keys: Mapping[str, Field], chosen: Chosen) -> Columns:
    return add_by_headers(as_chosen(table, lists, keys, chosen))


def guess(columns: Columns, key: str, *kinds: str) -> None:
    """Give a key that no header named the first column whose values are of these kinds."""
    if columns.is_open(key) and (found := candidates(columns, key, *kinds)):
        columns.take(key, found[0])
        columns.guessed.append(key)


def candidates(columns: Columns, key: str, *kinds: str) -> list[Column]:
    return [
        column
        for column in columns.unused
        if column.contents.share(*kinds) > 0.6
        and key not in column.header.vetoes
        and not (column.contents.counts_rows and "text" not in kinds)
    ]


def column_named(table: Table, choice: int | str) -> Column | None:
    """By index, else by header, else by letter or number."""
    if isinstance(choice, int):
        return next((column for column in table.columns if column.index == choice), None)
    wanted = name_key(choice)
    by_title = [c for c in table.columns if c.title.casefold() == wanted]
    by_letter = [
        c for c in table.columns if wanted in (column_letter(c.index).lower(), str(c.index + 1))
    ]
    return next(iter(by_title or by_letter), None)


def find_column(table: Table, choice: int | str, label: Message) -> Column:
    if column := column_named(table, choice):
        return column
    titles = [column.label for column in table.columns[:30]]
    reason = Message(
        'there is no column "{name}"; the columns are {known}', name=brief(choice), known=titles
    )
    raise InputError(Fault(suggest(reason, str(choice), titles), label))
