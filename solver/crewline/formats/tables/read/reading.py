"""From sheets to a preview. Only a file that cannot be shown at all raises an error."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.other_lists import list_columns
from crewline.formats.tables.detect.selection import BY_COORDINATES
from crewline.formats.tables.detect.site_columns import site_columns
from crewline.formats.tables.detect.survey import likely_scheme, survey
from crewline.formats.tables.files.sheets import Row, Sheet
from crewline.formats.tables.findings import Findings
from crewline.formats.tables.keys import setting_keys, travels_by
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.bases import find_bases
from crewline.formats.tables.read.checking import check
from crewline.formats.tables.read.crews import link_crews, read_crews, vet_crew_column
from crewline.formats.tables.read.doubts import ask_about_columns, note_columns
from crewline.formats.tables.read.matrix import read_times, stop_names
from crewline.formats.tables.read.notes import note_dates, note_sheets, note_units
from crewline.formats.tables.read.preview import Listing, Preview, Record
from crewline.formats.tables.read.records import Spellings
from crewline.formats.tables.read.roads import read_roads
from crewline.formats.tables.read.settings import Settings
from crewline.formats.tables.read.sites import (
    is_own_base,
    name_sites,
    read_sites,
    site_rows,
    take_bases,
)
from crewline.formats.tables.read.units import choose_units, learn_notation
from crewline.formats.tables.read.values import Cell, Reader
from crewline.formats.tables.read.windows import due_with_the_last_window, read_windows
from crewline.support.checks import Checker
from crewline.support.messages import Message


def read_preview(sheets: Sequence[Sheet], options: Options) -> Preview:
    return _Reading(sheets, options).read()


class _Reading:
    def __init__(self, sheets: Sequence[Sheet], options: Options) -> None:
        self.sheets, self.options = sheets, options
        self.found = found = survey(sheets, options)
        own = found.stored is not None
        answers = {"decimal": "either", "slash": "divisor"} if own else {}
        self.reader = Reader(Findings(), {**answers, **options.answers}, exact=own)
        texts = {**(found.stored or {}), **options.settings}
        if options.answers.get("route") == BY_COORDINATES:
            texts.setdefault("scheme", "points")
        texts["scheme"] = scheme = texts.get("scheme") or likely_scheme(found, options)
        checker = Checker()
        for key, entry in setting_keys().items():
            if entry.choices and texts.get(key):
                checker.at(key).choice(texts[key], entry.choices)
        checker.finish()
        self.settings = Settings(texts, scheme, self.reader, options.language)
        self.preview = Preview(scheme, self.settings.cells, self.reader.findings, own=own)
        self.preview.sheet = next(iter(found.candidates), None)
        self.grid = found.grid if travels_by(scheme, "times") else None
        self.base_name = self.settings.texts.get("start", "")

    def read(self) -> Preview:
        preview, reader, settings = self.preview, self.reader, self.settings
        self._find_columns()
        rows, left_out = (
            site_rows(preview.sites.columns, preview.scheme, reader)
            if preview.sites
            else ([], set())
        )
        learn_notation(preview, rows, self.grid, reader)
        settings.read_calendar()
        choose_units(preview, self.grid, settings.texts, reader)
        settings.read_speed()
        bases = self._read_lists(rows, left_out)
        self._read_travel(bases)
        for key, unit in (("time_unit", reader.time_unit), ("distance_unit", reader.distance_unit)):
            if unit and (not preview.own or key in settings.texts):
                preview.settings[key] = Cell(unit, unit)
        note_sheets(preview, self.found, self.sheets)
        if not preview.own:
            ask_about_columns(preview, reader.begin)
            note_columns(preview)
            note_units(preview, self.grid, self.options)
            note_dates(preview)
        check(preview, self.options)
        return preview

    def _find_columns(self) -> None:
        preview, found = self.preview, self.found
        has_roads = "roads" in found.others and travels_by(preview.scheme, "roads")

        def add(columns: Columns) -> None:
            sheet = columns.table.sheet.name if len(self.sheets) > 1 else ""
            preview.listings[columns.lists] = Listing(columns, [], sheet)

        if found.sites:
            count = (found.stored or {}).get("detail_columns", "").strip()
            details = (int(count) if count.isdecimal() else 0) if preview.own else None
            chosen = self.options.chosen("sites", beside_roads=has_roads)
            add(site_columns(found.sites, preview.scheme, chosen, details))
        for lists, table in found.others.items():
            if lists != "roads" or has_roads:
                chosen = self.options.chosen(lists)
                add(list_columns(table, lists, preview.scheme, chosen, own=preview.own))

    def _read_lists(self, rows: Sequence[Row], left_out: set[str]) -> list[Record]:
        """Returns the rows that stand for bases."""
        preview, reader = self.preview, self.reader
        sites, crews = preview.sites, preview.listings.get("crews")
        bases: list[Record] = []
        if crews:
            read_crews(crews, reader)
        if sites:
            if not preview.own:
                vet_crew_column(sites.columns, crews)
            read_sites(sites, rows, reader)
            if not preview.own:
                bases = self._take_bases(sites, crews.records if crews else ())
            name_sites(sites, reader, self.options.language, left_out)
        link_crews(preview, exact=preview.own)
        if windows := preview.listings.get("windows"):
            read_windows(windows, sites, reader, left_out)
        if sites and not (preview.own or "return_by" in self.settings.texts):
            due_with_the_last_window(sites, reader.findings)
        return bases

    def _take_bases(self, sites: Listing, crews: Sequence[Record]) -> list[Record]:
        grid = self.grid
        if grid and grid.names and grid.sheet is sites.columns.table.sheet:
            self.base_name = self.base_name or grid.names[0]
        named = self.base_name if grid or "duration" in sites.columns else ""
        bases = take_bases(sites, named, [crew["start"].text for crew in crews])
        for base in bases:
            note = Message("Row {row} is the base, not a site.", row=base.row.number)
            self.reader.findings.note(note)
        if grid and not (bases or "start" in self.settings.texts):
            self.base_name = ""
        return bases

    def _read_travel(self, bases: Sequence[Record]) -> None:
        preview, grid = self.preview, self.grid
        sites = preview.records("sites")
        places = read_roads(preview.roads, self.reader) if preview.roads else Spellings(())
        own = [base for base in bases if is_own_base(base, self.base_name)]
        if grid:
            base_name = self.base_name or (own[0]["name"].text if own and grid.names else "")
            stops = [site["name"].text for site in sites]
            if preview.sites is None:
                stops = stop_names(grid, base_name, self.options.language)[1:]
            preview.times = read_times(grid, stops, base_name, preview.crews, self.reader)
        self.settings.read_rest()
        if own and own[0]["deadline"].text:
            preview.settings.setdefault("return_by", own[0]["deadline"])
        if not preview.own:
            find_bases(preview, bases, places)
            for site in sites if preview.roads else ():
                site.cells |= {key: places.cell(site[key]) for key in ("place", "to")}
