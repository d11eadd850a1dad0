"""A budget counted in steps of work rather than seconds, so that advice is the same everywhere."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.solving import Hint, Solver
from crewline.support.exact import Number
from crewline.support.steps import Steps

_T = TypeVar("_T")

DEFAULT_STEPS = 3000

_MEMORY_MB = 100
_SETUP_STEPS_PER_SITE = 10
_WATCH_EVERY = 300
_SITES_PER_STEP = 20
"""Scaling and scoring so many sites is about a step's work."""


@dataclass
class Effort:
    """The steps left for some advice. Once they are spent, it returns what it knows so far.

    Steps that are spent here are also taken from the `whole` of which this is a share.
    """

    left: int = DEFAULT_STEPS
    whole: Effort | None = None
    _stopped: bool = False

    @property
    def stopped(self) -> bool:
        return self._stopped or (self.whole is not None and self.whole.stopped)

    @property
    def spent(self) -> bool:
        return self.left <= 0 or (self.whole is not None and self.whole.spent)

    def stop(self) -> None:
        self.left, self._stopped = 0, True

    def spend(self, steps: int = 1) -> None:
        self.left -= steps
        if self.whole is not None:
            self.whole.spend(steps)

    def pay_for(self, steps: Steps[_T]) -> Steps[_T | None]:
        """Do some work, and give up on it, with None, once the effort is spent."""
        try:
            while True:
                next(steps)
                self.spend()
                if self.spent:
                    return None
                yield
        except StopIteration as end:
            answer: _T = end.value
            return answer

    def share(self, parts: int) -> Effort:
        """One of so many equal parts of what is left."""
        return Effort(-(-self.left // parts), self)


def search(
    instance: Instance,
    effort: Effort,
    *,
    hint: Hint | None = None,
    target: Number | None = None,
    polish: bool = False,
    watch: Callable[[Result], None] | None = None,
) -> Steps[Result]:
    """The answer to a plan, as far as the effort goes. `hint` and `target` are the `Solver`'s.

    It ends once the lateness is proven, unless it is to `polish` the routes as well. `watch`
    is shown the answer now and then.
    """
    solver = Solver(instance, memory_mb=_MEMORY_MB, hint=hint, target=target)
    # Taking in a large matrix is many tiny steps, and gives nothing unless it is finished.
    setup = _SETUP_STEPS_PER_SITE * len(instance.remaining)
    for step, _ in enumerate(solver.steps(), 1):
        yield
        if watch and step % _WATCH_EVERY == 0:
            watch(solver.result())
        if setup:
            so_far = solver.result()
            setup = setup - 1 if so_far.schedule is None and so_far.lower_bound is None else 0
        effort.spend(0 if setup else 1)
        if effort.stopped or (effort.spent and not setup) or (solver.proven and not polish):
            break
    effort.spend(len(instance.remaining) // _SITES_PER_STEP)
    return solver.result()
