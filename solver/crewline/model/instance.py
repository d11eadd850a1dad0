"""The instance: sites, crews, the way between them, and how time is counted."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Annotated

from crewline.model.calendar import Calendar
from crewline.model.clock import Clock
from crewline.model.crew import Crew
from crewline.model.fields import Field, Kind, fields_of, normalise
from crewline.model.progress import CrewProgress, Done, Progress
from crewline.model.schemes import Scheme, Stop
from crewline.model.site import Moment, Site
from crewline.model.team import TeamMember
from crewline.model.validation import TIME_UNITS, validate
from crewline.support.checks import make_tuple
from crewline.support.exact import Number
from crewline.support.messages import Message


@dataclass(frozen=True)
class Units:
    """`time` is "min", "h" or "d". A speed is distance per time unit."""

    time: Annotated[str | None, Field(Kind.CHOICE, Message("Time unit"), choices=TIME_UNITS)] = None
    distance: Annotated[str | None, Field(Kind.TEXT, Message("Distance unit"))] = None


@dataclass(frozen=True)
class Instance:
    """A whole plan. Construction checks it and raises `InputError` with every fault found."""

    scheme: Scheme
    sites: tuple[Site, ...]
    name: Annotated[str, Field(Kind.TEXT, Message("Plan name"))] = ""
    return_by: Annotated[Moment | None, Field(Kind.MOMENT, Message("Back at base by"))] = None
    units: Units = Units()
    calendar: Calendar | None = None
    progress: Progress | None = None
    crews: tuple[Crew, ...] = ()
    enough_spare: Annotated[
        Number | None, Field(Kind.DURATION, Message("Enough spare time"), version=2)
    ] = None

    def __post_init__(self) -> None:
        normalise(self)
        make_tuple(self, "sites", "crews")
        validate(self)

    @cached_property
    def version(self) -> int:
        """The lowest version of the format that can hold this plan."""
        records = (self, self.calendar, *self.sites, *(self.progress.done if self.progress else ()))
        versions = (
            entry.version
            for record in filter(None, records)
            for entry in fields_of(type(record)).values()
            if entry.version > 1 and entry.is_set_in(record)
        )
        return max(versions, default=2 if self.crews else 1)

    @property
    def time_unit(self) -> str | None:
        return self.units.time or ("h" if self.calendar else None)

    @cached_property
    def clock(self) -> Clock | None:
        return Clock(self.calendar, self.units.time or "h") if self.calendar else None

    @property
    def goes_home(self) -> bool:
        """Whether the crews go back to their bases for nights or weekends."""
        return self.calendar is not None and self.calendar.home is not None

    @cached_property
    def by_name(self) -> dict[str, Site]:
        return {site.name: site for site in self.sites}

    @cached_property
    def finished(self) -> dict[str, Done]:
        return {entry.site: entry for entry in self.progress.done} if self.progress else {}

    @cached_property
    def remaining(self) -> tuple[Site, ...]:
        """The sites still to do: all of them, unless the plan is under way."""
        return tuple(site for site in self.sites if site.name not in self.finished)

    @property
    def now(self) -> Number:
        """The time from which the plan is made."""
        return self.time_of(self.progress.now, end_of_day=False) if self.progress else 0

    @cached_property
    def team(self) -> tuple[TeamMember, ...]:
        """Every crew as listed, those that dropped out included, or else the one unnamed crew."""
        return tuple(map(self._member, self.crews or (Crew(""),)))

    @cached_property
    def crews_at_work(self) -> tuple[TeamMember, ...]:
        return tuple(crew for crew in self.team if not crew.dropped_out)

    @property
    def crew(self) -> Stop:
        """Where the first crew sets off from."""
        return self.team[0].origin

    def time_of(self, moment: Moment, *, end_of_day: bool) -> Number:
        """A moment in working time. A bare date is the beginning of that day, or its end."""
        if not isinstance(moment, date):
            return moment
        assert self.clock is not None
        return self.clock.time_of(moment, end_of_day=end_of_day)

    def due(self, deadline: Moment | None) -> Number | None:
        """A site's `deadline`, or `return_by`, in working time."""
        return None if deadline is None else self.time_of(deadline, end_of_day=True)

    def opens(self, site: Site | Crew) -> Number | None:
        """The `earliest` of a site or a crew in working time."""
        return None if site.earliest is None else self.time_of(site.earliest, end_of_day=False)

    def windows(self, site: Site) -> list[tuple[Number, Number]]:
        """A site's windows in working time, by their opening."""
        return sorted(
            (self.time_of(opens, end_of_day=False), self.time_of(closes, end_of_day=True))
            for opens, closes in site.windows
        )

    def _member(self, crew: Crew) -> TeamMember:
        stands = (self.progress or Progress()).of(crew.name or None)
        base = None if crew.start is None else self.scheme.stop_at(crew.start)
        now = self.now if stands.now is None else self.time_of(stands.now, end_of_day=False)
        earliest = self.opens(crew)
        sets_off = now if earliest is None else max(now, earliest)
        origin = self._whereabouts(stands) or base
        if self.clock and self.goes_home:
            home_at = self.clock.trip(now, ending=True)[1]
            origin = base if home_at is not None and home_at <= sets_off else origin
        return TeamMember(
            name=crew.name or None,
            base=base,
            origin=origin,
            sets_off=sets_off,
            speed=crew.speed,
            pace=crew.pace,
            return_by=self.return_by if crew.return_by is None else crew.return_by,
            next=None if stands.dropped_out else stands.next,
            dropped_out=stands.dropped_out,
            travel=self.scheme.at_speed(crew.speed).travel(self.sites),
        )

    def _whereabouts(self, stands: CrewProgress) -> Stop:
        """A crew at a stretch is where its work there ended or, if that is still to do, begins."""
        if stands.at is not None:
            done = self.finished.get(stands.at)
            first, last = self.scheme.ends(self.by_name[stands.at], bool(done and done.reversed))
            return last if done else first
        spot = stands.place if stands.position is None else stands.position
        return None if spot is None else self.scheme.stop_at(spot)
