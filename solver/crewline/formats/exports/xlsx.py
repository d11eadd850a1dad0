"""The schedule as a workbook. openpyxl is imported only when one is written."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import date, datetime, time
from fractions import Fraction
from io import BytesIO
from typing import Any

from crewline.formats.cells.dates import date_text
from crewline.formats.exports.blocks import Block, Outcome, TimeOfDay, Value
from crewline.formats.exports.day_blocks import day_blocks
from crewline.formats.exports.plan_blocks import crews_block, settings_texts, travel_block
from crewline.formats.exports.schedule_block import schedule_block
from crewline.formats.tables.keys import setting_keys
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.summary import certainty, headline
from crewline.support.exact import decimal_places, exact_text
from crewline.support.messages import Message, date_pattern, show

_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NOT_IN_A_TITLE = re.compile(r"[\x00-\x1f\\/*?:\[\]']")
_FIRST_TRUE_DAY = date(1900, 3, 1).toordinal()  # Excel believes in a 29 February 1900.
_WIDEST = 45


def to_xlsx(instance: Instance, result: Result, language: str = "en") -> bytes:
    """A sheet each for the schedule, every crew's days, the crews, the travel and the settings."""
    book = _Book(language)
    titles: list[Value] = [headline(instance, result), certainty(instance, result)]
    book.add(
        schedule_block(instance, result), [instance.name, *titles] if instance.name else titles
    )
    for days in day_blocks(instance, result):
        book.add(days, [days.title, instance.name] if instance.name else [days.title])
    for block in filter(None, (crews_block(instance, language), travel_block(instance, language))):
        book.add(block)
    keys = setting_keys(instance.scheme.type)
    settings: list[list[Value]] = [
        [keys[key].label if key in keys else Message("File layout"), text, key]
        for key, text in settings_texts(instance).items()
    ]
    header: list[Value] = [Message("Setting"), Message("Value"), Message("Key")]
    book.add(Block(Message("Settings"), header, settings))
    return book.save()


class _Book:
    def __init__(self, language: str) -> None:
        from openpyxl import Workbook
        from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

        self._language = language
        self._book: Any = Workbook(write_only=True)
        self._book.properties.creator = "Crewline"
        self._title = {"font": Font(name="Calibri", size=14, bold=True)}
        self._header = {
            "font": Font(name="Calibri", size=11, bold=True, color="FFFFFF"),
            "fill": PatternFill("solid", fgColor="1F3A5F"),
            "alignment": Alignment(horizontal="center"),
        }
        self._late: dict[str, Any] = {"fill": PatternFill("solid", fgColor="FBE3DE")}
        self._break = {"border": Border(top=Side("thin"))}

    def add(self, block: Block, titles: Sequence[Value] = ()) -> None:
        from openpyxl.utils import get_column_letter

        name = _NOT_IN_A_TITLE.sub(" ", show(block.title, self._language))[:28].strip()
        sheet = self._book.create_sheet(name or None)
        for index, column in enumerate(zip(block.header, *block.rows[:2000], strict=True), 1):
            width = min(_WIDEST, 3 + max(map(self._width, column)))
            sheet.column_dimensions[get_column_letter(index)].width = width
        top = len(titles) + 2 if titles else 1
        sheet.freeze_panes = f"A{top + 1}"
        sheet.print_title_rows = f"{top}:{top}"
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", 9  # A4.
        sheet.page_setup.fitToHeight = 0
        for index, title in enumerate([*titles, None] if titles else ()):
            sheet.append([self._cell(sheet, title, {} if index else self._title)])
        sheet.append([self._cell(sheet, title, self._header) for title in block.header])
        for index, row in enumerate(block.rows):
            style = self._late if index in block.late else {}
            style = style | self._break if index in block.breaks else style
            sheet.append([self._cell(sheet, value, style) for value in row])

    def save(self) -> bytes:
        file = BytesIO()
        self._book.save(file)
        return file.getvalue()

    def _width(self, value: Value) -> int:
        if isinstance(value, date):
            return 17 if isinstance(value, datetime) else 11
        return (
            7 if isinstance(value, Outcome | TimeOfDay) else len(str(self._content(value)[0] or ""))
        )

    def _cell(self, sheet: Any, value: Value, style: dict[str, Any]) -> Any:
        from openpyxl.cell import WriteOnlyCell

        content, number_format = self._content(value)
        if not (style or number_format or isinstance(content, str)):
            return content
        cell: Any = WriteOnlyCell(sheet, content)
        if isinstance(content, str):  # openpyxl would make a formula of "=...", an error of "#N/A".
            cell.data_type = "s"
            cell.quotePrefix = content.startswith(("=", "+", "-", "@"))
        if number_format:
            cell.number_format = number_format
        for key, setting in style.items():
            setattr(cell, key, setting)
        return cell

    def _content(self, value: Value) -> tuple[Any, str]:
        """What a cell holds, and its format. What a number or date cell would change is text."""
        if isinstance(value, Outcome):
            return float(value.value), "0.00"
        if isinstance(value, TimeOfDay):
            return value.value, "hh:mm"
        if isinstance(value, Fraction):
            return exact_text(value) if decimal_places(value) is None else float(value), ""
        if isinstance(value, date):
            midnight = isinstance(value, datetime) and value.time() == time()
            if midnight or value.toordinal() < _FIRST_TRUE_DAY:
                return date_text(value), ""
            day = date_pattern(self._language).replace(".", "\\.")
            return value, f"{day} hh:mm" if isinstance(value, datetime) else day
        if isinstance(value, Message):
            value = value.render(self._language)
        if isinstance(value, str):
            return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", value) or None, ""
        return value, ""
