"""The time axis of the Gantt and time–distance charts, with its ticks and its time off."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from datetime import datetime, timedelta
from math import pi, ulp
from typing import NamedTuple

from crewline.drawing import style
from crewline.drawing.lettering import Space, fit, text_width
from crewline.drawing.scene import Box, Key, Line, Mark, Rect, Scene, Text, View
from crewline.drawing.stays import Stay, now_of
from crewline.drawing.ticks import date_ticks, number_ticks
from crewline.messages import Message
from crewline.model import Instance

_DAY = 86_400
_LABEL_HEIGHT = 15


class Pause(NamedTuple):
    """Time off, in axis units, and the working time at which it falls."""

    begin: float
    end: float
    working_time: float


def axis_height(instance: Instance) -> int:
    return 4 + _LABEL_HEIGHT * (2 if instance.calendar else 1)


def time_range(instance: Instance, stays: Sequence[Stay]) -> tuple[float, float]:
    """The work and the deadlines near it. Far ones are left out, or they would squash the bars."""
    first = min((stay.depart for stay in stays), default=now_of(instance))
    last = max((stay.finish for stay in stays), default=first)
    least = 3600 if instance.calendar else 1e6 * ulp(first) if last > first else max(1, first / 10)
    length = max(last - first, least)
    dues = [stay.due for stay in stays if stay.due is not None]
    near = [due for due in dues if first - 0.2 * length <= due <= last + 0.4 * length]
    low, high = min([first, *near]), max([first + length, *near])
    return low - 0.015 * length, high + 0.02 * length


class Timeline:
    """Maps the part of a range of time that is in the view's window to the scene's frame."""

    def __init__(self, instance: Instance, whole: tuple[float, float], scene: Scene, view: View):
        self._instance, self._scene, self._language = instance, scene, view.language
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
        return [Rect(a, y - height / 2, max(b, a + 1.5), y + height / 2) for a, b in spans]

    def mark_deadline(self, stay: Stay, y: float, size: float, *, link: bool) -> None:
        """The deadline, or an arrow towards it, and a line from it to the end of the work."""
        if stay.due is None:
            return
        x, finish = self.clamped(stay.due), self.clamped(stay.finish)
        if link and x != finish:
            self._scene.lines.append(
                Line(finish, y, x, y, style.OVERRUN if stay.late else style.SPARE)
            )
        symbol, angle = style.MISSED_DEADLINE if stay.late else style.DEADLINE, 0.0
        if not self.shows(stay.due):
            symbol, angle = style.FAR_DEADLINE, pi / 2 if stay.due > self.last else -pi / 2
        if size < 1:
            paint = symbol.paint._replace(width=size if size > 0.6 else 0.2)
            symbol = symbol._replace(size=symbol.size * size, paint=paint)
        self._scene.marks.append(Mark(x, y, symbol, angle))

    def draw(self, *, above: bool, below: bool) -> None:
        """The shading, the grid, and labels above the frame, below it, or both."""
        scene, (_, top, _, bottom) = self._scene, self._scene.frame
        for begin, end, _ in self._pauses:
            scene.bands.append(Box(Rect(self.x(begin), top, self.x(end), bottom), style.TIME_OFF))
        space = Space(Rect(0, 0, scene.width, scene.height))
        sides = [(top, -1)] * above + [(bottom, 1)] * below
        for time, *labels in self._ticks():
            x = round(self.x(time)) + 0.5
            scene.lines.append(Line(x, top - 3 * above, x, bottom + 3 * below, style.GRID))
            for row, label in enumerate(labels):
                for edge, away in sides if label else ():
                    y = edge + away * (11 + row * _LABEL_HEIGHT)
                    font = style.STRONG if row else style.QUIET
                    scene.texts += space.place(Text(x, y, label, font, "center"))
        for y in (top, bottom):
            scene.lines.append(Line(self._left, y + 0.5, self._right, y + 0.5, style.AXIS))
        if self._instance.progress and self.shows(now := now_of(self._instance)):
            scene.lines.append(Line(self.x(now), top, self.x(now), bottom, style.NOW))

    def caption(self, room: float) -> str:
        if self._instance.calendar:
            days = self._date(self.first).date(), self._date(self.last).date()
            words = Message("{first} – {last}", first=days[0], last=days[1])
            words = words if days[0] != days[1] else Message("{day}", day=days[0])
        else:
            words = time_heading(self._instance)
        return fit(words.render(self._language), style.QUIET, room)

    def _ticks(self) -> Sequence[tuple[float, str] | tuple[float, str, str]]:
        width, calendar = self._right - self._left, self._instance.calendar
        if calendar:
            ends = self._date(self.first), self._date(self.last)
            ticks = date_ticks(*ends, width / 48, self._language)
            return [((at - calendar.start).total_seconds(), a, b) for at, a, b in ticks]
        widest = text_width(f"{max(-self.first, self.last):.0f}.0", style.QUIET)
        return number_ticks(self.first, self.last, width / max(44, widest + 14), self._language)

    def _date(self, time: float) -> datetime:
        assert self._instance.calendar is not None
        start, margin = self._instance.calendar.start, timedelta(days=3)
        earliest, latest = datetime.min + margin - start, datetime.max - margin - start
        return start + min(max(timedelta(seconds=time), earliest), latest)

    def _time_off(self) -> list[Pause]:
        """Only what is wide enough to see: first the breaks go, then the nights."""
        clock, calendar, day = self._instance.clock, self._instance.calendar, _DAY * self._scale
        if clock is None or calendar is None or day < 1:
            return []
        pauses = []
        for begin, end in clock.time_off(self._date(self.first), self._date(self.last)):
            since, until = ((at - calendar.start).total_seconds() for at in (begin, end))
            if (until - since) * self._scale >= (1.5 if day >= 12 else max(4, day)):
                pauses.append(Pause(since, until, float(clock.time_of(begin, end_of_day=False))))
        return pauses


def in_window(whole: tuple[float, float], view: View) -> tuple[float, float]:
    first, length = whole[0], whole[1] - whole[0]
    return first + length * view.window.left, first + length * view.window.right


def time_heading(instance: Instance) -> Message:
    headings = {"min": Message("Time, min"), "h": Message("Time, h"), "d": Message("Time, d")}
    return headings.get(instance.time_unit or "", Message("Time"))


def time_keys(instance: Instance, stays: Sequence[Stay], view: View) -> list[Key]:
    """The legend's entries for what the two charts against time have in common."""
    first, last = time_range(instance, stays)
    dues = [stay.due for stay in stays if stay.due is not None]
    calendar, clock = instance.calendar, instance.clock
    rests = (
        calendar
        and clock
        and (clock.day_seconds < _DAY or len(set(calendar.days)) < 7 or calendar.holidays)
    )
    keys = [
        (True, style.box_key(Message("Work"), style.WORK)),
        (
            any(s.late and not s.done for s in stays),
            style.box_key(Message("Late work"), style.LATE_WORK),
        ),
        (any(s.done for s in stays), style.box_key(Message("Finished work"), style.DONE_WORK)),
        (dues, style.mark_key(Message("Finish by"), style.DEADLINE)),
        (
            any(not first <= due <= last for due in dues),
            style.mark_key(Message("Deadline off the chart"), style.FAR_DEADLINE, pi / 2),
        ),
        (rests, style.box_key(Message("Time off"), style.TIME_OFF._replace(line=style.RULES))),
        (instance.progress, Key(Message("Now"), (Line(0, -8, 0, 8, style.NOW),))),
        (view.conflict, style.CONFLICT_KEY),
    ]
    return [key for wanted, key in keys if wanted]
