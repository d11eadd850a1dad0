"""Each chart as an SVG image that stands alone, with its title, the answer and a legend."""

from __future__ import annotations

from crewline.drawing.drawers import gantt_drawer, route_drawer, route_kind
from crewline.drawing.options import EVERYTHING, ChartOptions
from crewline.drawing.scene import Scene, View
from crewline.drawing.svg import figure_svg
from crewline.drawing.tree.picture import final_scene
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.summary import certainty, headline
from crewline.schedule.tree import Tree
from crewline.support.messages import Message

_WIDTH = 960


def gantt_svg(
    instance: Instance, result: Result, language: str = "en", options: ChartOptions = EVERYTHING
) -> str:
    draw = result.schedule and gantt_drawer(instance, result.schedule, options, squeeze=False)
    scene = draw(View(_WIDTH, language)) if draw else None
    return _image(instance, result, Message("Gantt chart"), scene, language)


def route_svg(
    instance: Instance, result: Result, language: str = "en", options: ChartOptions = EVERYTHING
) -> str:
    """The time–distance chart of a line or ring, or the route diagram of any other scheme."""
    draw = result.schedule and route_drawer(instance, result.schedule, options)
    scene = draw(View(_WIDTH, language)) if draw else None
    return _image(instance, result, route_kind(instance), scene, language)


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
