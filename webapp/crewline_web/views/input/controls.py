"""The controls for single cells of the draft, each with its label and the note of its fault."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from crewline.formats.form import Cell
from crewline.formats.form.draft import AT_SITE
from crewline.formats.form.kinds import cell_text, is_ticked
from crewline.model.fields import Kind
from crewline.support.messages import Message
from crewline_web.state.session import Session
from crewline_web.views.input.labels import field_of, label
from crewline_web.views.markup import Content, Html, h, on_change, on_click
from crewline_web.views.widgets import checkbox, field, icon_button, radio, select


def control_id(cell: Cell) -> str:
    return f"field-{cell.key}" if cell.table == "fields" else f"crew-{cell.row}-{cell.key}"


@dataclass(frozen=True)
class Controls:
    """Makes the controls of the plan's fields, or of one row of the crews."""

    session: Session
    table: str = "fields"
    row: int = 0

    def __getitem__(self, key: str) -> str:
        return self.session.draft.text(self._cell(key))

    def label(self, key: str) -> Message:
        return label(key, self.session.draft, self.table)

    def fault(self, key: str) -> Html | None:
        reason = self.session.reading.faults.get(self._cell(key))
        return h("p.fault", reason, id=f"fault-{control_id(self._cell(key))}") if reason else None

    def plain(self, key: str) -> Html:
        """A checkbox, or else a text box that shows the default while it is empty."""
        entry = field_of(key, self.session.draft, self.table)
        if entry.kind is Kind.FLAG:
            return checkbox(
                self.label(key), is_ticked(self[key]), self._change(key), **self._aria(key)
            )
        return self.text(key, "" if self.fault(key) else cell_text(entry.default))

    def text(
        self, key: str, empty: Content = "", *, wide: bool = False, title: Message | None = None
    ) -> Html:
        control = h(
            "input",
            type="text",
            value=self[key],
            placeholder=empty,
            autocomplete="off",
            spellcheck="false",
            **self._aria(key),
            **self._change(key),
        )
        name = control_id(self._cell(key))
        return field(title or self.label(key), name, control, self.fault(key), wide=wide)

    def choice(self, key: str, options: Mapping[str, Content]) -> Html:
        """A value that is not among the options is kept, and shown as one more."""
        known = {**options, self[key]: options.get(self[key], self[key].removeprefix(AT_SITE))}
        control = select(known.items(), self[key], self._change(key), **self._aria(key))
        return field(self.label(key), control_id(self._cell(key)), control, self.fault(key))

    def question(self, key: str, question: Message, answers: Mapping[str, Content]) -> Html:
        name, change = control_id(self._cell(key)), self._change(key)
        radios = (
            radio(answer, value, self[key], name=name, id=f"{name}-{value}", **change)
            for value, answer in answers.items()
        )
        return self.group(key, question, h("div.choices", radios))

    def group(self, key: str, legend: Message, controls: Html) -> Html:
        name = control_id(self._cell(key))
        parts = h("legend", legend), controls, self.fault(key)
        return h("fieldset.field", parts, id=name, tabindex="-1")

    def _cell(self, key: str) -> Cell:
        return Cell(self.table, self.row, key)

    def _change(self, key: str) -> dict[str, str]:
        if self.table == "fields":
            return on_change("set_field", key=key)
        return on_change("set_crew_field", row=self.row, key=key)

    def _aria(self, key: str) -> dict[str, object]:
        name, faulty = control_id(self._cell(key)), self._cell(key) in self.session.reading.faults
        described = f"fault-{name}" if faulty else None
        return {"id": name, "aria_invalid": faulty, "aria_describedby": described}


def undo_buttons(session: Session) -> Content:
    history = session.history
    return [
        h("span.push"),
        icon_button(
            "undo", Message("Undo"), on_click("undo"), id="undo", aria_disabled=not history.can_undo
        ),
        icon_button(
            "redo", Message("Redo"), on_click("redo"), id="redo", aria_disabled=not history.can_redo
        ),
    ]
