"""Working out the answer to one draft, in slices short enough to keep the page alive."""

from __future__ import annotations

import asyncio
import traceback
from collections.abc import Callable, Coroutine
from time import perf_counter
from typing import TypeVar

from crewline.advice import Conflict, Fix, choices, deciding_sites
from crewline.formats.form import Draft
from crewline.formats.form.reading import Reading, read_draft
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.routes import Schedule
from crewline.schedule.tree import Tree
from crewline.solving import Solver
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline.support.steps import Steps

SEARCH_SECONDS = 20.0
"""The search pauses by itself after so long. Continue gives it as much again."""

_SLICE = 0.04
# Pyodide runs a sleep of 2 ms or less ahead of incoming messages, and so would starve Stop.
_PAUSE = 0.003
_FIRST_REPORT = 0.2
_REPORT_EVERY = 0.5
_DRAWING_SHARE = 0.1  # Of the time, at most: a large plan is reported less often.
_MEMORY_MB = 300
_LARGE_DRAFT_CELLS = 2500
_TYPING_PAUSE = 0.3

_T = TypeVar("_T")


class Job:
    """A job is never reused: any change of the input cancels it and starts another.

    Until it has something to show it is `stale`, and the page dims the answer before it.
    """

    def __init__(
        self, draft: Draft, language: str, method: str, changed: Callable[[], None]
    ) -> None:
        self.reading: Reading | None = None
        self.result: Result | None = None
        self.failure: Message | None = None
        self.searching = True
        self.progress = 0.0
        self.conflict: Conflict | None = None
        self.fixes: tuple[Fix, ...] | None = None
        self._changed = changed
        self._solver: Solver | None = None
        self._tree: tuple[Result, Tree | None] | None = None
        self._tasks: dict[str, asyncio.Task[None]] = {}
        self._start("search", self._begin(draft, language, method))

    @property
    def instance(self) -> Instance | None:
        return self.reading.instance if self.reading else None

    @property
    def schedule(self) -> Schedule | None:
        return self.result.schedule if self.result else None

    @property
    def stale(self) -> bool:
        return self.searching and self.result is None

    @property
    def can_continue(self) -> bool:
        return not self.searching and self._solver is not None and not self._solver.finished

    @property
    def state(self) -> str:
        if self.searching:
            return "solving"
        if self.failure is not None or (self.reading is not None and self.reading.is_wrong):
            return "error"
        return "solved" if self.result is not None else "ready"

    def tree(self) -> Tree | None:
        """The result's bound tree. A large one is None at first, and grows in the background."""
        result = self.result
        if result is None or self.searching:
            return None
        if self._tree is None or self._tree[0] is not result:
            steps = result.tree_steps()
            grown = _advance(steps, _FIRST_REPORT)
            self._tree = result, grown[0] if grown else None
            if not grown:
                self._start("tree", self._grow_tree(result, steps))
        return self._tree[1]

    def stop(self) -> None:
        """Keep the order that is on show, so that nothing large has to be drawn again."""
        if self.searching and (solver := self._solver) is not None:
            self.cancel()
            shown = self.result if self.result and self.result.schedule else solver.result()
            self._start("search", self._conclude(solver.instance, shown))

    def resume(self) -> None:
        if self.can_continue and self._solver is not None:
            self.cancel()
            self.searching, self.progress, self.conflict, self.fixes = True, 0.0, None, None
            self._start("search", self._search(self._solver))

    def cancel(self) -> None:
        for task in self._tasks.values():
            task.cancel()

    def _start(self, name: str, work: Coroutine[None, None, None]) -> None:
        self._tasks[name] = asyncio.ensure_future(work)
        self._tasks[name].add_done_callback(self._ended)

    def _ended(self, task: asyncio.Task[None]) -> None:
        if task.cancelled() or (error := task.exception()) is None:
            return
        if isinstance(error, InputError):
            self.failure = error.faults[0].message
        else:
            traceback.print_exception(error)
            self.failure = Message(
                "That did not work, through a fault in Crewline. Your plan is safe."
            )
        self.searching, self.result, self._solver = False, None, None
        self._changed()

    async def _begin(self, draft: Draft, language: str, method: str) -> None:
        if 5 * (len(draft.sites) + len(draft.roads)) + len(draft.times) ** 2 > _LARGE_DRAFT_CELLS:
            await asyncio.sleep(_TYPING_PAUSE)
        self.reading = read_draft(draft, language)
        if self.reading.instance is None:
            self.searching = False
            self._changed()
            return
        self._solver = Solver(self.reading.instance, method=method, memory_mb=_MEMORY_MB)
        await self._search(self._solver)

    async def _search(self, solver: Solver) -> None:
        began = perf_counter()
        report_at = began + _FIRST_REPORT
        solver.run(_SLICE)
        while not solver.finished and (now := perf_counter()) < began + SEARCH_SECONDS:
            if now >= report_at:
                self.result, self.progress = solver.result(), (now - began) / SEARCH_SECONDS
                self._changed()
                await asyncio.sleep(_PAUSE)  # The page is drawn.
                report_at = now + max(_REPORT_EVERY, (perf_counter() - now) / _DRAWING_SHARE)
            await asyncio.sleep(_PAUSE)
            solver.run(_SLICE)
        await self._conclude(solver.instance, solver.result())

    async def _conclude(self, instance: Instance, result: Result) -> None:
        self.result, self.searching = result, False
        self._changed()
        if result.max_lateness is not None and result.max_lateness > 0:
            await asyncio.sleep(_SLICE)  # The answer is drawn first.
            self.conflict = await _sliced(deciding_sites(instance, result))
            self._changed()
            self.fixes = (await _sliced(choices(instance, result, conflict=self.conflict))).fixes
            self._changed()

    async def _grow_tree(self, result: Result, steps: Steps[Tree | None]) -> None:
        self._tree = result, await _sliced(steps)
        self._changed()


def _advance(steps: Steps[_T], seconds: float) -> tuple[_T] | None:
    """Work for about so long. The answer comes in a tuple, once there is one."""
    stop_at = perf_counter() + seconds
    try:
        while perf_counter() < stop_at:
            next(steps)
    except StopIteration as stop:
        return (stop.value,)
    return None


async def _sliced(steps: Steps[_T]) -> _T:
    while (done := _advance(steps, _SLICE)) is None:
        await asyncio.sleep(_PAUSE)
    return done[0]
