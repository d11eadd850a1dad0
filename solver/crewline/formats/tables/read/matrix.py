"""Travel times from a matrix, matched to the sites by name or else by order."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial

from crewline.formats.cells.blanks import is_no_way
from crewline.formats.cells.names import is_base, name_key, told_apart
from crewline.formats.tables.detect.contents import Contents
from crewline.formats.tables.detect.grids import Grid
from crewline.formats.tables.detect.layout import Column
from crewline.formats.tables.findings import grouped, some, too_many_sites
from crewline.formats.tables.headers import Header, read_header
from crewline.formats.tables.read.evidence import Evidence
from crewline.formats.tables.read.preview import Record, Times
from crewline.formats.tables.read.records import Spellings
from crewline.formats.tables.read.values import NO_HEADER, Cell, Reader
from crewline.model.schemes import Matrix
from crewline.support.checks import brief, suggest
from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message

_UNIT = re.compile(r"(?:[,(\[]|\bin\b|\bв\b|^) *([^\W\d]+)\.?(?=[)\]]| |$)")


def unit_of(grid: Grid) -> Header:
    """The unit named in the corner, the title or the sheet's name, as in "Travel, min"."""
    for text in (grid.caption, grid.sheet.name if not grid.sheet.delimiter else ""):
        for word in _UNIT.findall(text[:500].lower()):
            if (header := read_header(word)).only_units:
                return header
    return NO_HEADER


def stop_names(grid: Grid, base_name: str, language: str) -> list[str]:
    """The base and then the sites, where the matrix is all there is."""
    names = told_apart([" ".join(name.split()) for name in grid.names]) or [
        Message("Site {number}", number=number).render(language) if number else "Base"
        for number in range(len(grid.rows))
    ]
    base = _find_base(names, range(len(names)), base_name)
    return [names[base], *names[:base], *names[base + 1 :]]


def read_times(
    grid: Grid, sites: Sequence[str], base_name: str, crews: Sequence[Record], reader: Reader
) -> Times:
    """Each crew's `start`, the name of a row, is left as that row's index among the times."""
    if len(sites) > Matrix.max_sites:
        raise too_many_sites(Matrix.max_sites)
    stops = _stops(grid, sites, base_name, reader)
    _add_bases(grid, stops, crews, reader)
    texts = [[grid.rows[a].text(grid.columns[b]) for b in stops] for a in stops]
    mirrored = _is_triangle(grid)
    if mirrored:
        reader.findings.note(Message("Half the matrix is empty, so both ways take the same time."))
    parse, near = reader.travel(unit_of(grid)), Evidence(text for row in texts for text in row)
    known: dict[str, Cell] = {}

    def flipped(i: int, j: int) -> bool:
        return mirrored and bool(texts[j][i]) and not texts[i][j]

    def where(i: int, j: int) -> Message:
        return _where(grid, *((stops[j], stops[i]) if flipped(i, j) else (stops[i], stops[j])))

    def cell(i: int, j: int) -> Cell:
        text = "0" if stops[i] == stops[j] else texts[j][i] if flipped(i, j) else texts[i][j]
        if text not in known:
            no_way = is_no_way(text)
            known[text] = (
                Cell(None, "-") if no_way else reader.read(text, parse, partial(where, i, j), near)
            )
        return known[text]

    names = [grid.names[stop].strip() if grid.names else "" for stop in stops]
    size = range(len(stops))
    cells = [[cell(i, j) for j in size] for i in size]
    return Times([names[0], *sites, *names[len(sites) + 1 :]], cells, len(sites), where)


def _add_bases(grid: Grid, stops: list[int], crews: Sequence[Record], reader: Reader) -> None:
    rows = Spellings(grid.names)
    if reader.exact and grid.names:  # An export has no rows but those of its plan.
        stops += [
            row for row in range(stops[-1] + 1, len(grid.names)) if row not in stops and crews
        ]
    for crew in crews:
        if (name := crew["start"].text) and name not in rows:
            crew.cells["start"] = Cell(None, name, _not_in_matrix(name, grid.names))
        elif name:
            row = grid.names.index(rows.nearest(name))
            stops += [row] * (row not in stops)
            crew.cells["start"] = Cell(stops.index(row), name)
    if unused := [name.strip() for row, name in enumerate(grid.names) if row not in stops]:
        reader.findings.note(
            Message("In the matrix but not among the sites: {names}.", names=some(unused))
        )


def _where(grid: Grid, a: int, b: int) -> Message:
    title = grid.names[b].strip() if grid.names else ""
    return Column(grid.columns[b], title, Contents(())).place(grid.rows[a], grid.sheet.name)


def _is_triangle(grid: Grid) -> bool:
    filled = {
        a < b
        for a, row in enumerate(grid.rows)
        for b, column in enumerate(grid.columns)
        if a != b and column in row.cells
    }
    return len(filled) == 1


def _stops(grid: Grid, sites: Sequence[str], base_name: str, reader: Reader) -> list[int]:
    """The matrix's index of the base and of each site."""
    size = len(grid.rows)
    in_order = grid.names and grid.names[1 : len(sites) + 1] == list(sites) and not base_name
    if in_order and (reader.exact or size == len(sites) + 1):
        return list(range(len(sites) + 1))
    index = {key: i for i, key in enumerate(map(name_key, told_apart(grid.names)))}
    found = [index.get(name_key(name)) for name in sites]
    numbered = all(name.strip().isdigit() for name in grid.names)
    if None in found and numbered:
        if size != len(sites) + 1:
            raise InputError(
                Message(
                    "The matrix has {rows} rows, but needs {size}: the base, then each site.",
                    rows=size,
                    size=len(sites) + 1,
                )
            )
        reader.findings.note(Message("The matrix is read as the base, then the sites as listed."))
        return list(range(size))
    if lost := [name for name, at in zip(sites, found, strict=True) if at is None]:
        reasons = [_not_in_matrix(name, grid.names if i < 4 else ()) for i, name in enumerate(lost)]
        raise InputError(*grouped(list(map(Fault, reasons))))
    stops = [at for at in found if at is not None]
    spare = sorted(set(range(size)) - set(stops))
    if not spare and not base_name:
        reason = Message("every row of the matrix is a site; say which of them is the base")
        raise InputError(Fault(reason, Message("Base"), ("settings", "start")))
    base = _find_base(grid.names, spare, base_name)
    if not is_base(grid.names[base]) and not base_name:
        reader.findings.note(Message('The base is "{name}".', name=grid.names[base].strip()))
    return [base, *stops]


def _not_in_matrix(name: str, names: Sequence[str]) -> Message:
    return suggest(Message('the matrix has no row "{name}"', name=brief(name)), name, names)


def _find_base(names: Sequence[str], spare: Sequence[int], base_name: str) -> int:
    if not base_name:
        return next((i for i in spare if is_base(names[i])), spare[0])
    for i, name in enumerate(names):
        if name_key(name) == name_key(base_name):
            return i
    reason = _not_in_matrix(base_name, names)
    raise InputError(Fault(reason, Message("Base"), ("settings", "start")))
