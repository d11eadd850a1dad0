"""A site: one piece of work, its place and its dates."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from crewline.support.checks import make_exact, make_tuple
from crewline.support.exact import Number

Moment = Number | date
"""Time since the start or, with a calendar, a local `datetime` or a bare `date`."""

PLACE_KEYS = ("position", "out", "back", "place", "lat", "lon")


@dataclass(frozen=True)
class Site:
    """The scheme decides which of the keys from `position` on apply. The instance checks them."""

    name: str
    duration: Number
    deadline: Moment | None = None
    earliest: Moment | None = None
    after: tuple[str, ...] = ()
    position: Number | None = None
    out: Number | None = None
    back: Number | None = None
    place: str | None = None
    lat: Number | None = None
    lon: Number | None = None

    def __post_init__(self) -> None:
        make_exact(
            self, "duration", "deadline", "earliest", "position", "out", "back", "lat", "lon"
        )
        make_tuple(self, "after")
