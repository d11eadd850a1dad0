"""Time as a chart's axis counts it.

Without a calendar that is the plan's own time. With one it is seconds since the start, but time off
counts for less: at full length, nights and weekends would take three quarters of the chart.
"""

from __future__ import annotations

from bisect import bisect_left
from datetime import datetime, timedelta

from crewline.model.instance import Instance
from crewline.support.exact import Number

TIME_OFF_SCALE = 0.2

_MINUTE = timedelta(minutes=1)
_MARGIN = timedelta(days=3)


def on_axis(instance: Instance, working_time: Number, moment: datetime | None) -> float:
    """`moment` is the same time on the calendar, if there is one."""
    if instance.calendar is None or instance.clock is None or moment is None:
        return float(working_time)
    worked = float(working_time * instance.clock.unit_seconds)
    return worked + TIME_OFF_SCALE * ((moment - instance.calendar.start).total_seconds() - worked)


def date_on_axis(instance: Instance, moment: datetime) -> float:
    return on_axis(instance, instance.time_of(moment, end_of_day=False), moment)


def now_on_axis(instance: Instance) -> float:
    moment = instance.clock.date_of(instance.now, ending=False) if instance.clock else None
    return on_axis(instance, instance.now, moment)


def date_at(instance: Instance, time: float) -> datetime:
    """The first whole minute at or after a time on the axis."""
    assert instance.calendar is not None
    start = instance.calendar.start
    low, high = sorted((time / 60, time / 60 / TIME_OFF_SCALE))
    least, most = (
        (datetime.min + _MARGIN - start) // _MINUTE,
        (datetime.max - _MARGIN - start) // _MINUTE,
    )
    minutes = range(max(least, int(low) - 1), min(most, int(high) + 1))
    passed = bisect_left(minutes, time, key=lambda m: date_on_axis(instance, start + m * _MINUTE))
    return start + min(most, minutes.start + passed) * _MINUTE
