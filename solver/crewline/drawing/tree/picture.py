"""The textbook's tree as it stands at a step of the replay."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise

from crewline.drawing import style
from crewline.drawing.lettering import fit, text_width
from crewline.drawing.scene import (
    Box,
    Font,
    Key,
    Line,
    Mark,
    Paint,
    Rect,
    Scene,
    Spot,
    Symbol,
    Text,
)
from crewline.drawing.tree.folding import Fold
from crewline.drawing.tree.layout import TreeLayout, bound_text, lay_out_tree
from crewline.drawing.tree.looks import (
    BEST_EDGE,
    EDGE,
    FRESH_EDGE,
    LOOKS,
    SELECTION,
    Look,
    badge_of,
    key_of,
)
from crewline.drawing.tree.outline import outline_scene
from crewline.schedule.deciding_tree import DecidingTree
from crewline.schedule.tree import BARE_NUMBERS, Node, Outcome, Tree, TreeKind
from crewline.support.messages import Message, Plural, show

FOLD = Paint(style.WHITE, style.GREY, dash=(1, 2))
_FRESH_FOLD = Paint(style.WHITE, style.AMBER, 2)


def final_scene(tree: Tree, width: int, language: str) -> Scene:
    """Any kind of tree at the end of its replay."""
    if isinstance(tree, DecidingTree):
        return outline_scene(tree, width, tree.last_step, None, None, language)
    return tree_scene(lay_out_tree(tree, width, 0, language), tree.last_step, None, None, language)


def tree_scene(
    layout: TreeLayout, step: int, selected: int | None, site: str | None, language: str
) -> Scene:
    """`selected` is a node. The nodes of `site`, which is selected elsewhere, are tinted."""
    painter = _Painter(layout, step, language)
    for node in layout.folded.nodes:
        if outcome := node.outcome_at(step):
            painter.node(node, outcome, selected=node.index == selected, tinted=site in node.added)
    for fold, x, y in layout.folds:
        painter.fold(fold, x, y)
    painter.levels()
    scene = painter.scene
    scene.lines.sort(key=lambda line: line.paint.width)
    scene.legend, scene.note = list(_keys(layout)), _note(layout)
    return scene


def _note(layout: TreeLayout) -> Message | None:
    tree = layout.tree
    hidden = len(tree.nodes) - len(layout.places) + tree.left_out
    if not hidden:
        return None
    return Plural(
        "{count} of {total} nodes is left out of the picture.",
        "{count} of {total} nodes are left out of the picture.",
        count=hidden,
        total=len(tree.nodes) - 1 + tree.left_out,
    )


def _keys(layout: TreeLayout) -> Iterator[Key]:
    """The same at every step, so that the page does not jump during a replay."""
    tree = layout.tree
    if tree.nodes[0].on_path:
        path = Message("Optimal path") if tree.proven else Message("Best path so far")
        yield style.line_key(path, BEST_EDGE)
    if tree.wording is BARE_NUMBERS:
        sample = Text(0, 0, "−3", style.STRONG, "center")
        yield Key(Message("Bound: the lateness at best"), (sample,))
    outcomes = {Outcome.OPEN, *(node.outcome for node in layout.folded.nodes)}
    for outcome, look in LOOKS.items():
        if outcome in outcomes:
            yield key_of(look)
    if layout.folds:
        fold = Box(Rect(-12, -7, 12, 7), FOLD), Text(0, 0, "+9", style.SMALL, "center")
        yield Key(Message("Folded nodes"), fold)


def _is_bold(tree: Tree, node: Node, step: int) -> bool:
    """The textbook search learns the best path only as it ends."""
    return node.on_path and (step >= tree.last_step or tree.kind is TreeKind.ALTERNATIVES)


class _Painter:
    def __init__(self, layout: TreeLayout, step: int, language: str) -> None:
        self.layout, self.shape, self.step, self.language = layout, layout.shape, step, language
        self.scene = Scene(layout.width, layout.height)

    def node(self, node: Node, outcome: Outcome, *, selected: bool, tinted: bool) -> None:
        scene, shape, look = self.scene, self.shape, LOOKS[outcome]
        body = self.layout.places[node.index]
        bold = _is_bold(self.layout.tree, node, self.step)
        paint = look.paint._replace(width=2.5) if bold else look.paint
        disc = shape.kind == "disc" and len(node.added) == 1
        if node.parent is None:
            words = Message("All orders").render(self.language)
            scene.texts.append(Text(*body.centre, words, Font(look.ink, bold=bold), "center"))
        else:
            self._words(node, body, Font(look.ink, bold=bold))
            edge = BEST_EDGE if bold else self._edge_paint(node.born)
            self._edge(node.parent, body.centre[0], body.top, edge)
        if selected or tinted:
            ring = SELECTION if selected else style.SELECTED
            self._outline(body.grown(5 if selected else 4), ring, scene.bands, disc=disc)
        self._outline(body, paint, scene.boxes, disc=disc)
        inset = 4 if disc else 2
        if badge := badge_of(
            look, body.right - inset, body.top + inset - (shape.kind == "strip") * 3
        ):
            scene.marks.append(badge[0])
            scene.texts.append(badge[1])
        scene.spots.append(self._spot(node, look, body))

    def _outline(self, rect: Rect, paint: Paint, layer: list[Box], *, disc: bool) -> None:
        if disc:
            self.scene.marks.append(Mark(*rect.centre, Symbol("circle", rect.width, paint)))
        else:
            layer.append(Box(rect, paint))

    def _words(self, node: Node, body: Rect, font: Font) -> None:
        (x, y), kind = body.centre, self.shape.kind
        bound, room = bound_text(self.layout.tree, node, self.language), body.width - 6
        strong = font._replace(bold=True)
        if kind == "disc":
            beside = Font(style.ACCENT if font.bold else style.INK, 13, font.bold, halo=True)
            name = Text(
                x, y, fit(", ".join(node.added), font, room), font._replace(size=13), "center"
            )
            self.scene.texts += [name, Text(body.right + 7, y + 3, bound, beside)]
        elif kind == "card":
            name = Text(x, y - 7, self._sites(node, font, room), font, "center")
            self.scene.texts += [name, Text(x, y + 8, fit(bound, strong, room), strong, "center")]
        else:
            room -= text_width(bound, strong) + 12
            name = Text(body.left + 5, y, self._sites(node, font, room), font)
            self.scene.texts += [name, Text(body.right - 8, y, bound, strong, "right")]

    def _sites(self, node: Node, font: Font, room: float) -> str:
        share = (room - 7 * (len(node.added) - 1)) / len(node.added)
        both = ", ".join(node.added)
        if text_width(both, font) <= room:
            return fit(both, font, room)
        return ", ".join(fit(name, font, share) for name in node.added)

    def _spot(self, node: Node, look: Look, body: Rect) -> Spot:
        title = Message("All orders") if node.parent is None else None
        lines = [look.label]
        if node.bound is not None:
            lines.insert(0, Message("Bound: {bound}", bound=self.layout.tree.lateness(node.bound)))
        return Spot(
            body.grown(2),
            title.render(self.language)
            if title
            else show(self.layout.tree.label(node), self.language),
            "\n".join(line.render(self.language) for line in lines),
            node.index,
        )

    def _edge_paint(self, born: int) -> Paint:
        return FRESH_EDGE if born == self.step else EDGE

    def _edge(self, parent: int, x: float, top: float, paint: Paint) -> None:
        """Straight, or with elbows where each level has one parent and a fan would be too flat."""
        if parent not in self.layout.places:
            return
        (from_x, from_y), bottom = (
            self.layout.places[parent].centre,
            self.layout.places[parent].bottom,
        )
        if self.layout.tree.kind is TreeKind.ALTERNATIVES:
            middle = round((bottom + top) / 2) - 0.5
            corners = [(from_x, bottom), (from_x, middle), (x, middle), (x, top)]
        elif self.shape.kind == "disc":
            corners = [(from_x, from_y), (x, top + self.shape.height / 2)]
        else:
            corners = [(from_x, bottom), (x, top)]
        self.scene.lines += [Line(*a, *b, paint) for a, b in pairwise(corners) if a != b]

    def fold(self, fold: Fold, x: float, y: float) -> None:
        if not (count := bisect_right(fold.births, self.step)):
            return
        label = f"+{count}"
        stub = any(fold is stub for stub in self.layout.folded.stubs)
        body = Rect.around(x, y, text_width(label, style.SMALL) + 14, 15 if stub else 21)
        if fold.parent is None:
            self.scene.lines.append(Line(x, y, x, y + 32, EDGE))
        elif not stub:
            top = y - self.shape.height / 2
            self._edge(fold.parent.index, x, top, self._edge_paint(fold.first.born))
            if self.shape.kind != "disc":
                self.scene.lines.append(Line(x, top, x, y, self._edge_paint(fold.first.born)))
        grew = fold.births[count - 1] == self.step
        self.scene.boxes.append(Box(body, _FRESH_FOLD if grew else FOLD))
        self.scene.texts.append(Text(x, y, label, style.SMALL, "center"))
        title = Plural("{count} folded node", "{count} folded nodes", count=count).render(
            self.language
        )
        hint = Message("Click to open").render(self.language)
        self.scene.spots.append(Spot(body.grown(2), title, hint, fold.first.index))

    def levels(self) -> None:
        """Which place in the order each level fills."""
        nodes = self.layout.folded.nodes if self.layout.gutter else []
        for depth, body in {node.depth: self.layout.places[node.index] for node in nodes}.items():
            if depth:
                words = Message("last − {n}", n=depth - 1) if depth > 1 else Message("last")
                self.scene.texts.append(
                    Text(2, body.centre[1], words.render(self.language), style.SMALL)
                )
