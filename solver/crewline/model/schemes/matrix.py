"""Travel times as written, from every stop to every other."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Self

from crewline.model.fields import Field, Kind
from crewline.model.schemes.base import Scheme, Stop, Travel
from crewline.model.schemes.shapes import simplest_shape
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry
from crewline.support.checks import Checker, brief, number_fault
from crewline.support.exact import MAX_MAGNITUDE, Number
from crewline.support.messages import Message
from crewline.support.steps import Steps

_MOST_FAULTS = 1000
_MOST_FURTHER_BASES = 50


@dataclass(frozen=True)
class MatrixRow(Site):
    """A stop that is known by its index: a crew's base."""

    index: int = 0


@dataclass(frozen=True)
class Matrix(Scheme):
    """Row = from, None = no way, and the diagonal is ignored.

    Index 0 is the base. Then come the sites and, in a plan with crews, any further bases.
    """

    times: Annotated[
        tuple[tuple[Number | None, ...], ...], Field(Kind.TIMES, Message("Travel times"))
    ]

    type = "matrix"
    label = Message("Matrix")
    max_sites = 500
    spot_kind = Kind.ROW
    metric = False

    def stop_at(self, spot: int) -> Stop:
        return MatrixRow("", 0, index=spot) if spot else None

    def without_site(self, index: int, bases: Sequence[Any]) -> tuple[Self, Sequence[Any]]:
        kept = [row for row in range(len(self.times)) if row != index + 1]
        kept += [index + 1] if index + 1 in bases else []
        times = tuple(tuple(self.times[a][b] for b in kept) for a in kept)
        return replace(self, times=times), [base and kept.index(base) for base in bases]

    def check_spot(self, checker: Checker, spot: object) -> None:
        last = len(self.times) - 1
        reason = Message("must be an index of the travel times, from 0 to {last}", last=last)
        checker.require(type(spot) is int and 0 <= spot <= last, reason)

    def check(self, checker: Checker, sites: Sequence[Site], *, has_crews: bool) -> None:
        checker = checker.at("scheme").at("times")
        labels = [Message("the base"), *(brief(site.name) for site in sites)]
        if has_crews and isinstance(self.times, tuple):
            further = range(min(len(self.times) - len(labels), _MOST_FURTHER_BASES))
            labels += (Message("base {number}", number=number + 2) for number in further)
        size = len(labels)
        rows = Message("{size} rows are needed: the base, then each site", size=size)
        if not checker.require(isinstance(self.times, tuple) and len(self.times) == size, rows):
            return
        sound: set[int] = set()  # By identity: a file's equal decimals are one object.
        for i, row in enumerate(self.times):
            cells = Message("the row from {origin} needs {size} times", origin=labels[i], size=size)
            if not checker.at(i).require(isinstance(row, tuple) and len(row) == size, cells):
                continue
            for j, time in enumerate(row):
                if time is None or (type(time) is int and 0 <= time <= MAX_MAGNITUDE):
                    continue
                if id(time) in sound or (i == j and number_fault(time) is None):
                    continue
                where = Message("times, from {a} to {b}", a=labels[i], b=labels[j])
                if checker.at(i).at(j, where).not_negative(time):
                    sound.add(id(time))
            if len(checker.faults) > _MOST_FAULTS:
                return

    def travel(self, sites: Sequence[Site]) -> Travel:
        index = _indexer(sites)
        return lambda a, b: 0 if index(a) == index(b) else self.times[index(a)][index(b)]

    def geometry(
        self, sites: Sequence[Site], stops: Sequence[Stop], scale: int
    ) -> Steps[tuple[Geometry, int]]:
        indices = list(map(_indexer(sites), stops))
        rows = []
        for i in indices:
            rows.append([0 if i == j else self.times[i][j] for j in indices])
            scale = common_scale(rows[-1], scale)
            yield
        ticks = []
        for row in rows:
            ticks.append(tuple(None if time is None else to_ticks(time, scale) for time in row))
            yield
        return (yield from simplest_shape(tuple(ticks), metric=False)), scale


def _indexer(sites: Sequence[Site]) -> Callable[[Stop], int]:
    index = {site.name: number for number, site in enumerate(sites, 1)}

    def of(stop: Stop) -> int:
        if stop is None:
            return 0
        return stop.index if isinstance(stop, MatrixRow) else index[stop.name]

    return of
