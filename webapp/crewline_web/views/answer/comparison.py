"""My order against the best."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from crewline.advice import as_listed, earliest_deadline_first
from crewline.model.instance import Instance
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule
from crewline.schedule.scoring import evaluate
from crewline.schedule.summary import late_or_spare, span
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline_web.state.session import ViewState
from crewline_web.views.markup import Content, Html, h, on_click
from crewline_web.views.widgets import button, data_table, icon, icon_button


class Preset(NamedTuple):
    title: Message
    order: Callable[[Instance, Schedule], tuple[str, ...]]


PRESETS = {
    "listed": Preset(Message("As listed"), lambda instance, _: as_listed(instance)[None]),
    "deadline": Preset(
        Message("Earliest deadline first"),
        lambda instance, _: earliest_deadline_first(instance)[None],
    ),
    "best": Preset(Message("The best order"), lambda _, schedule: schedule.order),
}


def my_order(instance: Instance, view: ViewState) -> tuple[str, ...]:
    """The user's order of today's sites: those added since go last."""
    listed = as_listed(instance)[None]
    known = set(listed)
    return tuple(dict.fromkeys([*(n for n in view.my_order or () if n in known), *listed]))


def comparison(instance: Instance, result: Result, best: Schedule, view: ViewState) -> Html:
    order = my_order(instance, view)
    try:
        mine = evaluate(instance, order)
        verdict = _figures(instance, result, mine, best)
    except InputError as error:
        mine = None
        reasons = [fault.message for fault in error.faults[:5]]
        verdict = [
            h("p.warning", Message("This order is not allowed."), [[" ", r] for r in reasons])
        ]
    lateness = {visit.site: visit.lateness for visit in mine.visits} if mine else {}
    number = {site.name: index for index, site in enumerate(instance.sites)}
    items = (
        _item(instance, index, site, number[site], lateness.get(site), site == view.site)
        for index, site in enumerate(order)
    )
    presets = (
        button(
            title,
            on_click("take_order", preset=key),
            id=f"take-{key}",
            aria_pressed=take(instance, best) == order,
        )
        for key, (title, take) in PRESETS.items()
    )
    hint = Message("Drag a site to move it, or use its arrows or the arrow keys.")
    return h(
        "div.stack",
        h("div.row.presets", presets),
        h(
            "div.compare",
            h("div", h("ol.mine.scroll", items, aria_label=Message("My order")), h("p.hint", hint)),
            h("div.stack", verdict, id="comparison", aria_live="polite"),
        ),
    )


def _item(
    instance: Instance, index: int, site: str, key: int, lateness: Number | None, selected: bool
) -> Html:
    def arrow(name: str, label: Message, by: int) -> Html:
        return icon_button(name, label, on_click("move_site", site=site, by=by), id=f"{name}-{key}")

    standing = None if lateness is None else late_or_spare(instance, lateness)
    return h(
        "li",
        icon("grip"),
        h("span.site", f"{index + 1}. ", site),
        h("span.late" if (lateness or 0) > 0 else "span.hint", standing),
        arrow("up", Message("Move {site} earlier", site=site), -1),
        arrow("down", Message("Move {site} later", site=site), 1),
        id=f"mine-{key}",
        draggable="true",
        data_index=str(index),
        data_site=site,
        data_selected=selected,
        **on_click("select_site", site=site),
    )


def _figures(instance: Instance, result: Result, mine: Schedule, best: Schedule) -> list[Html]:
    def figures(schedule: Schedule) -> list[Content]:
        worst, last = schedule.max_lateness, schedule.stops[-1:]
        return [
            "–" if worst is None else late_or_spare(instance, worst),
            sum((stop.lateness or 0) > 0 for stop in schedule.stops),
            span(instance, schedule.total_lateness),
            span(instance, schedule.travel),
            (last[0].finish_at if last else None) or span(instance, schedule.end),
        ]

    titles = (
        Message("Worst case"),
        Message("Missed deadlines"),
        Message("Lateness in all"),
        Message("Travel"),
        Message("End"),
    )
    rows = (
        h("tr", h("th.text", title, scope="row"), h("td", a), h("td", b))
        for title, a, b in zip(titles, figures(mine), figures(best), strict=True)
    )
    theirs = Message("Optimum") if result.status is Status.OPTIMAL else Message("Best so far")
    head = [h("th.text", Message("Measure")), h("th", Message("My order")), h("th", theirs)]
    table = data_table(Message("My order against the best"), head, rows)
    return [h("h3", _verdict(instance, mine, best)), table]


def _verdict(instance: Instance, mine: Schedule, best: Schedule) -> Message:
    loss = (mine.max_lateness or 0) - (best.max_lateness or 0)
    if loss > 0:
        return Message("Your order's worst case is {span} worse.", span=span(instance, loss))
    if loss < 0:
        return Message("Your order beats the best that the search has found so far.")
    return Message("Your order's worst case is as good as the best.")
