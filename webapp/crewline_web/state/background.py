"""Long work done in slices, so that the page goes on answering the user meanwhile."""

from __future__ import annotations

import asyncio
import traceback
from collections.abc import Callable, Coroutine
from time import perf_counter
from typing import Generic, TypeVar

from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline.support.steps import Steps

SLICE = 0.04
"""Seconds of work between two looks at the user's actions."""

_PAUSE = 0.003
"""Pyodide runs a sleep of 2 ms or less ahead of incoming messages, and so would starve Stop."""

_T = TypeVar("_T")


def words_for(error: BaseException) -> Message:
    """What the user is told of an error. One that is no fault of the input goes to the console."""
    if isinstance(error, InputError):
        return error.faults[0].message
    traceback.print_exception(error)
    return Message("That did not work, through a fault in Crewline. Your plan is safe.")


class Background:
    """Tasks by name. A new task takes the place of the one that had its name."""

    def __init__(self, changed: Callable[[], None], failed: Callable[[Message], None]) -> None:
        self.changed, self._failed = changed, failed
        self._tasks: dict[str, asyncio.Task[None]] = {}

    def start(self, name: str, work: Coroutine[None, None, None]) -> None:
        self.drop(name)
        self._tasks[name] = asyncio.ensure_future(work)
        self._tasks[name].add_done_callback(self._ended)

    def is_running(self, name: str) -> bool:
        return name in self._tasks and not self._tasks[name].done()

    async def wait_for(self, name: str) -> None:
        if self.is_running(name):
            await asyncio.wait([self._tasks[name]])

    def drop(self, name: str) -> None:
        if task := self._tasks.pop(name, None):
            task.cancel()

    def cancel(self) -> None:
        for name in list(self._tasks):
            self.drop(name)

    def _ended(self, task: asyncio.Task[None]) -> None:
        if task.cancelled():
            return
        if (error := task.exception()) is not None:
            self._failed(words_for(error))
        self.changed()


class OnDemand(Generic[_T]):
    """A value that is worked out when it is asked for."""

    def __init__(self, background: Background, name: str) -> None:
        self._background, self._name = background, name
        self._inputs: object = None
        self._value: _T | None = None

    def get(self, inputs: object, work: Callable[[], Steps[_T]], seconds: float) -> _T | None:
        """None while work that takes more than `seconds` goes on. New `inputs` begin afresh."""
        if inputs != self._inputs:
            self._background.drop(self._name)
            self._inputs, self._value, steps = inputs, None, work()
            if done := _advance(steps, seconds):
                self._value = done[0]
            else:
                self._background.start(self._name, self._finish(steps))
        return self._value

    async def _finish(self, steps: Steps[_T]) -> None:
        self._value = await sliced(steps)


async def breathe() -> None:
    """Let the page be drawn, and the user's actions in."""
    await asyncio.sleep(_PAUSE)


async def sliced(steps: Steps[_T]) -> _T:
    while (done := _advance(steps, SLICE)) is None:
        await breathe()
    return done[0]


def _advance(steps: Steps[_T], seconds: float) -> tuple[_T] | None:
    """Work for about so long. The answer comes in a tuple, once there is one."""
    stop_at = perf_counter() + seconds
    try:
        while perf_counter() < stop_at:
            next(steps)
    except StopIteration as stop:
        return (stop.value,)
    return None
