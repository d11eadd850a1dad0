"""Each chart as an SVG image that stands alone, with its title, the answer and a legend."""

from __future__ import annotations

from crewline.drawing.route.diagram import route_drawer
from crewline.drawing.scene import Scene, View
from crewline.drawing.schedule.gantt import gantt_rows, gantt_scene
from crewline.drawing.svg import figure_svg
from crewline.drawing.tree.picture import final_scene
from crewline.model.instance import Instance
from crewline.model.schemes import Line, Ring
from crewline.schedule.result import Result
from crewline.schedule.summary import certainty, headline
from crewline.schedule.tree import Tree
from crewline.support.messages import Message

_WIDTH = 960


def gantt_svg(instance: Instance, result: Result, language: str = "en") -> str:
    scene = None
    if result.schedule:
        rows = gantt_rows(instance, result.schedule)
        scene = gantt_scene(instance, rows, View(_WIDTH, language), squeeze=False)
    return _image(instance, result, Message("Gantt chart"), scene, language)


def route_svg(instance: Instance, result: Result, language: str = "en") -> str:
    """The time–distance chart of a line or ring, or the route diagram of any other scheme."""
    scene = None
    if result.schedule:
        scene = route_drawer(instance, result.schedule)(View(_WIDTH, language))
    corridor = isinstance(instance.scheme, Line | Ring)
    kind = Message("Time–distance chart") if corridor else Message("Route diagram")
    return _image(instance, result, kind, scene, language)


def tree_svg(
    instance: Instance, result: Result, language: str = "en", tree: Tree | None = None
) -> str:
    """The result's own tree, unless another is given."""
    if (tree := tree or result.tree) is None:
        return _image(instance, result, Message("Bound tree"), None, language)
    scene = final_scene(tree, _WIDTH, language)
    return _image(instance, result, Message("Bound tree"), scene, language, tree.caption)


def _image(
    instance: Instance,
    result: Result,
    kind: Message,
    scene: Scene | None,
    language: str,
    *more: Message,
) -> str:
    """With nothing to draw, the image is the answer alone."""
    title = " · ".join(filter(None, (instance.name, kind.render(language))))
    answer = ". ".join(say(instance, result).render(language) for say in (headline, certainty))
    lines = [answer, *(line.render(language) for line in more)]
    return figure_svg(scene or Scene(_WIDTH, 0), title, lines, language)
