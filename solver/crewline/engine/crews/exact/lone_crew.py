"""The one-crew engine's backward search, for a lone crew with stretches on a line or ring.

Each direction of a stretch is a site of that search, and taking one takes the other with it.
Windows, `earliest` and unbroken work are left out. That makes nothing later, so the bounds hold for
any such plan, and they are exact if the crew never has to wait.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from crewline.engine.bounds.corridor_walk import corridor_bound
from crewline.engine.bounds.travel_bound import TravelBound
from crewline.engine.budget import Work
from crewline.engine.crews.problem_data import Plan, ProblemData
from crewline.engine.exact.best_first import best_first
from crewline.engine.exact.dominance import SubsetDominance
from crewline.engine.exact.matrix_moves import matrix_moves
from crewline.engine.exact.state_space import StateSpace, plain_space
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Corridor, Move, places, prepare
from crewline.engine.resources import Resources
from crewline.engine.rules import Rules
from crewline.problem.geometry import MatrixGeometry
from crewline.problem.one_crew import Problem

MOST_SITES = 250
"""With more, the search has no hope of ending."""

Report = Callable[[int, Plan | None], int]
"""Is told a lower bound and any plan found, and answers with the lateness that is left to beat."""


class LoneCrew:
    """Nodes are the crew's tasks in order of the place at which they end, between its terminals."""

    def __init__(self, data: ProblemData, geometry: Corridor, room: int) -> None:
        self._data, self._crew, self._room = data, data.crews[0], room
        crew, origin = self._crew, data.problem.crews[0].origin
        place = places(geometry, origin)
        tasks = sorted(chain(*crew.tasks), key=lambda task: place[data.ends[task][1]])
        self._tasks, self._nodes = tasks, [crew.terminal, *tasks, crew.terminal]
        self._walk = geometry.keep([origin, *(data.ends[task][1] for task in tasks), origin])
        self._bits = [0] * len(data.deadline)
        """By site: a bit for each of its nodes."""
        for node, task in enumerate(tasks, 1):
            self._bits[data.site_of[task]] |= 1 << node
        self._savings = [0, *(data.saving(0, site) for site in data.problem.sites)]
        self.travel_bound: int | None = None
        self.never_waits = not any(crew.whole) and all(
            data.earliest[site] <= crew.sets_off and not crew.windows[site]
            for site in data.problem.sites
        )

    @staticmethod
    def of(data: ProblemData, room: int) -> LoneCrew | None:
        """None unless the problem is of this kind, with no shortcut by a stretch or a night."""
        problem, geometry = data.problem, data.problem.crews[0].geometry
        if len(data.crews) > 1 or data.goes_home or problem.size > MOST_SITES:
            return None
        if not isinstance(geometry, Corridor) or not all(data.crews[0].tasks[1:]):
            return None
        lone = LoneCrew(data, geometry, room)
        return lone if min(lone._savings) >= 0 else None

    def search(self, due: Sequence[int], home_by: int | None, report: Report) -> Work[None]:
        """Look for the least lateness beyond these times. It may end early, for want of room."""
        space = yield from self._space(due, home_by)
        inner, resources = OrderIncumbent(space.data), Resources(Rules(), self._room)
        for effort in chain([0], best_first(space, SubsetDominance(space), inner, resources), [0]):
            order = inner.solution
            plan = None if order is None else (tuple(self._nodes[node] for node in order),)
            inner.cutoff = min(inner.cutoff, report(inner.lower_bound, plan))
            yield effort
        yield from resources.release()

    def least_end(self, worst: int, end: int, offer: Callable[[Plan], int]) -> Work[None]:
        """Bisect on a last deadline, for plans no later than `worst` that end before `end`.

        The crew must never wait, so that each end ruled out raises `travel_bound`. `offer` is
        given the plans found, and answers with the soonest end so far.
        """
        data, crew, found = self._data, self._crew, False
        low = no_driving = crew.sets_off + sum(crew.work[site] for site in data.problem.sites)

        def report(bound: int, plan: Plan | None) -> int:
            nonlocal end, low
            end = end if plan is None else offer(plan)
            low = trial + 1 if bound > 0 else low
            return 1

        while low < end:
            trial = (low + end) // 2 if found else end - 1  # The plan in hand is often the best.
            due = [min(time, trial) for time in data.due(worst)]
            home_by = None if crew.return_by is None else min(trial, data.home_by(crew, worst))
            yield from self.search(due, home_by, report)
            if not (found := end <= trial) and low <= trial:
                return
            self.travel_bound = low - no_driving or None
        self.travel_bound = low - no_driving

    def _space(self, due: Sequence[int], home_by: int | None) -> Work[StateSpace]:
        data, crew, nodes = self._data, self._crew, self._nodes
        sites = [0, *(data.site_of[task] for task in self._tasks), 0]
        rows = []
        for site, task in zip(sites, nodes, strict=True):
            legs, twins = crew.legs[task], crew.tasks[site]
            rows.append(tuple([None if other in twins else legs[other] for other in nodes]))
            yield len(nodes) // 8
        deadlines = [None, *(due[site] for site in sites[1:-1]), home_by]
        problem = Problem(
            MatrixGeometry(tuple(rows)),
            work=tuple(crew.work[site] for site in sites),
            deadline=tuple(None if time is None else time - crew.sets_off for time in deadlines),
            earliest=(0,) * len(nodes),
            after=(frozenset(),) * len(nodes),
        )
        prepared = yield from prepare(problem)
        later = [
            prepared.everything ^ self._bits[site]
            if site == crew.first
            else sum(self._bits[other] for other in data.successors[site])
            for site in sites
        ]
        prepared = replace(prepared, later=later)
        savings, bits = [self._savings[s] for s in sites], [self._bits[s] for s in sites]
        twice_counted = sum(savings) - sum(self._savings)
        return replace(
            plain_space(prepared, prepared.leg, Rules()),
            savings=savings,
            bits=bits,
            few_moves=partial(matrix_moves, prepared, savings),
            travel_bound=_BothEnds(corridor_bound(self._walk), bits, twice_counted),
            effort=15 + len(nodes) // 2,
        )


class _BothEnds:
    """The walk past the ends of all the tasks left, so past both ends of a reversible stretch.

    Sound: a saving is the work less the drive along the stretch, which is then part of the walk.
    """

    def __init__(self, walk: TravelBound, bits: Sequence[int], twice_counted: int) -> None:
        self._walk, self._bits, self._twice_counted = walk, bits, twice_counted
        self.memo = walk.memo

    def soonest(
        self, left: int, gone: int, saved: int, memo: int, moves: Sequence[Move]
    ) -> tuple[list[int], int]:
        if twin := self._bits[gone] & ~(1 << gone):  # A memo follows the nodes one at a time.
            _, memo = self._walk.soonest(left | 1 << gone, twin.bit_length() - 1, 0, memo, ())
        return self._walk.soonest(left, gone, saved - self._twice_counted, memo, moves)
