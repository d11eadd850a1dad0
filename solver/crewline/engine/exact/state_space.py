"""The states of the backward search, and the way from one to the next.

A state is the end of an order. It is known by the set of sites still `left` to put in front, the
`site` that comes right after them, and the latest `time` to arrive there with nothing late from
then on. Allowing a lateness of L would add L to every such time, so L need not be guessed: an
order's worst lateness is how far before time 0 the crew would have to set out.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from crewline.engine.bounds.corridor_walk import TravelBound, corridor_bound
from crewline.engine.bounds.held_karp import MOST_SITES, SpanningTree
from crewline.engine.bounds.release_times import ReleaseBound
from crewline.engine.bounds.tree_walk import round_trip
from crewline.engine.budget import Work
from crewline.engine.exact import matrix_moves
from crewline.engine.exact.corridor_moves import Corridor, CorridorMoves, Move
from crewline.engine.problem_data import ProblemData, Rows, members
from crewline.engine.rules import Rules

Moves = Callable[[int, int, int], list[Move]]


@dataclass(frozen=True)
class StateSpace:
    data: ProblemData
    savings: Sequence[int]
    """The least time gained by leaving out each site, if the crew never waits."""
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

    def effort_at(self, left: int) -> int:
        if self.few_moves is None or left & self.waits:
            return self.effort + 2 * left.bit_count()
        return self.effort


def all_moves(data: ProblemData, left: int, site: int, time: int) -> list[Move]:
    due, later, leg = data.due, data.later, data.leg
    return [
        (min(due[other], time - leg(other, site)), other)
        for other in members(left)
        if not later[other] & left
    ]


def corridor_space(data: ProblemData, geometry: Corridor, rules: Rules) -> Work[StateSpace]:
    problem, timed = data.problem, data.timed()
    near = CorridorMoves(data, geometry)
    yield problem.size
    yield from near.prepare()
    free_end = problem.home if problem.return_by is None else -1

    def few_moves(left: int, site: int, time: int) -> list[Move]:
        return all_moves(data, left, site, time) if site == free_end else near(left, site, time)

    return StateSpace(
        data,
        savings=problem.work,
        shortcuts=0,
        timed=timed,
        waits=timed,
        few_moves=few_moves if rules.on_the_way else None,
        travel_bound=corridor_bound(geometry) if rules.travel_bounds else None,
        release_bound=ReleaseBound(data, data.leg) if timed and rules.window_bounds else None,
        effort=8 + problem.size // 100 + timed.bit_count() // 4,
    )


def matrix_space(
    data: ProblemData, savings: list[int], quickest: Rows, rules: Rules
) -> Work[StateSpace]:
    problem, timed = data.problem, data.timed()
    travel_bound: TravelBound | None = None
    if rules.travel_bounds and (travel_bound := (yield from round_trip(data))) is None:
        travel_bound = SpanningTree(data)
        yield from travel_bound.prepare()

    def few_moves(left: int, site: int, time: int) -> list[Move]:
        return matrix_moves.undominated(data, savings, all_moves(data, left, site, time))

    release_bound = ReleaseBound(data, lambda origin, target: quickest[origin][target])
    return StateSpace(
        data,
        savings=[max(saving, 0) for saving in savings],
        shortcuts=sum(1 << site for site in problem.sites if savings[site] < 0),
        timed=timed,
        waits=timed,
        few_moves=few_moves if rules.on_the_way else None,
        travel_bound=travel_bound,
        release_bound=release_bound if timed and rules.window_bounds else None,
        effort=10 + problem.size + problem.size**2 // 200 + min(problem.size, MOST_SITES) // 2,
    )
