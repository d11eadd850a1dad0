"""The paper's search: expand the open suffix with the smallest bound until an order is as good."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from crewline.engine import polish
from crewline.problem.geometry import RadialGeometry
from crewline.problem.one_crew import Problem
from crewline.support.precedence import in_turn
from crewline.support.steps import Steps
from crewline.textbook.branching import Branching, Forbidden, Pace, Suffix, branching_of, whole

# An open node is a suffix, a heap entry and six numbers, and its ancestors stay alive with it.
_NODE_BYTES = 450
# A dive costs an expansion for each site, so diving this rarely takes a twentieth of the time.
_DIVE_PERIOD = 20


class TextbookSearch:
    """A `Search`. It holds an order from the start, so that a limit leaves something to show.

    `nodes` and `expansions` count the tree so far.
    """

    def __init__(self, problem: Problem, *, memory_mb: int = 400) -> None:
        self._problem = problem
        tick_bits = max(abs(time or 0) for time in (*problem.deadline, *problem.work)).bit_length()
        self._most_kept = memory_mb * 2**20 // (_NODE_BYTES + tick_bits)
        self._pace = Pace()
        self.order: tuple[int, ...] | None = None
        self.value: int | None = None
        self.lower_bound = _without_travel(problem)
        self.proven = False
        self.nodes = self.expansions = 0

    @property
    def travel_bound(self) -> int | None:
        return None

    def steps(self) -> Steps[None]:
        problem = self._problem
        self._offer(whole(problem, _by_urgency(problem)))
        yield
        if is_sortable(problem):
            self._raise_bound(self.value)
        else:
            yield from self._search((yield from branching_of(problem)))
        if self.order is not None:
            polished = whole(problem, (yield from polish(problem, self.order)))
            assert isinstance(polished, Suffix)
            self.order, self.value = tuple(polished.sites()), polished.bound
            self._raise_bound(None)

    def _search(self, branching: Branching) -> Steps[None]:
        root, kept = branching.root, count(1)
        heap = [(root.key, 0, 0, root)]
        while heap and self._may_improve(heap[0][-1]) and not self.proven:
            suffix = heappop(heap)[-1]
            self._raise_bound(suffix.bound)
            eager = self.order is None and self.expansions < _DIVE_PERIOD
            if eager or self.expansions % (_DIVE_PERIOD * self._problem.size) == 0:
                yield from self._dive(branching, suffix)
            left = branching.left(suffix)
            self.expansions += 1
            self.nodes += len(left)
            for child in self._promising(branching, suffix, left):
                number = next(kept)
                if number > self._most_kept:
                    return
                heappush(heap, (child.key, -child.length, number, child))
            if self._pace.is_due(len(left) + suffix.length // 8):
                yield
        self._raise_bound(self.value)
        self.proven = True

    def _dive(self, branching: Branching, suffix: Suffix) -> Steps[None]:
        """Follow the smallest bounds down to an order. This changes no bound of the tree."""
        left = branching.left(suffix)
        while children := list(self._promising(branching, suffix, left)):
            suffix = min(children, key=_leeway)
            left.remove(suffix.first)
            if self._pace.is_due(len(left)):
                yield

    def _promising(self, branching: Branching, suffix: Suffix, left: list[int]) -> Iterator[Suffix]:
        """The children that may hold a better order. Those that are one are taken at once."""
        for _, child in branching.children(suffix, left):
            if isinstance(child, Suffix) and branching.is_complete(child):
                self._offer(child)
            elif isinstance(child, Suffix) and self._may_improve(child):
                yield child

    def _may_improve(self, suffix: Suffix) -> bool:
        return self.value is None or suffix.key < self.value

    def _offer(self, order: Suffix | Forbidden) -> None:
        if isinstance(order, Suffix) and self._may_improve(order):
            self.order, self.value = tuple(order.sites()), order.bound

    def _raise_bound(self, bound: int | None) -> None:
        if bound is not None:
            self.lower_bound = max(self.lower_bound, bound)
        self.proven = self.lower_bound == self.value


def is_sortable(problem: Problem) -> bool:
    """Whether sorting by deadline + back is optimal.

    Count out + work + back as one job, due at deadline + back: that is one machine with no
    set-up times, where the earliest due date first is optimal. The return is the same for all.
    """
    radial = isinstance(problem.geometry, RadialGeometry)
    return radial and not any(problem.earliest) and not any(problem.after)


def _by_urgency(problem: Problem) -> tuple[int, ...]:
    def due(site: int) -> tuple[bool, int]:
        deadline = problem.deadline[site]
        back = problem.geometry.back[site] if isinstance(problem.geometry, RadialGeometry) else 0
        return deadline is None, (deadline or 0) + back

    return in_turn(sorted(problem.sites, key=due), problem.after.__getitem__)


def _leeway(suffix: Suffix) -> tuple[float, int]:
    return suffix.key, suffix.lag or 0


def _without_travel(problem: Problem) -> int:
    """A first bound: no site is finished before it opens and its own work is done."""
    stops = zip(problem.earliest, problem.work, problem.deadline, strict=True)
    return max(opens + work - deadline for opens, work, deadline in stops if deadline is not None)
