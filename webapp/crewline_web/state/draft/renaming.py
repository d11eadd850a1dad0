"""Keeping the cells that name a site or a crew in step with it."""

from __future__ import annotations

from collections.abc import Callable

from crewline.formats.cells.names import split_names, write_names
from crewline.formats.form import Draft
from crewline.formats.form.draft import AT_SITE
from crewline.formats.form.layout import columns
from crewline.model.fields import Kind

BEFORE_PIN = "crews_before_pin"
"""The crews that might do a site before it was pinned to one of them."""


def with_name(draft: Draft, table: str, row: int, new: str) -> Draft:
    """Rename a site or a crew. What names it follows, unless either name is blank or another's."""
    others = draft.names(table)
    old = others.pop(row) if row < len(others) else ""
    if old.strip() and new.strip() and old not in others and new not in others:
        draft = _following(draft, table, old, new)
    return draft.with_cells(table, [(row, "name", new)])


def without_mentions(draft: Draft, crew: str) -> Draft:
    """Forget a crew. A site that no other may do still names it, and so is marked as a fault."""
    return _following(draft, "crews", crew, "")


def _following(draft: Draft, table: str, old: str, new: str) -> Draft:
    known = set(draft.names(table))

    def in_list(text: str) -> str:
        names = split_names(text, known)
        kept = filter(None, (new if name == old else name for name in names))
        return (write_names(kept) or text) if old in names else text

    def alone(text: str) -> str:
        return new if text == old else text

    def at_site(text: str) -> str:
        return AT_SITE + new if text == AT_SITE + old else text

    edits: dict[tuple[str, str], Callable[[str], str]] = {}
    for holder in ("sites", "crews"):
        for key, entry in columns(draft["scheme"], holder).items():
            if entry.kind is Kind.NAMES and (key == "crews") == (table == "crews"):
                edits[holder, key] = in_list
            elif entry.kind is Kind.ROW and table == "sites":
                edits[holder, key] = alone
    if table == "crews":
        edits |= {("sites", "done_by"): alone, ("sites", BEFORE_PIN): in_list}
    for holder in ("fields", "crews") if table == "sites" else ():
        edits |= {(holder, "crew"): at_site, (holder, "next"): alone}
    for (holder, key), edit in edits.items():
        rows = enumerate(draft.rows(holder))
        draft = draft.with_cells(
            holder, [(i, key, edit(row[key])) for i, row in rows if key in row]
        )
    return draft
