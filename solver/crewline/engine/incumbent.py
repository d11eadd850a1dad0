"""What all the searches of one problem share: the best order and the lower bound."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine.task import Order, Task


class Record:
    """Only an order that has been scored here is believed.

    `limit` is the value to beat: no search looks for an order that is as late as that. `enough`
    is a value at which the caller is content.
    """

    def __init__(self, task: Task, target: int | None = None) -> None:
        self.task = task
        self.order: Order | None = None
        self.value = task.ceiling
        self.lower = -task.horizon
        self.limit = task.ceiling if target is None else min(task.ceiling, target + 1)
        self.enough = self.lower if target is None else target

    def offer(self, order: Sequence[int]) -> None:
        """Keep this order of all the sites if it is allowed and better than the best."""
        value = self.task.score(order)
        if value < self.value:
            self.order, self.value, self.limit = tuple(order), value, min(self.limit, value)

    def raise_lower(self, bound: int) -> None:
        """Note that no order beats `limit` unless it is at least this late."""
        self.lower = max(self.lower, min(bound, self.limit))

    def impossible(self) -> bool:
        return self.lower >= self.task.ceiling

    def settled(self) -> bool:
        return self.lower >= self.limit or (self.order is not None and self.value <= self.enough)
