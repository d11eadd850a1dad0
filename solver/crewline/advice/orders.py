"""Orders that a planner might choose by hand, and the room that an order leaves."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf

from crewline.model.instance import Instance
from crewline.model.site import Site
from crewline.problem.one_crew import Problem
from crewline.schedule.routes import Schedule
from crewline.support.exact import Number, simplest
from crewline.support.precedence import in_turn


def as_listed(instance: Instance) -> tuple[str, ...]:
    """The sites still to do, as listed."""
    return _allowed(instance, instance.remaining)


def earliest_deadline_first(instance: Instance) -> tuple[str, ...]:
    """The sites still to do by their deadlines, and last those that have none."""

    def urgency(site: Site) -> tuple[bool, Number]:
        return site.deadline is None, instance.due(site.deadline) or 0

    return _allowed(instance, sorted(instance.remaining, key=urgency))


def _allowed(instance: Instance, sites: Iterable[Site]) -> tuple[str, ...]:
    """The order bent to respect `after` and a fixed next stop. It may still need a missing leg."""
    first = instance.progress.next if instance.progress else None
    names = sorted((site.name for site in sites), key=lambda name: name != first)
    return in_turn(names, lambda name: instance.by_name[name].after)


def overruns(instance: Instance, schedule: Schedule) -> dict[str, Number | None]:
    """How much longer each site alone may take, with the same order still on time.

    None means that no deadline limits it. A late schedule has no entries.
    """
    if (schedule.max_lateness or 0) > 0:
        return {}
    room: dict[str, Number | None] = {}
    onward: Number | None = None
    for stop in reversed(schedule.stops):
        own = None if stop.lateness is None else simplest(-stop.lateness)
        room[stop.site] = here = min((r for r in (own, onward) if r is not None), default=None)
        onward = None if here is None else here + stop.start - stop.arrive  # A wait absorbs delay.
    return {site.name: room[site.name] for site in instance.remaining}


def lateness_of(problem: Problem, order: Iterable[int]) -> float | None:
    """The worst lateness of some of the sites in this order, the others left out altogether.

    It is a whole number of ticks, minus infinity without a deadline, or None for a missing leg.
    """
    worst: float = -inf
    here = now = 0
    for stop in order if problem.return_by is None else (*order, problem.home):
        if (leg := problem.geometry.leg(here, stop)) is None:
            return None
        here, now = stop, max(now + leg, problem.earliest[stop]) + problem.work[stop]
        if (deadline := problem.deadline[stop]) is not None and now - deadline > worst:
            worst = now - deadline
    return worst
