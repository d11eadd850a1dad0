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
    """Chooses the cutoffs to probe, and keeps what the probes on a corridor have in common."""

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
        failed, step, half_a_site = incumbent.lower_bound, 1, sum(problem.work) // problem.size // 2
        while self._open() and not (yield from self._probe(cutoff := self._above(failed) + step)):
            part_of_gap = (incumbent.cutoff - cutoff) // tuning.CLIMB_STEPS
            failed, step = cutoff, max(2 * step, half_a_site + part_of_gap)
        while self._open():
            cutoff = (self._above(failed) + incumbent.cutoff + 1) // 2
            if not (yield from self._probe(cutoff)):
                failed = cutoff
                yield from self._probe(incumbent.cutoff)

    def _open(self) -> bool:
        return not self._out_of_room and not self._incumbent.settled()

    def _above(self, failed: int) -> int:
        """The value above which to probe, given the cutoff of the last probe that failed."""
        least = self._incumbent.aim()
        return failed if least < failed < self._incumbent.cutoff else least

    def _probe(self, cutoff: int) -> Work[bool]:
        """Whether the cutoff has been beaten."""
        incumbent = self._incumbent
        cutoff, bound = min(cutoff, incumbent.cutoff), incumbent.aim()
        if self._tested and cutoff > self._relaxed_cutoff:
            yield from self._relax(cutoff)
            if bound < incumbent.lower_bound < cutoff - 1:
                yield from self._search(incumbent.lower_bound + 1)
        yield from self._search(cutoff)
        return incumbent.cutoff < cutoff

    def _search(self, cutoff: int) -> Work[None]:
        incumbent, memory = self._incumbent, self._resources.share(50)
        if not self._open() or not incumbent.lower_bound < cutoff <= incumbent.cutoff:
            return
        test = (yield from self._test(cutoff)) if self._tested else None
        data = yield from self._windows.implied_order(cutoff)
        space = replace(self._space, data=data, release_bound=None)
        if data.rows:  # With windows, a matrix's other rules cost more than they save.
            space = replace(space, few_moves=None, travel_bound=None)
        search = cyclic_search(space, self._windows, test, cutoff, incumbent, memory)
        patience = tuning.PROBE_EFFORT_PER_SITE * data.problem.size
        if cutoff == incumbent.cutoff:
            yield from search
        else:
            patience = yield from limited(search, patience)
        self._out_of_room = patience > 0 and incumbent.lower_bound < cutoff <= incumbent.cutoff
        yield from memory.release()

    def _test(self, cutoff: int) -> Work[NoWaitTest]:
        """A test for this cutoff, which starts from what the nearest higher one has learnt."""
        tests, earliest = self._tests, self._space.data.problem.earliest
        while tests and tests[-1].cutoff < cutoff:
            yield from tests.pop().release()
        space = yield from self._without_waiting(cutoff)
        tests.append(test := NoWaitTest(space, earliest, cutoff, tests[-1] if tests else None))
        del tests[: -tuning.TESTS_KEPT]
        yield from test.learn(self._relaxed_states)
        return test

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
