"""The input side above the grid: the scheme, its fields, and the tabs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from crewline.formats.form import Cell
from crewline.formats.form.draft import AT_BASE, AT_SITE, AT_SPOT
from crewline.model.calendar import WEEKDAYS
from crewline.support.messages import Message
from crewline_web.state.session import Session
from crewline_web.views.input.grid import has_constraints, input_tab
from crewline_web.views.input.labels import input_tabs, label, tab_of
from crewline_web.views.input.scheme_picker import scheme_picker
from crewline_web.views.markup import Content, Html, h, on_change, on_click
from crewline_web.views.widgets import button, checkbox, field, icon, icon_button, select, tabs

_SCHEME_FIELDS = {
    "line": {"start": "0", "speed": "1"},
    "ring": {"length": "", "start": "0", "speed": "1"},
    "network": {"base_place": "", "speed": "1"},
    "points": {"base_lat": "", "base_lon": "", "speed": "", "detour": "1"},
}
"""Each scheme's fields, with the value that an empty one has."""

_DAYS = (
    Message("Mon"),
    Message("Tue"),
    Message("Wed"),
    Message("Thu"),
    Message("Fri"),
    Message("Sat"),
    Message("Sun"),
)


def form(session: Session) -> Html:
    tab = input_tab(session)
    faults = Counter(map(tab_of, session.reading.faults))
    titles: dict[str, Content] = {
        key: [title, h("span.count", faults[key]) if faults[key] else None]
        for key, title in input_tabs(session.draft).items()
    }
    panel = {"time": _time_panel, "field": _field_panel}.get(tab, _toolbar)(session)
    return h(
        "section.stack",
        scheme_picker(session.draft["scheme"]),
        _scheme_fields(session),
        tabs(Message("Input"), "input_tab", titles, tab),
        h("div", panel, role="tabpanel", aria_labelledby=f"tab-{tab}", id=f"panel-{tab}"),
        aria_label=Message("Input"),
    )


def _control(session: Session, key: str) -> tuple[dict[str, object], Html | None]:
    """A field's attributes, and the note of its fault."""
    fault = session.reading.faults.get(Cell("fields", 0, key))
    attributes: dict[str, object] = {"id": f"field-{key}", "aria_invalid": fault is not None}
    if fault is None:
        return attributes, None
    return attributes | {"aria_describedby": f"fault-{key}"}, h("p.fault", fault, id=f"fault-{key}")


def _text(session: Session, key: str, empty: Content = "", *, wide: bool = False) -> Html:
    attributes, fault = _control(session, key)
    control = h(
        "input",
        type="text",
        value=session.draft[key],
        placeholder=None if fault and key == "speed" else empty,
        autocomplete="off",
        spellcheck="false",
        **attributes,
        **on_change("set_field", key=key),
    )
    return field(label(key, session.draft), f"field-{key}", control, fault, wide=wide)


def _choice(session: Session, key: str, options: Iterable[tuple[str, Content]]) -> Html:
    attributes, fault = _control(session, key)
    chosen, known = session.draft[key], dict(options)
    known.setdefault(chosen, chosen.removeprefix(AT_SITE))
    control = select(known.items(), chosen, on_change("set_field", key=key), **attributes)
    return field(label(key, session.draft), f"field-{key}", control, fault)


def _scheme_fields(session: Session) -> Html:
    draft = session.draft
    fields = [_text(session, *entry) for entry in _SCHEME_FIELDS.get(draft["scheme"], {}).items()]
    if draft["scheme"] == "ring":
        change = on_change("set_field", key="one_way")
        fields.append(
            checkbox(label("one_way", draft), bool(draft["one_way"]), change, id="field-one_way")
        )
    return h("div.fields", fields, id="scheme-fields", hidden=not fields)


def _undo_buttons(session: Session) -> Content:
    history = session.history
    return [
        h("span.push"),
        icon_button(
            "undo", Message("Undo"), on_click("undo"), id="undo", aria_disabled=not history.can_undo
        ),
        icon_button(
            "redo", Message("Redo"), on_click("redo"), id="redo", aria_disabled=not history.can_redo
        ),
    ]


def _toolbar(session: Session) -> Html:
    tab, more = input_tab(session), session.view.more_columns
    rows = [
        button([icon("plus"), Message("Add row")], on_click("grid_insert"), "quiet", id="add-row"),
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
    return h(
        "div.row.toolbar",
        rows if tab != "times" else None,
        button(Message("Import…"), on_click("choose_file"), "quiet", id="import"),
        columns if tab == "sites" and not has_constraints(session.draft) else None,
        _undo_buttons(session),
    )


def _time_panel(session: Session) -> Html:
    dated = bool(session.draft["begin"].strip())
    units = {
        "": Message("hours, by default") if dated else Message("none"),
        "min": Message("minutes"),
        "h": Message("hours"),
        "d": Message("days"),
    }
    return h(
        "div.stack.panel",
        h(
            "div.fields",
            _choice(session, "time_unit", units.items()),
            _text(session, "distance_unit", Message("none")),
            _text(session, "return_by", Message("no return")),
        ),
        h("p.hint", Message("Units say what your numbers mean. Changing one converts nothing.")),
        h("div.fields", _text(session, "begin", Message("such as 2027-03-01 08:00"), wide=True)),
        _calendar_fields(session)
        if dated
        else h(
            "p.hint", Message("Give a start to use dates as deadlines, with shifts and days off.")
        ),
    )


def _calendar_fields(session: Session) -> Content:
    worked = session.draft["days"].split()
    days = (
        checkbox(name, day in worked, on_change("set_day", day=day), id=f"day-{day}")
        for day, name in zip(WEEKDAYS, _DAYS, strict=True)
    )
    legend = h("legend", label("days", session.draft))
    fault = _control(session, "days")[1]
    return [
        h("fieldset.field", legend, h("div.row.days", days), fault, id="field-days", tabindex="-1"),
        _text(session, "hours", Message("round the clock"), wide=True),
        _text(session, "holidays", Message("such as 2027-03-08; 2027-05-01"), wide=True),
        h(
            "p.hint",
            Message(
                "Work and travel pause outside shifts, and lateness counts working time only. "
                "For a break, write two shifts: 08:00-12:00, 13:00-17:00."
            ),
        ),
    ]


def _field_panel(session: Session) -> Html:
    draft, instance = session.draft, session.reading.instance
    names = [name for row in draft.sites if (name := row.get("name"))]
    todo = [name for row in draft.sites if (name := row.get("name")) and not row.get("done")]
    places: dict[str, Content] = {
        "": Message("last site done"),
        AT_BASE: Message("the base"),
    }
    if len(todo) == len(names):
        places[""] = Message("its starting point")
    if draft["scheme"] in ("line", "ring", "network"):
        places[AT_SPOT] = Message("somewhere else…")
    now = instance.progress.now if instance and instance.progress else 0
    return h(
        "div.stack.panel",
        h(
            "div.fields",
            _text(session, "now", now or Message("the start")),
            _choice(session, "crew", [*places.items(), *((AT_SITE + n, n) for n in names)]),
            _text(session, "crew_spot") if draft["crew"] == AT_SPOT else None,
            _choice(session, "next", [("", Message("the best one")), *((n, n) for n in todo)]),
        ),
        h(
            "div.row.toolbar",
            button([icon("plus"), Message("Add an urgent site")], on_click("add_site"), "quiet"),
            button(Message("Clear progress"), on_click("clear_progress"), "quiet"),
            _undo_buttons(session),
        ),
    )
