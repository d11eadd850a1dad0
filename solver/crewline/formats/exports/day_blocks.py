"""Each crew's own list: day by day, what it does and when it leaves for base."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from crewline.formats.exports.blocks import (
    Block,
    Cells,
    Outcome,
    TimeOfDay,
    block_of,
    detail_cells,
    detail_labels,
    titles_of,
)
from crewline.formats.tables.keys import OUTCOMES
from crewline.model.fields import Field, Kind, fields_of
from crewline.model.instance import Instance
from crewline.model.site import Site
from crewline.model.timing import Activity, ActivityKind
from crewline.schedule.days import days_of
from crewline.schedule.labels import visit_deadline, visit_place, visit_window
from crewline.schedule.result import Result
from crewline.schedule.routes import Route, Visit
from crewline.support.messages import Message, to_minute


def day_blocks(instance: Instance, result: Result) -> list[Block]:
    """None for one crew without dates, whose list is the schedule itself."""
    if instance.clock is None and not instance.crews:
        return []
    return [_block(instance, route) for route in result.routes if route.activities]


def _block(instance: Instance, route: Route) -> Block:
    rows, site = list(_rows(instance, route)), fields_of(Site)
    columns = {
        "day": Field(Kind.DATE, OUTCOMES["day"]),
        **{key: Field(Kind.MOMENT, OUTCOMES[key]) for key in ("start", "finish")},
        "activity": Field(Kind.TEXT, OUTCOMES["activity"]),
        "name": site["name"],
        "where": Field(Kind.TEXT, Message("Where")),
        "window": Field(Kind.TEXT, Message("Window")),
        "deadline": site["deadline"],
    }
    header = titles_of(instance, columns, rows) | detail_labels(instance, route.order)
    block = block_of(route.crew or Message("Day by day"), header, rows)
    days = [row.get("day") for row in rows]
    return replace(
        block, breaks=frozenset(i for i in range(1, len(days)) if days[i] != days[i - 1])
    )


def _rows(instance: Instance, route: Route) -> Iterator[Cells]:
    if instance.clock is None:
        visits = {visit.site: visit for visit in route.visits}
        for activity in route.activities:
            times: Cells = {"start": Outcome(activity.begin), "finish": Outcome(activity.end)}
            yield times | _cells(instance, activity, visits.get(activity.site))
        return
    for day in days_of(instance.clock, route):
        for entry in day.entries:
            cells = _cells(instance, entry.activity, entry.visit) | {"day": day.date}
            if entry.resumed or entry.continues:
                cells["activity"] = (
                    Message("Work, to be continued")
                    if entry.continues
                    else Message("Finish the work")
                )
            begin, end = (TimeOfDay(to_minute(moment)) for moment in (entry.begin_at, entry.end_at))
            yield cells | {"start": begin, "finish": end}


def _cells(instance: Instance, activity: Activity, visit: Visit | None) -> Cells:
    if activity.kind is ActivityKind.HOME or visit is None:
        return {"activity": OUTCOMES["leave"]}
    if activity.kind is not ActivityKind.WORK:
        waits = activity.kind is ActivityKind.WAIT
        return {"activity": Message("Wait") if waits else Message("Drive"), "name": visit.site}
    return {
        "activity": Message("Work"),
        "name": visit.site,
        "where": visit_place(instance, visit),
        "window": visit_window(instance, visit),
        "deadline": visit_deadline(instance, visit),
        "late": max(visit.lateness or 0, 0),
        **detail_cells(instance.by_name[visit.site]),
    }
