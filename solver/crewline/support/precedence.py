"""Bending a preferred order just enough to respect `after`."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

_T = TypeVar("_T", bound=Hashable)


def in_turn(preferred: Sequence[_T], waits_for: Callable[[_T], Iterable[_T]]) -> tuple[_T, ...]:
    """The preferred order, with whatever an item waits for pulled in front of it.

    What is not in `preferred` is not waited for. There must be no cycle.
    """
    rank = {item: index for index, item in enumerate(preferred)}
    placed: dict[_T, None] = {}
    stack = list(reversed(preferred))
    while stack:
        item = stack[-1]
        first = [] if item in placed else [i for i in waits_for(item) if i in rank]
        if first := [other for other in first if other not in placed]:
            stack += sorted(first, key=rank.__getitem__, reverse=True)
        else:
            placed[stack.pop()] = None
    return tuple(placed)
