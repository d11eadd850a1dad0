"""What a search has found, and how sure it is."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum

from crewline.schedule.routes import Route, Schedule, Visit
from crewline.schedule.tree import Tree
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps, finish


class Status(StrEnum):
    OPTIMAL = "optimal"  # Proven: no order is better.
    FEASIBLE = "feasible"  # Stopped first, with an order.
    INFEASIBLE = "infeasible"  # Proven: no order is allowed.
    UNKNOWN = "unknown"  # Stopped with no order.


@dataclass(frozen=True)
class Result:
    """No plan has a worst lateness below `lower_bound`. `reason` says why none is allowed.

    No plan that is as good, and has no more total lateness, drives less than `travel_bound`.
    Where the search can tell, `deciding` has sites that by themselves force `lower_bound`, or allow
    no plan. Fewer of them may do so too.
    """

    status: Status
    schedule: Schedule | None
    lower_bound: Number | None
    seconds: float = field(compare=False)
    reason: Message | None = None
    _grow_tree: Callable[[], Steps[Tree]] | None = field(default=None, compare=False, repr=False)
    travel_bound: Number | None = field(default=None, kw_only=True)
    deciding: tuple[str, ...] = field(default=(), compare=False, kw_only=True)
    _as_html: Callable[[Result], str] | None = field(
        default=None, compare=False, repr=False, kw_only=True
    )
    _grown: list[Tree] = field(default_factory=list, init=False, compare=False, repr=False)

    @property
    def order(self) -> tuple[str, ...]:
        return self.schedule.order if self.schedule else ()

    @property
    def visits(self) -> tuple[Visit, ...]:
        return self.schedule.visits if self.schedule else ()

    @property
    def routes(self) -> tuple[Route, ...]:
        return self.schedule.routes if self.schedule else ()

    @property
    def max_lateness(self) -> Number | None:
        return self.schedule.max_lateness if self.schedule else None

    @property
    def tree(self) -> Tree | None:
        """The bound tree, worked out when first asked for. None if nothing was searched."""
        return finish(self.tree_steps())

    def _repr_html_(self) -> str | None:
        """What a notebook shows: the headline, the table and the Gantt chart."""
        return self._as_html(self) if self._as_html else None

    def tree_steps(self) -> Steps[Tree | None]:
        """`tree`, as resumable work."""
        if self._grow_tree is not None and not self._grown:
            self._grown.append((yield from self._grow_tree()))
        return self._grown[0] if self._grown else None
