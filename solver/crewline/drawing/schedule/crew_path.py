"""One crew's line in the time–distance chart: its drives, its waits and its work."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from crewline.drawing import style
from crewline.drawing.scene import Box, Line, Mark, Paint, Rect, Symbol
from crewline.drawing.schedule.axis_time import period_on_axis
from crewline.drawing.schedule.stays import Spell, Stay
from crewline.drawing.schedule.timeline import Timeline
from crewline.drawing.schedule.tracks import Track
from crewline.model.schemes import Corridor, Stop
from crewline.model.schemes.corridor import position_of
from crewline.model.team import TeamMember
from crewline.model.timing import ActivityKind
from crewline.support.exact import Number

PATH = Paint(line=style.INK, width=1.5)
WAITING = Paint(line=style.INK, width=1.5, dash=(3, 3))
WRAP = Symbol("circle", 7, Paint(style.WHITE, style.INK, 1.25))
HOME = style.BASE._replace(size=7)


def pieces(
    scheme: Corridor, here: Number, there: Number
) -> list[tuple[float, float, float, float]]:
    """A move as straight pieces: from and to what share of it, and from and to what position.

    A move past a ring's position 0 leaves at one edge of the chart and enters at the other.
    """
    way = scheme.way(here, there)
    if scheme.lap is None or way in (there - here, 0):
        return [(0, 1, float(here), float(here + way))]
    edge = scheme.lap if way > 0 else 0
    share = float((edge - here) / way)
    both = [
        (0, share, float(here), float(edge)),
        (share, 1, float(scheme.lap - edge), float(there)),
    ]
    return [piece for piece in both if piece[0] < piece[1]]


class PathPainter:
    """`y` gives the height of a position. `wraps` says whether a line has passed a ring's seam."""

    def __init__(self, scheme: Corridor, timeline: Timeline, y: Callable[[float], float]) -> None:
        self._scheme, self._timeline, self._scene, self._y = scheme, timeline, timeline.scene, y
        self.wraps = False

    def height(self, stop: Stop) -> float:
        return self._y(float(position_of(stop, self._scheme.start)))

    def path(self, crew: TeamMember, track: Track, *, crowded: bool) -> list[Line]:
        """Draws all but the work itself, and returns the lines of the drives."""
        timeline, scene, paint = self._timeline, self._scene, track.look.path(PATH)
        if crowded and track.look.tag:
            paint = paint._replace(width=1)
        instance, drives = timeline.instance, []
        since = period_on_axis(instance, crew.sets_off, crew.sets_off)[0]
        if not crew.dropped_out:
            self._mark(timeline.x(since), self.height(crew.origin), style.BASE)
        for stay in (stay for stay in track.stays if not stay.done):
            for spell in stay.spells:
                y = self.height(spell.activity.origin)
                if since < spell.begin:
                    scene.line_in_frame(timeline.x(since), y, timeline.x(spell.begin), y, paint)
                since = spell.end
                if spell.end < timeline.first or spell.begin > timeline.last:
                    continue
                if spell.kind is ActivityKind.WAIT:
                    self._wait(spell, y, dashes_are_free=not track.look.tag)
                elif spell.kind is not ActivityKind.WORK:
                    drives += self._draw(self._lines(spell, paint))
                elif timeline.pauses(spell.begin, spell.end):
                    self._draw(self._lines(spell, paint))
                if spell.kind is ActivityKind.HOME and not (stay.site and crowded):
                    at = timeline.x(spell.end), self.height(crew.base)
                    self._mark(*at, HOME if stay.site else style.BASE)
        return drives

    def work(self, stay: Stay, thickness: float) -> list[Line]:
        """A flat bar at a point, or a sloping one along a stretch, whose lines are returned."""
        first, last = map(self.height, stay.ends)
        paint = stay.paint
        if abs(first - last) < 2:
            for spell in stay.work:
                bars = self._timeline.bars(spell.begin, spell.end, (first + last) / 2, thickness)
                self._scene.boxes += [Box(bar, paint) for bar in bars]
            return []
        lines = [line for s in stay.work for line in self._lines(s, paint) if line.y0 != line.y1]
        for stroke in style.strokes(paint, 0.8 * thickness):
            drawn = self._draw(line._replace(paint=stroke) for line in lines)
        return drawn

    def _wait(self, spell: Spell, y: float, *, dashes_are_free: bool) -> None:
        timeline, scene = self._timeline, self._scene
        if dashes_are_free:
            scene.line_in_frame(timeline.x(spell.begin), y, timeline.x(spell.end), y, WAITING)
        elif scene.frame.top <= y <= scene.frame.bottom:
            left, right = timeline.clamped(spell.begin), timeline.clamped(spell.end)
            scene.boxes.append(
                Box(Rect(left, y - 2.5, max(right, left + 1), y + 2.5), style.WAITING)
            )

    def _lines(self, spell: Spell, paint: Paint) -> Iterator[Line]:
        """The crew stands still through time off, so a move is drawn share by share."""
        activity, timeline, scheme = spell.activity, self._timeline, self._scheme
        begin, length = float(activity.begin), float(activity.end - activity.begin)
        knots = [(spell.begin, 0.0)]
        for since, until, working_time in timeline.pauses(spell.begin, spell.end) if length else ():
            share = min(1, max(0, (working_time - begin) / length))
            knots += [(max(since, spell.begin), share), (min(until, spell.end), share)]
        knots.append((spell.end, 1.0))
        here, there = (position_of(s, scheme.start) for s in (activity.origin, activity.target))
        parts = pieces(scheme, here, there)
        for first, last, origin, target in parts:
            points = [
                (
                    timeline.x(time),
                    self._y(origin + (target - origin) * (s - first) / (last - first)),
                )
                for time, s in _between(knots, first, last)
            ]
            yield from (Line(*a, *b, paint) for a, b in pairwise(points) if a != b)
            if len(parts) > 1:
                self.wraps = True
                self._mark(*points[0 if first else -1], WRAP)

    def _draw(self, lines: Iterable[Line]) -> list[Line]:
        """Returns what is left of the lines inside the frame."""
        before = len(self._scene.lines)
        for line in lines:
            self._scene.line_in_frame(*line)
        return self._scene.lines[before:]

    def _mark(self, x: float, y: float, symbol: Symbol) -> None:
        if self._scene.frame.holds(x, y):
            self._scene.marks.append(Mark(x, y, symbol))


def _between(
    knots: list[tuple[float, float]], first: float, last: float
) -> list[tuple[float, float]]:
    """The part of a rising (time, share) curve from one share to another."""
    points = []
    for (t0, s0), (t1, s1) in pairwise(knots):
        if first <= s0 <= last:
            points.append((t0, s0))
        for share in (first, last):
            if s0 < share < s1:
                points.append((t0 + (t1 - t0) * (share - s0) / (s1 - s0), share))
    return [*points, knots[-1]] if last == 1 else points
