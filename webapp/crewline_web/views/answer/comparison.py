"""My order's figures beside those of the best."""

from __future__ import annotations

from crewline.model.instance import Instance
from crewline.schedule.result import Status
from crewline.schedule.routes import Schedule
from crewline.schedule.summary import hours, late_or_spare, span
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline_web.state.advice import Shown
from crewline_web.views.markup import Content, Html, h
from crewline_web.views.widgets import data_table

_MEASURES = (
    Message("Worst case"),
    Message("Missed deadlines"),
    Message("Lateness in all"),
    Message("Driving"),
    Message("End"),
)


def comparison(mine: Schedule, shown: Shown) -> list[Html]:
    instance, best = shown.instance, shown.schedule
    figures = zip(_MEASURES, _figures(instance, mine), _figures(instance, best), strict=True)
    rows = (
        h("tr", h("th.text", title, scope="row"), h("td", a), h("td", b)) for title, a, b in figures
    )
    theirs = Message("Optimum") if shown.result.status is Status.OPTIMAL else Message("Best so far")
    head = [h("th.text", Message("Measure")), h("th", Message("My order")), h("th", theirs)]
    table = data_table(Message("My order against the best"), head, rows)
    return [h("h3", _verdict(instance, mine, best)), table]


def _figures(instance: Instance, schedule: Schedule) -> list[Content]:
    worst, ends = schedule.max_lateness, (s.finish_at for s in schedule.stops if s.finish_at)
    return [
        "–" if worst is None else late_or_spare(instance, worst, short=True),
        sum((stop.lateness or 0) > 0 for stop in schedule.stops),
        span(instance, schedule.total_lateness, short=True),
        hours(instance, schedule.travel),
        max(ends, default=None) or span(instance, schedule.end),
    ]


def _verdict(instance: Instance, mine: Schedule, best: Schedule) -> Message:
    def counted(schedule: Schedule) -> Number:
        worst, enough = schedule.max_lateness or 0, instance.enough_spare
        return worst if enough is None else max(worst, -enough)

    loss = counted(mine) - counted(best)
    if loss > 0:
        return Message("Your order's worst case is {span} worse.", span=span(instance, loss))
    if loss < 0:
        return Message("Your order beats the best that the search has found so far.")
    return Message("Your order's worst case is as good as the best.")
