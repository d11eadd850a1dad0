"""Actions that bring a plan on screen: from storage, a link, a file or the examples."""

from __future__ import annotations

from base64 import b64decode
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from crewline.formats.form import Draft, draft_of
from crewline.formats.jsonfile import check_file_size, parse_instance
from crewline.formats.link import is_link, read_link
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline_web.actions.registry import action, dispatch
from crewline_web.actions.viewing import set_environment
from crewline_web.examples import example
from crewline_web.state.draft.stored import is_draft, parse_draft
from crewline_web.state.session import Refusal, Session
from crewline_web.views.dialogs import LinkEntry, RecentPlans
from crewline_web.views.input.grid import shown_table


@contextmanager
def _refusing(session: Session, title: Message) -> Iterator[None]:
    """What cannot be opened is explained in place of the answer, and the plan stays as it was."""
    try:
        yield
    except InputError as error:
        if session.job is None:
            session.open(Draft(), keep=False, linked=True)
        session.dialog, session.refusal = None, Refusal(title, error)


@action
def start(session: Session, link: str, saved: dict[str, Any] | None, **environment: Any) -> None:
    set_environment(session, **environment)
    linked = bool(link.lstrip("#"))
    if saved is not None:
        open_saved(session, saved, linked=linked)
    if linked:
        open_link(session, link, linked=True)
    elif saved is None:
        open_example(session, "paper")


@action
def open_saved(session: Session, saved: dict[str, Any], linked: bool = False) -> None:
    """Open stored work, and repeat the edits that were made after it was last written."""
    with _refusing(session, Message("The saved plan could not be opened")):
        session.open(
            parse_draft(saved["text"]), key=saved["key"], keep=saved["keep"], linked=linked
        )
        for message in saved["journal"]:
            dispatch(session, {key: value for key, value in message.items() if key != "edit"})


@action
def open_link(session: Session, value: str, linked: bool = False) -> None:
    with _refusing(session, Message("This link could not be opened")):
        session.open(draft_of(read_link(value)), linked=linked)


@action
def open_example(session: Session, key: str) -> None:
    session.open(draft_of(example(key, session.language)), keep=False)


@action
def new_plan(session: Session) -> None:
    session.open(Draft(), keep=False)
    session.request("focus_cell", table="sites", row=0, key="name")


@action
def open_file(session: Session, name: str, size: int, data: str | None) -> None:
    with _refusing(session, Message('The file "{name}" could not be opened', name=brief(name))):
        check_file_size(size)
        if data is None:
            raise InputError(Message("The browser could not read it."))
        content = b64decode(data)
        opening = content[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
        if is_draft(content):
            session.open(parse_draft(content))
        elif name.lower().endswith(".json") or opening.startswith(b"{"):
            session.open(draft_of(parse_instance(content)))
        elif is_link(text := content.decode("utf-8-sig", "replace")):
            open_link(session, text)
        else:
            from crewline_web.actions.importing import open_table

            open_table(session, name, content, shown_table(session) or "sites")


@action
def open_text(session: Session, text: str) -> None:
    """Something pasted outside any field: a link, a file's text, or a block of cells."""
    with _refusing(session, Message("The pasted text could not be opened")):
        if is_link(text):
            open_link(session, text)
        elif text.lstrip().startswith("{"):
            session.open(draft_of(parse_instance(text)))
        elif "\n" in text.strip():
            from crewline_web.actions.importing import open_paste

            open_paste(session, text, shown_table(session) or "sites", force=True)


@action
def ask_for_link(session: Session) -> None:
    session.dialog = LinkEntry()


@action
def show_recent(session: Session, plans: list[dict[str, Any]]) -> None:
    session.dialog = RecentPlans(plans)


@action
def ask_to_forget(session: Session, key: str | None) -> None:
    if isinstance(session.dialog, RecentPlans):
        session.dialog.doomed = key


@action
def show_all_recent(session: Session) -> None:
    if isinstance(session.dialog, RecentPlans):
        session.dialog.show_all = True


@action
def dismiss_refusal(session: Session) -> None:
    session.refusal = None
    session.request("drop_link")
