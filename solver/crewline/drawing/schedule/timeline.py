"""The time axis of the Gantt and time–distance charts, with its ticks and its time off."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from datetime import datetime
from functools import cached_property
from math import pi
from typing import NamedTuple

from crewline.drawing import style
from crewline.drawing.lettering import Space, extent, fit, text_width
from crewline.drawing.scene import Box, Line, Mark, Paint, Rect, Scene, Text, View
from crewline.drawing.schedule.axis_time import TIME_OFF_SCALE, date_at, date_on_axis, now_on_axis
from crewline.drawing.schedule.stays import Stay
from crewline.drawing.ticks import date_ticks, number_ticks
from crewline.model.calendar import DAY_SECONDS
from crewline.model.instance import Instance
from crewline.support.messages import Message

_LABEL_HEIGHT = 15
_TICK_ROOM = 46


class Pause(NamedTuple):
    """Time off, in axis units, and the working time at which it falls."""

    begin: float
    end: float
    working_time: float


class Tick(NamedTuple):
    """A point of the axis, or the day from `at` to `until`. `coarse` is shown where it changes."""

    at: float
    until: float
    fine: str
    coarse: str = ""


def axis_height(instance: Instance) -> int:
    return 7 + _LABEL_HEIGHT * (2 if instance.calendar else 1)


class Timeline:
    """Maps the part of a range of time that is in the view's window to the scene's frame."""

    def __init__(self, instance: Instance, whole: tuple[float, float], scene: Scene, view: View):
        self.instance, self.scene, self._language = instance, scene, view.language
        self._left, self._right = scene.frame.left, scene.frame.right
        self.first, self.last = in_window(whole, view)
        self._scale = scene.frame.width / (self.last - self.first)
        self._pauses = self._time_off()

    def x(self, time: float) -> float:
        return self._left + (time - self.first) * self._scale

    def clamped(self, time: float) -> float:
        return min(max(self.x(time), self._left), self._right)

    def shows(self, time: float) -> bool:
        return self.first <= time <= self.last

    def pauses(self, begin: float, end: float) -> list[Pause]:
        """The shaded time off that overlaps a period."""
        since = bisect_right(self._pauses, begin, key=lambda pause: pause.end)
        return self._pauses[since : bisect_right(self._pauses, end, key=lambda pause: pause.begin)]

    def bars(self, begin: float, end: float, y: float, height: float) -> list[Rect]:
        """A period as bars: cut to the frame, split around time off, and never too thin to see."""
        if end < self.first or begin > self.last:
            return []
        edges = [begin, *(at for pause in self.pauses(begin, end) for at in pause[:2]), end]
        parts = [
            (a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b or begin == end
        ]
        spans = [(self.clamped(a), self.clamped(b)) for a, b in parts if a < self.last]
        return [Rect(a, y - height / 2, max(b, a + 2), y + height / 2) for a, b in spans]

    def mark_windows(
        self, windows: Sequence[tuple[float, float]], top: float, bottom: float
    ) -> None:
        for opens, closes in windows:
            if opens <= self.last and closes >= self.first:
                rect = Rect(self.clamped(opens) - 1, top, self.clamped(closes) + 1, bottom)
                self.scene.bands.append(Box(rect, style.WINDOW))

    def mark_deadline(self, stay: Stay, y: float, size: float, *, link: bool) -> None:
        """The deadline, or an arrow towards it, and a line from it to the end of the work."""
        if stay.due is None:
            return
        x, finish = self.clamped(stay.due), self.clamped(stay.finish)
        if link and x != finish:
            self.scene.lines.append(
                Line(finish, y, x, y, style.OVERRUN if stay.late else style.SPARE)
            )
        symbol, angle = style.MISSED_DEADLINE if stay.late else style.DEADLINE, 0.0
        if not self.shows(stay.due):
            symbol, angle = style.FAR_DEADLINE, pi / 2 if stay.due > self.last else -pi / 2
        if size < 0.5:  # In such a crowd, black marks would drown the work.
            symbol = symbol._replace(paint=Paint(style.RED if stay.late else style.GREY))
        symbol = symbol._replace(size=symbol.size * min(1, size))
        self.scene.marks.append(Mark(x, y, symbol, angle))

    def draw(self, *, above: bool, below: bool) -> None:
        """The shading, the grid, and labels above the frame, below it, or both."""
        scene, (_, top, _, bottom) = self.scene, self.scene.frame
        for begin, end, _ in self._pauses:
            scene.bands.append(
                Box(Rect(self.x(begin), top, self.clamped(end), bottom), style.TIME_OFF)
            )
        ticks = self._ticks()
        for x in (round(self.x(tick.at)) + 0.5 for tick in ticks if self.shows(tick.at)):
            scene.lines.append(Line(x, top - 3 * above, x, bottom + 3 * below, style.GRID))
        labels = self._labels(ticks)
        for edge, away in [(top, -1)] * above + [(bottom, 1)] * below:
            scene.texts += [label._replace(y=edge + away * (14 + label.y)) for label in labels]
        for y in (top, bottom):
            scene.lines.append(Line(self._left, y + 0.5, self._right, y + 0.5, style.AXIS))
        if self.instance.progress and self.shows(now := now_on_axis(self.instance)):
            scene.lines.append(Line(self.x(now), top, self.x(now), bottom, style.NOW))

    def caption(self, room: float) -> str:
        if self.instance.calendar:
            days = [moment.date() for moment in self._dates]
            words = Message("{first} – {last}", first=days[0], last=days[1])
            words = words if days[0] != days[1] else Message("{day}", day=days[0])
        else:
            words = time_heading(self.instance)
        return fit(words.render(self._language), style.QUIET, room)

    def _ticks(self) -> list[Tick]:
        instance, width = self.instance, self._right - self._left
        if instance.clock is None:
            widest = text_width(f"{max(-self.first, self.last):.0f}.0", style.QUIET)
            most = width / max(44, widest + 14)
            numbers = number_ticks(self.first, self.last, most, self._language)
            return [Tick(time, time, label) for time, label in numbers]
        first, last = self._dates
        shifts, least = instance.clock.day_seconds, _TICK_ROOM / self._scale
        if least > shifts + TIME_OFF_SCALE * (DAY_SECONDS - shifts):
            least = max(DAY_SECONDS + 1, _TICK_ROOM / width * (last - first).total_seconds())
        elif least > shifts / 2:
            least = DAY_SECONDS
        hourly = least < DAY_SECONDS
        ticks = []
        for tick in date_ticks(first, last, least, self._language):
            at, until = (date_on_axis(instance, moment) for moment in (tick.at, tick.until))
            if not (hourly and any(p.begin < at < p.end for p in self.pauses(at, at))):
                ticks.append(Tick(at, until, tick.fine, tick.coarse))
        return ticks

    def _labels(self, ticks: Sequence[Tick]) -> list[Text]:
        """Centred on y = 0 and the row beyond. Long days go first, the rest if they fit."""
        space = Space(Rect(0, -50, self.scene.width, 50))
        spans = [(self.clamped(tick.at), self.clamped(tick.until), tick) for tick in ticks]
        labelled = []
        for left, right, tick in sorted(spans, key=lambda span: round(span[0] - span[1])):
            label = Text((left + right) / 2, 0, tick.fine, style.QUIET, "center")
            if (tick.at == tick.until or right - left > 12) and space.claim(extent(label).grown(2)):
                labelled.append((label, tick.coarse))
        labels, before = [], ""
        for label, coarse in sorted(labelled):
            labels.append(label)
            if coarse != before:
                heading = Text(label.x, _LABEL_HEIGHT + 2, coarse, style.STRONG, "center")
                if space.claim(extent(heading).grown(2)):
                    labels.append(heading)
                    before = coarse
        return labels

    @cached_property
    def _dates(self) -> tuple[datetime, datetime]:
        return date_at(self.instance, self.first), date_at(self.instance, self.last)

    def _time_off(self) -> list[Pause]:
        """Only what is wide enough to see: first the breaks go, then the nights."""
        instance, clock = self.instance, self.instance.clock
        if clock is None or (self._dates[1] - self._dates[0]).days > self._right - self._left:
            return []
        day = clock.day_seconds * self._scale
        pauses = []
        for begin, end in clock.time_off(*self._dates):
            width = (end - begin).total_seconds() * TIME_OFF_SCALE * self._scale
            if width >= (1 if day >= 12 else max(2.5, day)):
                since, until = date_on_axis(instance, begin), date_on_axis(instance, end)
                pauses.append(Pause(since, until, float(clock.time_of(begin, end_of_day=False))))
        return pauses


def in_window(whole: tuple[float, float], view: View) -> tuple[float, float]:
    first, length = whole[0], whole[1] - whole[0]
    return first + length * view.window.left, first + length * view.window.right


def time_heading(instance: Instance) -> Message:
    headings = {"min": Message("Time, min"), "h": Message("Time, h"), "d": Message("Time, d")}
    return headings.get(instance.time_unit or "", Message("Time"))
