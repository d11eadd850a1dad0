"""A draft as it is kept in the browser, or in a file while it is unfinished.

Like a plan, it is written in the lowest version that can hold it: an older Crewline would pass
over the cells that it does not know, and solve another plan.
"""

from __future__ import annotations

import json
from functools import cache

from crewline.formats.form import Draft
from crewline.formats.form.layout import columns, progress_columns
from crewline.model.schemes import SCHEMES
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline_web.state.draft.columns import has_stretches

VERSION = 2

_OPENING = '{"crewline_draft":'
_NEWER_TABLES = ("crews", "bases", "details")


def dump_draft(draft: Draft) -> str:
    tables = {key: rows for key, rows in vars(draft).items() if rows or key not in _NEWER_TABLES}
    data = {"crewline_draft": _version(draft), **tables}
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False)


def _version(draft: Draft) -> int:
    is_newer = (
        any((draft.crews, draft.bases, draft.detail_labels()))
        or not _newer_keys("fields").isdisjoint(draft.fields)
        or not all(map(_newer_keys("sites").isdisjoint, draft.sites))
        or has_stretches(draft)
    )
    return VERSION if is_newer else 1


@cache
def _newer_keys(table: str) -> set[str]:
    parts = (part(scheme, table) for scheme in SCHEMES for part in (columns, progress_columns))
    return {key for part in parts for key, entry in part.items() if entry.version > 1}


def is_draft(data: bytes) -> bool:
    return data.startswith(_OPENING.encode())


def parse_draft(text: str | bytes) -> Draft:
    try:
        data = json.loads(text)
        if data["crewline_draft"] > VERSION:
            raise InputError(Message("This plan was saved by a newer Crewline. Update to open it."))
        draft = Draft(
            dict(data["fields"]),
            tuple(map(dict, data["sites"])),
            tuple(map(dict, data["roads"])),
            tuple(map(tuple, data["times"])),
            tuple(map(dict, data.get("crews", ()))),
            tuple(data.get("bases", ())),
            tuple(data.get("details", ())),
        )
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError):
        draft = None
    if draft is None or not _is_sound(draft):
        raise InputError(Message("This saved plan is damaged."))
    return draft


def _is_sound(draft: Draft) -> bool:
    rows = (draft.fields, *draft.sites, *draft.roads, *draft.crews)
    lines = (*rows, *(row.values() for row in rows), *draft.times, draft.bases, draft.details)
    return all(type(text) is str for line in lines for text in line) and draft["scheme"] in SCHEMES
