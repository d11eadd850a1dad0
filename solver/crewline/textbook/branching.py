"""A suffix, its bound, and its children: one more site put in front."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from math import inf

from crewline.problem.geometry import MatrixGeometry
from crewline.problem.one_crew import Problem
from crewline.support.steps import Steps
from crewline.textbook.walks import Walks, walks_of

_MOST_OPENINGS = 8


@dataclass(slots=True)
class Suffix:
    """The sites done last: `first`, and then `rest`. The root has no `rest`, and is home.

    If the crew reaches `first` at t, the worst lateness within the suffix is the larger of
    t + `lag` and `floor`; the floor comes from waiting. Both are None without a deadline.
    The crew drives at least `travel` to get there, and cannot arrive before `arrive`.
    """

    first: int
    rest: Suffix | None
    length: int
    lag: int | None
    floor: int | None
    travel: int = 0
    arrive: int = 0
    bound: int | None = None

    @property
    def key(self) -> float:
        """The bound, for comparing only: ticks can be too large to add to a float."""
        return -inf if self.bound is None else self.bound

    def sites(self) -> Iterator[int]:
        suffix = self
        while suffix.rest is not None:
            yield suffix.first
            suffix = suffix.rest


@dataclass(frozen=True, slots=True)
class Forbidden:
    """Why a site cannot stand in front of a suffix.

    `waiter` must come after it but is not in the suffix, or `leg` does not exist. With neither,
    no walk leads through the other sites to it.
    """

    waiter: int | None = None
    leg: tuple[int, int] | None = None


class Branching:
    """Makes the nodes of one problem's tree."""

    def __init__(self, problem: Problem, walks: Walks) -> None:
        self.problem = problem
        self._walks = walks
        self.root = _root(problem)
        self._waiters: dict[int, list[int]] = {}
        for site in problem.sites:
            for before in problem.after[site]:
                self._waiters.setdefault(before, []).append(site)
        geometry = problem.geometry
        self._metric = not isinstance(geometry, MatrixGeometry) or geometry.metric
        opening = [site for site in problem.sites if problem.earliest[site]]
        self._opening = sorted(opening, key=lambda s: -problem.earliest[s] - problem.work[s])

    def left(self, suffix: Suffix) -> list[int]:
        placed = set(suffix.sites())
        return [site for site in self.problem.sites if site not in placed]

    def is_complete(self, suffix: Suffix) -> bool:
        return suffix.length == self.problem.size

    def children(
        self, suffix: Suffix, left: Sequence[int], tried: Sequence[int] | None = None
    ) -> Iterator[tuple[int, Suffix | Forbidden]]:
        """Each site that is `left`, or only those `tried`, in front of the suffix.

        Whatever order comes before site x, the crew has driven at least λ and done the other
        sites' work. Arriving later never makes the suffix less late, so this gives a bound.
        """
        walk_to, work = self._walks(left), self.problem.work
        all_work = sum(map(work.__getitem__, left))
        unplaced = set(left) if self._waiters or self._opening else set()
        opening = list(islice(filter(unplaced.__contains__, self._opening), _MOST_OPENINGS))
        for site in left if tried is None else tried:
            waiter = next((w for w in self._waiters.get(site, ()) if w in unplaced), None)
            child = Forbidden(waiter) if waiter else _in_front(self.problem, site, suffix)
            if isinstance(child, Forbidden):
                yield site, child
            elif len(left) <= 2:
                yield (
                    site,
                    _complete(self.problem, child, [other for other in left if other != site]),
                )
            elif (travel := walk_to(site)) is None:
                yield site, Forbidden()
            else:
                arrive = travel + all_work - work[site]
                if opening:
                    arrive = max(arrive, self._after_openings(opening, site))
                yield site, _reached(child, travel, arrive)

    def _after_openings(self, opening: Sequence[int], site: int) -> int:
        """A site that opens late is finished before the crew comes on to `site`.

        The leg between them counts only where no way round can be shorter.
        """
        problem = self.problem
        soonest = 0
        for other in opening:
            if other != site:
                leg = problem.geometry.leg(other, site) if self._metric else 0
                soonest = max(soonest, problem.earliest[other] + problem.work[other] + (leg or 0))
        return soonest


def _root(problem: Problem) -> Suffix:
    lag = None if problem.return_by is None else -problem.return_by
    return Suffix(problem.home, None, 0, lag, lag)


def _in_front(problem: Problem, site: int, suffix: Suffix) -> Suffix | Forbidden:
    """The longer suffix, not yet bounded."""
    goes_on = suffix.rest is not None or problem.return_by is not None
    leg = problem.geometry.leg(site, suffix.first) if goes_on else 0
    if leg is None:
        return Forbidden(leg=(site, suffix.first))
    deadline = problem.deadline[site]
    lag = None if suffix.lag is None else leg + suffix.lag
    if deadline is not None and (lag is None or -deadline > lag):
        lag = -deadline
    if lag is None:
        return Suffix(site, suffix, suffix.length + 1, None, None)
    lag += problem.work[site]
    floor = problem.earliest[site] + lag
    if suffix.floor is not None and suffix.floor > floor:
        floor = suffix.floor
    return Suffix(site, suffix, suffix.length + 1, lag, floor)


def whole(problem: Problem, order: Sequence[int]) -> Suffix | Forbidden:
    """An order that respects `after`, as a complete suffix."""
    return _complete(problem, _root(problem), order)


def _complete(problem: Problem, suffix: Suffix, front: Sequence[int]) -> Suffix | Forbidden:
    """With every site placed, the bound is the order's worst lateness exactly."""
    for site in reversed(front):
        longer = _in_front(problem, site, suffix)
        if isinstance(longer, Forbidden):
            return longer
        suffix = longer
    leg = problem.geometry.leg(0, suffix.first)
    return Forbidden(leg=(0, suffix.first)) if leg is None else _reached(suffix, leg, leg)


def _reached(suffix: Suffix, travel: int, arrive: int) -> Suffix:
    suffix.travel, suffix.arrive = travel, arrive
    if suffix.lag is not None and suffix.floor is not None:
        suffix.bound = max(arrive + suffix.lag, suffix.floor)
    return suffix


def branching_of(problem: Problem) -> Steps[Branching]:
    return Branching(problem, (yield from walks_of(problem.geometry)))


class Pace:
    """Says when enough has been done for resumable work to yield."""

    def __init__(self) -> None:
        self._work = 0

    def is_due(self, work: int) -> bool:
        """`work` is counted in bounds computed."""
        self._work += work
        if self._work < 500:
            return False
        self._work = 0
        return True
