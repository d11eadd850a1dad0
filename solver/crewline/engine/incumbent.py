"""What all the searches of one problem share: the best solution so far and the lower bound."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from crewline.engine.problem_data import Order, ProblemData

Solution = TypeVar("Solution")


class Incumbent(Generic[Solution]):
    """The best solution so far. Only one that has been scored here is believed.

    `score` gives a solution's worst lateness, which is never below `least`, and is `infeasible`
    or more if the solution is not allowed. With a `target`, the only question is whether that
    lateness can be met. Otherwise any lateness from minus `enough_spare` downwards will do.
    """

    def __init__(
        self,
        score: Callable[[Solution], int],
        *,
        least: int,
        infeasible: int,
        target: int | None = None,
        enough_spare: int | None = None,
    ) -> None:
        self._score, self._infeasible = score, infeasible
        self._best_wanted = least if enough_spare is None else max(least, -enough_spare)
        self.solution: Solution | None = None
        self.value = infeasible
        self.lower_bound = least
        self.cutoff = infeasible if target is None else min(infeasible, target + 1)
        """The value to beat: no search looks for a solution that is as late as this."""
        self.good_enough = self._best_wanted if target is None else target
        """A value at which the caller is content."""

    def offer(self, solution: Solution) -> bool:
        """Keep a solution, which must not change afterwards, if it is allowed and the best yet."""
        value = self._score(solution)
        if value >= self.value:
            return False
        self.solution, self.value, self.cutoff = solution, value, min(self.cutoff, value)
        return True

    def replace(self, solution: Solution) -> None:
        """Keep a solution that is as good as the best, for the sake of a tie-break."""
        if not self.offer(solution):
            self.solution, self.value = solution, self._score(solution)

    def raise_bound(self, bound: int) -> None:
        """Note that every solution that beats `cutoff` is at least this late."""
        self.lower_bound = max(self.lower_bound, min(bound, self.cutoff))

    def aim(self) -> int:
        """The least value worth looking for."""
        return max(self.lower_bound, self.good_enough)

    def impossible(self) -> bool:
        """It is proven that no solution is allowed."""
        return self.lower_bound >= self._infeasible

    def proven(self) -> bool:
        """No solution is better than this one or, if there is none, none is allowed."""
        return self.lower_bound >= self.value or self._reached(self._best_wanted)

    def settled(self) -> bool:
        """The caller's question is answered, so the searches can stop."""
        return self.lower_bound >= self.cutoff or self._reached(self.good_enough)

    def _reached(self, value: int) -> bool:
        return self.solution is not None and self.value <= value


class OrderIncumbent(Incumbent[Order]):
    """The best order of all the sites of one crew."""

    def __init__(self, data: ProblemData, target: int | None = None) -> None:
        super().__init__(
            data.score,
            least=-data.horizon,
            infeasible=data.infeasible,
            target=target,
            enough_spare=data.problem.enough_spare,
        )
        self.data = data

    def offer(self, solution: Sequence[int]) -> bool:
        return super().offer(tuple(solution))
