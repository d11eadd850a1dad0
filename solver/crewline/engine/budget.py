"""Sharing one processor between searches without a clock.

Effort is counted, not timed, so a run is the same on every machine. Its unit is roughly a
microsecond of CPython.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, TypeVar

from crewline.support.steps import Steps

T = TypeVar("T")

Work = Generator[int, None, T]
"""Resumable work that yields the effort it has spent since it last yielded."""

SLICE = 2_000
"""The effort after which work should yield."""
TURN = 300
"""The least effort of a worker's turn. Changing turns costs about 5."""


@dataclass
class Worker:
    """Work that gets effort in proportion to `share`, once the others have had a head start.

    After its `useful_effort` it has little more to gain and gets a fifth of that.
    """

    work: Work[object]
    share: int
    delay: int = 0
    useful_effort: int = 1 << 60


def interleave(workers: list[Worker], finished: Callable[[], bool]) -> Work[None]:
    """Run the workers by turns until `finished`, or until none has anything left to do."""
    workers = [worker for worker in workers if worker.share]
    while workers and not finished():
        worker = min(workers, key=lambda worker: worker.delay)
        spent = 0
        for effort in worker.work:
            spent += effort
            if spent >= TURN:
                break
        else:
            workers.remove(worker)
        worker.useful_effort -= spent
        worker.delay += 1 + (100 if worker.useful_effort > 0 else 500) * spent // worker.share
        yield spent


def limited(work: Work[None], budget: int) -> Work[int]:
    """The same work, given up once the budget is spent. Returns what is left of the budget."""
    for effort in work:
        yield effort
        budget -= effort
        if budget <= 0:
            break
    return budget


def emptied(*piles: list[Any]) -> Work[None]:
    """Free long lists a little at a time: all at once, it would be a long pause."""
    for pile in piles:
        while pile:
            yield min(len(pile), 10 * SLICE) // 10
            del pile[-10 * SLICE :]


def paced(work: Work[T]) -> Steps[T]:
    """The same work, yielding about once a slice however finely it reports."""
    spent = 0
    while True:
        try:
            spent += next(work)
        except StopIteration as end:
            answer: T = end.value
            return answer
        if spent >= SLICE:
            spent = 0
            yield


class Rng:
    """Seeded chance in whole numbers, which come out the same on every platform."""

    def __init__(self) -> None:
        self._bits = Random(1).getrandbits

    def below(self, bound: int) -> int:
        return bound * self._bits(24) >> 24

    def pick(self, items: Sequence[T]) -> T:
        return items[self.below(len(items))]

    def nudge(self, most: int) -> int:
        """A step either way, as likely to be tiny as to be near `most`."""
        size = 1 + self.below(most >> self.below(7))
        return size if self._bits(1) else -size
