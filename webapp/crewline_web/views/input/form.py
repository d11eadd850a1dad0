"""The input side above the grid: the scheme, its fields, the tabs, and the grid's toolbar."""

from __future__ import annotations

from collections import Counter

from crewline.formats.form.layout import scheme_columns
from crewline.support.messages import Message
from crewline_web.state.draft.crews import NUMBER
from crewline_web.state.session import Session
from crewline_web.views.input.controls import Controls, undo_buttons
from crewline_web.views.input.field_panel import field_panel
from crewline_web.views.input.grid import input_tab
from crewline_web.views.input.labels import input_tabs, tab_of
from crewline_web.views.input.scheme_picker import scheme_picker
from crewline_web.views.input.time_panel import time_panel
from crewline_web.views.markup import Content, Html, h, on_click, say
from crewline_web.views.widgets import button, icon, tabs


def form(session: Session) -> Html:
    tab = input_tab(session)
    faults = Counter(map(tab_of, session.reading.faults))
    titles: dict[str, Content] = {
        key: [title, h("span.count", faults[key]) if faults[key] else None]
        for key, title in input_tabs(session.draft).items()
    }
    panel = {"time": time_panel, "field": field_panel}.get(tab, _toolbar)(session)
    return h(
        "section.stack",
        scheme_picker(session.draft["scheme"]),
        _scheme_fields(session),
        tabs(Message("Input"), "input_tab", titles, tab),
        h("div", panel, role="tabpanel", aria_labelledby=f"tab-{tab}", id=f"panel-{tab}"),
        aria_label=Message("Input"),
    )


def _scheme_fields(session: Session) -> Html:
    fields = map(Controls(session).plain, scheme_columns(session.draft["scheme"]))
    content = [*fields, *([] if session.draft.crews else [_add_crew()])]
    return h("div.fields", content, id="scheme-fields", hidden=not content)


def _add_crew() -> Html:
    add = on_click("add_crew", name=say(Message("Crew {number}", number=NUMBER)))
    return button([icon("plus"), Message("Add a crew")], add, "quiet", id="add-crew")


def _toolbar(session: Session) -> Content:
    tab, more = input_tab(session), session.view.more_columns
    add = button([icon("plus"), Message("Add row")], on_click("grid_insert"), "quiet", id="add-row")
    rows = [
        _add_crew() if tab == "crews" else add,
        button(
            [icon("trash"), Message("Delete")], on_click("grid_delete"), "quiet", id="delete-row"
        ),
    ]
    columns = button(
        Message("More columns"),
        on_click("set_view", more_columns=not more),
        "quiet",
        id="more-columns",
        aria_pressed=more,
    )
    bar = h(
        "div.row.toolbar",
        _base_buttons(session) if tab == "times" else rows,
        button(Message("Import…"), on_click("choose_file"), "quiet", id="import"),
        columns if tab == "sites" else None,
        undo_buttons(session),
    )
    own = button(Message("Your own columns…"), on_click("show_details"), "link", id="own-columns")
    hint = h(
        "p.hint.own-columns",
        Message("For the type of work, an order number and the like:"),
        " ",
        own,
    )
    return [bar, hint if tab == "sites" and more else None]


def _base_buttons(session: Session) -> Content:
    """Crews may start from further bases, each with a row and a column of the matrix."""
    draft = session.draft
    add = on_click("add_base", name=say(Message("Base {number}", number=NUMBER)))
    buttons = [button([icon("plus"), Message("Add a base")], add, "quiet", id="add-base")]
    if draft.bases:
        delete: Content = [icon("trash"), Message("Delete {name}", name=draft.bases[-1])]
        buttons.append(button(delete, on_click("delete_base"), "quiet", id="delete-base"))
    return buttons if draft.crews else None
