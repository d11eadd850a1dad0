"""Adding and removing crews and a matrix's further bases, and pinning sites to crews."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import count

from crewline.formats.cells.names import split_names, write_names
from crewline.formats.form import Draft
from crewline.formats.form.layout import progress_columns
from crewline_web.state.draft.renaming import BEFORE_PIN, without_mentions

NUMBER = "#"
"""Stands for the number in the pattern of a new name, such as "Crew #"."""


def with_crew(draft: Draft, pattern: str) -> Draft:
    """One more crew, at the plan's base. A plan that listed none gets two: it had one already."""
    draft = replace(draft, crews=tuple(filter(None, draft.crews)))
    if not draft.crews:
        draft = replace(draft, crews=({"name": _new_name(pattern, 1, ())},))
    if len(draft.crews) == 1:
        draft = _with_progress_of_first(draft)
    name = _new_name(pattern, len(draft.crews) + 1, draft.names("crews"))
    return replace(draft, crews=(*draft.crews, {"name": name}))


def _new_name(pattern: str, first: int, taken: Collection[str]) -> str:
    names = (pattern.replace(NUMBER, str(number)) for number in count(first))
    return next(name for name in names if name not in taken or NUMBER not in pattern)


def _with_progress_of_first(draft: Draft) -> Draft:
    """What the plan said of its only crew is now said of that crew by name."""
    keys = [key for key in progress_columns(draft["scheme"], "fields") if key != "now"]
    name, sites = draft.names("crews")[0], enumerate(draft.sites)
    done = [(i, "done_by", row.get("done_by", name)) for i, row in sites if row.get("done")]
    draft = draft.with_cells("crews", [(0, key, draft[key]) for key in keys if draft[key]])
    return draft.with_cells("sites", done).with_fields(**dict.fromkeys(keys, ""))


def without_crews(draft: Draft, rows: Iterable[int]) -> Draft:
    """Remove these rows of the crews. With the last one, the plan is for one crew again."""
    left = draft.without_rows("crews", rows)
    if any(left.crews):
        for name in sorted({*draft.names("crews")} - {*left.names("crews")}):
            left = without_mentions(left, name)
        return left
    if len(crews := [*filter(None, draft.crews)]) == 1:
        keys = progress_columns(draft["scheme"], "fields").keys() & crews[0].keys()
        draft = draft.with_fields(**{key: crews[0][key] for key in sorted(keys)})
    of_crews = ("crews", "done_by", BEFORE_PIN)
    draft = draft.with_cells(
        "sites", [(i, k, "") for i in range(len(draft.sites)) for k in of_crews]
    )
    return _with_bases(replace(draft, crews=()), ()) if draft.bases else replace(draft, crews=())


def with_base(draft: Draft, pattern: str) -> Draft:
    name = _new_name(pattern, len(draft.bases) + 2, {*draft.names("sites"), *draft.bases})
    return _with_bases(draft, (*draft.bases, name))


def without_last_base(draft: Draft) -> Draft:
    return _with_bases(draft, draft.bases[:-1])


def _with_bases(draft: Draft, bases: tuple[str, ...]) -> Draft:
    draft = replace(draft, bases=bases)
    return replace(draft, times=tuple(map(tuple, draft.time_rows())))


def with_pin(draft: Draft, site: str, crew: str | None) -> Draft:
    """Leave a site to one crew or, with None, again to those that might do it before."""
    if site not in draft.names("sites"):
        return draft
    row = draft.names("sites").index(site)
    now, before = (_crews_in(draft, row, key) for key in ("crews", BEFORE_PIN))
    if len(now) != 1 or now[0] not in before:  # The cell was not last written by a pin.
        before = now if len(now) > 1 and crew is not None else ()
    names, kept = (before, ()) if crew is None else ((crew,), before)
    cells = [(row, "crews", write_names(names)), (row, BEFORE_PIN, write_names(kept))]
    return draft.with_cells("sites", cells)


def _crews_in(draft: Draft, row: int, key: str = "crews") -> tuple[str, ...]:
    return split_names(draft.sites[row].get(key, ""), draft.names("crews"))


def stranded_rows(draft: Draft) -> list[int]:
    """The unfinished sites that only crews who have dropped out may do."""
    out = {row.get("name") for row in draft.crews if row.get("dropped_out")}
    rows = (i for i, row in enumerate(draft.sites) if out and "crews" in row and "done" not in row)
    return [row for row in rows if (crews := _crews_in(draft, row)) and out.issuperset(crews)]
