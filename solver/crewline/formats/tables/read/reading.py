"""From sheets to a preview. Only a file that cannot be shown at all raises an error."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from crewline.formats.cells.names import is_base, name_key
from crewline.formats.cells.notation import Notation
from crewline.formats.cells.numbers import parse_number
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.survey import Survey, likely_scheme, site_columns, survey
from crewline.formats.tables.files.sheets import Row, Sheet
from crewline.formats.tables.findings import Findings
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.assembly import assemble
from crewline.formats.tables.read.matrix import read_times, stop_names, unit_of
from crewline.formats.tables.read.notes import note_columns, note_dates, note_sheets, note_units
from crewline.formats.tables.read.preview import Listing, Preview, Record
from crewline.formats.tables.read.roads import Places, read_roads
from crewline.formats.tables.read.settings import Settings
from crewline.formats.tables.read.sites import (
    TIME_KEYS,
    column_texts,
    drop_return,
    is_cyrillic,
    name_sites,
    read_sites,
    site_rows,
    take_base,
)
from crewline.formats.tables.read.values import Cell, Evidence, Reader
from crewline.model.schemes import SCHEMES
from crewline.model.validation import TIME_UNITS
from crewline.support.checks import Checker
from crewline.support.errors import InputError
from crewline.support.messages import Message

_USUAL_SPEEDS = (3, 150)  # Per hour.


def read_preview(sheets: Sequence[Sheet], options: Options) -> Preview:
    return _Reading(sheets, options).preview()


class _Reading:
    def __init__(self, sheets: Sequence[Sheet], options: Options) -> None:
        self.sheets, self.options = sheets, options
        self.found: Survey = survey(sheets, options)
        self.own = self.found.stored is not None
        answers = (
            {"decimal": "either", "slash": "divisor", **options.answers}
            if self.own
            else options.answers
        )
        self.reader = Reader(Findings(), answers)
        texts = {**(self.found.stored or {}), **options.settings}
        self.settings = Settings(texts, self.reader, options.language)
        self.scheme = texts.get("scheme") or likely_scheme(self.found, options)
        checker = Checker()
        checker.at("scheme").choice(self.scheme, SCHEMES)
        checker.at("time_unit").choice(texts.get("time_unit") or "h", TIME_UNITS)
        checker.finish()
        self.base_name = self.settings.texts.get("start", "")

    def preview(self) -> Preview:
        found, reader = self.found, self.reader
        preview = Preview(self.scheme, self.settings.cells, reader.findings, own=self.own)
        preview.sheet = next(iter(found.candidates), None)
        if found.roads and self.scheme == "network":
            preview.roads = self._listing(found.roads)
        rows: list[Row] = []
        if found.sites:
            columns = site_columns(found.sites, self.scheme, self.options, own=self.own)
            preview.sites = self._listing(columns)
            rows = site_rows(columns, self.scheme, reader)
        self._learn_notation(preview, rows)
        self.settings.read_calendar()
        self._choose_units(preview)
        self.settings.read_speed()
        base = self._read_sites(preview.sites, rows) if preview.sites else None
        self._read_travel(preview, base)
        for key, unit in (("time_unit", reader.time_unit), ("distance_unit", reader.distance_unit)):
            if unit and (not self.own or key in self.settings.texts):
                preview.settings[key] = Cell(unit, unit)
        note_sheets(preview, found, self.sheets)
        if not self.own:
            note_columns(preview, self.options)
            note_units(preview, found, self.options)
            note_dates(preview)
        assemble(preview)
        return preview

    def _listing(self, columns: Columns) -> Listing:
        return Listing(columns, [], columns.table.sheet.name if len(self.sheets) > 1 else "")

    def _learn_notation(self, preview: Preview, rows: Sequence[Row]) -> None:
        texts: list[str] = []
        cyrillic = False
        if preview.sites:
            texts += column_texts(preview.sites.columns, rows, ("position", *TIME_KEYS))
            cyrillic = is_cyrillic(preview.sites.columns)
        if preview.roads:
            roads = preview.roads.columns
            texts += column_texts(roads, roads.table.body(), ("length", "time", "speed"))
            cyrillic = cyrillic or is_cyrillic(roads)
        self.reader.evidence = Evidence(texts)
        # Russian marks thousands with a space only. Semicolons hint at a German or French 1.234.
        if cyrillic:
            self.reader.habits = {".": "point", ",": "comma"}
        elif all(sheet.delimiter != ";" for sheet in self.sheets):
            self.reader.habits = {".": "point"}

    def _choose_units(self, preview: Preview) -> None:
        reader, texts = self.reader, self.settings.texts
        reader.distance_unit = texts.get("distance_unit")
        if self.scheme == "points":
            reader.distance_unit = "km"
        for listing, key in ((preview.sites, "position"), (preview.roads, "length")):
            if listing and key in listing.columns.by_key:
                reader.in_plan_distance(0, listing.columns.by_key[key].header.distance_unit)
        if "time_unit" in texts or "begin" in texts:
            reader.time_unit = texts.get("time_unit", "h")
        elif not self.own:
            reader.time_unit = self._unit_of_headers(preview)

    def _unit_of_headers(self, preview: Preview) -> str | None:
        """The one unit of all the times, unless the speed is plainly one per hour."""
        columns = preview.sites.columns.by_key if preview.sites else {}
        timed = [columns[key] for key in TIME_KEYS if key in columns]
        units = {column.header.time_unit for column in timed}
        if self.scheme == "matrix" and self.found.grid:
            units.add(unit_of(self.found.grid).time_unit)
        if units <= {None}:
            return None
        with suppress(InputError):
            speed = parse_number(self.settings.texts.get("speed", ""), Notation("either"))
            if _USUAL_SPEEDS[0] <= speed <= _USUAL_SPEEDS[1]:
                return "h"
        if any(column.contents.share("date") for column in timed):
            return "h"
        if self.scheme in ("radial", "matrix"):
            units.discard(None)
        elif "deadline" not in columns:
            return "h"
        return units.pop() if len(units) == 1 and units <= set(TIME_UNITS) else "h"

    def _read_sites(self, sites: Listing, rows: Sequence[Row]) -> Record | None:
        """Returns the base's row, if the table has one."""
        read_sites(sites, rows, self.reader, exact=self.own)
        base = None
        if self.own:
            drop_return(sites)
        elif self.scheme != "matrix":
            base = take_base(sites, self.base_name if "duration" in sites.columns.by_key else "")
        elif grid := self.found.grid:
            first = grid.names[0] if grid.names and grid.sheet is sites.columns.table.sheet else ""
            base = take_base(sites, self.base_name or first)
        if base:
            self.reader.findings.note(
                Message("Row {row} is the base, not a site.", row=base.row.number)
            )
        name_sites(sites, self.reader, self.options.language)
        return base

    def _read_travel(self, preview: Preview, base: Record | None) -> None:
        places = Places(exact=self.own)
        if preview.roads:
            read_roads(preview.roads, self.reader, places)
        records = preview.sites.records if preview.sites else []
        if self.scheme == "matrix" and (grid := self.found.grid):
            names = [record["name"].text for record in records]
            base_name = self.base_name or (base["name"].text if base and grid.names else "")
            if preview.sites is None:
                names = stop_names(grid, base_name, self.options.language)[1:]
            preview.times = read_times(grid, names, base_name, self.reader)
        self.settings.read_rest(self.scheme)
        if base and base["deadline"].text:
            preview.settings.setdefault("return_by", base["deadline"])
        if not self.own:
            self._find_base(preview, base, places)
        if self.scheme == "network":
            for record in records:
                record.cells["place"] = places.spelt(record["place"])

    def _find_base(self, preview: Preview, base: Record | None, places: Places) -> None:
        """The base may be given by the name of a row, or be a row or place called so."""
        start = preview.settings.get("start")
        records = [*([base] if base else []), *(preview.sites.records if preview.sites else ())]
        if (
            self.scheme == "network"
            and start
            and name_key(start.text) in map(name_key, places.names)
        ):
            preview.settings["start"] = places.spelt(start)
            return
        if start and (start.fault or self.scheme == "network"):
            base = next(
                (r for r in records if name_key(r["name"].text) == name_key(start.text)), None
            )
        elif start:
            return
        elif base is None:
            base = next((record for record in records if is_base(record["name"].text)), None)
            if base and self.scheme not in ("radial", "matrix"):
                self.reader.findings.note(Message('The base is "{name}".', name=base["name"].text))
        if base and self.scheme == "points" and None not in (base["lat"].value, base["lon"].value):
            point = {key: base[key].value for key in ("lat", "lon")}
            preview.settings["start"] = Cell(point, f"{base['lat'].text}, {base['lon'].text}")
        elif base and self.scheme == "network":
            preview.settings["start"] = places.spelt(base["place"])
        elif base and self.scheme in ("line", "ring") and base["position"].text:
            preview.settings["start"] = base["position"]
        elif start is None and (name := next(filter(is_base, places.names), None)):
            preview.settings["start"] = Cell(name, name)
            self.reader.findings.note(Message('The base is "{name}".', name=name))
