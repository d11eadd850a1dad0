"""Proofs on a growing core.

A few sites decide the worst lateness. So solve for those exactly, try to fit all others in, and add
the first that will not fit. If the core cannot be done in time, neither can the plan.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import partial

from crewline.engine.budget import SLICE, Work, Worker, interleave, limited
from crewline.engine.crews.bounds.shortcuts import Relaxed, grant_shortcuts
from crewline.engine.crews.bounds.time_windows import ready_times, time_windows
from crewline.engine.crews.exact.assignment import Assignment
from crewline.engine.crews.exact.core import Core
from crewline.engine.crews.exact.enumeration import least_lateness
from crewline.engine.crews.exact.lone_crew import LoneCrew
from crewline.engine.crews.exact.route_search import Failures
from crewline.engine.crews.heuristics.draft import Draft, Goal, Prices
from crewline.engine.crews.heuristics.insertion import insert
from crewline.engine.crews.heuristics.starts import follow
from crewline.engine.crews.problem_data import Plan, ProblemData
from crewline.engine.crews.rules import Rules
from crewline.engine.crews.timing import Crew
from crewline.engine.incumbent import Incumbent
from crewline.engine.problem_data import members

PROMISING_CORE = 32
"""Larger cores are seldom refuted, so their effort counts `UNPROMISING` times over."""
UNPROMISING = 6
LARGEST_CORE = 150
"""Beyond this the attempt is given up."""
SMALL_CORE = 10
"""Up to this size, sites always join the core one at a time."""
MOST_ENUMERATED = 40
"""With more sites, trying all plans is hopeless."""
FIRST_TRY = 20_000
"""The effort for each step of the first bisection."""
BISECTIONS = 12
"""Steps before the effort for each is raised, even if the ticks are so fine that more would fit."""
EXACT_SHARE = 1_500
"""Of a lone crew's search where it is exact. It ends far sooner than a large core would."""
LONE_CREW_DELAY = 10
"""For each pair of sites. Where a few sites decide, the core shows it sooner, and names them."""
BYTES_A_FAILURE = 400
"""What one takes, with room for both directions of search and for all else."""
NO_WARP = Prices(warp=1 << 20)
"""No saving of driving is worth any warp."""


