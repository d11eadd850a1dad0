"""The bound tree as people see it: names, exact bounds, and what happened at each step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property, reduce
from typing import NamedTuple, Protocol

from crewline.support.exact import Number, simplest
from crewline.support.messages import Message


class TreeKind(StrEnum):
    TEXTBOOK = "textbook"  # The paper's search: always expand the smallest bound.
    ALTERNATIVES = "alternatives"  # Along the chosen order, what else could stand at each step.
    DECIDING = "deciding"  # The cases of the few sites that decide the answer.


class Outcome(StrEnum):
    EXPANDED = "expanded"
    OPEN = "open"  # The search stopped first: a better order may end this way.
    DISMISSED = "dismissed"  # Its own bound is no better than the chosen order.
    RULED_OUT = "ruled_out"  # Its bound is better, but the full proof found no better order.
    NOT_ALLOWED = "not_allowed"  # It breaks an `after`, or needs a leg that does not exist.
    BEST = "best"  # The chosen order.


@dataclass(frozen=True, slots=True)
class Node:
    """The orders that end in one suffix. `index` and `parent` count in `Tree.nodes`.

    `added` is what the node puts in front of its parent's suffix: one site, or two where the last
    one left completes the order. `bound` is None if the node is `forbidden`, or if its suffix has
    no deadline. The node appears at step `born`, and is open until step `settled`.
    """

    index: int
    parent: int | None
    depth: int
    added: tuple[str, ...]
    bound: Number | None
    outcome: Outcome
    on_path: bool
    born: int
    settled: int | None
    forbidden: Message | None = None

    @property
    def site(self) -> str:
        """The site that was chosen here. Empty for the root."""
        return self.added[-1] if self.added else ""

    def outcome_at(self, step: int) -> Outcome | None:
        """How the node stands after a step of the replay, or None if it is not born yet."""
        if step < self.born:
            return None
        return self.outcome if self.settled is not None and step >= self.settled else Outcome.OPEN


class Wording(NamedTuple):
    """How a tree writes times, to stand in a `Message`. Only a `beginning` is never an evening."""

    lateness: Callable[[Number], object]
    beginning: Callable[[Number], object]
    moment: Callable[[Number], object]
    length: Callable[[Number], object]


BARE_NUMBERS = Wording(simplest, simplest, simplest, simplest)


class Table(NamedTuple):
    """The sites behind a sum. The first cell of a row names it, and `decisive` is a row's index."""

    headings: tuple[Message, ...]
    rows: tuple[tuple[object, ...], ...]
    decisive: int | None = None


class Sum(Protocol):
    """The sum behind a node's bound."""

    @property
    def message(self) -> Message: ...

    @property
    def table(self) -> Table: ...


def added_up(terms: Sequence[Message]) -> Message:
    return reduce(lambda a, b: Message("{a} + {b}", a=a, b=b), terms)


@dataclass(frozen=True)
class SumRow:
    """A site of the suffix at its soonest. An empty `site` is the return to base."""

    site: str
    finish: Number
    deadline: Number | None
    lateness: Number | None


@dataclass(frozen=True)
class BoundSum:
    """The suffix's first site finishes no sooner than `finish`, the sum of the five terms before.

    `now` is 0 unless the plan is under way, `travel` is λ, and `wait` is 0 without `earliest`.
    The node's bound is the worst lateness in `rows`.
    """

    now: Number
    travel: Number
    work_before: Number
    wait: Number
    work: Number
    finish: Number
    rows: tuple[SumRow, ...]
    wording: Wording = field(default=BARE_NUMBERS, compare=False, repr=False)

    @property
    def message(self) -> Message:
        _, beginning, moment, length = self.wording
        terms = [Message("{time} at the start", time=beginning(self.now))] if self.now else []
        terms.append(Message("travel λ {time}", time=length(self.travel)))
        terms.append(Message("work before {time}", time=length(self.work_before)))
        if self.wait:
            terms.append(Message("waiting {time}", time=length(self.wait)))
        terms.append(Message("own work {time}", time=length(self.work)))
        return Message(
            "{site} finishes no sooner than: {total} = {finish}",
            site=self.rows[0].site,
            total=added_up(terms),
            finish=moment(self.finish),
        )

    @property
    def table(self) -> Table:
        lateness, _, moment, _ = self.wording
        rows = tuple(
            (
                row.site or Message("Back at base"),
                moment(row.finish),
                None if row.deadline is None else moment(row.deadline),
                None if row.lateness is None else lateness(row.lateness),
            )
            for row in self.rows
        )
        late = {i: row.lateness for i, row in enumerate(self.rows) if row.lateness is not None}
        headings = (Message("Finish, at the soonest"), Message("Finish by"), Message("Lateness"))
        return Table(
            (Message("Site"), *headings), rows, max(late, key=late.__getitem__, default=None)
        )


