"""Which columns of a draft are in use, and changes to the user's own."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from crewline.formats.cells.names import told_apart
from crewline.formats.cells.stretches import split_stretch
from crewline.formats.form import Draft, Row
from crewline.formats.form.draft import DETAIL

_ONE_POSITION = re.compile(r"-?[0-9.,+]*")


def used_keys(draft: Draft) -> set[str]:
    return {key for row in draft.sites for key in row}


def has_stretches(draft: Draft) -> bool:
    positions = (row.get("position", "") for row in draft.sites)
    return "to" in used_keys(draft) or any(
        split_stretch(text) for text in positions if not _ONE_POSITION.fullmatch(text)
    )


def with_details(draft: Draft, labels: Mapping[str, str], added: str = "") -> Draft:
    """Give the user's columns new labels, by their old ones. A column that is left out goes."""
    new = told_apart([*labels.values(), *filter(None, [added])])
    keys = {DETAIL + old: DETAIL + label for old, label in zip(labels, new, strict=False)}

    def relabelled(row: Row) -> Row:
        return {keys.get(k, k): row[k] for k in row if k in keys or not k.startswith(DETAIL)}

    return replace(draft, sites=tuple(map(relabelled, draft.sites)), details=tuple(new))
