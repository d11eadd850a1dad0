"""Beam search from the end of the plan, for a fixed lateness.

Annealing seldom moves a site to another window or day, as the gaps at both must be filled anew. A
beam fills gaps as it goes. Backwards a deadline is never missed, only waited for, so partial plans
differ by one measure: the time that they have lost.

That measure is short-sighted, so each site has a *prize* for being placed. It rises whenever a beam
ends with the site left over, as in the squeaky wheel of Joslin and Clements (1999).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from math import inf
from typing import NamedTuple

from crewline.engine.budget import Rng, Work
from crewline.engine.crews.problem_data import Plan, ProblemData
from crewline.engine.crews.timing import Crew

CHILDREN = 5
"""Of one partial plan, only so many of the best are looked at."""
MARGIN = 12
"""In typical drives. A child that is so much worse than another would hardly enter the beam."""
KINDS = 16
"""A full beam has this many different sets of late openers left, or more."""
LAST_CHANCES = 4
"""So many of the sites that open last must still be within reach."""
WINDOW_PRIZE, RAISE, NOISE = 24, 6, 3
"""In 16ths of a typical drive: the first prize of a site with windows, the raise for being left
over, and the chance part of a prize."""

_Spans = Sequence[tuple[int, int]]
"""The soonest start and the latest finish in each of a site's windows, from last to first."""
_Move = tuple[int, int, int, int, int, int]
"""Its rank, its parent's place in the beam, the crew, the task, its start and the time lost."""


class _Offer(NamedTuple):
    """All that the inner loop needs of one crew's task."""

    appeal: int
    """The latest finish plus the prize."""
    bit: int
    site: int
    task: int
    legs: Sequence[int]
    spans: _Spans
    work: int
    worth: int
    """The least work plus the prize."""


class _Tail(NamedTuple):
    """The ends of all routes."""

    rank: int
    """The time lost, less the prizes won."""
    left: int
    """A bit for each site still to put in front."""
    starts: tuple[int, ...]
    """By crew: the latest start of the first task so far."""
    tasks: tuple[int, ...]
    spare: int
    """The time that may still be lost."""
    ends_by: Mapping[int, int]
    """For a site that others wait for: when the first of them starts."""
    parent: _Tail | None = None
    crew: int = 0


