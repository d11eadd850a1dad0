"""The schedule as CSV, in the dialect that Excel expects in the reader's language."""

from __future__ import annotations

import csv
from datetime import date, datetime
from io import StringIO
from itertools import zip_longest

from crewline.formats.cells.dates import date_text
from crewline.formats.cells.names import write_names
from crewline.formats.cells.numbers import number_text
from crewline.formats.exports.contents import (
    Outcome,
    Value,
    schedule_block,
    settings_texts,
    travel_block,
)
from crewline.formats.tables.files.delimited import guard
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.summary import certainty, headline
from crewline.support.exact import decimal_text
from crewline.support.messages import Message


def to_csv(instance: Instance, result: Result, language: str = "en") -> bytes:
    """One row a site. The next header cell has the settings, and any roads or matrix follow it."""
    schedule, travel = schedule_block(instance, result), travel_block(instance)
    answer = ". ".join(say(instance, result).render(language) for say in (headline, certainty))
    settings = settings_texts(instance) | {"answer": answer}
    header = [*schedule.header, write_names(f"{key}={text}" for key, text in settings.items())]
    rows = [[*row, None] for row in schedule.rows]
    if travel:
        rows = [
            [*(left or [None] * len(header)), *(right or [None] * len(travel.header))]
            for left, right in zip_longest(rows, travel.rows)
        ]
        header += travel.header
    text = StringIO()
    writer = csv.writer(text, delimiter=";" if language == "ru" else ",")
    writer.writerows([_text(value, language) for value in row] for row in (header, *rows))
    return text.getvalue().encode("utf-8-sig")


def _text(value: Value, language: str) -> str:
    if value is None:
        return ""
    if isinstance(value, str | Message):
        return guard(value if isinstance(value, str) else value.render(language))
    if isinstance(value, date):
        return _date_text(value, language)
    text = decimal_text(value.value, 6) if isinstance(value, Outcome) else number_text(value)
    return text.replace(".", ",") if language == "ru" else text


def _date_text(value: date, language: str) -> str:
    if language != "ru":
        return date_text(value)
    clock = date_text(value)[10:] if isinstance(value, datetime) else ""
    return f"{value.day:02d}.{value.month:02d}.{value.year}{clock}"
