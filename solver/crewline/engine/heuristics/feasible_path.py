"""A first order for a matrix with missing legs."""

from __future__ import annotations

from crewline.engine.budget import Rng, Work
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import ProblemData, members


def any_order(incumbent: OrderIncumbent) -> Work[None]:
    """Find an order that takes no missing leg, or prove that there is none.

    One early mistake can hide every order, so it begins afresh now and then, ever more patiently.
    """
    ways = _Ways(incumbent.data)
    yield from ways.prepare()
    patience, rng = incumbent.data.problem.size, Rng()
    while incumbent.solution is None and not incumbent.settled():
        yield from _explore(incumbent, ways, rng, patience)
        patience += 1 + patience // 8


def _explore(incumbent: OrderIncumbent, ways: _Ways, rng: Rng, patience: int) -> Work[None]:
    data = incumbent.data
    left = data.everything
    order: list[int] = []
    stack = [ways.choices(0, left, rng)]
    while patience and incumbent.solution is None:
        if stack[-1]:
            order.append(site := stack[-1].pop())
            left ^= 1 << site
            if not left:
                incumbent.offer(order)
            stack.append(ways.choices(site, left, rng))
            yield 5 + len(stack[-1]) + left.bit_count() // 8
        elif order:
            stack.pop()
            left |= 1 << order.pop()
            patience -= 1
        else:
            incumbent.raise_bound(data.infeasible)
            return


class _Ways:
    """For each node, the nodes to which it has a leg, and those from which it has one."""

    def __init__(self, data: ProblemData) -> None:
        self._data = data
        self._on, self._in = [0] * len(data.rows), [0] * len(data.rows)

    def prepare(self) -> Work[None]:
        no_way = self._data.no_way
        for origin, row in enumerate(self._data.rows[:-1]):
            for target, time in enumerate(row):
                if time < no_way and target != origin:
                    self._on[origin] |= 1 << target
                    self._in[target] |= 1 << origin
            yield len(row) // 6

    def choices(self, site: int, left: int, rng: Rng) -> list[int]:
        """Where to go next. Last in the list is the site with the fewest other ways in and on.

        Sound: a site with no other way in must be next. A site with no way on must be last, so
        there can be one at most, and it needs a way home.
        """
        problem, before = self._data.problem, self._data.before
        ways_on, ways_in = self._on, self._in
        cut_off = dead_ends = 0
        for other in problem.sites:
            if left >> other & 1:
                if not ways_in[other] & left:
                    cut_off |= 1 << other
                if not ways_on[other] & left:
                    dead_ends |= 1 << other
        last = (dead_ends or left) & ways_in[problem.home]
        if not last or dead_ends.bit_count() > 1 or cut_off.bit_count() > 1:
            return []
        ranked = [
            (
                (ways_in[other] & left).bit_count(),
                (ways_on[other] & left).bit_count(),
                rng.below(99),
                other,
            )
            for other in members(ways_on[site] & (cut_off or left))
            if not before[other] & left
        ]
        return [other for *_, other in sorted(ranked, reverse=True)]
