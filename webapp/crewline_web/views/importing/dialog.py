"""The import dialog: its choices, its questions and its notes around the previewed rows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from crewline.formats.tables.findings import Question
from crewline.formats.tables.read.assembly import needs_calendar
from crewline.formats.tables.read.preview import Preview
from crewline.formats.tables.read.settings import LABELS, OF_SCHEME
from crewline.formats.tables.read.values import unit_label
from crewline.support.checks import brief
from crewline.support.errors import Fault
from crewline.support.messages import Message, Plural
from crewline_web.state.importing.drafting import same_sites
from crewline_web.state.importing.pending import Import
from crewline_web.state.session import Session
from crewline_web.views import widgets
from crewline_web.views.importing.rows import listing_table, times_table
from crewline_web.views.markup import Content, Html, h, on_change, on_click

_MOST_FAULTS = 200
_SCHEMES = {
    "line": Message("Line"),
    "ring": Message("Ring"),
    "radial": Message("Radial"),
    "matrix": Message("Matrix"),
    "network": Message("Network"),
    "points": Message("Points"),
}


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
    def is_ready(self) -> bool:
        preview = self.pending.preview
        return bool(preview and not preview.findings.open_questions and _count(preview))

    def body(self, session: Session) -> Html:
        pending, preview = self.pending, self.pending.preview
        return h(
            "div.stack.import",
            h("div.fields", _source_fields(pending), _plan_fields(pending)),
            self._previewed(preview) if preview else None,
            _faults(pending.error.faults, opened=True) if pending.error else None,
            h(
                "footer.actions",
                h("p.hint", _status(preview), id="import-status", role="status"),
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
        notes = [*_joining_notes(self.pending, preview), *findings.notes]
        return [
            h(
                "div.import-questions",
                map(_question, findings.questions.values()),
                id="import-questions",
                hidden=not findings.questions,
            ),
            listing_table(preview, "sites", self.orders),
            listing_table(preview, "roads", self.orders),
            times_table(preview.times) if preview.times else None,
            _faults(faults, opened=len(faults) <= 3) if faults else None,
            h(
                "ul.import-notes.hint",
                (h("li", note) for note in notes),
                id="import-notes",
                hidden=not notes,
            ),
        ]


def _choice(
    key: str, label: Message, options: dict[str, Content], chosen: str, change: dict[str, str]
) -> Html:
    control = widgets.select(options.items(), chosen, change, id=f"import-{key}")
    return widgets.field(label, f"import-{key}", control)


def _source_fields(pending: Import) -> Iterator[Html]:
    preview = pending.preview
    if preview and preview.own:
        return
    if pending.can_join:
        targets: dict[str, Content] = {"new": Message("a new plan"), "this": Message("this plan")}
        target = "this" if pending.into_plan else "new"
        yield _choice("target", Message("Put into"), targets, target, on_change("import_target"))
    if len(pending.sheets) > 1:
        sheets: dict[str, Content] = {str(i): sheet.name for i, sheet in enumerate(pending.sheets)}
        sheet = str(preview.sheet if preview else pending.sheet)
        sheets = sheets if sheet in sheets else {"": "", **sheets}
        yield _choice(
            "sheet", Message("Sheet with the sites"), sheets, sheet, on_change("import_sheet")
        )
    else:
        roles: dict[str, Content] = {
            "sites": Message("Sites"),
            "roads": Message("Roads"),
            "matrix": Message("Travel times"),
        }
        yield _choice(
            "role", Message("The table lists"), roles, pending.lists, on_change("import_role")
        )
    if preview and preview.sites:
        table = preview.sites.columns.table
        rows: dict[str, Content] = {"0": Message("no header")}
        for row in table.sheet.rows(table.skip + 10):
            rows[str(row.number)] = Message("Row {row}", row=row.number)
        chosen = str(table.header.number if table.header else 0)
        yield _choice("header", Message("Header"), rows, chosen, on_change("import_header"))


def _plan_fields(pending: Import) -> Iterator[Html]:
    preview = pending.preview
    if (preview and preview.own) or pending.lists == "roads":
        return
    scheme = preview.scheme if preview else pending.settings.get("scheme", "line")
    if pending.lists == "sites":
        change = on_change("import_setting", key="scheme")
        yield _choice("scheme", LABELS["scheme"], dict(_SCHEMES), scheme, change)
    keys: list[str] = [key for key in ("length", "start", "speed") if key in OF_SCHEME[scheme]]
    if scheme == "matrix" and (preview is None or preview.times):
        keys.append("start")
    if scheme in ("radial", "matrix") and preview and "distance_unit" in preview.settings:
        keys.append("speed")
    if preview and needs_calendar(preview):
        keys.append("begin")
    for key in keys:
        yield _setting(pending, key)


def _setting(pending: Import, key: str) -> Html:
    preview = pending.preview
    cell = preview.settings.get(key) if preview else None
    fault = cell.fault if cell and not cell.asked else None
    typed = (pending.inherited | pending.settings).get(key, "")
    control = h(
        "input",
        type="text",
        id=f"import-{key}",
        value=typed,
        placeholder=cell.text if cell else _example(pending, key),
        autocomplete="off",
        spellcheck="false",
        aria_invalid=fault is not None,
        aria_describedby=f"import-{key}-note",
        **on_change("import_setting", key=key),
    )
    reading = cell and typed.strip() and cell.text != typed.strip() and f"= {cell.text}"
    note = h("p.fault" if fault else "p.hint", fault or reading or None, id=f"import-{key}-note")
    unit = _unit(preview, key) if preview else None
    label = Message("{where}, {key}", where=LABELS[key], key=unit) if unit else LABELS[key]
    return widgets.field(label, f"import-{key}", control, note)


def _example(pending: Import, key: str) -> Content:
    scheme = pending.preview.scheme if pending.preview else ""
    if key == "begin":
        return Message("date and time")
    if key == "start" and scheme in ("line", "ring"):
        return (pending.into_plan and pending.plan["start"]) or "0"
    if key == "start":
        return Message("lat, lon or a name") if scheme == "points" else Message("a name")
    return ""


def _unit(preview: Preview, key: str) -> Message | str | None:
    distance, time = (
        unit_label(cell.text) if (cell := preview.settings.get(name)) else None
        for name in ("distance_unit", "time_unit")
    )
    if key == "speed" and time:
        if distance is None:
            return Message("per {time}", time=time)
        return Message("{distance}/{time}", distance=distance, time=time)
    return distance if key in ("start", "length") and preview.scheme in ("line", "ring") else None


def _question(question: Question) -> Html:
    options: dict[str, Content] = {} if question.answer else {"": Message("Choose…")}
    control_id = f"import-{question.topic}"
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
    items = h("ul", (h("li", fault.message) for fault in faults[:_MOST_FAULTS]), tabindex="0")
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
    names = [record["name"].text for record in preview.sites.records] if preview.sites else []
    if count := len(same_sites(pending.plan, names)):
        return [
            Message("Sites of the same name in this plan will be updated: {count}.", count=count)
        ]
    return []


def _count(preview: Preview) -> int:
    if listing := preview.sites or preview.roads:
        return len(listing.records)
    return len(preview.times.names) - 1 if preview.times else 0


def _accept_label(preview: Preview | None) -> Message:
    count = _count(preview) if preview else 0
    if preview and preview.roads and not preview.sites:
        return Plural("Import {count} road", "Import {count} roads", count=count)
    if preview and preview.times and not preview.sites:
        return Message("Import the travel times")
    return Plural("Import {count} site", "Import {count} sites", count=count)


def _status(preview: Preview | None) -> Message | None:
    if preview is None:
        return None
    findings = preview.findings
    if findings.open_questions:
        return Message("Answer the question above first.")
    if findings.faults:
        return Message("Bad cells keep their text, for you to mend in the plan.")
    absent = [
        gap.where
        for gap in findings.gaps
        if gap.path[:1] in (("columns",), ("settings",)) and gap.where
    ]
    if empty := sum(gap.path[:1] in (("sites",), ("scheme",)) for gap in findings.gaps):
        absent.append(Plural("{count} empty cell", "{count} empty cells", count=empty))
    return Message("Left for you to fill in: {what}.", what=absent) if absent else None
