"""The working calendar, against a clock that is walked minute by minute."""

from bisect import bisect_left
from datetime import date, datetime, timedelta
from fractions import Fraction

import pytest

from crewline import Calendar, InputError, Instance, Line, Site, Units, solve
from crewline.model.calendar import WEEKDAYS
from crewline.model.clock import Clock

MINUTE = timedelta(minutes=1)
MONDAY = datetime(2027, 3, 1)
WEEK = WEEKDAYS[:5]
OFFICE = Calendar(MONDAY.replace(hour=8), WEEK, [("08:00", "17:00")], [date(2027, 3, 8)])
CALENDARS = {
    "always": Calendar(MONDAY.replace(hour=5, minute=7)),
    "office": OFFICE,
    "lunch": Calendar(
        MONDAY.replace(hour=12, minute=30), WEEK, [("13:00", "17:00"), ("8:00", "12:00")]
    ),
    "nights": Calendar(
        MONDAY.replace(day=2, hour=3), WEEK, [("22:00", "06:00")], [date(2027, 3, 4)]
    ),
    "night break": Calendar(MONDAY, ["sat", "sun"], [("22:00", "02:00"), ("03:00", "06:00")]),
    "break at midnight": Calendar(MONDAY, WEEK, [("20:00", "24:00"), ("01:00", "05:00")]),
    "day and night": Calendar(MONDAY, ["wed"], [("08:00", "20:00"), ("20:00", "08:00")]),
    "starts on a holiday": Calendar(
        MONDAY, ["mon", "thu"], holidays=[MONDAY.date(), date(2027, 3, 2)]
    ),
}


def worked_minutes(calendar):
    """The start of each minute worked, over five weeks around the calendar's start."""
    minutes = set()
    for day in (MONDAY + timedelta(days=offset) for offset in range(-14, 21)):
        if WEEKDAYS[day.weekday()] not in calendar.days or day.date() in calendar.holidays:
            continue
        now = day
        for begin, end in calendar.hours:
            now = now if now.date() > day.date() and now.hour else day  # The night goes on.
            while f"{now:%H:%M}" != begin.zfill(5):
                now += MINUTE
            while True:
                minutes.add(now)
                now += MINUTE
                if (now.hour, now.minute) == (int(end[:2]) % 24, int(end[3:])):
                    break
    return sorted(minutes)


@pytest.mark.parametrize("name", CALENDARS)
def test_the_clock_agrees_with_counting_minutes(name):
    calendar = CALENDARS[name]
    clock, minutes = Clock(calendar, "min"), worked_minutes(calendar)
    origin = bisect_left(minutes, calendar.start)
    first, last = MONDAY - timedelta(days=6), MONDAY + timedelta(days=12)
    off = list(clock.time_off(first, last))
    for moment in (first + MINUTE * count for count in range(0, 18 * 1440, 10)):
        index = bisect_left(minutes, moment)
        assert clock.time_of(moment, end_of_day=False) == index - origin
        assert clock.date_of(index - origin, ending=False) == minutes[index]
        if index != origin:
            assert clock.date_of(index - origin, ending=True) == minutes[index - 1] + MINUTE
        assert any(a <= moment < b for a, b in off) == (minutes[index] != moment)


def visit(duration, calendar=OFFICE, unit=None, **dates):
    site = Site("A", duration, position=0, **{"deadline": 0, **dates})
    return solve(Instance(Line(), [site], units=Units(unit), calendar=calendar)).visits[0]


def test_work_that_ends_with_the_shift_ends_that_evening():
    assert visit(9).finish_at == datetime(2027, 3, 1, 17)
    assert visit(Fraction(19, 2)).finish_at == datetime(2027, 3, 2, 8, 30)


def test_work_pauses_over_a_weekend_and_a_holiday():
    assert visit(46).finish_at == datetime(2027, 3, 9, 9)


def test_a_bare_date_ends_as_a_deadline_and_begins_as_earliest():
    found = visit(2, deadline=date(2027, 3, 2), earliest=date(2027, 3, 2))
    assert (found.start_at, found.lateness) == (datetime(2027, 3, 2, 8), -7)


def test_lateness_counts_working_time_only():
    assert visit(10, deadline=datetime(2027, 3, 1, 16)).lateness == 2
    assert visit(1, deadline=date(2027, 2, 25)).lateness == 10  # Overdue since Thursday.


def test_a_day_is_one_days_shifts():
    assert visit(2, unit="d").finish_at == datetime(2027, 3, 2, 17)
    assert visit(90, unit="min").finish_at == datetime(2027, 3, 1, 9, 30)


def test_a_plan_that_runs_off_the_calendar_says_so():
    with pytest.raises(InputError, match="runs off the calendar"):
        visit(10**12)


@pytest.mark.parametrize(
    "hours", [[("08:00", "13:00"), ("12:00", "17:00")], [("08:00", "17:00"), ("22:00", "09:00")]]
)
def test_overlapping_shifts_are_refused(hours):
    with pytest.raises(InputError, match="overlap"):
        visit(1, Calendar(MONDAY, hours=hours))
