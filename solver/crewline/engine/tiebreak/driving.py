"""Less driving within fixed deadlines: by searches for an earlier end, and by annealing."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from crewline.engine import tuning
from crewline.engine.budget import Work, limited
from crewline.engine.heuristics.order_annealing import Annealing
from crewline.engine.heuristics.tour import Tour
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Order, ProblemData, prepare
from crewline.engine.subproblems import Solver
from crewline.engine.tiebreak.local_search import descend


def with_deadlines(data: ProblemData, deadlines: Iterable[int]) -> Work[ProblemData]:
    """The problem with other deadlines for all nodes, in which nothing late is good enough."""
    problem, (_, *sites, home) = data.problem, deadlines
    deadline = (None, *sites, None if problem.return_by is None else home)
    return prepare(replace(problem, deadline=deadline, enough_spare=0))


def end_of(data: ProblemData, order: Order) -> int:
    return data.finish_times((*order, data.problem.home))[-1]


class LeastEnd:
    """Finds the soonest end that meets the deadlines. Without waiting, that is the least travel.

    Each probe brings the deadlines forward to a trial end, and asks whether they can be met.
    """

    def __init__(self, data: ProblemData, solver: Solver, report: Callable[[Order], None]) -> None:
        self._data, self._solver, self._report = data, solver, report
        self.bound = sum(data.problem.work)
        """No order that meets the deadlines ends sooner."""

    def run(self, order: Order, budget: int) -> Work[None]:
        """Improve on an order that meets the deadlines, by bisection.

        The order in hand is often the best, so at first, and after each failure, try to beat just
        that. A probe that is not decided in time counts as a failure, but raises no bound.
        """
        data, found = self._data, False
        low, high = self.bound, end_of(data, order)
        while low < high and budget > 0:
            trial = (low + high) // 2 if found else high - 1
            capped = yield from with_deadlines(data, [min(due, trial) for due in data.due])
            probe = OrderIncumbent(capped, target=0)
            probe.offer(order)
            budget = budget // 2 + (yield from limited(self._solver(probe), budget // 2))
            budget -= 20 * data.problem.size
            if found := probe.value <= 0:
                self._report(order := probe.solution or order)
                self._report(order := (yield from descend(data, order)))
                high = min(trial, end_of(data, order))
            else:
                low = trial + 1
                self.bound = low if probe.lower_bound > 0 else self.bound


def anneal_travel(data: ProblemData, order: Order, report: Callable[[Order], None]) -> Work[None]:
    """Report ever shorter orders that meet the deadlines, starting from one that does."""
    least = Tour(data, order, 0).cost

    def consider(tour: Tour) -> None:
        nonlocal least
        if not tour.warp and tour.cost < least:
            least = tour.cost
            report(tuple(tour.nodes[1:-1]))

    steps = tuning.travel_steps(data.problem.size)
    yield from Annealing(data, tuning.TRAVEL_HEAT).run(order, 0, steps, consider)
