"""A plan's charts as scenes, with its sites in the order listed, and what to look for in them."""

from dataclasses import replace

from crewline.drawing.drawers import gantt_drawer, route_drawer
from crewline.drawing.options import EVERYTHING
from crewline.drawing.scene import View
from tests.solver.drawing.drawn_plans import as_listed


def gantt_of(instance, width=780, options=EVERYTHING, **view):
    return gantt_drawer(instance, as_listed(instance), options)(View(width, **view))


def by_crew_of(instance, width=780, options=EVERYTHING, **view):
    return gantt_of(instance, width, replace(options, by_crew=True), **view)


def route_of(instance, width=780, options=EVERYTHING, **view):
    return route_drawer(instance, as_listed(instance), options)(View(width, **view))


def bars(scene, *paints):
    return [box.rect for box in scene.boxes if box.paint in paints]


def words(scene):
    return [text.text for text in scene.texts]
