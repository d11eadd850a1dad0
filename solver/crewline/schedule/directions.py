"""The best direction for each stretch of given orders.

It depends on what follows, so both are tried, and partial plans that are worse in every respect
are dropped. Crews that wait for each other are treated together.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from operator import le
from typing import NamedTuple

from crewline.model.instance import Instance
from crewline.model.schemes import Stop
from crewline.model.timing import Job, driving
from crewline.schedule.orders import in_sequence
from crewline.schedule.routes import Call
from crewline.support.exact import Number

_MOST_LABELS = 256
"""Only very many crews that all wait for each other come near this. The best are then kept."""
_MOST_LATER_LABELS = 32
"""A crew that goes home can gain by being later: work that it cannot begin today is not split."""

_Chosen = tuple[str, "_Chosen"] | None


class _Label(NamedTuple):
    """A partial plan. `free` has the crews that have begun and not ended, by their index."""

    worst: Number | float
    total: Number
    end: Number | float
    travel: Number
    free: dict[int, tuple[Stop, Number]]
    awaited: dict[str, Number]
    reversed: _Chosen

    @property
    def costs(self) -> tuple[Number | float, ...]:
        return (*self[:4], *(time for _, time in self.free.values()), *self.awaited.values())


def best_directions(instance: Instance, orders: Sequence[Sequence[str]]) -> list[list[Call]]:
    """Where no choice is allowed, the one that gets farthest, so that the scorer can say why."""
    sequence = in_sequence(instance, orders)
    chosen: _Chosen = None
    reversed_: set[str] = set()
    if any(len(instance.scheme.directions(site)) > 1 for site in instance.remaining):
        fronts = [_search(instance, orders, part) for part in _parts(instance, orders, sequence)]
        for label in _best_together(fronts, by_end=instance.enough_spare is None):
            chosen = label.reversed
            while chosen:
                reversed_.add(chosen[0])
                chosen = chosen[1]
    return [[Call(name, name in reversed_) for name in order] for order in orders]


def _parts(
    instance: Instance, orders: Sequence[Sequence[str]], sequence: list[tuple[int, int]]
) -> Iterator[list[tuple[int, int]]]:
    """The sequence, split among groups of crews that do not wait for each other."""
    crew_of = {name: crew for crew, order in enumerate(orders) for name in order}
    group = list(range(len(orders)))
    for name, crew in crew_of.items():
        for other in instance.by_name[name].after:
            old, new = group[crew_of.get(other, crew)], group[crew]
            group = [new if member == old else member for member in group]
    for leader in set(group):
        yield [step for step in sequence if group[step[0]] == leader]


def _search(
    instance: Instance, orders: Sequence[Sequence[str]], sequence: list[tuple[int, int]]
) -> list[_Label]:
    sites = [instance.by_name[orders[crew][place]] for crew, place in sequence]
    last_needed = {name: step for step, site in enumerate(sites) for name in site.after}
    enough = -inf if instance.enough_spare is None else -instance.enough_spare
    labels = [_Label(enough, 0, -inf, 0, {}, {}, None)]
    for step, ((crew, place), site) in enumerate(zip(sequence, sites, strict=True)):
        needed = {name for name, last in last_needed.items() if last > step}
        ends_route = place == len(orders[crew]) - 1
        ways = instance.scheme.directions(site)
        jobs = [Job(instance, instance.team[crew], site, reverse) for reverse in ways]
        grown = (_grow(old, crew, job, needed, ends_route) for old in labels for job in jobs)
        room = _MOST_LATER_LABELS if instance.goes_home else 0
        if not (kept := _undominated([label for label in grown if label], room)):
            break
        labels = kept
    return labels


def _grow(label: _Label, index: int, job: Job, needed: set[str], ends_route: bool) -> _Label | None:
    instance, crew, site = job.instance, job.crew, job.site
    ready = max((label.awaited[n] for n in site.after if n in label.awaited), default=None)
    activities = job.soonest(*label.free.get(index, (crew.origin, crew.sets_off)), ready)
    if activities is None:
        return None
    finish, travel = activities[-1].end, label.travel + driving(activities)
    dues, end = [(finish, instance.due(site.deadline))], label.end
    free = label.free | {index: (job.last, finish)}
    if ends_route:
        returns = crew.return_by is not None or instance.goes_home
        if (leg := crew.travel(job.last, crew.base) if returns else 0) is None:
            return None
        dues.append((finish + leg, instance.due(crew.return_by)))
        end, travel = max(end, finish + leg), travel + leg
        del free[index]
    late = [time - due for time, due in dues if due is not None]
    return _Label(
        max([label.worst, *late]),
        label.total + sum(each for each in late if each > 0),
        end,
        travel,
        free,
        {name: at for name, at in (label.awaited | {site.name: finish}).items() if name in needed},
        (site.name, label.reversed) if job.reverse else label.reversed,
    )


def _undominated(labels: list[_Label], room_for_later: int) -> list[_Label]:
    kept: list[_Label] = []
    later: dict[object, _Label] = {}
    by_places: dict[tuple[Stop, ...], list[tuple[Number | float, ...]]] = {}
    for costs, label in sorted(((label.costs, label) for label in labels), key=lambda c: c[0]):
        places = tuple(place for place, _ in label.free.values())
        rivals = by_places.setdefault(places, [])
        better = [rival for rival in rivals if all(map(le, rival, costs))]
        if not better and len(kept) < _MOST_LABELS:
            rivals.append(costs)
            kept.append(label)
        elif len(later) < room_for_later and all(rival[4:] != costs[4:] for rival in better):
            later.setdefault((places, costs), label)
    return [*kept, *later.values()]


def _best_together(fronts: list[list[_Label]], *, by_end: bool) -> list[_Label]:
    """One label of each group. A group need not beat the worst lateness or the end of another."""
    worst = max(min(label.worst for label in front) for front in fronts)
    fronts = [[label for label in front if label.worst <= worst] for front in fronts]
    totals = [min(label.total for label in front) for front in fronts]
    fronts = [[a for a in front if a.total == t] for front, t in zip(fronts, totals, strict=True)]
    end = max(min(label.end for label in front) for front in fronts) if by_end else inf
    return [min((a for a in front if a.end <= end), key=lambda a: a.travel) for front in fronts]
