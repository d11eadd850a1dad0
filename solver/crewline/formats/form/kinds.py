"""A reader and a writer for each kind of value that a cell can hold."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

from crewline.formats.cells import readers
from crewline.formats.cells.dates import date_text
from crewline.formats.cells.names import is_base, name_key, split_names, told_apart, write_names
from crewline.formats.cells.notation import Notation
from crewline.formats.cells.numbers import number_text
from crewline.formats.cells.positions import split_point
from crewline.formats.cells.windows import write_windows
from crewline.formats.cells.workdays import parse_holidays, parse_shifts
from crewline.formats.form.draft import YES
from crewline.model.fields import Kind
from crewline.model.schemes import Point
from crewline.support.checks import brief, suggest
from crewline.support.errors import InputError
from crewline.support.exact import Number, exact_text
from crewline.support.messages import Message

_LONGEST_DEGREES = 16  # Longer plain ones are taken for a GPS export, and rounded.


@dataclass(frozen=True)
class Context:
    """What a cell's meaning depends on, beside its text.

    `names` are those of the sites and the crews, and `stops` those of a matrix's rows.
    """

    language: str = "en"
    distance_unit: str | None = None
    time_unit: str | None = None
    unit_seconds: int | None = None
    day_seconds: int | None = None
    names: Collection[str] = ()
    stops: Sequence[str] = ()

    @property
    def of_times(self) -> tuple[int | None, int | None, str]:
        """The arguments that the readers of times take after the text."""
        return self.unit_seconds, self.day_seconds, self.language


def stop_names(sites: Sequence[str], bases: Sequence[str]) -> list[str]:
    """What a crew's base cell calls each row of a matrix."""
    return [told_apart([*sites, *bases, "Base"])[-1], *sites, *bases]


def cell_text(value: object) -> str:
    if value is None or isinstance(value, bool):
        return YES if value else ""
    if isinstance(value, int | Fraction):
        return exact_text(value)
    return date_text(value) if isinstance(value, date) else str(value)


def time_text(time: Number | None, unit: str | None) -> str:
    """Hours that no decimal can hold read better as "1:20" than as "4/3"."""
    text = cell_text(time)
    if time is None or unit != "h" or "/" not in text or time < 0 or (time * 60).denominator > 1:
        return text
    return "{}:{:02d}".format(*divmod(int(time * 60), 60))


def is_ticked(text: str) -> bool:
    """Whether a checkbox with this text shows a tick: anything does that is not a plain no."""
    try:
        return readers.read_flag(text)
    except InputError:
        return True


def _read_point(text: str, context: Context) -> object:
    if (parts := split_point(text)) is None:
        raise InputError(Message("write the latitude and the longitude, such as 55.75, 37.62"))
    lat, lon = (readers.read_degrees(part, context.language) for part in parts)
    return {"lat": lat, "lon": lon}


def _degrees_text(value: Number) -> str:
    text = exact_text(value)
    return f"{text}e0" if "." in text and len(text.lstrip("-")) > _LONGEST_DEGREES else text


def _point_text(point: Point) -> str:
    return f"{_degrees_text(point.lat)}, {_degrees_text(point.lon)}"


def _read_row(text: str, context: Context) -> int:
    if text in context.stops:
        return context.stops.index(text)
    alike = [index for index, name in enumerate(context.stops) if name_key(name) == name_key(text)]
    if len(alike) == 1:
        return alike[0]
    if is_base(text):
        return 0
    reason = Message('the travel times have no row "{name}"', name=brief(text.strip()))
    raise InputError(suggest(reason, text, context.stops))


class Codec(NamedTuple):
    """`read` gives the value as a file's data has it, or raises `InputError`."""

    read: Callable[[str, Context], object]
    write: Callable[[Any, Context], str] = lambda value, _: cell_text(value)


CODECS = {
    Kind.TEXT: Codec(lambda text, _: text),
    Kind.CHOICE: Codec(lambda text, _: text),
    Kind.FLAG: Codec(lambda text, _: readers.read_flag(text)),
    Kind.NUMBER: Codec(lambda text, c: readers.read_number(text, c.language)),
    Kind.DISTANCE: Codec(
        lambda text, c: readers.read_position(text, c.language, c.distance_unit),
        lambda value, _: number_text(value),
    ),
    Kind.DEGREES: Codec(
        lambda text, c: readers.read_degrees(text, c.language),
        lambda value, _: _degrees_text(value),
    ),
    Kind.DURATION: Codec(
        lambda text, c: readers.read_duration(text, *c.of_times),
        lambda value, c: time_text(value, c.time_unit),
    ),
    Kind.MOMENT: Codec(lambda text, c: readers.read_moment(text, *c.of_times)),
    Kind.DATE: Codec(lambda text, _: readers.read_date(text)),
    Kind.NAMES: Codec(
        lambda text, c: split_names(text, c.names),
        lambda names, _: write_names(names),
    ),
    Kind.WINDOWS: Codec(
        lambda text, c: readers.read_windows(text, *c.of_times),
        lambda windows, _: write_windows(windows),
    ),
    Kind.WEEKDAYS: Codec(lambda text, _: text.split(), lambda days, _: " ".join(days)),
    Kind.SHIFTS: Codec(
        lambda text, _: parse_shifts(text),
        lambda shifts, _: ", ".join(map("-".join, shifts)),
    ),
    Kind.DATES: Codec(
        lambda text, _: parse_holidays(text, Notation()),
        lambda days, _: "; ".join(map(date_text, days)),
    ),
    Kind.POINT: Codec(_read_point, lambda point, _: _point_text(point)),
    Kind.ROW: Codec(_read_row, lambda index, c: c.stops[index]),
}
