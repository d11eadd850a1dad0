"""A crew's route as the lines of a table, day by day: each day's work, and the drive home."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime

from crewline.drawing.options import MOST_DAYS
from crewline.model.instance import Instance
from crewline.model.site import Moment
from crewline.model.timing import ActivityKind
from crewline.schedule.days import Day, days_of
from crewline.schedule.routes import Route, Visit


@dataclass(frozen=True)
class Item:
    """One day's work at a site or, with `leave`, a drive. A drive home has no site.

    A `visit`'s deadline belongs to the item that ends it, not to one that `continues` later.
    """

    visit: Visit | None
    leave: Moment | None = None
    arrive: Moment | None = None
    start: Moment | None = None
    finish: Moment | None = None
    resumed: bool = False
    continues: bool = False


@dataclass(frozen=True)
class Agenda:
    """The items of one day, or of an undated plan. The crew leaves its base at `sets_off`."""

    day: date | None
    items: list[Item]
    sets_off: datetime | None = None


def agendas_of(instance: Instance, route: Route) -> list[Agenda]:
    clock = instance.clock
    if clock is None or route.end - instance.now > MOST_DAYS * clock.day:
        return [Agenda(None, [*map(whole_item, route.stops)])]
    arrivals = {a.end for a in route.activities if a.kind is ActivityKind.HOME}
    base = next(crew.base for crew in instance.team if crew.name == route.crew)
    drives = (a for a in route.activities if a.kind is ActivityKind.DRIVE)
    departures = {a.begin for a in drives if a.origin == base and instance.goes_home}
    agendas = []
    for day in days_of(clock, route):
        first, items = day.entries[0], list(_work_items(day))
        if home := day.drive_home:
            arrive = home.end_at if home.activity.end in arrivals else None
            items.append(Item(None, home.begin_at, arrive))
        if items:
            sets_off = first.begin_at if first.activity.begin in departures else None
            agendas.append(Agenda(day.date, items, sets_off))
    if route.home:
        _end_at_home(agendas, route.home)
    return agendas


def whole_item(visit: Visit, *, done: bool = False) -> Item:
    """A visit on one line, however many days it takes."""
    arrive = None if done else visit.arrive_at or visit.arrive
    if not visit.site:
        return Item(visit, arrive=arrive)
    return Item(visit, None, arrive, visit.start_at or visit.start, visit.finish_at or visit.finish)


def _work_items(day: Day) -> Iterator[Item]:
    """A day that is spent on the road has the drive in place of work."""
    drives = {e.activity.site: e for e in day.entries if e.activity.kind is ActivityKind.DRIVE}
    for entry in day.work:
        assert entry.visit is not None
        back = drives.get(entry.visit.site)
        arrive = entry.visit.arrive_at if not entry.resumed else back.end_at if back else None
        times = arrive, entry.begin_at, entry.end_at
        yield Item(entry.visit, None, *times, entry.resumed, entry.continues)
    if not day.work:
        yield from (Item(e.visit, e.begin_at, continues=True) for e in drives.values())


def _end_at_home(agendas: list[Agenda], home: Visit) -> None:
    """The last drive home has a deadline of its own, and is listed even if it takes no time."""
    if home.arrive > home.depart:
        agendas[-1].items[-1] = replace(agendas[-1].items[-1], visit=home)
    elif not agendas:
        agendas.append(Agenda(None, [whole_item(home)]))
    elif home.deadline is not None:
        agendas[-1].items.append(whole_item(home))
