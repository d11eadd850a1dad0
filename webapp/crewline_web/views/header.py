"""The bar on top, and the notices under it."""

from __future__ import annotations

from collections.abc import Iterator

from crewline.support.catalogues import LANGUAGES
from crewline.support.messages import Message
from crewline_web.examples import EXAMPLES
from crewline_web.state.session import Session
from crewline_web.views.answer.export_menu import export_menu
from crewline_web.views.markup import Content, Html, fragment, h, on_change, on_click
from crewline_web.views.widgets import button, icon, icon_button, menu

_STORAGE = {
    "full": Message(
        "The browser's storage is full, so your latest changes are not saved. "
        "Save the plan as a file, or delete old plans."
    ),
    "blocked": Message(
        "The browser blocks storage here, so your work is lost when this tab closes. "
        "Save the plan as a file."
    ),
}


def header(session: Session) -> Html:
    name = h(
        "input.plan-name",
        type="text",
        id="field-name",
        value=session.draft["name"],
        placeholder=Message("Untitled plan"),
        aria_label=Message("Plan name"),
        **on_change("set_field", key="name"),
    )
    bar = h(
        "div.bar",
        h("h1", "Crewline"),
        name,
        _plan_menu(session),
        menu("examples", Message("Examples"), _example_items()),
        export_menu(session),
        button([icon("link"), Message("Copy link")], on_click("copy_link"), id="copy-link"),
        h("span.push"),
        _offline_status(session),
        button(Message("Help"), on_click("show_help"), "quiet", id="help"),
        _language_switch(session.language),
    )
    return fragment(bar, h("div", _notices(session), role="status"))


def _plan_menu(session: Session) -> Html:
    offline_file = session.environment.offline_file
    download = h(
        "a",
        Message("Download Crewline as one file"),
        href=offline_file,
        download="crewline-offline.html",
        id="download-offline",
    )
    return menu(
        "plan",
        Message("File"),
        button(Message("New plan"), on_click("new_plan")),
        button(Message("Open a spreadsheet or plan…"), on_click("choose_file")),
        button(Message("Open a link…"), on_click("ask_for_link")),
        button(Message("Recent plans…"), on_click("list_recent")),
        h("hr"),
        button(Message("Save the plan (.json)"), on_click("save_file")),
        [h("hr"), download] if offline_file else None,
    )


def _example_items() -> Content:
    return [button(title, on_click("open_example", key=key)) for key, title in EXAMPLES.items()]


def _offline_status(session: Session) -> Html:
    ready = session.environment.offline_ready
    words: Content = [icon("check"), Message("Ready offline")] if ready else None
    return h("span.status", words, id="offline-status", data_ready=ready)


def _language_switch(language: str) -> Html:
    """A button for the next language, in that language."""
    other = LANGUAGES[(LANGUAGES.index(language) + 1) % len(LANGUAGES)]
    name = Message("English").render(other)
    return button(
        name, on_click("set_language", language=other), "quiet", lang=other, id="language"
    )


def _notices(session: Session) -> Iterator[Html]:
    save = button(Message("Save the plan (.json)"), on_click("save_file"))
    if warning := _STORAGE.get(session.environment.storage):
        yield h("div.notice.alarm", h("p", warning), save, id="storage-notice")
    if session.environment.storage == "evictable":
        warning = Message(
            "This browser may clear saved plans and the offline copy when they lie unused or "
            "space runs short. Keep important plans as files too."
        )
        close = icon_button("close", Message("Dismiss"), on_click("accept_eviction"))
        yield h("div.notice", h("p", warning), save, close, id="eviction-notice")
    if session.environment.update_ready:
        update = button(Message("Update now"), on_click("apply_update"), id="apply-update")
        offer = Message(
            "A new version of Crewline is ready. This one keeps working until you update."
        )
        yield h("div.notice", h("p", offer), update)
    if session.notice is not None:
        close = icon_button("close", Message("Dismiss"), on_click("dismiss_notice"))
        yield h("div.notice", h("p", session.notice), close, id="notice")
