"""Why a plan is late, and what would fix it."""

from __future__ import annotations

from crewline.advice import Fix
from crewline.messages import Message
from crewline.summary import headline, late_or_spare
from crewline_web.job import Job
from crewline_web.markup import Html, h, on_click
from crewline_web.views.widgets import button


def advice(job: Job) -> Html | None:
    if job.searching or job.result is None or (job.result.max_lateness or 0) <= 0:
        return None
    why = job.conflict.message if job.conflict else Message("Finding the cause…")
    return h(
        "div.advice",
        h("h3", Message("Why late")),
        h("p", why, id="why-late"),
        None
        if job.conflict is None or job.fixes == ()
        else [h("h3", Message("Fixes")), _fixes(job)],
    )


def _fixes(job: Job) -> Html:
    if job.fixes is None:
        return h("p.hint", Message("Trying changes…"))
    return h("ul.fixes", (_fix(index, fix) for index, fix in enumerate(job.fixes)), id="fixes")


def _fix(index: int, fix: Fix) -> Html:
    """A button that applies the fix. One that does not put the plan on time says so."""
    worst = fix.result.max_lateness
    rest = None
    if worst is not None and not fix.on_time:
        rest = h("span.hint", Message("(still {late})", late=late_or_spare(fix.instance, worst)))
    outcome = Message(
        "Apply this. Checked by solving again: {answer}", answer=headline(fix.instance, fix.result)
    )
    click = on_click("apply_fix", index=index)
    return h("li", button([fix.message, " ", rest], click, title=outcome, data_kind=fix.kind.value))
