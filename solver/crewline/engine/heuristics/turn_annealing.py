"""Good orders on a corridor, by annealing the few places at which the crew turns round.

Dominance from the end, those places and the time at which the campaign ends settle the whole order:
each site is done on the last pass that comes before its deadline.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import count, pairwise
from typing import NamedTuple

from crewline.engine import tuning
from crewline.engine.budget import Rng, Work
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Corridor, ProblemData, places
from crewline.problem.geometry import RingGeometry

CLOSING_SWEEPS = 3
"""More than one is needed only where `after` holds sites back."""
_CHANGES = (
    *["move a turn"] * 9,
    *["move the end", "add a zigzag"] * 3,
    *["drop a turn"] * 2,
    *["add a first turn", "add a last turn", "add a lap", "close the other way"],
)


class Route(NamedTuple):
    """A drive, backwards in time, that closes with a sweep over all that is left."""

    end: int
    turns: list[int]
    """Sites counted from 0. On a ring they count on past the last, one lap after another."""
    closing: int
    """The direction of the closing sweep: 1 or -1."""


class Outcome(NamedTuple):
    lateness: int
    idle: int
    """Time by which the closing sweep is ahead of need."""
    backwards: list[int]


def anneal_turns(incumbent: OrderIncumbent) -> Work[None]:
    """By turns, begin afresh and return to one of the best routes so far."""
    road, rng = _Road(incumbent.data), Rng()
    finalists: list[tuple[int, Route]] = []
    for start in count():
        if start % 2:
            route = finalists.pop(rng.below(len(finalists)))[1]
        else:
            route = yield from _promising_route(incumbent, road, rng)
        finalists.append((yield from _anneal(incumbent, road, route, rng)))
        finalists = sorted(dict(finalists).items())[: tuning.FINALISTS]


def _promising_route(incumbent: OrderIncumbent, road: _Road, rng: Rng) -> Work[Route]:
    tried = []
    for _ in range(tuning.FRESH_ROUTES):
        route = road.fresh(rng)
        outcome = road.drive(route)
        if outcome.lateness < incumbent.value:
            incumbent.offer(outcome.backwards[::-1])
        tried.append((outcome.lateness, route))
        yield road.effort(route)
    return min(tried)[1]


def _anneal(
    incumbent: OrderIncumbent, road: _Road, route: Route, rng: Rng
) -> Work[tuple[int, Route]]:
    outcome = road.drive(route)
    best, cost = (outcome.lateness, route), road.cost(route, outcome)
    for step in range(tuning.TURN_ROUND, 0, -1):
        trial = road.vary(route, outcome.idle, rng)
        result = road.drive(trial)
        if result.lateness < best[0]:
            best = result.lateness, trial
            if result.lateness < incumbent.value:
                incumbent.offer(result.backwards[::-1])
        if (trial_cost := road.cost(trial, result)) <= cost + rng.below(
            road.start_temperature * step // tuning.TURN_ROUND
        ):
            route, outcome, cost = trial, result, trial_cost
        yield road.effort(trial)
    return best


class _Road:
    """A corridor whose sites are numbered in order of position."""

    def __init__(self, data: ProblemData) -> None:
        problem, geometry = data.problem, data.problem.geometry
        assert isinstance(geometry, Corridor)
        self._data, self.size, self._place = data, problem.size, places(geometry)
        self._lap = geometry.length if isinstance(geometry, RingGeometry) else 0
        self._one_way = isinstance(geometry, RingGeometry) and geometry.one_way
        self._returns = problem.return_by is not None
        self._tied = [
            bool(data.before[node] or data.later[node] or problem.earliest[node])
            for node in range(problem.home)
        ]
        self._tied_count = sum(self._tied)
        below_home = bisect_right(self._place, self._place[-1], 1, problem.home) - 2
        self._home = below_home if self._lap else max(below_home, 0)
        self._latest = max(data.urgency[1:-1])
        span = self._lap or self._place[-2] - self._place[1]
        self.scale = sum(problem.work) + 2 * span
        self.start_temperature = self.scale // (80 + self.size // 4)
        self._step = span // self.size

    def effort(self, route: Route) -> int:
        passes = 3 + sum(abs(there - here) for here, there in pairwise(route.turns)) // self.size
        return 15 + 2 * len(route.turns) + self.size * passes // 12 + self._tied_count

    def cost(self, route: Route, outcome: Outcome) -> int:
        """Idle time earns a little credit, as one more turn can often put it to use."""
        credit = min(outcome.idle, self.scale // 16) // 2
        return (
            outcome.lateness
            - credit
            + self.effort(route) * self.start_temperature // (4 * self.size)
        )

    def fresh(self, rng: Rng) -> Route:
        """A few turns: anywhere, or only at the ends of the line or the start of the ring."""
        size, whole_passes = self.size, rng.below(2)
        turns = [rng.below(size)]
        for _ in range(rng.below(4) + whole_passes):
            turn = turns[-1] + rng.below(2 * size) - size if self._lap else rng.below(size)
            if whole_passes:
                turn = (turn + size // 2) // size * size
            turns.append(turn)
        end = self._latest - rng.below(self.scale // 8)
        route = self._tidy(end, turns, 2 * rng.below(2) - 1)
        if rng.below(4):
            return route
        return route._replace(end=route.end - rng.below(self.drive(route).idle))

    def vary(self, route: Route, idle: int, rng: Rng) -> Route:
        """A route a little different. One that drives further usually ends later, too."""
        end, turns, closing = route.end, list(route.turns), route.closing
        size, index = self.size, rng.below(len(turns))
        match rng.pick(_CHANGES):
            case "move a turn":
                turns[index] += rng.nudge(size // 2)
                turns[rng.below(len(turns))] += 0 if rng.below(3) else rng.nudge(size // 4)
                end += rng.below(2) * rng.nudge(self.scale // 16)
            case "move the end":
                end += rng.nudge(self.scale // 8) if rng.below(3) else -rng.below(idle)
            case "add a zigzag":
                here = turns[index]
                there = turns[index + 1] if index + 1 < len(turns) else here - closing * size // 2
                turn, back = here + rng.below(there - here), abs(rng.nudge(size // 2))
                turns[index + 1 : index + 1] = turn, turn - back if there > here else turn + back
                end += rng.below(2) * rng.below(2 * back * self._step)
            case "add a first turn":
                longer = rng.nudge(size)
                turns.insert(0, turns[0] + longer)
                end += rng.below(abs(longer) * self.scale // size * 2 // 3)
            case "add a last turn":
                turns.append(turns[-1] + rng.nudge(size))
            case "drop a turn" if len(turns) > 1:
                del turns[index]
            case "add a lap" if self._lap:
                lap = rng.pick((size, -size))
                turns[index + 1 :] = [turn + lap for turn in turns[index + 1 :]]
            case _:
                closing = -closing
        return self._tidy(end, turns, closing)

    def _tidy(self, end: int, turns: list[int], closing: int) -> Route:
        """Keep the route on the road, and drop the turns that turn nothing."""
        if not self._lap:
            turns = [min(max(turn, 0), self.size - 1) for turn in turns]
        if self._returns:
            turns.insert(0, self._home)
        if self._one_way:
            turns, closing = [turns[0], min(turns[0], turns[-1])], -1
        kept = turns[:1]
        for turn in turns[1:]:
            if len(kept) > 1 and (kept[-1] - kept[-2]) * (turn - kept[-1]) >= 0:
                kept[-1] = turn
            elif turn != kept[-1]:
                kept.append(turn)
        return Route(min(end, self._data.due[-1] if self._returns else self._latest), kept, closing)

    def _stretches(self, route: Route) -> Iterator[tuple[int, int, int, int, bool]]:
        """Lap, lowest site, highest site, direction, and whether every site must be done."""
        size, closing = self.size, route.closing
        turns = route.turns if self._lap else [*route.turns, 0 if closing > 0 else size - 1]
        drives = [(here, there, False) for here, there in pairwise(turns)]
        here = turns[-1]
        for _ in range(CLOSING_SWEEPS):
            drives.append((here, here + closing * (size - 1), True))
            here += closing * (size if self._one_way else size - 1)
            closing = closing if self._one_way else -closing
        for here, there, forced in drives:
            low, high, way = (here, there, 1) if here < there else (there, here, -1)
            for lap in range(low // size, high // size + 1)[::way]:
                yield lap, low - lap * size + 1, high - lap * size + 1, way, forced

    def drive(self, route: Route) -> Outcome:
        data, place, tied = self._data, self._place, self._tied
        work, earliest, urgency = data.problem.work, data.problem.earliest, data.urgency
        left, untied, backwards = list(data.problem.sites), data.everything, []
        time, idle, waited = route.end, 0, -data.horizon
        on_lap, last = divmod(route.turns[0], self.size)
        on_lap, at = (0, place[-1]) if self._returns else (on_lap, place[last + 1])
        for lap, low, high, way, forced in self._stretches(route):
            at, on_lap = at - (lap - on_lap) * self._lap, lap
            begin, stop = bisect_left(left, low), bisect_right(left, high)
            skipped = []
            for site in left[begin:stop][::way]:
                finish = time - abs(place[site] - at)
                if finish > urgency[site] and not forced:
                    skipped.append(site)
                    continue
                if tied[site]:
                    if data.later[site] & untied:
                        skipped.append(site)
                        continue
                    untied ^= 1 << site
                    waited = max(waited, earliest[site] + work[site] - min(finish, urgency[site]))
                if finish > urgency[site]:
                    idle += finish - urgency[site]
                    finish = urgency[site]
                time, at = finish - work[site], place[site]
                backwards.append(site)
            left[begin:stop] = skipped[::way]
            if not left:
                return Outcome(max(waited, data.leg(0, backwards[-1]) - time), idle, backwards)
        tangled = set(left)
        backwards += [site for site in reversed(data.by_urgency) if site in tangled]
        return Outcome(data.score(backwards[::-1]), idle, backwards)
