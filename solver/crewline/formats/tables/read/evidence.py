"""What the cells that have one reading show of how the others are to be read."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from crewline.formats.cells.dates import date_order_shown
from crewline.formats.cells.numbers import decimal_mark_shown
from crewline.formats.cells.positions import picket_counting_shown, slash_shown
from crewline.formats.tables.files.sheets import Typed

_WITNESSES: dict[str, Callable[[str], str | None]] = {
    "decimal": decimal_mark_shown,
    "date_order": lambda text: (
        None if text.count(".") > 1 else date_order_shown(text.split(" - ")[0])
    ),
    "pickets": picket_counting_shown,
    "slash": slash_shown,
}


class Evidence:
    """What the unambiguous values among some cells show of their notation."""

    def __init__(self, texts: Iterable[str] = ()) -> None:
        self._texts = {text for text in texts if not isinstance(text, Typed) and len(text) <= 100}
        self._shown: dict[str, set[str]] = {}

    def shown(self, topic: str) -> set[str]:
        if topic not in self._shown:
            readings = map(_WITNESSES[topic], self._texts) if topic in _WITNESSES else ()
            self._shown[topic] = {reading for reading in readings if reading}
        return self._shown[topic]
