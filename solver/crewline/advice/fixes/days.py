"""Changes to the working day: a longer one, nights away from the base, work split over nights."""

from __future__ import annotations

from dataclasses import replace

from crewline.advice.effort import Effort
from crewline.advice.fixes.changes import longer_day
from crewline.advice.fixes.fix import Fix, FixKind, Trouble
from crewline.schedule.summary import hours
from crewline.support.exact import ratio
from crewline.support.messages import Message
from crewline.support.steps import Steps

_OVERTIMES = (15, 30, 45, 60, 90, 120, 180, 240)
"""The minutes by which a day may be made longer."""

_USUAL_OVERTIME = 120
"""What is offered if none of them is enough."""


def overtime(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    """Not where time is counted in days: a longer day would make every job and drive longer."""
    instance, clock = trouble.instance, trouble.instance.clock
    if clock is None or instance.time_unit == "d":
        return []
    minutes, hint, low, high = _USUAL_OVERTIME, None, 0, len(_OVERTIMES)
    while low < high and not effort.spent:
        middle = (low + high) // 2
        changed = longer_day(instance, _OVERTIMES[middle])
        if changed is None:
            high = middle
        elif result := (yield from trouble.probe(changed, effort.share(4))):
            minutes, hint, high = _OVERTIMES[middle], result.schedule, middle
        else:
            low = middle + 1
    if (changed := longer_day(instance, minutes)) is None or changed.calendar is None:
        return []
    result = yield from trouble.solve(changed, effort, hint)
    text = Message(
        "Work {span} longer each day, until {time}",
        span=hours(instance, ratio(60 * minutes, clock.unit_seconds)),
        time=changed.calendar.hours[-1][1],
    )
    return [Fix(FixKind.LONGER_DAY, text, changed, result)] if trouble.is_helped_by(result) else []


def nights_out(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    """Home at weekends only and, if that is not enough and this does better, not even then."""
    calendar = trouble.instance.calendar
    if calendar is None or calendar.home is None:
        return []
    options: dict[str | None, Message] = {None: Message("Stay out overnight and at weekends")}
    if calendar.home == "daily":
        options = {"weekends": Message("Stay out overnight, and go home at weekends"), **options}
    found: list[Fix] = []
    for home, text in options.items():
        changed = replace(trouble.instance, calendar=replace(calendar, home=home))
        result = yield from trouble.solve(changed, effort.share(2))
        fix = Fix(FixKind.STAY_OUT, text, changed, result)
        if trouble.is_helped_by(result) and (fix.on_time or not found):
            found = [fix]
        if fix.on_time or effort.spent:
            break
    return found


def split_work(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    calendar = trouble.instance.calendar
    if calendar is None or not calendar.unbroken:
        return []
    changed = replace(trouble.instance, calendar=replace(calendar, unbroken=False))
    result = yield from trouble.solve(changed, effort)
    fix = Fix(FixKind.SPLIT_WORK, Message("Let a job go on the next day"), changed, result)
    return [fix] if trouble.is_helped_by(result) else []
