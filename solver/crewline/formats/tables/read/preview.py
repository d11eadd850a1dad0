"""A table as it was understood, before it becomes a plan."""

from __future__ import annotations

from dataclasses import dataclass, field

from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.files.sheets import Row
from crewline.formats.tables.findings import Findings
from crewline.formats.tables.read.values import Cell
from crewline.model.instance import Instance
from crewline.support.errors import Fault, InputError, Path
from crewline.support.messages import Message


@dataclass
class Record:
    """A site or a road: its row, and its cells by the key that they have in an instance file."""

    row: Row
    cells: dict[str, Cell]

    def __getitem__(self, key: str) -> Cell:
        return self.cells.get(key, Cell())


@dataclass
class Listing:
    """The sites or the roads. `sheet` is its name in messages, if there are several."""

    columns: Columns
    records: list[Record]
    sheet: str = ""

    def where(self, record: Record, key: str) -> Message:
        column: Column | None = self.columns.by_key.get(key)
        if column is None:
            return Message("Row {row}", row=record.row.number)
        return column.place(record.row, self.sheet)


@dataclass
class Times:
    """A travel matrix with the base first. A cell with no text is yet to be given."""

    names: list[str]
    cells: list[list[Cell]]
    places: dict[tuple[int, int], Message] = field(default_factory=dict)
    """Where each faulty or empty cell is in its sheet."""


@dataclass
class Preview:
    scheme: str
    settings: dict[str, Cell]
    findings: Findings
    sites: Listing | None = None
    roads: Listing | None = None
    times: Times | None = None
    sheet: int | None = None
    """The index of the sites' sheet."""
    own: bool = False
    """Whether this is an export of ours, which has all of a plan's settings."""
    instance: Instance | None = None

    def to_instance(self) -> Instance:
        """Raises `InputError` with every open question, bad cell and missing value."""
        if self.instance is not None:
            return self.instance
        asked: list[Fault] = []
        for question in self.findings.open_questions:
            path: Path = ("questions", question.topic)
            asked.append(Fault(question.cause, None, path))
        raise InputError(*asked, *self.findings.faults, *self.findings.gaps)
