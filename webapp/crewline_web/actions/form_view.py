"""Actions that move about the form, and never change the plan."""

from __future__ import annotations

from crewline.formats.form import Cell
from crewline_web.actions.registry import action
from crewline_web.state.session import Session
from crewline_web.views.input.controls import control_id
from crewline_web.views.input.details_dialog import DetailsDialog
from crewline_web.views.input.labels import tab_of


@action
def go_to_cell(session: Session, table: str, row: int, key: str) -> None:
    cell, view = Cell(table, row, key), session.view
    tab = view.input_tab = tab_of(cell) or view.input_tab
    if (table, tab) == ("crews", "field"):
        view.field_crew = row
    elif table != "fields":
        session.request("focus_cell", table=tab, row=row, key=key)
        return
    session.request("focus", id=control_id(cell))


@action
def add_site(session: Session) -> None:
    go_to_cell(session, "sites", len(session.draft.sites), "name")


@action
def show_details(session: Session) -> None:
    session.dialog = DetailsDialog()
