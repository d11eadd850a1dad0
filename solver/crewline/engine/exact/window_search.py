"""The search for plans with `earliest`: a series of probes, each at a fixed allowed lateness.

Once that is fixed, so are the sites' time windows, and they settle much of the order.
"""

from __future__ import annotations

from dataclasses import replace

from crewline.engine import tuning
from crewline.engine.budget import Work, limited
from crewline.engine.exact.best_first import best_first
from crewline.engine.exact.cyclic_search import cyclic_search
from crewline.engine.exact.dominance import SubsetDominance
from crewline.engine.exact.no_wait_test import NoWaitTest
from crewline.engine.exact.state_space import State, StateSpace, corridor_space
from crewline.engine.exact.time_windows import TimeWindows
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Corridor, ProblemData
from crewline.engine.resources import Resources


class WindowSearch:
    def __init__(
        self,
        space: StateSpace,
        windows: TimeWindows,
        incumbent: OrderIncumbent,
        resources: Resources,
    ) -> None:
        self._space, self._incumbent, self._resources = space, incumbent, resources
        self._windows = windows
        corridor = isinstance(space.data.problem.geometry, Corridor)
        self._tested = corridor and resources.rules.no_wait_test
        self._tests: list[NoWaitTest] = []
        """Those of earlier probes, at ever lower cutoffs."""
        self._relaxed_states: list[State] = []
        self._relaxed_cutoff = incumbent.lower_bound
        self._relaxed_memory = resources.share(50)
        self._out_of_room = False

    def run(self) -> Work[None]:
        """Probe the lower bound, which is often the answer, and then ever further above it.

        Once a probe is beaten, bisect. But after each failure probe the incumbent's own cutoff,
        with no limit: failures near the optimum are dear, and that one is needed in any case.
        """
        incumbent, problem = self._incumbent, self._space.data.problem
        if self._tested:
            yield from self._relax(incumbent.cutoff)
            self._relaxed_cutoff = incumbent.lower_bound + 1
        failed, step = incumbent.lower_bound, 1
        while self._open() and not (yield from self._probe(cutoff := self._above(failed) + step)):
            first = (
                sum(problem.work) // problem.size // 2
                + (incumbent.cutoff - cutoff) // tuning.CLIMB_STEPS
            )
            failed, step = cutoff, max(2 * step, first)
        while self._open():
            cutoff = (self._above(failed) + incumbent.cutoff + 1) // 2
            if not (yield from self._probe(cutoff)):
                failed = cutoff
                yield from self._probe(incumbent.cutoff)

    def _open(self) -> bool:
        return not self._out_of_room and not self._incumbent.settled()

    def _above(self, failed: int) -> int:
        """The value above which to probe, given the cutoff of the last probe that failed."""
        least = max(self._incumbent.lower_bound, self._incumbent.good_enough)
        return failed if least < failed < self._incumbent.cutoff else least

    def _probe(self, cutoff: int) -> Work[bool]:
        """Whether the cutoff has been beaten."""
        incumbent = self._incumbent
        cutoff, bound = min(cutoff, incumbent.cutoff), incumbent.lower_bound
        if self._tested and cutoff > self._relaxed_cutoff:
            yield from self._relax(cutoff)
            if max(bound, incumbent.good_enough) < incumbent.lower_bound < cutoff - 1:
                yield from self._search(incumbent.lower_bound + 1)
        yield from self._search(cutoff)
        return incumbent.cutoff < cutoff

    def _search(self, cutoff: int) -> Work[None]:
        incumbent, space, tests = self._incumbent, self._space, self._tests
        if not self._open() or not incumbent.lower_bound < cutoff <= incumbent.cutoff:
            return
        if self._tested:
            while tests and tests[-1].cutoff < cutoff:
                yield from tests.pop().release()
            relaxed, earliest = (
                (yield from self._without_waiting(cutoff)),
                space.data.problem.earliest,
            )
            tests.append(NoWaitTest(relaxed, earliest, cutoff, tests[-1] if tests else None))
            del tests[: -tuning.TESTS_KEPT]
            yield from tests[-1].learn(self._relaxed_states)
        space = replace(
            space, data=(yield from self._windows.implied_order(cutoff)), release_bound=None
        )
        if space.data.rows:  # With windows, a matrix's other rules cost more than they save.
            space = replace(space, few_moves=None, travel_bound=None)
        memory, test = self._resources.share(50), tests[-1] if tests else None
        patience = tuning.PROBE_EFFORT_PER_SITE * space.data.problem.size
        search = cyclic_search(space, self._windows, test, cutoff, incumbent, memory)
        if cutoff == incumbent.cutoff:
            yield from search
        elif (yield from limited(search, patience)) <= 0:
            cutoff = incumbent.lower_bound
        self._out_of_room = incumbent.lower_bound < cutoff <= incumbent.cutoff
        yield from memory.release()

    def _relax(self, cutoff: int) -> Work[None]:
        """Raise the bound by a search without waiting, and keep its states for the tests."""
        yield from self._relaxed_memory.release()
        space = yield from self._without_waiting(cutoff)
        relaxed = _RelaxedIncumbent(space.data, cutoff, self._incumbent)
        states = yield from best_first(space, SubsetDominance(space), relaxed, self._relaxed_memory)
        if relaxed.solution is not None:
            self._incumbent.offer(relaxed.solution)
        self._relaxed_states, self._relaxed_cutoff = states or [], cutoff
        self._out_of_room = states is None

    def _without_waiting(self, cutoff: int) -> Work[StateSpace]:
        data = yield from self._windows.implied_order(cutoff)
        data = replace(data, problem=replace(data.problem, earliest=(0,) * len(data.due)))
        return (yield from corridor_space(data, self._resources.rules))


class _RelaxedIncumbent(OrderIncumbent):
    """Of a problem that keeps every order that beats a cutoff. Its bounds hold for the real one."""

    def __init__(self, data: ProblemData, cutoff: int, real: OrderIncumbent) -> None:
        super().__init__(data, cutoff - 1)
        self._real = real

    def raise_bound(self, bound: int) -> None:
        super().raise_bound(bound)
        self._real.raise_bound(self.lower_bound)
