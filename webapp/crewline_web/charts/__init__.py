"""The page's charts: the scenes of `crewline.drawing`, painted by Bokeh."""

from crewline_web.charts.schedule import GanttChart, RouteChart
from crewline_web.charts.tree import TreeChart

__all__ = ["GanttChart", "RouteChart", "TreeChart"]
