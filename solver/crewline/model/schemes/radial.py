"""Out from the base to each site, and back through it to the next."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.model.schemes.base import Scheme, Stop, Travel
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry, MatrixGeometry, RadialGeometry
from crewline.support.checks import Checker
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps


def _out(stop: Stop) -> Number:
    return 0 if stop is None or stop.out is None else stop.out


def _back(stop: Stop) -> Number:
    return _out(stop) if stop is None or stop.back is None else stop.back


@dataclass(frozen=True)
class Radial(Scheme):
    type = "radial"
    label = Message("Radial")
    max_sites = 2000

    def check_site(self, checker: Checker, site: Site) -> None:
        checker.at("out").not_negative(site.out)
        if site.back is not None:
            checker.at("back").not_negative(site.back)

    def travel(self, sites: Sequence[Site]) -> Travel:
        return lambda origin, target: 0 if origin is target else _back(origin) + _out(target)

    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        scale = common_scale([*map(_out, stops), *map(_back, stops)], scale)
        out = tuple(to_ticks(_out(stop), scale) for stop in stops)
        back = tuple(to_ticks(_back(stop), scale) for stop in stops)
        star = RadialGeometry(out, back)
        if stops[0] is None or stops[0] not in stops[1:]:
            return star, scale
        # The crew stands at an unfinished site: the one leg that does not pass through the base.
        here = (0, stops.index(stops[0], 1))
        nodes = range(len(stops))
        rows = []
        for a in nodes:
            rows.append(tuple(0 if a in here and b in here else star.leg(a, b) for b in nodes))
            yield
        return MatrixGeometry(tuple(rows), metric=True), scale
