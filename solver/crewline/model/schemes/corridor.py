"""What a line and a ring have in common: every place is a position along them."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.model.fields import Field, Kind
from crewline.model.schemes.base import Scheme, Stop, Travel
from crewline.model.site import Site
from crewline.support.checks import Checker
from crewline.support.exact import Number, ratio
from crewline.support.messages import Message

BASE_POSITION = Field(Kind.DISTANCE, Message("Base"))


def position_of(stop: Stop, start: Number) -> Number:
    return start if stop is None or stop.position is None else stop.position


class Corridor(Scheme):
    start: Number
    speed: Number

    max_sites = 2000
    spot_kind = Kind.DISTANCE

    def stop_at(self, spot: Number) -> Stop:
        return Site("", 0, position=spot)

    @property
    def lap(self) -> Number | None:
        """The length after which positions repeat, if they do."""
        return None

    def way(self, here: Number, there: Number) -> Number:
        """The distance driven from one position to another: below zero towards smaller ones."""
        return there - here

    def travel(self, sites: Sequence[Site]) -> Travel:
        def leg(origin: Stop, target: Stop) -> Number:
            way = self.way(position_of(origin, self.start), position_of(target, self.start))
            return ratio(max(way, -way), self.speed)

        return leg

    def check_site(self, checker: Checker, site: Site) -> None:
        self.check_spot(checker.at("position"), site.position)
