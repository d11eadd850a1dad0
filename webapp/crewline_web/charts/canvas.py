"""A Bokeh plot that shows any scene, with hover, tap, and zoom where the scene allows it.

The plot's ranges are the scene's pixels. Zooming lays the scene out again for the new window, so
that ticks, labels and time off always suit the scale and are in the reader's language.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import Any

from bokeh.core.property.validation import validate
from bokeh.events import RangesUpdate, Reset, SelectionGeometry, Tap
from bokeh.models import (
    BoxSelectTool,
    HoverTool,
    PanTool,
    Plot,
    Range1d,
    ResetTool,
    Toolbar,
    ZoomInTool,
    ZoomOutTool,
)

from crewline.drawing import style
from crewline.drawing.scene import WHOLE, Rect, Scene, Spot
from crewline.support.messages import Message
from crewline_web.charts.layers import Columns, columns_of, make_renderers, padded
from crewline_web.charts.zoom import window_after, window_on

# Bokeh escapes the values that it puts into a template.
_TOOLTIP = (
    f'<div style="font: 13px/1.45 {style.FONT_FAMILY}; color: {style.INK}; max-width: 260px; '
    'overflow-wrap: anywhere; white-space: pre-line"><b>@title</b>\n@details</div>'
)
_TOOLBAR = f":host(.bk-inner) {{ background: none; opacity: 1; --icon-color: {style.MUTED} }}"
LEAST_WIDTH = 280
_ZOOM = 0.48  # BokehJS cannot zoom out by a half or more.
_BORDER = 1  # BokehJS never quite clears its top row of pixels, so nothing is drawn there.
_LEAST_DRAG = 8
_LEAST_WIDTH_TO_DRAG = 520  # On a phone, dragging must scroll the page.


class Canvas:
    """`scene` is what is on show. `on_tap` gets the spot that was tapped, if any."""

    def __init__(self, name: str, on_tap: Callable[[Spot | None], None]) -> None:
        self.scene = Scene(1, 1)
        self._on_tap = on_tap
        self._renderers = make_renderers(name)
        self._sent: dict[str, Columns] = {}
        self._text_rows: deque[int] = deque(maxlen=4)  # A few changes may reach the page as one.
        self._ranges = Range1d(start=0, end=1), Range1d(start=1, end=0)
        hover = HoverTool(
            renderers=[self._renderers["spots"]],
            tooltips=_TOOLTIP,
            point_policy="follow_mouse",
            limit=1,
            visible=False,
        )
        self.plot = Plot(
            name=name,
            x_range=self._ranges[0],
            y_range=self._ranges[1],
            renderers=list(self._renderers.values()),
            toolbar=Toolbar(tools=[hover], logo=None),
            toolbar_location=None,
            title=None,
            context_menu=None,
            sizing_mode="stretch_width",
            height=1,
            min_border=0,
            min_border_top=_BORDER,
            outline_line_color=None,
            lod_threshold=None,
        )
        self.plot.on_event(Tap, self._tapped)

    def show(self, scene: Scene) -> None:
        """Send the page only the layers that changed."""
        self.scene = scene
        with validate(False):
            for layer, columns in columns_of(scene).items():
                if columns != self._sent.get(layer):
                    self._sent[layer] = columns
                    if layer == "texts":
                        self._text_rows.append(len(scene.texts))
                        columns = padded(columns, max(self._text_rows))
                    self._renderers[layer].data_source.update(data=columns)
        self._ranges[0].update(start=0, end=scene.width, reset_start=0, reset_end=scene.width)
        self._ranges[1].update(start=scene.height, end=0, reset_start=scene.height, reset_end=0)
        self.plot.height = scene.height + _BORDER

    def _tapped(self, event: Any) -> None:
        self._on_tap(self.scene.spot_at(event.x, event.y))


class ZoomCanvas(Canvas):
    """Dragging picks a part to zoom in on and, once zoomed in, pans. The wheel is the page's.

    `on_show` gets each scene as it is shown.
    """

    def __init__(self, name: str, on_tap: Callable[[Spot | None], None]) -> None:
        super().__init__(name, on_tap)
        self.window = WHOLE
        self.on_show: Callable[[Scene], None] = lambda _: None
        self._lay_out: Callable[[Rect], Scene] = lambda _: self.scene
        self._pan = PanTool(visible=False)
        self._box = BoxSelectTool(renderers=[], visible=False)
        self._box.overlay.update(fill_color=style.ACCENT, fill_alpha=0.15, line_color=None)
        self._buttons = ZoomInTool(factor=_ZOOM), ZoomOutTool(factor=_ZOOM), ResetTool()
        self.plot.toolbar.update(
            tools=[*self.plot.toolbar.tools, self._pan, self._box, *self._buttons],
            active_drag=None,
            stylesheets=[_TOOLBAR],
        )
        self.plot.update(toolbar_location="above", toolbar_inner=True)
        self.plot.on_event(RangesUpdate, self._moved)
        self.plot.on_event(SelectionGeometry, self._picked)
        self.plot.on_event(Reset, lambda _: self._look_through(WHOLE))

    def follow(self, lay_out: Callable[[Rect], Scene], language: str) -> None:
        """Show what `lay_out` makes of the window, now and whenever the window changes."""
        self._lay_out = lay_out
        words = (
            Message("Zoom in (or drag across the chart)"),
            Message("Zoom out"),
            Message("Show the whole chart"),
        )
        for button, description in zip(self._buttons, words, strict=True):
            button.description = description.render(language)
        self._look_through(self.window)

    def _look_through(self, window: Rect) -> None:
        self.window = window
        scene = self._lay_out(window)
        scene.thin_out()
        self.show(scene)
        self.on_show(scene)
        self._pan.dimensions = self._box.dimensions = "width" if self.scene.zoom == "x" else "both"
        at_first = self._box if self.scene.width >= _LEAST_WIDTH_TO_DRAG else None
        self.plot.toolbar.active_drag = at_first if window == WHOLE else self._pan

    def _moved(self, event: Any) -> None:
        ranges = Rect(event.x0, event.y1, event.x1, event.y0)
        self._look_through(window_after(self.window, self.scene, ranges))

    def _picked(self, event: Any) -> None:
        box = event.geometry
        if event.final and box["type"] == "rect":
            (left, right), (top, bottom) = (sorted((box[f"{a}0"], box[f"{a}1"])) for a in "xy")
            if min(right - left, bottom - top) >= _LEAST_DRAG:
                self._look_through(
                    window_on(self.window, self.scene, Rect(left, top, right, bottom))
                )
