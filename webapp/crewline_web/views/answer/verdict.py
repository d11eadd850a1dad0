"""The answer in a sentence, or what stands in its way."""

from __future__ import annotations

from itertools import islice

from crewline.formats.form.reading import Reading
from crewline.model.instance import Instance
from crewline.schedule.result import Result, Status
from crewline.schedule.summary import certainty, headline, hours
from crewline.support.messages import Message, Plural
from crewline_web.state.advice import in_trouble
from crewline_web.state.job import Job
from crewline_web.state.session import Refusal, Session
from crewline_web.views.answer.advice import advice_rows
from crewline_web.views.answer.changes import change_rows
from crewline_web.views.input.labels import cell_name, form_order
from crewline_web.views.markup import Content, Html, fragment, h, on_click
from crewline_web.views.widgets import button, icon

_LISTED = 12


def answer(session: Session, job: Job) -> Html:
    if session.refusal is not None:
        return _refused(session.refusal)
    if job.failure is not None:
        return _card("late", Message("The plan could not be solved"), h("p", job.failure))
    if job.instance is not None and job.result is not None:
        return _verdict(session, job, job.instance, job.result)
    if not any(session.draft.sites):
        return _welcome()
    return _faults(session, session.reading)


def _card(tone: str, title: Message, lead: Content, *rest: Content, side: Content = None) -> Html:
    words = h("div", h("h2", title, id="headline"), lead, role="status")
    return h(
        "section.card.verdict",
        h("div.lead", words, side),
        *rest,
        data_tone=tone,
        aria_label=Message("Answer"),
    )


def _verdict(session: Session, job: Job, instance: Instance, result: Result) -> Html:
    settled = result.status in (Status.OPTIMAL, Status.INFEASIBLE)
    mark = icon("check") if job.proven else None
    sure = certainty(instance, result)
    if result.status is Status.INFEASIBLE and job.advice.conflict:  # It repeats the reason.
        sure = Message("Proven: no plan can have them all.")
    proof = h("span", mark, sure, id="proof", data_proven=job.proven)
    progress = h("progress", max="1", value=f"{job.progress:.2f}", aria_label=Message("Searching"))
    rows = fragment(change_rows(session), advice_rows(instance, job.advice))
    return _card(
        "open" if not settled else "late" if in_trouble(result) else "good",
        _title(job, instance, result),
        h("p.proof", proof, _driving(job, instance, result)),
        progress if job.searching and not job.proven else None,
        h("div.advice", rows) if rows else None,
        side=_search_button(job),
    )


def _title(job: Job, instance: Instance, result: Result) -> Message:
    """A plan that has no routes is not the end of the matter: some of it can be done."""
    shown, impossible = job.shown, result.status is Status.INFEASIBLE
    if shown is None:
        return Message("Not every site can be done") if impossible else headline(instance, result)
    if not shown.left_out:
        return headline(shown.instance, shown.result)
    if impossible:
        return Plural(
            "Not every site can be done: this plan leaves out {count} site",
            "Not every site can be done: this plan leaves out {count} sites",
            count=len(shown.left_out),
        )
    return Plural(
        "No plan was found for every site: this one leaves out {count} site",
        "No plan was found for every site: this one leaves out {count} sites",
        count=len(shown.left_out),
    )


def _driving(job: Job, instance: Instance, result: Result) -> Html | None:
    if result.schedule is None:
        return None
    travel, bound = hours(instance, result.schedule.travel), result.travel_bound
    words = Message("Driving: {span}", span=travel)
    if job.proven and bound == result.schedule.travel:
        words = Message("Driving: {span}, proven least with this much to spare", span=travel)
        if in_trouble(result):
            words = Message("Driving: {span}, proven least with this lateness", span=travel)
    elif job.proven and job.searching:
        words = Message("Driving: {span} so far, looking for less…", span=travel)
    return h("span.hint", words, id="driving", data_busy=job.proven and job.searching)


def _search_button(job: Job) -> Html | None:
    if job.searching:
        return button(Message("Stop"), on_click("stop"), id="search")
    if job.can_continue and job.proven:
        return button(Message("Look for less driving"), on_click("resume"), id="search")
    if job.can_continue:
        return button(Message("Continue"), on_click("resume"), "primary", id="search")
    return None


def _welcome() -> Html:
    ways = h(
        "div.row.advice-row",
        button(Message("Open a spreadsheet or plan…"), on_click("choose_file"), "primary"),
        button(Message("Open an example"), on_click("open_example", key="line")),
    )
    lead = Message(
        "Give each one its place, how long the work takes, and when it must be finished. "
        "Type them in, or paste them from a spreadsheet."
    )
    return _card("", Message("Start with your sites"), h("p", lead), ways)


def _more(count: int) -> Html | None:
    return h("li", Message("and {count} more", count=count - _LISTED)) if count > _LISTED else None


def _faults(session: Session, reading: Reading) -> Html:
    count = len(reading.faults)
    title: Message
    if reading.is_wrong:
        title = Plural(
            "Mend {count} cell to get an answer", "Mend {count} cells to get an answer", count=count
        )
    elif count:
        title = Plural(
            "Fill in {count} cell to get an answer",
            "Fill in {count} cells to get an answer",
            count=count,
        )
    else:
        title = Message("The plan is not ready to solve")
    wrong_first = sorted(
        reading.faults, key=lambda cell: (cell in reading.unfilled, form_order(cell))
    )
    items = (
        h(
            "li",
            button(
                cell_name(cell, session.draft), on_click("go_to_cell", **cell._asdict()), "link"
            ),
            ": ",
            reading.faults[cell],
        )
        for cell in islice(wrong_first, _LISTED)
    )
    general = (h("li", message) for message in reading.general[:_LISTED])
    faults = h("ul.faults", general, items, _more(count), id="faults")
    return _card("late" if reading.is_wrong else "open", title, None, faults)


def _refused(refusal: Refusal) -> Html:
    faults = refusal.error.faults
    return _card(
        "late",
        refusal.title,
        h(
            "ul.faults",
            (h("li", f.message) for f in faults[:_LISTED]),
            _more(len(faults)),
            id="faults",
        ),
        h(
            "div.row.advice-row",
            button(Message("Back to my plan"), on_click("dismiss_refusal"), id="dismiss-refusal"),
            h("span.hint", Message("Nothing of yours was changed.")),
        ),
    )
