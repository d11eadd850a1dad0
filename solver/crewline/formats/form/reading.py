"""From a draft to an instance, or to the cells that stand in its way."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from crewline.formats.cells.blanks import is_no_way
from crewline.formats.cells.durations import seconds_in
from crewline.formats.cells.stretches import split_stretch
from crewline.formats.form.cell_reader import CellReader, Data
from crewline.formats.form.draft import DETAIL, Cell, Draft
from crewline.formats.form.kinds import CODECS, Context, stop_names
from crewline.formats.form.layout import cells_of, columns, key_of_kind
from crewline.formats.form.progress import read_progress
from crewline.formats.jsonfile import VERSION, instance_from_data
from crewline.model.calendar import Calendar
from crewline.model.clock import Clock
from crewline.model.fields import Kind
from crewline.model.instance import Instance, Units
from crewline.model.schemes import SCHEMES, Point
from crewline.model.validation import TIME_UNITS
from crewline.support.checks import Checker
from crewline.support.errors import Fault, InputError, Path
from crewline.support.messages import Message

_MOST_FAULTS = 5000


@dataclass(frozen=True)
class Reading:
    """An instance or else faults: by cell, and `general` ones that belong to no cell.

    `unfilled` are the faulty cells that are merely empty.
    """

    instance: Instance | None = None
    faults: dict[Cell, Message] = field(default_factory=dict)
    unfilled: frozenset[Cell] = frozenset()
    general: tuple[Message, ...] = ()

    @property
    def is_wrong(self) -> bool:
        """Something typed is wrong, as opposed to something still to be typed."""
        return len(self.faults) > len(self.unfilled)


def read_draft(draft: Draft, language: str = "en") -> Reading:
    """Build a file's data from the cells, and let the model check it. Empty rows are skipped."""
    return _Reader(draft, language).read()


