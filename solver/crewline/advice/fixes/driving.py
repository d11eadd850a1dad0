"""Driving against spare time: what a plan that is on time could save by keeping less in hand."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from crewline.advice.effort import Effort, search
from crewline.advice.fixes.changes import round_up
from crewline.advice.fixes.fix import Fix, FixKind
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.summary import hours, span
from crewline.support.exact import Number, ratio, simplest
from crewline.support.messages import Message
from crewline.support.steps import Steps

_INTERVALS = 4
_LEAST_SAVING = Fraction(1, 100)
"""A smaller share of the driving is not worth any spare time."""


def trade_off(
    instance: Instance, result: Result, effort: Effort, preview: Callable[[Fix], None]
) -> Steps[tuple[Fix, ...]]:
    """Plans by rising spare time and driving, this one among them. Empty if it is the only one."""

    def solve(enough: Number | None, hint: Result, share: int) -> Steps[Fix]:
        changed = replace(instance, enough_spare=enough)
        found = yield from search(changed, effort.share(share), hint=hint.schedule, polish=True)
        return _point(changed, found)

    present = _point(instance, result)
    points = [present]
    if instance.enough_spare != 0:
        points.append((yield from solve(0, result, 3)))
        for fix in less_driving(instance, result, _worth_having(points, present)):
            preview(fix)
    if instance.enough_spare is not None and not effort.spent:
        points.append((yield from solve(None, result, 3)))
    if len(_worth_having(points, present)) > 1:
        safest = max(points, key=lambda point: point.spare)
        step = _round_down(instance, ratio(safest.spare, _INTERVALS))
        levels = [simplest(step * n) for n in range(2 * _INTERVALS) if 0 < step * n < safest.spare]
        # Even all the spare time there is may be had for less, by ending later.
        levels += [-round_up(-safest.spare)] if safest.spare else []
        for left, enough in reversed(list(enumerate(levels, 1))):
            hint = min((p for p in points if p.spare >= enough), key=lambda point: point.travel)
            if enough != instance.enough_spare and not effort.spent:
                points.append((yield from solve(enough, hint.result, left)))
    points = _worth_having(points, present)
    return tuple(points) if len(points) > 1 else ()


def less_driving(instance: Instance, result: Result, points: Sequence[Fix]) -> list[Fix]:
    """The point that drives least, if it saves anything."""
    least = min(points, key=lambda point: point.travel, default=None)
    if least is None or result.schedule is None or least.travel >= result.schedule.travel:
        return []
    saved = hours(instance, result.schedule.travel - least.travel)
    return [replace(least, message=Message("Drive {span} less and still be on time", span=saved))]


def _point(instance: Instance, result: Result) -> Fix:
    text = Message(
        "Drive {travel}, with {spare} to spare",
        travel=hours(instance, result.schedule.travel if result.schedule else 0),
        spare=span(instance, -(result.max_lateness or 0)),
    )
    return Fix(FixKind.LESS_DRIVING, text, instance, result)


def _worth_having(points: list[Fix], present: Fix) -> list[Fix]:
    """The present plan, and those that drive clearly less than any with as much spare time."""
    kept: list[Fix] = []
    for point in sorted(
        points, key=lambda point: (-point.spare, point.travel, point is not present)
    ):
        saves = all(point.travel < (1 - _LEAST_SAVING) * other.travel for other in kept)
        alike = (
            point.spare == present.spare and point.travel >= (1 - _LEAST_SAVING) * present.travel
        )
        if point is present or (point.on_time and saves and not alike):
            kept.append(point)
    return sorted(kept, key=lambda point: (point.spare, point.travel))


def _round_down(instance: Instance, length: Number) -> Number:
    """A round length of time: whole working days, whole hours, or one digit."""
    clock = instance.clock
    units = [clock.day] if clock else []
    units += [ratio(3600, clock.unit_seconds)] if clock and instance.time_unit != "d" else []
    for unit in units:
        if length >= unit:
            return length // unit * unit
    digit: Number = 10 ** len(str(int(length)))
    while length and digit > length:
        digit = ratio(digit, 10)
    return length // digit * digit
