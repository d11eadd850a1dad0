"""Choosing among the orders that are as good as the incumbent's."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine import tuning
from crewline.engine.budget import SLICE, Work, limited
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Corridor, Order
from crewline.engine.subproblems import Solver, subproblem_of
from crewline.engine.tiebreak.driving import LeastEnd, anneal_travel, end_of, with_deadlines
from crewline.engine.tiebreak.local_search import descend
from crewline.engine.tiebreak.move_evaluation import Rank, rank
from crewline.engine.tiebreak.radial_start import fair_order
from crewline.problem.geometry import RadialGeometry


class TieBreak:
    """Lowers the `Rank` of the incumbent's order, with limited effort."""

    def __init__(self, incumbent: OrderIncumbent, solver: Solver) -> None:
        self._incumbent, self._data, self._solver = incumbent, incumbent.data, solver
        self._least_end: LeastEnd | None = None

    @property
    def travel_bound(self) -> int | None:
        """No order that is as good drives less. Known only if the crew can never have to wait."""
        if self._least_end is None:
            return None
        travel = self._least_end.bound - sum(self._data.problem.work)
        return travel if travel or not self._rank(self._order)[3] else None

    def keep_polished(self) -> Work[None]:
        """Polish orders that have stood for a while, as the search may be stopped at any time."""
        incumbent, polished = self._incumbent, None
        while True:
            standing = incumbent.solution
            yield SLICE
            if standing is not None and standing is incumbent.solution and standing is not polished:
                value = incumbent.value
                yield from self._polish()
                polished = incumbent.solution if incumbent.value == value else None

    def run(self, proof_effort: int) -> Work[None]:
        """For after the proof: less total lateness first, and then less driving."""
        geometry = self._data.problem.geometry
        if isinstance(geometry, RadialGeometry):
            self._adopt((yield from fair_order(self._data, geometry, self._rank(self._order)[0])))
        else:
            yield from self._solve_later_sites()
        yield from self._polish()
        polished = self._order
        yield from self._drive_less(proof_effort)
        if self._order is not polished:
            yield from self._polish()

    @property
    def _order(self) -> Order:
        assert self._incumbent.solution is not None
        return self._incumbent.solution

    def _rank(self, order: Sequence[int]) -> Rank:
        return rank(self._data, (0, *order, self._data.problem.home))

    def _adopt(self, order: Sequence[int]) -> None:
        if self._rank(order) < self._rank(self._order):
            self._incumbent.replace(tuple(order))

    def _polish(self) -> Work[None]:
        """Polish the best order, unless a better one turns up meanwhile."""
        latest = self._order

        def report(order: Order) -> None:
            nonlocal latest
            self._incumbent.replace(latest := order)

        for effort in descend(self._data, latest, report):
            yield effort
            if self._order is not latest:
                return

    def _solve_later_sites(self) -> Work[None]:
        """The sites after the latest one do not affect the proof, so solve for them afresh.

        Each round fixes the order up to the next worst lateness, until nothing further is late.
        """
        data, size = self._data, self._data.problem.size
        fixed, budget = 0, tuning.LATER_SITES_EFFORT + tuning.COMPLETION_EFFORT_PER_SITE * size
        while budget > 0:
            order = self._order
            late = data.lateness(order)
            fixed = len(late) - late[::-1].index(max(late[fixed:]))
            if fixed >= size - 1 or max(late[fixed:]) <= 0:
                return
            part = yield from subproblem_of(data, order[:fixed], order[fixed:])
            rest = OrderIncumbent(part.data)
            rest.offer(part.inward(order))
            rest.good_enough = 0
            budget = yield from limited(self._solver(rest), budget - 20 * size)
            self._adopt(part.outward(rest.solution or (), order))

    def _drive_less(self, proof_effort: int) -> Work[None]:
        """First with no late site getting later. The bound must allow any total lateness."""
        data, problem = self._data, self._data.problem
        corridor, timed = isinstance(problem.geometry, Corridor), data.timed()
        if data.rows or (corridor and timed):
            limits, end = self._no_later(), end_of(data, self._order)
            if problem.enough_spare is None:
                limits = [min(limit, end) for limit in limits]
            yield from anneal_travel(
                (yield from with_deadlines(data, limits)), self._order, self._adopt
            )
        # If the last site is late, lowering the lateness has brought the end forward already.
        worst, ends_on_time = self._rank(self._order)[0], max(data.lateness(self._order)[-2:]) <= 0
        brief = tuning.brief_driving_effort(problem.size, proof_effort)
        budget = (
            tuning.driving_effort(problem.size)
            if corridor and not timed and ends_on_time
            else brief
        )
        least_end = yield from self._least_end_within(self._no_later())
        if worst > 0:
            yield from least_end.run(self._order, budget)
            least_end, budget = (
                (yield from self._least_end_within([due + worst for due in data.due])),
                brief,
            )
        if not timed:
            self._least_end = least_end
        yield from least_end.run(self._order, budget)

    def _least_end_within(self, deadlines: list[int]) -> Work[LeastEnd]:
        return LeastEnd(
            (yield from with_deadlines(self._data, deadlines)), self._solver, self._adopt
        )

    def _no_later(self) -> list[int]:
        """Deadlines that keep both the worst lateness and the total."""
        data, nodes = self._data, (*self._order, self._data.problem.home)
        margin = min(self._rank(self._order)[0], 0)
        limits = [due + margin for due in data.due]
        for node, finish in zip(nodes, data.finish_times(nodes), strict=True):
            limits[node] = max(limits[node], finish)
        return limits
