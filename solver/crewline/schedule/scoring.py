"""The schedule of a given order, straight from the instance.

This shares no code with the search or its integer problem, so it can check their answers.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from crewline.model.instance import Instance
from crewline.model.schemes import Stop
from crewline.support.checks import brief, suggest
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message


@dataclass(frozen=True)
class Visit:
    """One stop, in working time. The crew drives from `depart` to `arrive` and waits to `start`.

    `lateness` is below zero for spare time, and None without a deadline. The `_at` fields are
    the same moments on the calendar, if there is one.
    """

    site: str
    depart: Number
    arrive: Number
    start: Number
    finish: Number
    deadline: Number | None
    lateness: Number | None
    arrive_at: datetime | None = None
    start_at: datetime | None = None
    finish_at: datetime | None = None


@dataclass(frozen=True)
class Schedule:
    """`home` is the drive back to base, with an empty `site`, if the instance has `return_by`.

    `done` is the work that was finished before replanning, where its time is known. It counts
    in none of the totals. `max_lateness` is None only if no deadline is left to meet.
    """

    visits: tuple[Visit, ...]
    home: Visit | None
    done: tuple[Visit, ...]
    max_lateness: Number | None
    total_lateness: Number
    travel: Number
    end: Number

    @property
    def order(self) -> tuple[str, ...]:
        return tuple(visit.site for visit in self.visits)

    @property
    def stops(self) -> tuple[Visit, ...]:
        """The visits, and then the return to base if there is one."""
        return (*self.visits, self.home) if self.home else self.visits


def evaluate(instance: Instance, order: Sequence[str]) -> Schedule:
    """Score an order of the remaining sites. Raises `InputError` if it is not allowed."""
    _check_order(instance, order)
    travel = instance.scheme.travel(instance.sites)
    route: list[Stop] = [instance.by_name[name] for name in order]
    if instance.return_by is not None:
        route.append(None)
    stops = []
    here, now = instance.crew, instance.now
    for there in route:
        leg = travel(here, there)
        if leg is None:
            raise InputError(
                Message("There is no way from {a} to {b}.", a=_label(here), b=_label(there))
            )
        stops.append(_visit(instance, there, now, now + leg))
        here, now = there, stops[-1].finish
    lateness = [stop.lateness for stop in stops if stop.lateness is not None]
    return Schedule(
        visits=tuple(stops[: len(order)]),
        home=stops[-1] if instance.return_by is not None else None,
        done=_done(instance),
        max_lateness=max(lateness, default=None),
        total_lateness=sum(late for late in lateness if late > 0),
        travel=sum(stop.arrive - stop.depart for stop in stops),
        end=now,
    )


def _label(stop: Stop) -> Message | str:
    return Message("the base") if stop is None else stop.name or Message("the crew")


def _visit(instance: Instance, site: Stop, depart: Number, arrive: Number) -> Visit:
    opens = instance.opens(site) if site else None
    start = arrive if opens is None else max(arrive, opens)
    finish = start + (site.duration if site else 0)
    deadline = instance.due(site.deadline if site else instance.return_by)
    lateness = None if deadline is None else finish - deadline
    visit = Visit(site.name if site else "", depart, arrive, start, finish, deadline, lateness)
    return _dated(instance, visit, waited=opens == start)


def _dated(instance: Instance, visit: Visit, *, waited: bool) -> Visit:
    if (clock := instance.clock) is None:
        return visit
    # Work that takes no time is done on arrival, even as the shift ends, unless it opens later.
    start_at = clock.date_of(visit.start, ending=visit.start == visit.finish and not waited)
    return replace(
        visit,
        arrive_at=clock.date_of(visit.arrive, ending=visit.arrive != instance.now),
        start_at=start_at,
        finish_at=max(start_at, clock.date_of(visit.finish, ending=True)),
    )


def _done(instance: Instance) -> tuple[Visit, ...]:
    visits = []
    for entry in instance.progress.done if instance.progress else ():
        if (finish := instance.due(entry.finish)) is not None:
            site = instance.by_name[entry.site]
            start, deadline = finish - site.duration, instance.due(site.deadline)
            lateness = None if deadline is None else finish - deadline
            visit = Visit(site.name, start, start, start, finish, deadline, lateness)
            visits.append(_dated(instance, visit, waited=False))
    return tuple(sorted(visits, key=lambda visit: visit.finish))


def _check_order(instance: Instance, order: Sequence[str]) -> None:
    todo = {site.name for site in instance.remaining}
    faults: list[Message] = []
    for name, count in Counter(order).items():
        if name not in todo:
            reason = Message('The order names "{name}", which is no site to do', name=brief(name))
            faults.append(suggest(reason, name, todo) if len(faults) < 10 else reason)
        elif count > 1:
            faults.append(Message('The order names "{name}" more than once.', name=name))
    if missing := todo.difference(order):
        names = [site.name for site in instance.remaining if site.name in missing]
        faults.append(Message("The order leaves out {sites}.", sites=names))
    if faults:
        raise InputError(*faults)
    first = instance.progress.next if instance.progress else None
    if first is not None and order[0] != first:
        faults.append(Message("The next stop is fixed as {site}.", site=first))
    for name in order:
        if waits := [other for other in instance.by_name[name].after if other in todo]:
            faults.append(Message("{site} must come after {sites}.", site=name, sites=waits))
        todo.remove(name)
    if faults:
        raise InputError(*faults)
