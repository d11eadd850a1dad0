"""Sites that no crew could do in any plan, and why: out of reach, or with no window that fits."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date, datetime, time
from typing import TYPE_CHECKING

from crewline.model.site import Moment, Site
from crewline.model.team import TeamMember
from crewline.model.timing import Job
from crewline.support.checks import Checker
from crewline.support.errors import InputError
from crewline.support.messages import Message

if TYPE_CHECKING:
    from crewline.model.instance import Instance


def check_doable(checker: Checker, instance: Instance) -> None:
    """Check an otherwise sound plan. What only its progress has made impossible is no bad input."""
    if instance.version == 1:
        return
    for crew in instance.team if instance.goes_home else ():
        if not crew.dropped_out and crew.travel(crew.origin, crew.base) is None:
            who = crew.name or Message("the crew")
            checker.at("progress").fail(Message("{crew} has no way to its base", crew=who))
    doable = Doable(instance, as_it_stands=instance.progress is None)
    for index, site in enumerate(instance.sites):
        if site.name in instance.finished:
            continue
        here = checker.site(index, site.name)
        faults = [fault for pair in site.windows if (fault := _window_fault(instance, *pair))]
        for fault in faults:
            here.at("windows").fail(fault)
        if not faults and (found := doable.why_not(site, instance.team)):
            (here.at(found[0]) if found[0] else here).fail(found[1])


def _window_fault(instance: Instance, opens: Moment, closes: Moment) -> Message | None:
    length = instance.time_of(closes, end_of_day=True) - instance.time_of(opens, end_of_day=False)
    backwards, off_hours = length < 0, False
    if isinstance(opens, date) and isinstance(closes, date):
        first, last = _instant(opens, time.min), _instant(closes, time.max)
        backwards, off_hours = last < first, last > first and length == 0
    if backwards:
        return Message("the window from {a} closes at {b}, before it opens", a=opens, b=closes)
    if off_hours:
        return Message("the window from {a} to {b} lies outside working hours", a=opens, b=closes)
    return None


def _instant(moment: date, of_a_bare_date: time) -> datetime:
    return moment if isinstance(moment, datetime) else datetime.combine(moment, of_a_bare_date)


class Doable:
    """Tests sites one at a time. It errs on the side of hope, so what it rules out is proven.

    `as_it_stands` counts where the crews are and what time it is.
    """

    def __init__(self, instance: Instance, *, as_it_stands: bool) -> None:
        self._instance, self._as_it_stands = instance, as_it_stands
        self._reached: dict[str | None, set[str]] = {}

    def why_not(self, site: Site, crews: Sequence[TeamMember]) -> tuple[str, Message] | None:
        """The key at fault, if it is one key, and why none of these crews can do the site."""
        instance = self._instance
        crews = [crew for crew in crews if crew.may_do(site)]
        if not crews:
            return "crews", Message("every crew that may do it has dropped out")
        place = next(iter(instance.scheme.site_keys), "")
        found = place, Message("no crew can reach it")
        for crew in (crew for crew in crews if self._can_reach(crew, site)):
            for reverse in instance.scheme.directions(site):
                job = Job(instance, crew, site, reverse)
                if job.fits_a_trip and (not site.windows or self._fits_a_window(job)):
                    return None
                if job.fits_a_trip:
                    found = "windows", Message("the work fits none of its windows")
                elif job.has_way and found[0] != "windows":
                    found = place, self._too_far()
        return found

    def _too_far(self) -> Message:
        if self._instance.calendar and self._instance.calendar.home == "daily":
            return Message("too far from the base for a day's round trip")
        return Message("too far from the base for a round trip between days off")

    def _fits_a_window(self, job: Job) -> bool:
        instance, crew = self._instance, job.crew
        now = crew.sets_off if self._as_it_stands else min(crew.sets_off, 0)
        ready = now if (opens := instance.opens(job.site)) is None else max(now, opens)
        if all(max(ready, a) + job.work > b for a, b in instance.windows(job.site)):
            return False
        try:
            goes_straight = not self._as_it_stands or job.soonest(crew.origin, now) is not None
        except InputError:  # Off the calendar.
            return False
        return goes_straight or self._has_shortcuts(crew)

    def _has_shortcuts(self, crew: TeamMember) -> bool:
        """Whether working at other sites first might get a crew somewhere sooner than driving."""
        instance = self._instance
        stretches = (s for s in instance.remaining if s.to is not None and crew.may_do(s))
        for job in (Job(instance, crew, site, way) for site in stretches for way in (False, True)):
            drive = crew.travel(job.first, job.last)
            # The last minute of work that was left overnight takes a crew along the whole stretch.
            if drive is None or job.work < drive or (instance.goes_home and not job.is_whole):
                return True
        return not instance.scheme.metric

    def _can_reach(self, crew: TeamMember, site: Site) -> bool:
        scheme = self._instance.scheme
        if not self._as_it_stands or self._instance.goes_home:
            return True  # A crew that goes home needs a way from its base, which `Job` looks for.
        if crew.travel(crew.origin, site) is not None:
            return True
        if crew.name not in self._reached:
            reached = self._reached[crew.name] = set()
            own = [other for other in self._instance.remaining if crew.may_do(other)]
            ways = [(s.name, *scheme.ends(s, way)) for s in own for way in scheme.directions(s)]
            stops = [crew.origin]
            while stops:
                here, farther = stops.pop(), []
                for name, first, last in ways:
                    if crew.travel(here, first) is None:
                        farther.append((name, first, last))
                    else:
                        reached.add(name)
                        stops.append(last)
                ways = farther
        return site.name in self._reached[crew.name]
