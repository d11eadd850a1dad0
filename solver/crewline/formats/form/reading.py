"""From the text of the form to an instance, or to the cells that stand in its way."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import partial
from typing import Any

from crewline.formats.cells import readers as cells
from crewline.formats.cells.durations import seconds_in
from crewline.formats.cells.notation import Notation
from crewline.formats.cells.workdays import parse_holidays, parse_shifts
from crewline.formats.form.draft import NO_WAY, ROAD_KEYS, Cell, Draft, Row
from crewline.formats.form.writing import AT_SITE, AT_SPOT
from crewline.formats.jsonfile import VERSION, instance_from_data
from crewline.model.calendar import Calendar
from crewline.model.clock import Clock
from crewline.model.instance import Instance
from crewline.model.schemes import SCHEMES
from crewline.model.validation import TIME_UNITS
from crewline.support.checks import Checker
from crewline.support.errors import Fault, InputError, Path
from crewline.support.messages import Message

Parse = Callable[[str], object]
Data = dict[str, Any]

_NO_WAY_SIGNS = {NO_WAY, "–", "—", "x", "х", "null"}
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
    return _Reader(draft, language).read()


class _Reader:
    """Builds a file's data from the cells, noting which cell each path of it came from."""

    def __init__(self, draft: Draft, language: str) -> None:
        self.draft = draft
        self.kind = draft["scheme"]
        self.faults: dict[Cell, Message] = {}
        self.sources: dict[Path, tuple[Cell, str]] = {}
        self.unfilled: set[Cell] = set()
        self.number: Parse = partial(cells.read_number, language=language)
        self.position: Parse = partial(
            cells.read_position, language=language, unit=draft["distance_unit"]
        )
        self.degrees: Parse = partial(cells.read_degrees, language=language)
        self.calendar = self._calendar()
        chosen = draft["time_unit"] if draft["time_unit"] in TIME_UNITS else None
        self.clock = self._clock(chosen or "h")
        unit = self.clock.unit_seconds if self.clock else chosen and seconds_in(chosen, None)
        day = self.clock.day_seconds if self.clock else None
        units: Data = {"unit_seconds": unit, "day_seconds": day, "language": language}
        self.duration: Parse = partial(cells.read_duration, **units)
        self._read_moment: Parse = partial(cells.read_moment, **units)
        place_keys = SCHEMES[self.kind].site_keys
        self.keys = ("name", *place_keys, "duration", "deadline", "earliest", "after")
        self.site_rows = [i for i, row in enumerate(draft.sites) if self._is_used(i, row)]

    def read(self) -> Reading:
        data = {
            "version": VERSION,
            "name": self.draft["name"],
            "scheme": self._scheme(),
            "sites": self._sites(),
            "return_by": self._field("return_by", ("return_by",), self.moment),
            "units": {
                "time": self._field("time_unit", ("units", "time")),
                "distance": self._field("distance_unit", ("units", "distance")),
            },
            "calendar": self.calendar,
            "progress": self._progress(),
        }
        instance, general = None, []
        try:
            instance = instance_from_data(data)
        except InputError as error:
            general = [fault.message for fault in error.faults if not self._place(fault)]
        if instance is not None and not self.faults:
            return Reading(instance)
        return Reading(None, self.faults, frozenset(self.unfilled), tuple(general))

    def moment(self, text: str) -> object:
        """However many dates there are, a missing start is one thing to fill in."""
        value = self._read_moment(text)
        if isinstance(value, date) and self.calendar is None:
            self._ask_for("begin", Message("needed, since the plan has dates"))
            return 0
        return value

    def _ask_for(self, key: str, reason: Message) -> None:
        """Mark a field that this plan cannot do without, if it is empty."""
        if not self.draft[key].strip():
            self.faults[Cell("fields", 0, key)] = reason
            self.unfilled.add(Cell("fields", 0, key))

    def _place(self, fault: Fault) -> bool:
        """Mark the cell that a fault of the instance comes from, if there is one."""
        cell, text = self.sources.get(fault.path, (None, ""))
        if fault.path[:2] == ("scheme", "times") and len(fault.path) == 4:
            origin, target = (self._stops[int(index)] for index in fault.path[2:])
            cell, text = Cell("times", origin, str(target)), "typed"
        if cell is not None and cell not in self.faults:
            self.faults[cell] = fault.reason
            if not text.strip():
                self.unfilled.add(cell)
        return cell is not None

    def _value(self, cell: Cell, text: str, path: Path, parse: Parse) -> Any:
        """A cell's value. One that cannot be read is marked, and passed on as its text."""
        self.sources[path] = cell, text
        try:
            return parse(text) if text.strip() else None
        except InputError as error:
            self.faults[cell] = error.faults[0].reason
            return text

    def _field(self, key: str, path: Path, parse: Parse = str) -> Any:
        return self._value(Cell("fields", 0, key), self.draft[key], path, parse)

    def _record(self, table: str, row: int, path: Path, parsers: dict[str, Parse]) -> Data:
        texts = self.draft.rows(table)[row]
        return {
            key: self._value(Cell(table, row, key), texts.get(key, ""), (*path, key), parse)
            for key, parse in parsers.items()
        }

    def _is_used(self, index: int, row: Row) -> bool:
        times = self.draft.times[index + 1 : index + 2] if self.kind == "matrix" else ()
        return any(row.get(key, "").strip() for key in self.keys) or any(map(any, times))

    @property
    def _stops(self) -> list[int]:
        return [0, *(row + 1 for row in self.site_rows)]

    def _sites(self) -> list[Data]:
        names = {row.get("name", "") for row in self.draft.sites}
        known: dict[str, Parse] = {
            **dict.fromkeys(("name", "place"), str),
            **dict.fromkeys(("lat", "lon"), self.degrees),
            **dict.fromkeys(("duration", "out", "back"), self.duration),
            **dict.fromkeys(("deadline", "earliest"), self.moment),
            "position": self.position,
            "after": partial(cells.read_names, known=names),
        }
        parsers = {key: known[key] for key in self.keys}
        return [
            self._record("sites", row, ("sites", index), parsers)
            for index, row in enumerate(self.site_rows)
        ]

    def _scheme(self) -> Data:
        def setting(key: str, parse: Parse, source: str = "") -> Data:
            return {key: self._field(source or key, ("scheme", key), parse)}

        data: Data = {"type": self.kind}
        if self.kind == "matrix":
            return data | {"times": self._times()}
        if self.kind in ("line", "ring"):
            data |= setting("start", self.position)
        if self.kind == "ring":
            data |= setting("length", self.position) | setting("one_way", cells.read_flag)
        if self.kind == "network":
            data |= setting("start", str, "base_place") | {"roads": self._roads()}
        if self.kind == "points":
            start = {
                key: self._field(f"base_{key}", ("scheme", "start", key), self.degrees)
                for key in ("lat", "lon")
            }
            data |= {"start": start} | setting("detour", self.number)
        if self.kind in ("line", "ring") and self.draft["distance_unit"]:
            # The default of 1 suits positions that are times, and never kilometres.
            self._ask_for("speed", Message("a number is needed"))
        return data if self.kind == "radial" else data | setting("speed", self.number)

    def _roads(self) -> list[Data]:
        readers = (str, str, self.position, self.number, cells.read_flag)
        parsers: dict[str, Parse] = dict(zip(ROAD_KEYS, readers, strict=True))
        used = [i for i, row in enumerate(self.draft.roads) if "".join(row.values()).strip()]
        self.sources["scheme", "roads"] = Cell("roads", 0, "from"), ""
        return [
            self._record("roads", row, ("scheme", "roads", index), parsers)
            for index, row in enumerate(used)
        ]

    def _times(self) -> list[list[object]]:
        texts, stops = self.draft.time_rows(), self._stops
        known: dict[str, object] = dict.fromkeys(_NO_WAY_SIGNS)
        blank = Message('a time is needed, or "-" for no way')

        def time(a: int, b: int) -> object:
            text, cell = texts[a][b], Cell("times", a, str(b))
            if len(self.faults) >= _MOST_FAULTS:
                return 0
            value = self._value(cell, text, (), self.duration)
            if value is None:
                self.faults[cell] = blank
                self.unfilled.add(cell)
            return 0 if cell in self.faults else known.setdefault(text, value)

        rows = [
            [
                0 if a == b else known[texts[a][b]] if texts[a][b] in known else time(a, b)
                for b in stops
            ]
            for a in stops
        ]
        self.sources.pop((), None)
        return rows

    def _calendar(self) -> Data | None:
        if not self.draft["begin"].strip():
            return None
        holidays = partial(parse_holidays, notation=Notation())
        return {
            "start": self._field("begin", ("calendar", "start"), cells.read_date),
            "days": self._field("days", ("calendar", "days"), str.split) or [],
            "hours": self._field("hours", ("calendar", "hours"), parse_shifts),
            "holidays": self._field("holidays", ("calendar", "holidays"), holidays),
        }

    def _clock(self, unit: str) -> Clock | None:
        if self.calendar is None:
            return None
        calendar = Calendar(**{k: v for k, v in self.calendar.items() if v is not None})
        checker = Checker()
        calendar.check(checker)
        return None if checker.faults else Clock(calendar, unit)

    def _progress(self) -> Data | None:
        draft = self.draft
        done = [
            self._done(row, index)
            for index, row in enumerate(r for r in self.site_rows if draft.sites[r].get("done"))
        ]
        if not (done or draft["now"].strip() or draft["crew"] or draft["next"]):
            return None
        last = max(reversed(done), key=self._finish_time, default={})
        now = self._field("now", ("progress", "now"), self.moment)
        data = {"done": done, "next": self._field("next", ("progress", "next"))}
        data["now"] = _as_instant(last.get("finish")) if now is None else now
        self.sources["progress", "at"] = self.sources["progress",] = (
            Cell("fields", 0, "crew"),
            "set",
        )
        if draft["crew"] == AT_SPOT:
            key, parse = ("place", str) if self.kind == "network" else ("position", self.position)
            data[key] = self._field("crew_spot", ("progress", key), parse)
            self._ask_for("crew_spot", Message("say where the crew is"))
        elif draft["crew"].startswith(AT_SITE):
            data["at"] = draft["crew"].removeprefix(AT_SITE)
        elif not draft["crew"]:
            data["at"] = last.get("site")
        return data

    def _done(self, row: int, index: int) -> Data:
        texts = self.draft.sites[row]
        cell, path = Cell("sites", row, "finished"), ("progress", "done", index, "finish")
        finish = self._value(cell, texts.get("finished", ""), path, self.moment)
        self.sources[path[:-1]] = Cell("sites", row, "name"), texts.get("name", "")
        return {"site": texts.get("name"), "finish": finish}

    def _finish_time(self, entry: Data) -> int | Fraction | float:
        finish = entry["finish"]
        if isinstance(finish, date) and self.clock:
            return self.clock.time_of(finish, end_of_day=True)
        return finish if isinstance(finish, int | Fraction) else float("-inf")


def _as_instant(finish: object) -> object:
    """Work finished on a bare date ended with that day, so the crew goes on the day after."""
    if type(finish) is date and finish < date.max:
        return date.fromordinal(finish.toordinal() + 1)
    return None if isinstance(finish, str) else finish
