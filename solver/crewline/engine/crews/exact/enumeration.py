"""A depth-first search of all plans, by the rules exactly as they are.

It assumes nothing about the travel times, so it is the last resort for proofs, and it makes the
tie-break exact. It is of use on small plans only.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from operator import le
from typing import NamedTuple, TypeVar

from crewline.engine.budget import Work
from crewline.engine.crews.problem_data import Plan, ProblemData, Worth
from crewline.engine.incumbent import Incumbent

T = TypeVar("T")

MOST_LABELS = 100_000
"""About 100 MB. Further labels are not kept, which only costs time."""


class _Label(NamedTuple):
    """A partial plan. The first crew that is neither `ended` nor waiting moves next."""

    plan: Plan
    now: tuple[int, ...]
    waiting: tuple[int, ...]
    """By crew: the task that it has chosen and must wait to begin, or 0."""
    ended: int
    left: frozenset[int]
    finish: dict[int, int]
    """Of the sites that others wait for."""
    worth: Worth


class Enumeration:
    """Hands each plan that is `wanted` to `found`, which should then want fewer.

    `costs` picks the parts of a `Worth` that matter. What is not wanted must stay so when any of
    those grows.
    """

    def __init__(
        self,
        data: ProblemData,
        wanted: Callable[[Worth], bool],
        costs: Callable[[Worth], tuple[int, ...]],
        found: Callable[[Plan], object],
        *,
        dominance: bool,
    ) -> None:
        self._data, self._wanted, self._costs, self._found = data, wanted, costs, found
        self._room = MOST_LABELS if dominance else 0
        self._seen: dict[object, list[tuple[int, ...]]] = {}

    def run(self) -> Work[None]:
        data, crews = self._data, len(self._data.crews)
        now, sites = tuple(crew.sets_off for crew in data.crews), frozenset(data.problem.sites)
        nothing = Worth(data.least, 0, -data.horizon, 0)
        stack = [_Label(((),) * crews, now, (0,) * crews, 0, sites, {}, nothing)]
        while stack:
            label = stack.pop()
            effort = 10
            if label.ended == (1 << crews) - 1:
                if not label.left and self._wanted(label.worth):
                    self._found(label.plan)
            elif self._wanted(label.worth) and not self._dominated(label) and self._hopeful(label):
                children = list(self._children(label))
                stack += sorted(children, key=lambda child: (child.ended, child.now), reverse=True)
                effort += len(label.left) * (8 + crews)
            yield effort

    def _children(self, label: _Label) -> Iterator[_Label]:
        data = self._data
        free = (c for c, task in enumerate(label.waiting) if not (task or label.ended >> c & 1))
        if (c := next(free, None)) is None:
            return
        crew, own = data.crews[c], label.plan[c]
        must = () if own or crew.first is None else (crew.first,)
        for site in must or sorted(label.left):
            for task in crew.tasks[site]:
                chosen = label._replace(
                    waiting=_put(label.waiting, c, task), left=label.left - {site}
                )
                if child := self._advanced(chosen):
                    yield child
        worst, total, end, travel = label.worth
        if own:
            leg = crew.legs[own[-1]][crew.terminal]
            end, travel = max(end, label.now[c] + leg), travel + leg
            if crew.return_by is not None:
                late = label.now[c] + leg - crew.return_by
                worst, total = max(worst, late), total + max(0, late)
        if end <= data.horizon and not must:
            yield label._replace(ended=label.ended | 1 << c, worth=Worth(worst, total, end, travel))

    def _advanced(self, label: _Label) -> _Label | None:
        """The label once every chosen task that need wait no longer is done."""
        data = self._data
        for c, task in enumerate(label.waiting):
            site = data.site_of[task]
            if task and data.problem.after[site] <= label.finish.keys():
                crew, own = data.crews[c], label.plan[c]
                waits = [data.earliest[site], *(label.finish[s] for s in data.problem.after[site])]
                now, drive = crew.step(
                    own[-1] if own else crew.terminal, task, label.now[c], max(waits)
                )
                worst, total, end, travel = label.worth
                late = now - data.deadline[site]
                worth = Worth(max(worst, late), total + max(0, late), max(end, now), travel + drive)
                if now > data.horizon or not self._wanted(worth):
                    return None
                finish = label.finish | {site: now} if data.successors[site] else label.finish
                plan, waiting = _put(label.plan, c, (*own, task)), _put(label.waiting, c, 0)
                nows = _put(label.now, c, now)
                return self._advanced(
                    _Label(plan, nows, waiting, label.ended, label.left, finish, worth)
                )
        return label

    def _hopeful(self, label: _Label) -> bool:
        """Whether the plan could be wanted if each site left were next, and needed no drive."""
        data = self._data
        crews = [(crew, label.now[c]) for c, crew in enumerate(data.crews) if ~label.ended >> c & 1]
        worst, total, end, travel = label.worth
        for site in label.left:
            ready = data.earliest[site]
            finishes = [
                max(now, ready) + crew.work[site] for crew, now in crews if crew.tasks[site]
            ]
            if not finishes:
                return False
            late = min(finishes) - data.deadline[site]
            worst, total, end = max(worst, late), total + max(0, late), max(end, min(finishes))
        return self._wanted(Worth(worst, total, end, travel))

    def _dominated(self, label: _Label) -> bool:
        """Being early never hurts a crew that stays out. It can hurt one that goes home."""
        going = [c for c in range(len(label.plan)) if ~label.ended >> c & 1]
        times = (*(label.now[c] for c in going), *(t for _, t in sorted(label.finish.items())))
        key: object = label.left, label.ended, label.waiting, *(label.plan[c][-1:] for c in going)
        costs = self._costs(label.worth)
        if self._data.goes_home:
            key = key, times
        else:
            costs += times
        if any(all(map(le, other, costs)) for other in self._seen.get(key, ())):
            return True
        if self._room:
            self._room -= 1
            self._seen.setdefault(key, []).append(costs)
        return False


def least_lateness(data: ProblemData, incumbent: Incumbent[Plan], *, dominance: bool) -> Work[None]:
    """Offer plans until none is left that beats the incumbent."""
    return Enumeration(
        data,
        lambda worth: worth.worst < incumbent.cutoff,
        lambda worth: (worth.worst,),
        incumbent.offer,
        dominance=dominance,
    ).run()


def _put(items: tuple[T, ...], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])
