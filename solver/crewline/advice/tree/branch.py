"""A case of the tree while it is grown, and what every way of splitting cases provides."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import Protocol

from crewline.advice.relief import Lateness
from crewline.schedule.deciding_tree import Case
from crewline.schedule.tree import Sum
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps


@dataclass(frozen=True)
class Bound:
    """A worst lateness that some plans cannot beat, with its sum, or why they are `forbidden`."""

    value: Number | None = None
    total: Callable[[], Sum] | None = None
    forbidden: Message | None = None

    @property
    def key(self) -> Lateness:
        """The bound, for comparing."""
        return inf if self.forbidden else -inf if self.value is None else self.value


@dataclass(frozen=True)
class Branch:
    """A case with its bound. It places the sites `added`. `on_path`: it holds the plan shown."""

    case: Case
    added: tuple[str, ...]
    on_path: bool
    bound: Bound = Bound()


class Splitter(Protocol):
    """A way of splitting the plans for the deciding sites into cases."""

    def root(self) -> Steps[Branch]:
        """The case of all plans."""

    def split(self, branch: Branch) -> Steps[tuple[Message, list[Branch]] | None]:
        """A question, and a case for each answer. None if there is nothing left to ask."""
