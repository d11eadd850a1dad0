"""The answer in a sentence, or what stands in its way."""

from __future__ import annotations

from itertools import islice

from crewline.formats.form.reading import Reading
from crewline.model.instance import Instance
from crewline.schedule.result import Result, Status
from crewline.schedule.summary import certainty, headline, span
from crewline.support.messages import Message, Plural
from crewline_web.state.job import Job
from crewline_web.state.session import Refusal, Session
from crewline_web.views.answer.advice import advice
from crewline_web.views.input.labels import cell_name, form_order
from crewline_web.views.markup import Content, Html, h, on_click
from crewline_web.views.widgets import button, icon

_LISTED = 12


def answer(session: Session, job: Job) -> Html:
    if session.refusal is not None:
        return _refused(session.refusal)
    if job.failure is not None:
        return _card("late", Message("The plan could not be solved"), h("p", job.failure))
    if job.instance is not None and job.result is not None:
        return _verdict(job, job.instance, job.result)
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


def _verdict(job: Job, instance: Instance, result: Result) -> Html:
    proven = result.status in (Status.OPTIMAL, Status.INFEASIBLE)
    late = result.schedule is None or (result.max_lateness or 0) > 0
    mark = icon("check") if result.status is Status.OPTIMAL else None
    proof = h("span", mark, certainty(instance, result), id="proof", data_proven=mark is not None)
    totals = None
    if result.schedule is not None:
        travel = Message("Travel in all: {span}", span=span(instance, result.schedule.travel))
        totals = h("span.hint", travel)
    progress = h("progress", max="1", value=f"{job.progress:.2f}", aria_label=Message("Searching"))
    return _card(
        "open" if not proven else "late" if late else "good",
        headline(instance, result),
        h("p.proof", proof, totals),
        progress if job.searching else None,
        advice(job),
        side=_search_button(job),
    )


def _search_button(job: Job) -> Html | None:
    if job.searching:
        return button(Message("Stop"), on_click("stop"), id="search")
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
