"""The schedule as a table: one row to each site, with all its keys, so that it reads back."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from crewline.formats.exports.blocks import (
    Block,
    Cells,
    Outcome,
    block_of,
    cells_of,
    detail_cells,
    detail_labels,
    titles_of,
)
from crewline.formats.tables.keys import EXPORTED_KEYS, OUTCOMES
from crewline.model.fields import Field, Kind
from crewline.model.instance import Instance
from crewline.model.site import Site
from crewline.schedule.days import days_of
from crewline.schedule.labels import visit_place
from crewline.schedule.result import Result
from crewline.schedule.routes import Route, Visit
from crewline.support.messages import Message


def schedule_block(instance: Instance, result: Result, *, drives_home: bool = False) -> Block:
    """Finished sites, then each crew's order of work, then any sites that have no place in it.

    With `drives_home`, a row says when to leave for base on each day that ends there.
    """
    entries = instance.scheme.fields_of(Site)
    sites = {
        site.name: cells_of(site, entries) | detail_cells(site) | {"listed": number}
        for number, site in enumerate(instance.sites, 1)
    }
    rows = [
        sites.pop(name)
        | {"done": Message("yes") if done.finish is None else done.finish, "done_by": done.crew}
        | {"reversed": Message("yes") if done.reversed else None}
        for name, done in instance.finished.items()
    ]
    for route in result.routes:
        rows += _route_rows(instance, route, sites, drives_home)
    rows += sites.values()
    header = titles_of(instance, _columns(entries), rows) | detail_labels(instance)
    return block_of(Message("Schedule"), header, rows)


def _columns(entries: dict[str, Field]) -> dict[str, Field]:
    """Who and where, then when, then the rest of the plan's keys."""

    def outcomes(kind: Kind, *keys: str, required: bool = True) -> dict[str, Field]:
        return {key: Field(kind, OUTCOMES[key], required=required) for key in keys}

    first = {
        **outcomes(Kind.TEXT, "crew", required=False),
        **outcomes(Kind.NUMBER, "stop"),
        **{key: entry for key, entry in entries.items() if key == "name" or entry.locates},
        **outcomes(Kind.TEXT, "direction", required=False),
        **outcomes(Kind.MOMENT, "arrive", "start", "finish"),
        "deadline": replace(entries["deadline"], required=True),
        **outcomes(Kind.DURATION, "late", "spare"),
    }
    rest = {key: entry for key, entry in entries.items() if key not in first}
    return first | rest | EXPORTED_KEYS["sites"]


def _route_rows(
    instance: Instance, route: Route, sites: dict[str, Cells], drives_home: bool
) -> Iterator[Cells]:
    days = (
        days_of(instance.clock, route)
        if instance.clock and drives_home and instance.goes_home
        else ()
    )
    drives = [day.drive_home for day in days if day.drive_home]
    for stop, visit in enumerate([*route.visits, None], 1):
        while drives and (visit is None or drives[0].activity.begin < visit.start):
            drive = drives.pop(0)
            times: Cells = {"start": drive.begin_at, "finish": drive.end_at}
            yield {"crew": route.crew, "name": OUTCOMES["leave"], **times}
        if visit:
            is_stretch = instance.by_name[visit.site].to is not None
            direction = visit_place(instance, visit) if is_stretch else None
            yield (
                sites.pop(visit.site) | _visit_cells(visit) | {"stop": stop, "direction": direction}
            )
    if route.home and not (days and route.home.deadline is None):
        due = next(crew.return_by for crew in instance.team if crew.name == route.crew)
        cells = _visit_cells(route.home) | {"start": None, "finish": None}
        yield cells | {"name": OUTCOMES["home"], "deadline": due}


def _visit_cells(visit: Visit) -> Cells:
    lateness = visit.lateness
    return {
        "crew": visit.crew,
        "arrive": visit.arrive_at or Outcome(visit.arrive),
        "start": visit.start_at or Outcome(visit.start),
        "finish": visit.finish_at or Outcome(visit.finish),
        "late": Outcome(lateness) if lateness is not None and lateness > 0 else None,
        "spare": Outcome(-lateness) if lateness is not None and lateness <= 0 else None,
    }
