"""What is kept of a plan's earlier answers: one to start a search from, and one to compare with."""

from __future__ import annotations

from dataclasses import dataclass

from crewline.schedule.routes import Schedule
from crewline_web.state.job import Job


@dataclass
class Earlier:
    """`hint` is where the next search starts, and `before` is what the crews were last told.

    Among equally good plans a hint decides which is shown, and then a link would not open as its
    sender saw it. So there is a hint only while the plan is too hard to prove in any case.

    `before` follows every answer until work is under way. Then it stands, through any number of
    ticks and keystrokes, until the planner accepts the new plan.
    """

    hint: Schedule | None = None
    before: Schedule | None = None

    def note(self, job: Job) -> None:
        """Take in the job that an edit is about to replace."""
        if (shown := job.shown) is None:
            return
        if job.proven:
            self.hint = None
        elif self.hint is not None or job.can_continue:
            self.hint = shown.schedule
        if self.before is None or shown.instance.progress is None:
            self.before = shown.schedule
