"""Orders that a planner might choose by hand, one for each crew."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf

from crewline.model.instance import Instance
from crewline.model.schemes import Stop
from crewline.model.site import Site
from crewline.model.team import TeamMember
from crewline.model.timing import Job
from crewline.support.exact import Number
from crewline.support.precedence import in_turn

CrewOrders = dict[str | None, tuple[str, ...]]
"""Each crew's sites by name, as `evaluate` takes them."""

_MOST_PLACES_TRIED = 30


def as_listed(instance: Instance) -> CrewOrders:
    """The sites still to do, as listed. Each goes to the crew that can finish it soonest."""
    return _share_out(instance, instance.remaining)


def earliest_deadline_first(instance: Instance) -> CrewOrders:
    """The same, but with the most urgent site first."""
    return _share_out(instance, by_urgency(instance))


def by_urgency(instance: Instance) -> list[Site]:
    """The sites still to do by their deadlines, or by their last windows if those close sooner."""

    def urgency(site: Site) -> Number | float:
        due = instance.due(site.deadline)
        closes = max((closes for _, closes in instance.windows(site)), default=inf)
        return closes if due is None else min(due, closes)

    return sorted(instance.remaining, key=urgency)


def _share_out(instance: Instance, sites: Iterable[Site]) -> CrewOrders:
    """The order is bent to respect `after`, fixed next stops and, where that is easy, windows.

    It may still miss a window, or need a missing leg.
    """
    first = {crew.next for crew in instance.team}
    preferred = sorted((site.name for site in sites), key=lambda name: name not in first)
    names = in_turn(preferred, lambda name: instance.by_name[name].after)
    if len(instance.team) == 1 and not any(site.windows for site in instance.remaining):
        return {instance.team[0].name: names}
    finishes: dict[str, Number] = {}
    routes = [_Route(instance, crew, finishes) for crew in instance.crews_at_work or instance.team]
    for site in map(instance.by_name.__getitem__, names):
        able = [route for route in routes if route.crew.next == site.name]
        able = able or [route for route in routes if route.crew.may_do(site)] or routes
        able = [route for route in able if route.sites or not route.crew.next] or able
        _place(site, able)
    orders = {route.crew.name: tuple(site.name for site in route.sites) for route in routes}
    return {crew.name: orders.get(crew.name, ()) for crew in instance.team}


def _place(site: Site, routes: Sequence[_Route]) -> None:
    """Put a site last or, if it has missed its windows by then, as late as keeps them all."""
    for back in range(1 if site.after else _MOST_PLACES_TRIED):
        options = [(free, route) for route in routes if (free := route.try_at(site, back))]
        if options:
            free, route = min(options, key=lambda option: option[0][0][1])
            route.insert(site, free)
            return
    routes[0].insert(site, routes[0].free[-1:])


class _Route:
    """A crew's order as it grows. `free` is where and when the crew is free after each site."""

    def __init__(self, instance: Instance, crew: TeamMember, finishes: dict[str, Number]) -> None:
        self._instance, self.crew, self._finishes = instance, crew, finishes
        self.sites: list[Site] = []
        self.free: list[tuple[Stop, Number]] = [(crew.origin, crew.sets_off)]

    def try_at(self, site: Site, back: int) -> list[tuple[Stop, Number]] | None:
        """The end of `free` with a site put before the last `back` sites, if that is allowed."""
        place = len(self.sites) - back
        if back and place < (self.crew.next is not None):
            return None
        free = [self.free[place]]
        for each in (site, *self.sites[place:]):
            ready = max(
                (self._finishes[n] for n in each.after if n in self._finishes), default=None
            )
            ways = self._instance.scheme.directions(each)
            jobs = (Job(self._instance, self.crew, each, reverse) for reverse in ways)
            ends = [(j.last, done[-1].end) for j in jobs if (done := j.soonest(*free[-1], ready))]
            if not ends:
                return None
            free.append(min(ends, key=lambda end: end[1]))
        return free[1:]

    def insert(self, site: Site, free: list[tuple[Stop, Number]]) -> None:
        place = len(self.sites) + 1 - len(free)
        self.sites.insert(place, site)
        self.free[place + 1 :] = free
        for each, (_, finish) in zip(self.sites[place:], free, strict=True):
            self._finishes[each.name] = finish
