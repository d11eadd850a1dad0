"""Time as a chart's axis counts it.

Without a calendar that is the plan's own time. With one it is seconds since the start, but time off
counts for less: at full length, nights and weekends would take three quarters of the chart.
"""

from __future__ import annotations

from bisect import bisect_left
from datetime import date, datetime, time, timedelta
from math import copysign

from crewline.model.instance import Instance
from crewline.model.site import Moment
from crewline.schedule.labels import as_date
from crewline.support.exact import Number

TIME_OFF_SCALE = 0.2

_OFF_ANY_AXIS = 1e15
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


def moment_on_axis(instance: Instance, moment: Moment) -> float:
    """A bare date is the end of its day. In a dated plan, a number lies off the calendar."""
    if isinstance(moment, datetime):
        return date_on_axis(instance, moment)
    if isinstance(moment, date):
        return date_on_axis(instance, datetime.combine(moment, time()) + timedelta(days=1))
    return copysign(_OFF_ANY_AXIS, moment) if instance.calendar else float(moment)


def period_on_axis(instance: Instance, begin: Number, end: Number) -> tuple[float, float]:
    """A period of working time, without any time off that it borders on."""

    def point(at: Number, *, ending: bool) -> float:
        moment = as_date(instance, at, ending=ending)
        if isinstance(moment, datetime):
            return on_axis(instance, at, moment)
        return moment_on_axis(instance, moment)

    first = point(begin, ending=False)
    return first, max(first, point(end, ending=True))


def now_on_axis(instance: Instance) -> float:
    return period_on_axis(instance, instance.now, instance.now)[0]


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
