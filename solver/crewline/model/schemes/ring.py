"""A ring road, driven either way or only towards larger positions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.model.schemes.base import Scheme, Stop, Travel
from crewline.model.schemes.line import position_of
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry, RingGeometry
from crewline.support.checks import Checker, make_exact, number_fault
from crewline.support.exact import Number, ratio
from crewline.support.steps import Steps


@dataclass(frozen=True)
class Ring(Scheme):
    """Position `length` is the same place as position 0."""

    length: Number
    start: Number = 0
    speed: Number = 1
    one_way: bool = False

    type = "ring"
    site_keys = ("position",)
    max_sites = 2000

    def __post_init__(self) -> None:
        make_exact(self, "length", "start", "speed")

    def check_settings(self, checker: Checker, sites: Sequence[Site]) -> None:
        checker.at("length").positive(self.length)
        self._check_position(checker.at("start"), self.start)
        checker.at("speed").positive(self.speed)
        checker.at("one_way").flag(self.one_way)

    def check_site(self, checker: Checker, site: Site) -> None:
        self._check_position(checker.at("position"), site.position)

    def _check_position(self, checker: Checker, position: object) -> None:
        if number_fault(self.length) is None and self.length > 0:
            checker.between(position, 0, self.length)
        else:
            checker.not_negative(position)

    def travel(self, sites: Sequence[Site]) -> Travel:
        def leg(origin: Stop, target: Stop) -> Number:
            here, there = position_of(origin, self.start), position_of(target, self.start)
            ahead, behind = (there - here) % self.length, (here - there) % self.length
            return ratio(ahead if self.one_way else min(ahead, behind), self.speed)

        return leg

    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        lap = ratio(self.length, self.speed)
        offsets = [(position_of(stop, self.start) - self.start) % self.length for stop in stops]
        times = [ratio(offset, self.speed) for offset in offsets]
        yield
        scale = common_scale([lap, *times], scale)
        positions = tuple(to_ticks(time, scale) for time in times)
        return RingGeometry(positions, to_ticks(lap, scale), self.one_way), scale
