"""What a replan changes for each crew."""

from __future__ import annotations

from crewline.advice import what_changed
from crewline.support.messages import Message
from crewline_web.state.session import Session
from crewline_web.views.answer.advice import topic
from crewline_web.views.answer.crews import crew_name
from crewline_web.views.markup import Content, h, on_click
from crewline_web.views.widgets import button

_NO_NEWS = Message("Carries on as planned.")


def change_rows(session: Session) -> Content:
    shown, before = session.shown, session.earlier.before
    if shown is None or before is None or before is shown.schedule or not shown.instance.progress:
        return None
    several = len(shown.instance.team) > 1
    items = [
        h(
            "li",
            h("b", crew_name(shown.instance, change.crew)) if several else None,
            h("div", (h("p", sentence) for sentence in change.messages or [_NO_NEWS])),
        )
        for change in what_changed(shown.instance, before, shown.schedule)
        if session.crew in (None, change.crew)
    ]
    title = Message("What changed")
    accept = button(
        Message("Accept the new plan"),
        on_click("accept_replan"),
        id="accept-replan",
        title=Message("Later changes are then counted from this plan"),
    )
    return topic(
        title,
        h("ul.changes.scroll", items, id="changes", tabindex="0", aria_label=title),
        h("div.fixes", accept),
    )
