"""Actions that change the plan.

These are saved as they are sent, and repeated if the page closed before the draft was saved. So
their names and arguments keep their meaning, and none looks at the answer or at the view.
"""

from __future__ import annotations

from collections.abc import Mapping

from crewline.formats.form import Draft, Row
from crewline.formats.form.draft import YES
from crewline.formats.form.kinds import is_ticked
from crewline.model.calendar import WEEKDAYS
from crewline.model.crew import MAX_CREWS
from crewline.model.schemes import SCHEMES, Matrix
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline_web.actions.registry import action
from crewline_web.state.draft import crews
from crewline_web.state.draft.columns import with_details
from crewline_web.state.draft.progress import with_tick, without_progress
from crewline_web.state.draft.renaming import with_name
from crewline_web.state.session import Session

Cells = list[tuple[int, str, str]]

_CHOICES = ("scheme", "time_unit", "home", "crew", "next")
"""Each change of these is a step to undo, unlike a keystroke."""
_MOST_SITES = max(scheme.max_sites for scheme in SCHEMES.values())


@action
def set_field(session: Session, key: str, value: str | bool) -> None:
    _set_control(session, "fields", 0, key, value)


@action
def set_crew_field(session: Session, row: int, key: str, value: str | bool) -> None:
    _set_control(session, "crews", row, key, value)


def _set_control(session: Session, table: str, row: int, key: str, value: str | bool) -> None:
    typed = isinstance(value, str) and key not in _CHOICES
    text = value if isinstance(value, str) else YES if value else ""
    draft = session.draft.with_cells(table, [(row, key, text)])
    session.edit(draft, typing_in=(table, row, key) if typed else None)


@action
def set_day(session: Session, day: str, value: bool) -> None:
    worked = session.draft["days"].split()
    days = [other for other in WEEKDAYS if (value if other == day else other in worked)]
    session.edit(session.draft.with_fields(days=" ".join(days)))


@action
def set_cells(
    session: Session,
    table: str,
    cells: Cells,
    visit: int | None = None,
    planned: Mapping[str, Row] | None = None,
) -> None:
    """`visit` is the same for all keystrokes of one stay in a cell.

    `planned` has the cells that the answer suggests for each row that is being ticked.
    """
    typing_in = None if visit is None else (visit, table, *cells[0][:2])
    session.edit(_with_cells(session, table, cells, typing_in, planned), typing_in=typing_in)


def _with_cells(
    session: Session,
    table: str,
    cells: Cells,
    typing_in: object = None,
    planned: Mapping[str, Row] | None = None,
) -> Draft:
    if len(cells) == 1 and cells[0][1] == "name":
        # From the name as it was, since a half-typed one may be blank or another's.
        return with_name(session.history.before(typing_in), table, cells[0][0], cells[0][2])
    if table == "sites":  # A column must not vanish as its last cell is emptied.
        session.view.edited_columns |= {key for _, key, _ in cells}
    draft = session.draft.with_cells(table, [cell for cell in cells if cell[1] != "done"])
    for row, key, text in cells:
        if key == "done":
            plan = (planned or {}).get(str(row))
            draft = with_tick(draft, row, is_ticked(text), session.language, plan)
    return draft


@action
def paste(session: Session, table: str, row: int, keys: list[str], text: str) -> None:
    """Put a block in place from a cell on. One with a header, or too wide, gets a preview."""
    # The table reader is loaded only when it is needed, to keep the page's start short.
    from crewline.formats.tables.files.delimited import read_block
    from crewline_web.actions.importing import open_paste

    block = read_block(text)
    width = max((i + 1 for line in block for i, cell in enumerate(line) if cell), default=0)
    if table == "times":
        keys = [str(int(keys[0]) + column) for column in range(width)]
    if not width and table == "times":
        return
    if open_paste(session, text, table, force=width > len(keys)):
        return
    _check_room(session.draft, table, row + len(block), keys)
    cells = [
        (row + down, key, cell.strip())
        for down, line in enumerate(block)
        for key, cell in zip(keys, line, strict=False)
    ]
    session.edit(_with_cells(session, table, cells))


def _check_room(draft: Draft, table: str, rows: int, keys: list[str]) -> None:
    if table == "crews" and rows > MAX_CREWS:
        raise InputError(Message("A plan has at most {limit} crews.", limit=MAX_CREWS))
    limit = {"sites": _MOST_SITES, "times": Matrix.max_sites}.get(table)
    sites = max(rows - 1, int(keys[-1])) - len(draft.bases) if table == "times" else rows
    if limit and sites > limit:
        raise InputError(
            Message("The pasted block is past the limit of {limit} sites.", limit=limit)
        )


@action
def insert_row(session: Session, table: str, row: int) -> None:
    session.edit(session.draft.with_row_inserted(table, row))


@action
def delete_rows(session: Session, table: str, first: int, last: int) -> None:
    draft, rows = session.draft, range(first, last + 1)
    session.edit(
        crews.without_crews(draft, rows) if table == "crews" else draft.without_rows(table, rows)
    )


@action
def add_crew(session: Session, name: str) -> None:
    """`name` is in the user's language, with # for the crew's number."""
    _check_room(session.draft, "crews", sum(map(bool, session.draft.crews)) + 1, [])
    session.edit(crews.with_crew(session.draft, name))
    session.view.input_tab = "crews"


@action
def pin_site(session: Session, site: str, crew: str | None) -> None:
    """Leave a site to this crew alone. None takes the pin off."""
    session.edit(crews.with_pin(session.draft, site, crew))


@action
def release_sites(session: Session) -> None:
    """Let any crew do the sites whose own crews have all dropped out."""
    rows = crews.stranded_rows(session.draft)
    session.edit(session.draft.with_cells("sites", [(row, "crews", "") for row in rows]))


@action
def add_base(session: Session, name: str) -> None:
    session.edit(crews.with_base(session.draft, name))


@action
def delete_base(session: Session) -> None:
    session.edit(crews.without_last_base(session.draft))


@action
def set_details(session: Session, new: str = "", **form: str) -> None:
    """Add the column `new`. `form` has "label0", "label1"… for the others, or "delete0"…"""
    labels = {
        old: form.get(f"label{index}", "").strip() or old
        for index, old in enumerate(session.draft.detail_labels())
        if f"delete{index}" not in form
    }
    session.edit(with_details(session.draft, labels, new.strip()))
    session.dialog = None


@action
def tick_site(
    session: Session,
    row: int,
    value: bool,
    crew: str | None = None,
    reverse: bool = False,
    finished: str = "",
) -> None:
    """`crew`, `reverse` and `finished` say how the answer had planned the site."""
    planned = {"done_by": crew or "", "reversed": YES if reverse else "", "finished": finished}
    session.edit(with_tick(session.draft, row, value, session.language, planned))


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
