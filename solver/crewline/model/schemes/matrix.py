"""Travel times as written, from every stop to every other."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from crewline.model.schemes.base import Scheme, Stop, Travel
from crewline.model.schemes.shapes import simplest_shape
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.site import Site
from crewline.problem.geometry import Geometry
from crewline.support.checks import Checker, brief, make_tuple, number_fault
from crewline.support.exact import MAX_MAGNITUDE, Number, to_exact
from crewline.support.messages import Message
from crewline.support.steps import Steps

_MOST_FAULTS = 1000


@dataclass(frozen=True)
class Matrix(Scheme):
    """Row = from, index 0 = the base, None = no way. The diagonal is ignored."""

    times: tuple[tuple[Number | None, ...], ...]

    type = "matrix"
    site_keys = ()
    max_sites = 500

    def __post_init__(self) -> None:
        make_tuple(self, "times")
        if isinstance(self.times, tuple):
            object.__setattr__(self, "times", tuple(map(_exact_row, self.times)))

    def check_settings(self, checker: Checker, sites: Sequence[Site]) -> None:
        checker = checker.at("times")
        labels = [Message("the base"), *(brief(site.name) for site in sites)]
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
        return lambda a, b: 0 if a is b else self.times[index(a)][index(b)]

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


def _exact_row(row: object) -> object:
    if not isinstance(row, list | tuple):
        return row
    return tuple(time if type(time) is int else to_exact(time) for time in row)


def _indexer(sites: Sequence[Site]) -> Callable[[Stop], int]:
    index = {site.name: number for number, site in enumerate(sites, 1)}
    return lambda stop: 0 if stop is None else index[stop.name]
