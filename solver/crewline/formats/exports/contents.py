"""What an exported table holds, whatever its file format."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, datetime
from fractions import Fraction

from crewline.formats.cells.dates import date_text
from crewline.formats.cells.names import write_names
from crewline.formats.cells.positions import METRES
from crewline.formats.tables.detect.columns import key_label
from crewline.formats.tables.detect.survey import FORMAT_KEY
from crewline.formats.tables.read.values import unit_label
from crewline.model.instance import Instance
from crewline.model.schemes import Matrix, Network, Points
from crewline.model.site import Moment, Site
from crewline.schedule.result import Result
from crewline.schedule.routes import Visit
from crewline.support.exact import Number, exact_text
from crewline.support.messages import Message


@dataclass(frozen=True)
class Outcome:
    """A number that was worked out. It is never read back, so it may be rounded."""

    value: Number


Value = str | Message | Number | date | Outcome | None


@dataclass(frozen=True)
class Block:
    """A header and its rows. `late` has the indices of the rows to mark."""

    title: Message
    header: list[Value]
    rows: list[list[Value]]
    late: frozenset[int] = frozenset()


def schedule_block(instance: Instance, result: Result) -> Block:
    """Finished sites, then the order of work, or the sites as listed where there is none."""
    finished = (
        {done.site: done.finish for done in instance.progress.done} if instance.progress else {}
    )
    listed = {site.name: number for number, site in enumerate(instance.sites, 1)}
    visits = {visit.site: visit for visit in result.visits}
    stops = {name: number for number, name in enumerate(result.order, 1)}
    rows = []
    for name in dict.fromkeys([*finished, *result.order, *listed]):
        row = _site_cells(instance, instance.by_name[name])
        row |= {"stop": stops.get(name), "listed": listed[name]}
        if name in finished:
            row["done"] = Message("yes") if finished[name] is None else finished[name]
        rows.append(row | _visit_cells(visits[name]) if name in visits else row)
    if result.schedule and (home := result.schedule.home):
        cells = _visit_cells(home) | {"start": None, "finish": None}
        rows.append(cells | {"name": Message("Return to base"), "deadline": instance.return_by})
    for key in ("deadline", "earliest"):
        _tell_numbers_from_dates(instance, rows, key)
    optional = {"back", "earliest", "after", "done"}
    header = {
        key: title
        for key, title in _titles(instance, rows).items()
        if key not in optional or any(row.get(key) not in (None, "") for row in rows)
    }
    return Block(
        Message("Schedule"),
        list(header.values()),
        [[row.get(key) for key in header] for row in rows],
        frozenset(index for index, row in enumerate(rows) if row.get("late")),
    )


def _site_cells(instance: Instance, site: Site) -> dict[str, Value]:
    keys = ("name", *instance.scheme.site_keys, "duration", "deadline", "earliest")
    return {key: getattr(site, key) for key in keys} | {"after": write_names(site.after)}


def _visit_cells(visit: Visit) -> dict[str, Value]:
    lateness = visit.lateness
    return {
        "arrive": visit.arrive_at or Outcome(visit.arrive),
        "start": visit.start_at or Outcome(visit.start),
        "finish": visit.finish_at or Outcome(visit.finish),
        "late": Outcome(lateness) if lateness is not None and lateness > 0 else None,
        "spare": Outcome(-lateness) if lateness is not None and lateness <= 0 else None,
    }


def _tell_numbers_from_dates(instance: Instance, rows: list[dict[str, Value]], key: str) -> None:
    """In a column of dates, a bare number would read back as a slip."""
    if any(isinstance(row.get(key), date) for row in rows):
        for row in rows:
            if isinstance(value := row.get(key), int | Fraction):
                row[key] = f"{exact_text(value)} {instance.time_unit}"


def _titles(instance: Instance, rows: list[dict[str, Value]]) -> dict[str, Value]:
    time = instance.time_unit
    units = {"position": _distance_unit(instance), "out": time, "back": time}

    def moment(key: str, title: Message) -> Message:
        numbers = any(isinstance(row.get(key), int | Fraction | Outcome) for row in rows)
        return _with_unit(title, time if numbers else None)

    return {
        "stop": Message("No."),
        "name": key_label("name"),
        **{key: _with_unit(key_label(key), units.get(key)) for key in instance.scheme.site_keys},
        "arrive": moment("arrive", Message("Arrive")),
        "start": moment("start", Message("Start")),
        "finish": moment("finish", Message("Finish")),
        "deadline": moment("deadline", key_label("deadline")),
        "late": _with_unit(Message("Late"), time),
        "spare": _with_unit(Message("Spare"), time),
        "duration": _with_unit(key_label("duration"), time),
        "earliest": moment("earliest", key_label("earliest")),
        **{key: key_label(key) for key in ("after", "done", "listed")},
    }


def _distance_unit(instance: Instance) -> str | None:
    return instance.units.distance if instance.units.distance in METRES else None


def _with_unit(title: Message, unit: str | None) -> Message:
    return Message("{where}, {key}", where=title, key=unit_label(unit)) if unit else title


def travel_block(instance: Instance) -> Block | None:
    """The roads or the matrix, if the scheme has them."""
    scheme = instance.scheme
    if isinstance(scheme, Network):
        length = _with_unit(key_label("length"), _distance_unit(instance))
        return Block(
            Message("Roads"),
            [key_label("from"), key_label("to"), length, key_label("one_way"), key_label("speed")],
            [
                [r.origin, r.target, r.length, Message("yes") if r.one_way else None, r.speed]
                for r in scheme.roads
            ],
        )
    if isinstance(scheme, Matrix):
        names: list[Value] = [Message("Base"), *(site.name for site in instance.sites)]
        return Block(
            Message("Travel times"),
            [_with_unit(Message("From \\ to"), instance.time_unit), *names],
            [
                [name, *("x" if time is None else time for time in row)]
                for name, row in zip(names, scheme.times, strict=True)
            ],
        )
    return None


def settings_texts(instance: Instance) -> dict[str, str]:
    """Everything about the plan that is in neither block, by the keys of `settings.LABELS`."""
    scheme, calendar, progress = instance.scheme, instance.calendar, instance.progress
    values: dict[str, str | Moment | None] = {
        FORMAT_KEY: 1,
        "name": instance.name,
        "scheme": scheme.type,
        **{key: getattr(scheme, key, None) for key in ("start", "speed", "length", "detour")},
        "one_way": "yes" if getattr(scheme, "one_way", False) else None,
        "return_by": instance.return_by,
        "time_unit": instance.units.time,
        "distance_unit": instance.units.distance,
    }
    if isinstance(scheme, Points):
        values["start"] = f"{exact_text(scheme.start.lat)} {exact_text(scheme.start.lon)}"
    if calendar:
        values["begin"] = calendar.start
        values["days"] = " ".join(calendar.days)
        values["hours"] = ", ".join(map("-".join, calendar.hours))
        values["holidays"] = ", ".join(map(date_text, calendar.holidays))
    if progress:
        values |= {
            key: getattr(progress, key) for key in ("now", "at", "position", "place", "next")
        }
    return {key: _text(value) for key, value in values.items() if value not in (None, "")}


def _text(value: str | Moment | None) -> str:
    if isinstance(value, date):
        return date_text(value)
    return exact_text(value) if isinstance(value, int | Fraction) else str(value)


def is_midnight(value: object) -> bool:
    return isinstance(value, datetime) and value.time() == datetime.min.time()
