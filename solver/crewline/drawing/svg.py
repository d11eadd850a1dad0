"""Scenes and legends as SVG, with no scripts, ids or outside references."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from math import cos, degrees, pi, sin, sqrt

from crewline.drawing import style
from crewline.drawing.lettering import text_width, wrap
from crewline.drawing.scene import Box, Font, Key, Line, Mark, Paint, Scene, Text, clip
from crewline.support.messages import show

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_MARGIN = 16
_TITLE = Font(style.INK, 16, bold=True)

# The corners of each symbol at a radius of 1, the same as Bokeh's markers.
_CORNERS: dict[str, Sequence[tuple[float, float]]] = {
    "square": ((-1, -1), (1, -1), (1, 1), (-1, 1)),
    "diamond": ((0, -1), (2 / 3, 0), (0, 1), (-2 / 3, 0)),
    "triangle": ((-1, 1 / sqrt(3)), (1, 1 / sqrt(3)), (0, -2 / sqrt(3))),
    "star": [(r * sin(i * pi / 5), -r * cos(i * pi / 5)) for i, r in enumerate((1, 0.4) * 5)],
}

Shape = Box | Line | Mark | Text


def escape(text: str) -> str:
    """Text that stays text in HTML and XML."""
    return html.escape(_NOT_XML.sub("\ufffd", text))


def words(value: object, language: str) -> str:
    """A message, name, number or date as HTML. None is nothing."""
    return "" if value is None else escape(show(value, language))


def scene_svg(scene: Scene, label: str) -> str:
    """The scene alone, to go into a page."""
    return _svg(scene.width, scene.height, label, _layers(scene))


def figure_svg(scene: Scene, title: str, lines: Sequence[str], language: str) -> str:
    """An image that stands alone: a title, some lines of text, the legend and the scene."""
    notes = [*lines, scene.note.render(language)] if scene.note else lines
    parts, y = [], 10.0
    for text, font in ((title, _TITLE), *((line, style.PLAIN) for line in notes)):
        for line in wrap(text, font, scene.width):
            parts.append(_text(Text(0, y, line, font)))
            y += font.size + 7
    x, y = 0.0, y + 4
    for key in scene.legend:
        label = key.label.render(language)
        width = 32 + text_width(label, style.QUIET) + 14
        if x and x + width > scene.width:
            x, y = 0, y + 20
        parts.append(_moved(x + 13, y, _shapes([*key.sample, Text(18, 0, label, style.QUIET)])))
        x += width
    parts.append(_moved(0, y + 14, _layers(scene)))
    width, height = scene.width + 2 * _MARGIN, round(y + 14 + scene.height + 2 * _MARGIN)
    sheet = f'<rect width="{width}" height="{height}" fill="{style.WHITE}"/>'
    return _svg(width, height, title, sheet + _moved(_MARGIN, _MARGIN, "\n".join(parts))) + "\n"


def legend_html(legend: Sequence[Key], language: str) -> str:
    items = (f"<li>{sample_svg(key.sample)}{words(key.label, language)}</li>" for key in legend)
    return f'<ul class="legend">{"".join(items)}</ul>'


def sample_svg(sample: Iterable[Shape]) -> str:
    """A few shapes around the origin, to stand in a line of text."""
    return (
        '<svg class="sample" width="28" height="18" viewBox="-14 -9 28 18" aria-hidden="true">'
        f"{_shapes(sample)}</svg>"
    )


def axis_svg(scene: Scene) -> str:
    """A copy of the scene's `axis`, for a page to keep in sight. Empty if it has none."""
    if (strip := scene.axis) is None:
        return ""
    lines = filter(None, (clip(line, strip) for line in scene.lines))
    texts = (text for text in scene.texts if strip.holds(text.x, text.y))
    return (
        f'<svg class="axis" height="{strip.height:g}" '
        f'viewBox="0 {strip.top:g} {scene.width} {strip.height:g}" '
        f'preserveAspectRatio="none" font-family="{style.FONT_FAMILY}" aria-hidden="true">'
        f"{_shapes([*lines, *texts])}</svg>"
    )


def _svg(width: int, height: int, label: str, content: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{style.FONT_FAMILY}" role="img">'
        f"<title>{escape(label)}</title>\n{content}</svg>"
    )


def _moved(x: float, y: float, content: str) -> str:
    return f'<g transform="translate({x:.1f} {y:.1f})">{content}</g>'


def _layers(scene: Scene) -> str:
    return _shapes([*scene.bands, *scene.lines, *scene.boxes, *scene.marks, *scene.texts])


def _shapes(shapes: Iterable[Shape]) -> str:
    parts = []
    for paint, run in groupby(shapes, lambda s: s.paint if isinstance(s, Line) else None):
        if paint:
            parts.append(_lines([line for line in run if isinstance(line, Line)], paint))
        else:
            parts += map(_shape, run)
    return "\n".join(parts)


def _shape(shape: Shape) -> str:
    if isinstance(shape, Box):
        return _box(shape)
    if isinstance(shape, Mark):
        return _mark(shape)
    return _text(shape) if isinstance(shape, Text) else _lines([shape], shape.paint)


def _paint(paint: Paint) -> str:
    attributes = f'fill="{paint.fill or "none"}"'
    if paint.line:
        attributes += f' stroke="{paint.line}" stroke-width="{paint.width:g}"'
    if paint.dash:
        attributes += f' stroke-dasharray="{" ".join(map(str, paint.dash))}"'
    return attributes


def _lines(lines: Iterable[Line], paint: Paint) -> str:
    path = "".join(f"M{x0:.1f} {y0:.1f}L{x1:.1f} {y1:.1f}" for x0, y0, x1, y1, _ in lines)
    return f'<path d="{path}" {_paint(paint)}/>'


def _box(box: Box) -> str:
    rect, paint = box
    outline = (
        f'<rect x="{rect.left:.1f}" y="{rect.top:.1f}" width="{rect.width:.1f}" '
        f'height="{rect.height:.1f}" rx="2" {_paint(paint)}/>'
    )
    return outline + _lines(_hatching(box), Paint(line=paint.line)) if paint.hatched else outline


def _hatching(box: Box) -> Iterator[Line]:
    """Real lines: a pattern would need an id, and prints as a blurred bitmap."""
    left, top, right, bottom = box.rect
    for x in range(round(left - box.rect.height), round(right), 5):
        if line := clip(Line(x, bottom, x + box.rect.height, top, box.paint), box.rect):
            yield line


def _mark(mark: Mark) -> str:
    x, y, (shape, size, paint), angle = mark
    if shape == "circle":
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{size / 2:g}" {_paint(paint)}/>'
    points = " ".join(f"{x + a * size / 2:.1f},{y + b * size / 2:.1f}" for a, b in _CORNERS[shape])
    turn = f' transform="rotate({degrees(angle):.0f} {x:.1f} {y:.1f})"' if angle else ""
    return f'<polygon points="{points}"{turn} {_paint(paint)}/>'


def _text(text: Text) -> str:
    font = text.font
    # The baseline is worked out here, since office programs ignore dominant-baseline.
    opening = (
        f'<text x="{text.x:.1f}" y="{text.y + 0.35 * font.size:.1f}" font-size="{font.size}" '
        f'text-anchor="{_ANCHORS[text.align]}"' + (' font-weight="bold"' if font.bold else "")
    )
    halo = f' stroke="{style.WHITE}" stroke-width="3" paint-order="stroke" stroke-linejoin="round"'
    return f'{opening} fill="{font.colour}"{halo if font.halo else ""}>{escape(text.text)}</text>'
