"""What would fix a late plan. Every change that is offered has been solved again."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from itertools import islice
from math import inf

from crewline.advice.choices.changes import (
    deadline_for,
    start_earlier,
    with_deadlines,
    without_site,
)
from crewline.advice.effort import Effort, can_keep_within
from crewline.advice.orders import lateness_of
from crewline.model.instance import Instance
from crewline.model.progress import Progress
from crewline.model.scaling import scale_steps
from crewline.model.site import Moment
from crewline.problem.one_crew import Problem
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule
from crewline.schedule.scoring import evaluate
from crewline.schedule.summary import span
from crewline.solving import Solver
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message, Plural
from crewline.support.steps import Steps

_MOST_HAND_OVERS = 3
_MOST_NAMED = 6
_SETUP_STEPS_PER_SITE = 10


class FixKind(StrEnum):
    START_EARLIER = "start_earlier"
    MOVE_DEADLINES = "move_deadlines"
    HAND_OVER = "hand_over"


@dataclass(frozen=True)
class Fix:
    """`instance` is the changed plan, `result` its answer, and `sites` the sites it touches."""

    kind: FixKind
    message: Message
    instance: Instance
    result: Result
    sites: tuple[str, ...] = ()

    @property
    def on_time(self) -> bool:
        return (self.result.max_lateness or 0) <= 0


def fixes(
    instance: Instance, result: Result, effort: Effort | None = None
) -> Steps[tuple[Fix, ...]]:
    """Changes that each put a late plan on time.

    If handing over no single site does that, the one that helps most is offered all the same.
    """
    schedule = result.schedule
    if schedule is None or (schedule.max_lateness or 0) <= 0:
        return ()
    effort = effort or Effort()
    found: list[Fix] = []
    for propose in (_start_earlier, _move_deadlines, _hand_over):
        try:
            found += [] if effort.spent else (yield from propose(instance, schedule, effort))
        except InputError:
            continue  # The changed plan would be past a limit, or off the calendar.
    return tuple(found)


def _solve(instance: Instance, hint: Sequence[str], effort: Effort) -> Steps[Result]:
    solver = Solver(instance, memory_mb=100, hint=hint)
    steps = solver.steps()
    # Taking in a large matrix costs a few steps a site, and gives nothing unless it is finished.
    for _ in islice(steps, _SETUP_STEPS_PER_SITE * len(instance.sites)):
        yield
        if effort.spent or solver.result().order:
            break
    yield from effort.run(steps)
    return solver.result()


def _is_on_time(result: Result) -> bool:
    return result.schedule is not None and (result.max_lateness or 0) <= 0


def _start_earlier(instance: Instance, schedule: Schedule, effort: Effort) -> Steps[list[Fix]]:
    progress = instance.progress or Progress()
    if progress != Progress(next=progress.next):
        return []  # The crew has already set off.
    order = schedule.order
    if any(site.earliest is not None for site in instance.sites):
        # Waiting can swallow a head start, so ask for an order that can use one.
        ample = (schedule.max_lateness or 0) + 2 * schedule.end
        trial = start_earlier(instance, ample)[0]
        if (evaluate(trial, order).max_lateness or 0) > 0:
            order = (yield from _solve(trial, order, effort)).order or order
    found: list[Fix] = []
    least: Number | None = None
    while not effort.spent and (needed := _head_start(evaluate(instance, order))) > 0:
        changed, amount = start_earlier(instance, needed)
        if least is not None and amount >= least:
            break
        result = yield from _solve(changed, order, effort)
        if not _is_on_time(result):
            break
        found = [Fix(FixKind.START_EARLIER, _start_text(changed, amount), changed, result)]
        if result.status is not Status.OPTIMAL:
            break
        least, order = amount, result.order  # Another order may need less of a head start.
    return found


def _head_start(schedule: Schedule) -> Number:
    """The worst lateness if the crew never waited: no smaller head start puts it on time."""
    waited: Number = 0
    lateness = []
    for stop in schedule.stops:
        waited += stop.start - stop.arrive
        if stop.lateness is not None:
            lateness.append(stop.lateness - waited)
    return max(lateness)


def _start_text(changed: Instance, amount: Number) -> Message:
    if changed.calendar is None:
        return Message("Start {span} earlier", span=span(changed, amount))
    return Message(
        "Start on {date}, {span} of working time earlier",
        date=changed.calendar.start,
        span=span(changed, amount),
    )


def _move_deadlines(instance: Instance, schedule: Schedule, effort: Effort) -> Steps[list[Fix]]:
    deadlines: dict[str, Moment] = {}
    moves: list[Message] = []
    for stop in schedule.stops:
        old = instance.by_name[stop.site].deadline if stop.site else instance.return_by
        if old is not None and (stop.lateness or 0) > 0:
            new = deadlines[stop.site] = deadline_for(instance, old, stop.finish)
            moves.append(_move_text(instance, stop.site or Message("the return to base"), old, new))
            if len(moves) % 100 == 0:
                yield
    changed = with_deadlines(instance, deadlines)
    result = yield from _solve(changed, schedule.order, effort)
    named: list[Message] | Message = moves
    if len(moves) > _MOST_NAMED:
        named = Message("{first} and {count} more", first=moves[:4], count=len(moves) - 4)
    text = Plural(
        "Move the deadline: {moves}", "Move the deadlines: {moves}", count=len(moves), moves=named
    )
    fix = Fix(FixKind.MOVE_DEADLINES, text, changed, result, tuple(filter(None, deadlines)))
    return [fix] if _is_on_time(result) else []


def _move_text(instance: Instance, site: Message | str, old: Moment, new: Moment) -> Message:
    if isinstance(new, date) or isinstance(old, date):
        return Message("{site} to {date}", site=site, date=new)
    return Message("{site} by {span}", site=site, span=span(instance, new - old))


def _hand_over(instance: Instance, schedule: Schedule, effort: Effort) -> Steps[list[Fix]]:
    scaled = yield from scale_steps(instance)
    problem, order = scaled.problem, scaled.nodes(schedule.order)
    progress = instance.progress or Progress()
    fixed = scaled.nodes(name for name in schedule.order if name in (progress.at, progress.next))
    ranked = [s for s in (yield from _by_relief(problem, order, effort)) if s not in fixed]
    found: list[Fix] = []
    reserve = effort.left // 2  # For the most helpful site, in case none is enough.
    for site in ranked:
        if effort.left <= reserve or len(found) == _MOST_HAND_OVERS:
            break
        rest = yield from _on_time_order(problem, [s for s in order if s != site], effort)
        if rest is not None:
            fix = yield from _without(instance, scaled.names([site])[0], scaled.names(rest), effort)
            found += [fix] if fix and fix.on_time else []
    return found or (yield from _most_helpful(instance, schedule, scaled.names(ranked), effort))


def _on_time_order(problem: Problem, sites: list[int], effort: Effort) -> Steps[list[int] | None]:
    """An order of just these sites that is on time, if one is found."""
    kept = problem.keep(sites)
    effort.left -= 1
    yield
    if not sites or all(deadline is None for deadline in kept.deadline):
        return sites
    answer = yield from can_keep_within(kept, 0, kept.sites, effort)
    return None if isinstance(answer, bool) else [sites[number - 1] for number in answer]


def _most_helpful(
    instance: Instance, schedule: Schedule, ranked: Sequence[str], effort: Effort
) -> Steps[list[Fix]]:
    found = []
    for name in ranked[:_MOST_HAND_OVERS]:
        hint = [other for other in schedule.order if other != name]
        fix = None if effort.spent else (yield from _without(instance, name, hint, effort))
        if fix and (fix.result.max_lateness or 0) < (schedule.max_lateness or 0):
            found.append(fix)
    return sorted(found, key=lambda fix: fix.result.max_lateness or 0)[:1]


def _by_relief(problem: Problem, order: Sequence[int], effort: Effort) -> Steps[list[int]]:
    """The sites, beginning with the one whose absence helps this order most."""
    lateness: dict[int, float] = {}
    for index, site in enumerate(order):
        without = lateness_of(problem, [*order[:index], *order[index + 1 :]])
        lateness[site] = inf if without is None else without
        if index % (1 + 5000 // len(order)) == 0:
            yield
        if effort.spent:
            break
    return sorted(lateness, key=lateness.__getitem__)


def _without(
    instance: Instance, name: str, hint: Sequence[str], effort: Effort
) -> Steps[Fix | None]:
    try:
        changed = without_site(instance, name)
    except InputError:
        return None  # It was the only site, or had the only deadline.
    result = yield from _solve(changed, hint, effort)
    text = Message("Hand {site} to someone else", site=name)
    return Fix(FixKind.HAND_OVER, text, changed, result, (name,)) if result.schedule else None
