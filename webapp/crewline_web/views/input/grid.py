"""What the grid shows: the table of the current tab, and the marks on it."""

from __future__ import annotations

import json
from typing import Any

from crewline.formats.form import Draft
from crewline.formats.form.draft import ROAD_KEYS
from crewline.model.schemes import SCHEMES
from crewline.support.messages import Message
from crewline_web.state.session import Session
from crewline_web.views.input.labels import input_tabs, label, stop_name
from crewline_web.views.markup import say

_TARGETS = {"sites": "sites", "roads": "roads", "times": "times", "field": "sites"}
_TEXT_KEYS = ("name", "place", "after", "from", "to")

_TABLE_HINTS = {
    "sites": Message(
        "Type, paste from a spreadsheet, or drop a file here. The answer follows by itself."
    ),
    "roads": Message("A road joins two places. Sites and the base stand at these places."),
    "times": Message(
        'A row is where the crew comes from, a column where it goes. "-" means no way.'
    ),
    "field": Message("Tick off finished sites and correct their times. The rest is planned again."),
}
_COLUMN_HINTS = {
    "position": Message("Where the site is: 12.4, or chainage such as 271+519."),
    "out": Message("The time from the base to the site."),
    "back": Message("The time back to the base. Empty means the same as out."),
    "place": Message("A place from the list of roads."),
    "duration": Message("How long the work takes: 1.5 or, with a time unit, 1:30 or 90 min."),
    "deadline": Message(
        "When the work must be finished, counted from the start or as a date. May be empty."
    ),
    "earliest": Message("Work starts no sooner than this. The crew waits."),
    "after": Message("Sites that must be finished first, with commas between them."),
    "speed": Message("Empty means the network's speed."),
}


def input_tab(session: Session) -> str:
    """The chosen tab, unless the scheme does not have it."""
    return (
        session.view.input_tab if session.view.input_tab in input_tabs(session.draft) else "sites"
    )


def shown_table(session: Session) -> str | None:
    return _TARGETS.get(input_tab(session))


def has_constraints(draft: Draft) -> bool:
    return any("earliest" in row or "after" in row for row in draft.sites)


def grid_table(session: Session) -> str:
    draft, tab, target = session.draft, input_tab(session), shown_table(session)
    if target is None:
        return "null"
    table = {
        "plan": session.plan_number,
        "name": tab,
        "target": target,
        "label": say(input_tabs(draft)[tab]),
        "hint": say(_TABLE_HINTS[tab]),
        **(_matrix(draft) if tab == "times" else _records(session, tab, target)),
    }
    return json.dumps(table, ensure_ascii=False)


def grid_marks(session: Session) -> str:
    target = shown_table(session)
    faults = session.reading.faults.items()
    rows = list(enumerate(session.draft.sites)) if target == "sites" else []
    selected = session.view.site
    return json.dumps(
        {
            "faults": {
                f"{c.row},{c.key}": say(reason) for c, reason in faults if c.table == target
            },
            "site": next((i for i, row in rows if selected and row.get("name") == selected), None),
            "done": [index for index, row in rows if row.get("done")],
        }
    )


def _keys(session: Session, tab: str) -> list[str]:
    if tab == "roads":
        return list(ROAD_KEYS)
    if tab == "field":
        return ["name", "done", "finished"]
    draft = session.draft
    more = ["earliest", "after"] if session.view.more_columns or has_constraints(draft) else []
    return ["name", *SCHEMES[draft["scheme"]].site_keys, "duration", "deadline", *more]


def _records(session: Session, tab: str, target: str) -> dict[str, Any]:
    keys = _keys(session, tab)
    return {
        "columns": [_column(session.draft, key) for key in keys],
        "rows": [[row.get(key, "") for key in keys] for row in session.draft.rows(target)],
        "grows": tab != "field",
        "prompt": {"sites": say(Message("Add a site…")), "roads": say(Message("Add a road…"))}.get(
            tab
        ),
        "corner": say(Message("No.")),
        "cellLabel": say(Message("{column}, row {row}", column="$column", row="$row")),
    }


def _column(draft: Draft, key: str) -> dict[str, str]:
    kind = "check" if key in ("done", "one_way") else "text" if key in _TEXT_KEYS else "number"
    hint = say(_COLUMN_HINTS.get(key, ""))
    return {"key": key, "label": say(label(key, draft)), "hint": hint, "kind": kind}


def _matrix(draft: Draft) -> dict[str, Any]:
    names = [say(stop_name(draft, stop)) for stop in range(len(draft.sites) + 1)]
    return {
        "columns": [
            {"key": str(i), "label": name, "kind": "number"} for i, name in enumerate(names)
        ],
        "rows": draft.time_rows(),
        "heads": names,
        "grows": False,
        "corner": say(Message("From ↓  To →")),
        "cellLabel": say(Message("From {origin} to {target}", origin="$row", target="$column")),
    }
