"""Actions on the answer: taking one of the choices, accepting a replan, and trying my order."""

from __future__ import annotations

from crewline.formats.form import with_changes
from crewline.support.messages import Message
from crewline_web.actions.registry import action
from crewline_web.state.my_order import crew_of, moved, orders_of, place_by_time
from crewline_web.state.session import Session


@action
def apply_fix(session: Session, index: int, on_chart: bool = False) -> None:
    """The search starts from the plan that was promised, so it shows nothing worse."""
    if (job := session.job) is None or job.instance is None:
        return
    offered = job.advice.choices.driving if on_chart else job.advice.choices.fixes
    for fix in offered[index : index + 1]:
        draft = with_changes(session.draft, job.instance, fix.instance, session.language)
        if draft == session.draft:  # The fix is only a plan that the search had not found.
            session.solve(fix.result.schedule)
            return
        session.edit(draft, hint=fix.result.schedule)
        session.notice = Message("Applied: {fix}. Undo takes it back.", fix=fix.message)


@action
def accept_replan(session: Session) -> None:
    if shown := session.shown:
        session.earlier.before, session.earlier.handed_out = shown.schedule, None


@action
def move_site(session: Session, site: str, by: int) -> None:
    """Move a site within its crew's order."""
    if (shown := session.shown) and site in shown.schedule.order:
        orders = orders_of(session.view.my_order, shown)
        crew = crew_of(orders, site)
        session.view.my_order = moved(orders, site, crew, orders[crew].index(site) + by)


@action
def hand_site(session: Session, site: str, value: int | str, index: int | None = None) -> None:
    """Give a site to the crew with the number `value`, counted from 0."""
    shown = session.shown
    if shown and site in shown.schedule.order and 0 <= int(value) < len(shown.instance.team):
        orders, crew = orders_of(session.view.my_order, shown), shown.instance.team[int(value)].name
        index = place_by_time(orders[crew], site, shown) if index is None else index
        session.view.my_order, session.view.site = moved(orders, site, crew, index), site
