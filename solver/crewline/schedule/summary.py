"""The answer in words, the same in the page, the terminal and on paper."""

from __future__ import annotations

from crewline.model.instance import Instance
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule, Visit
from crewline.support.exact import Number
from crewline.support.messages import Message


def span(instance: Instance, length: Number) -> Message:
    """A length of time with its unit: `0.45`, `27 min`, `2 h 30 min` or `1.5 d`."""
    unit = instance.time_unit
    if instance.calendar and unit == "h" and length * 60 >= 1:
        hours, minutes = divmod(round(length * 60), 60)
        if hours and minutes:
            return Message("{hours} h {minutes} min", hours=hours, minutes=minutes)
        length, unit = (hours, "h") if hours else (minutes, "min")
    if unit == "min":
        return Message("{length} min", length=length)
    if unit == "h":
        return Message("{length} h", length=length)
    if unit == "d":
        return Message("{length} d", length=length)
    return Message("{length}", length=length)


def late_or_spare(instance: Instance, lateness: Number) -> Message:
    if lateness > 0:
        return Message("{span} late", span=span(instance, lateness))
    if lateness < 0:
        return Message("{span} spare", span=span(instance, -lateness))
    return Message("just in time")


def worst_stop(schedule: Schedule) -> Visit:
    return next(stop for stop in schedule.stops if stop.lateness == schedule.max_lateness)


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
    site = worst_stop(result.schedule).site or Message("the return to base")
    if result.status is Status.OPTIMAL:
        return Message("At best, {site} is {span} late", site=site, span=span(instance, worst))
    return Message(
        "In the best order so far, {site} is {span} late", site=site, span=span(instance, worst)
    )


def certainty(instance: Instance, result: Result) -> Message:
    """Whether the answer is proven and, if not, how much better it might get."""
    if result.status is Status.OPTIMAL:
        return Message("Proven optimal: no order does better.")
    if result.status is Status.INFEASIBLE:
        return result.reason or Message("No order is allowed")
    if result.max_lateness is None or result.lower_bound is None:
        return Message("Not proven: the search has not finished.")
    return Message(
        "Not proven. Lower bound: {bound}. Gap: {gap}.",
        bound=late_or_spare(instance, result.lower_bound),
        gap=span(instance, result.max_lateness - result.lower_bound),
    )
