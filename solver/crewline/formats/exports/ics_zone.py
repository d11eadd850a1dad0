"""The time zone of an iCalendar file. Some calendars read a time that has none as UTC."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta

_DAY = timedelta(days=1)
_MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class Zone:
    """`name` is like Europe/London. `offset` gives its minutes ahead of UTC at a Unix time.

    The caller supplies the offsets because the page has no table of zones; its browser has.
    """

    name: str
    offset: Callable[[float], int]

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[\w/+-]+", self.name, re.ASCII):
            raise ValueError(f"not the name of a time zone: {self.name!r}")


def zone_lines(zone: Zone, first: date, last: date) -> Iterator[str]:
    """A VTIMEZONE with each change of the clocks from a year before the first date to one after."""

    def offset(moment: datetime) -> int:
        return zone.offset(moment.timestamp())

    day = datetime.combine(first, time(), UTC) - 366 * _DAY
    changes = [(day, offset(day), offset(day))]
    while day.date() < last + 366 * _DAY:
        before = changes[-1][2]
        if (after := offset(day + _DAY)) != before:
            minutes = [day + minute * _MINUTE for minute in range(24 * 60 + 1)]
            index = bisect_left(minutes, True, key=lambda moment: offset(moment) == after)
            changes.append((minutes[index], before, after))
        day += _DAY
    standard = min(after for _, _, after in changes)
    yield from ("BEGIN:VTIMEZONE", f"TZID:{zone.name}")
    for moment, before, after in changes:
        kind = "STANDARD" if after == standard else "DAYLIGHT"
        yield f"BEGIN:{kind}"
        yield f"DTSTART:{moment + before * _MINUTE:%Y%m%dT%H%M%S}"
        yield from (f"TZOFFSETFROM:{_signed(before)}", f"TZOFFSETTO:{_signed(after)}")
        yield f"END:{kind}"
    yield "END:VTIMEZONE"


def _signed(minutes: int) -> str:
    return f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02d}{abs(minutes) % 60:02d}"