class _Reader:
    def __init__(self, draft: Draft, language: str) -> None:
        self.draft, self.scheme = draft, draft["scheme"]
        self.cells = CellReader(draft, Context(language, draft["distance_unit"]))
        self.times_key = key_of_kind(self.scheme, Kind.TIMES)
        self.labels = draft.detail_labels()
        self.site_rows, self.crew_rows = self._used("sites"), self._used("crews")
        self.bases = draft.bases if self.crew_rows else ()
        further = range(len(draft.sites), len(draft.sites) + len(self.bases))
        self.stops = [0, *(row + 1 for row in (*self.site_rows, *further))]

    def read(self) -> Reading:
        cells, calendar = self.cells, self._calendar()
        clock = self._settle_context(calendar)
        data = {
            "version": VERSION,
            **self._fields(Instance, ()),
            "units": self._fields(Units, ("units",)),
            "calendar": calendar,
            "scheme": self._scheme(),
            "crews": self._records("crews", self.crew_rows, ("crews",)),
            "sites": [self._site(row, index) for index, row in enumerate(self.site_rows)],
            "progress": read_progress(cells, clock, self.site_rows, self.crew_rows),
        }
        instance, general = None, []
        try:
            instance = instance_from_data(data)
        except InputError as error:
            general = [fault.message for fault in error.faults if not self._place(fault)]
        if instance is not None and not cells.faults:
            return Reading(instance)
        return Reading(None, cells.faults, frozenset(cells.unfilled), tuple(general))

    def _used(self, table: str) -> list[int]:
        """The rows that hold anything that this scheme has a use for."""
        keys = [*columns(self.scheme, table), *(DETAIL + label for label in self.labels)]
        times = self.draft.times[1:] if self.times_key and table == "sites" else ()
        return [
            index
            for index, row in enumerate(self.draft.rows(table))
            if any(row.get(key, "").strip() for key in keys)
            or (index < len(times) and any(times[index]))
        ]

    def _calendar(self) -> Data | None:
        if not self.draft["begin"].strip():
            return None
        calendar = self._fields(Calendar, ("calendar",))
        return calendar | {"days": calendar["days"] or []}  # None ticked is not the default.

    def _settle_context(self, calendar: Data | None) -> Clock | None:
        """Give the other cells the units and the names that they need. Returns the clock."""
        draft, clock = self.draft, None
        unit = draft["time_unit"] if draft["time_unit"] in TIME_UNITS else None
        if calendar is not None:
            days = Calendar(**{key: value for key, value in calendar.items() if value is not None})
            days.check(checker := Checker())
            unit = unit or "h"
            clock = None if checker.faults else Clock(days, unit)
        day_seconds, names = clock.day_seconds if clock else None, draft.names("sites")
        self.cells.context = replace(
            self.cells.context,
            unit_seconds=seconds_in(unit, day_seconds) if unit else None,
            day_seconds=day_seconds,
            names={*names, *draft.names("crews")},
            stops=stop_names([names[row] for row in self.site_rows], self.bases),
        )
        return clock

    def _place(self, fault: Fault) -> bool:
        if fault.path[:2] != ("scheme", self.times_key) or len(fault.path) != 4:
            return self.cells.place(fault)
        origin, target = (self.stops[int(index)] for index in fault.path[2:])
        self.cells.mark(Cell("times", origin, str(target)), fault.reason)
        return True

    def _fields(self, record: type, path: Path) -> Data:
        return self.cells.record("fields", 0, cells_of(self.scheme, record), path)

    def _records(self, table: str, rows: list[int], path: Path) -> list[Data]:
        keys = columns(self.scheme, table)
        return [self.cells.record(table, row, keys, (*path, i)) for i, row in enumerate(rows)]

    def _site(self, row: int, index: int) -> Data:
        cells, path, texts = self.cells, ("sites", index), self.draft.sites[row]
        site = cells.record("sites", row, columns(self.scheme, "sites"), path)
        cells.sources[path] = Cell("sites", row, "name"), False
        if Cell("sites", row, "position") in cells.faults:
            site |= self._stretch(row, path)
        site["details"] = {key: texts[DETAIL + key] for key in self.labels if DETAIL + key in texts}
        for label in site["details"]:
            cells.sources[(*path, "details", label)] = Cell("sites", row, DETAIL + label), False
        return site

    def _stretch(self, row: int, path: Path) -> Data:
        """Both ends of a stretch, if that is what a position that could not be read holds."""
        cells, cell, far = self.cells, Cell("sites", row, "position"), Cell("sites", row, "to")
        if (ends := split_stretch(self.draft.text(cell))) is None:
            return {}
        del cells.faults[cell]
        if self.draft.text(far).strip():
            cells.mark(far, Message("the position already says where the stretch ends"))
        entry = columns(self.scheme, "sites")[cell.key]
        return {
            key: cells.value(cell, text, entry, (*path, key))
            for key, text in zip((cell.key, far.key), ends, strict=True)
        }

    def _scheme(self) -> Data:
        cells, scheme = self.cells, SCHEMES[self.scheme]
        own = {k: e for k, e in cells_of(self.scheme, scheme).items() if e.kind is not Kind.POINT}
        data = {"type": self.scheme, **cells.record("fields", 0, own, ("scheme",))}
        if key := key_of_kind(self.scheme, Kind.POINT):
            data[key] = self._fields(Point, ("scheme", key))
        if key := key_of_kind(self.scheme, Kind.ROADS):
            cells.sources["scheme", key] = Cell("roads", 0, "from"), True
            data[key] = self._records("roads", self._used("roads"), ("scheme", key))
        if self.times_key:
            data[self.times_key] = self._times()
        if scheme.spot_kind is Kind.DISTANCE and self.draft["distance_unit"]:
            self._ask_for_speed()
        return data

    def _ask_for_speed(self) -> None:
        """The default of 1 suits positions that are times, and never kilometres."""
        speeds = [self.draft.crews[row].get("speed", "") for row in self.crew_rows]
        if not (speeds and all(any(map(str.isdigit, speed)) for speed in speeds)):
            self.cells.ask_for(Cell("fields", 0, "speed"), Message("a number is needed"))

    def _times(self) -> list[list[object]]:
        cells, texts = self.cells, self.draft.time_rows()
        known: dict[str, object] = {}
        blank = Message('a time is needed, or "-" for no way')

        def time(a: int, b: int) -> object:
            text, cell = texts[a][b], Cell("times", a, str(b))
            if len(cells.faults) >= _MOST_FAULTS:
                return 0
            if not text.strip():
                cells.mark(cell, blank, empty=True)
                return 0
            try:
                read = CODECS[Kind.DURATION].read
                known[text] = None if is_no_way(text) else read(text, cells.context)
            except InputError as error:
                cells.mark(cell, error.faults[0].reason)
            return known.get(text, 0)

        return [
            [
                0 if a == b else known[texts[a][b]] if texts[a][b] in known else time(a, b)
                for b in self.stops
            ]
            for a in self.stops
        ]
