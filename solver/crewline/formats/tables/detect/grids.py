"""Finding a travel matrix in a sheet: a square of values, with or without names along its sides."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.formats.cells.blanks import is_no_way
from crewline.formats.cells.names import name_key, told_apart
from crewline.formats.tables.detect.contents import Contents, kind_of
from crewline.formats.tables.files.sheets import Row, Sheet
from crewline.formats.tables.findings import grouped, too_many_sites
from crewline.model.crew import MAX_CREWS
from crewline.model.schemes import Matrix
from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message

_HEADER_WITHIN = 12
_MOST_ROWS = Matrix.max_sites + 1 + MAX_CREWS + _HEADER_WITHIN


@dataclass(frozen=True)
class Grid:
    """Stop i has the row `rows[i]` and the column `columns[i]`. `names` may be empty.

    `caption` is the text around the values, which may name their unit.
    """

    sheet: Sheet
    names: list[str]
    rows: list[Row]
    columns: list[int]
    caption: str = ""
    header: Row | None = None


def find_grid(sheet: Sheet, header: Row | None = None) -> Grid | None:
    """With a `header`, only a matrix whose names are in that row."""
    rows = sheet.rows(_MOST_ROWS + 1)
    grid = _named(sheet, rows, header) or (None if header else _square(sheet, rows))
    if grid is None and sheet.role == "matrix":
        if len(rows) > _MOST_ROWS:
            raise too_many_sites(Matrix.max_sites)
        reason = Message(
            "{sheet} is not a matrix: it needs a row and a column for the base and for each site.",
            sheet=sheet.name,
        )
        raise InputError(reason)
    return grid


def _named(sheet: Sheet, rows: Sequence[Row], only: Row | None) -> Grid | None:
    """The names down a column are those along a row, in any order."""
    for at, header in enumerate(rows[:_HEADER_WITHIN]):
        body = rows[at + 1 :]
        if len(header.cells) < 2 or len(body) < 2 or (only and header.number != only.number):
            continue
        words = [i for i, text in body[0].cells.items() if any(map(str.isalpha, text))]
        for side in dict.fromkeys([*list(body[0].cells)[:2], *words[:3]]):
            down = {name_key(row.text(side)) for row in body}
            shared = {
                name
                for index, text in header.cells.items()
                if index != side and (name := name_key(text)) in down and _has_times(body, index)
            }
            enough = len(shared) >= 2 and 2 * len(shared) > len(down)
            if enough and _are_names(header, body, side):
                return _match(sheet, rows[: at + 1], body, side)
    return None


def _has_times(body: Sequence[Row], column: int) -> bool:
    texts = [text for row in body[:5] if (text := row.text(column).strip().lower())]
    return not texts or any(is_no_way(text) or _is_value(text) for text in texts)


def _are_names(header: Row, body: Sequence[Row], side: int) -> bool:
    """The first row and column of a bare symmetric matrix agree as well."""
    down = Contents([row.text(side) for row in body[:30] if not is_no_way(row.text(side))])
    corner = header.text(side).strip()
    if down.share("text") > 0.5:
        return any(kind_of(text) != "text" for row in body[:30] for text in row.cells.values())
    if corner:
        return kind_of(corner) == "text" and not is_no_way(corner)
    return down.counts_rows or side + 1 in body[0].cells


def _match(sheet: Sheet, above: Sequence[Row], body: Sequence[Row], side: int) -> Grid:
    header = above[-1]
    if len(body) > _MOST_ROWS - len(above):
        raise too_many_sites(Matrix.max_sites)
    across = {index: name_key(text) for index, text in header.cells.items() if index != side}
    column_of = dict(zip(told_apart(list(across.values())), across, strict=True))
    rows = [row for row in body if len(row.cells) > 1 or name_key(row.text(side)) in column_of]
    keys = told_apart([name_key(row.text(side)) for row in rows])
    lost = [
        Message(
            '{sheet}: row {row} is "{name}", but no column of the matrix is.',
            sheet=sheet.name,
            row=row.number,
            name=row.text(side).strip(),
        )
        for row, key in zip(rows, keys, strict=True)
        if key not in column_of
    ]
    if lost:
        raise InputError(*grouped(list(map(Fault, lost))))
    titles = [text for row in above[:-1] for text in row.cells.values()]
    return Grid(
        sheet,
        [str(row.text(side)) for row in rows],
        rows,
        [column_of[key] for key in keys],
        " ".join([header.text(side), *titles]),
        header,
    )


def _square(sheet: Sheet, rows: Sequence[Row]) -> Grid | None:
    """As many rows of values as columns, with nothing on the diagonal."""
    first = next((i for i, row in enumerate(rows) if any(map(_is_value, row.cells.values()))), 0)
    body = list(rows[first:])
    columns = sorted({index for row in body for index in row.cells})
    if not body or len(columns) - len(body) not in (0, 1):
        return None
    names = [str(row.text(columns[0])) for row in body] if len(columns) > len(body) else []
    columns = columns[-len(body) :]
    diagonal = [row.text(index).strip().lower() for row, index in zip(body, columns, strict=True)]
    values = Contents([text for row in body[:30] if (text := row.text(columns[0]))])
    blank = all(is_no_way(text) or not text.strip("0.,:") for text in diagonal)
    if any(map(_is_value, names)) and sheet.role != "matrix":
        return None
    if not (sheet.role == "matrix" or (blank and len(body) > 2 and values.share("text") < 0.5)):
        return None
    header = rows[first - 1] if first and set(columns) <= rows[first - 1].cells.keys() else None
    names = names or ([str(header.cells[index]) for index in columns] if header else [])
    titles = [text for row in rows[:first] if row is not header for text in row.cells.values()]
    return Grid(sheet, names, body, columns, " ".join(titles), header)


def _is_value(text: str) -> bool:
    return kind_of(text) != "text"
