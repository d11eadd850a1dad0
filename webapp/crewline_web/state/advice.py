"""The advice on one plan as it comes in: the cause of its trouble, the choices, and the tree."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field

from crewline.advice import (
    Choices,
    Conflict,
    Fix,
    FixKind,
    bound_tree,
    choices,
    deciding_sites,
    overrun_steps,
)
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.routes import Schedule
from crewline.schedule.tree import Tree, TreeKind
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline_web.state.background import SLICE, Background, OnDemand, sliced

_TREE_AT_ONCE = 0.2
"""Seconds. A tree that takes longer grows in the background."""

_FEW_SITES = 60
"""With more, Stop does not wait to see whether the overruns are quickly found."""


@dataclass(frozen=True)
class Shown:
    """The plan in the table, the charts and the exports. It lacks the sites that are `left_out`.

    Two are equal if their schedules are, so a rising lower bound has nothing drawn again.
    """

    instance: Instance
    result: Result = field(compare=False)
    schedule: Schedule
    left_out: tuple[str, ...] = ()


def in_trouble(result: Result) -> bool:
    """Whether a plan is late, or has no routes at all."""
    return result.schedule is None or (result.max_lateness or 0) > 0


class Advice:
    """`result` is the answer that is advised on, once there is one. A `failure` leaves it be.

    `hint` is a schedule from before the last edit.
    """

    def __init__(self, language: str, changed: Callable[[], None], hint: Schedule | None) -> None:
        self.hint = hint
        self.result: Result | None = None
        self.conflict: Conflict | None = None
        self.choices = Choices()
        self.failure: Message | None = None
        self._language = language
        self._tasks = Background(changed, self._fail)
        self._tree = OnDemand[Tree | None](self._tasks, "tree")
        self._overruns = OnDemand[dict[str, Number | None]](self._tasks, "overruns")

    @property
    def choosing(self) -> bool:
        """Whether more choices may yet turn up."""
        return self._tasks.is_running("choices")

    @property
    def growing(self) -> bool:
        return self._tasks.is_running("tree")

    @property
    def without_some(self) -> Fix | None:
        """Where there are no routes for all the sites, the best plan without the fewest."""
        return next((fix for fix in self.choices.fixes if fix.kind is FixKind.LEAVE_OUT), None)

    def begin(self, instance: Instance, result: Result) -> None:
        """Only the first call counts: the cause and the fixes do not depend on the driving."""
        if self.result is None:
            self.result = result
            self._tasks.start("choices", self._advise(instance, result))

    def tree(self, instance: Instance, result: Result, kind: TreeKind | None) -> Tree | None:
        """A large tree is None at first."""
        return self._tree.get(
            (result, kind),
            lambda: bound_tree(instance, result, self.conflict, kind=kind),
            _TREE_AT_ONCE,
        )

    async def tree_grown(self) -> None:
        await self._tasks.wait_for("tree")

    def overruns(self, shown: Shown) -> dict[str, Number | None] | None:
        """How much longer each site may take. For a large plan it is None at first."""
        seconds = SLICE if len(shown.schedule.visits) <= _FEW_SITES else 0
        return self._overruns.get(
            shown, lambda: overrun_steps(shown.instance, shown.schedule), seconds
        )

    def cancel(self) -> None:
        self._tasks.cancel()

    async def _advise(self, instance: Instance, result: Result) -> None:
        await asyncio.sleep(SLICE)  # The answer is drawn first.
        if in_trouble(result):
            self.conflict = await sliced(deciding_sites(instance, result))
            self._tasks.changed()
        self.choices = await sliced(
            choices(
                instance,
                result,
                conflict=self.conflict,
                hint=self.hint,
                language=self._language,
                report=self._report,
            )
        )

    def _report(self, so_far: Choices) -> None:
        self.choices = so_far
        self._tasks.changed()

    def _fail(self, reason: Message) -> None:
        self.failure = reason
