"""The dialog that adds, renames and deletes the user's own columns."""

from __future__ import annotations

from crewline.support.messages import Message
from crewline_web.state.session import Session
from crewline_web.views.markup import Html, h, on_click
from crewline_web.views.widgets import button, checkbox, field


class DetailsDialog:
    title = Message("Your own columns")

    def body(self, session: Session) -> Html:
        lead = Message(
            "They stay with each site, through links and exports to the printed order. "
            "They do not change the answer."
        )
        new = h(
            "input",
            type="text",
            id="new-column",
            name="new",
            placeholder=Message("such as Type of work"),
            autofocus=True,
            autocomplete="off",
        )
        return h(
            "form.stack.prose",
            h("p", lead),
            (_entry(*each) for each in enumerate(session.draft.detail_labels())),
            field(Message("A new column"), "new-column", new),
            h(
                "footer.actions",
                button(Message("Cancel"), on_click("close_dialog")),
                h("button.primary", Message("Save"), type="submit", id="save-columns"),
            ),
            data_action="set_details",
        )


def _entry(index: int, label: str) -> Html:
    name = Message("The name of the column {name}", name=label)
    return h(
        "div.row.column-entry",
        h("input", type="text", name=f"label{index}", value=label, aria_label=name),
        checkbox(Message("Delete"), False, {}, name=f"delete{index}"),
    )
