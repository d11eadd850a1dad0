"""Reading a draft's cells one by one, so that any fault can be put back on its cell."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from crewline.formats.cells.blanks import is_nothing
from crewline.formats.cells.dates import has_date
from crewline.formats.form.draft import Cell, Draft
from crewline.formats.form.kinds import CODECS, Context
from crewline.formats.form.layout import Columns
from crewline.model.fields import Field, Kind
from crewline.support.errors import Fault, InputError, Path
from crewline.support.messages import Message

Data = dict[str, Any]
"""An object of the instance file."""


@dataclass
class CellReader:
    """`sources` has the cell behind each path of the file's data, and whether that is empty."""

    draft: Draft
    context: Context
    faults: dict[Cell, Message] = field(default_factory=dict)
    unfilled: set[Cell] = field(default_factory=set)
    sources: dict[Path, tuple[Cell, bool]] = field(default_factory=dict)

    def record(self, table: str, row: int, columns: Columns, path: Path) -> Data:
        texts = self.draft.rows(table)[row]
        return {
            entry.key: self.value(
                Cell(table, row, key), texts.get(key, ""), entry, (*path, entry.key)
            )
            for key, entry in columns.items()
            if key in texts or entry.required or table != "sites"  # Most are empty, in many rows.
        }

    def value(self, cell: Cell, text: str, entry: Field, path: Path) -> Any:
        """A cell's value. One that cannot be read is marked, and passed on as its text."""
        empty = not text.strip()
        self.sources[path] = cell, empty
        if empty or self._says_nothing(cell, text, entry):
            return text if entry.default == "" else None
        try:
            value = CODECS[entry.kind].read(text, self.context)
        except InputError as error:
            self.faults[cell] = error.faults[0].reason
            # A file with text for a point is refused before its other faults are looked for.
            return None if entry.kind is Kind.POINT else text
        if has_date(value) and not self.draft["begin"].strip():
            # However many dates there are, a missing start is one thing to fill in.
            self.ask_for(Cell("fields", 0, "begin"), Message("needed, since the plan has dates"))
            return 0 if entry.kind is Kind.MOMENT else None
        return value

    def _says_nothing(self, cell: Cell, text: str, entry: Field) -> bool:
        """Tables have a dash or "n/a" where a row has no deadline, say."""
        if cell.table == "fields" or entry.required or entry.kind is Kind.TEXT:
            return False
        return is_nothing(text) and text.strip() not in self.context.names

    def ask_for(self, cell: Cell, reason: Message) -> None:
        """Mark a cell that this plan cannot do without, if it is empty."""
        if not self.draft.text(cell).strip():
            self.mark(cell, reason, empty=True)

    def mark(self, cell: Cell, reason: Message, *, empty: bool = False) -> None:
        """A cell keeps its first fault."""
        if cell not in self.faults:
            self.faults[cell] = reason
            if empty:
                self.unfilled.add(cell)

    def place(self, fault: Fault) -> bool:
        """Mark the cell that a fault of the instance comes from, if there is one."""
        for length in range(len(fault.path), 0, -1):
            if source := self.sources.get(fault.path[:length]):
                self.mark(source[0], fault.reason, empty=source[1])
                return True
        return False
