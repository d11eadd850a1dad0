"""Good orders on any geometry, by annealing: moving, exchanging and reversing runs of sites."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import nsmallest
from itertools import count

from crewline.engine.effort import SLICE, Dice, Work
from crewline.engine.record import Record
from crewline.engine.task import Task

NEIGHBOURS = 10
TRAVEL_WEIGHT = 4
"""A tick of worst lateness counts as much as this many of travel, which guides across plateaus."""

Shuffle = tuple[int, int, int, bool, bool]
"""The run from `low` to `middle` changes places with that from `middle` to `high`.

The two flags say whether the first and the second are also reversed.
"""


def anneal_order(record: Record) -> Work[None]:
    task, dice = record.task, Dice()
    size, leg = task.problem.size, task.leg
    near: dict[int, list[int]] = {}
    for start in count():
        tour = _Tour(task, record.order or task.by_urgency)
        legs = sorted(tour.legs)
        heat = (legs[len(legs) // 2] + sum(task.problem.work) // size // 4) * TRAVEL_WEIGHT
        heat = heat * 200 // (size + 100) >> dice.below(4)
        steps, spent = size * 100 << min(start // 2, 3), size
        for step in range(steps, 0, -1):
            site = 1 + dice.below(size)
            if site not in near:
                others = (other for other in task.problem.sites if other != site)
                near[site] = nsmallest(NEIGHBOURS, others, key=lambda other: leg(site, other))
                spent += size // 3
            shuffle = _pick(tour, site, near[site], dice)
            spent += 3
            if shuffle is not None:
                allowance = dice.below(heat * step // steps)
                spent += tour.attempt(shuffle, allowance, patient=step % 4 == 0)
                if tour.worst < record.value:
                    record.offer(tour.nodes[1:-1])
                    spent += size // 2
            if spent >= SLICE:
                yield spent
                spent = 0
        yield spent


def _pick(tour: _Tour, site: int, near: list[int], dice: Dice) -> Shuffle | None:
    """A change that puts `site` beside one of its neighbours, or a little way along."""
    here, kind = tour.index[site], dice.below(16)
    there = tour.index[near[dice.below(len(near))]] if kind % 4 else here + dice.nudge(32)
    low, high = min(here, there), max(here, there)
    if kind < 4:
        side = dice.below(2)
        shuffle = low + side, low + side, high + side, False, True
    else:
        length = 1 if kind < 10 else 1 + dice.below(3 if kind < 14 else 30)
        ahead, behind = dice.below(2), dice.below(2)
        begin = here if ahead else here - length + 1
        gap, turned = there + behind, ahead != behind
        if gap > begin + length:
            shuffle = begin, begin + length, gap, turned, False
        elif gap < begin:
            shuffle = gap, begin, begin + length, False, turned
        else:
            return None
    return shuffle if shuffle[0] >= 1 and shuffle[0] + 1 < shuffle[2] < len(tour.nodes) else None


class _Tour:
    """An order from start to home, with what is needed to judge a change to its middle."""

    def __init__(self, task: Task, order: Sequence[int]) -> None:
        self._task = task
        self._ordered = any(task.before)
        self.nodes = [0, *order, task.problem.home]
        size = len(self.nodes)
        self.index, self.legs, self._finish = [0] * size, [0] * size, [0] * size
        self._head = [-task.horizon] * size
        """The worst lateness up to each place."""
        self._latest = [task.due[-1]] * size
        """The latest arrival at each place with nothing late from there on."""
        self._forced = [-task.horizon] * size
        """The lateness that waiting forces from each place on."""
        self._refresh(1, size - 1)

    @property
    def worst(self) -> int:
        return self._head[-1]

    def attempt(self, shuffle: Shuffle, allowance: int, patient: bool) -> int:
        """Make the change if it costs no more than `allowance`. Returns the effort.

        Unless `patient`, a change that plainly adds much travel is not looked into.
        """
        low, middle, high, turn_first, turn_second = shuffle
        nodes, legs, leg = self.nodes, self.legs, self._task.leg
        a, b = (middle - 1, low) if turn_first else (low, middle - 1)
        c, d = (high - 1, middle) if turn_second else (middle, high - 1)
        added = leg(nodes[low - 1], nodes[c]) - legs[low] - legs[high]
        if low == middle:
            added += leg(nodes[d], nodes[high])
        else:
            added += leg(nodes[d], nodes[a]) + leg(nodes[b], nodes[high]) - legs[middle]
        if not patient and added * 2 > allowance:
            return 1
        first, second = nodes[low:middle], nodes[middle:high]
        run = second[:: -1 if turn_second else 1] + first[:: -1 if turn_first else 1]
        most = self.worst + (allowance - added) // TRAVEL_WEIGHT
        if self._head[low - 1] > most or not self._fits(low, run, most):
            return 2 + len(run) // 10
        if self._ordered and not self._obeys_after(run):
            return 2 + len(run) // 3
        nodes[low:high] = run
        self._refresh(low, high)
        return len(nodes) // 2

    def _fits(self, low: int, run: list[int], most: int) -> bool:
        task = self._task
        leg, due, work, earliest = task.leg, task.due, task.problem.work, task.problem.earliest
        now, at = self._finish[low - 1], self.nodes[low - 1]
        for site in run:
            now += leg(at, site)
            if now < earliest[site]:
                now = earliest[site]
            now += work[site]
            if now - due[site] > most:
                return False
            at = site
        high = low + len(run)
        return max(now + leg(at, self.nodes[high]) - self._latest[high], self._forced[high]) <= most

    def _obeys_after(self, run: list[int]) -> bool:
        done = 0
        for site in run:
            if self._task.later[site] & done:
                return False
            done |= 1 << site
        return True

    def _refresh(self, low: int, high: int) -> None:
        task, nodes, legs = self._task, self.nodes, self.legs
        due, work, earliest = task.due, task.problem.work, task.problem.earliest
        for place in range(low, high + 1):
            self.index[nodes[place]] = place
            legs[place] = task.leg(nodes[place - 1], nodes[place])
        now, worst = self._finish[low - 1], self._head[low - 1]
        for place in range(low, len(nodes)):
            site = nodes[place]
            now += legs[place]
            if now < earliest[site]:
                now = earliest[site]
            now += work[site]
            if now - due[site] > worst:
                worst = now - due[site]
            self._finish[place], self._head[place] = now, worst
        latest, forced = self._latest[high], self._forced[high]
        for place in range(high - 1, 0, -1):
            site = nodes[place]
            latest -= legs[place + 1]
            if latest > due[site]:
                latest = due[site]
            latest -= work[site]
            if earliest[site] and earliest[site] - latest > forced:
                forced = earliest[site] - latest
            self._latest[place], self._forced[place] = latest, forced
