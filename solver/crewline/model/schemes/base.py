"""What every travel scheme provides."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar

from crewline.model.site import Site
from crewline.problem.geometry import Geometry
from crewline.support.checks import Checker
from crewline.support.exact import Number
from crewline.support.steps import Steps

Stop = Site | None
"""A place where the crew can be. None is the base."""

Travel = Callable[[Stop, Stop], Number | None]
"""The exact time from one stop to another, or None where there is no way."""


class Scheme(ABC):
    """A frozen dataclass whose fields are the keys of `scheme` in the instance file."""

    type: ClassVar[str]
    site_keys: ClassVar[tuple[str, ...]]
    max_sites: ClassVar[int]

    def check(self, checker: Checker, sites: Sequence[Site]) -> None:
        self.check_settings(checker.at("scheme"), sites)
        for index, site in enumerate(sites):
            self.check_site(checker.site(index, site.name), site)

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
