"""A draft as it is kept in the browser, or in a file while it is unfinished. Version 1."""

from __future__ import annotations

import json

from crewline.formats.form.draft import Draft
from crewline.model.schemes import SCHEMES
from crewline.support.errors import InputError
from crewline.support.messages import Message

VERSION = 1

_OPENING = '{"crewline_draft":'


def dump_draft(draft: Draft) -> str:
    data = {"crewline_draft": VERSION, **vars(draft)}
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False)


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
        )
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError):
        draft = None
    if draft is None or not _is_sound(draft):
        raise InputError(Message("This saved plan is damaged."))
    return draft


def _is_sound(draft: Draft) -> bool:
    rows = (draft.fields, *draft.sites, *draft.roads)
    lines = (*(row.values() for row in rows), *draft.times)
    return all(type(text) is str for line in lines for text in line) and draft["scheme"] in SCHEMES