class Prover:
    """Raises the incumbent's lower bound. `deciding_sites` are those that the bound rests on."""

    def __init__(
        self,
        data: ProblemData,
        incumbent: Incumbent[Plan],
        rules: Rules,
        room: int,
        lone_crew: LoneCrew | None,
    ) -> None:
        self._data, self._incumbent, self._rules, self._room = data, incumbent, rules, room
        self._lone_crew, self._relaxed = lone_crew, Relaxed((), ())
        self._ready: Sequence[int] = ()
        self.deciding_sites: frozenset[int] = frozenset()

    def bound_by_work(self) -> Work[None]:
        """A bound that needs no preparation: each site alone, with no driving."""
        data = self._data
        for site in data.problem.sites:
            ready, crews = data.earliest[site], (c for c in data.crews if c.tasks[site])
            own = ((crew, max(crew.sets_off, ready) + crew.work[site], 0) for crew in crews)
            self._bound_by(site, own)
            yield 2 + len(data.crews)

    def prove(self) -> Work[None]:
        data, rules = self._data, self._rules
        self._relaxed = relaxed = yield from grant_shortcuts(data)
        self._ready = ready = yield from ready_times(
            data, relaxed.crews, precedence=rules.precedence
        )
        for site in data.problem.sites if rules.quick_bounds else ():
            alone = (
                (
                    crew,
                    crew.step(crew.terminal, task, crew.sets_off, ready[site])[0],
                    crew.legs[task][crew.terminal],
                )
                for crew in relaxed.crews
                for task in crew.tasks[site]
            )
            self._bound_by(site, alone)
            yield 4 * len(data.crews)
        workers = [Worker(self._from_above(), 100)]
        if rules.core:
            workers.append(Worker(self._from_below(), 20, useful_effort=300_000))
        if lone := self._lone_crew:
            search = lone.search(data.deadline, data.crews[0].return_by, self._report)
            share = EXACT_SHARE if lone.never_waits else 100
            delay = LONE_CREW_DELAY * data.problem.size**2
            workers.append(Worker(search, share, delay, useful_effort=10_000 * share))
        yield from interleave(workers, self._incumbent.settled)

    def _report(self, bound: int, plan: Plan | None) -> int:
        if plan is not None:
            self._incumbent.offer(plan)
        self._raise(bound, self._data.problem.sites)
        return self._incumbent.cutoff

    def _from_above(self) -> Work[None]:
        """Try to show that the incumbent cannot be beaten, afresh whenever it is."""
        data, incumbent, failures = self._data, self._incumbent, self._failures()
        last_resort = least_lateness(data, incumbent, dominance=self._rules.dominance)
        while True:
            cutoff = incumbent.cutoff
            for effort in self._decide(cutoff - 1, failures) if self._rules.core else ():
                yield effort
                if incumbent.cutoff < cutoff:
                    break
            while incumbent.cutoff == cutoff:
                if incumbent.settled():
                    return
                if data.problem.size > MOST_ENUMERATED:
                    yield 20 * SLICE  # Leave the time to the others.
                elif (spent := next(last_resort, None)) is None:
                    self._raise(incumbent.cutoff, data.problem.sites)
                else:
                    yield spent

    def _from_below(self) -> Work[None]:
        """Raise the bound by bisection, with ever more effort for each step."""
        incumbent, budget = self._incumbent, FIRST_TRY
        while True:
            high = incumbent.cutoff
            for _ in range(BISECTIONS):
                high = min(high, incumbent.cutoff - 1)
                if incumbent.solution is None or incumbent.lower_bound >= high:
                    break
                middle = (incumbent.lower_bound + high) // 2
                yield from limited(self._decide(middle, self._failures()), budget)
                if incumbent.lower_bound <= middle:
                    high = middle
            yield budget // 4
            budget *= 1 if incumbent.solution is None else 3

    def _failures(self) -> list[Failures]:
        crews = self._data.crews
        return [Failures(self._room // BYTES_A_FAILURE // len(crews)) for _ in crews]

    def _bound_by(self, site: int, options: Iterable[tuple[Crew, int, int]]) -> None:
        """Bound by the best option for one site: a crew, its finish, and its drive home."""
        data, least = self._data, self._data.infeasible
        for crew, finish, leg in options:
            if finish + leg <= data.horizon:
                home = data.least if crew.return_by is None else finish + leg - crew.return_by
                least = min(least, max(finish - data.deadline[site], home))
        self._raise(least, [site])

    def _raise(self, bound: int, sites: Collection[int]) -> None:
        if min(bound, self._incumbent.cutoff) > self._incumbent.lower_bound:
            self._incumbent.raise_bound(bound)
            self.deciding_sites = frozenset(sites)

    def _decide(self, lateness: int, failures: Sequence[Failures]) -> Work[None]:
        """Raise the bound above a lateness, or find a plan that meets it, or give up."""
        data, rules = self._data, self._rules
        windows = yield from time_windows(data, self._ready, lateness, precedence=rules.precedence)
        if rules.quick_bounds:
            whole = Core(data, self._relaxed, windows, failures, rules)
            if too_many := (yield from _overload(whole)):
                self._raise(lateness + 1, too_many)
                return
        core = Core(data, self._relaxed, windows, failures, rules)
        urgent = sorted(data.problem.sites, key=windows.due.__getitem__)
        yield from core.add([crew.first for crew in data.crews if crew.first] or urgent[:1])
        preferred = [-1] * len(data.deadline)
        for c, tasks in enumerate(self._incumbent.solution or ()):
            for task in tasks:
                preferred[data.site_of[task]] = c
        goal = replace(Goal.of(data, lateness), due=windows.due)
        search = Assignment(core, preferred).search(partial(self._extend, core, goal, urgent))
        while True:
            try:
                yield next(search) * (1 if len(core.sites) <= PROMISING_CORE else UNPROMISING)
            except StopIteration as end:
                if not end.value:
                    self._raise(lateness + 1, core.sites)
                return

    def _extend(self, core: Core, goal: Goal, urgent: Sequence[int], plan: Plan) -> Work[bool]:
        """Fit the other sites into the core's plan. Returns whether the core has grown instead."""
        draft = Draft(self._data, self._data.crews, goal)
        yield from follow(draft, plan)
        for site in urgent:
            if draft.route_of[site] >= 0:
                continue
            placed = insert(draft, site, NO_WARP) is not None
            yield from draft.pass_on_delays()
            yield draft.collect_effort()
            if (draft.warp or not placed) and site not in core.sites:
                if len(core.sites) >= LARGEST_CORE:
                    return False
                yield from core.add(_newcomers(core, site))
                return True
        self._incumbent.offer(draft.plan)
        return False


def _overload(core: Core) -> Work[list[int]]:
    """The sites due by some time, if all the crews together have no time for them."""
    data = core.data
    yield from core.add(data.problem.sites)
    options = {}
    for site in core.sites:
        options[site] = core.crews_for(site)
        yield 1 + len(data.crews) // 8
    if not all(options.values()):
        return []
    none = [0] * (len(core.levels.times) + 1)
    level, _ = core.overloaded([core.spare(c.number, 0) or none for c in data.crews], options)
    yield core.collect_effort()
    return [] if level is None else members(sum(core.levels.members[: level + 1]))


def _newcomers(core: Core, misfit: int) -> list[int]:
    """A site that does not fit or, if most sites that are as urgent are in the core, all the rest.

    They would join one by one anyway, and cores that only just fit are the slowest to solve.
    """
    due, inside = core.windows.due, set(core.sites)
    urgent = [site for site in core.data.problem.sites if due[site] <= due[misfit]]
    rest = [site for site in urgent if site not in inside]
    return rest if len(inside) >= SMALL_CORE and 2 * len(rest) <= len(urgent) else [misfit]
