"""A block of an exported table, whatever its file format: a header and its rows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from fractions import Fraction
from typing import Any

from crewline.formats.cells.dates import date_text
from crewline.formats.cells.names import write_names
from crewline.formats.cells.positions import METRES
from crewline.formats.cells.windows import write_windows
from crewline.model.fields import Field, Kind
from crewline.model.instance import Instance
from crewline.model.site import Site
from crewline.schedule.labels import unit_label
from crewline.support.exact import Number, exact_text
from crewline.support.messages import Message


@dataclass(frozen=True)
class Outcome:
    """A number that was worked out. It is never read back, so it may be rounded."""

    value: Number


@dataclass(frozen=True)
class TimeOfDay:
    """A moment whose date stands in another column."""

    value: datetime


Value = str | Message | Number | date | Outcome | TimeOfDay | None
Cells = dict[str, Value]


@dataclass(frozen=True)
class Block:
    """`late` has the indices of the rows to mark, and `breaks` of those that begin a day."""

    title: Message | str
    header: list[Value]
    rows: list[list[Value]]
    late: frozenset[int] = frozenset()
    breaks: frozenset[int] = frozenset()


def block_of(title: Message | str, header: Mapping[str, Value], rows: list[Cells]) -> Block:
    """The rows' cells under the header's keys. A row with a "late" cell is marked."""
    return Block(
        title,
        list(header.values()),
        [[row.get(key) for key in header] for row in rows],
        frozenset(index for index, row in enumerate(rows) if row.get("late")),
    )


def cells_of(record: object, entries: Mapping[str, Field]) -> Cells:
    """The keys of a site, crew or road that are set."""
    return {
        key: value_of(entry.kind, getattr(record, entry.attribute))
        for key, entry in entries.items()
        if entry.kind is not Kind.DETAILS and entry.is_set_in(record)
    }


def value_of(kind: Kind, value: Any) -> Value:
    """A value as its cell holds it: a number, a date, or text that the table reader reads back."""
    match kind:
        case Kind.FLAG:
            return Message("yes") if value else None
        case Kind.NAMES:
            return write_names(value)
        case Kind.WINDOWS:
            return write_windows(value)
        case Kind.POINT:
            return f"{exact_text(value.lat)} {exact_text(value.lon)}"
        case Kind.WEEKDAYS:
            return " ".join(value)
        case Kind.SHIFTS:
            return ", ".join(map("-".join, value))
        case Kind.DATES:
            return ", ".join(map(date_text, value))
    plain: Value = value
    return plain


def titles_of(instance: Instance, entries: Mapping[str, Field], rows: list[Cells]) -> Cells:
    """The titles of the keys that are needed or in use, with their units.

    Among dates, a bare number would read back as a slip, so it is given its unit in the rows.
    """
    titles: Cells = {}
    for key, entry in entries.items():
        cells = [row for row in rows if row.get(key) is not None]
        numbers = [row for row in cells if isinstance(row[key], int | Fraction | Outcome)]
        if entry.kind is Kind.MOMENT and any(isinstance(row[key], date) for row in cells):
            for row in numbers:
                if isinstance(number := row[key], int | Fraction):
                    row[key] = f"{exact_text(number)} {instance.time_unit}"
            numbers = []
        distance = instance.units.distance if instance.units.distance in METRES else None
        units = {
            Kind.DISTANCE: distance,
            Kind.DURATION: instance.time_unit,
            Kind.MOMENT: instance.time_unit if numbers else None,
        }
        if cells or entry.required:
            titles[key] = with_unit(entry.label, units.get(entry.kind))
    return titles


def with_unit(title: Message, unit: str | None) -> Message:
    return Message("{where}, {key}", where=title, key=unit_label(unit)) if unit else title


def detail_labels(instance: Instance, names: Iterable[str] | None = None) -> dict[str, str]:
    """The labels of the details of these sites, or of all, each by a key that is no other's."""
    sites = instance.sites if names is None else map(instance.by_name.__getitem__, names)
    return {f"details.{label}": label for site in sites for label in site.details}


def detail_cells(site: Site) -> Cells:
    return {f"details.{label}": text for label, text in site.details.items()}
