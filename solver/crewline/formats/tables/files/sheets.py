"""A sheet: rows of text, whatever kind of file they came from, read only as far as needed."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from crewline.support.errors import InputError
from crewline.support.messages import Message

MAX_ROWS = 500_000
MAX_CELLS = 2_500_000
MAX_COLUMNS = 16_384


class Typed(str):
    """The text of a workbook's number, date or time. Its notation is ours, so never in doubt."""

    __slots__ = ()


class Midnight(Typed):
    """A workbook's date that is shown with 0:00. Only as a window's closing is that a time."""

    __slots__ = ()


class Uncomputed(str):
    """A formula that was saved without its value."""

    __slots__ = ()


class Row(NamedTuple):
    """`number` is what a spreadsheet shows. `cells` has only the filled ones, by column from 0."""

    number: int
    cells: dict[int, str]
    width: int = 0
    """In a text file, how many cells the line has, empty ones too."""
    hidden: bool = False
    merged: bool = False
    """Whether it takes a value from a merged cell above."""
    wide: tuple[tuple[int, int], ...] = ()
    """The first column and the width of each cell that is merged across."""
    struck: bool = False
    """Whether most of its cells are struck through."""

    @property
    def banner(self) -> bool:
        """Whether it is one cell merged across the table, as a section's heading is."""
        return len(self.cells) == 1 and any(width >= 3 for _, width in self.wide)

    def text(self, column: int | None) -> str:
        return "" if column is None else self.cells.get(column, "")


@dataclass(eq=False)
class Sheet:
    """Empty rows are left out. `role` is what the user said that it lists, if not sites."""

    name: str
    source: Iterable[Row]
    delimiter: str = ""
    encoding: str | None = None
    """The code page, if it was not marked in the file."""
    hidden: bool = False
    role: str = ""
    _rows: list[Row] = field(default_factory=list, init=False)
    _cells: int = field(default=0, init=False)
    _failure: InputError | None = field(default=None, init=False)

    def rows(self, most: int = MAX_ROWS + 1) -> list[Row]:
        """The first rows. A table far past a limit is thus refused without being read."""
        self.source = iter(self.source)
        while len(self._rows) < most:
            if self._failure:  # A source that has failed would otherwise look finished.
                raise self._failure
            try:
                self._add(next(self.source))
            except StopIteration:
                break
            except InputError as error:
                self._failure = error
        return self._rows[:most]

    def _add(self, row: Row) -> None:
        self._cells += len(row.cells)
        if len(self._rows) >= MAX_ROWS or self._cells > MAX_CELLS:
            raise InputError(
                Message("The table is past the limit of 500,000 rows or 2,500,000 cells.")
            )
        if row.cells:
            self._rows.append(row)


def column_letter(column: int) -> str:
    """A, B, ... Z, AA, as a spreadsheet names column 0, 1, ..."""
    before, letter = divmod(column, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + letter)


@lru_cache(maxsize=1024)
def column_index(letters: str) -> int:
    """The inverse of `column_letter`."""
    return sum((ord(char) - 64) * 26**i for i, char in enumerate(letters.upper()[:3][::-1])) - 1
