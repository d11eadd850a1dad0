"""A laid-out chart: plain shapes in pixels, with y downwards, for SVG or Bokeh to paint."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from math import hypot
from typing import Any, Literal, NamedTuple

from crewline.support.messages import Message

Align = Literal["left", "center", "right"]

_CROWD = 800


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, x: float, y: float, width: float, height: float) -> Rect:
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def meets(self, other: Rect) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def grown(self, by: float) -> Rect:
        return Rect(self.left - by, self.top - by, self.right + by, self.bottom + by)


WHOLE = Rect(0, 0, 1, 1)


class Paint(NamedTuple):
    """`width` and `dash` are the line's. Only late work is hatched."""

    fill: str | None = None
    line: str | None = None
    width: float = 1
    dash: tuple[int, ...] = ()
    hatched: bool = False


class Symbol(NamedTuple):
    shape: Literal["circle", "square", "diamond", "triangle", "star"]
    size: float
    paint: Paint


class Font(NamedTuple):
    """A `halo` keeps text readable where it lies over lines."""

    colour: str
    size: int = 12
    bold: bool = False
    halo: bool = False


class Box(NamedTuple):
    rect: Rect
    paint: Paint


class Line(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float
    paint: Paint

    @property
    def length(self) -> float:
        return hypot(self.x1 - self.x0, self.y1 - self.y0)

    @property
    def middle(self) -> tuple[float, float]:
        return (self.x0 + self.x1) / 2, (self.y0 + self.y1) / 2


class Mark(NamedTuple):
    """`angle` turns the symbol clockwise, in radians. Unturned, a triangle points up."""

    x: float
    y: float
    symbol: Symbol
    angle: float = 0


class Text(NamedTuple):
    """One line of plain text, centred on `y`."""

    x: float
    y: float
    text: str
    font: Font
    align: Align = "left"


class Spot(NamedTuple):
    """An area that shows details when pointed at, and selects `key`: a site's name or a node."""

    rect: Rect
    title: str
    details: str
    key: str | int | None


class Key(NamedTuple):
    """An entry of the legend. Its sample is centred on the origin, and at most 26 by 16."""

    label: Message
    sample: tuple[Box | Line | Mark | Text, ...]


@dataclass(frozen=True)
class View:
    """How a chart is looked at. `window` is the part in sight, in fractions of the whole."""

    width: int
    language: str = "en"
    selected: str | None = None
    conflict: Collection[str] = ()
    window: Rect = WHOLE

    @property
    def narrow(self) -> bool:
        return self.width < 520


@dataclass
class Scene:
    """The layers are painted in the order they are listed.

    `frame` is where the view's window is shown, and `zoom` how that window may change: along x
    alone, freely, or as a map does, in proportion. `focus` is a good point to zoom in on.
    `axis` is the strip of a tall chart that should stay in sight while the rest scrolls.
    """

    width: int
    height: int
    frame: Rect = WHOLE
    zoom: Literal["none", "x", "free", "map"] = "none"
    focus: tuple[float, float] | None = None
    axis: Rect | None = None
    bands: list[Box] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    spots: list[Spot] = field(default_factory=list)
    legend: list[Key] = field(default_factory=list)
    note: Message | None = None

    def add(self, *shapes: Box | Line | Mark | Text) -> None:
        """Put each shape into its own layer."""
        layers: dict[type, list[Any]] = {
            Box: self.boxes,
            Line: self.lines,
            Mark: self.marks,
            Text: self.texts,
        }
        for shape in shapes:
            layers[type(shape)].append(shape)

    def spot_at(self, x: float, y: float) -> Spot | None:
        """Of the spots under a point, the one whose centre is nearest."""

        def distance(spot: Spot) -> float:
            return abs(complex(*spot.rect.centre) - complex(x, y))

        return min((s for s in self.spots if s.rect.holds(x, y)), key=distance, default=None)

    def thin_out(self) -> None:
        """In a crowded scene, drop the shapes that others all but hide. They only cost time."""
        if len(self.boxes) + len(self.marks) > _CROWD:
            self.boxes = list(
                {(*(at // 2 for at in b.rect), b.paint): b for b in self.boxes}.values()
            )
            self.marks = list({(m.x // 3, m.y // 3, m.symbol): m for m in self.marks}.values())
            self.lines = [s for s in self.lines if abs(s.x1 - s.x0) + abs(s.y1 - s.y0) > 1.5]

    def line_in_frame(self, x0: float, y0: float, x1: float, y1: float, paint: Paint) -> None:
        if line := clip(Line(x0, y0, x1, y1, paint), self.frame.grown(0.5)):
            self.lines.append(line)


def clip(line: Line, rect: Rect) -> Line | None:
    """The part of a line inside a rectangle (Liang and Barsky's method)."""
    x0, y0, x1, y1, paint = line
    if rect.holds(x0, y0) and rect.holds(x1, y1):
        return line
    dx, dy = x1 - x0, y1 - y0
    enter, leave = 0.0, 1.0
    for start, step, low, high in (
        (x0, dx, rect.left, rect.right),
        (y0, dy, rect.top, rect.bottom),
    ):
        if step:
            near, far = sorted(((low - start) / step, (high - start) / step))
            enter, leave = max(enter, near), min(leave, far)
        elif not low <= start <= high:
            return None
    if enter >= leave:
        return None
    return Line(x0 + enter * dx, y0 + enter * dy, x0 + leave * dx, y0 + leave * dy, paint)
