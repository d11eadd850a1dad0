"""What the user has said about a table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from crewline.formats.tables.keys import column_keys

Choice = int | str | tuple[int | str, ...] | None
"""A column's index, header or letter; several of these; or None for no column."""
Chosen = Mapping[str, Choice]


@dataclass(frozen=True)
class Options:
    """It overrides what the file says or suggests.

    `settings` is text by the keys of `keys.setting_keys`, and `answers` is by a question's topic.
    A key of `columns` may have its list before it, as "crews.start" has. `sheet` is the index of
    the sites' sheet. `header_row` is 0 where there is no header.
    """

    settings: Mapping[str, str] = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)
    columns: Chosen = field(default_factory=dict)
    sheet: int | None = None
    header_row: int | None = None
    language: str = "en"
    in_page: bool = False
    """Whether what is not said defaults as in the form, rather than as on the command line."""

    def chosen(self, lists: str, *, beside_roads: bool = False) -> Chosen:
        """The choices for one list. A bare "to" belongs to the roads if there are any."""
        chosen = {}
        for name, choice in self.columns.items():
            owner, _, key = name.rpartition(".")
            to_roads = (beside_roads or lists == "roads") and key in column_keys("roads")
            if (owner or ("roads" if to_roads else "sites")) == lists:
                chosen[key] = choice
        return chosen
