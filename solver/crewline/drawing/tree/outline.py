"""The tree of the deciding sites as an outline: a row for each case, with its names and its sum.

Every row has its place from the start, so a replay moves nothing.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from crewline.drawing import style
from crewline.drawing.lettering import text_width, wrap
from crewline.drawing.scene import Box, Font, Key, Line, Paint, Rect, Scene, Spot, Text
from crewline.drawing.tree.looks import (
    BEST_EDGE,
    EDGE,
    FRESH_EDGE,
    LOOKS,
    SELECTION,
    badge_of,
    key_of,
)
from crewline.schedule.deciding_tree import DecidingTree
from crewline.schedule.tree import Node, Outcome
from crewline.support.messages import Message, show

_MARGIN, _PADDING, _GAP = 8, 8, 8
_INDENT = 28
_LINE = 17
_FILL = 0.89
"""The share of a row that text may fill, since some fonts are wider than `text_width` takes."""

_BETWEEN_TERMS = re.compile(r"(?<=[:;,]) | (?=[+=÷→] )")
_BETWEEN_CREWS = re.compile(r"(?<=;) ")
_TITLE = Font(style.INK, 13, bold=True)

_LOOKS = LOOKS | {
    Outcome.EXPANDED: LOOKS[Outcome.EXPANDED]._replace(label=Message("Split into cases")),
    Outcome.BEST: LOOKS[Outcome.BEST]._replace(label=Message("Holds the plan shown")),
}


class _Row(NamedTuple):
    """A node's box and its lines of text. `bound` stands on the right of line `bound_line`."""

    body: Rect
    title: list[str]
    bound: str
    bound_line: int
    details: list[str]


def outline_scene(
    tree: DecidingTree, width: int, step: int, selected: int | None, site: str | None, language: str
) -> Scene:
    """`selected` is a node. Those that place `site`, which is selected elsewhere, are tinted."""
    indent = min(_INDENT, width / 3 / (1 + max(node.depth for node in tree.nodes)))
    rows: dict[int, _Row] = {}
    top = float(_MARGIN)
    for node in _depth_first(tree, tree.nodes[0]):
        room = Rect(_MARGIN + indent * node.depth, top, width - _MARGIN, top)
        rows[node.index] = _row(tree, node, room, language)
        top = rows[node.index].body.bottom + _GAP
    scene = Scene(width, round(top), legend=list(_keys(tree)))
    for node in tree.nodes:
        if (outcome := node.outcome_at(step)) is None:
            continue
        row = rows[node.index]
        _paint(scene, row, outcome)
        if node.index == selected or site in node.added:
            ring = SELECTION if node.index == selected else style.SELECTED
            scene.bands.append(Box(row.body.grown(3), ring))
        if node.parent is not None:
            edge = BEST_EDGE if node.on_path else FRESH_EDGE if node.born == step else EDGE
            scene.lines += _elbow(rows[node.parent].body, row.body, indent, edge)
        details = _LOOKS[outcome].label.render(language)
        scene.spots.append(Spot(row.body, " ".join(row.title), details, node.index))
    scene.lines.sort(key=lambda line: line.paint.width)
    return scene


def _depth_first(tree: DecidingTree, node: Node) -> Iterator[Node]:
    yield node
    for child in tree.children(node):
        yield from _depth_first(tree, child)


def _row(tree: DecidingTree, node: Node, place: Rect, language: str) -> _Row:
    room, bound = _FILL * (place.width - 2 * _PADDING), ""
    if node.bound is not None:
        bound = Message("at best {bound}", bound=tree.lateness(node.bound)).render(language)
    label, beside = show(tree.label(node), language), room - text_width(bound, _TITLE) - 24
    fits = beside >= min(room * 0.6, text_width(label, _TITLE))
    title = _wrap(label, _TITLE, beside if fits else room, _BETWEEN_CREWS)
    total = tree.bound_sum(node)
    words = total.message if total else node.forbidden
    details = _wrap(words.render(language), style.PLAIN, room) if words else []
    bound_line = 0 if fits or not bound else len(title)
    lines = max(len(title), bound_line + 1) + len(details)
    body = place._replace(bottom=place.top + _LINE * lines + _PADDING)
    return _Row(body, title, bound, bound_line, details)


def _wrap(text: str, font: Font, room: float, at: re.Pattern[str] = _BETWEEN_TERMS) -> list[str]:
    """Lines that break between terms where they can, and so not inside a date or a name."""
    lines: list[str] = []
    for term in at.split(" ".join(text.split())):
        if lines and text_width(f"{lines[-1]} {term}", font) <= room:
            lines[-1] += f" {term}"
        else:
            lines += wrap(term, font, room) if at is _BETWEEN_TERMS else _wrap(term, font, room)
    return lines


def _paint(scene: Scene, row: _Row, outcome: Outcome) -> None:
    look, body = _LOOKS[outcome], row.body
    left, top = body.left + _PADDING, body.top + (_PADDING + _LINE) / 2
    strong = _TITLE._replace(colour=style.WHITE) if outcome is Outcome.BEST else _TITLE
    scene.boxes.append(Box(body, look.paint))
    scene.texts += (Text(left, top + _LINE * n, line, strong) for n, line in enumerate(row.title))
    if row.bound:
        right = body.right - _PADDING - 4
        scene.texts.append(Text(right, top + _LINE * row.bound_line, row.bound, strong, "right"))
    below = enumerate(row.details, max(len(row.title), row.bound_line + 1))
    scene.texts += (Text(left, top + _LINE * n, line, Font(look.ink)) for n, line in below)
    if badge := badge_of(look, body.right - 1, body.top + 2):
        scene.marks.append(badge[0])
        scene.texts.append(badge[1])


def _elbow(parent: Rect, child: Rect, indent: float, paint: Paint) -> list[Line]:
    x, y = round(parent.left + indent / 2) + 0.5, child.top + (_PADDING + _LINE) / 2
    corners = [(x, parent.bottom), (x, y), (child.left, y)]
    return [Line(*a, *b, paint) for a, b in pairwise(corners)]


def _keys(tree: DecidingTree) -> Iterator[Key]:
    """The same at every step, so that the page does not jump during a replay."""
    outcomes = {node.outcome for node in tree.nodes}
    outcomes |= {Outcome.OPEN} if Outcome.EXPANDED in outcomes else set()
    for outcome, look in _LOOKS.items():
        if outcome is Outcome.DISMISSED and outcome in outcomes and not tree.proven:
            label = Message("No better than {bound}", bound=tree.lateness(tree.value))
            yield key_of(look._replace(label=label))
        elif outcome in outcomes:
            yield key_of(look)
