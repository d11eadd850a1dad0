"""Which column is which: as the user says, by its header, or failing that by what it holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from crewline.formats.tables.detect.layout import Column, Table
from crewline.formats.tables.files.sheets import column_letter
from crewline.formats.tables.headers import LIKELY
from crewline.formats.tables.options import Chosen
from crewline.support.checks import brief, suggest
from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message

SITE_KEYS = ("name", "duration", "deadline", "due_time", "earliest", "after")
PLACE_KEYS = {
    "line": ("position", "picket"),
    "ring": ("position", "picket"),
    "radial": ("out", "back"),
    "matrix": (),
    "network": ("place",),
    "points": ("lat", "lon"),
}
ALL_SITE_KEYS = (*SITE_KEYS, "position", "picket", "out", "back", "place", "lat", "lon")
PARTS = {"position": "picket", "deadline": "due_time"}
"""Values that may go on in a second column."""
ROAD_KEYS = ("from", "to", "length", "time", "one_way", "speed")


@dataclass
class Columns:
    """`guessed` has the keys that no header named."""

    table: Table
    by_key: dict[str, Column] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)
    strength: float = 0

    @property
    def unused(self) -> list[Column]:
        taken = {column.index for column in self.by_key.values()}
        return [column for column in self.table.columns if column.index not in taken]


def key_label(key: str) -> Message:
    return {
        "name": Message("Site"),
        "position": Message("Position"),
        "picket": Message("Picket"),
        "duration": Message("Work"),
        "deadline": Message("Finish by"),
        "due_time": Message("Finish by: time of day"),
        "earliest": Message("Not before"),
        "after": Message("After"),
        "out": Message("Out"),
        "back": Message("Back"),
        "place": Message("Place"),
        "lat": Message("Latitude"),
        "lon": Message("Longitude"),
        "from": Message("From"),
        "to": Message("To"),
        "length": Message("Length"),
        "time": Message("Travel time"),
        "one_way": Message("One way"),
        "speed": Message("Speed"),
        "done": Message("Done"),
        "listed": Message("Listed as"),
    }[key]


def by_headers(table: Table, keys: Sequence[str], chosen: Chosen) -> Columns:
    """The best pairs of header and key first. A sure header counts even over bad values."""
    columns = Columns(table)
    for key in keys:
        if (choice := chosen.get(key)) not in (None, ""):
            columns.by_key[key] = find_column(table, key, choice)
    pairs = []
    for column in columns.unused:
        for key, score in column.header.scores.items():
            if key in keys and key not in chosen:
                fit = column.contents.fit(key)
                if fit >= 0.5 or (score >= LIKELY and (score > LIKELY or fit > 0)):
                    pairs.append((score * (0.2 + 0.8 * fit), key, column))
    taken: set[int] = set()
    for score, key, column in sorted(pairs, key=lambda pair: -pair[0]):
        shared = key in ("lat", "lon") and column.contents.share("pair") > 0.5
        if key not in columns.by_key and (shared or column.index not in taken):
            if _needs_a_pair(key, column) and not shared:
                continue
            columns.by_key[key] = column
            columns.strength += score
            taken.add(column.index)
    for whole, part in PARTS.items():
        if part in columns.by_key and whole not in columns.by_key and part not in chosen:
            columns.by_key[whole] = columns.by_key.pop(part)
    return columns


def _needs_a_pair(key: str, column: Column) -> bool:
    """A header like "Coordinates" names both degrees or neither."""
    scores = column.header.scores
    return key in ("lat", "lon") and scores.get("lat") == scores.get("lon")


def find_column(table: Table, key: str, choice: int | str | None) -> Column:
    """By header, else by letter or number."""
    wanted = " ".join(str(choice).split()).casefold()
    by_title = [c for c in table.columns if c.title.casefold() == wanted]
    by_letter = [
        c for c in table.columns if wanted in (column_letter(c.index).lower(), str(c.index + 1))
    ]
    by_index = [c for c in table.columns if c.index == choice]
    if found := by_index if isinstance(choice, int) else by_title or by_letter:
        return found[0]
    titles = [column.label for column in table.columns[:30]]
    reason = Message(
        'there is no column "{name}"; the columns are {known}', name=brief(choice), known=titles
    )
    raise InputError(Fault(suggest(reason, wanted, titles), key_label(key)))


def add_by_contents(columns: Columns, keys: Sequence[str], chosen: Chosen) -> None:
    """Fill in what no header named, where the values leave little doubt."""
    headless = columns.table.header is None

    def take(key: str, *kinds: str, alone: bool = False) -> None:
        if key not in keys or key in columns.by_key or key in chosen:
            return
        fitting = [
            column
            for column in columns.unused
            if column.contents.share(*kinds) > 0.6
            and key not in column.header.vetoes
            and not (column.contents.counts_rows and "text" not in kinds)
        ]
        if key == "name":
            fitting = [c for c in fitting if c.contents.variety > 0.5 or headless]
        if key == "position" and alone and len(fitting) > 1:
            fitting = [column for column in fitting if column.contents.rises]
        if fitting and (len(fitting) == 1 or not alone):
            columns.by_key[key] = fitting[0]
            columns.guessed.append(key)

    take("position", "chainage")
    for key in ("name", "from", "to"):
        take(key, "text")
    if headless:
        take("place", "text")
        for key in ("from", "to", "lat", "lon", "position", "length", "out"):
            take(key, "number", "length", "degrees")
        take("duration", "number", "span")
        take("deadline", "number", "span", "date")
        return
    take("position", "length", alone=True)
    take("duration", "span", alone=True)
    if "duration" in columns.by_key:  # In a mere list of places, a date is seldom a deadline.
        take("deadline", "date", alone=True)
    take("position", "number", alone=True)
    take("length", "number", alone=True)
