"""A budget counted in steps of work rather than seconds, so that advice is the same everywhere."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.engine import Engine
from crewline.problem.one_crew import Problem
from crewline.support.steps import Steps

DEFAULT_STEPS = 3000


@dataclass
class Effort:
    """When it is spent, or stopped, the work that draws on it returns what it knows so far."""

    left: int = DEFAULT_STEPS

    @property
    def spent(self) -> bool:
        return self.left <= 0

    def stop(self) -> None:
        self.left = 0

    def run(self, steps: Steps[None], share: int = 4) -> Steps[None]:
        """Do the work until it ends or has used 1/`share` of what is left."""
        floor = self.left - self.left // share
        for _ in steps:
            self.left -= 1
            yield
            if self.left <= floor:
                return


def can_keep_within(
    problem: Problem, target: int, hint: Sequence[int], effort: Effort
) -> Steps[tuple[int, ...] | bool]:
    """An order no later than the target, or else whether one may still exist."""
    engine = Engine(problem, memory_mb=100, target=target, hint=hint)
    yield from effort.run(engine.steps(), share=3)
    if engine.order is not None and engine.value is not None and engine.value <= target:
        return engine.order
    return not engine.proven and (engine.lower_bound is None or engine.lower_bound <= target)
