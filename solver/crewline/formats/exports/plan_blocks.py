"""The rest of a plan in an export: its crews, its roads or matrix, and its settings."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from fractions import Fraction

from crewline.formats.cells.dates import date_text
from crewline.formats.cells.names import told_apart
from crewline.formats.exports.blocks import (
    Block,
    Value,
    block_of,
    cells_of,
    detail_labels,
    titles_of,
    value_of,
    with_unit,
)
from crewline.formats.tables.detect.survey import FORMAT_KEY, LAYOUTS
from crewline.formats.tables.keys import LISTS, column_keys, setting_keys
from crewline.model.crew import Crew
from crewline.model.fields import Kind, fields_of
from crewline.model.instance import Instance
from crewline.model.progress import CrewProgress
from crewline.model.schemes import Road
from crewline.support.exact import exact_text
from crewline.support.messages import Message


def crews_block(instance: Instance, language: str) -> Block | None:
    """Each crew's keys, and where it stands if the plan is under way."""
    if not instance.crews:
        return None
    scheme, rows = instance.scheme, []
    stands = {entry.crew: entry for entry in instance.progress.crews} if instance.progress else {}
    for crew in instance.crews:
        row = cells_of(crew, scheme.fields_of(Crew)) | {"pace": crew.pace}
        if crew.name in stands:
            row |= cells_of(stands[crew.name], scheme.fields_of(CrewProgress))
        if scheme.spot_kind is Kind.ROW and isinstance(crew.start, int):
            row["start"] = _stop_names(instance, language)[crew.start]
        rows.append(row)
    # The rows give back, in their own order, the entries that say something.
    telling = [
        c.name for c in instance.crews if stands.get(c.name) not in (None, CrewProgress(c.name))
    ]
    if list(stands) != telling:
        ranks = {name: rank for rank, name in enumerate(stands, 1)}
        for crew, row in zip(instance.crews, rows, strict=True):
            row["listed"] = ranks.get(crew.name)
    header = titles_of(instance, column_keys("crews", scheme.type, own=True), rows)
    return block_of(LISTS["crews"], header, rows)


def travel_block(instance: Instance, language: str) -> Block | None:
    """The roads or the matrix, if the scheme has them."""
    if (roads := getattr(instance.scheme, "roads", None)) is not None:
        entries = {key: replace(entry, required=True) for key, entry in fields_of(Road).items()}
        rows = [cells_of(road, entries) for road in roads]
        return block_of(LISTS["roads"], titles_of(instance, entries, rows), rows)
    if (times := getattr(instance.scheme, "times", None)) is not None:
        names = _stop_names(instance, language)
        return Block(
            Message("Travel times"),
            [with_unit(Message("From \\ to"), instance.time_unit), *names],
            [
                [name, *("x" if time is None else time for time in row)]
                for name, row in zip(names, times, strict=True)
            ],
        )
    return None


def _stop_names(instance: Instance, language: str) -> list[str]:
    """The rows of a matrix: the base, the sites and any further bases, each called differently."""
    sites = [site.name for site in instance.sites]
    bases = len(getattr(instance.scheme, "times", ())) - len(sites)
    first, *further = told_apart([*sites, *[Message("Base").render(language)] * bases])[
        len(sites) :
    ]
    return [first, *sites, *further]


def settings_texts(instance: Instance) -> dict[str, str]:
    """Everything about the plan that is in no block, by the keys of `setting_keys`."""
    scheme = instance.scheme
    records = (instance, scheme, instance.units, instance.calendar, instance.progress)
    owners = {
        id(entry): record
        for record in records
        if record
        for entry in fields_of(type(record)).values()
    }
    texts = {FORMAT_KEY: LAYOUTS[instance.version], "scheme": scheme.type}
    for key, entry in setting_keys(scheme.type).items():
        record = owners.get(id(entry))
        if (value := getattr(record, entry.attribute, None)) is not None:
            texts[key] = _text(value_of(entry.kind, value))
    if labels := detail_labels(instance):
        texts["detail_columns"] = str(len(labels))
    return {key: text for key, text in texts.items() if text}


def _text(value: Value) -> str:
    if isinstance(value, date):
        return date_text(value)
    return exact_text(value) if isinstance(value, int | Fraction) else str(value or "")
