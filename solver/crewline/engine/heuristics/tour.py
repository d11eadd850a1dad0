"""An order that can be changed in place, for the searches that improve one bit by bit."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine.problem_data import ProblemData
from crewline.engine.tuning import WARP_WEIGHT

Shuffle = tuple[int, int, int, bool, bool]
"""The run from `low` to `middle` changes places with that from `middle` to `high`.

The two flags say whether the first and the second are also reversed.
"""


class Tour:
    """Some or all of the sites. Lists are indexed by place in `nodes`, from the start to home.

    Lateness beyond `allowed` is counted as time warp (Nagata, Bräysy and Dullaert, 2010): the crew
    goes back in time to the deadline, and pays for that. So each stretch between two waits counts,
    not only the worst. The worst lateness is at most `allowed` plus the warp.
    """

    def __init__(self, data: ProblemData, order: Sequence[int], allowed: int) -> None:
        self._data, self.allowed = data, allowed
        self._due = [due + allowed for due in data.due]
        self.nodes = [0, *order, data.problem.home]
        size = len(self.nodes)
        self.legs, self._finish = [0] * size, [0] * size
        self._head = [0] * size
        """The warp up to each place."""
        self._tail = [0] * size
        """The least warp from each place on."""
        self._latest = [self._due[-1]] * size
        """The latest arrival at each place that adds nothing to that."""
        self._refresh(1, size - 1)

    @property
    def warp(self) -> int:
        return self._head[-1]

    @property
    def cost(self) -> int:
        return WARP_WEIGHT * self.warp + sum(self.legs)

    def obeys_after(self, run: Sequence[int]) -> bool:
        later, done = self._data.later, 0
        for site in run:
            if later[site] & done:
                return False
            done |= 1 << site
        return True

    def insert(self, site: int, harmless: int) -> None:
        """Put a site where it costs least, counting no warp up to `harmless`."""
        nodes, leg, due = self.nodes, self._data.leg, self._due[site]
        work, earliest = self._data.problem.work[site], self._data.problem.earliest[site]
        first, last = self._room_for(site)
        best_cost, best = None, first
        for place in range(first, last + 1):
            way_in, way_on = leg(nodes[place - 1], site), leg(site, nodes[place])
            start = self._finish[place - 1] + way_in
            finish = (start if start > earliest else earliest) + work
            warp = max(0, finish - due, finish + way_on - self._latest[place])
            warp += self._head[place - 1] + self._tail[place]
            cost = WARP_WEIGHT * (warp if warp > harmless else harmless)
            cost += way_in + way_on - self.legs[place]
            if best_cost is None or cost < best_cost:
                best_cost, best = cost, place
        for column in nodes, self.legs, self._finish, self._head, self._latest, self._tail:
            column.insert(best, site)
        self._refresh(best, best + 1)

    def shuffle(self, change: Shuffle, allowance: int, patient: bool) -> int:
        """Make the change if it costs no more than `allowance`. Returns the effort.

        Unless `patient`, a change that adds much travel is not looked into.
        """
        low, middle, high, turn_first, turn_second = change
        nodes, legs, leg = self.nodes, self.legs, self._data.leg
        a, b = (middle - 1, low) if turn_first else (low, middle - 1)
        c, d = (high - 1, middle) if turn_second else (middle, high - 1)
        added = leg(nodes[low - 1], nodes[c]) - legs[low] - legs[high]
        if low == middle:
            added += leg(nodes[d], nodes[high])
        else:
            added += leg(nodes[d], nodes[a]) + leg(nodes[b], nodes[high]) - legs[middle]
        spare = (
            self.warp - self._head[low - 1] - self._tail[high] + (allowance - added) // WARP_WEIGHT
        )
        if spare < 0 or (not patient and added * WARP_WEIGHT > 2 * allowance):
            return 1
        first, second = nodes[low:middle], nodes[middle:high]
        run = second[:: -1 if turn_second else 1] + first[:: -1 if turn_first else 1]
        if not self._fits(low, run, spare) or not self.obeys_after(run):
            return 2 + len(run) // 10
        nodes[low:high] = run
        self._refresh(low, high)
        return len(nodes) // 3

    def _room_for(self, site: int) -> tuple[int, int]:
        """The first and last place at which `after` lets the site go."""
        before, later = self._data.before[site], self._data.later[site]
        first, last = 1, len(self.nodes) - 1
        if before or later:
            for place, node in enumerate(self.nodes):
                if before >> node & 1:
                    first = place + 1
                elif later >> node & 1:
                    last = min(last, place)
        return first, last

    def _fits(self, low: int, run: list[int], spare: int) -> bool:
        """Whether this run, put in from `low` on, adds no more warp than `spare`."""
        problem, leg, due = self._data.problem, self._data.leg, self._due
        work, earliest = problem.work, problem.earliest
        now, at = self._finish[low - 1], self.nodes[low - 1]
        for site in run:
            now += leg(at, site)
            now, at = (now if now > earliest[site] else earliest[site]) + work[site], site
            if now > due[site]:
                spare, now = spare - (now - due[site]), due[site]
                if spare < 0:
                    return False
        high = low + len(run)
        return now + leg(at, self.nodes[high]) - self._latest[high] <= spare

    def _refresh(self, low: int, high: int) -> None:
        """Bring the lists up to date after a change from `low` to just before `high`."""
        data, nodes, legs, due = self._data, self.nodes, self.legs, self._due
        work, earliest = data.problem.work, data.problem.earliest
        for place in range(low, high + 1):
            legs[place] = data.leg(nodes[place - 1], nodes[place])
        now, warp = self._finish[low - 1], self._head[low - 1]
        for place in range(low, len(nodes)):
            site = nodes[place]
            now += legs[place]
            now = (now if now > earliest[site] else earliest[site]) + work[site]
            if now > due[site]:
                warp, now = warp + now - due[site], due[site]
            self._finish[place], self._head[place] = now, warp
        latest, warp = self._latest[high], self._tail[high]
        for place in range(high - 1, 0, -1):
            site = nodes[place]
            latest -= legs[place + 1]
            latest = (latest if latest < due[site] else due[site]) - work[site]
            if latest < earliest[site]:
                warp, latest = warp + earliest[site] - latest, earliest[site]
            self._latest[place], self._tail[place] = latest, warp
