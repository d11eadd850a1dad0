"""The schedule as CSV, in the dialect that Excel expects in the reader's language."""

from __future__ import annotations

import csv
from datetime import date, datetime
from io import StringIO
from itertools import zip_longest

from crewline.formats.cells.dates import date_text
from crewline.formats.cells.names import write_names
from crewline.formats.cells.numbers import number_text
from crewline.formats.exports.blocks import Outcome, TimeOfDay, Value
from crewline.formats.exports.plan_blocks import crews_block, settings_texts, travel_block
from crewline.formats.exports.schedule_block import schedule_block
from crewline.formats.tables.files.delimited import guard
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.summary import certainty, headline
from crewline.support.exact import decimal_text
from crewline.support.messages import Message, date_pattern, decimal_sign


def to_csv(instance: Instance, result: Result, language: str = "en") -> bytes:
    """One row a site. The next header cell has the settings; any crews, roads or matrix follow."""
    schedule = schedule_block(instance, result, drives_home=True)
    crews, travel = crews_block(instance, language), travel_block(instance, language)
    answer = ". ".join(say(instance, result).render(language) for say in (headline, certainty))
    settings = settings_texts(instance) | ({"crew_columns": len(crews.header)} if crews else {})
    pairs = (f"{key}={text}" for key, text in (settings | {"answer": answer}).items())
    header = [*schedule.header, write_names(pairs)]
    rows = [[*row, None] for row in schedule.rows]
    for block in filter(None, (crews, travel)):
        rows = [
            [*(left or [None] * len(header)), *(right or [None] * len(block.header))]
            for left, right in zip_longest(rows, block.rows)
        ]
        header += block.header
    text = StringIO()
    writer = csv.writer(text, delimiter=";" if decimal_sign(language) == "," else ",")
    writer.writerows([_text(value, language) for value in row] for row in (header, *rows))
    return text.getvalue().encode("utf-8-sig")


def _text(value: Value, language: str) -> str:
    if value is None:
        return ""
    if isinstance(value, str | Message):
        return guard(value if isinstance(value, str) else value.render(language))
    if isinstance(value, date | TimeOfDay):
        return _date_text(value if isinstance(value, date) else value.value, language)
    text = decimal_text(value.value, 6) if isinstance(value, Outcome) else number_text(value)
    return text.replace(".", decimal_sign(language))


def _date_text(value: date, language: str) -> str:
    """Of the ways to write a date, only ISO and 05.03.2027 are never in doubt."""
    if date_pattern(language) != "dd.mm.yyyy":
        return date_text(value)
    clock = date_text(value)[10:] if isinstance(value, datetime) else ""
    return f"{value.day:02d}.{value.month:02d}.{value.year}{clock}"
