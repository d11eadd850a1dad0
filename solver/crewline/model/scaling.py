"""From an instance, with names, dates and fractions, to the integer problem of one crew."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import floor
from typing import Generic, TypeVar

from crewline.model.instance import Instance
from crewline.model.schemes.ticks import common_scale, to_ticks
from crewline.model.team import TeamMember
from crewline.problem.one_crew import Problem
from crewline.support.exact import Number, ratio
from crewline.support.steps import Steps, finish

_P = TypeVar("_P", covariant=True)


@dataclass(frozen=True)
class Scaled(Generic[_P]):
    """The problem of an instance's remaining sites, and the way back from its ticks and numbers.

    Site i is `instance.remaining[i - 1]`, and tick 0 is the working time `zero`. Where only
    finished sites had deadlines, `has_deadlines` is false and the problem asks for an early end.
    """

    instance: Instance
    problem: _P
    ticks_per_unit: int
    has_deadlines: bool
    zero: Number = 0

    def span(self, ticks: int) -> Number:
        """A length of time, such as a lateness or a bound, in the instance's time unit."""
        return ratio(ticks, self.ticks_per_unit)

    def ticks(self, span: Number) -> int:
        """The whole ticks in a length of time, rounded down."""
        return floor(span * self.ticks_per_unit)

    def names(self, sites: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.instance.remaining[site - 1].name for site in sites)

    def nodes(self, names: Iterable[str]) -> tuple[int, ...]:
        node = site_numbers(self.instance)
        return tuple(node[name] for name in names)


def site_numbers(instance: Instance) -> dict[str, int]:
    return {site.name: number for number, site in enumerate(instance.remaining, 1)}


def lone_crew(instance: Instance) -> TeamMember | None:
    """The only crew at work, if the plan has nothing that a one-crew `Problem` cannot hold."""
    crews, calendar = instance.crews_at_work, instance.calendar
    if len(crews) != 1 or (calendar and (calendar.home or calendar.unbroken)):
        return None
    plain = (s.to is None and not s.windows and crews[0].may_do(s) for s in instance.remaining)
    return crews[0] if all(plain) else None


def scale(instance: Instance) -> Scaled[Problem]:
    return finish(scale_steps(instance))


def scale_steps(instance: Instance) -> Steps[Scaled[Problem]]:
    """Scale an instance that has a `lone_crew` and at least one site left to do."""
    crew = lone_crew(instance)
    assert crew is not None
    sites, now = instance.remaining, crew.sets_off
    work = [0, *map(crew.work, sites), 0]
    opens = [None, *map(instance.opens, sites), None]
    earliest = [0 if time is None else max(0, time - now) for time in opens]
    yield
    due = [None, *(instance.due(site.deadline) for site in sites), instance.due(crew.return_by)]
    has_deadlines = any(time is not None for time in due)
    if not has_deadlines:
        due[1:-1] = [now] * len(sites)
    deadline = [None if time is None else time - now for time in due]
    enough = instance.enough_spare if has_deadlines else None
    yield
    geometry, ticks = yield from instance.scheme.at_speed(crew.speed).geometry(
        instance.sites,
        [crew.origin, *sites, crew.base],
        common_scale([*work, *earliest, *deadline, enough]),
    )
    problem = Problem(
        geometry,
        work=tuple(to_ticks(time, ticks) for time in work),
        deadline=tuple(None if time is None else to_ticks(time, ticks) for time in deadline),
        earliest=tuple(to_ticks(time, ticks) for time in earliest),
        after=(frozenset(), *predecessors(instance, crew.next), frozenset()),
        enough_spare=None if enough is None else to_ticks(enough, ticks),
    )
    return Scaled(instance, problem, ticks, has_deadlines, now)


def predecessors(instance: Instance, first: str | None = None) -> Iterable[frozenset[int]]:
    """What each remaining site waits for. All others wait for the site `first`."""
    node = site_numbers(instance)
    for site in instance.remaining:
        names = site.after if first is None or first == site.name else (*site.after, first)
        yield frozenset(node[name] for name in names if name in node)
