"""Beam search of growing width; a beam that drops nothing is a proof."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine.tiebreak import polish, rank
from crewline.problem import Problem, Steps


class Engine:
    """Finds the order with the least worst lateness, and proves it."""

    def __init__(
        self,
        problem: Problem,
        *,
        memory_mb: int = 400,
        target: int | None = None,
        hint: Sequence[int] | None = None,
    ) -> None:
        self._problem, self._target, self._hint = problem, target, hint
        self.order: tuple[int, ...] | None = None
        self.value: int | None = None
        self.lower_bound: int | None = None
        self.proven = False

    def steps(self) -> Steps[None]:
        problem = self._problem
        due = [(d, node) for node, d in enumerate(problem.deadline) if d is not None]
        self.lower_bound = max(problem.work[node] - d for d, node in due)
        if self._hint is not None and sorted(self._hint) == list(problem.sites):
            self._offer(self._hint)
        self._offer([node for _, node in sorted(due) if node != problem.home])
        width = 1
        while not self.proven:
            if self._target is not None and self.value is not None and self.value <= self._target:
                return
            yield from self._beam(width)
            width *= 4
        if self.order is not None and self._target is None:
            self.order = yield from polish(problem, self.order)

    def _offer(self, order: Sequence[int]) -> None:
        ranked = rank(self._problem, order) if len(order) == self._problem.size else None
        if ranked is not None and (self.value is None or ranked[0] < self.value):
            self.order, self.value = tuple(order), ranked[0]

    def _beam(self, width: int) -> Steps[None]:
        problem, before, complete = self._problem, self.value, True
        layer: list[tuple[int, tuple[int, ...]]] = [(0, (0,))]
        for _ in problem.sites:
            states: dict[tuple[frozenset[int], int], tuple[int, tuple[int, ...]]] = {}
            for now, path in layer:
                done = frozenset(path)
                for site in problem.sites:
                    leg = problem.geometry.leg(path[-1], site)
                    if site in done or leg is None or not problem.after[site] <= done:
                        continue
                    finish = max(now + leg, problem.earliest[site]) + problem.work[site]
                    state = (finish, (*path, site))
                    if before is None or all(
                        d is None or finish - d < before
                        for node, d in enumerate(problem.deadline)
                        if node not in done
                    ):
                        states[done, site] = min(state, states.get((done, site), state))
                yield
            complete = complete and len(states) <= width
            layer = sorted(states.values())[:width]
        for _, path in layer:
            self._offer(path[1:])
        if complete and self.value == before:
            self.proven, self.lower_bound = True, self.value
