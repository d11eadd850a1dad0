"""The instance: sites, the way between them, and how time is counted."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from crewline.model.calendar import Calendar, Clock
from crewline.model.schemes import Scheme, Stop
from crewline.model.site import Moment, Site
from crewline.model.validation import validate
from crewline.support.checks import make_exact, make_tuple
from crewline.support.exact import Number


@dataclass(frozen=True)
class Units:
    """`time` is "min", "h" or "d". A speed is distance per time unit."""

    time: str | None = None
    distance: str | None = None


@dataclass(frozen=True)
class Done:
    """A finished site and, where known, when its work ended."""

    site: str
    finish: Moment | None = None

    def __post_init__(self) -> None:
        make_exact(self, "finish")


@dataclass(frozen=True)
class Progress:
    """Where a campaign under way stands. Only the sites not yet done are planned, from `now`.

    The crew is `at` a site, or at a `position` on a line or ring, or at a `place` of a network;
    with none of these, it is at the base. `next` names a site that must come first.
    """

    now: Moment = 0
    done: tuple[Done, ...] = ()
    at: str | None = None
    position: Number | None = None
    place: str | None = None
    next: str | None = None

    def __post_init__(self) -> None:
        make_exact(self, "now", "position")
        make_tuple(self, "done")


@dataclass(frozen=True)
class Instance:
    """A whole plan. Construction checks it and raises `InputError` with every fault found."""

    scheme: Scheme
    sites: tuple[Site, ...]
    name: str = ""
    return_by: Moment | None = None
    units: Units = Units()
    calendar: Calendar | None = None
    progress: Progress | None = None

    def __post_init__(self) -> None:
        make_exact(self, "return_by")
        make_tuple(self, "sites")
        validate(self)

    @property
    def time_unit(self) -> str | None:
        return self.units.time or ("h" if self.calendar else None)

    @cached_property
    def clock(self) -> Clock | None:
        return Clock(self.calendar, self.units.time or "h") if self.calendar else None

    @cached_property
    def by_name(self) -> dict[str, Site]:
        return {site.name: site for site in self.sites}

    @cached_property
    def remaining(self) -> tuple[Site, ...]:
        """The sites still to do: all of them, unless the plan is under way."""
        done = {entry.site for entry in self.progress.done} if self.progress else set()
        return tuple(site for site in self.sites if site.name not in done)

    @property
    def now(self) -> Number:
        """When the crew sets off."""
        return self.time_of(self.progress.now, end_of_day=False) if self.progress else 0

    @property
    def crew(self) -> Stop:
        """Where the crew sets off from."""
        progress = self.progress or Progress()
        if progress.at is not None:
            return self.by_name[progress.at]
        if progress.position is None and progress.place is None:
            return None
        return Site("", 0, position=progress.position, place=progress.place)

    def time_of(self, moment: Moment, *, end_of_day: bool) -> Number:
        """A moment in working time. A bare date is the beginning of that day, or its end."""
        if not isinstance(moment, date):
            return moment
        assert self.clock is not None
        return self.clock.time_of(moment, end_of_day=end_of_day)

    def due(self, deadline: Moment | None) -> Number | None:
        """A site's `deadline`, or `return_by`, in working time."""
        return None if deadline is None else self.time_of(deadline, end_of_day=True)

    def opens(self, site: Site) -> Number | None:
        """A site's `earliest` in working time."""
        return None if site.earliest is None else self.time_of(site.earliest, end_of_day=False)
