"""The search of a `CrewsProblem`, as its callers see it."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.problem.crews import CrewsProblem, Route
from crewline.support.steps import Steps


class CrewsEngine:
    """A `Search`. With a `target`, it ends once that lateness is met or shown to be out of reach.

    `hint` is routes to start from. They may leave sites out, or break rules.
    """

    def __init__(
        self,
        problem: CrewsProblem,
        *,
        memory_mb: int = 400,
        target: int | None = None,
        hint: Sequence[Route] | None = None,
    ) -> None:
        self.routes: tuple[Route, ...] | None = None
        self.value: int | None = None
        self.lower_bound: int | None = None
        self.travel_bound: int | None = None
        self.proven = False

    def steps(self) -> Steps[None]:
        yield
