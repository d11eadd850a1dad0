"""The table of fields: each key's kind, label and schemes, written once.

A key's entry stands on the attribute that holds it, as `Annotated[type, Field(...)]`, in `Site`,
`Crew`, `Calendar`, `Instance`, the progress and the schemes. The plan file, the checks, the form,
the table reader and the exports all work from these entries.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, replace
from enum import StrEnum
from functools import cache
from typing import Any, get_type_hints

from crewline.support.exact import to_exact
from crewline.support.messages import Message

CORRIDORS = ("line", "ring")


class Kind(StrEnum):
    """What a key holds, which decides how it is read, checked and written."""

    TEXT = "text"
    CHOICE = "choice"  # One of the field's `choices`.
    FLAG = "flag"
    NUMBER = "number"
    DISTANCE = "distance"  # A position or a length, in the plan's distance unit.
    DEGREES = "degrees"
    DURATION = "duration"  # A length of time, in the plan's time unit.
    MOMENT = "moment"  # Time since the start or, with a calendar, a date.
    DATE = "date"
    NAMES = "names"  # Of sites or of crews.
    WINDOWS = "windows"  # Pairs of moments.
    DETAILS = "details"  # Texts by their labels.
    WEEKDAYS = "weekdays"
    SHIFTS = "shifts"
    DATES = "dates"
    SPOT = "spot"  # A place as the scheme writes it. `Scheme.fields_of` gives the scheme's kind.
    POINT = "point"  # A latitude and a longitude.
    ROW = "row"  # An index of a matrix.
    ROADS = "roads"
    TIMES = "times"


_NUMERIC = {Kind.NUMBER, Kind.DISTANCE, Kind.DEGREES, Kind.DURATION, Kind.MOMENT, Kind.SPOT}
_LISTS = {Kind.NAMES, Kind.WEEKDAYS, Kind.DATES, Kind.ROADS}


@dataclass(frozen=True)
class Field:
    """One key. `schemes` is empty if it applies to all, and `version` is the format that added it.

    A key that `locates` a site is checked by the scheme. `key` is its name in a file, where that
    differs from the attribute's. `fields_of` fills in `key`, `attribute` and `default`.
    """

    kind: Kind
    label: Message
    schemes: tuple[str, ...] = ()
    required: bool = False
    locates: bool = False
    version: int = 1
    choices: tuple[str, ...] = ()
    key: str = ""
    attribute: str = ""
    default: Any = None

    def applies_to(self, scheme: str) -> bool:
        return not self.schemes or scheme in self.schemes

    def is_set_in(self, record: object) -> bool:
        value = getattr(record, self.attribute)
        return value is not None and bool(value != self.default)


def fields_of(record: Any) -> Mapping[str, Field]:
    """The entries of a dataclass by key, as columns are ordered: the name, the place, the rest."""
    return _entries(record)


@cache
def _entries(record: Any) -> Mapping[str, Field]:
    hints, entries = get_type_hints(record, include_extras=True), []
    for attribute in dataclasses.fields(record):
        for entry in getattr(hints[attribute.name], "__metadata__", ()):
            default, factory = attribute.default, attribute.default_factory
            needed = default is MISSING and factory is MISSING
            entries.append(
                replace(
                    entry,
                    key=entry.key or attribute.name,
                    attribute=attribute.name,
                    required=entry.required or needed,
                    default=None if needed else default if factory is MISSING else factory(),
                )
            )
    entries.sort(key=lambda entry: (entry.key != "name", not entry.locates))
    return {entry.key: entry for entry in entries}


def normalise(record: object, *, but: str = "") -> None:
    """Make numbers exact and lists tuples, in a frozen dataclass that is being constructed."""
    for entry in fields_of(type(record)).values():
        value = getattr(record, entry.attribute)
        if value is entry.default or type(value) is int or entry.key == but:
            continue
        if entry.kind in _NUMERIC:
            value = to_exact(value)
        elif entry.kind in _LISTS and isinstance(value, list):
            value = tuple(value)
        elif entry.kind in (Kind.WINDOWS, Kind.SHIFTS, Kind.TIMES):
            value = tuple(map(_exact_row, value)) if isinstance(value, list | tuple) else value
        elif entry.kind is Kind.DETAILS and isinstance(value, Mapping):
            value = dict(value)
        object.__setattr__(record, entry.attribute, value)


def _exact_row(row: object) -> object:
    if not isinstance(row, list | tuple):
        return row
    return tuple(item if type(item) is int else to_exact(item) for item in row)
