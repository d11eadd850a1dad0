"""How much longer each site may take before the plan is late or misses a window."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from math import floor

from crewline.model.instance import Instance
from crewline.model.schemes import Stop
from crewline.model.team import TeamMember
from crewline.model.timing import Job
from crewline.schedule.orders import in_sequence
from crewline.schedule.routes import Route, Schedule, Visit
from crewline.support.exact import Number, ratio, simplest
from crewline.support.steps import Steps, finish

_GRAINS_PER_UNIT = 100
"""Without a calendar, whose grain is the minute, a limit that is searched for has two decimals."""


def overruns(instance: Instance, schedule: Schedule) -> dict[str, Number | None]:
    """How much longer each site alone may take, with the same routes still on time.

    Later work may move to another day or window. None means that nothing limits it. A late
    schedule has no entries.
    """
    return finish(overrun_steps(instance, schedule))


def overrun_steps(instance: Instance, schedule: Schedule) -> Steps[dict[str, Number | None]]:
    """`overruns`, as resumable work."""
    if (schedule.max_lateness or 0) > 0:
        return {}
    finishes = {visit.site: visit.finish for visit in schedule.visits}
    latest: dict[str, Number] = {}

    def limit(site: str, time: Number) -> None:
        latest[site] = min(time, latest.get(site, time))

    room: dict[str, Number | None] = {}
    for crew, place in reversed(in_sequence(instance, [route.order for route in schedule.routes])):
        route = schedule.routes[crew]
        step = _Step(instance, instance.team[crew], route, place, finishes)
        name = step.visit.site
        if step.visit.deadline is not None:
            limit(name, step.visit.deadline)
        if windows := instance.windows(step.job.site):
            limit(name, max(closes for _, closes in windows))
        if step.visit is route.visits[-1] and route.home and route.home.lateness is not None:
            limit(name, step.latest_for_return(route.home))
        room[name] = None if name not in latest else simplest(step.most_extra(latest[name]))
        if name in latest and place:
            limit(route.visits[place - 1].site, step.latest_free(latest[name]))
        for other in step.awaited if name in latest else ():
            limit(other, step.latest_ready(latest[name], finishes[other]))
        yield
    return {site.name: room[site.name] for site in instance.remaining}


class _Step:
    """One visit of a schedule, and how late things may get for it to be finished `by` a time."""

    def __init__(
        self,
        instance: Instance,
        crew: TeamMember,
        route: Route,
        place: int,
        finishes: dict[str, Number],
    ) -> None:
        self._instance, self.visit = instance, route.visits[place]
        site = instance.by_name[self.visit.site]
        self.job = Job(instance, crew, site, self.visit.reversed)
        self._at: Stop = crew.origin
        self._now = crew.sets_off
        if place:
            before = route.visits[place - 1]
            self._at = instance.scheme.ends(instance.by_name[before.site], before.reversed)[1]
            self._now = before.finish
        self.awaited = [name for name in site.after if name in finishes]
        self._ready = max(map(finishes.__getitem__, self.awaited), default=None)
        calendar = instance.calendar
        self._plain = not (site.windows or (calendar and (calendar.home or calendar.unbroken)))

    def latest_for_return(self, home: Visit) -> Number:
        return self.visit.finish - (home.lateness or 0)

    def most_extra(self, by: Number) -> Number:
        instance, job, crew = self._instance, self.job, self.job.crew

        def longer(extra: Number) -> Job:
            site = replace(job.site, duration=job.site.duration + extra * crew.pace)
            return Job(instance, crew, site, job.reverse)

        def holds(extra: Number) -> bool:
            # Work that outgrows a day may be split, and so end sooner than a little less would.
            extras = {extra, min(extra, self._room_in_a_day()) if job.is_whole else extra}
            return all(self._ends_by(by, longer(each)) for each in extras)

        return self._most(by - self.visit.finish, holds)

    def _room_in_a_day(self) -> Number:
        job, crew, calendar, clock = (
            self.job,
            self.job.crew,
            self._instance.calendar,
            self._instance.clock,
        )
        assert calendar is not None and clock is not None
        legs = (crew.travel(crew.base, job.first), crew.travel(job.last, crew.base))
        return clock.day - job.work - sum(leg or 0 for leg in legs if calendar.home == "daily")

    def latest_free(self, by: Number) -> Number:
        """The latest finish of the crew's site before."""
        clock = self._instance.clock

        def holds(delay: Number) -> bool:
            now = self._now + delay
            # No crew is out at the site as a trip begins, so try the end of the trip before too.
            evening = clock.trip(now, ending=True)[0] if clock else self._now
            return all(self._ends_by(by, now=time) for time in {now, max(evening, self._now)})

        return self._now + self._most(by - self.job.work - self._drive() - self._now, holds)

    def latest_ready(self, by: Number, now: Number) -> Number:
        """The latest finish of a site that this one waits for, and that is finished `now`."""
        most = by - self.job.work - now
        return now + self._most(most, lambda delay: self._ends_by(by, ready=now + delay))

    def _drive(self) -> Number:
        """The least time from the site before to this one. A night at base may take its place."""
        if self._instance.goes_home:
            return 0
        return self.job.crew.travel(self._at, self.job.first) or 0

    def _ends_by(
        self,
        by: Number,
        job: Job | None = None,
        now: Number | None = None,
        ready: Number | None = None,
    ) -> bool:
        ready = max((time for time in (ready, self._ready) if time is not None), default=None)
        done = (job or self.job).soonest(self._at, self._now if now is None else now, ready)
        return done is not None and done[-1].end <= by

    def _most(self, most: Number, holds: Callable[[Number], bool]) -> Number:
        """The longest delay up to `most` that `holds`, by bisection where it is not all of it."""
        if self._plain or holds(most):
            return most
        clock = self._instance.clock
        grain = ratio(60, clock.unit_seconds) if clock else ratio(1, _GRAINS_PER_UNIT)
        low, high = 0, floor(most / grain)
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (middle, high) if holds(middle * grain) else (low, middle - 1)
        return low * grain
