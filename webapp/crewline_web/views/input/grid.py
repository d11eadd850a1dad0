"""What the grid shows: the table of the current tab, and the marks on it."""

from __future__ import annotations

import json
from typing import Any

from crewline.formats.form import Draft, Row
from crewline.formats.form.draft import DETAIL, YES
from crewline.formats.form.kinds import cell_text, is_ticked
from crewline.formats.form.layout import columns, progress_columns, scheme_columns
from crewline.model.fields import Field, Kind
from crewline.support.messages import Message
from crewline_web.state.draft.columns import has_stretches, used_keys
from crewline_web.state.draft.progress import planned_cells
from crewline_web.state.session import Session
from crewline_web.views.input.hints import COLUMN_HINTS, DETAIL_HINT, MATRIX_BASE_HINT, TAB_HINTS
from crewline_web.views.input.labels import field_of, input_tabs, label, stop_name
from crewline_web.views.markup import say

_TEXT_KINDS = (Kind.TEXT, Kind.CHOICE, Kind.NAMES, Kind.WINDOWS, Kind.ROW)
_PROMPTS = {
    "sites": Message("Add a site…"),
    "roads": Message("Add a road…"),
    "crews": Message("Add a crew…"),
}


def input_tab(session: Session) -> str:
    """The chosen tab, unless the plan does not have it."""
    return (
        session.view.input_tab if session.view.input_tab in input_tabs(session.draft) else "sites"
    )


def shown_table(session: Session) -> str | None:
    tab = input_tab(session)
    return {"time": None, "field": "sites"}.get(tab, tab)


def grid_table(session: Session) -> str:
    draft, tab, target = session.draft, input_tab(session), shown_table(session)
    if target is None:
        return "null"
    table = {
        "plan": session.plan_number,
        "name": tab,
        "target": target,
        "label": say(input_tabs(draft)[tab]),
        "hint": say(TAB_HINTS[tab]),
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
            "planned": _planned(session) if input_tab(session) == "field" else {},
        }
    )


def _planned(session: Session) -> dict[int, Row] | None:
    """The cells that a tick would fill in, by the answer. None while there is no answer yet."""
    job = session.job
    if job is None or job.shown is None:
        return None if job and (job.searching or job.instance) else {}
    draft, shown = session.draft, job.shown
    rows = {name: row for row, name in enumerate(draft.names("sites"))}
    told = session.earlier.as_told(shown).items()
    cells = ((name, planned_cells(draft, shown.instance, visit)) for name, visit in told)
    return {rows[name]: own for name, own in cells if own}


def _keys(session: Session, tab: str) -> list[str]:
    """The columns on show. One that holds anything always is."""
    draft, view = session.draft, session.view
    if tab not in ("sites", "field"):
        return list(columns(draft["scheme"], tab))
    filled = used_keys(draft)
    idle = set() if draft.crews else {"crews", "done_by"}
    if tab == "field":
        idle |= set() if has_stretches(draft) else {"reversed"}
        keys = progress_columns(draft["scheme"], "sites")
        return ["name", *(key for key in keys if key in filled or key not in idle)]
    keys = columns(draft["scheme"], tab)
    wanted = {*keys} if view.more_columns else view.edited_columns
    shown = (
        k for k in keys if _is_basic(keys[k]) or k in filled or (k in wanted and k not in idle)
    )
    return [*shown, *(DETAIL + name for name in draft.detail_labels())]


def _is_basic(entry: Field) -> bool:
    """The first screen has a site's name, its place, its work and its deadline."""
    return entry.required or (entry.locates and entry.version == 1) or entry.key == "deadline"


def _records(session: Session, tab: str, target: str) -> dict[str, Any]:
    draft = session.draft
    kinds = {key: field_of(key, draft, target).kind for key in _keys(session, tab)}
    return {
        "columns": [_column(draft, target, key) for key in kinds],
        "rows": [
            [_shown(row[key], kind) if key in row else "" for key, kind in kinds.items()]
            for row in draft.rows(target)
        ],
        "grows": tab in _PROMPTS,
        "prompt": say(_PROMPTS.get(tab, "")),
        "toTheRight": None if tab == "field" else say(Message("Further right:")),
        "corner": say(Message("No.")),
        "cellLabel": say(Message("{column}, row {row}", column="$column", row="$row")),
    }


def _shown(text: str, kind: Kind) -> str:
    """A cell of the grid is a checkbox or one line, and a pasted list may have had several."""
    if kind is Kind.FLAG:
        return YES if is_ticked(text) else ""
    return "; ".join(text.splitlines()) if kind in (Kind.WINDOWS, Kind.NAMES) else text


def _column(draft: Draft, table: str, key: str) -> dict[str, str]:
    entry = field_of(key, draft, table)
    kind = "check" if entry.kind is Kind.FLAG else "text" if entry.kind in _TEXT_KINDS else "number"
    hint = DETAIL_HINT if key.startswith(DETAIL) else COLUMN_HINTS[table].get(key, "")
    return {
        "key": key,
        "label": say(label(key, draft, table)),
        "hint": say(MATRIX_BASE_HINT if entry.kind is Kind.ROW else hint),
        "kind": kind,
        "empty": _crew_default(draft, entry) if table == "crews" else "",
    }


def _crew_default(draft: Draft, entry: Field) -> str:
    """What a crew's empty cell stands for: the plan's value of that key, or the key's default."""
    own = scheme_columns(draft["scheme"])
    if entry.kind is Kind.ROW:
        return say(stop_name(draft, 0))
    if entry.kind is Kind.POINT:
        return ", ".join(draft[key] for key in own if own[key].kind is Kind.DEGREES and draft[key])
    of_plan = columns(draft["scheme"], "fields").items()
    alike = (k for k, e in of_plan if (e.key, e.kind) == (entry.key, entry.kind) and k != "name")
    if (key := next(alike, None)) is None:
        return cell_text(entry.default)
    return draft[key] or cell_text(field_of(key, draft, "fields").default)


def _matrix(draft: Draft) -> dict[str, Any]:
    rows = draft.time_rows()
    names = [say(stop_name(draft, stop)) for stop in range(len(rows))]
    return {
        "columns": [
            {"key": str(i), "label": name, "kind": "number"} for i, name in enumerate(names)
        ],
        "rows": rows,
        "heads": names,
        "grows": False,
        "corner": say(Message("From ↓  To →")),
        "cellLabel": say(Message("From {origin} to {target}", origin="$row", target="$column")),
    }
