"""A railway or road with the base anywhere on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.model.schemes.base import Scheme, Stop, Travel
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry, LineGeometry
from crewline.support.checks import Checker, make_exact
from crewline.support.exact import Number, ratio
from crewline.support.steps import Steps


def position_of(stop: Stop, start: Number) -> Number:
    return start if stop is None or stop.position is None else stop.position


@dataclass(frozen=True)
class Line(Scheme):
    start: Number = 0
    speed: Number = 1

    type = "line"
    site_keys = ("position",)
    max_sites = 2000

    def __post_init__(self) -> None:
        make_exact(self, "start", "speed")

    def check_settings(self, checker: Checker, sites: Sequence[Site]) -> None:
        checker.at("start").number(self.start)
        checker.at("speed").positive(self.speed)

    def check_site(self, checker: Checker, site: Site) -> None:
        checker.at("position").number(site.position)

    def travel(self, sites: Sequence[Site]) -> Travel:
        def leg(origin: Stop, target: Stop) -> Number:
            distance = position_of(target, self.start) - position_of(origin, self.start)
            return ratio(max(distance, -distance), self.speed)

        return leg

    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        times = [ratio(position_of(stop, self.start) - self.start, self.speed) for stop in stops]
        yield
        scale = common_scale(times, scale)
        return LineGeometry(tuple(to_ticks(time, scale) for time in times)), scale
