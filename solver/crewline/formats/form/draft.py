"""A draft: a plan as the texts of its cells, possibly half-finished, and never refused."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

Row = Mapping[str, str]
"""The cells of a site, a road or a crew by key. A missing key is an empty cell."""

NO_WAY = "-"
YES = "yes"
DETAIL = "detail:"
"""The key of a user's own column is this and its label, so it is never one of ours."""
AT_BASE, AT_SPOT, AT_SITE = "base", "spot", "site:"
"""Where a crew is; a site's name follows its prefix. An empty cell is its last finished site."""

DEFAULT_FIELDS: Mapping[str, str] = {
    "scheme": "line",
    "days": "mon tue wed thu fri",
    "hours": "08:00-17:00",
}


class Cell(NamedTuple):
    """A place in a draft. `table` is "fields" (row 0), "sites", "crews", "roads" or "times".

    In "times" the row is where the crew comes from and the key, as digits, where it goes.
    There, 0 is the base, i is the site in row i - 1, and the further bases come last.
    """

    table: str
    row: int
    key: str


@dataclass(frozen=True)
class Draft:
    """The cells of every scheme at once, so that switching the scheme loses nothing.

    layout.py says which keys there are. Rows of `times` may be short or missing. `bases` names
    the further bases of a matrix, and `details` has the labels of the user's own columns.
    """

    fields: Row = field(default_factory=lambda: DEFAULT_FIELDS)
    sites: tuple[Row, ...] = ()
    roads: tuple[Row, ...] = ()
    times: tuple[tuple[str, ...], ...] = ()
    crews: tuple[Row, ...] = ()
    bases: tuple[str, ...] = ()
    details: tuple[str, ...] = ()

    def __getitem__(self, key: str) -> str:
        return self.fields.get(key, "")

    def rows(self, table: str) -> tuple[Row, ...]:
        return (self.fields,) if table == "fields" else getattr(self, table)

    def text(self, cell: Cell) -> str:
        rows = self.rows(cell.table)
        return rows[cell.row].get(cell.key, "") if cell.row < len(rows) else ""

    def names(self, table: str) -> list[str]:
        """The name in each row of the sites or the crews, empty ones included."""
        return [row.get("name", "") for row in self.rows(table)]

    def detail_labels(self) -> list[str]:
        """`details`, and then any other label under which a site has a text."""
        keys = dict.fromkeys(key for row in self.sites for key in row)
        used = (key.removeprefix(DETAIL) for key in keys if key.startswith(DETAIL))
        return list(dict.fromkeys((*self.details, *used)))

    def time_rows(self) -> list[list[str]]:
        """The matrix, padded to every base and every site."""
        size = 1 + len(self.sites) + len(self.bases)
        rows = [*self.times, *[()] * size][:size]
        return [[*row, *[""] * (size - len(row))][:size] for row in rows]

    def with_fields(self, **texts: str) -> Draft:
        return replace(self, fields=_merged(self.fields, texts))

    def with_cells(self, table: str, cells: Iterable[tuple[int, str, str]]) -> Draft:
        """Set (row, key, text) cells, adding rows as needed."""
        cells = list(cells)
        if table == "times":
            return self._with_times(cells)
        if table == "fields":
            return self.with_fields(**{key: text for _, key, text in cells})
        draft = self._grown(table, max((row + 1 for row, _, _ in cells), default=0))
        rows = list(draft.rows(table))
        for row, key, text in cells:
            rows[row] = _merged(rows[row], {key: text})
        return draft._with_rows(table, rows)

    def with_row_inserted(self, table: str, row: int) -> Draft:
        order: list[int | None] = list(range(len(self.rows(table))))
        order.insert(row, None)
        return self.rearranged(table, order)

    def without_rows(self, table: str, gone: Iterable[int]) -> Draft:
        return self.rearranged(table, sorted({*range(len(self.rows(table)))} - {*gone}))

    def rearranged(self, table: str, order: Sequence[int | None]) -> Draft:
        """The draft with these rows of a table, where None is a new one. The matrix follows."""
        rows = self.rows(table)
        draft = self._with_rows(table, [{} if index is None else rows[index] for index in order])
        if table != "sites" or not self.times:
            return draft
        times = self.time_rows()
        sites = (None if index is None else index + 1 for index in order)
        stops = [0, *sites, *range(len(rows) + 1, len(times))]
        lines = (
            () if a is None else tuple("" if b is None else times[a][b] for b in stops)
            for a in stops
        )
        return replace(draft, times=tuple(lines))

    def _with_rows(self, table: str, rows: Iterable[Row]) -> Draft:
        changes: dict[str, Any] = {table: tuple(rows)}
        return replace(self, **changes)

    def _grown(self, table: str, count: int) -> Draft:
        rows = self.rows(table)
        if count > len(rows) and self.bases:
            return self.rearranged(table, [*range(len(rows)), *[None] * (count - len(rows))])
        return self._with_rows(table, [*rows, *[{}] * (count - len(rows))])

    def _with_times(self, cells: list[tuple[int, str, str]]) -> Draft:
        last = max((max(row, int(key)) for row, key, _ in cells), default=0)
        draft = self._grown("sites", last - len(self.bases))
        times = [*draft.times, *[()] * (last + 1 - len(draft.times))]
        changed: dict[int, list[str]] = {}
        for row, key, text in cells:
            if row not in changed:
                changed[row] = [*times[row], *[""] * (last + 1 - len(times[row]))]
            changed[row][int(key)] = text
        for row, line in changed.items():
            times[row] = tuple(line)
        return replace(draft, times=tuple(times))


def _merged(row: Row, texts: Row) -> Row:
    return {key: text for key, text in {**row, **texts}.items() if text}
