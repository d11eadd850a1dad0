"""A test of single states on a corridor, by the problem in which the crew never waits."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine.budget import TURN, Work
from crewline.engine.exact.dominance import SubsetDominance
from crewline.engine.exact.state_space import State, StateSpace


class NoWaitTest:
    """Decides whether a state could beat a cutoff with each `earliest` dropped, depth first.

    `space` has no `earliest`, but keeps the order that they imply, so its strongest rules are on.
    Sound: an order that beats the cutoff obeys that implied order, and is no later without waiting.
    A state that has failed rules out those that it dominates, at this cutoff or at a lower one, so
    a test may start from what one at a `higher` cutoff has learnt.
    """

    def __init__(
        self, space: StateSpace, earliest: Sequence[int], cutoff: int, higher: NoWaitTest | None
    ) -> None:
        self._space, self._earliest, self.cutoff = space, earliest, cutoff
        self._failed: SubsetDominance = higher._failed.copy() if higher else SubsetDominance(space)
        self._passed: dict[tuple[int, int], tuple[int, int]] = {}
        """By `left` and `site`: a time that is enough, and the shortfall of the order found."""
        self.expanded: int = higher.expanded if higher else 0

    def learn(self, states: Sequence[State]) -> Work[None]:
        """Test the states of a best-first search, each after those that follow or dominate it.

        Depth first alone meets the states in a poor order for dominance, and takes far longer.
        """
        by_size: list[list[State]] = [[] for _ in self._earliest]
        for count, state in enumerate(states):
            by_size[state[0].bit_count()].append(state)
            if count % 1024 == 0:
                yield 100
        for alike in by_size:
            for state in alike:
                yield from self.shortfall(state)

    def shortfall(self, state: State) -> Work[int | None]:
        """None if the state fails. Else by how much the order found starts too soon, in all."""
        failed, passed, space = self._failed, self._passed, self._space
        stack: list[tuple[State, list[tuple[int, State]]]] = []
        while True:
            left, site, time, saved, _ = state
            known = passed.get((left, site)) if left else (time, 0)
            if known and known[0] <= time:
                break
            failed.effort += 5
            if not failed.dominated(left, site, time, saved):
                stack.append((state, space.children(state, self.cutoff)))
                self.expanded += 1
                failed.effort += space.effort + 4
            while stack and not stack[-1][1]:
                failed.remember(*stack.pop()[0][:4])
            if failed.effort >= TURN:
                yield failed.effort
                failed.effort = 0
            if not stack:
                return None
            state = stack[-1][1].pop()[1]
        shortfall = known[1]
        for parent, _ in reversed(stack):
            shortfall += max(0, self._earliest[site] - (time + self.cutoff - 1))
            left, site, time, _, _ = parent
            passed[left, site] = time, shortfall
        return shortfall

    def release(self) -> Work[None]:
        return self._failed.release()
