"""Actions that change what is on show, and never the plan."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from crewline_web.actions.registry import action
from crewline_web.state.session import Session
from crewline_web.views.dialogs import Help


@action
def set_environment(session: Session, **facts: Any) -> None:
    session.environment = replace(session.environment, **facts)


@action
def set_language(session: Session, language: str) -> None:
    session.environment.language = language
    session.request("remember_language", language=language)
    session.reread()


@action
def set_view(session: Session, **changes: Any) -> None:
    if "tree_kind" in changes:
        changes |= {"tree_step": None, "tree_node": None}
    session.view = replace(session.view, **changes)


@action
def show_crew(session: Session, value: str | None) -> None:
    session.view.crew = value or None


@action
def show_week(session: Session, value: str | int | None) -> None:
    session.view.week = None if value is None or value == "" else int(value)


@action
def select_site(session: Session, site: str | None) -> None:
    """Selecting the selected site again clears the selection."""
    session.view.site = None if site == session.view.site else site


@action
def select_row(session: Session, row: int) -> None:
    sites = session.draft.sites
    session.view.site = sites[row].get("name") if row < len(sites) else None


@action
def select_node(session: Session, value: str | int | None) -> None:
    session.view.tree_node = None if value in (None, "") else int(value or 0)


@action
def replay(session: Session, value: str | int) -> None:
    session.view.tree_step = int(value)


@action
def set_method(session: Session, value: str) -> None:
    session.method = value
    session.solve()


@action
def stop(session: Session) -> None:
    if session.job is not None:
        session.job.stop()


@action
def resume(session: Session) -> None:
    if session.job is not None:
        session.job.resume()


@action
def show_help(session: Session) -> None:
    session.dialog = Help()


@action
def close_dialog(session: Session) -> None:
    session.dialog = None


@action
def dismiss_notice(session: Session) -> None:
    session.notice = None
