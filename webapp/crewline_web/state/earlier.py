"""What is kept of a plan's earlier answers: one to start a search from, and one to compare with."""

from __future__ import annotations

from dataclasses import dataclass

from crewline.schedule.routes import Schedule, Visit
from crewline_web.state.advice import Shown
from crewline_web.state.job import Job


@dataclass
class Earlier:
    """`hint` is where the next search starts, and `before` is what the crews were last told.

    Among equally good plans a hint decides which is shown, and then a link would not open as its
    sender saw it. So there is a hint only after a search that was paused before its end, whose
    answer depended on the computer's speed in any case.

    `before` follows every answer until work is under way. Then it stands, through any number of
    ticks and keystrokes, until the planner accepts a new plan or goes on from one that was
    `handed_out`.
    """

    hint: Schedule | None = None
    before: Schedule | None = None
    handed_out: Schedule | None = None

    def note(self, job: Job) -> None:
        """Take in the job that an edit is about to replace."""
        if (shown := job.shown) is None:
            return
        if job.proven and not (job.searching or job.can_continue):
            self.hint = None
        elif self.hint is not None or job.can_continue:
            self.hint = shown.schedule
        if self.before is None or shown.instance.progress is None:
            self.before = shown.schedule
        if self.handed_out is not None:
            self.before, self.handed_out = self.handed_out, None

    def as_told(self, shown: Shown) -> dict[str, Visit]:
        """How each site was most likely done, if it is ticked off now.

        The first tick may move other finished sites to other crews, which they never heard of.
        """
        instance, visits = shown.instance, {visit.site: visit for visit in shown.schedule.visits}
        before = self.handed_out or self.before
        if before is None or instance.progress is None:
            return visits
        crews = {crew.name: crew for crew in instance.team}
        return visits | {
            visit.site: visit
            for visit in before.visits
            if visit.site in visits
            and (crew := crews.get(visit.crew))
            and (not crew.dropped_out or visit.start < instance.now)
            and visit.reversed in instance.scheme.directions(instance.by_name[visit.site])
        }
