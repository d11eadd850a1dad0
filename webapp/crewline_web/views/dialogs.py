"""The dialogs of the page, and the frame around any dialog."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from crewline.formats.link import LONG_LINK
from crewline.support.messages import Message, Plural
from crewline_web.state.session import Session
from crewline_web.views.markup import Content, Html, h, on_click
from crewline_web.views.widgets import button, field, icon_button

_RECENT = 8


def dialog(session: Session) -> Html:
    shown = session.dialog
    if shown is None:
        return Html()
    close = icon_button("close", Message("Close"), on_click("close_dialog"), id="close-dialog")
    title = h("div.dialog-title", h("h2", shown.title, id="dialog-title"), close)
    return h("dialog", title, shown.body(session), aria_labelledby="dialog-title")


@dataclass
class SharedLink:
    link: str
    hosted: bool
    copied: bool = False

    @property
    def title(self) -> Message:
        return Message("Link copied") if self.copied else Message("Copy this link")

    def body(self, session: Session) -> Html:
        long = len(self.link) > LONG_LINK
        too_long = Message(
            "This link has {count} characters. Mail and chat programs may cut one of more than "
            "{limit}, so it is safer to send the file.",
            count=len(self.link),
            limit=LONG_LINK,
        )
        no_address = Message(
            "This copy of Crewline has no web address, so the link will not open on a click. "
            'Whoever gets it pastes it into "File", "Open a link".'
        )
        box = h("input", type="text", id="link", value=self.link, readonly=True, autofocus=True)
        return h(
            "div.stack.prose",
            field(Message("The whole plan is in the link. It reaches no server."), "link", box),
            h("p.warning", too_long, id="long-link") if long else None,
            None if self.hosted else h("p.warning", no_address),
            h(
                "footer.actions",
                button(Message("Save the plan (.json)"), on_click("save_file"), "primary" * long),
                button(Message("Close"), on_click("close_dialog"), "primary" * (not long)),
            ),
        )


class LinkEntry:
    title = Message("Open a link")

    def body(self, session: Session) -> Html:
        box = h(
            "input",
            type="text",
            id="link",
            name="value",
            required=True,
            autofocus=True,
            autocomplete="off",
        )
        return h(
            "form.stack",
            field(Message("Paste a Crewline link"), "link", box),
            h("footer.actions", h("button.primary", Message("Open"), type="submit")),
            data_action="open_link",
        )


@dataclass
class RecentPlans:
    """`plans` is the browser's list, newest first. `doomed` is the one about to be deleted."""

    plans: list[dict[str, Any]]
    doomed: str | None = None
    show_all: bool = False

    title = Message("Recent plans")

    def body(self, session: Session) -> Html:
        shown = self.plans if self.show_all else self.plans[:_RECENT]
        more = Message("Show all {count} plans", count=len(self.plans))
        return h(
            "div.stack",
            h(
                "p.hint",
                Message(
                    "Plans are kept in this browser as you type. The browser may clear them, "
                    "so keep important ones as files too."
                ),
            ),
            h("ul.plans", map(self._item, shown))
            if shown
            else h("p", Message("No plan is saved yet.")),
            button(more, on_click("show_all_recent")) if len(shown) < len(self.plans) else None,
        )

    def _item(self, plan: dict[str, Any]) -> Html:
        key, name = plan["key"], plan["title"] or Message("Untitled plan")
        about = Plural(
            "{count} site, saved {when}",
            "{count} sites, saved {when}",
            count=plan["sites"],
            when=datetime.fromisoformat(plan["saved"]),
        )
        side: Content
        if plan["current"]:
            side = h("span.hint", Message("open now"))
        elif key == self.doomed:
            side = [
                button(Message("Delete for good"), on_click("forget_recent", key=key)),
                button(Message("Keep"), on_click("ask_to_forget", key=None), id=f"forget-{key}"),
            ]
        else:
            delete = Message("Delete {plan}", plan=name)
            side = icon_button(
                "trash", delete, on_click("ask_to_forget", key=key), id=f"forget-{key}"
            )
        click = on_click("close_dialog") if plan["current"] else on_click("load_recent", key=key)
        return h("li", button([h("b", name), h("span.hint", about)], click, "quiet.plan"), side)


class Help:
    title = Message("How Crewline works")

    def body(self, session: Session) -> Html:
        steps = (
            Message("Choose how the crew travels. List the sites, their work and deadlines."),
            Message(
                "Crewline finds the order whose worst lateness is as small as it can be. "
                '"Proven optimal" means that no other order does better.'
            ),
            Message("A late plan gets a reason and fixes. Export the schedule, or send a link."),
        )
        keys = {
            "↑ ↓ ← →, Tab, Enter": Message("Move between cells; with Shift, arrows select"),
            "F2": Message("Edit inside a cell"),
            "Ctrl+C, Ctrl+V": Message("Copy and paste blocks of cells"),
            "Ctrl+D": Message("Fill down"),
            "Ctrl+Enter, Ctrl+Delete": Message("Add a row, delete rows"),
            "Ctrl+Z, Ctrl+Y": Message("Undo, redo"),
            "Esc, Tab": Message("Leave the grid"),
        }
        rows = (
            h("tr", h("th.text.strong", key, scope="row"), h("td.text", does))
            for key, does in keys.items()
        )
        return h(
            "div.stack.prose",
            h("ol.stack", (h("li", step) for step in steps)),
            h("h3", Message("Keys in the grid")),
            h("table.data.keys", h("tbody", rows)),
            h(
                "p.hint",
                Message(
                    "The method builds on a paper by P. S. Barkalov and V. N. Kolpachev. "
                    "Everything runs on this computer."
                ),
                " ",
                button(Message("Licences"), on_click("show_licences"), "link"),
            ),
        )
