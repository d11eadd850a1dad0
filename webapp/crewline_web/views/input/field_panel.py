"""The tab "In the field", above its grid: the time now, and where each crew stands."""

from __future__ import annotations

from crewline.formats.form.draft import AT_BASE, AT_SITE, AT_SPOT
from crewline.formats.form.layout import progress_columns
from crewline.support.messages import Message, Plural
from crewline_web.state.draft.crews import stranded_rows
from crewline_web.state.session import Session
from crewline_web.views.input.controls import Controls, undo_buttons
from crewline_web.views.input.labels import crew_name, tab_of
from crewline_web.views.markup import Content, Html, h, on_click
from crewline_web.views.widgets import button, icon


def field_panel(session: Session) -> Html:
    plan, instance = Controls(session), session.reading.instance
    now = instance.progress.now if instance and instance.progress else 0
    crews = [index for index, row in enumerate(session.draft.crews) if row]
    # A file may say where its only listed crew is as it does of an unnamed one.
    of_plan = _whereabouts(plan) if not crews or plan["crew"] or plan["next"] else None
    chosen = session.view.field_crew if session.view.field_crew in crews else min(crews, default=0)
    return h(
        "div.stack.panel",
        h("div.fields", plan.text("now", now or Message("the start")), of_plan),
        [_crew_picker(session, crews, chosen), _crew(session, chosen)] if crews else None,
        _stranded(session),
        h(
            "div.row.toolbar",
            button([icon("plus"), Message("Add an urgent site")], on_click("add_site"), "quiet"),
            button(Message("Clear progress"), on_click("clear_progress"), "quiet"),
            undo_buttons(session),
        ),
    )


def _whereabouts(controls: Controls, crew: str | None = None) -> Content:
    draft = controls.session.draft
    sites = [row for row in draft.sites if row.get("name")]
    alone = len(draft.crews) < 2
    has_begun = any(row.get("done") and (alone or row.get("done_by") == crew) for row in sites)
    places: dict[str, Content] = {
        "": Message("last site done") if has_begun else Message("its starting point"),
        AT_BASE: Message("the base"),
    }
    can_be_anywhere = "crew_spot" in progress_columns(draft["scheme"], controls.table)
    if can_be_anywhere or controls["crew"] == AT_SPOT:
        places[AT_SPOT] = Message("somewhere else…")
    todo = {row["name"]: row["name"] for row in sites if not row.get("done")}
    return [
        controls.choice("crew", places | {AT_SITE + row["name"]: row["name"] for row in sites}),
        controls.text("crew_spot") if can_be_anywhere and controls["crew"] == AT_SPOT else None,
        controls.choice("next", {"": Message("the best one"), **todo}),
    ]


def _crew_picker(session: Session, crews: list[int], chosen: int) -> Html:
    draft = session.draft
    faulty = [c.row for c in session.reading.faults if c.table == "crews" and tab_of(c) == "field"]
    buttons = (
        button(
            [
                h("span.name", crew_name(draft, row)),
                h("span.unseen", Message("Dropped out")) if is_out else None,
                h("span.count", faulty.count(row)) if row in faulty else None,
            ],
            on_click("set_view", field_crew=row),
            id=f"field-crew-{row}",
            aria_pressed=row == chosen,
            data_out=is_out,
        )
        for row, is_out in ((row, "dropped_out" in draft.crews[row]) for row in crews)
    )
    dropped = Controls(session, "crews", chosen).plain("dropped_out")
    return h("div.row.crew-picker", buttons, dropped, role="group", aria_label=Message("Crews"))


def _crew(session: Session, row: int) -> Html:
    controls = Controls(session, "crews", row)
    return h(
        "div.fields",
        _whereabouts(controls, controls["name"]),
        controls.text("now", Message("now"), title=Message("Free from")),
    )


def _stranded(session: Session) -> Html | None:
    if not (count := len(stranded_rows(session.draft))):
        return None
    warning = Plural(
        "{count} site is kept for crews that have dropped out.",
        "{count} sites are kept for crews that have dropped out.",
        count=count,
    )
    release = button(Message("Allow any crew"), on_click("release_sites"), id="release-sites")
    return h("div.row.warning", h("span", warning), release)
