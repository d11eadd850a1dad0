"""The legend's entries that the charts against time have in common."""

from __future__ import annotations

from collections.abc import Sequence
from math import pi

from crewline.drawing import style
from crewline.drawing.scene import Key, Line, View
from crewline.drawing.schedule.stays import Stay
from crewline.drawing.schedule.tracks import Shown
from crewline.model.calendar import DAY_SECONDS
from crewline.model.instance import Instance
from crewline.model.timing import ActivityKind
from crewline.support.messages import Message


def has_any(stays: Sequence[Stay], kind: ActivityKind) -> bool:
    return any(spell.kind is kind for stay in stays for spell in stay.spells)


def time_keys(shown: Shown, stays: Sequence[Stay], view: View, *, dues: bool = True) -> list[Key]:
    """Without `dues`, the chart marks only the deadline of the selected site."""
    instance, (first, last) = shown.instance, shown.time_range(stays)
    marked = [s.due for s in stays if s.due is not None and (dues or s.site == view.selected)]
    colour = shown.tracks[0].look.colour if len(shown.tracks) == 1 else style.ACCENT
    time_off = style.TIME_OFF._replace(line=style.RULES)
    keys = [
        (True, style.box_key(Message("Work"), style.WORK._replace(fill=colour))),
        (
            any(s.late and not s.done for s in stays),
            style.box_key(Message("Late work"), style.LATE_WORK),
        ),
        (any(s.done for s in stays), style.box_key(Message("Finished work"), style.DONE_WORK)),
        (any(s.window for s in stays), style.box_key(Message("Window"), style.WINDOW, 15)),
        (marked, style.mark_key(Message("Finish by"), style.DEADLINE)),
        (
            any(not first <= due <= last for due in marked),
            style.mark_key(Message("Deadline off the chart"), style.FAR_DEADLINE, pi / 2),
        ),
        (_has_time_off(instance), style.box_key(Message("Time off, shortened"), time_off)),
        (instance.progress, Key(Message("Now"), (Line(0, -8, 0, 8, style.NOW),))),
        (view.conflict, style.CONFLICT_KEY),
    ]
    return [key for wanted, key in keys if wanted]


def _has_time_off(instance: Instance) -> bool:
    calendar, clock = instance.calendar, instance.clock
    if calendar is None or clock is None:
        return False
    return clock.day_seconds < DAY_SECONDS or len(set(calendar.days)) < 7 or bool(calendar.holidays)
