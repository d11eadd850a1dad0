"""A schedule: each crew's route, with its visits and all that it does between them."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from crewline.model.timing import Activity
from crewline.support.exact import Number


class Call(NamedTuple):
    """A site in a route that has no times yet. A `reversed` stretch is begun at its `to`."""

    site: str
    reversed: bool = False


@dataclass(frozen=True)
class Visit:
    """One stop, in working time. The crew drives from `depart` to `arrive` and waits to `start`.

    `lateness` is below zero for spare time, and None without a deadline. The `_at` fields are
    the same moments on the calendar, if there is one. `crew` is None in a plan without crews.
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
    crew: str | None = None
    reversed: bool = False


@dataclass(frozen=True)
class Route:
    """One crew's part of a schedule. `activities` has every drive, wait and spell of work.

    `home` is the last drive to the base, with an empty `site`. A crew makes it if it has work,
    and must either be back by a time or go home for nights or weekends. A crew with no work
    `end`s at the time from which the plan is made.
    """

    crew: str | None
    visits: tuple[Visit, ...]
    home: Visit | None
    travel: Number
    end: Number
    activities: tuple[Activity, ...] = field(default=(), repr=False)

    @property
    def order(self) -> tuple[str, ...]:
        return tuple(visit.site for visit in self.visits)

    @property
    def calls(self) -> tuple[Call, ...]:
        return tuple(Call(visit.site, visit.reversed) for visit in self.visits)

    @property
    def stops(self) -> tuple[Visit, ...]:
        """The visits, and then the return to base if there is one."""
        return (*self.visits, self.home) if self.home else self.visits


@dataclass(frozen=True)
class Schedule:
    """`routes` has one route for each crew, and `visits` all their visits by start.

    `home` is the only crew's drive back to base; with several crews, see each route's. `done` is
    the work that was finished before replanning, where its time is known. It counts in none of
    the totals. `max_lateness` is None only if no deadline is left to meet.
    """

    visits: tuple[Visit, ...]
    home: Visit | None
    done: tuple[Visit, ...]
    max_lateness: Number | None
    total_lateness: Number
    travel: Number
    end: Number
    routes: tuple[Route, ...] = ()

    @property
    def order(self) -> tuple[str, ...]:
        return tuple(visit.site for visit in self.visits)

    @property
    def orders(self) -> dict[str | None, tuple[str, ...]]:
        """Each crew's order, as `evaluate` takes them."""
        return {route.crew: route.order for route in self.routes}

    @property
    def stops(self) -> tuple[Visit, ...]:
        """The visits, and then the returns to base if there are any."""
        return (*self.visits, *(route.home for route in self.routes if route.home))
