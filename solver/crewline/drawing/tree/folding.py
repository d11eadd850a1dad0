"""Choosing which nodes of a bound tree to draw, so that every level fits the chart's width.

The choice looks at the whole search, never at one step of it, so a replay moves nothing.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

from crewline.schedule.tree import Node, Outcome, Tree, TreeKind

MOST_LEVELS = 110


@dataclass
class Fold:
    """Nodes that are not drawn: some children of `parent` and all below them.

    Selecting `first` opens the fold. `births` has the step at which each node appears, in order.
    """

    parent: Node | None
    first: Node
    births: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Folded:
    """`levels` run from left to right. `stubs` are the folds of nodes with no child drawn.

    A tree that is too deep is shown a stretch at a time, with all that comes before `above`.
    """

    levels: list[list[Node | Fold]]
    stubs: list[Fold]
    above: Fold | None

    @property
    def nodes(self) -> list[Node]:
        return [item for level in self.levels for item in level if isinstance(item, Node)]


def fold_tree(tree: Tree, slots: int, focus: int = 0) -> Folded:
    """At most `slots` nodes and folds a level. The best path and the way to `focus` are drawn."""
    way = [tree.nodes[focus]]
    while way[-1].parent is not None:
        way.append(tree.nodes[way[-1].parent])
    way.reverse()
    top = way[(len(way) - 1) // MOST_LEVELS * MOST_LEVELS]
    wanted = {node.index for node in way}
    levels: list[list[Node | Fold]] = [[top]]
    folds: dict[int | None, Fold] = {}
    stubs: list[Fold] = []
    while parents := [n for n in levels[-1] if isinstance(n, Node) and tree.children(n)]:
        families = {parent.index: _by_merit(tree.children(parent), wanted) for parent in parents}
        ranked = sorted(parents, key=lambda node: (node.index not in wanted, *_merit(node)))
        deep = len(levels) >= MOST_LEVELS
        chosen = set() if deep else _choose([families[p.index] for p in ranked], slots, wanted)
        level: list[Node | Fold] = []
        for parent in parents:
            drawn = [node for node in tree.children(parent) if node.index in chosen]
            row: list[Node | Fold] = [*drawn]
            if hidden := [node for node in families[parent.index] if node.index not in chosen]:
                folds[parent.index] = Fold(parent, hidden[0])
                (row if drawn else stubs).append(folds[parent.index])
            level += row if tree.kind is TreeKind.TEXTBOOK else _path_in_the_middle(row)
        if not level:
            break
        levels.append(level)
    above = None if top.parent is None else Fold(None, tree.nodes[top.parent])
    folded = Folded(levels, stubs, above)
    _fill_folds(tree, folded, folds)
    return folded


def _merit(node: Node) -> tuple[bool, float, float]:
    """The best path, then what was expanded soonest, then the smallest bounds."""
    expanded = node.settled or 0 if node.outcome is Outcome.EXPANDED else inf
    bound = inf if node.forbidden else -inf if node.bound is None else float(node.bound)
    return not node.on_path, expanded, bound


def _by_merit(family: Sequence[Node], wanted: set[int]) -> list[Node]:
    """From the wanted node on, if there is one: opening a fold again and again leafs through it."""
    ranked = sorted(family, key=_merit)
    start = next((place for place, node in enumerate(ranked) if node.index in wanted), 0)
    return ranked[start:] + ranked[:start]


def _choose(families: Sequence[Sequence[Node]], slots: int, wanted: set[int]) -> set[int]:
    everyone = [node for family in families for node in family]
    sizes = {family[0].parent: len(family) for family in families}
    musts = [node for node in everyone if node.on_path or node.index in wanted]
    expanded = [node for node in everyone if node.outcome is Outcome.EXPANDED]
    chosen: set[int] = set()
    counts: Counter[int | None] = Counter()
    for node in (*musts, *families[0][: slots // 2 - 1], *sorted(expanded, key=_merit), *everyone):
        # A family's first node brings a fold with it, and its last one takes the fold's place.
        count = counts[node.parent]
        cost = 1 + (count == 0) - (count + 1 == sizes[node.parent])
        if node.index not in chosen and cost <= slots:
            chosen.add(node.index)
            counts[node.parent] += 1
            slots -= cost
    return chosen


def _path_in_the_middle(row: list[Node | Fold]) -> list[Node | Fold]:
    path = [item for item in row if isinstance(item, Node) and item.on_path]
    rest = [item for item in row if not (isinstance(item, Node) and item.on_path)]
    return [*rest[: len(rest) // 2], *path, *rest[len(rest) // 2 :]]


def _fill_folds(tree: Tree, folded: Folded, folds: dict[int | None, Fold]) -> None:
    drawn = {node.index for node in folded.nodes}
    for node in tree.nodes:
        if node.index not in drawn and (fold := folds.get(node.parent, folded.above)):
            fold.births.append(node.born)
            folds[node.index] = fold


def spread(targets: Sequence[float], pitch: float, low: float, high: float) -> list[float]:
    """Positions in the same order, `pitch` apart and within limits, nearest to their targets.

    Neighbours that are too close merge into a block around their mean (isotonic regression).
    """
    blocks: list[tuple[float, int]] = []
    for place, target in enumerate(targets):
        total, count = target - place * pitch, 1
        while blocks and blocks[-1][0] / blocks[-1][1] > total / count:
            earlier = blocks.pop()
            total, count = total + earlier[0], count + earlier[1]
        blocks.append((total, count))
    last = high - (len(targets) - 1) * pitch
    starts = [max(low, min(total / count, last)) for total, count in blocks for _ in range(count)]
    return [start + place * pitch for place, start in enumerate(starts)]
