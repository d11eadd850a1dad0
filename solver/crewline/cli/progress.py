"""A line on standard error that shows how a long search is going."""

from __future__ import annotations

from shutil import get_terminal_size
from typing import TextIO

from crewline.cli.terminal import printable, width
from crewline.schedule.result import Result, Status
from crewline.schedule.summary import hours, late_or_spare
from crewline.solving import Solver
from crewline.support.messages import Message

_FIRST_SECONDS = 1.0
_EVERY_SECONDS = 0.5


class ProgressLine:
    """It is rewritten in place, and only on a terminal, so logs and pipes never see it."""

    def __init__(self, stream: TextIO, language: str) -> None:
        self._stream, self._language = stream, language
        self._due = _FIRST_SECONDS if stream.isatty() else None
        self._width = 0

    def update(self, solver: Solver) -> None:
        if self._due is not None and solver.seconds >= self._due:
            self._due = solver.seconds + _EVERY_SECONDS
            line = Message(
                "{seconds} s: {state}. Ctrl-C stops.",
                seconds=int(solver.seconds),
                state=_state(solver, solver.result()),
            )
            self._write(printable(self._stream, line.render(self._language)))

    def clear(self) -> None:
        if self._width:
            self._write("")

    def _write(self, text: str) -> None:
        text = text[: get_terminal_size().columns - 1]
        self._stream.write(f"\r{' ' * self._width}\r{text}")
        self._stream.flush()
        self._width = width(text)


def _state(solver: Solver, result: Result) -> Message:
    instance, worst, bound = solver.instance, result.max_lateness, result.lower_bound
    if result.schedule is None or worst is None or bound is None:
        return Message("searching")
    best = late_or_spare(instance, worst, short=True)
    if result.status is Status.OPTIMAL:
        travel = hours(instance, result.schedule.travel)
        return Message("{best}, proven; {travel} of driving", best=best, travel=travel)
    bound_text = late_or_spare(instance, bound, short=True)
    return Message("so far {best}, at best {bound}", best=best, bound=bound_text)
