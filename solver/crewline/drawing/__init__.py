"""Charts and the printed work order. Each chart is laid out as a scene, for SVG or the page."""

from crewline.drawing.images import gantt_svg, route_svg, tree_svg
from crewline.drawing.documents.work_order import work_order_html

__all__ = ["gantt_svg", "route_svg", "tree_svg", "work_order_html"]
