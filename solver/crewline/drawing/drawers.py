"""Which chart suits a scheme and the chosen options. What no view changes is worked out once."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from crewline.drawing.options import EVERYTHING, ChartOptions
from crewline.drawing.route.diagram import diagram_scene
from crewline.drawing.route.route_map import MAPS
from crewline.drawing.scene import Scene, View
from crewline.drawing.schedule.gantt import gantt_rows, gantt_scene
from crewline.drawing.schedule.gantt_by_crew import crew_gantt_scene
from crewline.drawing.schedule.time_distance import time_distance_scene
from crewline.drawing.schedule.tracks import shown_part
from crewline.model.instance import Instance
from crewline.schedule.routes import Schedule
from crewline.support.messages import Message

Drawer = Callable[[View], Scene]


def gantt_drawer(
    instance: Instance,
    schedule: Schedule,
    options: ChartOptions = EVERYTHING,
    *,
    squeeze: bool = True,
) -> Drawer:
    shown = shown_part(instance, schedule, options)
    if options.by_crew:
        return partial(crew_gantt_scene, shown)
    return partial(gantt_scene, shown, gantt_rows(shown), squeeze=squeeze)


def route_drawer(
    instance: Instance, schedule: Schedule, options: ChartOptions = EVERYTHING
) -> Drawer:
    """The route diagram of a scheme that has a map, and else the time–distance chart."""
    shown = shown_part(instance, schedule, options)
    if lay_out := MAPS.get(instance.scheme.type):
        return partial(diagram_scene, shown, lay_out(instance, schedule))
    return partial(time_distance_scene, shown)


def route_kind(instance: Instance) -> Message:
    has_map = instance.scheme.type in MAPS
    return Message("Route diagram") if has_map else Message("Time–distance chart")
