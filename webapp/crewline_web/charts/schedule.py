"""The two charts of a schedule."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection
from dataclasses import replace

from crewline.drawing.drawers import Drawer, gantt_drawer, route_drawer
from crewline.drawing.options import EVERYTHING, ChartOptions
from crewline.drawing.scene import WHOLE, Spot, View
from crewline.drawing.svg import axis_svg, legend_html
from crewline.model.instance import Instance
from crewline.schedule.routes import Schedule
from crewline.support.messages import Message
from crewline_web.charts.canvas import LEAST_WIDTH, ZoomCanvas


class _ScheduleChart(ABC):
    """A tap selects a site. A tap on the selected site, or on nothing, clears the selection."""

    name: str

    def __init__(self, on_select: Callable[[str | None], None]) -> None:
        self._on_select = on_select
        self._canvas = ZoomCanvas(self.name, self._tapped)
        self._shown: tuple[Instance, ChartOptions, Schedule, Drawer] | None = None
        self._selected: str | None = None
        self.figure = self._canvas.plot
        self.legend_html = ""
        self.note: Message | None = None

    @abstractmethod
    def _drawer(self, instance: Instance, schedule: Schedule, options: ChartOptions) -> Drawer:
        """Do once all that does not depend on the view."""

    def show(
        self,
        instance: Instance,
        schedule: Schedule,
        *,
        language: str,
        selected: str | None,
        conflict: Collection[str],
        width: int,
        options: ChartOptions = EVERYTHING,
    ) -> None:
        if self._shown is None or self._shown[:2] != (instance, options):
            self._canvas.window = WHOLE
        if self._shown is None or self._shown[:3] != (instance, options, schedule):
            self._shown = instance, options, schedule, self._drawer(instance, schedule, options)
        self._selected, draw = selected, self._shown[3]
        view = View(max(LEAST_WIDTH, width), language, selected, frozenset(conflict))
        self._canvas.follow(lambda window: draw(replace(view, window=window)), language)
        self.legend_html = legend_html(self._canvas.scene.legend, language)
        self.note = self._canvas.scene.note

    def _tapped(self, spot: Spot | None) -> None:
        site = spot.key if spot and isinstance(spot.key, str) else None
        self._on_select(None if site == self._selected else site)


class GanttChart(_ScheduleChart):
    """`on_axis` gets the HTML of the time axis that the page keeps in sight, as it changes."""

    name = "gantt"

    def __init__(
        self,
        on_select: Callable[[str | None], None],
        on_axis: Callable[[str], None] = lambda _: None,
    ) -> None:
        super().__init__(on_select)
        self._canvas.on_show = lambda scene: on_axis(axis_svg(scene))

    def _drawer(self, instance: Instance, schedule: Schedule, options: ChartOptions) -> Drawer:
        return gantt_drawer(instance, schedule, options)


class RouteChart(_ScheduleChart):
    """The time–distance chart of a line or ring, and the route diagram of any other scheme."""

    name = "route"

    def _drawer(self, instance: Instance, schedule: Schedule, options: ChartOptions) -> Drawer:
        return route_drawer(instance, schedule, options)
