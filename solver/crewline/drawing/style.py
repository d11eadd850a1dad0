"""The look that all charts share. No meaning rests on colour alone."""

from __future__ import annotations

from crewline.drawing.scene import Box, Font, Key, Line, Mark, Paint, Rect, Symbol
from crewline.support.messages import Message

FONT_FAMILY = "system-ui, 'Segoe UI', Roboto, 'Noto Sans', Arial, sans-serif"

WHITE = "#ffffff"
INK = "#14212b"
MUTED = "#4a5a66"
GREY = "#7b8a96"
RULES = "#d5dde3"
ACCENT = "#0f5c8c"
RED = "#b3261e"
PALE_RED = "#fde3e0"
GREEN = "#17663a"
PALE_GREEN = "#d3e8da"
YELLOW = "#ffe9a8"
AMBER = "#8a4b00"

GRID = Paint(line=RULES)
FAINT_GRID = Paint(line="#e9eef2")
AXIS = Paint(line=GREY)
TIME_OFF = Paint("#e8edf1")
SELECTED = Paint(YELLOW)
NOW = Paint(line=GREEN, width=1.5, dash=(5, 3))

WORK = Paint(ACCENT)
LATE_WORK = Paint(PALE_RED, RED, 1.25, hatched=True)
DONE_WORK = Paint(PALE_GREEN, GREEN)
WAITING = Paint(WHITE, MUTED, dash=(2, 2))
WINDOW = Paint("#fff6dd", "#b08a2e")
SPARE = Paint(line=GREY, dash=(1, 3))
OVERRUN = Paint(line=RED, width=1.5)

DEADLINE = Symbol("diamond", 13, Paint(INK, WHITE))
MISSED_DEADLINE = Symbol("diamond", 13, Paint(RED, WHITE))
FAR_DEADLINE = Symbol("triangle", 9, Paint(WHITE, INK, 1.25))
BASE = Symbol("square", 10, Paint(INK, WHITE))
CONFLICT = Symbol("star", 13, Paint("#f5a623", AMBER))
HALO = Symbol("circle", 32, Paint(YELLOW, AMBER))

PLAIN = Font(INK)
STRONG = Font(INK, bold=True)
QUIET = Font(MUTED)
SMALL = Font(MUTED, 11)
ALARM = Font(RED, bold=True)

CAPTION_HEIGHT = 28
"""The strip above a chart, for its caption on the left and the page's buttons on the right."""


def strokes(bar: Paint, width: float) -> list[Paint]:
    """The lines that, one over another, look like a sloping bar. Rungs stand for hatching."""
    if bar.line is None:
        return [Paint(line=bar.fill, width=width)]
    inside = Paint(line=bar.fill, width=max(1, width - 1.5), dash=(3, 2) if bar.hatched else ())
    return [Paint(line=bar.line, width=width + 1), inside]


def box_key(label: Message, paint: Paint, height: float = 12) -> Key:
    return Key(label, (Box(Rect.around(0, 0, 22, height), paint),))


def line_key(label: Message, paint: Paint) -> Key:
    return Key(label, (Line(-11, 0, 11, 0, paint),))


def mark_key(label: Message, symbol: Symbol, angle: float = 0) -> Key:
    return Key(label, (Mark(0, 0, symbol._replace(size=min(symbol.size, 14)), angle),))


CONFLICT_KEY = mark_key(Message("Forces the lateness"), CONFLICT)
