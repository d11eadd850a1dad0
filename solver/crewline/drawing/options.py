"""Which part of a schedule a chart shows: all crews or one, all the time or one week."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from crewline.model.instance import Instance
from crewline.schedule.routes import Schedule
from crewline.support.exact import Number
from crewline.support.messages import Message

MOST_DAYS = 2600
"""A schedule of more working days than this is not cut into weeks or days."""


@dataclass(frozen=True)
class ChartOptions:
    """`crew` is shown alone, and `week` is an index into `weeks_of`. Unknown ones are ignored.

    `by_crew` gives the Gantt chart a row for each crew instead of one for each site.
    """

    crew: str | None = None
    by_crew: bool = False
    week: int | None = None


EVERYTHING = ChartOptions()


class Week(NamedTuple):
    """The working days from a Monday to a Sunday. `begin` and `end` are in working time."""

    label: Message
    begin: Number
    end: Number


def weeks_of(instance: Instance, schedule: Schedule) -> list[Week]:
    """The weeks to choose from: none without a calendar, or if all the work lies in one."""
    if (clock := instance.clock) is None:
        return []
    begin = min([instance.now, *(visit.start for visit in schedule.done)])
    first, last = clock.day_of(begin, ending=False), clock.day_of(schedule.end, ending=True)
    if last - first > MOST_DAYS:
        return []
    weeks: list[Week] = []
    # The days after the last one only complete its week.
    for _, group in groupby(
        range(first, last + 7), lambda d: clock.date_of_day(d).isocalendar()[:2]
    ):
        days = list(group)
        if days[0] <= last:
            label = Message(
                "Week {number}: {first} – {last}",
                number=len(weeks) + 1,
                first=clock.date_of_day(days[0]),
                last=clock.date_of_day(days[-1]),
            )
            weeks.append(Week(label, clock.day_begins(days[0]), clock.day_begins(days[-1] + 1)))
    return weeks if len(weeks) > 1 else []
