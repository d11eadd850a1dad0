"""Each working day as a crew of its own, where crews go home daily and no job is split.

In one long route, a change to one day pushes jobs over into the next, and so on to the end. As
separate routes the days keep their jobs, they are quicker to time, and overtime is just warp.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from crewline.engine.crews.problem_data import ProblemData
from crewline.engine.crews.timing import Crew

MOST_TRIPS = 400
"""With more, looking through them all for each insertion costs more than is saved."""


def day_trips(data: ProblemData, until: int) -> Sequence[Crew]:
    """The crews' days up to a time and one more, by crew and then by date; or else the crews."""
    days = data.problem.days
    if days is None or days.home != "daily" or not data.all_whole:
        return data.crews
    if any(crew.first is not None for crew in data.crews):
        return data.crews
    firsts = [days.day_of(crew.sets_off) for crew in data.crews]
    last = max(*firsts, days.day_of(until)) + 1
    if sum(last + 1 - first for first in firsts) > MOST_TRIPS:
        return data.crews
    trips = []
    for crew, first in zip(data.crews, firsts, strict=True):
        for day in range(first, last + 1):
            morning = days.begins(day)
            trip = replace(crew, days=None, ends_by=morning + days.length)
            if day > first:
                trip.terminal, trip.sets_off = crew.terminal + len(data.crews), morning
            trips.append(trip)
    return trips
