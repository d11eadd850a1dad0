"""The integer problem: all that a search knows. It has no names, dates or units."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from crewline.problem.geometry import Geometry


@dataclass(frozen=True)
class Problem:
    """One crew leaves node 0 at tick 0 and works at the sites 1 to n.

    Every tuple has n + 2 entries, one for each node of the geometry. The start and home have no
    work, `earliest` 0 and no `after`. Home's deadline is `return_by`; without one the crew does
    not go home. There is at least one site and one deadline, and `after` has no cycle.
    Ticks can be far larger than 2**64. With `enough_spare`, every worst lateness from minus that
    downwards is equally good.
    """

    geometry: Geometry
    work: tuple[int, ...]
    deadline: tuple[int | None, ...]
    earliest: tuple[int, ...]
    after: tuple[frozenset[int], ...]
    enough_spare: int | None = None

    @property
    def size(self) -> int:
        return len(self.work) - 2

    @property
    def sites(self) -> range:
        return range(1, self.home)

    @property
    def home(self) -> int:
        return len(self.work) - 1

    @property
    def return_by(self) -> int | None:
        return self.deadline[-1]

    def keep(self, sites: Iterable[int]) -> Problem:
        """The problem with only these sites, renumbered from 1 in the order given."""
        nodes = [0, *sites, self.home]
        number = {node: index for index, node in enumerate(nodes)}
        return Problem(
            self.geometry.keep(nodes),
            tuple(self.work[node] for node in nodes),
            tuple(self.deadline[node] for node in nodes),
            tuple(self.earliest[node] for node in nodes),
            tuple(frozenset(number[i] for i in self.after[node] if i in number) for node in nodes),
            self.enough_spare,
        )
