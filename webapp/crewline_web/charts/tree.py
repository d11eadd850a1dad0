"""The bound tree."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from crewline.drawing.scene import Spot
from crewline.drawing.svg import legend_html
from crewline.drawing.tree.layout import TreeLayout, lay_out_tree
from crewline.drawing.tree.outline import outline_scene
from crewline.drawing.tree.picture import tree_scene
from crewline.schedule.deciding_tree import DecidingTree
from crewline.schedule.tree import Tree
from crewline.support.messages import Message
from crewline_web.charts.canvas import LEAST_WIDTH, Canvas


class TreeChart:
    """`drawn` has the nodes on show, level by level. Selecting any other unfolds the way to it."""

    def __init__(self, on_select: Callable[[int | None], None]) -> None:
        self._on_select = on_select
        self._canvas = Canvas("tree", self._tapped)
        self._layout: TreeLayout | None = None
        self._language = ""
        self._selected: int | None = None
        self.figure = self._canvas.plot
        self.drawn: tuple[int, ...] = ()
        self.legend_html = ""
        self.note: Message | None = None

    def show(
        self,
        tree: Tree,
        *,
        step: int,
        selected: int | None,
        site: str | None,
        language: str,
        width: int,
    ) -> None:
        width, self._selected = max(LEAST_WIDTH, width), selected
        if isinstance(tree, DecidingTree):
            scene = outline_scene(tree, width, step, selected, site, language)
            drawn: Iterable[int] = range(len(tree.nodes))
        else:
            layout = self._laid_out(tree, width, selected, language)
            scene, drawn = tree_scene(layout, step, selected, site, language), layout.places
        self._canvas.show(scene)
        self.drawn = tuple(index for index in drawn if tree.nodes[index].born <= step)
        self.legend_html, self.note = legend_html(scene.legend, language), scene.note

    def _laid_out(self, tree: Tree, width: int, selected: int | None, language: str) -> TreeLayout:
        """The layout stays as it is for as long as it can, so that nothing jumps."""
        layout = self._layout
        if not (
            layout and layout.tree is tree and (layout.width, self._language) == (width, language)
        ):
            layout = lay_out_tree(tree, width, 0, language)
        if selected is not None and selected not in layout.places:
            layout = lay_out_tree(tree, width, selected, language)
        self._layout, self._language = layout, language
        return layout

    def _tapped(self, spot: Spot | None) -> None:
        node = spot.key if spot and isinstance(spot.key, int) else None
        self._on_select(None if node == self._selected else node)
