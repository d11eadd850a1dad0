"""The states of the backward search, and the way from one to the next.

A state is the end of an order. It is known by the set of sites still `left` to put in front, the
`site` that comes right after them, and the latest `time` to arrive there with nothing late from
then on. Allowing a lateness of L would add L to every such time, so L need not be guessed: an
order's worst lateness is how far before time 0 the crew would have to set out.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from crewline.engine import tuning
from crewline.engine.bounds.corridor_walk import corridor_bound
from crewline.engine.bounds.held_karp import SpanningTree
from crewline.engine.bounds.release_times import ReleaseBound
from crewline.engine.bounds.travel_bound import TravelBound
from crewline.engine.bounds.tree_walk import round_trip
from crewline.engine.budget import Work
from crewline.engine.exact.corridor_moves import CorridorMoves
from crewline.engine.exact.matrix_moves import matrix_moves, study
from crewline.engine.exact.moves import Moves, all_moves
from crewline.engine.problem_data import Corridor, Leg, Move, ProblemData
from crewline.engine.rules import Rules

State = tuple[int, int, int, int, int]
"""`left`, `site`, `time`, the sum of the savings of `left`, and the travel bound's memo."""


@dataclass(frozen=True)
class StateSpace:
    """A problem with the rule for moves and the bounds that suit its geometry."""

    data: ProblemData
    quickest: Leg
    """The least time between two nodes, by way of any sites."""
    savings: Sequence[int]
    """The least time gained by leaving out each site, if the crew never waits."""
    bits: Sequence[int]
    """What each site takes out of `left`: itself, and any site that is an alternative to it."""
    shortcuts: int
    """Sites whose leaving out may cost time. Their savings count as 0."""
    timed: int
    """Sites with an `earliest` that matters."""
    waits: int
    """While any of these is left, rules that count on the crew never waiting are off."""
    few_moves: Moves | None
    travel_bound: TravelBound | None
    release_bound: ReleaseBound | None
    effort: int
    """Of one expansion with all rules on."""

    @property
    def root(self) -> State:
        data, memo = self.data, self.travel_bound.memo if self.travel_bound else 0
        return data.everything, data.problem.home, data.due[-1], sum(self.savings), memo

    def expand(
        self, left: int, site: int, time: int, saved: int, memo: int
    ) -> tuple[list[Move], list[int], int]:
        """The moves from a state, the soonest finish for each, and the memo for their states.

        A move's soonest finish, less its latest, is a lower bound on the worst lateness.
        """
        if self.few_moves is None or left & self.waits:
            moves = all_moves(self.data, left, site, time)
        else:
            moves = self.few_moves(left, site, time)
        if self.travel_bound is None:
            times = [self.data.problem.work[other] for _, other in moves]
        else:
            times, memo = self.travel_bound.soonest(left, site, saved, memo, moves)
        if self.timed and left & self.timed:
            work, earliest = self.data.problem.work, self.data.problem.earliest
            times = [
                max(soonest, earliest[other] + work[other])
                for (_, other), soonest in zip(moves, times, strict=True)
            ]
            if self.release_bound is not None:
                times = self.release_bound.delay(left, moves, times)
        return moves, times, memo

    def children(self, state: State, cutoff: int) -> list[tuple[int, State]]:
        """The next states that can beat the cutoff, each with its bound, the lowest last."""
        left, _, _, saved, _ = state
        moves, times, memo = self.expand(*state)
        work, savings, bits = self.data.problem.work, self.savings, self.bits
        children = [
            (least - end, (left ^ bits[site], site, end - work[site], saved - savings[site], memo))
            for (end, site), least in zip(moves, times)  # noqa: B905 (strict is slow)
            if least - end < cutoff
        ]
        children.sort(reverse=True)
        return children

    def effort_at(self, left: int) -> int:
        if self.few_moves is None or left & self.waits:
            return self.effort + 2 * left.bit_count()
        return self.effort


def plain_space(data: ProblemData, quickest: Leg, rules: Rules) -> StateSpace:
    """A space that knows nothing of the shape of the roads."""
    timed = data.timed()
    bound = ReleaseBound(data, quickest) if timed and rules.window_bounds else None
    work, bits = data.problem.work, [1 << node for node in range(len(data.due))]
    return StateSpace(data, quickest, work, bits, 0, timed, timed, None, None, bound, 10)


def corridor_space(data: ProblemData, rules: Rules) -> Work[StateSpace]:
    problem, geometry, space = (
        data.problem,
        data.problem.geometry,
        plain_space(data, data.leg, rules),
    )
    assert isinstance(geometry, Corridor)
    moves = CorridorMoves(data, geometry)
    yield problem.size
    yield from moves.prepare()
    return replace(
        space,
        few_moves=moves.__call__ if rules.on_the_way else None,
        travel_bound=corridor_bound(geometry) if rules.travel_bounds else None,
        effort=8 + problem.size // 100 + space.timed.bit_count() // 4,
    )


def matrix_space(data: ProblemData, rules: Rules) -> Work[StateSpace]:
    problem = data.problem
    savings, quickest = yield from study(data)
    travel_bound: TravelBound | None = None
    if rules.travel_bounds and (travel_bound := (yield from round_trip(data))) is None:
        travel_bound = SpanningTree(data)
        yield from travel_bound.prepare()
    tree_sites = min(problem.size, tuning.SPANNING_TREE_SITES)
    return replace(
        plain_space(data, lambda origin, target: quickest[origin][target], rules),
        savings=[max(saving, 0) for saving in savings],
        shortcuts=sum(1 << site for site in problem.sites if savings[site] < 0),
        few_moves=partial(matrix_moves, data, savings) if rules.on_the_way else None,
        travel_bound=travel_bound,
        effort=10 + problem.size + problem.size**2 // 200 + tree_sites // 2,
    )
