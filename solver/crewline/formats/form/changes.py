"""Changing a draft so that it reads as another instance, and is otherwise left as it was typed."""

from __future__ import annotations

from dataclasses import replace

from crewline.formats.form.draft import Draft, Row
from crewline.formats.form.layout import columns, progress_columns
from crewline.formats.form.reading import read_draft
from crewline.formats.form.writing import draft_of
from crewline.model.instance import Instance
from crewline.model.schemes import SCHEMES


def with_changes(draft: Draft, old: Instance, new: Instance, language: str = "en") -> Draft:
    """The draft of `old`, changed to read as `new`.

    Only the cells whose values differ are written, if that is enough. It is not where a cell's
    meaning hangs on another's, as that of "1 d" does on the shifts: then all are written afresh.
    """
    before, after = draft_of(old), draft_of(new)
    changed = _with_differences(draft, before, after)
    if read_draft(changed, language).instance == read_draft(after).instance:
        return changed
    return _rewritten(draft, after)


def _with_differences(draft: Draft, before: Draft, after: Draft) -> Draft:
    draft = draft.with_fields(**_difference(before.fields, after.fields))
    for table in ("sites", "crews"):
        was = dict(zip(before.names(table), before.rows(table), strict=True))
        now = dict(zip(after.names(table), after.rows(table), strict=True))
        gone = (i for i, name in enumerate(draft.names(table)) if name in was and name not in now)
        draft = draft.without_rows(table, gone)
        names = [*draft.names(table), *(name for name in now if name not in was)]
        cells = [
            (row, key, text)
            for row, name in enumerate(names)
            if name in now
            for key, text in _difference(was.get(name, {}), now[name]).items()
        ]
        draft = draft.with_cells(table, cells)
    return draft


def _difference(old: Row, new: Row) -> Row:
    return {key: new.get(key, "") for key in {**old, **new} if old.get(key) != new.get(key)}


def _rewritten(draft: Draft, after: Draft) -> Draft:
    """`after`, with what the draft holds for other schemes."""
    scheme = after["scheme"]

    def with_unused(table: str, typed: Row, row: Row) -> Row:
        used = {*columns(scheme, table), *progress_columns(scheme, table)}
        unused = {key for other in SCHEMES for key in columns(other, table)} - used
        return {**{key: typed[key] for key in typed if key in unused}, **row}

    typed = dict(zip(draft.names("sites"), draft.sites, strict=True))
    if draft.times and not after.times:
        rows = {name: row for row, name in enumerate(draft.names("sites"))}
        moved = draft.rearranged("sites", [rows.get(name) for name in after.names("sites")])
        after = replace(after, times=moved.times, bases=moved.bases)
    return replace(
        after,
        fields=with_unused("fields", draft.fields, after.fields),
        sites=tuple(with_unused("sites", typed.get(row["name"], {}), row) for row in after.sites),
        roads=after.roads or draft.roads,
        details=tuple(dict.fromkeys((*draft.details, *after.details))),
    )
