"""A railway or road with the base anywhere on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from crewline.model.schemes.base import SPEED, Stop
from crewline.model.schemes.corridor import BASE_POSITION, Corridor, position_of
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry, LineGeometry
from crewline.support.checks import Checker
from crewline.support.exact import Number, ratio, to_exact
from crewline.support.messages import Message
from crewline.support.steps import Steps


@dataclass(frozen=True)
class Line(Corridor):
    start: Annotated[Number, BASE_POSITION] = 0
    speed: Annotated[Number, SPEED] = 1

    type = "line"
    label = Message("Line")

    def check_settings(self, checker: Checker, sites: Sequence[Site]) -> None:
        checker.at("start").number(self.start)
        checker.at("speed").positive(self.speed)

    def check_spot(self, checker: Checker, spot: object) -> None:
        checker.number(to_exact(spot))

    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        times = [ratio(position_of(stop, self.start) - self.start, self.speed) for stop in stops]
        yield
        scale = common_scale(times, scale)
        return LineGeometry(tuple(to_ticks(time, scale) for time in times)), scale