@dataclass(frozen=True)
class Tree:
    """`nodes[0]` is the root, and the rest follow as they were born.

    The replay runs from step 0, the root alone, to `last_step`, the verdict. Each step between
    expands one node. `value` is the worst lateness of the chosen order.
    """

    kind: TreeKind
    nodes: tuple[Node, ...]
    left_out: int
    last_step: int
    value: Number | None
    proven: bool
    _sum: Callable[[int, Wording], Sum | None] = field(compare=False, repr=False)
    _last_search_step: int = field(default=0, repr=False)
    wording: Wording = field(default=BARE_NUMBERS, compare=False, repr=False)

    def lateness(self, value: Number | None) -> object:
        """A bound or a worst lateness as this tree writes it."""
        return "–" if value is None else self.wording.lateness(value)

    def children(self, node: Node) -> tuple[Node, ...]:
        return tuple(self._children.get(node.index, ()))

    def suffix(self, node: Node) -> tuple[str, ...]:
        """The sites done last, in order."""
        names = list(node.added)
        while node.parent is not None:
            node = self.nodes[node.parent]
            names += node.added
        return tuple(names)

    def label(self, node: Node) -> Message | str:
        """The suffix as the paper writes it, shortened if it is long: `(4, 5, 3)`."""
        names = self.suffix(node)
        return "({})".format(", ".join(names if len(names) <= 6 else (*names[:3], "…", names[-1])))

    def bound_sum(self, node: Node) -> Sum | None:
        """The sum behind a node's bound. None if it has no bound."""
        return self._sum(node.index, self.wording)

    def expanded_at(self, step: int) -> Node | None:
        return self._expanded.get(step)

    @property
    def caption(self) -> Message:
        if self.kind is TreeKind.TEXTBOOK:
            return Message(
                "The textbook search builds the order from its end, "
                "and always expands the node with the smallest bound."
            )
        return Message("Along the chosen order, from its end: what else could stand at each step.")

    def why(self, node: Node) -> Message:
        """Why the node has its outcome."""
        if node.forbidden is not None:
            return Message("Not allowed: {reason}.", reason=node.forbidden)
        if node.parent is None:
            return Message("The root stands for every order: no site is placed yet.")
        if node.outcome is Outcome.BEST:
            return self._verdict()
        if node.outcome is Outcome.DISMISSED:
            return Message(
                "Dismissed: its bound, {bound}, is no better than the chosen order's {value}.",
                bound=self.lateness(node.bound),
                value=self.lateness(self.value),
            )
        if node.outcome is Outcome.RULED_OUT and self.value is None:
            return Message("Ruled out: the full search proved that no allowed order ends this way.")
        if node.outcome is Outcome.RULED_OUT:
            return Message(
                "Ruled out: the bound alone does not settle it, but the solver proved "
                "that no order ending this way is better than {value}.",
                value=self.lateness(self.value),
            )
        if node.outcome is Outcome.OPEN:
            return Message("Still open: a better order may end this way.")
        if (node.settled or 0) > self._last_search_step:
            return Message("Expanded: the chosen order ends this way.")
        return Message("Expanded: no open node had a smaller bound.")

    def story(self, step: int) -> Message:
        """What happened at a step of the replay."""
        if step >= self.last_step:
            return self._verdict()
        if (node := self.expanded_at(step)) is None:
            return self.why(self.nodes[0])
        if node.parent is None:
            return Message("Try each site as the last one.")
        label = self.label(node)
        if step > self._last_search_step:
            return Message("The chosen order ends in {suffix}. Try a site before it.", suffix=label)
        if node.bound is None:
            return Message("{suffix} has no deadline yet. Try each site before it.", suffix=label)
        return Message(
            "{suffix} has the smallest bound, {bound}. Try each site before it.",
            suffix=label,
            bound=self.lateness(node.bound),
        )

    def _verdict(self) -> Message:
        if self.value is None:
            return Message("No order is allowed") if self.proven else Message("No order found yet")
        if self.wording is not BARE_NUMBERS:
            value = self.lateness(self.value)
            if self.proven:
                return Message("The chosen order: {value}. No other is better.", value=value)
            return Message("The best order so far: {value}. It is not proven.", value=value)
        if self.proven:
            return Message(
                "The chosen order has a worst lateness of {value}, and no other is better.",
                value=self.lateness(self.value),
            )
        return Message(
            "The best order so far has a worst lateness of {value}. It is not proven.",
            value=self.lateness(self.value),
        )

    @cached_property
    def _children(self) -> dict[int | None, list[Node]]:
        children: dict[int | None, list[Node]] = {}
        for node in self.nodes:
            children.setdefault(node.parent, []).append(node)
        return children

    @cached_property
    def _expanded(self) -> dict[int | None, Node]:
        return {node.settled: node for node in self.nodes if node.outcome is Outcome.EXPANDED}
