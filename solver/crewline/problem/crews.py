"""The integer problem of any plan: several crews, windows, stretches and days at base."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from crewline.problem.geometry import Geometry

Route = tuple[tuple[int, bool], ...]
"""A crew's sites from first to last, each with whether it is worked in reverse."""


@dataclass(frozen=True)
class Days:
    """Working day d runs from tick d * `length` - `phase` to the beginning of the next.

    With `home`, "daily" or "weekends", `trip(d)` gives the first and last day of the trip from the
    base that holds day d >= 0. The last is None if the trip never ends.
    """

    length: int
    phase: int
    home: str | None
    unbroken: bool
    trip: Callable[[int], tuple[int, int | None]]

    def day_of(self, tick: int) -> int:
        """The very end of a day belongs to that day, and any time before tick 0 to the first."""
        return max(0, (tick + self.phase - 1) // self.length)

    def begins(self, day: int) -> int:
        return day * self.length - self.phase


@dataclass(frozen=True)
class CrewData:
    """A crew that is free at the node `origin` from the tick `sets_off`, which may be negative.

    `work` and `directions` go by site. A site that the crew may not do, or that fits no trip from
    its base, has no directions. It must do the site `first` before any other. Crews of one speed
    share one `geometry`.
    """

    geometry: Geometry
    origin: int
    base: int
    sets_off: int
    return_by: int | None
    work: tuple[int, ...]
    directions: tuple[tuple[bool, ...], ...]
    first: int | None = None


@dataclass(frozen=True)
class CrewsProblem:
    """Sites are numbered 1 to n, and every tuple by site has an unused entry 0.

    Site i is worked from the node `ends[i][0]` to `ends[i][1]`, or in reverse. Its windows are
    sorted. Any plan has a deadline to meet, and `after` has no cycle. There is at least one site
    and one crew. With `enough_spare`, every worst lateness from minus that down is equally good.
    """

    crews: tuple[CrewData, ...]
    ends: tuple[tuple[int, int], ...]
    deadline: tuple[int | None, ...]
    earliest: tuple[int | None, ...]
    windows: tuple[tuple[tuple[int, int], ...], ...]
    after: tuple[frozenset[int], ...]
    days: Days | None = None
    enough_spare: int | None = None

    @property
    def size(self) -> int:
        return len(self.ends) - 1

    @property
    def sites(self) -> range:
        return range(1, len(self.ends))
