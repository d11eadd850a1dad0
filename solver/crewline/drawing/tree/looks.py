"""How the nodes and edges of any bound tree are painted."""

from __future__ import annotations

from typing import NamedTuple

from crewline.drawing import style
from crewline.drawing.scene import Box, Font, Key, Mark, Paint, Rect, Symbol, Text
from crewline.schedule.tree import Outcome
from crewline.support.messages import Message

EDGE = Paint(line=style.GREY)
FRESH_EDGE = Paint(line=style.AMBER, width=2)
BEST_EDGE = Paint(line=style.ACCENT, width=4)
SELECTION = Paint(style.YELLOW, style.AMBER, 2)
_CLOSED = Paint("#eef1f4", style.GREY)
_PALE_BLUE = "#dcecf7"
_BADGE = 13


class Look(NamedTuple):
    """A badge on the corner tells the outcomes apart without colour: its sign, ink and disc."""

    label: Message
    paint: Paint
    ink: str
    badge: tuple[str, str, Paint] | None = None


LOOKS = {
    Outcome.OPEN: Look(
        Message("Open node"), Paint(style.WHITE, style.INK, 1.25, (4, 3)), style.INK
    ),
    Outcome.EXPANDED: Look(Message("Expanded"), Paint(_PALE_BLUE, style.ACCENT, 1.25), style.INK),
    Outcome.DISMISSED: Look(
        Message("Dismissed by its bound"),
        _CLOSED,
        style.MUTED,
        ("×", style.INK, Paint(style.WHITE, style.GREY)),
    ),
    Outcome.RULED_OUT: Look(
        Message("Ruled out by the full proof"),
        _CLOSED,
        style.MUTED,
        ("×", style.WHITE, Paint(style.INK)),
    ),
    Outcome.NOT_ALLOWED: Look(
        Message("Not allowed"), _CLOSED, style.MUTED, ("−", style.WHITE, Paint(style.RED))
    ),
    Outcome.BEST: Look(
        Message("Chosen order"),
        Paint(style.ACCENT, style.ACCENT),
        style.WHITE,
        ("✓", style.WHITE, Paint(style.GREEN, style.WHITE)),
    ),
}


def badge_of(look: Look, x: float, y: float) -> tuple[Mark, Text] | tuple[()]:
    if look.badge is None:
        return ()
    sign, ink, paint = look.badge
    font = Font(ink, 10 if sign == "✓" else 13, bold=True)
    return Mark(x, y, Symbol("circle", _BADGE, paint)), Text(x, y, sign, font, "center")


def key_of(look: Look) -> Key:
    body = Box(Rect(-12, -5, 7 if look.badge else 12, 8), look.paint)
    return Key(look.label, (body, *badge_of(look, 6, -2)))
