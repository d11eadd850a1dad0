"""A change on offer, and the plan for which changes are sought."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from math import inf

from crewline.advice.conflict import Conflict
from crewline.advice.effort import Effort, search
from crewline.advice.relief import Lateness
from crewline.advice.shrinking import ANY_LATENESS
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.routes import Schedule
from crewline.solving import Hint
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps


class FixKind(StrEnum):
    START_EARLIER = "start_earlier"
    MOVE_DEADLINES = "move_deadlines"
    HAND_OVER = "hand_over"
    WIDEN_WINDOW = "widen_window"
    LONGER_DAY = "longer_day"
    STAY_OUT = "stay_out"
    SPLIT_WORK = "split_work"
    ADD_CREW = "add_crew"
    ANY_CREW = "any_crew"
    LEAVE_OUT = "leave_out"
    LESS_DRIVING = "less_driving"


@dataclass(frozen=True)
class Fix:
    """`instance` is the changed plan, `result` its answer, and `sites` the sites it touches."""

    kind: FixKind
    message: Message
    instance: Instance
    result: Result
    sites: tuple[str, ...] = ()

    @property
    def on_time(self) -> bool:
        return lateness(self.result) <= 0

    @property
    def spare(self) -> Number:
        """The changed plan's spare time, which is below zero if it is late."""
        return -(self.result.max_lateness or 0)

    @property
    def travel(self) -> Number:
        return self.result.schedule.travel if self.result.schedule else 0


def lateness(result: Result) -> Lateness:
    if result.schedule is None:
        return inf
    return -inf if result.max_lateness is None else result.max_lateness


@dataclass(frozen=True)
class Trouble:
    """A plan that is late, or for which no routes are known. `language` is for naming crews.

    `hint` is routes to start from. `preview` shows a fix that is still being improved.
    """

    instance: Instance
    result: Result
    conflict: Conflict
    language: str
    hint: Schedule | None
    preview: Callable[[Fix], None]

    @property
    def goal(self) -> Number:
        """The worst lateness that ends the trouble: none at all, or any where there is no plan."""
        return 0 if self.result.schedule else ANY_LATENESS

    @property
    def suspects(self) -> tuple[str, ...]:
        """A change to any other site cannot help by itself."""
        return self.conflict.sites or tuple(site.name for site in self.instance.remaining)

    def probe(self, changed: Instance, effort: Effort) -> Steps[Result | None]:
        """An answer to a changed plan that meets the goal, if one is found."""
        result = yield from search(changed, effort, hint=self.hint, target=self.goal)
        return result if lateness(result) <= self.goal else None

    def solve(self, changed: Instance, effort: Effort, hint: Hint | None = None) -> Steps[Result]:
        """The answer to a changed plan, as far as the proof of its lateness."""
        return (yield from search(changed, effort, hint=hint or self.hint))

    def is_helped_by(self, result: Result) -> bool:
        return lateness(result) < lateness(self.result)
