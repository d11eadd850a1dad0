"""Where each node of a bound tree stands, whatever the step of the replay."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from crewline.drawing import style
from crewline.drawing.folding import Fold, Folded, fold_tree, spread
from crewline.drawing.lettering import text_width
from crewline.messages import show_number
from crewline.textbook import Node, Tree

_LEAST_SLOTS = 4  # Two nodes that must be drawn, each with its fold.
_DEEP = 16
_GAP = 8


@dataclass(frozen=True)
class NodeShape:
    """A "disc" has its bound beside it, a "card" below the site, and a "strip" on the same line."""

    kind: Literal["disc", "card", "strip"]
    width: float
    height: float
    pitch: float
    level_height: float


@dataclass(frozen=True)
class TreeLayout:
    """`places` has the centre of each node drawn, and `folds` that of each fold."""

    tree: Tree
    width: int
    height: int
    gutter: int
    shape: NodeShape
    folded: Folded
    places: dict[int, tuple[float, float]]
    folds: list[tuple[Fold, float, float]]


def bound_text(node: Node, language: str) -> str:
    return "–" if node.bound is None else show_number(node.bound, language)


def lay_out_tree(tree: Tree, width: int, focus: int = 0) -> TreeLayout:
    gutter = 0 if width < 520 else 70
    room = width - gutter - 8
    shape = _node_shape(tree, room)
    slots = max(_LEAST_SLOTS, int(room / shape.pitch + 0.01))
    if shape.kind == "strip":
        slots = 7 if slots >= 7 else 5 if slots >= 5 else slots
    folded = fold_tree(tree, slots, focus)
    margin = 20 if shape.kind == "disc" else shape.pitch / 2
    low, high = gutter + 4 + margin, width - 4 - shape.pitch + margin
    middle = (low + high) / 2
    places: dict[int, tuple[float, float]] = {}
    folds = [(folded.above, middle, 14.0)] if folded.above else []
    y = 46.0 if folded.above else 22.0
    for level in folded.levels:
        parents = (
            item.parent.index if isinstance(item, Fold) and item.parent else item.parent
            for item in level
        )
        targets = [places[p][0] if isinstance(p, int) and p in places else middle for p in parents]
        roomy = 1.5 if shape.kind == "disc" else 1.15 if shape.kind == "card" else 1
        pitch = max(shape.pitch, min(roomy * shape.pitch, (high - low) / max(1, len(level) - 1)))
        for item, x in zip(level, spread(targets, pitch, low, high), strict=True):
            if isinstance(item, Fold):
                folds.append((item, x, y))
            else:
                places[item.index] = x, y
        y += shape.level_height
    for stub in folded.stubs:
        assert stub.parent is not None
        x, top = places[stub.parent.index]
        folds.append((stub, x, top + shape.height / 2 + 8))
    height = round(y - shape.level_height + shape.height / 2 + 22)
    return TreeLayout(tree, width, height, gutter, shape, folded, places, folds)


def _node_shape(tree: Tree, room: float) -> NodeShape:
    sample = tree.nodes[1 :: 1 + len(tree.nodes) // 300]
    first = tree.children(tree.nodes[0])
    name = max((text_width(n.site, style.STRONG) for n in (*sample, *first)), default=0)
    bound = max((text_width(bound_text(n, "en"), style.STRONG) for n in sample), default=0)
    widest = room / _LEAST_SLOTS
    if max(node.depth for node in tree.nodes) > _DEEP:
        pitch = max(min(name + bound + 24 + _GAP, room / 5), 110)
        if pitch <= widest:
            return NodeShape("strip", pitch - _GAP, 21, pitch, 35)
    elif name <= 17 and 46 + bound <= widest:
        return NodeShape("disc", 34, 34, 46 + bound, 76)
    pitch = max(min(name, 110), bound, 30) + 12 + _GAP
    if (shared := room / max(1, len(first))) >= max(70, bound + 8 + _GAP):
        pitch = min(pitch, shared)  # Shorter names are a fair price for the whole first level.
    pitch = min(pitch, widest)
    return NodeShape("card", pitch - _GAP, 36, pitch, 72 if len(first) <= _DEEP else 54)
