"""The time–distance chart of a line or ring: the crew's path, with work as flats."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import floor, ulp

from crewline.drawing import style
from crewline.drawing.lettering import Space, fit, text_width
from crewline.drawing.scene import Box, Font, Line, Mark, Paint, Rect, Scene, Symbol, Text, View
from crewline.drawing.schedule.axis_time import now_on_axis
from crewline.drawing.schedule.stays import Stay, spot_of, stays_of
from crewline.drawing.schedule.timeline import Timeline, axis_height, time_keys, time_range
from crewline.drawing.ticks import number_ticks
from crewline.model.instance import Instance
from crewline.model.schemes import Line as LineScheme
from crewline.model.schemes import Ring
from crewline.model.schemes.corridor import position_of
from crewline.schedule.routes import Schedule
from crewline.support.exact import Number
from crewline.support.messages import Message

PATH = Paint(line=style.INK, width=1.5)
WAITING = Paint(line=style.INK, width=1.5, dash=(3, 3))
WRAP = Symbol("circle", 7, Paint(style.WHITE, style.INK, 1.25))
_SEAM = Paint(line=style.GREY, dash=(6, 4))
_NUMBER = Font(style.INK, 11, bold=True)
_FEW = 30  # With more stops in sight, only marked and late ones are joined to deadlines.


def time_distance_scene(instance: Instance, schedule: Schedule, view: View) -> Scene:
    stays = stays_of(instance, schedule)
    chart = _TimeDistance(instance, stays, view)
    chart.draw()
    keys = [style.line_key(Message("Travel"), PATH)]
    if any(stay.visit.start > stay.visit.arrive for stay in stays):
        keys.append(style.line_key(Message("Waiting"), WAITING))
    if chart.wraps:
        keys.append(style.mark_key(Message("The ring closes here"), WRAP))
    chart.scene.legend = keys + time_keys(instance, stays, view)
    return chart.scene


def drive(
    scheme: LineScheme | Ring, here: Number, there: Number
) -> list[tuple[float, float, float, float]]:
    """A leg as straight stretches: from and to what share of it, and from and to what position.

    On a ring, a leg that passes position 0 leaves at one edge of the chart and enters at the other.
    """
    if not isinstance(scheme, Ring):
        return [(0, 1, float(here), float(there))]
    ahead = (there - here) % scheme.length
    way = ahead if scheme.one_way or 2 * ahead <= scheme.length else ahead - scheme.length
    if abs(there - here) == abs(way) and not scheme.one_way:
        way = there - here
    if way in (there - here, 0):
        return [(0, 1, float(here), float(here + way))]
    edge = scheme.length if way > 0 else 0
    share = float((edge - here) / way)
    stretches = [
        (0, share, float(here), float(edge)),
        (share, 1, float(scheme.length - edge), float(there)),
    ]
    return [stretch for stretch in stretches if stretch[0] < stretch[1]]


class _TimeDistance:
    def __init__(self, instance: Instance, stays: Sequence[Stay], view: View) -> None:
        assert isinstance(instance.scheme, LineScheme | Ring)
        self.instance, self.scheme, self.stays, self.view = instance, instance.scheme, stays, view
        self.wraps = False
        self.crew = position_of(instance.crew, self.scheme.start)
        self.low, self.high = self._positions_in_sight()
        height = min(max(340, 120 + 20 * len(stays)), 420 if view.narrow else 560)
        self.ticks = number_ticks(self.low, self.high, height / 44, view.language)
        self.base_name = Message("Base").render(view.language)
        names = [self.base_name, *(stay.site for stay in stays)]
        self.name_room = min(max(text_width(n, style.STRONG) for n in names), view.width * 0.22)
        left = round(self.name_room + (26 if view.conflict else 12))
        widest = max((text_width(label, style.QUIET) for _, label in self.ticks), default=0)
        top = style.CAPTION_HEIGHT + 4
        frame = Rect(left, top, round(view.width - widest - 12), top + height)
        self.scene = Scene(view.width, top + height + axis_height(instance) + 4, frame, "free")
        self.timeline = Timeline(instance, time_range(instance, stays), self.scene, view)

    def _position(self, stay: Stay) -> Number:
        return position_of(self.instance.by_name.get(stay.site), self.scheme.start)

    def _positions_in_sight(self) -> tuple[float, float]:
        places = [self.scheme.start, self.crew, *map(self._position, self.stays)]
        if isinstance(self.scheme, Ring):
            places += [0, self.scheme.length]
        low, high = float(min(places)), float(max(places))
        margin = max(0.05 * (high - low) or 1, 1e6 * ulp(high))
        top, length = high + margin, high - low + 2 * margin
        return top - length * self.view.window.bottom, top - length * self.view.window.top

    def _y(self, position: Number | float) -> float:
        frame = self.scene.frame
        return frame.top + frame.height * (self.high - float(position)) / (self.high - self.low)

    def draw(self) -> None:
        timeline = self.timeline
        placed = [(stay, self._y(self._position(stay))) for stay in self.stays]
        placed = [(s, y) for s, y in placed if self.scene.frame.top <= y <= self.scene.frame.bottom]
        placed.sort(key=lambda entry: entry[0].rank(self.view))
        seen = [
            (s, y) for s, y in placed if s.finish >= timeline.first and s.start <= timeline.last
        ]
        timeline.draw(above=False, below=True)
        self._position_axis()
        self._names(seen if len(placed) > _FEW else placed)
        size = 1 if len(seen) <= _FEW else 0.75 if len(seen) <= 200 else 0.4
        for rank, (stay, y) in reversed(list(enumerate(placed))):
            link = len(placed) <= _FEW or stay.font(self.view).bold or (stay.late and rank < _FEW)
            if not stay.done and (link or timeline.shows(stay.due or 0)):
                timeline.mark_deadline(stay, y, size, link=link)
        self._path()
        self._work(seen, max(3, 9 * size))

    def _position_axis(self) -> None:
        scene, (left, top, right, bottom) = self.scene, self.scene.frame
        unit = self.instance.units.distance
        unit_name = Message("km") if unit == "km" else unit
        up = Message("Position, {unit}", unit=unit_name) if unit else Message("Position")
        caption = f"{up.render(self.view.language)} ↑"
        if not (self.view.narrow and self.instance.calendar):
            caption += f" · {self.timeline.caption(scene.width)} →"
        scene.texts.append(Text(2, 13, fit(caption, style.QUIET, scene.width - 96), style.QUIET))
        for x in (left + 0.5, right + 0.5):
            scene.lines.append(Line(x, top, x, bottom, style.AXIS))
        for position, label in self.ticks:
            y = floor(self._y(position)) + 0.5
            scene.lines.append(Line(right, y, right + 4, y, style.AXIS))
            scene.texts.append(Text(right + 8, y, label, style.QUIET))
        if isinstance(self.scheme, Ring):
            for y in (self._y(0), self._y(self.scheme.length)):
                scene.line_in_frame(left, y, right, y, _SEAM)

    def _names(self, placed: Sequence[tuple[Stay, float]]) -> None:
        """A rule across the chart for each site that has room for its name, as for stations."""
        scene, view, frame = self.scene, self.view, self.scene.frame
        space = Space(Rect(-9, frame.top - 8, frame.left, frame.bottom + 8))
        names = [(stay.site, stay.font(view), y) for stay, y in placed if stay.site]
        if frame.holds(frame.left, base := self._y(self.scheme.start)):
            names.insert(bool(view.selected), ("", style.QUIET, base))
        shifts = (0, -5, 5, -9, 9, -14, 14) if len(names) <= _FEW else (0,)
        for site, font, y in names:
            name, x = fit(site or self.base_name, font, self.name_room), frame.left - 9
            if site == view.selected:
                scene.bands.append(Box(Rect(0, y - 8, frame.right, y + 8), style.SELECTED))
            for label in space.place(*(Text(x, y + by, name, font, "right") for by in shifts)):
                rule = floor(y) + 0.5
                scene.texts.append(label)
                scene.lines.append(Line(x + 2, label.y, frame.left, rule, style.AXIS))
                scene.lines.append(Line(frame.left, rule, frame.right, rule, style.FAINT_GRID))
                if site in view.conflict:
                    scene.marks.append(
                        Mark(x - text_width(name, font) - 8, label.y, style.CONFLICT)
                    )
                if stay := next((stay for stay, _ in placed if site and stay.site == site), None):
                    rect = Rect(0, label.y - 6, frame.left, label.y + 6)
                    scene.spots.append(spot_of(self.instance, stay, rect, view.language))

    def _path(self) -> None:
        scene, timeline, here = self.scene, self.timeline, self.crew
        stops = [(now_on_axis(self.instance), here)]
        for stay in self.stays:
            there = self._position(stay)
            if stay.done:
                continue
            if stay.visit.arrive > stay.visit.depart:
                self._leg(stay, here, there)
            y, arrive, start = self._y(there), timeline.x(stay.arrive), timeline.x(stay.start)
            if start > arrive:
                waits = stay.visit.start > stay.visit.arrive
                scene.line_in_frame(arrive, y, start, y, WAITING if waits else PATH)
            if timeline.pauses(stay.start, stay.finish):
                scene.line_in_frame(start, y, timeline.x(stay.finish), y, PATH)
            if not stay.site:
                stops.append((stay.finish, there))
            here = there
        for time, position in stops:
            self._mark(timeline.x(time), self._y(position), style.BASE)

    def _leg(self, stay: Stay, here: Number, there: Number) -> None:
        """The crew stands still through time off, so a leg is drawn share by share."""
        depart, length = float(stay.visit.depart), float(stay.visit.arrive - stay.visit.depart)
        knots = [(stay.depart, 0.0)]
        for begin, end, working_time in self.timeline.pauses(stay.depart, stay.arrive):
            share = min(1, max(0, (working_time - depart) / length))
            knots += [(max(begin, stay.depart), share), (min(end, stay.arrive), share)]
        knots.append((stay.arrive, 1.0))
        stretches = drive(self.scheme, here, there)
        for first, last, origin, target in stretches:
            points = [
                (
                    self.timeline.x(time),
                    self._y(origin + (target - origin) * (s - first) / (last - first)),
                )
                for time, s in _between(knots, first, last)
            ]
            for a, b in pairwise(points):
                self.scene.line_in_frame(*a, *b, PATH)
            if len(stretches) > 1:
                self.wraps = True
                self._mark(*points[0 if first else -1], WRAP)

    def _mark(self, x: float, y: float, symbol: Symbol) -> None:
        if self.scene.frame.holds(x, y):
            self.scene.marks.append(Mark(x, y, symbol))

    def _work(self, seen: Sequence[tuple[Stay, float]], thickness: float) -> None:
        scene, timeline = self.scene, self.timeline
        labels, spots = Space(scene.frame), Space(scene.frame.grown(20))
        flats = []
        for stay, y in seen:
            flat = Rect(timeline.clamped(stay.start), y - 4, timeline.clamped(stay.finish), y + 4)
            flats.append(flat)
            if stay.site:
                bars = timeline.bars(stay.start, stay.finish, y, thickness)
                scene.boxes += [Box(bar, stay.paint) for bar in bars]
            if spots.claim(Rect.around(*flat.centre, 4, 4)):
                scene.spots.append(spot_of(self.instance, stay, flat.grown(5), self.view.language))
            if stay.site == self.view.selected:
                scene.focus = flat.centre
                scene.bands.append(Box(flat.grown(5), style.HALO.paint))
        if len(seen) > 2 * _FEW:
            return
        for rect in (*flats, *(Rect.around(mark.x, mark.y, 8, 10) for mark in scene.marks)):
            labels.block(rect)
        for (stay, y), flat in zip(seen, flats, strict=True):
            if number := "✓" if stay.done else str(stay.number or ""):
                font = _NUMBER._replace(colour=style.RED) if stay.late else _NUMBER
                choices = (Text(flat.centre[0], y + by, number, font, "center") for by in (-12, 13))
                scene.texts += labels.place(*choices)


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
