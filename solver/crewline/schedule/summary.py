"""The answer in words, the same in the page, the terminal and on paper."""

from __future__ import annotations

from crewline.model.instance import Instance
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule, Visit
from crewline.support.exact import Number
from crewline.support.messages import Message, Plural

_LONG_DAYS = 2
"""From this many working days on, a span is counted in days."""


def span(instance: Instance, length: Number, *, short: bool = False) -> Message:
    """A length of time as a planner says it: `0.45`, `2 h 30 min` or `3 working days 4 h`.

    `short` is for tables and labels, where a working day is `d`.
    """
    clock = instance.clock
    if clock is None or instance.time_unit == "d":
        return hours(instance, length)
    days, minutes = divmod(round(length * clock.unit_seconds / 60), clock.day_seconds // 60)
    if days < _LONG_DAYS:
        return hours(instance, length)
    whole: Message = Plural("{count} working day", "{count} working days", count=days)
    whole = Message("{length} d", length=days) if short else whole
    if not minutes:
        return whole
    return Message("{first} {second}", first=whole, second=_clock_time(minutes))


def hours(instance: Instance, length: Number) -> Message:
    """A length of time that is never turned into working days, such as driving or a site's work."""
    unit, clock = instance.time_unit, instance.clock
    if clock and unit != "d" and length * clock.unit_seconds >= 60:
        return _clock_time(round(length * clock.unit_seconds / 60))
    if unit == "min":
        return Message("{length} min", length=length)
    if unit == "h":
        return Message("{length} h", length=length)
    if unit == "d":
        return Message("{length} d", length=length)
    return Message("{length}", length=length)


def _clock_time(minutes: int) -> Message:
    if minutes < 60:
        return Message("{length} min", length=minutes)
    if minutes % 60 == 0:
        return Message("{length} h", length=minutes // 60)
    return Message("{hours} h {minutes} min", hours=minutes // 60, minutes=minutes % 60)


def late_or_spare(instance: Instance, lateness: Number, *, short: bool = False) -> Message:
    if lateness > 0:
        return Message("{span} late", span=span(instance, lateness, short=short))
    if lateness < 0:
        return Message("{span} spare", span=span(instance, -lateness, short=short))
    return Message("just in time")


def stop_label(stop: Visit) -> Message | str:
    """A site's name, or else whose return to base this is, to stand inside a sentence."""
    if stop.site or stop.crew is None:
        return stop.site or Message("the return to base")
    return Message("the return of {crew} to base", crew=stop.crew)


def worst_stop(schedule: Schedule) -> Visit:
    return next(stop for stop in schedule.stops if stop.lateness == schedule.max_lateness)


def is_as_good(instance: Instance, schedule: Schedule, best: Result) -> bool:
    """Whether a schedule's worst lateness is no worse than the best's, or has enough to spare."""
    worst, enough = schedule.max_lateness, instance.enough_spare
    if worst is None or (enough is not None and worst <= -enough):
        return True
    return best.max_lateness is not None and worst <= best.max_lateness


def headline(instance: Instance, result: Result) -> Message:
    """The answer in one sentence."""
    if result.schedule is None:
        if result.status is Status.INFEASIBLE:
            return Message("No order is allowed")
        return Message("No order found yet")
    worst = result.max_lateness
    if not result.visits and (worst is None or worst <= 0):
        return Message("All sites are finished")
    if worst is None:
        return Message("No deadline is left to meet")
    if worst < 0:
        return Message("All sites on time, with {span} to spare", span=span(instance, -worst))
    if worst == 0:
        return Message("All sites on time, with nothing to spare")
    site = stop_label(worst_stop(result.schedule))
    if result.status is Status.OPTIMAL:
        return Message("At best, {site} is {span} late", site=site, span=span(instance, worst))
    return Message(
        "In the best order so far, {site} is {span} late", site=site, span=span(instance, worst)
    )


def certainty(instance: Instance, result: Result) -> Message:
    """Whether the answer is proven and, if not, how much better it might get."""
    worst, bound, enough = result.max_lateness, result.lower_bound, instance.enough_spare
    if result.status is Status.INFEASIBLE:
        return result.reason or Message("No order is allowed")
    if result.status is Status.OPTIMAL and worst != bound and enough is not None:
        if enough == 0:
            return Message("Proven optimal: being on time is all that was asked for.")
        wanted = span(instance, enough)
        return Message(
            "Proven optimal: it has the {span} to spare that you asked for.", span=wanted
        )
    if result.status is Status.OPTIMAL and len(instance.crews_at_work) > 1:
        return Message("Proven optimal: no plan does better.")
    if result.status is Status.OPTIMAL:
        return Message("Proven optimal: no order does better.")
    if worst is None or bound is None:
        return Message("Not proven: the search has not finished.")
    bound = bound if enough is None else max(bound, -enough)
    gain = span(instance, worst - bound)
    if worst <= 0:
        return Message(
            "Not proven. A better plan might have up to {gain} more to spare.", gain=gain
        )
    if bound > 0:
        return Message(
            "Not proven. A better plan might be up to {gain} less late, "
            "but every plan is at least {least} late.",
            gain=gain,
            least=span(instance, bound),
        )
    if bound == 0:
        return Message("Not proven. A better plan might be just in time.")
    return Message(
        "Not proven. A better plan might be on time, with at most {most} to spare.",
        most=span(instance, -bound),
    )
