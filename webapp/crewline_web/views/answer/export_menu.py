"""The menu of exports. Work orders, calendars and charts are for the crew on show, or for all."""

from __future__ import annotations

from crewline.drawing.route.route_map import MAPS
from crewline.support.messages import Message
from crewline_web.state.session import Session
from crewline_web.views.answer.crews import crew_select
from crewline_web.views.markup import Html, h, on_click
from crewline_web.views.widgets import button, menu


def chart_titles(session: Session) -> dict[str, Message]:
    return {
        "gantt": Message("Gantt chart"),
        "route": Message("Route") if session.draft["scheme"] in MAPS else Message("Time–distance"),
        "tree": Message("Bound tree"),
    }


def export_menu(session: Session) -> Html:
    def item(label: Message, action: str, *, whole: bool = False, **arguments: str) -> Html:
        if whole and session.crew:
            label = Message("{export}, all crews", export=label)
        return button(label, on_click(action, **arguments))

    instance, whose = session.reading.instance, None
    if instance is not None and len(instance.team) > 1:
        choice = crew_select(instance, session.crew, id="export-crew")
        whose = h("label.whose", Message("For"), choice)
    return menu(
        "export",
        Message("Export"),
        whose,
        item(Message("Print the work order…"), "print_order"),
        h("hr"),
        item(Message("Excel workbook (.xlsx)"), "export", whole=True, kind="xlsx"),
        item(Message("Table (.csv)"), "export", whole=True, kind="csv"),
        item(Message("Calendar (.ics)"), "export", kind="ics"),
        h("hr"),
        (
            item(
                Message("{chart} (.{kind})", chart=title, kind=kind),
                "export_chart",
                chart=chart,
                kind=kind,
            )
            for chart, title in chart_titles(session).items()
            for kind in ("png", "svg")
        ),
    )
