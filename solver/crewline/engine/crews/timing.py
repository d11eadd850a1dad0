"""The step function: how soon a crew can finish a site, in ticks.

Windows, nights at base, unbroken work, pace and direction all live here, so the searches need not
know them. It must agree on every plan with `model/timing.py`, which is the definition.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.problem.crews import Days

Table = Sequence[Sequence[int]]


@dataclass(slots=True)
class Crew:
    """One crew's times. Its lists go by *task*: a site in one direction, or a crew's `terminal`.

    `legs[a][b]` is the drive from the end of a to the beginning of b, and `never` if there is no
    way. A terminal is where its crew sets off as a row, and its drive home, if any, as a column.
    `out` and `back` are the drives from and to the base, for a crew that sleeps there.
    """

    number: int
    terminal: int
    sets_off: int
    ends_by: int
    """`never`, unless this stands for only one day of a crew."""
    return_by: int | None
    first: int | None
    tasks: Sequence[tuple[int, ...]]
    """By site: the tasks by which this crew may do it."""
    legs: Table
    work: Sequence[int]
    windows: Sequence[Sequence[tuple[int, int]]]
    days: Days | None
    out: Sequence[int]
    back: Sequence[int]
    whole: Sequence[bool]
    """Whether the work must be finished on the day it begins."""
    never: int

    def step(self, previous: int, task: int, now: int, ready: int) -> tuple[int, int]:
        """The soonest finish of a task, begun no sooner than `ready`, and the driving up to it.

        The crew has finished `previous` at `now`. A finish from `never` upwards means none.
        """
        windows, days = self.windows[task], self.days
        if days is None:
            leg, work = self.legs[previous][task], self.work[task]
            finish = (now + leg if now + leg > ready else ready) + work
            for opens, closes in windows:
                if finish <= closes and opens + work <= closes:
                    return (finish if finish > opens + work else opens + work), leg
            return (self.never if windows else finish), leg
        if not windows:
            return self.by_days(days, previous, task, now, ready)
        soonest = max(now, ready) + self.work[task]
        for opens, closes in windows:
            if soonest <= closes:
                found = self.by_days(days, previous, task, now, max(opens, ready))
                if found[0] <= closes:
                    return found
        return self.never, 0

    def by_days(self, days: Days, at: int, task: int, now: int, ready: int) -> tuple[int, int]:
        """`step`, without the windows."""
        length, phase, home = days.length, days.phase, days.home
        left, whole, leg = self.work[task], self.whole[task], self.legs[at][task]
        driven, way_home = 0, self.back[at]
        day = (now + phase - 1) // length if now > 0 else 0  # `day_of`, without the call.
        last = day if home == "daily" else days.trip(day)[1]
        while True:
            start = now + leg if now + leg > ready else ready
            if whole and (gone := (start + phase) % length) + left > length:
                start += length - gone
            if last is None:
                return start + left, driven + leg
            end = (last + 1) * length - phase
            leave = end - self.back[task]
            if start + left <= leave:
                return start + left, driven + leg
            if start < leave and not whole:
                left -= leave - start
                driven, way_home = driven + leg, self.back[task]
            driven, way_home, leg = driven + way_home, 0, self.out[task]
            day = (ready + phase - 1) // length if ready > end else last + 1
            day, last = (day, day) if home == "daily" else days.trip(day)
            now = day * length - phase

    def latest_start(self, task: int, limit: int) -> int:
        """The reverse of `by_days`, roughly: it is for heuristics only."""
        if (days := self.days) is None:
            return limit - self.work[task]
        length, phase, left = days.length, days.phase, self.work[task]
        while self.sets_off < limit and limit > 0:
            day = (limit + phase - 1) // length
            first, last = (day, day) if days.home == "daily" else days.trip(day)
            if (
                last is not None
                and (leave := (last + 1) * length - phase - self.back[task]) < limit
            ):
                limit = leave
            if self.whole[task] and (gone := (limit + phase) % length) < left:
                limit -= gone
            begins = first * length - phase
            arrives = begins + self.out[task]
            if last is None or limit - left >= arrives or begins <= max(0, self.sets_off):
                break
            if not self.whole[task] and limit > arrives:
                left -= limit - arrives
            limit = begins
        return limit - left
