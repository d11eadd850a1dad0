"""Reading how the work stands: the ticked sites, the time now, and where each crew is.

An empty time is that of the latest finish, and a crew with no place is at its last finished site.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date
from fractions import Fraction
from math import inf

from crewline.formats.form.cell_reader import CellReader, Data
from crewline.formats.form.draft import AT_SITE, AT_SPOT, Cell, Row
from crewline.formats.form.layout import cells_of, progress_columns
from crewline.model.clock import Clock
from crewline.model.progress import Done
from crewline.support.errors import Path
from crewline.support.exact import Number
from crewline.support.messages import Message

RANK = "listed"
"""A crew's place in a file's `progress.crews`, where the rows alone would not give that list back.

A site's place in `progress.done` is kept likewise, as a number in place of its tick.
"""


def read_progress(
    cells: CellReader, clock: Clock | None, sites: Sequence[int], crews: Sequence[int]
) -> Data | None:
    """The file's `progress` for these rows of the sites and the crews, if there is any."""
    draft = cells.draft
    ticked = _by_rank((row for row in sites if draft.sites[row].get("done")), draft.sites, "done")
    done = [_done(cells, row, ("progress", "done", index)) for index, row in enumerate(ticked)]
    standing: list[Data] = []
    for row in _by_rank(crews, draft.crews, RANK):
        name = draft.crews[row].get("name")
        last = last_done(done, clock, name if len(crews) > 1 else None)
        entry = _stands(cells, "crews", row, ("progress", "crews", len(standing)), last)
        if RANK in draft.crews[row] or any(
            v is not None and v is not False for v in entry.values()
        ):
            standing.append({"crew": name, **entry})
    keys = progress_columns(draft["scheme"], "fields").keys() - {"crew_spot"}
    if not (done or standing or any(draft[key].strip() for key in keys)):
        return None
    last = last_done(done, clock)
    data = _stands(cells, "fields", 0, ("progress",), {} if crews else last)
    if crews:
        del cells.sources["progress",]
    if data["now"] is None:
        data["now"] = _as_instant(last.get("finish"))
    return data | {"done": done, "crews": standing}


def last_done(done: Sequence[Data], clock: Clock | None, crew: str | None = None) -> Data:
    """The entry of `done` with the latest finish: of this crew, or of any."""

    def finish_time(entry: Data) -> Number | float:
        finish = entry.get("finish")
        if isinstance(finish, date) and clock:
            return clock.time_of(finish, end_of_day=True)
        return finish if isinstance(finish, int | Fraction) else -inf

    own = (entry for entry in reversed(done) if crew in (None, entry.get("crew")))
    return max(own, key=finish_time, default={})


def _by_rank(indices: Iterable[int], rows: Sequence[Row], key: str) -> list[int]:
    def rank(index: int) -> float:
        text = rows[index].get(key, "")
        return float(text) if text.isdecimal() else inf

    return sorted(indices, key=rank)


def _done(cells: CellReader, row: int, path: Path) -> Data:
    name = cells.draft.sites[row].get("name")
    cells.sources[path] = Cell("sites", row, "name"), not name
    entry = cells.record("sites", row, cells_of(cells.draft["scheme"], Done), path)
    return {"site": name, **entry}


def _stands(cells: CellReader, table: str, row: int, path: Path, last: Data) -> Data:
    """Where a crew is and what it does next, from its own row or from the plan's fields."""
    draft, cell = cells.draft, Cell(table, row, "crew")
    where, keys = draft.text(cell), dict(progress_columns(draft["scheme"], table))
    if where != AT_SPOT:
        keys.pop("crew_spot", None)
    elif "crew_spot" in keys:
        cells.ask_for(cell._replace(key="crew_spot"), Message("say where the crew is"))
    else:
        cells.mark(cell, Message("say where the crew is"))
    data = cells.record(table, row, keys, path)
    cells.sources[path] = cells.sources[(*path, "at")] = cell, False
    at = where.removeprefix(AT_SITE) if where.startswith(AT_SITE) else None
    return data | {"at": at if where else last.get("site")}


def _as_instant(finish: object) -> object:
    """Work finished on a bare date ended with that day, so the crew goes on the day after."""
    if type(finish) is date and finish < date.max:
        return date.fromordinal(finish.toordinal() + 1)
    return None if isinstance(finish, str) else finish
