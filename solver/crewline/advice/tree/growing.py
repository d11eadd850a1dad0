"""Growing a short proof: split the case with the lowest bound until every bound is high enough."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from crewline.advice.effort import Effort
from crewline.advice.relief import Lateness
from crewline.advice.tree.branch import Branch, Splitter
from crewline.schedule.tree import Node, Outcome
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps

MOST_NODES = 60
"""A longer proof is not one to check by hand."""

_MOST_NODES_IF_UNFINISHED = 10
_WORTH_SHOWING = Fraction(1, 8)
"""The share of the gap that more nodes must close, in a proof that cannot be finished."""


@dataclass(frozen=True)
class Proof:
    """The `branches` in the order of their birth, and the `splits` that bore them, in theirs.

    Each split is a parent's index, a question, and the children's indices.
    """

    branches: tuple[Branch, ...]
    splits: tuple[tuple[int, Message, range], ...] = ()

    @property
    def weakest(self) -> int:
        """The leaf with the lowest bound."""
        split = {parent for parent, _, _ in self.splits}
        leaves = (index for index in range(len(self.branches)) if index not in split)
        return min(leaves, key=lambda index: self.branches[index].bound.key)

    @property
    def bound(self) -> Lateness:
        return self.branches[self.weakest].bound.key

    @property
    def value(self) -> Number | None:
        return self.branches[self.weakest].bound.value

    def nodes(self) -> tuple[Node, ...]:
        """The nodes to show. A leaf is settled as soon as it is born."""
        split_at = {parent: step for step, (parent, _, _) in enumerate(self.splits, 1)}
        parents = {child: parent for parent, _, children in self.splits for child in children}
        nodes: list[Node] = []
        for index, branch in enumerate(self.branches):
            parent = parents.get(index)
            depth, born = (0, 0) if parent is None else (nodes[parent].depth + 1, split_at[parent])
            outcome, settled = Outcome.DISMISSED, born
            if index in split_at:
                outcome, settled = Outcome.EXPANDED, split_at[index]
            elif branch.bound.forbidden:
                outcome = Outcome.NOT_ALLOWED
            elif branch.on_path:
                outcome = Outcome.BEST
            facts = branch.added, branch.bound.value, outcome, branch.on_path, born, settled
            nodes.append(Node(index, parent, depth, *facts, branch.bound.forbidden))
        return tuple(nodes)


def grow(splitter: Splitter, goal: Number, effort: Effort) -> Steps[Proof]:
    """A proof that no plan is below the goal or, if none is short enough, of a lower bound."""
    proof = short = Proof(((yield from splitter.root()),))
    while proof.bound < goal and not effort.spent:
        parent = proof.weakest
        split = yield from splitter.split(proof.branches[parent])
        # A question with one answer tells nothing apart, so ask the next in its place.
        while split and len(split[1]) == 1 and split[1][0].bound.key < goal:
            if effort.spent or (further := (yield from splitter.split(split[1][0]))) is None:
                break
            split = further
        size = len(proof.branches)
        if split is None or size + len(split[1]) > MOST_NODES:
            break
        question, children = split
        born = range(size, size + len(children))
        proof = Proof((*proof.branches, *children), (*proof.splits, (parent, question, born)))
        gains = goal - proof.bound < (1 - _WORTH_SHOWING) * (goal - short.bound)
        if gains and len(proof.branches) <= _MOST_NODES_IF_UNFINISHED:
            short = proof
    return proof if proof.bound >= goal else short
