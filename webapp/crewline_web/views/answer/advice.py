"""Why a plan is in trouble, and the choices that it has, each applied by a click."""

from __future__ import annotations

from crewline.advice import Fix, FixKind
from crewline.model.instance import Instance
from crewline.schedule.summary import headline, late_or_spare
from crewline.support.messages import Message
from crewline_web.state.advice import Advice, in_trouble
from crewline_web.views.answer.driving import driving_chart
from crewline_web.views.markup import Content, Html, fragment, h, on_click
from crewline_web.views.widgets import button


def topic(title: Message, *content: Content, **attributes: object) -> list[Html]:
    """A row of the answer's card."""
    return [h("h3", title), h("div.topic", *content, **attributes)]


def advice_rows(instance: Instance, advice: Advice) -> Content:
    if (result := advice.result) is None:
        return None
    failure = advice.failure and h("p.hint", advice.failure)
    if not in_trouble(result):
        return _less_driving(instance, advice, failure)
    why = Message("Why late") if result.schedule else Message("Why not")
    if advice.conflict is None:
        return topic(why, failure or _busy(Message("Finding the cause…")), id="why-late")
    rows = [topic(why, advice.conflict.message, id="why-late")]
    trying = failure
    if advice.choosing and not (result.schedule or advice.without_some):
        trying = _busy(Message("Looking for the best plan that leaves out the fewest sites…"))
    elif advice.choosing:
        trying = _busy(Message("Trying changes…"))
    if advice.choices.fixes or trying:
        rows.append(topic(Message("Fixes"), _fixes(advice.choices.fixes), trying))
    if crews := advice.choices.crews:
        rows.append(topic(Message("Crews"), crews.message, id="crews-needed"))
    return rows


def _busy(words: Message) -> Html:
    return h("p.hint", words, data_busy=True)


def _less_driving(instance: Instance, advice: Advice, failure: Content) -> Content:
    """The chart is left out where no spare time has to be given up."""
    points, content = advice.choices.driving, _fixes(advice.choices.fixes) or failure
    if len({point.spare for point in points}) > 1:
        hint = h("p.hint", Message("Pick a point to say how much spare time is enough."))
        content = h("div.trade-off", h("div.topic", content, hint), driving_chart(instance, points))
    more = _busy(Message("Trying changes…")) if advice.choosing else None
    return topic(Message("Choices"), content, more) if content else None


def _fixes(fixes: tuple[Fix, ...]) -> Html | None:
    """The sites that could be handed over share one line."""
    numbered = dict(enumerate(fixes))
    handed = {index: fix for index, fix in numbered.items() if fix.kind is FixKind.HAND_OVER}
    if len(handed) < 2:
        handed = {}
    items = [h("li", _button(i, f, f.message)) for i, f in numbered.items() if i not in handed]
    sites = [_button(index, fix, fix.sites[0]) for index, fix in handed.items()]
    group = h("li.row", Message("Hand one site to someone else:"), sites) if sites else None
    return h("ul.fixes", items, group, id="fixes") if fixes else None


def _button(index: int, fix: Fix, words: Content) -> Html:
    worst, rest = fix.result.max_lateness, None
    if worst is not None and not fix.on_time:
        late = late_or_spare(fix.instance, worst, short=True)
        rest = fragment(" ", h("span.hint", Message("(still {late})", late=late)))
    outcome = Message(
        "{fix}. Checked by solving again: {answer}",
        fix=fix.message,
        answer=headline(fix.instance, fix.result),
    )
    click = on_click("apply_fix", index=index)
    return button([words, rest], click, title=outcome, data_kind=fix.kind.value)
