"""Charts and printed pages. Each chart is laid out as a scene, for SVG or the page to paint."""

from crewline.drawing.documents.notebook import result_html
from crewline.drawing.documents.work_order import work_order_html
from crewline.drawing.images import gantt_svg, route_svg, tree_svg

__all__ = ["gantt_svg", "result_html", "route_svg", "tree_svg", "work_order_html"]
