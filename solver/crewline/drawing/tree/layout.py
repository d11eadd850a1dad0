"""Where each node of a bound tree stands, whatever the step of the replay."""

from __future__ import annotations

from dataclasses import dataclass
from operator import sub
from typing import Literal

from crewline.drawing import style
from crewline.drawing.lettering import text_width
from crewline.drawing.scene import Rect
from crewline.drawing.tree.folding import Fold, Folded, fold_tree, spread
from crewline.schedule.tree import BARE_NUMBERS, Node, Tree, TreeKind
from crewline.support.messages import show

_LEAST_SLOTS = 4  # Two nodes that must be drawn, each with its fold.
_DEEP = 16
_GAP = 8
_ROOT_WIDTH = 104


@dataclass(frozen=True)
class NodeShape:
    """A "disc" has its bound beside it, a "card" below the site, and a "strip" on the same line.

    Nodes stand `pitch` apart in a full level, and up to `roomy_pitch` apart in any other.
    """

    kind: Literal["disc", "card", "strip"]
    height: float
    pitch: float
    roomy_pitch: float


@dataclass(frozen=True)
class TreeLayout:
    """`places` has the outline of each node drawn, and `folds` the centre of each fold."""

    tree: Tree
    width: int
    height: int
    gutter: int
    shape: NodeShape
    folded: Folded
    places: dict[int, Rect]
    folds: list[tuple[Fold, float, float]]


def bound_text(tree: Tree, node: Node, language: str) -> str:
    return show(tree.lateness(node.bound), language)


def lay_out_tree(tree: Tree, width: int, focus: int = 0, language: str = "en") -> TreeLayout:
    """The node `focus` is sure to be drawn."""
    gutter = 0 if width < 520 else 68
    left, right = gutter + 4, width - 4
    shape = _node_shape(tree, right - left, language)
    slots = max(_LEAST_SLOTS, int((right - left) / shape.pitch + 0.01))
    if tree.kind is TreeKind.ALTERNATIVES and slots > _LEAST_SLOTS:
        slots -= 1 - slots % 2  # An odd number keeps the path in a straight line.
    folded = fold_tree(tree, min(slots, 7) if shape.kind == "strip" else slots, focus)
    top, middle = folded.nodes[0], (left + right) / 2
    folds = [(folded.above, middle, 12.0)] if folded.above else []
    size = (
        (_ROOT_WIDTH, min(28, shape.height))
        if top.parent is None
        else (shape.pitch - _GAP, shape.height)
    )
    y = 52.0 if folded.above else 22.0
    places = {top.index: Rect.around(middle, y, *size)}
    for level in folded.levels[1:]:
        parents = [item.first.parent if isinstance(item, Fold) else item.parent for item in level]
        targets = [places[parent or 0].centre[0] for parent in parents]
        ends_order = shape.kind != "disc" and any(
            isinstance(n, Node) and n.added[1:] for n in level
        )
        pitch = min(shape.roomy_pitch * (1 + 0.7 * ends_order), (right - left) / len(level))
        if tree.kind is TreeKind.ALTERNATIVES:  # The path goes straight down.
            path = next((i for i, n in enumerate(level) if isinstance(n, Node) and n.on_path), None)
            targets = (
                targets
                if path is None
                else [middle + (i - path) * pitch for i in range(len(level))]
            )
        before = 22 if shape.kind == "disc" else pitch / 2
        xs = spread(targets, pitch, left + before, right - pitch + before)
        y += shape.height + _level_gap(tree, shape, max(map(abs, map(sub, xs, targets))))
        for item, x in zip(level, xs, strict=True):
            if isinstance(item, Fold):
                folds.append((item, x, y))
            elif shape.kind == "disc":
                places[item.index] = Rect.around(x, y, 34 + 16 * len(item.added[1:]), 34)
            else:
                places[item.index] = Rect.around(x, y, pitch - _GAP, shape.height)
    for stub in folded.stubs:
        parent = places[stub.first.parent or 0]
        folds.append((stub, parent.centre[0], parent.bottom + 8))
    height = round(y + shape.height / 2 + 20)
    return TreeLayout(tree, width, height, gutter, shape, folded, places, folds)


def _level_gap(tree: Tree, shape: NodeShape, reach: float) -> float:
    """Slanting edges need more height the farther they reach, or they would merge."""
    if tree.kind is TreeKind.ALTERNATIVES:
        return 15 if shape.kind == "strip" else 24
    return round(min(max(42 if shape.kind == "disc" else 26, reach / 6), 72))


def _node_shape(tree: Tree, room: float, language: str) -> NodeShape:
    sample = tree.nodes[1 :: 1 + len(tree.nodes) // 300]
    first = tree.children(tree.nodes[0])
    name = max((text_width(n.site, style.STRONG) for n in (*sample, *first)), default=0)
    bound = max(
        (text_width(bound_text(tree, n, language), style.STRONG) for n in sample), default=0
    )
    bound *= 1 if tree.wording is BARE_NUMBERS else 1.15  # Words may be wider than estimated.
    widest = room / _LEAST_SLOTS
    if max(node.depth for node in tree.nodes) > _DEEP:
        pitch = max(min(name + bound + 24 + _GAP, room / 5), 96)
        if pitch <= widest:
            return NodeShape("strip", 21, pitch, pitch)
    elif name <= 17 and 48 + bound <= widest:
        return NodeShape("disc", 34, 48 + bound, 1.5 * (48 + bound))
    roomy = max(min(name, 130), bound, 36) + 14 + _GAP
    pitch = min(roomy, max(120, bound + 8 + _GAP), widest)
    if (shared := room / max(1, len(first))) >= max(70, bound + 8 + _GAP):
        pitch = min(pitch, shared)  # Shorter names are a fair price for the whole first level.
    return NodeShape("card", 36, pitch, roomy)
