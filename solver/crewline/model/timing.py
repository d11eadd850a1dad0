"""The rules of the working day: how soon a crew can finish a site, and what it does until then.

This is the definition, in exact numbers. The searches have their own, in ticks.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

from crewline.model.schemes import Stop
from crewline.model.site import Site
from crewline.model.team import TeamMember
from crewline.support.exact import Number

if TYPE_CHECKING:
    from crewline.model.instance import Instance

MAX_TRIPS = 1000
"""A crew that would need more trips from its base than this for one site cannot do it."""


class ActivityKind(StrEnum):
    DRIVE = "drive"  # To a site.
    WAIT = "wait"  # At a site, until its work may begin.
    WORK = "work"
    HOME = "home"  # The drive to the crew's base.


@dataclass(frozen=True)
class Activity:
    """What a crew does from `begin` to `end`, in working time, moving from `origin` to `target`.

    `site` is the site that it serves, and empty for a drive home. Drives and waits that take no
    time are left out. Work that is left for a drive home comes as several activities.
    """

    kind: ActivityKind
    begin: Number
    end: Number
    origin: Stop
    target: Stop
    site: str = ""


def driving(activities: Iterable[Activity]) -> Number:
    """The time spent on the road."""
    drives = (ActivityKind.DRIVE, ActivityKind.HOME)
    return sum(each.end - each.begin for each in activities if each.kind in drives)


class Job:
    """One site as one crew would work it, in one direction. `is_whole`: within one day."""

    def __init__(self, instance: Instance, crew: TeamMember, site: Site, reverse: bool) -> None:
        self.instance, self.crew, self.site, self.reverse = instance, crew, site, reverse
        self.first, self.last = instance.scheme.ends(site, reverse)
        self.work = crew.work(site)
        self._clock = clock = instance.clock
        home = instance.calendar.home if instance.calendar else None
        out = crew.travel(crew.base, self.first) if home else 0
        back = crew.travel(self.last, crew.base) if home else 0
        self.has_way = out is not None and back is not None
        self._out, self._back = out or 0, back or 0
        drives = self._out + self._back if home == "daily" else 0
        unbroken = instance.calendar is not None and instance.calendar.unbroken
        self.is_whole = unbroken and clock is not None and self.work + drives <= clock.day

    @property
    def fits_a_trip(self) -> bool:
        """Whether the drives out and home leave time for the work, on the longest trip there is."""
        clock = self._clock
        if clock is None or clock.longest_trip is None or not self.has_way:
            return self.has_way
        leave = clock.longest_trip * clock.day - self._back
        if self.is_whole:
            start = self._unbroken(self._out + clock.day_begins(0)) - clock.day_begins(0)
            return start + self.work <= leave
        return self.work <= MAX_TRIPS * (leave - self._out)

    def soonest(self, at: Stop, now: Number, ready: Number | None = None) -> list[Activity] | None:
        """What a crew that is free at a place and a time does, up to its soonest finish here.

        The work does not begin before `ready`. None if it cannot be done any more.
        """
        if not self.fits_a_trip:
            return None
        waits = [now, *(t for t in (ready, self.instance.opens(self.site)) if t is not None)]
        if not self.site.windows:
            return self._from(at, now, max(waits))
        for opens, closes in self.instance.windows(self.site):
            if closes >= now + self.work:
                activities = self._from(at, now, max(opens, *waits))
                if activities is None or activities[-1].end <= closes:
                    return activities
        return None

    def _from(self, at: Stop, now: Number, ready: Number) -> list[Activity] | None:
        clock, base, name = self._clock, self.crew.base, self.site.name
        activities: list[Activity] = []

        def add(kind: ActivityKind, begin: Number, end: Number, a: Stop, b: Stop) -> None:
            if kind is ActivityKind.WORK or end != begin:
                site = "" if kind is ActivityKind.HOME else name
                activities.append(Activity(kind, begin, end, a, b, site))

        left, leg = self.work, self.crew.travel(at, self.first)
        end = clock.trip(now, ending=True)[1] if clock and self.instance.goes_home else None
        while True:
            if leg is not None:
                arrive = now + leg
                start = self._unbroken(max(arrive, ready))
                finish = start + left
                ends_in_time = end is None or finish + self._back <= end
                stop = finish if end is None or ends_in_time else end - self._back
                if ends_in_time or (start < stop and not self.is_whole):
                    add(ActivityKind.DRIVE, now, arrive, at, self.first)
                    add(ActivityKind.WAIT, arrive, start, self.first, self.first)
                    add(ActivityKind.WORK, start, stop, self.first, self.last)
                    if ends_in_time:
                        return activities
                    at, now, left = self.last, stop, finish - stop
            if clock is None or end is None:
                return None
            add(ActivityKind.HOME, now, now + (self.crew.travel(at, base) or 0), at, base)
            now, end = clock.trip(max(end, ready), ending=ready > end)
            at, leg = base, self._out

    def _unbroken(self, start: Number) -> Number:
        """The start, put off to the next morning if work that must be whole would not fit."""
        if not (self.is_whole and self._clock):
            return start
        tomorrow = self._clock.day_begins(self._clock.day_of(start, ending=False) + 1)
        return start if start + self.work <= tomorrow else tomorrow
