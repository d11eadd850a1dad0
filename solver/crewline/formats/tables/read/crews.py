"""The crews: those of a list of crews, or else those that the sites' Crew column names."""

from __future__ import annotations

import re
from collections.abc import Mapping

from crewline.formats.cells.names import name_key, split_names, write_names
from crewline.formats.tables.detect.columns import Columns
from crewline.formats.tables.detect.rows import entries
from crewline.formats.tables.findings import Findings, some
from crewline.formats.tables.headers import LIKELY
from crewline.formats.tables.read.parsers import point_cell
from crewline.formats.tables.read.preview import Listing, Preview, Record
from crewline.formats.tables.read.records import Spellings, read_records
from crewline.formats.tables.read.values import Cell, Reader
from crewline.support.messages import Message

_ANY_CREW = {"any", "all", "either", "any crew", "tbd", "tbc", "unassigned", "любая", "все", "?"}
_ANY_CREW |= {"any team", "anyone", "both", "tba", "not assigned", "любой", "обе", "любая бригада"}
_NOT_OR = re.compile(r" ?[+&?] ?|(?:^| )(?:and|not|except|и|не|кроме|und|et) ", re.IGNORECASE)
_TITLE = re.compile(r"^(?:(?:crews?|teams?|gangs?|бригад[аы]|бр\.) ?)?(?:[№#]|no\.)? ?(?=[0-9])")
_OR = re.compile(r" ?/ ?| (?:or|или|oder|ou) ", re.IGNORECASE)


def read_crews(listing: Listing, reader: Reader) -> None:
    columns = listing.columns
    rows = columns.table.body()
    read_records(listing, rows if reader.exact else entries(columns, rows, reader.findings), reader)
    for record in listing.records if "lat" in columns and "lon" in columns else ():
        record.cells["start"] = point_cell(record["lat"], record["lon"])


def vet_crew_column(columns: Columns, crews: Listing | None) -> None:
    """A column that only may name crews, as "Assigned to" or a Crew of 4, needs a list to agree."""
    if "crews" not in columns or "crews" in columns.chosen:
        return
    column = columns["crews"]
    known = Spellings(record["name"].text for record in crews.records) if crews else Spellings(())
    if any(name in known for text in column.contents.texts for name in _names(text, known)):
        return
    if columns.score("crews") < LIKELY:
        del columns.taken["crews"]
        if "details" not in columns.chosen:
            columns.take("details", column)
    elif column.contents.share("number") > 0.5 and not crews:
        columns.doubts["crews"] = [column]


def link_crews(preview: Preview, *, exact: bool) -> None:
    """Spell each site's crews as the list does. Without a list, each name is a crew."""
    sites, listed = preview.records("sites"), preview.listings.get("crews")
    preview.crews = listed.records if listed else []
    known = Spellings(record["name"].text for record in preview.crews)
    named = {site: _names(site["crews"].value or "", known, exact=exact) for site in sites}
    if not exact:
        named = _spelt_alike(named, known)
        _refuse_phrases(named, known)
    if not listed:
        known = Spellings(name for names in named.values() for name in names)
        preview.crews = _crews_named(named, known, preview.findings)
    for site, names in named.items():
        spelt = list(dict.fromkeys(map(known.nearest if listed else known.first, names)))
        if not site["crews"].fault:
            site.cells["crews"] = Cell(spelt, write_names(spelt))


def _names(text: str, known: Spellings, *, exact: bool = False) -> list[str]:
    names = split_names(text, known.names)
    parts = [part for name in names for part in ([name] if name in known else _OR.split(name))]
    if not exact and any(name_key(p) in _ANY_CREW and p not in known for p in parts):
        return []
    return [part if exact else " ".join(part.split()) for part in parts if part]


def _spelt_alike(named: Mapping[Record, list[str]], known: Spellings) -> dict[Record, list[str]]:
    """ "Crew 2", "№2" and "2" are one crew, spelt as in the list or else as it is first met."""
    firsts: dict[str, str] = {}
    for name in (*known.names, *(name for names in named.values() for name in names)):
        firsts.setdefault(_TITLE.sub("", name_key(name)), name)
    return {
        site: [name if name in known else firsts[_TITLE.sub("", name_key(name))] for name in names]
        for site, names in named.items()
    }


def _refuse_phrases(named: dict[Record, list[str]], listed: Spellings) -> None:
    """ "North + South" and "not North" are no further crews. "S&T" may well be one."""
    known = Spellings([*listed.names, *(name for names in named.values() for name in names)])
    for site, names in named.items():
        joint = (_NOT_OR.split(name) for name in names if name not in listed)
        if any(len(parts) > 1 and any(part in known for part in parts) for parts in joint):
            reason = Message(
                "write the crews that may do it, with commas between; "
                "if it needs two crews, give each a row of its own"
            )
            site.cells["crews"], named[site] = Cell(None, site["crews"].text, reason), []


def _crews_named(
    named: Mapping[Record, list[str]], known: Spellings, findings: Findings
) -> list[Record]:
    firsts: dict[str, Record] = {}
    for site, names in named.items():
        for name in map(known.first, names):
            firsts.setdefault(name, Record(site.row, {"name": Cell(name, name)}))
    if firsts:
        findings.note(
            Message(
                "There is no list of crews, so they are those that the sites name, all at the "
                "same base: {names}.",
                names=some(list(firsts)),
            )
        )
    return list(firsts.values())
