"""From an instance, with names, dates and fractions, to the integer problem."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from crewline.model.instance import Instance
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.problem.one_crew import Problem
from crewline.support.exact import Number, ratio
from crewline.support.steps import Steps, finish


@dataclass(frozen=True)
class Scaled:
    """The problem of an instance's remaining sites, and the way back from its ticks and nodes.

    Node i is `instance.remaining[i - 1]`, and tick 0 is `instance.now`. Where only finished
    sites had deadlines, `has_deadlines` is false and the problem asks for the earliest end.
    """

    instance: Instance
    problem: Problem
    ticks_per_unit: int
    has_deadlines: bool

    def span(self, ticks: int) -> Number:
        """A length of time, such as a lateness or a bound, in the instance's time unit."""
        return ratio(ticks, self.ticks_per_unit)

    def names(self, sites: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.instance.remaining[site - 1].name for site in sites)

    def nodes(self, names: Iterable[str]) -> tuple[int, ...]:
        node = {site.name: number for number, site in enumerate(self.instance.remaining, 1)}
        return tuple(node[name] for name in names)


def scale(instance: Instance) -> Scaled:
    return finish(scale_steps(instance))


def scale_steps(instance: Instance) -> Steps[Scaled]:
    """Scale an instance that has at least one site left to do."""
    sites, now = instance.remaining, instance.now
    work = [0, *(site.duration for site in sites), 0]
    opens = [None, *map(instance.opens, sites), None]
    earliest = [0 if time is None else max(0, time - now) for time in opens]
    yield
    due = [None, *(instance.due(site.deadline) for site in sites), instance.due(instance.return_by)]
    has_deadlines = any(time is not None for time in due)
    if not has_deadlines:
        due[1:-1] = [now] * len(sites)
    deadline = [None if time is None else time - now for time in due]
    yield
    geometry, ticks = yield from instance.scheme.geometry(
        instance.sites, [instance.crew, *sites, None], common_scale([*work, *earliest, *deadline])
    )
    problem = Problem(
        geometry,
        work=tuple(to_ticks(time, ticks) for time in work),
        deadline=tuple(None if time is None else to_ticks(time, ticks) for time in deadline),
        earliest=tuple(to_ticks(time, ticks) for time in earliest),
        after=(frozenset(), *_predecessors(instance), frozenset()),
    )
    return Scaled(instance, problem, ticks, has_deadlines)


def _predecessors(instance: Instance) -> Iterable[frozenset[int]]:
    """What each remaining site waits for. A fixed next stop comes before all others."""
    node = {site.name: number for number, site in enumerate(instance.remaining, 1)}
    first = instance.progress.next if instance.progress else None
    for site in instance.remaining:
        names = site.after if first is None or first == site.name else (*site.after, first)
        yield frozenset(node[name] for name in names if name in node)
