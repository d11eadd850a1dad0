"""Names: several in one cell, as in the "after" column, and the same one in several rows."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence

_ITEM = re.compile(r'\s*+(?:"((?:[^"]++|"")*+)"\s*+(?=[,;\n]|\Z)|([^,;\n]*))[,;\n]?')
_MOST_PARTS = 6
_BASE_NAMES = {"base", "the base", "depot", "home", "start", "база", "депо", "старт"}
_BASE_NAMES |= {"return to base", "возврат на базу"}


def write_names(names: Iterable[str]) -> str:
    """The names with commas between. One that could be misread is put in quotes."""
    return ", ".join(
        '"' + name.replace('"', '""') + '"'
        if name != name.strip() or name.startswith('"') or re.search(r"[,;\n]", name)
        else name
        for name in names
    )


def split_names(text: str, known: Collection[str]) -> tuple[str, ...]:
    """The names in a list. A known name needs no quotes, even if it has commas in it.

    Unknown names are returned as written, for the instance to refuse with a suggestion.
    """
    items = [found for found in _ITEM.finditer(text) if found[1] or (found[2] or "").strip()]
    parts = [found[1].replace('""', '"') if found[1] else found[2].strip() for found in items]
    if all(part in known for part in parts):
        return tuple(parts)
    names: list[str] = []
    index = 0
    while index < len(items):
        name, count = parts[index], 1
        for last in range(index, min(index + _MOST_PARTS, len(items))):
            joined = text[items[index].start() : items[last].end()].strip(",; \n")
            if joined in known:
                name, count = joined, last - index + 1
        names.append(name)
        index += count
    return tuple(names)


def name_key(name: str) -> str:
    """Names match whatever their case and spacing."""
    return " ".join(name.split()).casefold()


def is_base(name: str) -> bool:
    return name_key(name) in _BASE_NAMES


def told_apart(names: Sequence[str]) -> list[str]:
    """Each repeat gets the first free number: Culvert, Culvert (2), Culvert (3)."""
    taken = set(names)
    last: dict[str, int] = {}
    distinct = []
    for name in names:
        number = last.get(name, 0) + 1
        while number > 1 and f"{name} ({number})" in taken:
            number += 1
        last[name] = number
        distinct.append(name if number == 1 else f"{name} ({number})")
        taken.add(distinct[-1])
    return distinct
