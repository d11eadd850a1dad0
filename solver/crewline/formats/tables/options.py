"""What the user has said about a table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

Chosen = Mapping[str, int | str | None]
"""The user's choice for some keys: a column's index, header or letter, or None for no column."""


@dataclass(frozen=True)
class Options:
    """What the user has said. It overrides what the file says or suggests.

    `settings` is text by the keys of `settings.LABELS`, and `answers` is by a question's topic.
    `sheet` is the index of the sites' sheet. `header_row` is 0 where there is no header.
    """

    settings: Mapping[str, str] = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)
    columns: Chosen = field(default_factory=dict)
    sheet: int | None = None
    header_row: int | None = None
    language: str = "en"
