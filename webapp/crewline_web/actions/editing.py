"""Actions that change the plan."""

from __future__ import annotations

import csv
import io

from crewline.formats.form import Draft
from crewline.formats.form.draft import AT_SITE, YES
from crewline.model.calendar import WEEKDAYS
from crewline.model.schemes import SCHEMES, Matrix
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline_web.actions.registry import action
from crewline_web.state.draft.progress import with_tick, without_progress
from crewline_web.state.session import Session

_CHOICES = ("scheme", "one_way", "time_unit", "crew", "next")
_MOST_SITES = max(scheme.max_sites for scheme in SCHEMES.values())


@action
def set_field(session: Session, key: str, value: str | bool) -> None:
    text = value if isinstance(value, str) else YES if value else ""
    session.edit(
        session.draft.with_fields(**{key: text}), typing_in=None if key in _CHOICES else key
    )


@action
def set_day(session: Session, day: str, value: bool) -> None:
    worked = session.draft["days"].split()
    days = [other for other in WEEKDAYS if (value if other == day else other in worked)]
    session.edit(session.draft.with_fields(days=" ".join(days)))


@action
def set_cells(
    session: Session, table: str, cells: list[tuple[int, str, str]], visit: int | None = None
) -> None:
    """`visit` is the same for all keystrokes of one stay in a cell."""
    session.edit(_with_cells(session, table, cells), typing_in=visit)


def _with_cells(session: Session, table: str, cells: list[tuple[int, str, str]]) -> Draft:
    draft = session.draft
    if table == "sites" and len(cells) == 1 and cells[0][1] == "name":
        draft = _following_rename(draft, cells[0][0], cells[0][2])
    draft = draft.with_cells(table, [cell for cell in cells if cell[1] != "done"])
    for row, key, text in cells:
        if key == "done":
            draft = with_tick(draft, row, bool(text), session.language)
    return draft


def _following_rename(draft: Draft, row: int, new: str) -> Draft:
    """The crew's place and its next stop name a site, and follow when that is renamed."""
    old = draft.sites[row].get("name", "") if row < len(draft.sites) else None
    if old is not None and draft["crew"] == AT_SITE + old:
        draft = draft.with_fields(crew=AT_SITE + new)
    return draft.with_fields(next=new) if old and new and draft["next"] == old else draft


@action
def paste(session: Session, table: str, row: int, keys: list[str], text: str) -> None:
    """Put a block in place from a cell on. One with a header, or too wide, gets a preview."""
    from crewline_web.actions import importing

    try:
        block = list(csv.reader(io.StringIO(text), dialect="excel-tab"))
    except csv.Error:
        raise InputError(Message("The pasted text is not a table.")) from None
    width = max((i + 1 for line in block for i, cell in enumerate(line) if cell), default=0)
    if table == "times":
        keys = [str(int(keys[0]) + column) for column in range(width)]
    if importing.open_paste(session, text, table, force=width > len(keys)):
        return
    limit = {"sites": _MOST_SITES, "times": Matrix.max_sites + 1}.get(table)
    if limit and max(row + len(block), int(keys[-1]) + 1 if table == "times" else 0) > limit:
        sites = limit if table == "sites" else limit - 1
        raise InputError(
            Message("The pasted block is past the limit of {limit} sites.", limit=sites)
        )
    cells = [
        (row + down, key, cell.strip())
        for down, line in enumerate(block)
        for key, cell in zip(keys, line, strict=False)
    ]
    session.edit(_with_cells(session, table, cells))


@action
def insert_row(session: Session, table: str, row: int) -> None:
    session.edit(session.draft.with_row_inserted(table, row))


@action
def delete_rows(session: Session, table: str, first: int, last: int) -> None:
    session.edit(session.draft.without_rows(table, range(first, last + 1)))


@action
def tick_site(session: Session, row: int, value: bool) -> None:
    session.edit(with_tick(session.draft, row, value, session.language))


@action
def clear_progress(session: Session) -> None:
    session.edit(without_progress(session.draft))


@action
def undo(session: Session) -> None:
    if session.history.can_undo:
        session.history.undo()
        session.edited()


@action
def redo(session: Session) -> None:
    if session.history.can_redo:
        session.history.redo()
        session.edited()
