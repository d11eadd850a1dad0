"""Travel times in whole ticks, in the four shapes that a search can exploit.

Nodes are numbered 0 (where the crew starts), 1 to n (the sites) and n + 1 (home, where
`return_by` applies). Start and home differ only when a plan is replanned in the field.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class LineGeometry:
    """Nodes on a line, in any order and of any sign. A tick of distance takes a tick of time."""

    positions: tuple[int, ...]

    def leg(self, origin: int, target: int) -> int:
        return abs(self.positions[origin] - self.positions[target])

    def keep(self, nodes: Sequence[int]) -> LineGeometry:
        return LineGeometry(tuple(self.positions[node] for node in nodes))


@dataclass(frozen=True)
class RingGeometry:
    """Nodes on a ring, at 0 <= position < length. One-way travel is towards larger positions."""

    positions: tuple[int, ...]
    length: int
    one_way: bool

    def leg(self, origin: int, target: int) -> int:
        ahead = (self.positions[target] - self.positions[origin]) % self.length
        return ahead if self.one_way else min(ahead, self.length - ahead)

    def keep(self, nodes: Sequence[int]) -> RingGeometry:
        positions = tuple(self.positions[node] for node in nodes)
        return RingGeometry(positions, self.length, self.one_way)


@dataclass(frozen=True)
class RadialGeometry:
    """Every leg passes through the base. `back[0]` is the way there from the start."""

    out: tuple[int, ...]
    back: tuple[int, ...]

    def leg(self, origin: int, target: int) -> int:
        return 0 if origin == target else self.back[origin] + self.out[target]

    def keep(self, nodes: Sequence[int]) -> RadialGeometry:
        return RadialGeometry(
            tuple(self.out[node] for node in nodes), tuple(self.back[node] for node in nodes)
        )


@dataclass(frozen=True)
class MatrixGeometry:
    """Any times at all: row = from, None = no way, and a diagonal of zeros.

    `metric` promises that the triangle inequality holds. False only means "not known".
    """

    times: tuple[tuple[int | None, ...], ...]
    metric: bool = False

    def leg(self, origin: int, target: int) -> int | None:
        return self.times[origin][target]

    def keep(self, nodes: Sequence[int]) -> MatrixGeometry:
        rows = (self.times[origin] for origin in nodes)
        return MatrixGeometry(
            tuple(tuple(row[node] for node in nodes) for row in rows), self.metric
        )


Geometry = LineGeometry | RingGeometry | RadialGeometry | MatrixGeometry
