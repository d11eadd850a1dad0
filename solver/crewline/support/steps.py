"""Resumable work, which is how anything long can be stopped without threads or a clock."""

from __future__ import annotations

from collections.abc import Generator
from typing import TypeVar

T = TypeVar("T")

Steps = Generator[None, None, T]
"""Resumable work: a generator that yields every few milliseconds and returns its answer."""


def finish(steps: Steps[T]) -> T:
    """Do resumable work in one go."""
    try:
        while True:
            next(steps)
    except StopIteration as stop:
        answer: T = stop.value
        return answer
