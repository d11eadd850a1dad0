"""Simulated annealing of a draft.

Its main move is the ruin and recreate of Christiaens and Vanden Berghe (2020). That seldom turns a
sweep round or lets crews trade districts, so exchanges of longer pieces are tried as well.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from math import log

from crewline.engine.budget import SLICE, Rng, Work
from crewline.engine.crews.heuristics.draft import Draft, Goal, Prices
from crewline.engine.crews.heuristics.insertion import insert
from crewline.engine.crews.heuristics.moves import Moves, Splice
from crewline.engine.crews.heuristics.starts import follow
from crewline.engine.crews.problem_data import Plan, ProblemData
from crewline.engine.crews.timing import Crew

PROPOSALS = 12
"""Exchanges that one move may estimate before it finds one worth making."""
MOST_BANNED = 3
"""Windows at a time. The oldest ban is lifted first."""
_EXPONENTIAL = [round(-256 * log((i + 0.5) / 256)) for i in range(256)]
"""256 times an exponentially distributed number, to be picked at random."""


class Annealer:
    """The current `draft`, and the `prices` by which it is judged."""

    def __init__(self, data: ProblemData, *, exchanges: int) -> None:
        """There are so many `exchanges` to each ruin and recreate. Four take as long as one."""
        self._exchanges = exchanges
        self._data, self._rng, self.prices = data, Rng(), Prices(warp=4, breach=16)
        self._moves = self._all_moves = Moves(data, [*data.problem.sites], self._rng)
        self._firsts = {crew.first for crew in data.crews}
        self.draft: Draft

    @property
    def is_complete(self) -> bool:
        return self._moves is self._all_moves

    def begin(self, plan: Plan, goal: Goal, crews: Sequence[Crew]) -> Work[bool]:
        """Start from a plan, and insert the sites that it lacks. False if one has no place."""
        self.draft = Draft(self._data, crews, goal)
        yield from follow(self.draft, plan)
        return (yield from self.complete())

    def leave_out(self, sites: Collection[int]) -> Work[None]:
        """Go on without some sites, until `complete`."""
        draft = self.draft = self.draft.copy()
        for r, route in enumerate(draft.routes):
            kept = [task for task in route.tasks[1:-1] if self._data.site_of[task] not in sites]
            draft.splice(r, 1, len(route.tasks) - 1, kept)
            yield draft.collect_effort()
        rest = [site for site in self._moves.sites if site not in sites]
        self._moves = Moves(self._data, rest, self._rng)

    def complete(self) -> Work[bool]:
        """Insert the sites that the draft lacks. False if one has no place."""
        draft, self._moves = self.draft, self._all_moves
        lacking = [site for site in self._data.problem.sites if draft.route_of[site] < 0]
        lacking.sort(key=lambda site: (site not in self._firsts, draft.goal.due[site]))
        for site in lacking:
            if insert(draft, site, self.prices) is None:
                return False
            yield draft.collect_effort()
        yield from draft.pass_on_delays()
        return True

    def unit(self) -> int:
        """A typical change of cost, to measure temperatures in: a drive, and a little work."""
        data = self._data
        drives = [d for route in self.draft.routes for d in route.drive if d <= data.horizon]
        return 1 + (sum(drives) + sum(data.least_work) // 16) // len(self._moves.sites)

    def move(self, temperature: int, notice: Callable[[Draft], None]) -> Work[None]:
        """Try a move, and tell `notice` if it is made. The temperature is in 256ths of a tick."""
        rng, prices = self._rng, self.prices
        allowance = temperature * rng.pick(_EXPONENTIAL) >> 16
        splices = self._promising_exchange(allowance) if rng.below(1 + self._exchanges) else None
        if splices == []:
            yield self.draft.collect_effort()
            return
        draft = self.draft.copy()
        limit = draft.cost(prices) + allowance
        if splices:
            removed = self._moves.apply(draft, splices)
        else:
            removed = self._moves.remove_strings(draft)
            yield draft.collect_effort()
            yield from draft.pass_on_delays()
        cost = draft.cost(prices)
        for site in self._in_some_order(removed):
            if cost > limit or (added := insert(draft, site, prices, rng)) is None:
                break
            cost += added
            if draft.effort > SLICE:
                yield draft.collect_effort()
        else:
            if cost <= limit:
                yield from draft.pass_on_delays()
                if draft.cost(prices) <= limit:
                    self.draft = draft
                    notice(draft)
        yield 20 + draft.collect_effort()

    def change_a_window(self) -> None:
        """Force a site that has a part in a breach into another window, and ban the old one.

        Windows that are missed by a little can need a chain of changes, each of them for the worse.
        """
        draft, data = self.draft.copy(), self._data
        hard = self._rng.pick([route.hard for route in draft.routes if route.hard and route.breach])
        sites = [data.site_of[t] for t in hard.tasks[1 : hard.warp_until.index(hard.warp) + 1]]
        if sites := [site for site in sites if len(data.problem.windows[site]) > 1][-3:]:
            site = self._rng.pick(sites)
            draft.banned.pop(site, None)
            if len(draft.banned) >= MOST_BANNED:
                del draft.banned[next(iter(draft.banned))]
            draft.banned[site], place = draft.window[site], draft.place_of(site)
            draft.splice(draft.route_of[site], place, place + 1, [])
            if insert(draft, site, Prices(self.prices.warp)) is not None:
                self.draft = draft

    def _promising_exchange(self, allowance: int) -> list[Splice]:
        draft, moves, price, seed = self.draft, self._moves, self.prices.warp, 0
        for proposal in range(PROPOSALS):
            seed = seed if proposal % 4 else moves.seed(draft)
            splices = moves.exchange(draft, seed)
            draft.effort += 7
            change = sum([draft.estimate(*splice, price) for splice in splices])
            if change <= allowance and change:
                return splices
        return []

    def _in_some_order(self, sites: list[int]) -> list[int]:
        """At random, or with the urgent, the long, the windowed or the move's seed first."""
        if len(sites) < 2:
            return sites
        rng, data, seed = self._rng, self._data, sites[0]
        sites.sort(key=lambda _: rng.below(1024))
        choice = rng.below(8)
        if choice < 2:
            sites.sort(key=self.draft.goal.due.__getitem__)
        elif choice < 4:
            sites.sort(key=data.least_work.__getitem__, reverse=True)
        elif choice < 5:
            sites.sort(key=lambda site: not data.problem.windows[site])
        elif choice < 7:
            sites.sort(key=lambda site: site != seed)
        return sites
