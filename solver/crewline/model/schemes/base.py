"""What every travel scheme provides."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar, Self

from crewline.model.fields import Field, Kind, fields_of, normalise
from crewline.model.site import Site
from crewline.problem.geometry import Geometry
from crewline.support.checks import Checker
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps

Stop = Site | None
"""A place where the crew can be. None is the base."""

Travel = Callable[[Stop, Stop], Number | None]
"""The exact time from one stop to another, or None where there is no way."""


SPEED = Field(Kind.NUMBER, Message("Speed"))


@dataclass(frozen=True)
class Point:
    lat: Annotated[Number, Field(Kind.DEGREES, Message("Latitude"))]
    lon: Annotated[Number, Field(Kind.DEGREES, Message("Longitude"))]

    def __post_init__(self) -> None:
        normalise(self)


Spot = Number | str | Point
"""A place as a scheme writes it: a position, the name of a place, a point or a matrix's index."""


class Scheme(ABC):
    """A frozen dataclass whose fields are the keys of `scheme` in the instance file.

    `spot_kind` is how it writes a `Spot`, if it has any. On a `metric` scheme no drive is ever made
    quicker by calling at a site on the way.
    """

    type: ClassVar[str]
    label: ClassVar[Message]
    max_sites: ClassVar[int]
    spot_kind: ClassVar[Kind | None] = None
    metric: ClassVar[bool] = True
    site_keys: ClassVar[tuple[str, ...]]
    """The keys that say where a site is, from the table of fields."""

    def __init_subclass__(cls) -> None:
        entries = cls.fields_of(Site).values() if hasattr(cls, "type") else ()
        cls.site_keys = tuple(e.key for e in entries if e.locates and e.key != "to")

    def __post_init__(self) -> None:
        normalise(self)

    @classmethod
    def fields_of(cls, record: Any) -> dict[str, Field]:
        """The fields of `Site`, `Crew` or another record that apply to this scheme."""
        return {
            key: replace(entry, kind=cls.spot_kind or entry.kind)
            if entry.kind is Kind.SPOT
            else entry
            for key, entry in fields_of(record).items()
            if entry.applies_to(cls.type)
        }

    def stop_at(self, spot: Any) -> Stop:
        """A `Spot` as a stop with no name and no work."""
        raise NotImplementedError

    def at_speed(self, speed: Number | None) -> Self:
        """The scheme as a crew with a speed of its own drives it."""
        return self if speed is None else replace(self, speed=speed)  # type: ignore[type-var]

    def ends(self, site: Site, reverse: bool = False) -> tuple[Stop, Stop]:
        """Where the work at a site begins, and where it ends."""
        far = site if site.to is None else self.stop_at(site.to)
        return (far, site) if reverse else (site, far)

    def directions(self, site: Site) -> tuple[bool, ...]:
        """The values of `reverse` with which a site may be worked."""
        return (False,) if site.to is None or site.one_way else (False, True)

    def without_site(self, index: int, bases: Sequence[Any]) -> tuple[Self, Sequence[Any]]:
        """The scheme, and the crews' `start`s, once the site at this index has left the plan."""
        return self, bases

    def check(self, checker: Checker, sites: Sequence[Site], *, has_crews: bool) -> None:
        self.check_settings(checker.at("scheme"), sites)
        for index, site in enumerate(sites):
            self.check_site(checker.site(index, site.name), site)

    def check_spot(self, checker: Checker, spot: object) -> None:  # noqa: B027
        """Check a base, or the far end of a stretch. The scheme's own keys are sound."""

    def check_settings(self, checker: Checker, sites: Sequence[Site]) -> None:  # noqa: B027
        """Check the scheme's own keys."""

    def check_site(self, checker: Checker, site: Site) -> None:  # noqa: B027
        """Check a site's `site_keys`. The scheme's own keys may be faulty."""

    def check_under_way(  # noqa: B027
        self, checker: Checker, crew: Stop, remaining: Sequence[Site]
    ) -> None:
        """Check that an otherwise sound plan can go on from where the crew is."""

    @abstractmethod
    def travel(self, sites: Sequence[Site]) -> Travel:
        """The scheme's definition, leg by leg. The scorer uses this, and the search never does."""

    @abstractmethod
    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        """The stops as nodes, and the ticks in a time unit, which is a multiple of `scale`."""
