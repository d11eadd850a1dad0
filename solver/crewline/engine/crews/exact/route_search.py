"""Whether one crew can do a set of sites in time: a depth-first search that remembers failures."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from crewline.engine.budget import SLICE, Work
from crewline.engine.crews.bounds.time_windows import TimeWindows
from crewline.engine.crews.bounds.workload import Workload
from crewline.engine.crews.rules import Rules

Tasks = tuple[int, ...]
_Move = tuple[int, int, int, int]
"""Its rank, its finish, its task and the bit of its site."""

FILLERS = 3
"""How many of the quickest sites are tried in the wait for another. More rarely find more."""
THRIFT = 32
"""A move ranks by the time it wastes, times this, plus its due time. The first route to a state is
then mostly the quickest, so few states are searched twice."""


class Failures:
    """By last task and sites left: the soonest time from which a crew is known to fail.

    That stays true under any narrower windows, so one search can pass it on to the next.
    """

    def __init__(self, room: int) -> None:
        self.by_task: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self._room, self._count = room, 0

    def add(self, task: int, left: int, now: int) -> None:
        self.by_task[task][left] = now
        self._count += 1
        if self._count > self._room:
            max(self.by_task.values(), key=len).clear()
            self._count = sum(map(len, self.by_task.values()))


class RouteSearch:
    """Routes for the crew of a `Workload`. Sets of sites have a bit for each.

    `effort` counts the work done, for its user to collect.
    """

    def __init__(
        self,
        site_of: Sequence[int],
        workload: Workload,
        windows: TimeWindows,
        failures: Failures,
        rules: Rules,
    ) -> None:
        crew, levels = workload.crew, workload.levels
        self._crew, self._site_of, self._workload = crew, site_of, workload
        self._windows, self._home_by = windows, windows.home_by[crew.number]
        self._failures, self._rules, self.effort = failures, rules, 0
        self._sites = [
            (1 << site, site, levels.of[site], workload.cost[site], crew.tasks[site])
            for site in levels.sites
            if crew.tasks[site]
        ]
        self._windowed = sum(1 << site for site in levels.sites if crew.windows[site])

    def collect_effort(self) -> int:
        effort, self.effort = self.effort, 0
        return effort

    def finishes(self, tasks: Tasks) -> list[int] | None:
        """The times of a route, if it is in time."""
        return self._onwards(self._crew.terminal, self._crew.sets_off, tasks) if tasks else []

    def with_site(self, tasks: Tasks, site: int) -> Tasks | None:
        """A route with one more site, if that fits in without any reordering."""
        crew, legs, due = self._crew, self._crew.legs, self._windows.due[site]
        stops, times = (crew.terminal, *tasks), [crew.sets_off, *(self.finishes(tasks) or ())]
        places = [
            (legs[a][task] + (legs[task][b] - legs[a][b] if b else 0), place, task)
            for place, (a, b, now) in enumerate(zip(stops, (*tasks, 0), times, strict=False))
            for task in crew.tasks[site]
            if now + crew.work[task] <= due and (place or crew.first is None)
        ]
        for _, place, task in sorted(places):
            if self._onwards(stops[place], times[place], rest := (task, *tasks[place:])):
                return tasks[:place] + rest
        return None

    def find(self, sites: int) -> Work[Tasks | None]:
        """A route through these sites that is in time. None if there is none."""
        crew, failed = self._crew, self._failures.by_task
        start = sites, crew.terminal, crew.sets_off
        stack = [(*start, self._moves(*start))]
        while stack:
            left, task, now, moves = stack[-1]
            if not left and now + crew.legs[task][crew.terminal] <= self._home_by:
                return tuple(entry[1] for entry in stack[1:])
            if moves:
                _, now, task, bit = moves.pop()
                left ^= bit
                if now < failed[task].get(left, crew.never):
                    stack.append((left, task, now, self._moves(left, task, now)))
            else:
                stack.pop()
                if self._rules.dominance:
                    self._failures.add(task, left, now)
            if self.effort > SLICE:
                yield self.collect_effort()
        return None

    def _onwards(self, at: int, now: int, tasks: Tasks) -> list[int] | None:
        crew, ready, due, finishes = self._crew, self._windows.ready, self._windows.due, []
        for task in tasks:
            site = self._site_of[task]
            at, now = task, crew.step(at, task, now, ready[site])[0]
            if now > due[site]:
                break
            finishes.append(now)
        self.effort += 2 + len(finishes)
        home = now + crew.legs[at][crew.terminal]
        return finishes if len(finishes) == len(tasks) and home <= self._home_by else None

    def _moves(self, left: int, at: int, now: int) -> list[_Move]:
        """What can come next, with the most promising last."""
        crew, windows = self._crew, self._windows
        ready, due, ancestors, step = windows.ready, windows.due, windows.ancestors, crew.step
        self.effort += 5 + len(self._workload.levels.times) // 3
        spare = None
        if self._rules.workload and (spare := self._workload.spare(left, at, now)) is None:
            return []
        first = crew.first if at == crew.terminal else None
        allowed = left if first is None or not left >> first & 1 else 1 << first
        moves, room, last_level = [], crew.never, -1
        for bit, site, level, cost, tasks in self._sites:
            if not left & bit:
                continue
            if level != last_level:
                if spare and last_level >= 0 and spare[last_level] < room:
                    room = spare[last_level]
                last_level = level
            if cost > room:  # It would make more urgent sites late.
                continue
            in_time = False
            for task in tasks:
                finish = step(at, task, now, ready[site])[0]
                if finish <= due[site]:
                    in_time = True
                    if allowed & bit and not ancestors[site] & left:
                        moves.append((THRIFT * (finish - cost) + due[site], finish, task, bit))
            if not in_time:
                return []
        self.effort += len(self._sites) // 8 + len(moves) * (3 if crew.days else 1)
        if len(moves) > 1 and self._rules.fill_waits:
            moves = self._without_idle_waits(moves, at, now)
        if len(moves) > 1 and self._rules.on_the_way:
            moves = self._without_passing(moves, left)
        moves.sort(reverse=True)
        return moves

    def _without_idle_waits(self, moves: list[_Move], at: int, now: int) -> list[_Move]:
        """The moves before which no other site could be done without delaying them."""
        crew, ready, legs = self._crew, self._windows.ready, self._crew.legs[at]
        kept, fillers = [], None
        for move in moves:
            _, finish, task, bit = move
            if (start := finish - crew.work[task]) == now + legs[task]:
                kept.append(move)
                continue
            fillers = fillers or sorted([other[1:] for other in moves])[:FILLERS]
            opens = ready[self._site_of[task]]
            self.effort += 1
            for done, other, its_bit in fillers:
                if (
                    done < start
                    and its_bit != bit
                    and crew.step(other, task, done, opens)[0] <= finish
                ):
                    break
            else:
                kept.append(move)
        return kept

    def _without_passing(self, moves: list[_Move], left: int) -> list[_Move]:
        """The moves that pass none of the most urgent sites.

        Doing that one first delays only sites that came before it, and by no more than leaving it
        out later saves. So they end no later than it did, and they are due no sooner.
        """
        saved, work, legs = self._workload.saved, self._crew.work, self._crew.legs
        if not saved or left & self._windowed:
            return moves
        urgent = next(sites for sites in self._workload.levels.members if sites & left)
        others = [
            ((done - work[task], task), done - saved[self._site_of[task]], legs[task], bit)
            for _, done, task, bit in moves
            if bit & urgent
        ]
        self.effort += 2 + len(moves) * len(others) // 6
        kept = []
        for move in moves:
            _, finish, task, bit = move
            start = finish - work[task]
            for order, free, onward, its_bit in others:
                if free + onward[task] <= start and its_bit != bit and order < (start, task):
                    break
            else:
                kept.append(move)
        return kept
