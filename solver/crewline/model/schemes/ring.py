"""A ring road, driven either way or only towards larger positions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from crewline.model.fields import Field, Kind
from crewline.model.schemes.base import SPEED, Stop
from crewline.model.schemes.corridor import BASE_POSITION, Corridor, position_of
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry, RingGeometry
from crewline.support.checks import Checker, number_fault
from crewline.support.exact import Number, ratio, to_exact
from crewline.support.messages import Message
from crewline.support.steps import Steps


@dataclass(frozen=True)
class Ring(Corridor):
    """Position `length` is the same place as position 0."""

    length: Annotated[Number, Field(Kind.DISTANCE, Message("Ring length"))]
    start: Annotated[Number, BASE_POSITION] = 0
    speed: Annotated[Number, SPEED] = 1
    one_way: Annotated[bool, Field(Kind.FLAG, Message("One way"))] = False

    type = "ring"
    label = Message("Ring")

    def directions(self, site: Site) -> tuple[bool, ...]:
        return (False,) if self.one_way else super().directions(site)

    def check_settings(self, checker: Checker, sites: Sequence[Site]) -> None:
        checker.at("length").positive(self.length)
        self.check_spot(checker.at("start"), self.start)
        checker.at("speed").positive(self.speed)
        checker.at("one_way").flag(self.one_way)

    def check_spot(self, checker: Checker, spot: object) -> None:
        if number_fault(self.length) is None and self.length > 0:
            checker.between(to_exact(spot), 0, self.length)
        else:
            checker.not_negative(spot)

    @property
    def lap(self) -> Number:
        return self.length

    def way(self, here: Number, there: Number) -> Number:
        ahead = (there - here) % self.length
        if self.one_way or 2 * ahead < self.length:
            return ahead
        return there - here if 2 * ahead == self.length else ahead - self.length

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
