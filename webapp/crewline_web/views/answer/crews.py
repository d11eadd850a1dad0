"""Naming a crew, and choosing the one that the table, the charts and the exports show."""

from __future__ import annotations

from crewline.drawing.crew_looks import crew_mark_html
from crewline.model.instance import Instance
from crewline.schedule.routes import Route
from crewline.schedule.summary import hours
from crewline.support.messages import Message, Plural
from crewline_web.state.advice import Shown
from crewline_web.views.markup import Content, Html, h, on_change, on_click
from crewline_web.views.widgets import button, select

_ALL = Message("All crews")
_MOST_BUTTONS = 5


def crew_name(instance: Instance, crew: str | None) -> Html:
    """The name, after the mark that the charts use too."""
    return h("span.crew", Html(crew_mark_html(instance, crew)), h("span", crew), title=crew)


def crew_select(instance: Instance, chosen: str | None, **attributes: object) -> Html:
    options: list[tuple[str, Content]] = [(crew.name, crew.name) for crew in instance.crews]
    return select([("", _ALL), *options], chosen or "", on_change("show_crew"), **attributes)


def crew_switch(shown: Shown, chosen: str | None) -> Html | None:
    """A plan with one crew has nothing to choose."""
    instance, title = shown.instance, Message("Crew on show")
    if len(instance.team) < 2:
        return None
    names = [None, *(crew.name for crew in instance.team)]
    buttons = (
        button(
            _ALL if name is None else crew_name(instance, name),
            on_click("show_crew", value=name),
            id=f"crew-{index}",
            aria_pressed=name == chosen,
        )
        for index, name in enumerate(names)
    )
    few = len(instance.team) <= _MOST_BUTTONS
    return h(
        "div.row.inline.switch",
        buttons if few else crew_select(instance, chosen, id="crew", aria_label=title),
        (
            h("span.hint", workload(instance, route), id="workload")
            for route in shown.schedule.routes
            if route.crew == chosen
        ),
        role="group",
        aria_label=title,
    )


def workload(instance: Instance, route: Route) -> Message:
    if not route.visits:
        at_work = any(crew.name == route.crew for crew in instance.crews_at_work)
        return Message("No work") if at_work else Message("Dropped out")
    return Plural(
        "{count} site, {span} of driving",
        "{count} sites, {span} of driving",
        count=len(route.visits),
        span=hours(instance, route.travel),
    )
