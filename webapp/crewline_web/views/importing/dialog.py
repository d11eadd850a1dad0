"""The import dialog: its choices, its questions and its notes around the previewed rows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from crewline.formats.tables.findings import Question, grouped
from crewline.formats.tables.keys import LISTS
from crewline.formats.tables.read.drafting import same_rows
from crewline.formats.tables.read.preview import Preview
from crewline.support.checks import brief
from crewline.support.errors import Fault
from crewline.support.messages import Message, Plural
from crewline_web.state.importing.pending import Import
from crewline_web.state.session import Session
from crewline_web.views import widgets
from crewline_web.views.importing.fields import plan_fields, source_fields
from crewline_web.views.importing.rows import listing_table, times_table
from crewline_web.views.input.time_panel import NIGHT_ANSWERS, NIGHT_QUESTION
from crewline_web.views.markup import Content, Html, h, on_change, on_click

_MOST_FAULTS = 200


@dataclass
class ImportDialog:
    """`orders` keeps each table's columns where they were first shown, the used ones in front."""

    pending: Import
    orders: dict[tuple[object, ...], list[int]] = field(default_factory=dict)

    @property
    def title(self) -> Message:
        if isinstance(self.pending.data, str):
            return Message("Import the pasted cells")
        return Message("Import {name}", name=brief(self.pending.name))

    @property
    def questions(self) -> list[Question]:
        pending = self.pending
        questions = list(pending.preview.findings.questions.values()) if pending.preview else []
        if pending.asks_about_nights:
            answers = {home or "out": label for home, label in NIGHT_ANSWERS.items()}
            questions.append(Question("home", NIGHT_QUESTION, answers, pending.answers.get("home")))
        return questions

    @property
    def is_answered(self) -> bool:
        return all(question.answer is not None for question in self.questions)

    @property
    def is_ready(self) -> bool:
        preview = self.pending.preview
        return bool(preview and self.is_answered and _count(preview))

    def body(self, session: Session) -> Html:
        pending, preview = self.pending, self.pending.preview
        return h(
            "div.stack.import",
            h("div.fields", source_fields(pending), plan_fields(pending)),
            self._previewed(preview) if preview else None,
            _faults(pending.error.faults, opened=True) if pending.error else None,
            h(
                "footer.actions",
                h("p.hint", _status(preview, self.is_answered), id="import-status", role="status"),
                widgets.button(Message("Cancel"), on_click("close_dialog"), id="import-cancel"),
                widgets.button(
                    _accept_label(preview),
                    on_click("import_accept"),
                    "primary",
                    id="import-accept",
                    disabled=not self.is_ready,
                ),
            ),
            id="import-dialog",
        )

    def _previewed(self, preview: Preview) -> Content:
        findings = preview.findings
        faults = [fault for fault in findings.faults if fault.path[:1] != ("settings",)]
        several = len(preview.listings) > 1
        notes = [*_joining_notes(self.pending, preview), *findings.notes]
        return [
            h(
                "div.import-questions",
                map(_question, self.questions),
                id="import-questions",
                hidden=not self.questions,
            ),
            [
                [
                    h("h3", LISTS[lists]) if several else None,
                    listing_table(preview, listing, self.orders),
                ]
                for lists, listing in preview.listings.items()
            ],
            times_table(preview.times) if preview.times else None,
            _faults(faults, opened=len(faults) <= 3) if faults else None,
            h(
                "ul.import-notes.hint",
                (h("li", note) for note in notes),
                id="import-notes",
                hidden=not notes,
            ),
        ]


def _question(question: Question) -> Html:
    options: dict[str, Content] = {} if question.answer else {"": Message("Choose…")}
    control_id = "import-" + question.topic.replace(":", "-")
    return h(
        "div.import-question" if question.answer else "div.import-question.warning",
        h("label", question.cause, for_=control_id),
        widgets.select(
            (options | question.choices).items(),
            question.answer or "",
            on_change("import_answer", topic=question.topic),
            id=control_id,
        ),
    )


def _faults(faults: Sequence[Fault], *, opened: bool) -> Html:
    count = len(faults)
    items = h(
        "ul", (h("li", fault.message) for fault in grouped(faults)[:_MOST_FAULTS]), tabindex="0"
    )
    if opened:
        return h("div.import-faults", items, id="import-faults")
    summary = h(
        "summary", Plural("{count} cell needs mending", "{count} cells need mending", count=count)
    )
    return h("details.import-faults", summary, items, id="import-faults")


def _joining_notes(pending: Import, preview: Preview) -> list[Message]:
    if not pending.into_plan:
        return []
    if preview.roads and any(pending.plan.roads):
        return [Message("These replace the plan's roads. Undo brings them back.")]
    names = [record["name"].text for record in preview.records("sites")]
    if count := len(same_rows(pending.plan, "sites", names)):
        return [
            Message("Sites of the same name in this plan will be updated: {count}.", count=count)
        ]
    return []


def _count(preview: Preview) -> int:
    if listing := next(iter(preview.listings.values()), None):
        return len(listing.records)
    return len(preview.times.names) - 1 if preview.times else 0


def _accept_label(preview: Preview | None) -> Message:
    count = _count(preview) if preview else 0
    if preview and preview.roads and not preview.sites:
        return Plural("Import {count} road", "Import {count} roads", count=count)
    if preview and preview.times and not preview.sites:
        return Message("Import the travel times")
    if preview and not preview.sites:
        return Plural("Import {count} row", "Import {count} rows", count=count)
    return Plural("Import {count} site", "Import {count} sites", count=count)


def _status(preview: Preview | None, is_answered: bool) -> Message | None:
    if preview is None:
        return None
    findings = preview.findings
    if not is_answered:
        return Message("Answer the question above first.")
    if findings.faults:
        return Message("Bad cells keep their text, for you to mend in the plan.")
    absent = [
        gap.where
        for gap in findings.gaps
        if gap.path[:1] in (("columns",), ("settings",)) and gap.where
    ]
    if empty := sum(len(gap.path) > 2 for gap in findings.gaps):
        absent.append(Plural("{count} empty cell", "{count} empty cells", count=empty))
    return Message("Left for you to fill in: {what}.", what=absent) if absent else None
