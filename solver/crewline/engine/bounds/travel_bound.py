"""The contract of the bounds on travel: corridor_walk, tree_walk and held_karp."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from crewline.engine.problem_data import Move


class TravelBound(Protocol):
    """A lower bound on the time needed for a set of sites."""

    @property
    def memo(self) -> int:
        """What the bound knows about the set of all sites, if it carries anything along."""

    def soonest(
        self, left: int, gone: int, saved: int, memo: int, moves: Sequence[Move]
    ) -> tuple[list[int], int]:
        """For each move, a time before which `left` cannot be done, ending with that site.

        `memo` is about `left` with or without the site `gone`; the one returned is about `left`.
        `saved` is the sum of the savings of `left`, which on a corridor is its work.
        """
