"""Translations, from gettext catalogues: `locale/<language>/LC_MESSAGES/*.po` in each package.

The PO files are read as they are, so there is no compiled copy to fall out of date.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from gettext import c2py
from pathlib import Path

_FOLDERS = [Path(__file__).parent.parent / "locale"]
_ENGLISH_RULE = "n != 1"
_KEYWORD = re.compile(r'^(msgid|msgstr)\S* ((?:".*"\s*)+)', re.MULTILINE)

LANGUAGES = ("en", *sorted(path.parent.name for path in _FOLDERS[0].glob("*/LC_MESSAGES")))


@dataclass(frozen=True)
class Catalogue:
    """`forms` has the translations of each English text. `form_of` picks the one for a count."""

    forms: dict[str, list[str]]
    form_of: Callable[[int], int]


def add_catalogues(folder: Path) -> None:
    """Also look in the `locale` folder of another package."""
    _FOLDERS.append(folder)
    catalogue.cache_clear()


@cache
def catalogue(language: str) -> Catalogue:
    forms: dict[str, list[str]] = {}
    for folder in _FOLDERS:
        for path in sorted((folder / language / "LC_MESSAGES").glob("*.po")):
            forms.update(_entries(path.read_text(encoding="utf-8")))
    rule = re.search(r"plural=([^;\n]+)", forms.pop("", [""])[0])
    return Catalogue(forms, c2py(rule[1] if rule else _ENGLISH_RULE))


def _entries(text: str) -> Iterator[tuple[str, list[str]]]:
    """Each finished entry. The header is the translation of the empty text."""
    for block in text.split("\n\n"):
        found: dict[str, list[str]] = {"msgid": [], "msgstr": []}
        for keyword, quoted in _KEYWORD.findall(block):
            lines = quoted.strip().splitlines()
            found[keyword].append("".join(json.loads(line) for line in lines))
        if found["msgid"] and all(found["msgstr"]) and not re.search("^#,.*fuzzy", block, re.M):
            yield found["msgid"][0], found["msgstr"]
