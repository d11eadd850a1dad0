"""Moving the window through which a scene is seen."""

from __future__ import annotations

from crewline.drawing.scene import Rect, Scene

_SMALLEST = 1 / 4096


def window_on(window: Rect, scene: Scene, part: Rect) -> Rect:
    """The window that shows a part of the scene, given in its pixels."""
    frame = scene.frame
    across, down = part.width / frame.width, part.height / frame.height
    if scene.zoom == "map":
        across = down = max(across, down)
    x, y = part.centre
    left, right = _stretch(window.left, window.width, (x - frame.left) / frame.width, across)
    if scene.zoom == "x":
        return Rect(left, 0, right, 1)
    top, bottom = _stretch(window.top, window.height, (y - frame.top) / frame.height, down)
    return Rect(left, top, right, bottom)


def window_after(window: Rect, scene: Scene, ranges: Rect) -> Rect:
    """The window once a drag or a zoom button has moved the plot's ranges off the scene."""
    factor = ranges.width / scene.width
    x, y = scene.frame.centre
    if abs(factor - 1) < 0.01:
        factor, x, y = 1, x + ranges.left, y + ranges.top
    elif factor < 1 and scene.focus:
        x, y = scene.focus
    part = Rect.around(x, y, scene.frame.width * factor, scene.frame.height * factor)
    return window_on(window, scene, part)


def _stretch(start: float, size: float, centre: float, factor: float) -> tuple[float, float]:
    new_size = max(_SMALLEST, size * factor)
    if new_size > 0.99:
        return 0, 1
    new_start = min(max(0, start + size * centre - new_size / 2), 1 - new_size)
    return new_start, new_start + new_size
