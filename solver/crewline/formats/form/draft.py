"""A draft and its edits."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

Row = Mapping[str, str]
"""A site's or road's cells by key. A missing key is an empty cell."""

NO_WAY = "-"
YES = "yes"
ROAD_KEYS = ("from", "to", "length", "speed", "one_way")

DEFAULT_FIELDS: Mapping[str, str] = {
    "scheme": "line",
    "days": "mon tue wed thu fri",
    "hours": "08:00-17:00",
}


class Cell(NamedTuple):
    """A place in the form. `table` is "fields" (row 0), "sites", "roads" or "times".

    In "times" the row is where the crew comes from and the key, as digits, where it goes.
    There, 0 is the base and i is the site in row i - 1.
    """

    table: str
    row: int
    key: str


@dataclass(frozen=True)
class Draft:
    """Holds the cells of every scheme at once, so that switching the scheme loses nothing.

    Fields: name, scheme, start, speed, length, one_way, base_place, base_lat, base_lon, detour,
    return_by, time_unit, distance_unit, begin, days, hours, holidays, now, crew, crew_spot, next.
    Sites: the keys of a file's site, done and finished. Roads: the keys of a file's road.
    Rows of `times` may be short or missing.
    """

    fields: Row = field(default_factory=lambda: DEFAULT_FIELDS)
    sites: tuple[Row, ...] = ()
    roads: tuple[Row, ...] = ()
    times: tuple[tuple[str, ...], ...] = ()

    def __getitem__(self, key: str) -> str:
        return self.fields.get(key, "")

    def rows(self, table: str) -> tuple[Row, ...]:
        return self.roads if table == "roads" else self.sites

    def time_rows(self) -> list[list[str]]:
        """The matrix, padded to the base and every site."""
        size = len(self.sites) + 1
        rows = [*self.times, *[()] * size][:size]
        return [[*row, *[""] * (size - len(row))][:size] for row in rows]

    def with_fields(self, **texts: str) -> Draft:
        return replace(self, fields=_merged(self.fields, texts))

    def with_cells(self, table: str, cells: Iterable[tuple[int, str, str]]) -> Draft:
        """Set (row, key, text) cells, adding rows as needed."""
        if table == "times":
            return self._with_times(list(cells))
        rows = list(self.rows(table))
        for row, key, text in cells:
            rows += [{}] * (row + 1 - len(rows))
            rows[row] = _merged(rows[row], {key: text})
        return self._with_rows(table, rows)

    def with_row_inserted(self, table: str, row: int) -> Draft:
        rows = list(self.rows(table))
        row = min(row, len(rows))
        rows.insert(row, {})
        if table == "roads" or not self.times:
            return self._with_rows(table, rows)
        times = [(*line[: row + 1], "", *line[row + 1 :]) for line in self.time_rows()]
        times.insert(row + 1, ())
        return replace(self, sites=tuple(rows), times=tuple(times))

    def without_rows(self, table: str, gone: Iterable[int]) -> Draft:
        dropped = set(gone)
        kept = [index for index in range(len(self.rows(table))) if index not in dropped]
        draft = self._with_rows(table, [self.rows(table)[index] for index in kept])
        if table == "roads" or not self.times:
            return draft
        stops, times = [0, *(index + 1 for index in kept)], self.time_rows()
        return replace(draft, times=tuple(tuple(times[a][b] for b in stops) for a in stops))

    def _with_rows(self, table: str, rows: list[Row]) -> Draft:
        if table == "roads":
            return replace(self, roads=tuple(rows))
        return replace(self, sites=tuple(rows))

    def _with_times(self, cells: list[tuple[int, str, str]]) -> Draft:
        last = max((max(row, int(key)) for row, key, _ in cells), default=0)
        blank: tuple[Row, ...] = ({},) * (last - len(self.sites))
        times = [*self.times, *[()] * (last + 1 - len(self.times))]
        changed: dict[int, list[str]] = {}
        for row, key, text in cells:
            if row not in changed:
                changed[row] = [*times[row], *[""] * (last + 1 - len(times[row]))]
            changed[row][int(key)] = text
        for row, line in changed.items():
            times[row] = tuple(line)
        return replace(self, sites=self.sites + blank, times=tuple(times))


def _merged(row: Row, texts: Row) -> Row:
    return {key: text for key, text in {**row, **texts}.items() if text}
