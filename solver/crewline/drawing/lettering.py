"""Fitting text without a font at hand, and keeping labels off one another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from crewline.drawing.scene import Font, Line, Rect, Text

# Widths in ems, a little over those of the common system fonts.
_WIDTHS = {
    **dict.fromkeys(" .,:;'!|iljI", 0.28),
    **dict.fromkeys('()[]-/"frt', 0.39),
    **dict.fromkeys("cszkvxyгзстух", 0.51),
    **dict.fromkeys("0123456789aeаеё", 0.57),
    **dict.fromkeys("mwMWжмфшщыюЖМФШЩЫЮ…%@№—✓", 0.88),
}
_CELL = 48


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    return sum(
        _WIDTHS.get(char) or (1.1 if char >= "\u2e80" else 0.7 if char.isupper() else 0.62)
        for char in text
    )


def text_width(text: str, font: Font) -> float:
    return _ems(text) * font.size * (1.07 if font.bold else 1)


def fit(text: str, font: Font, room: float) -> str:
    """The text on one line, shortened if need be. A final number tells sites apart, and stays."""
    text = " ".join(text.split())
    width = text_width(text, font)
    if width <= room + 0.01:
        return text
    numbered = any(char.isdigit() for char in text[-4:])
    for keep in range(int(len(text) * room / width), 0, -1):
        tail = min(keep // 3, 8) if numbered else 0
        short = f"{text[: keep - tail].rstrip()}…{text[len(text) - tail :].lstrip()}"
        if text_width(short, font) <= room:
            return short
    return "…"


def wrap(text: str, font: Font, room: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", font) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(fit(word, font, room))
    return lines


def extent(text: Text) -> Rect:
    width = text_width(text.text, text.font)
    shift = {"left": width / 2, "center": 0, "right": -width / 2}[text.align]
    return Rect.around(text.x + shift, text.y, width, text.font.size + 1)


class Space:
    """The room left for labels within some bounds. First come, first served."""

    def __init__(self, bounds: Rect) -> None:
        self._bounds = bounds
        self._taken: dict[tuple[int, int], list[Rect]] = defaultdict(list)

    def block(self, rect: Rect) -> None:
        for cell in _cells(rect):
            self._taken[cell].append(rect)

    def is_free(self, rect: Rect) -> bool:
        inside = self._bounds.holds(*rect[:2]) and self._bounds.holds(*rect[2:])
        return inside and not any(rect.meets(o) for cell in _cells(rect) for o in self._taken[cell])

    def claim(self, rect: Rect) -> bool:
        if free := self.is_free(rect):
            self.block(rect)
        return free

    def block_line(self, line: Line) -> None:
        steps = 1 + int(line.length / 8)
        for step in range(steps + 1):
            x, y = (a + (b - a) * step / steps for a, b in ((line.x0, line.x1), (line.y0, line.y1)))
            self.block(Rect.around(x, y, 4, 4))

    def place(self, *choices: Text, gap: float = 0) -> list[Text]:
        """The first of the choices that has room, or none."""
        return next(([text] for text in choices if self.claim(extent(text).grown(gap))), [])


def _cells(rect: Rect) -> Iterator[tuple[int, int]]:
    for column in range(int(rect.left // _CELL), int(rect.right // _CELL) + 1):
        for row in range(int(rect.top // _CELL), int(rect.bottom // _CELL) + 1):
            yield column, row
