"""All the advice on a result, for scripts: each part worked out within a time limit."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from math import inf
from time import perf_counter
from typing import TypeVar

from crewline.advice.conflict import Conflict, deciding_sites
from crewline.advice.effort import Effort
from crewline.advice.fixes.menu import Choices, choices
from crewline.advice.tree.choosing import bound_tree
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.tree import Tree, TreeKind
from crewline.support.messages import Message
from crewline.support.steps import Steps

_T = TypeVar("_T")

_STEPS_PER_SECOND = 400
"""About what CPython does. Effort is shared out in steps, so their number must suit the time."""

_LEAST_STEPS, _MOST_STEPS = 1500, 15_000


def explain(
    instance: Instance,
    result: Result,
    *,
    time_limit: float | None = 10,
    language: str = "en",
    stop: Callable[[], bool] | None = None,
) -> Explanation:
    """Why a result is what it is, and what would change it.

    Finding the deciding sites takes at most about `time_limit` seconds, and so do the `choices`
    and the `tree` when they are first asked for. Each ends early, with what it has, once `stop()`
    is true. Crews that a choice adds are named in the `language`.
    """
    return Explanation(instance, result, inf if time_limit is None else time_limit, language, stop)


class Explanation:
    """The `sites` by themselves force the result's lateness, limit its spare time, or clash.

    `proven`: they explain the result itself, and not just a lower bound on it.
    `minimal`: without any one of them, the rest can do better. `message` says all this in words.
    """

    def __init__(
        self,
        instance: Instance,
        result: Result,
        seconds: float,
        language: str,
        stop: Callable[[], bool] | None,
    ) -> None:
        self._instance, self._result = instance, result
        self._seconds, self._language, self._stop = seconds, language, stop
        self.conflict: Conflict = self._run(lambda effort: deciding_sites(instance, result, effort))
        self.message: Message = self.conflict.message
        self.sites = self.conflict.sites
        self.proven, self.minimal = self.conflict.proven, self.conflict.minimal

    @cached_property
    def choices(self) -> Choices:
        """Changed plans that are less late or drive less, each solved again."""
        instance, result, language = self._instance, self._result, self._language
        return self._run(
            lambda effort: choices(
                instance, result, effort, conflict=self.conflict, language=language
            )
        )

    @cached_property
    def tree(self) -> Tree | None:
        """The textbook's tree for a small plan for one crew, or that of the deciding sites."""
        return self._run(
            lambda effort: bound_tree(self._instance, self._result, self.conflict, effort)
        )

    @cached_property
    def deciding_tree(self) -> Tree | None:
        """The tree of the deciding sites, however small the plan."""
        given = self._instance, self._result, self.conflict
        return self._run(lambda effort: bound_tree(*given, effort, kind=TreeKind.DECIDING))

    def __str__(self) -> str:
        return self.message.render(self._language)

    def __repr__(self) -> str:
        return f"Explanation({str(self)!r})"

    def _run(self, work: Callable[[Effort], Steps[_T]]) -> _T:
        effort = Effort(int(min(max(self._seconds * _STEPS_PER_SECOND, _LEAST_STEPS), _MOST_STEPS)))
        steps, until = work(effort), perf_counter() + self._seconds
        try:
            while True:
                if perf_counter() >= until or (self._stop and self._stop()):
                    effort.stop()
                next(steps)
        except StopIteration as end:
            answer: _T = end.value
            return answer
