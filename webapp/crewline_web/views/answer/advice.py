"""Why a plan is late, and what would fix it."""

from __future__ import annotations

from crewline.advice import Fix, FixKind
from crewline.schedule.summary import headline, late_or_spare
from crewline.support.messages import Message
from crewline_web.state.job import Job
from crewline_web.views.markup import Content, Html, h, on_click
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
    """Each is a button that applies it. The sites that could be handed over share one line."""
    if job.fixes is None:
        return h("p.hint", Message("Trying changes…"))
    numbered = list(enumerate(job.fixes))
    handed = [(index, fix) for index, fix in numbered if fix.kind is FixKind.HAND_OVER]
    if len(handed) < 2:
        handed = []
    items = [h("li", _button(i, fix, fix.message)) for i, fix in numbered if (i, fix) not in handed]
    choices = [_button(index, fix, fix.sites[0]) for index, fix in handed]
    group = h("li.row", Message("Hand one site to someone else:"), choices) if choices else None
    return h("ul.fixes", items, group, id="fixes")


def _button(index: int, fix: Fix, words: Content) -> Html:
    worst, rest = fix.result.max_lateness, None
    if worst is not None and not fix.on_time:
        rest = h(
            "span.hint", " ", Message("(still {late})", late=late_or_spare(fix.instance, worst))
        )
    outcome = Message(
        "{fix}. Checked by solving again: {answer}",
        fix=fix.message,
        answer=headline(fix.instance, fix.result),
    )
    click = on_click("apply_fix", index=index)
    return button([words, rest], click, title=outcome, data_kind=fix.kind.value)
