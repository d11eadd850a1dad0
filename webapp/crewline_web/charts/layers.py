"""A scene's layers as Bokeh glyphs, each with a data source of plain lists."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from bokeh.core.property.vectorization import Field, Value
from bokeh.models import ColumnDataSource, Quad, Scatter, Segment, Text
from bokeh.models.renderers.glyph_renderer import GlyphRenderer

from crewline.drawing import style
from crewline.drawing.scene import Box, Paint, Rect, Scene

Columns = dict[str, list[Any]]

_BLANK = {
    "x": 0,
    "y": 0,
    "text_align": "left",
    "text_font_size": "1px",
    "text_font_style": "normal",
}


def columns_of(scene: Scene) -> dict[str, Columns]:
    """By layer, in painting order. Each column is named after the glyph property that it feeds."""
    lines, marks, texts, spots = scene.lines, scene.marks, scene.texts, scene.spots
    return {
        "bands": _boxes(scene.bands),
        "lines": {
            **_numbers(("x0", "y0", "x1", "y1"), lines),
            **_stroke([line.paint for line in lines]),
            "line_dash": [_dash(line.paint) for line in lines],
        },
        "boxes": _boxes(scene.boxes),
        # A layer of its own: with a column of patterns, Bokeh would make a canvas for every box.
        "hatching": _numbers(Rect._fields, [box.rect for box in scene.boxes if box.paint.hatched]),
        "marks": {
            **_numbers(("x", "y"), marks),
            **_stroke([mark.symbol.paint for mark in marks]),
            "fill_color": [mark.symbol.paint.fill for mark in marks],
            "line_dash": [_dash(mark.symbol.paint) for mark in marks],
            "marker": [mark.symbol.shape for mark in marks],
            "size": [round(mark.symbol.size, 1) for mark in marks],
            "angle": [round(-mark.angle, 2) for mark in marks],
        },
        # The Text glyph never reads $$…$$ as TeX, as Bokeh's labels and axes would.
        "texts": {
            "x": [round(text.x, 1) for text in texts],
            "y": [round(text.y, 1) for text in texts],
            "text": [text.text for text in texts],
            "text_align": [text.align for text in texts],
            "text_color": [text.font.colour for text in texts],
            "text_font_size": [f"{text.font.size}px" for text in texts],
            "text_font_style": ["bold" if text.font.bold else "normal" for text in texts],
            "background_fill_color": ["#ffffffcc" if text.font.halo else None for text in texts],
        },
        "spots": {
            **_numbers(Rect._fields, [spot.rect for spot in spots]),
            "title": [spot.title for spot in spots],
            "details": [spot.details for spot in spots],
        },
    }


def padded(texts: Columns, rows: int) -> Columns:
    """The text layer with blank rows added.

    While a source shrinks, BokehJS may look up the fonts of its old labels in the new columns,
    and throw. So rows are first blanked, and dropped only by a later change.
    """
    more = rows - len(texts["text"])
    return {key: column + [_BLANK.get(key)] * more for key, column in texts.items()}


def make_renderers(name: str) -> dict[str, GlyphRenderer[Any]]:
    """Empty layers, whose sources are named like "gantt-boxes"."""
    box, clear = {"border_radius": 2}, {"fill_color": None, "line_color": None}
    hatch = {"hatch_pattern": Value("/"), "hatch_scale": 6, "hatch_color": style.LATE_WORK.line}
    font = {"text_font": Value(style.FONT_FAMILY), "text_baseline": "middle"}
    glyphs: dict[str, tuple[Any, dict[str, Any]]] = {
        "bands": (Quad, box),
        "lines": (Segment, {}),
        "boxes": (Quad, box),
        "hatching": (Quad, clear | hatch),
        "marks": (Scatter, {}),
        "texts": (Text, font),
        "spots": (Quad, clear),
    }
    renderers = {}
    for layer, columns in columns_of(Scene(1, 1)).items():
        kind, fixed = glyphs[layer]
        fields = {key: Field(key) for key in columns if key not in ("title", "details")}
        source = ColumnDataSource(columns, name=f"{name}-{layer}")
        renderers[layer] = GlyphRenderer(
            data_source=source, glyph=kind(**fields, **fixed), nonselection_glyph=None
        )
    return renderers


def _boxes(boxes: Sequence[Box]) -> Columns:
    paints = [box.paint for box in boxes]
    return {
        **_numbers(Rect._fields, [box.rect for box in boxes]),
        **_stroke(paints),
        "line_dash": [_dash(paint) for paint in paints],
        "fill_color": [paint.fill for paint in paints],
    }


def _numbers(names: Sequence[str], shapes: Sequence[Sequence[Any]]) -> Columns:
    return {name: [round(shape[i], 1) for shape in shapes] for i, name in enumerate(names)}


def _stroke(paints: Sequence[Paint]) -> Columns:
    return {
        "line_color": [paint.line for paint in paints],
        "line_width": [paint.width for paint in paints],
    }


def _dash(paint: Paint) -> str:
    return " ".join(map(str, paint.dash)) or "solid"
