"""Good orders on a corridor from the best-first search itself, under rules that may lose some."""

from __future__ import annotations

from dataclasses import replace

from crewline.engine import tuning
from crewline.engine.budget import Work, emptied
from crewline.engine.exact.best_first import best_first
from crewline.engine.exact.dominance import SubsetDominance
from crewline.engine.exact.state_space import StateSpace, corridor_space
from crewline.engine.exact.time_windows import TimeWindows
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Move, members
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules


def restricted_search(
    space: StateSpace, windows: TimeWindows | None, incumbent: OrderIncumbent, resources: Resources
) -> Work[None]:
    """Ever finer searches. Without `earliest`, the finest would be the proof, so it is left out."""
    few = space.data.problem.size // tuning.COARSEST_KINDS
    while few >= 2 or space.timed:
        if space.timed:
            data = (yield from windows.implied_order(incumbent.cutoff)) if windows else space.data
            space = _with_jumps((yield from corridor_space(data, Rules())))
        dominance = SameKindDominance(space, few) if few >= 2 else _UnprovenDominance(space)
        states = yield from best_first(space, dominance, incumbent, resources)
        yield from resources.release()
        if states is None or few < 2:
            return
        few //= 2


def _with_jumps(space: StateSpace) -> StateSpace:
    """The moves and dominance of a crew that never waits, and moves to the sites that open last.

    Doing every site in passing may leave one to be done before it opens. The remedy is nearly
    always to leave out those passed last, and so go straight to it.
    """
    data, in_passing = space.data, space.few_moves
    assert in_passing is not None
    by_opening = sorted(members(space.timed), key=data.problem.earliest.__getitem__, reverse=True)

    def moves(left: int, site: int, time: int) -> list[Move]:
        found, wanted = in_passing(left, site, time), tuning.LATEST_RELEASES
        for other in by_opening:
            if left >> other & 1:
                move = min(data.due[other], time - data.leg(other, site)), other
                if not data.later[other] & left and move not in found:
                    found.append(move)
                if not (wanted := wanted - 1):
                    break
        return found

    return replace(space, waits=0, few_moves=moves, effort=space.effort + 12)


class _UnprovenDominance(SubsetDominance):
    """Subset dominance as if the crew never waited, although it may."""

    exact = False


class SameKindDominance:
    """Drops a state if one had no more work left, as much time, and only a few other sites.

    This keeps one state of each broad kind. It loses orders, so it proves nothing.
    """

    exact = False

    def __init__(self, space: StateSpace, few: int) -> None:
        self._states: list[list[tuple[int, int, int]]] = [[] for _ in space.savings]
        self._few, self._everything = few, space.data.everything
        self.effort = 0

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        states, few = self._states[site], self._few
        others, budget = self._everything ^ left, time - saved
        self.effort += len(states) // 32
        for its_saved, its_budget, mask in reversed(states):
            if its_saved <= saved and its_budget >= budget and (mask & others).bit_count() <= few:
                return False
        states.append((saved, budget, left))
        return True

    def release(self) -> Work[None]:
        return emptied(*self._states)
