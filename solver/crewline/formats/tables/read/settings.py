"""What a table of sites does not say: the scheme's own values, the units and the calendar."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime

from crewline.formats.cells.notation import Notation
from crewline.formats.cells.readers import typed_notation
from crewline.formats.tables.keys import setting_keys
from crewline.formats.tables.read.evidence import Evidence
from crewline.formats.tables.read.parsers import parser
from crewline.formats.tables.read.values import Cell, Reader
from crewline.model.calendar import Calendar
from crewline.model.clock import Clock
from crewline.support.checks import Checker

CALENDAR_KEYS = ("begin", "days", "hours", "holidays", "home", "unbroken")


class Settings:
    """The settings as text, and in `cells` those that have been read."""

    def __init__(
        self, texts: Mapping[str, str], scheme: str, reader: Reader, language: str
    ) -> None:
        self.texts = {key: text for key, text in texts.items() if text.strip()}
        self.cells: dict[str, Cell] = {}
        self._keys = {"speed": setting_keys()["speed"], **setting_keys(scheme)}
        self._reader, self._language = reader, language

    def read_calendar(self) -> None:
        """The length of a working day is needed for the cells that count in days."""
        self._read(CALENDAR_KEYS)
        begin, hours = (self.cells.get(key, Cell()).value for key in ("begin", "hours"))
        calendar = Calendar(begin or datetime(2000, 1, 1))
        calendar = replace(calendar, hours=hours or calendar.hours)
        checker = Checker()
        calendar.check(checker)
        if not checker.faults:
            self._reader.day_seconds = Clock(calendar, "h").day_seconds
        if begin:
            self._reader.begin = calendar.start

    def read_speed(self) -> None:
        self._read(["speed"])
        self._reader.speed = self.cells.get("speed", Cell()).value

    def read_rest(self) -> None:
        self._read(key for key in self._keys if key not in ("scheme", *self.cells))

    def _read(self, keys: Iterable[str]) -> None:
        for key in [key for key in keys if key in self.texts]:
            self.cells[key] = self._cell(key, self.texts[key])

    def _cell(self, key: str, text: str) -> Cell:
        """A setting is typed, so the table's decimal mark is not its own."""
        entry = self._keys[key]
        parse = parser(key, entry.kind, self._reader)

        def typed(text: str, notation: Notation) -> Cell:
            own = typed_notation(text, self._language)
            decimal, slash = own.decimal or notation.decimal, own.slash or notation.slash
            return parse(text, replace(notation, decimal=decimal, slash=slash))

        return self._reader.read(text, typed, lambda: entry.label, Evidence([text]))
