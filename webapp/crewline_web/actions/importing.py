"""Opening the import dialog, and what its controls do."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from crewline.formats.tables.detect.grids import find_grid
from crewline.formats.tables.detect.layout import find_table
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.headers import SURE, header_strength
from crewline.formats.tables.read.preview import Preview
from crewline.model.schemes import SCHEMES
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline_web.actions.registry import action
from crewline_web.state.importing.pending import Import
from crewline_web.state.session import Session
from crewline_web.views.importing.dialog import ImportDialog


def open_table(session: Session, name: str, data: bytes, table: str) -> None:
    """Preview a file. `table` is the grid on show, which hints at what a bare block lists."""
    _show(session, Import(name, data, session.draft, session.language), table)


def open_paste(session: Session, text: str, table: str, *, force: bool) -> bool:
    """Preview a pasted block if it has a header, or if it must be previewed anyway."""
    name = Message("The pasted block").render(session.language)
    try:
        pending = Import(name, text, session.draft, session.language)
        if not (force or _has_header(pending.sheets[0])):
            return False
    except InputError:
        if force:
            raise
        return False
    _show(session, pending, table)
    return True


def _has_header(sheet: Sheet) -> bool:
    table = find_table(sheet)
    if table.header and table.body(1) and header_strength(table.header.cells) >= SURE:
        return True
    with suppress(InputError):
        grid = find_grid(sheet)
        return grid is not None and grid.header is not None
    return False


def _show(session: Session, pending: Import, table: str) -> None:
    pending.refresh()
    sites = pending.preview.sites if pending.preview else None
    if sites and sites.columns.table.header is None and table in ("roads", "crews"):
        pending.role = table
        pending.refresh()
    if pending.error and len(pending.sheets) < 2:
        raise pending.error
    if pending.likely_joins():
        pending.into_plan = True
        pending.refresh()
    session.dialog = ImportDialog(pending)


@contextmanager
def _changing(session: Session) -> Iterator[Import]:
    """The import on show, previewed again afterwards."""
    dialog = session.dialog
    if not isinstance(dialog, ImportDialog):  # A keystroke that was overtaken by Cancel.
        yield Import("", "", session.draft, session.language)
        return
    yield dialog.pending
    dialog.pending.refresh()


@action
def import_setting(session: Session, key: str, value: str) -> None:
    with _changing(session) as pending:
        was = pending.preview.scheme if pending.preview else value
        if key == "scheme" and SCHEMES[value].spot_kind is not SCHEMES[was].spot_kind:
            pending.settings.pop("start", None)  # Another scheme's base is not this one's.
        pending.settings[key] = value


@action
def import_answer(session: Session, topic: str, value: str) -> None:
    with _changing(session) as pending:
        pending.answer(topic, value)


@action
def import_target(session: Session, value: str) -> None:
    with _changing(session) as pending:
        pending.into_plan = value == "this"


@action
def import_role(session: Session, value: str) -> None:
    with _changing(session) as pending:
        pending.role, pending.columns, pending.header_row = value, {}, None
        pending.settings.pop("scheme", None)
        pending.into_plan = pending.into_plan or value in ("crews", "windows")


@action
def import_sheet(session: Session, value: str) -> None:
    with _changing(session) as pending:
        pending.sheet, pending.columns, pending.header_row = int(value or 0), {}, None


@action
def import_header(session: Session, value: str) -> None:
    with _changing(session) as pending:
        pending.header_row, pending.columns = int(value), {}


@action
def import_column(session: Session, lists: str, column: int, value: str) -> None:
    """`value` is keys with spaces between: one column may hold both degrees."""
    with _changing(session) as pending:
        pending.assign(lists, column, value.split())


@action
def import_accept(session: Session) -> None:
    dialog = session.dialog
    if not isinstance(dialog, ImportDialog) or not dialog.is_ready:
        return
    pending, draft = dialog.pending, dialog.pending.draft()
    if pending.into_plan:
        session.dialog = None
        session.edit(draft)
    else:
        session.open(draft)
    assert pending.preview is not None
    session.view.input_tab = {"roads": "roads", "crews": "crews", "matrix": "times"}.get(
        pending.lists, "sites"
    )
    if not (pending.preview.own or (pending.into_plan and pending.plan["begin"].strip())):
        session.notice = _calendar_notice(pending.preview, draft["hours"])


def _calendar_notice(preview: Preview, hours: str) -> Message | None:
    if not preview.is_dated:
        return None
    return Message(
        'Check the working days and the shifts ({hours}) under "{tab}".',
        hours=hours,
        tab=Message("Units and dates"),
    )