class Beam:
    """`unit` is a typical drive. Late openers are sites that cannot be begun from the outset."""

    def __init__(self, data: ProblemData, unit: int) -> None:
        self._data, self._unit, self._rng = data, unit, Rng()
        self._prizes = [WINDOW_PRIZE * bool(own) for own in data.problem.windows]
        self._later = [sum(1 << other for other in own) for own in data.successors]
        self._arrivals = [_arrivals(data, crew) for crew in data.crews]
        self._by_days = data.goes_home or any(any(crew.whole) for crew in data.crews)
        self._effort = 0

    def run(self, lateness: int, width: int, kept: Sequence[tuple[int, int]] = ()) -> Work[Plan]:
        """A plan no later than this or, if the beam dies out, the ends of one.

        It ends with the `kept` crews and tasks, from last to first, as far as they fit.
        """
        data, sites = self._data, self._data.problem.sites
        spans = [_spans(data, site, due) for site, due in enumerate(data.due(lateness))]
        yield 4 * len(sites)
        if not all(spans[1:]):
            return ((),) * len(data.crews)
        prizes = [
            self._unit * (16 * prize + self._rng.below(16 * NOISE * (3 if own else 1))) // 256
            for prize, own in zip(self._prizes, data.problem.windows, strict=True)
        ]
        offers = []
        for crew in data.crews:
            offers.append(_offers(data, crew, spans, prizes))
            yield 2 * len(offers[-1])
        outset = min(crew.sets_off for crew in data.crews)
        opens = sorted(((spans[site][-1][0], site) for site in sites), reverse=True)
        openers = [(time, site) for time, site in opens if time > outset]
        beam = [self._root(lateness, max(own[0][1] for own in spans[1:]))]
        for c, task in kept:
            forced: list[list[_Offer]] = [[] for _ in offers]
            forced[c] = [offer for offer in offers[c] if offer.task == task]
            moves = self._moves(beam[0], 0, forced)
            if not (longer := (yield from self._best(beam, moves, openers, width))):
                break
            beam = longer
        while beam[0].left:
            wanted, moves = 0, []
            for tail in beam:
                wanted |= tail.left
            offers = [[offer for offer in own if offer.bit & wanted] for own in offers]
            self._effort += sum(map(len, offers)) // 8
            for place, tail in enumerate(beam):
                moves += self._moves(tail, place, offers)
                yield self._effort
                self._effort = 0
            if not (longer := (yield from self._best(beam, moves, openers, width))):
                break
            beam = longer
        for site in sites:
            self._prizes[site] += RAISE * (beam[0].left >> site & 1)
        return _plan(beam[0])

    def _root(self, lateness: int, last_finish: int) -> _Tail:
        data, starts = self._data, []
        for crew in data.crews:
            free = crew.return_by is None
            home_by = last_finish + max(crew.back) if free else data.home_by(crew, lateness)
            starts.append(max(crew.sets_off, home_by))
        spare = sum(starts) - sum(crew.sets_off for crew in data.crews) - sum(data.least_work)
        left, terminals = (2 << data.problem.size) - 2, [crew.terminal for crew in data.crews]
        return _Tail(0, left, tuple(starts), tuple(terminals), spare, {})

    def _moves(self, tail: _Tail, place: int, offers: Sequence[Sequence[_Offer]]) -> list[_Move]:
        """The best tasks to put in front of the route that starts last, of those that have any."""
        data, later, by_days, margin = self._data, self._later, self._by_days, MARGIN * self._unit
        rank, left, starts, tasks, spare, ends_by, _, _ = tail
        moves: list[_Move] = []
        for c in sorted(range(len(starts)), key=starts.__getitem__, reverse=True):
            crew, now, following, arrivals = data.crews[c], starts[c], tasks[c], self._arrivals[c]
            if moves or data.site_of[following] == crew.first:
                continue
            too_dear, looked_at = inf, 0
            for appeal, bit, site, task, legs, spans, work, worth in offers[c]:
                if now - appeal > too_dear:
                    break
                if not left & bit or (later[site] and later[site] & left):
                    continue
                limit, looked_at = now - legs[following], looked_at + 1
                if later[site] and ends_by[site] < limit:
                    limit = ends_by[site]
                for opens, closes in spans:
                    if opens + work <= limit:
                        finish = limit if limit < closes else closes
                        start = crew.latest_start(task, finish) if by_days else finish - work
                        if start >= opens:
                            break
                else:
                    continue
                if (cost := now - start - worth) < too_dear and start >= arrivals[task]:
                    lost = now - start - data.least_work[site]
                    if (lost := lost + arrivals[task] - arrivals[following]) <= spare:
                        moves.append((rank + cost, place, c, task, start, lost))
                        too_dear = cost + margin if cost + margin < too_dear else too_dear
            self._effort += 7 + len(moves) + looked_at * (5 if by_days else 2) // 3
        return sorted(moves)[:CHILDREN]

    def _best(
        self, beam: list[_Tail], moves: list[_Move], openers: list[tuple[int, int]], width: int
    ) -> Work[list[_Tail]]:
        """The next beam: the best of the moves that differ and are not plainly hopeless."""
        data, longer, seen = self._data, [], set()
        late = sum(1 << site for _, site in openers)
        kinds: Counter[int] = Counter()
        yield len(moves) // 2 + len(openers) // 4
        for rank, place, c, task, start, lost in sorted(moves):
            parent, site = beam[place], data.site_of[task]
            kind = (left := parent.left ^ 1 << site) & late
            if kind and kinds[kind] * KINDS >= width:
                continue
            if (left, tasks := (*parent.tasks[:c], task, *parent.tasks[c + 1 :])) in seen:
                continue
            starts, ends_by = (*parent.starts[:c], start, *parent.starts[c + 1 :]), parent.ends_by
            for other in data.problem.after[site]:
                ends_by = {**ends_by, other: min(start, ends_by.get(other, start))}
            tail = _Tail(rank, left, starts, tasks, parent.spare - lost, ends_by, parent, c)
            yield 8 if kind else 4
            if not kind or self._within_reach(tail, openers):
                longer.append(tail)
                seen.add((left, tasks))
                kinds[kind] += 1
                if len(longer) == width:
                    break
        return longer

    def _within_reach(self, tail: _Tail, openers: list[tuple[int, int]]) -> bool:
        """Whether each of the sites that open last could still be done by some crew."""
        crews, queue, count = self._data.crews, 0, 0
        for opens, site in openers:
            if tail.left >> site & 1:
                for c, crew in enumerate(crews):
                    if own := crew.tasks[site]:
                        legs, following = crew.legs, tail.tasks[c]
                        leg = min(legs[own[0]][following], legs[own[-1]][following])
                        if opens + queue + crew.work[site] + leg <= tail.starts[c]:
                            break
                else:
                    return False
                if (count := count + 1) == LAST_CHANCES:
                    break
                queue += crews[0].work[site] if len(crews) == 1 else 0
        return True


def _arrivals(data: ProblemData, crew: Crew) -> list[int]:
    """By task: when the crew could be there, as far as its first drive shows."""
    row = crew.legs[crew.terminal]
    legs = [row[task] for task in range(data.crews[0].terminal)] + [0] * len(data.crews)
    return [crew.sets_off + (leg if leg < crew.never else 0) for leg in legs]


def _spans(data: ProblemData, site: int, due: int) -> _Spans:
    ready, windows = data.earliest[site], data.problem.windows[site] or ((-data.horizon, due),)
    cut = ((max(opens, ready), min(closes, due)) for opens, closes in reversed(windows))
    return [(opens, closes) for opens, closes in cut if opens + data.least_work[site] <= closes]


def _offers(
    data: ProblemData, crew: Crew, spans: Sequence[_Spans], prizes: Sequence[int]
) -> list[_Offer]:
    """Those with the most appeal first."""
    offers = []
    for site in data.problem.sites:
        own, work, worth = spans[site], crew.work[site], data.least_work[site] + prizes[site]
        for task in crew.tasks[site]:
            appeal = own[0][1] + prizes[site]
            offers.append(_Offer(appeal, 1 << site, site, task, crew.legs[task], own, work, worth))
    return sorted(offers, key=lambda offer: -offer.appeal)


def _plan(tail: _Tail) -> Plan:
    routes: list[list[int]] = [[] for _ in tail.tasks]
    while tail.parent is not None:
        routes[tail.crew].append(tail.tasks[tail.crew])
        tail = tail.parent
    return tuple(map(tuple, routes))
