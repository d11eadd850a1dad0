"""What the Gantt chart's two views share: the frame with its axis, and the bars of one stop."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil

from crewline.drawing import style
from crewline.drawing.scene import Box, Key, Line, Mark, Paint, Rect, Scene, Text, View
from crewline.drawing.schedule.legend import has_any
from crewline.drawing.schedule.stays import Stay
from crewline.drawing.schedule.timeline import Timeline, axis_height
from crewline.model.instance import Instance
from crewline.model.timing import ActivityKind
from crewline.support.messages import Message

TRAVEL = Paint(style.GREY)
DRIVE_HOME = Paint(style.WHITE, style.INK)

_TALL, _SCREEN_HEIGHT = 400, 720


def gantt_frame(instance: Instance, whole: tuple[float, float], view: View, rows: Rect) -> Timeline:
    """A new scene with its caption and axis. `rows` is the area of the bars, with its top at 0."""
    tall, axis = rows.height > _TALL, axis_height(instance)
    top = style.CAPTION_HEIGHT + axis
    frame = Rect(round(rows.left), top, round(rows.right), top + rows.height)
    scene = Scene(view.width, ceil(frame.bottom + (axis + 2 if tall else 4)), frame, zoom="x")
    timeline = Timeline(instance, whole, scene, view)
    scene.texts.append(Text(2, 13, timeline.caption(scene.width - 100), style.QUIET))
    timeline.draw(above=True, below=tall)
    if tall:
        scene.axis = Rect(0, style.CAPTION_HEIGHT, scene.width, top + 1)
    if scene.height > _SCREEN_HEIGHT:
        # The buttons are at the top, so zooming in must keep the first rows' bars in sight.
        scene.focus = frame.left + frame.width / 4, frame.top
    return timeline


def draw_bars(timeline: Timeline, stay: Stay, y: float, pitch: float) -> None:
    """The thinner the row, the less is drawn in it."""
    scene, thick, roomy = timeline.scene, max(2, min(16, pitch * 0.66)), pitch >= 6
    home = DRIVE_HOME if timeline.instance.goes_home and pitch >= 12 else TRAVEL
    looks = {
        ActivityKind.DRIVE: (pitch >= 1, TRAVEL, 0.36),
        ActivityKind.HOME: (pitch >= 1, home, 0.36),
        ActivityKind.WAIT: (roomy, style.WAITING, 0.5),
        ActivityKind.WORK: (True, stay.paint, 1),
    }
    for spell in stay.spells:
        wanted, paint, share = looks[spell.kind]
        if wanted and (spell.end > spell.begin or spell.kind is ActivityKind.WORK):
            bars = timeline.bars(spell.begin, spell.end, y, max(1, thick * share))
            scene.boxes += [Box(bar, paint) for bar in bars]
    if roomy and (len(stay.work) > 1 or timeline.pauses(stay.depart, stay.finish)):
        ends = timeline.clamped(stay.depart), timeline.clamped(stay.finish)
        scene.lines.append(Line(ends[0], y, ends[1], y, style.AXIS))
    if not stay.site and timeline.shows(stay.finish):
        scene.marks.append(Mark(timeline.x(stay.finish), y, style.BASE))


def bar_keys(instance: Instance, stays: Sequence[Stay]) -> list[Key]:
    keys = [style.box_key(Message("Travel"), TRAVEL, 5)]
    if instance.goes_home and has_any(stays, ActivityKind.HOME):
        keys.append(style.box_key(Message("Drive home"), DRIVE_HOME, 5))
    if has_any(stays, ActivityKind.WAIT):
        keys.append(style.box_key(Message("Waiting"), style.WAITING, 7))
    return keys
