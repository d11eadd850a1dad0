"""Working out the answer to one draft: first the least lateness and its proof, then the driving."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from time import perf_counter

from crewline.formats.form import Draft
from crewline.formats.form.reading import Reading, read_draft
from crewline.model.instance import Instance
from crewline.model.scaling import lone_crew
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule
from crewline.schedule.tree import Tree, TreeKind
from crewline.solving import Solver
from crewline.support.messages import Message
from crewline_web.state.advice import Advice, Shown, in_trouble
from crewline_web.state.background import SLICE, Background, breathe

SEARCH_SECONDS = 20.0
"""The search pauses by itself after so long. Continue gives it as much again."""

DRIVING_SECONDS = 6.0
"""It pauses so long after the proof, since a plan that is on time gets its choices only then."""

_FIRST_REPORT = 0.2
_PATIENCE = 1.0  # So long, the dimmed answer before is better than "No order found yet".
_REPORT_EVERY = 0.5
_DRAWING_SHARE = 0.1  # Of the time, at most: a large plan is reported less often.
_MEMORY_MB = 300
_LARGE_DRAFT_CELLS = 2500
_TYPING_PAUSE = 0.3


class Job:
    """A job is never reused: any change of the input cancels it and starts another.

    Until it has something to show it is `stale`, and the page dims the answer before it.
    """

    def __init__(
        self,
        draft: Draft,
        language: str,
        method: str,
        changed: Callable[[], None],
        hint: Schedule | None = None,
    ) -> None:
        self.reading: Reading | None = None
        self.result: Result | None = None
        self.failure: Message | None = None
        self.searching = True
        self.progress = 0.0
        self.advice = Advice(language, changed, hint)
        self._language, self._method, self._changed = language, method, changed
        self._solver: Solver | None = None
        self._tasks = Background(changed, self._fail)
        self._tasks.start("search", self._begin(draft, hint))

    @property
    def instance(self) -> Instance | None:
        return self.reading.instance if self.reading else None

    @property
    def schedule(self) -> Schedule | None:
        return self.result.schedule if self.result else None

    @property
    def shown(self) -> Shown | None:
        """The answer's schedule or, if it has none, the best plan without some of the sites."""
        if self.instance and self.result and self.result.schedule:
            return Shown(self.instance, self.result, self.result.schedule)
        if (fix := self.advice.without_some) and fix.result.schedule:
            return Shown(fix.instance, fix.result, fix.result.schedule, fix.sites)
        return None

    @property
    def proven(self) -> bool:
        """Whether the lateness on show is the least. The driving may still be getting less."""
        return self.result is not None and self.result.status is Status.OPTIMAL

    @property
    def stale(self) -> bool:
        return self.searching and self.result is None

    @property
    def can_continue(self) -> bool:
        return not self.searching and self._solver is not None and not self._solver.finished

    @property
    def state(self) -> str:
        if self.searching:
            return "solving"
        if self.failure is not None or (self.reading is not None and self.reading.is_wrong):
            return "error"
        return "solved" if self.result is not None else "ready"

    def tree(self, kind: str | None = None) -> Tree | None:
        """The bound tree, once the search rests. A large one grows in the background."""
        if self.instance is None or self.result is None or self.searching:
            return None
        kind = TreeKind.TEXTBOOK if self._method == "textbook" else kind
        return self.advice.tree(self.instance, self.result, TreeKind(kind) if kind else None)

    def stop(self) -> None:
        """Keep the order that is on show, so that nothing large has to be drawn again."""
        if self.searching and (solver := self._solver) is not None:
            self._tasks.cancel()
            shown = self.result if self.result and self.result.schedule else solver.result()
            self._conclude(solver.instance, shown)

    def resume(self) -> None:
        if self.can_continue and self._solver is not None and self.result is not None:
            if not (self.proven and in_trouble(self.result)):
                self.advice.cancel()
                self.advice = Advice(self._language, self._changed, self.advice.hint)
            self.searching, self.progress = True, 0.0
            self._tasks.start("search", self._search(self._solver))

    def cancel(self) -> None:
        self._tasks.cancel()
        self.advice.cancel()

    def _fail(self, reason: Message) -> None:
        self.failure, self.searching, self.result, self._solver = reason, False, None, None
        self.advice.cancel()

    async def _begin(self, draft: Draft, hint: Schedule | None) -> None:
        if 5 * (len(draft.sites) + len(draft.roads)) + len(draft.times) ** 2 > _LARGE_DRAFT_CELLS:
            await asyncio.sleep(_TYPING_PAUSE)
        self.reading = read_draft(draft, self._language)
        if (instance := self.reading.instance) is None:
            self.searching = False
            return
        if not lone_crew(instance):  # The plan has outgrown the textbook method.
            self._method = "auto"
        self._solver = Solver(instance, method=self._method, memory_mb=_MEMORY_MB, hint=hint)
        await self._search(self._solver)

    async def _search(self, solver: Solver) -> None:
        began, seconds, proven = perf_counter(), SEARCH_SECONDS, solver.proven
        report_at = first_report = began + _FIRST_REPORT
        solver.run(SLICE)
        while not solver.finished and (now := perf_counter()) < began + seconds:
            if solver.proven and not proven:
                began, seconds, proven, report_at = now, DRIVING_SECONDS, True, first_report
            await breathe()
            if now >= report_at:
                await self._report(solver, (now - began) / seconds)
                report_at = now + max(_REPORT_EVERY, (perf_counter() - now) / _DRAWING_SHARE)
            solver.run(SLICE)
        self._conclude(solver.instance, solver.result())

    async def _report(self, solver: Solver, progress: float) -> None:
        """Scoring and drawing each take a while for a large plan, so Stop is let in after each."""
        result = solver.result()
        if result.schedule is None and solver.seconds < _PATIENCE:
            return
        await breathe()
        self.result, self.progress = result, progress
        if self.proven and in_trouble(result):
            self.advice.begin(solver.instance, result)
        self._changed()
        await breathe()  # The page is drawn.
        await breathe()  # Actions that came meanwhile are run.

    def _conclude(self, instance: Instance, result: Result) -> None:
        self.result, self.searching = result, False
        self.advice.begin(instance, result)
