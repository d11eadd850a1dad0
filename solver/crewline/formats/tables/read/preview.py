"""A table as it was understood, before it becomes a plan."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from crewline.formats.cells.dates import has_date
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.files.sheets import Row
from crewline.formats.tables.findings import Findings, grouped
from crewline.formats.tables.read.joining import source
from crewline.formats.tables.read.settings import CALENDAR_KEYS
from crewline.formats.tables.read.values import Cell
from crewline.model.instance import Instance
from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message

_EMPTY = Cell()
_STAND_INS = {"place": "name", "length": "time", "start": "lat"}
"""The column that a value comes from when it has none of its own."""


@dataclass(eq=False)
class Record:
    """A site, road, crew or window: its row, and its cells by the plan's keys."""

    row: Row
    cells: dict[str, Cell]
    details: dict[str, str] = field(default_factory=dict)

    def __getitem__(self, key: str) -> Cell:
        return self.cells.get(key, _EMPTY)


@dataclass
class Listing:
    """The records of one table. `sheet` is its name in messages, if there are several."""

    columns: Columns
    records: list[Record]
    sheet: str = ""
    labels: list[str] = field(default_factory=list)
    """Those of the details that any record has."""

    def column(self, key: str) -> Column | None:
        return source(self.columns, key) or self.columns.get(_STAND_INS.get(key, ""))

    def is_shifted(self, record: Record) -> bool:
        """An unquoted comma, as in 1,5, moves every later value of its row one column on."""
        table = self.columns.table
        by_commas = table.sheet.delimiter == ","
        return (
            by_commas and table.header is not None and max(record.row.cells) >= table.header.width
        )

    def where(self, record: Record, key: str) -> Message:
        if (column := self.column(key)) is None:
            return Message("Row {row}", row=record.row.number)
        return column.place(record.row, self.sheet)


@dataclass
class Times:
    """A travel matrix: the base, the sites, and the crews' further bases.

    A cell with no text is yet to be given.
    """

    names: list[str]
    cells: list[list[Cell]]
    sites: int
    where: Callable[[int, int], Message]


@dataclass
class Preview:
    """`listings` has the tables that were read, by what they list.

    `crews` are those of the list of crews or, failing one, those that the sites name.
    """

    scheme: str
    settings: dict[str, Cell]
    findings: Findings
    listings: dict[str, Listing] = field(default_factory=dict)
    crews: list[Record] = field(default_factory=list)
    times: Times | None = None
    sheet: int | None = None
    """The index of the sites' sheet."""
    own: bool = False
    """Whether this is an export of ours, which has all of a plan's settings."""
    instance: Instance | None = None

    @property
    def sites(self) -> Listing | None:
        return self.listings.get("sites")

    @property
    def roads(self) -> Listing | None:
        return self.listings.get("roads")

    def records(self, lists: str) -> list[Record]:
        if lists == "crews":
            return self.crews
        return self.listings[lists].records if lists in self.listings else []

    @property
    def is_dated(self) -> bool:
        """Whether the plan needs a calendar."""
        if "date_order" in self.findings.questions or self.settings.keys() & CALENDAR_KEYS:
            return True
        records = (record for listing in self.listings.values() for record in listing.records)
        cells = [*self.settings.values(), *(cell for r in records for cell in r.cells.values())]
        return any(has_date(cell.value) for cell in cells)

    def to_instance(self) -> Instance:
        """Raises `InputError` with every open question, bad cell and missing value."""
        if self.instance is not None:
            return self.instance
        findings = self.findings
        asked = (Fault(q.cause, None, ("questions", q.topic)) for q in findings.open_questions)
        raise InputError(*asked, *grouped([*findings.faults, *findings.gaps]))
