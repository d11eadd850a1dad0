"""Growing the tree that is shown, after the search, from its answer.

The textbook search is run again with its ties broken towards the chosen order, so that the bold
path is the order shown. Where that tree is too large, only the path itself is expanded.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from heapq import heappop, heappush
from math import inf

from crewline.model.scaling import Scaled
from crewline.problem.one_crew import Problem
from crewline.problem.search import OrderSearch
from crewline.schedule.tree import BoundSum, Node, Outcome, Tree, TreeKind, Wording
from crewline.support.steps import Steps
from crewline.textbook.branching import Branching, Forbidden, Pace, Suffix, branching_of
from crewline.textbook.search import TextbookSearch
from crewline.textbook.sums import bound_sum, why_forbidden

SMALL_SITES = 12
SMALL_NODES = 3000
MOST_TEXTBOOK_NODES = 50_000
MOST_ALTERNATIVES = 4000


@dataclass(frozen=True)
class _Answer:
    """A search as it stood. `nodes` is the size of its tree, if it was the textbook search."""

    order: tuple[int, ...]
    value: int | None
    proven: bool
    nodes: int | None


@dataclass(slots=True)
class _Sprout:
    """A node whose outcome is not known yet. `expanded` is a step."""

    parent: int | None
    site: int
    suffix: Suffix | Forbidden
    on_path: bool
    born: int
    expanded: int | None = None


def tree_grower(scaled: Scaled[Problem], search: OrderSearch) -> Callable[[], Steps[Tree]]:
    """The work of growing the tree of the search as it stands now, to be done later or never."""
    nodes = search.nodes if isinstance(search, TextbookSearch) else None
    # An order with enough spare time ends the search, although others may have more.
    proven = search.proven and search.value in (None, search.lower_bound)
    return partial(_grow, scaled, _Answer(search.order or (), search.value, proven, nodes))


def _grow(scaled: Scaled[Problem], answer: _Answer) -> Steps[Tree]:
    branching = yield from branching_of(scaled.problem)
    growth, kind = _Growth(branching, answer), TreeKind.TEXTBOOK
    if answer.nodes is not None:
        most = MOST_TEXTBOOK_NODES if answer.proven else min(answer.nodes, MOST_TEXTBOOK_NODES)
        if not (yield from growth.search(most)):
            growth.left_out = max(0, answer.nodes - (len(growth.sprouts) - 1))
    else:
        small = answer.proven and scaled.problem.size <= SMALL_SITES
        if not (small and (yield from growth.search(SMALL_NODES))):
            growth, kind = _Growth(branching, answer), TreeKind.ALTERNATIVES
    last_search_step = growth.step
    yield from growth.follow_order()
    nodes: list[Node] = []
    for sprout in growth.sprouts:
        nodes.append(_node(scaled, growth, kind, sprout, nodes))
        if len(nodes) % 250 == 0:
            yield
    return Tree(
        kind,
        tuple(nodes),
        growth.left_out,
        last_step=growth.step + 1,
        value=None if answer.value is None else scaled.span(answer.value),
        proven=answer.proven,
        _sum=partial(_sum, scaled, growth.sprouts),
        _last_search_step=last_search_step,
    )


class _Growth:
    def __init__(self, branching: Branching, answer: _Answer) -> None:
        self.branching, self.answer = branching, answer
        self.sprouts = [_Sprout(None, 0, branching.root, bool(answer.order), 0)]
        self.step = self.left_out = 0
        self._path_end = 0
        self._pace = Pace()

    def search(self, most_nodes: int) -> Steps[bool]:
        """The textbook search. False if it was cut short."""
        heap: list[tuple[float, bool, int, int]] = [(-inf, False, 0, 0)]
        while heap:
            index = heappop(heap)[-1]
            suffix = self.sprouts[index].suffix
            assert isinstance(suffix, Suffix)
            if self.branching.is_complete(suffix):
                break
            if len(self.sprouts) > most_nodes:
                return False
            left = self.branching.left(suffix)
            for born in self._expand(index, suffix, left, left):
                child = self.sprouts[born]
                if isinstance(child.suffix, Suffix):
                    heappush(
                        heap, (child.suffix.key, not child.on_path, -child.suffix.length, born)
                    )
            if self._pace.is_due(len(left)):
                yield
        return True

    def follow_order(self) -> Steps[None]:
        """Expand what is left of the chosen path. Of many rivals, try those done just before."""
        size = self.branching.problem.size
        everything = size * (size + 1) // 2 <= MOST_ALTERNATIVES
        most = size if everything else max(2, MOST_ALTERNATIVES // size)
        order = self.answer.order
        if not order and self.step == 0:
            sites = self.branching.problem.sites
            self._expand(0, self.branching.root, sites, sites)
        while order:
            suffix = self.sprouts[self._path_end].suffix
            assert isinstance(suffix, Suffix)
            if self.branching.is_complete(suffix):
                return
            left = order[: size - suffix.length]
            self._expand(self._path_end, suffix, left, sorted(left[-most:]))
            if self._pace.is_due(most + len(left) // 8):
                yield

    def _expand(
        self, index: int, suffix: Suffix, left: Sequence[int], tried: Sequence[int]
    ) -> range:
        parent, first = self.sprouts[index], len(self.sprouts)
        self.step += 1
        self.left_out += len(left) - len(tried)
        parent.expanded = self.step
        chosen = self.answer.order[len(left) - 1] if parent.on_path else None
        for site, child in self.branching.children(suffix, left, tried):
            if site == chosen:
                self._path_end = len(self.sprouts)
            self.sprouts.append(_Sprout(index, site, child, site == chosen, self.step))
        return range(first, len(self.sprouts))


def _node(
    scaled: Scaled[Problem], growth: _Growth, kind: TreeKind, sprout: _Sprout, nodes: Sequence[Node]
) -> Node:
    suffix = sprout.suffix
    depth = 0 if sprout.parent is None else nodes[sprout.parent].depth + 1
    added = [sprout.site] if depth else []
    bound = forbidden = None
    if isinstance(suffix, Forbidden):
        forbidden = why_forbidden(scaled, sprout.site, suffix)
    else:
        bound = None if suffix.bound is None else scaled.span(suffix.bound)
        if suffix.length > depth:
            added.insert(0, suffix.first)
    outcome = _outcome(sprout, growth.answer)
    # The textbook search dismisses nothing until it stops. Along a known order, all is known.
    settled: int | None = growth.step + 1 if kind is TreeKind.TEXTBOOK else sprout.born
    if outcome is Outcome.NOT_ALLOWED:
        settled = sprout.born
    elif outcome in (Outcome.EXPANDED, Outcome.OPEN):
        settled = sprout.expanded
    return Node(
        index=len(nodes),
        parent=sprout.parent,
        depth=depth,
        added=scaled.names(added),
        bound=bound,
        outcome=outcome,
        on_path=sprout.on_path,
        born=sprout.born,
        settled=settled,
        forbidden=forbidden,
    )


def _outcome(sprout: _Sprout, answer: _Answer) -> Outcome:
    if isinstance(sprout.suffix, Forbidden):
        return Outcome.NOT_ALLOWED
    if sprout.expanded is not None:
        return Outcome.EXPANDED
    if sprout.on_path:
        return Outcome.BEST
    if answer.value is not None and sprout.suffix.key >= answer.value:
        return Outcome.DISMISSED
    return Outcome.RULED_OUT if answer.proven else Outcome.OPEN


def _sum(
    scaled: Scaled[Problem], sprouts: Sequence[_Sprout], index: int, wording: Wording
) -> BoundSum | None:
    suffix = sprouts[index].suffix
    return bound_sum(scaled, suffix, wording) if index and isinstance(suffix, Suffix) else None
