"""Sites by latitude and longitude, with travel as the crow flies times a detour factor."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import asin, cos, radians, sin, sqrt
from typing import Annotated

from crewline.model.fields import Field, Kind
from crewline.model.schemes.base import SPEED, Point, Scheme, Stop, Travel
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry, MatrixGeometry
from crewline.support.checks import Checker
from crewline.support.exact import Number, ratio
from crewline.support.messages import Message
from crewline.support.steps import Steps

_EARTH_RADIUS_METRES = 6_371_000

_Angles = tuple[float, float]


@dataclass(frozen=True)
class Points(Scheme):
    """`speed` is in kilometres per time unit."""

    start: Annotated[Point, Field(Kind.POINT, Message("Base"))]
    speed: Annotated[Number, SPEED]
    detour: Annotated[Number, Field(Kind.NUMBER, Message("Detour factor"))] = 1

    type = "points"
    label = Message("Points")
    max_sites = 500
    spot_kind = Kind.POINT
    metric = False  # Rounding to the metre can break the triangle inequality.

    def stop_at(self, spot: Point) -> Stop:
        return Site("", 0, lat=spot.lat, lon=spot.lon)

    def check_spot(self, checker: Checker, spot: object) -> None:
        if isinstance(spot, Point):
            self.check_site(checker, spot)
        else:
            checker.fail(Message("needs lat and lon"))

    def check_settings(self, checker: Checker, sites: Sequence[Site]) -> None:
        self.check_spot(checker.at("start"), self.start)
        checker.at("speed").positive(self.speed)
        checker.at("detour").positive(self.detour)

    def check_site(self, checker: Checker, site: Site | Point) -> None:
        checker.at("lat").between(site.lat, -90, 90)
        checker.at("lon").between(site.lon, -180, 180)

    def travel(self, sites: Sequence[Site]) -> Travel:
        return lambda a, b: _metres(self._angles(a), self._angles(b)) * self._time_per_metre

    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        scale = common_scale([self._time_per_metre], scale)
        metre = to_ticks(self._time_per_metre, scale)
        angles = [self._angles(stop) for stop in stops]
        rows: list[tuple[int, ...]] = []
        for i, here in enumerate(angles):
            onward = (_metres(here, there) * metre for there in angles[i:])
            rows.append((*(row[i] for row in rows), *onward))
            yield
        return MatrixGeometry(tuple(rows), self.metric), scale

    @property
    def _time_per_metre(self) -> Number:
        return ratio(self.detour, 1000 * self.speed)

    def _angles(self, stop: Stop) -> _Angles:
        point = stop or self.start
        return radians(point.lat or 0), radians(point.lon or 0)


def _metres(a: _Angles, b: _Angles) -> int:
    """The haversine formula. It gives the same both ways round, to the last bit."""
    across = cos(a[0]) * cos(b[0]) * sin(abs(a[1] - b[1]) / 2) ** 2
    half_chord = sqrt(sin(abs(a[0] - b[0]) / 2) ** 2 + across)
    return round(2 * _EARTH_RADIUS_METRES * asin(min(1.0, half_chord)))
