"""What the form calls its fields and columns, and on which tab each of them is."""

from __future__ import annotations

from crewline.formats.form import Cell, Draft
from crewline.support.messages import Message
from crewline_web.state.draft.progress import PROGRESS_FIELDS

TIME_FIELDS = ("time_unit", "distance_unit", "return_by", "begin", "days", "hours", "holidays")

_LABELS = {
    "name": Message("Site"),
    "position": Message("Position"),
    "out": Message("Way out"),
    "back": Message("Way back"),
    "place": Message("Place"),
    "lat": Message("Latitude"),
    "lon": Message("Longitude"),
    "duration": Message("Work"),
    "deadline": Message("Finish by"),
    "earliest": Message("Not before"),
    "after": Message("After sites"),
    "done": Message("Done"),
    "finished": Message("Finished at"),
    "from": Message("From"),
    "to": Message("To"),
    "length": Message("Length"),
    "speed": Message("Speed"),
    "one_way": Message("One way"),
    "start": Message("Base at"),
    "base_place": Message("Base at"),
    "base_lat": Message("Base latitude"),
    "base_lon": Message("Base longitude"),
    "detour": Message("Detour factor"),
    "return_by": Message("Back at base by"),
    "time_unit": Message("Time unit"),
    "distance_unit": Message("Distance unit"),
    "begin": Message("Start date and time"),
    "days": Message("Working days"),
    "hours": Message("Shifts"),
    "holidays": Message("Holidays"),
    "now": Message("The time now"),
    "crew": Message("The crew is at"),
    "crew_spot": Message("The crew's position"),
    "next": Message("Next stop"),
}
_TIME_UNITS = {"min": Message("min"), "h": Message("h"), "d": Message("d")}


def label(key: str, draft: Draft) -> Message:
    """The name of a field or column, with its unit where the plan has one."""
    dated = bool(draft["begin"].strip())
    time = _TIME_UNITS.get(draft["time_unit"] or ("h" if dated else ""))
    distance = Message("km") if draft["scheme"] == "points" else draft["distance_unit"]
    unit: Message | str | None = None
    if key in ("position", "start", "length"):
        unit = distance
    elif key == "speed" and distance and time:
        unit = Message("{distance}/{time}", distance=distance, time=time)
    elif key in ("duration", "out", "back") or (
        key in ("deadline", "earliest", "finished", "return_by", "now") and not dated
    ):
        unit = time
    return Message("{label}, {unit}", label=_LABELS[key], unit=unit) if unit else _LABELS[key]


def stop_name(draft: Draft, stop: int) -> Message | str:
    """A row or column of the matrix."""
    if stop == 0:
        return Message("Base")
    return draft.sites[stop - 1].get("name") or Message("Row {number}", number=stop)


def cell_name(cell: Cell, draft: Draft) -> Message:
    if cell.table == "fields":
        return _LABELS.get(cell.key, Message("Plan name"))
    if cell.table == "times":
        origin, target = stop_name(draft, cell.row), stop_name(draft, int(cell.key))
        return Message("From {origin} to {target}", origin=origin, target=target)
    road = Message("Road {number}", number=cell.row + 1)
    row = road if cell.table == "roads" else stop_name(draft, cell.row + 1)
    return Message("{where}, {key}", where=row, key=_LABELS[cell.key])


def form_order(cell: Cell) -> tuple[str, int, int]:
    """Sorts cells as they are read: fields first, then row by row."""
    column = int(cell.key) if cell.table == "times" else list(_LABELS).index(cell.key)
    return cell.table, cell.row, column


def tab_of(cell: Cell) -> str | None:
    """The input tab that holds a cell, or None for a field that is always on show."""
    if cell.key in ("done", "finished", *PROGRESS_FIELDS):
        return "field"
    if cell.table == "fields":
        return "time" if cell.key in TIME_FIELDS else None
    return cell.table


def input_tabs(draft: Draft) -> dict[str, Message]:
    travel = {
        "network": {"roads": Message("Roads")},
        "matrix": {"times": Message("Travel times")},
    }
    return {
        "sites": Message("Sites"),
        **travel.get(draft["scheme"], {}),
        "time": Message("Units and dates"),
        "field": Message("In the field"),
    }
