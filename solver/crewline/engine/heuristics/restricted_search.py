"""Good orders on a corridor from the best-first search itself, under rules that may lose some."""

from __future__ import annotations

from dataclasses import replace

from crewline.engine import tuning
from crewline.engine.budget import Work, emptied
from crewline.engine.exact.best_first import best_first
from crewline.engine.exact.dominance import Dominance, SameSetDominance, SubsetDominance
from crewline.engine.exact.state_space import StateSpace, corridor_space
from crewline.engine.exact.time_windows import TimeWindows
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Move, members
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules


def restricted_search(
    space: StateSpace, windows: TimeWindows | None, incumbent: OrderIncumbent, resources: Resources
) -> Work[None]:
    """Searches of ever finer kinds, short of the proof itself. Then, with `windows`, beams."""
    few = space.data.problem.size // tuning.COARSEST_KINDS
    while few >= 2:
        if space.timed:
            space = yield from _with_jumps(space, windows, incumbent.cutoff, reach=0)
        states = yield from best_first(space, SameKindDominance(space, few), incumbent, resources)
        yield from resources.release()
        if states is None:
            break
        few //= 2
    if windows:
        yield from _wider_beams(space, windows, incumbent, resources)


def _wider_beams(
    space: StateSpace, windows: TimeWindows, incumbent: OrderIncumbent, resources: Resources
) -> Work[None]:
    """Each beam in turn looks for a better order, until more width is of no use to it."""
    width, beams = tuning.FIRST_BEAM, list(tuning.BEAMS)
    while beams:
        (reach, few), cutoff = beams.pop(0), incumbent.cutoff
        space = yield from _with_jumps(space, windows, cutoff, reach)
        beam = Beam(space, _dominance(space, few), width)
        states = yield from best_first(space, beam, incumbent, resources)
        yield from resources.release()
        if states is not None and (beam.overflowed or incumbent.cutoff < cutoff):
            beams.append((reach, few))
        if incumbent.cutoff == cutoff:
            width += width // 4


def _dominance(space: StateSpace, few: int | None) -> Dominance:
    """Of a state that has up to `few` other sites left or, with None, exactly the same.

    The looser it is, the more varied the routes, but the fewer states save work to fill a wait.
    """
    if few is None:
        return SameSetDominance(space)
    return SameKindDominance(space, few) if few else SubsetDominance(space)


def _with_jumps(
    space: StateSpace, windows: TimeWindows | None, cutoff: int, reach: int
) -> Work[StateSpace]:
    """The moves of a crew that never waits, and moves to the sites that have only just opened.

    Doing every site in passing may leave one to be done before it opens. The remedy is nearly
    always to leave out those passed last, and so go straight to it. That is tried for the few that
    open last, and for all that opened within the time of the work of `reach` average sites.
    """
    data = (yield from windows.implied_order(cutoff)) if windows else space.data
    space = yield from corridor_space(data, Rules())
    in_passing, problem = space.few_moves, data.problem
    assert in_passing is not None
    due, later, leg = data.due, data.later, data.leg
    by_opening = sorted(members(space.timed), key=problem.earliest.__getitem__, reverse=True)
    recent = reach * sum(problem.work) // problem.size

    def moves(left: int, site: int, time: int) -> list[Move]:
        found, since = in_passing(left, site, time), time + cutoff - recent
        for rank, other in enumerate(other for other in by_opening if left >> other & 1):
            if rank >= tuning.LATEST_RELEASES and problem.earliest[other] < since:
                break
            move = min(due[other], time - leg(other, site)), other
            if not later[other] & left and move not in found:
                found.append(move)
        return found

    return replace(space, waits=0, few_moves=moves, effort=space.effort + 12 + reach // 2)


class Beam:
    """Admits what another dominance does, but only `width` states for each number of sites left.

    Those are the first to come, so the best. Only a few of them may be at the same site.
    """

    exact = False

    def __init__(self, space: StateSpace, dominance: Dominance, width: int) -> None:
        self._dominance, self._width = dominance, width
        self._at_one_site = width // tuning.BEAM_SITES
        self._counts = [0] * len(space.savings)
        self._site_counts: list[dict[int, int]] = [{} for _ in space.savings]
        self.effort, self.overflowed = 0, False

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        size = left.bit_count()
        at_site = self._site_counts[size].get(site, 0)
        if at_site >= self._at_one_site or self._counts[size] >= self._width:
            self.overflowed = True
            return False
        admitted = self._dominance.admit(left, site, time, saved)
        self.effort = self._dominance.effort
        if admitted:
            self._counts[size] += 1
            self._site_counts[size][site] = at_site + 1
        return admitted

    def release(self) -> Work[None]:
        return self._dominance.release()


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
