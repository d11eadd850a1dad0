"""The search for a plan that beats the incumbent.

The worst lateness alone is a flat objective. So the annealer aims at a target below it, and is
guided by the warp beyond that target and by the driving. It cools in ever longer cycles. Each
begins with a bold target, then moves it so that the warp dwindles to nothing.

Temperatures and times are in the annealer's `unit`, and progress is in hundredths of a cycle.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, takewhile

from crewline.engine.budget import Rng, Work
from crewline.engine.crews.heuristics.annealing import Annealer
from crewline.engine.crews.heuristics.beam import Beam
from crewline.engine.crews.heuristics.day_trips import day_trips
from crewline.engine.crews.heuristics.draft import Draft, Goal, Prices
from crewline.engine.crews.heuristics.starts import quick_plan
from crewline.engine.crews.problem_data import Plan, ProblemData
from crewline.engine.crews.timing import Crew
from crewline.engine.incumbent import Incumbent

MOST_INSERTED = 400
"""Building a larger plan by insertion would take over a second."""
BLOCK = 24
"""Moves between two looks at the target and the prices."""
FIRST_CYCLE = 40
"""In blocks. Each cycle is twice as long as the last."""
HOT, COLD = 1024, 160
"""In 256ths. Crews only trade districts when it is this hot."""
BOLDNESS = 24
"""How far below the incumbent a cycle first aims."""
HOLD = 35
"""Until this progress the bold target stands, so that sites settle into windows that suit it."""
FIRST_WARP = 6
"""The warp for each crew that the target is steered to, if that began at progress 0."""
FIRST_WIDTH, WIDEST = 24, 2_000
"""Of the beams. They widen slowly, as their prizes need many runs to settle."""
STUCK = 4
"""Blocks with the same breach, after which a site is forced into another window."""


class LeastLateness:
    def __init__(self, data: ProblemData, incumbent: Incumbent[Plan]) -> None:
        self._data, self._incumbent, self._annealer = data, incumbent, Annealer(data, exchanges=4)
        self._crews: Sequence[Crew] = data.crews
        self._target = 0
        self._best: tuple[int, Draft] | None = None
        """The draft of this cooling that promises the least lateness, and how much."""
        self._pressed: list[int] = []
        """Sites that were the latest of a route with warp, once for each time."""

    def run(self, hint: Plan) -> Work[None]:
        """Ends only if some site has no place in any route."""
        if not (yield from self._begin(hint)):
            return
        yield from self._cool(FIRST_CYCLE // 3, 50, 100)
        yield from self._land(FIRST_CYCLE // 2)
        blocks, bolder = FIRST_CYCLE, True
        while (yield from self._explore(blocks, bolder=bolder)):
            yield from self._land(blocks // 4)
            best = self._incumbent.solution
            if best and not (yield from self._mend(best, blocks // 4)):
                return
            blocks, bolder = 2 * blocks, not bolder

    def run_beams(self) -> Work[None]:
        """Ever wider beams, each `bold` below the incumbent. A plan that beats it is annealed."""
        incumbent, rng = self._incumbent, Rng()
        if not (yield from self._begin(incumbent.solution or ((),) * len(self._data.crews))):
            return
        unit = self._annealer.unit()
        beam, width, bold = Beam(self._data, unit), FIRST_WIDTH, 2 * unit
        while True:
            lateness = max(incumbent.lower_bound, incumbent.cutoff - 1 - bold)
            kept = yield from self._easy_end(lateness, rng.below(4))
            if not incumbent.offer(plan := (yield from beam.run(lateness, width, kept))):
                bold = bold // 2 if bold > unit // 4 else unit * rng.pick((0, 0, 1, 3))
                width = min(WIDEST, width + 1 + width // 16)
            elif not (yield from self._mend(plan, FIRST_CYCLE // 4)):
                return

    def _easy_end(self, lateness: int, quarters: int) -> Work[list[tuple[int, int]]]:
        """Crews and tasks from the incumbent's end: so much of all after its last late site.

        A beam that keeps them spends its effort where the lateness is decided.
        """
        data = self._data
        visits: list[tuple[int, int, int, int, int]] = []
        for crew, tasks in zip(data.crews, self._incumbent.solution or (), strict=False):
            now = crew.sets_off
            for previous, task in pairwise((crew.terminal, *tasks)):
                site = data.site_of[task]
                now = crew.step(previous, task, now, data.earliest[site])[0]
                visits.append((now, len(visits), now - data.deadline[site], crew.number, task))
            yield 3 * len(tasks)
        easy = [*takewhile(lambda visit: visit[2] <= lateness, sorted(visits, reverse=True))]
        return [visit[3:] for visit in easy[: len(easy) * quarters // 4]]

    def _mend(self, plan: Plan, blocks: int) -> Work[bool]:
        """Cool from a plan, at a target just below the incumbent."""
        self._target = self._incumbent.cutoff - 1 - self._annealer.unit()
        goal = Goal.of(self._data, self._target)
        if complete := (yield from self._annealer.begin(plan, goal, self._crews)):
            yield from self._cool(blocks, 65, 100)
        return complete

    def _begin(self, hint: Plan) -> Work[bool]:
        """Make a first draft, and settle whether its routes are crews or their single days."""
        data, annealer, incumbent = self._data, self._annealer, self._incumbent
        if data.problem.size - sum(map(len, hint)) > MOST_INSERTED:
            incumbent.offer(hint := (yield from quick_plan(data)))
        self._target = min(incumbent.cutoff - 1, max(incumbent.lower_bound, 0))
        goal = Goal.of(data, self._target)
        if not (yield from annealer.begin(hint, goal, data.crews)):
            return False
        incumbent.offer(annealer.draft.plan)
        yield 4 * data.problem.size
        times = [route.finish[-1] + route.warp for route in annealer.draft.routes]
        last_windows = [own[-1][0] for own in data.problem.windows if own]
        crews = self._crews = day_trips(data, max(times + last_windows))
        return crews is data.crews or (yield from annealer.begin(annealer.draft.plan, goal, crews))

    def _explore(self, blocks: int, *, bolder: bool) -> Work[bool]:
        """One cooling from hot. Sites due after those that decide the lateness join in late."""
        annealer, incumbent, due = self._annealer, self._incumbent, self._annealer.draft.goal.due
        pressed, self._pressed = sorted(due[site] for site in self._pressed), []
        cut = pressed[len(pressed) * 7 // 10] if pressed else self._data.horizon
        easy = {site for site in self._data.problem.sites if due[site] > cut}
        top = incumbent.lower_bound if incumbent.solution is None else incumbent.cutoff
        halfway = (top + incumbent.lower_bound) // 2 if bolder else top
        self._target = min(halfway, top - BOLDNESS * annealer.unit())
        if len(easy) <= self._data.problem.size // 5:
            yield from self._cool(blocks, 0, 100)
            return True
        yield from annealer.leave_out(easy)
        yield from self._cool(blocks * 3 // 5, 0, 90)
        self._pressed = []
        if self._best is not None:
            self._target, annealer.draft = self._best
            yield from self._aim()
        if complete := (yield from annealer.complete()):
            yield from self._cool(blocks * 2 // 5, 60, 100)
        return complete

    def _cool(self, blocks: int, begin: int, end: int) -> Work[None]:
        annealer, unit = self._annealer, self._annealer.unit()
        self._best, breach, stuck = None, 0, 0
        for block in range(blocks):
            progress, draft = begin + (end - begin) * block // blocks, annealer.draft
            if progress >= HOLD:
                self._steer(draft.warp, unit, progress, patience=min(8, 1 + blocks // 32))
                self._pressed += _latest_sites(draft)
            annealer.prices = self._prices(draft, unit, progress)
            stuck, breach = (stuck + 1 if 0 < draft.breach == breach else 0), draft.breach
            if stuck >= STUCK and progress < 85:
                annealer.change_a_window()
                stuck = 0
            yield from self._block(unit * (COLD + (HOT - COLD) * (100 - progress) ** 2 // 100**2))
        annealer.draft.banned.clear()

    def _steer(self, warp: int, unit: int, progress: int, patience: int) -> None:
        """Move the target: up slowly if there is too much warp, and down fast if too little."""
        crews = len(self._data.crews)
        allowed = FIRST_WARP * unit * (crews + 1) * max(0, 87 - progress) ** 2 // 87**2
        allowed += unit * crews // 5 if progress < 90 else 0
        if warp > allowed:
            self._target += 1 + (warp - allowed) // (crews * patience)
        else:
            self._target -= 1 + (allowed - warp) // (crews * 2)

    def _prices(self, draft: Draft, unit: int, progress: int) -> Prices:
        """Towards the end, even the last tick of warp must be worth a detour of several drives."""
        last_ticks = 12 * unit * progress**4 // 100**4 // (1 + unit // 32 + draft.warp)
        warp, breach = 2 + 4 * progress**2 // 90**2 + last_ticks, self._annealer.prices.breach
        if not draft.breach:
            return Prices(warp, breach * 85 // 100)
        return Prices(warp, min(breach * 5 // 4 + 1, 10 * warp * progress**2 // 100**2))

    def _land(self, blocks: int) -> Work[None]:
        """Give way on the target, ever faster, until the draft is an allowed plan."""
        annealer, incumbent = self._annealer, self._incumbent
        unit = step = annealer.unit()
        annealer.prices = Prices(warp=8, breach=32)
        for _ in range(blocks):
            landed = self._target >= incumbent.cutoff - 1 or not annealer.draft.warp
            if landed and incumbent.solution is not None:
                return
            self._target, step = self._target + step, min(2 * step, self._data.horizon)
            yield from self._block(256 * unit)

    def _block(self, temperature: int) -> Work[None]:
        yield from self._aim()
        for _ in range(BLOCK):
            yield from self._annealer.move(temperature, self._notice)
            if self._incumbent.cutoff <= self._target:
                yield from self._aim()

    def _aim(self) -> Work[None]:
        incumbent, annealer = self._incumbent, self._annealer
        self._target = max(incumbent.lower_bound, min(self._target, incumbent.cutoff - 1))
        annealer.draft = annealer.draft.copy()
        yield from annealer.draft.aim_at(Goal.of(self._data, self._target))

    def _notice(self, draft: Draft) -> None:
        if draft.breach:
            return
        promise = self._target + max([route.warp for route in draft.routes])
        if self._best is None or promise <= self._best[0]:
            self._best = promise, draft
        if promise < self._incumbent.cutoff and self._annealer.is_complete:
            self._incumbent.offer(draft.plan)
            draft.effort += self._data.problem.size * (3 if self._data.problem.days else 2)


def _latest_sites(draft: Draft) -> list[int]:
    """The site with the most lateness in each route that has warp."""
    site_of, deadline, latest = draft.data.site_of, draft.data.deadline, []
    for route in draft.routes:
        if route.warp:
            visits = zip(route.tasks[1:-1], route.finish[1:], strict=False)
            latest.append(
                max((t - deadline[site_of[task]], t, site_of[task]) for task, t in visits)[2]
            )
    return latest
