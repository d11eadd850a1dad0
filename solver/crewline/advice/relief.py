"""How late a schedule would be without one of its sites, all else staying in its order."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf

from crewline.advice.effort import Effort
from crewline.advice.parts import only
from crewline.model.instance import Instance
from crewline.model.scaling import lone_crew, scale_steps
from crewline.problem.timing import finish_times
from crewline.schedule.routes import Schedule
from crewline.schedule.scoring import score
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.steps import Steps

Lateness = Number | float
"""A worst lateness: minus infinity without a deadline, and infinity if it is not allowed."""


def lateness_of(part: Instance, schedule: Schedule) -> Lateness:
    """The worst lateness of a part of a plan, with its sites done as in the whole's schedule."""
    kept = {site.name for site in part.remaining}
    try:
        routes = [[call for call in route.calls if call.site in kept] for route in schedule.routes]
        worst = score(part, routes).max_lateness
    except InputError:
        return inf
    return -inf if worst is None else worst


def without_each(
    instance: Instance, schedule: Schedule, names: Sequence[str], effort: Effort
) -> Steps[dict[str, Lateness]]:
    """The worst lateness without each of these sites in turn, as far as the effort goes."""
    everyone = set(schedule.order)
    found: dict[str, Lateness] = {}
    quick = (yield from _in_ticks(instance, schedule)) if lone_crew(instance) else None
    for count, name in enumerate(names):
        if effort.spent:
            break
        found[name] = (
            quick(name) if quick else lateness_of(only(instance, everyone - {name}), schedule)
        )
        if not quick or count % (1 + 5000 // len(everyone)) == 0:
            yield
    return found


def _in_ticks(instance: Instance, schedule: Schedule) -> Steps[Callable[[str], Lateness]]:
    """The same for one crew in whole numbers, which is quick enough for thousands of sites."""
    scaled = yield from scale_steps(instance)
    problem = scaled.problem
    node = dict(zip(schedule.order, scaled.nodes(schedule.order), strict=True))
    home = [] if problem.return_by is None else [problem.home]

    def lateness(name: str) -> Lateness:
        stops = [number for site, number in node.items() if site != name] + home
        times = finish_times(problem, stops)
        if len(times) < len(stops):
            return inf
        dues = zip(times, map(problem.deadline.__getitem__, stops), strict=True)
        worst = max((time - due for time, due in dues if due is not None), default=None)
        return -inf if worst is None else scaled.span(worst)

    return lateness
