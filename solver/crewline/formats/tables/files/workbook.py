"""XLSX workbooks, read straight from their XML.

openpyxl is not used here: it refuses a sound workbook over styles, filters and print titles
that we never look at, and knows neither strict OOXML nor that a part's name has no letter case.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from io import BytesIO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from crewline.formats.tables.files.number_formats import BUILT_IN, plain, shower
from crewline.formats.tables.files.sheets import Row, Sheet, Uncomputed, column_index
from crewline.support.errors import InputError
from crewline.support.messages import Message

MAX_UNPACKED_BYTES = 50 * 2**20

_MERGED = re.compile(rb"mergeCell ref=[\"']([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_COMPUTED = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^<>]*/>)\s*<(?:\w+:)?v>(?!0(?:\.0)?<|<)")
_ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2}|FFF[EF])_")
_TRUE = ("1", "true")


def read_workbook(data: bytes) -> list[Sheet]:
    with _damage_reported():
        return _Workbook(ZipFile(BytesIO(data))).sheets()


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # Damage shows as nearly any error of zipfile, zlib or expat.
        reason = Message("The workbook is damaged. Open it in a spreadsheet and save it again.")
        raise InputError(reason) from error


class _Workbook:
    def __init__(self, archive: ZipFile) -> None:
        # Python unpacks no more than a member's declared size, so the sum is a true limit.
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(Message("The workbook is past the limit of 50 MB once unpacked."))
        self._archive = archive
        self._names = {
            name.replace("\\", "/").lower().lstrip("/"): name for name in archive.namelist()
        }
        main = dict(self._links("").values()).get("officeDocument", "xl/workbook.xml")
        self._book = self._tree(main) if main.endswith(".xml") else Element("")
        if self._book.find("{*}sheets") is None:
            raise InputError(
                Message("This is not an XLSX workbook. Open it in its program and save it as XLSX.")
            )
        self._parts = self._links(main)
        by_kind = dict(self._parts.values())
        strings = self._tree(by_kind.get("sharedStrings", "xl/sharedstrings.xml"))
        self._strings = [_rich_text(item) for item in strings.iterfind("{*}si")]
        in_1904 = self._setting("workbookPr", "date1904")
        self._day_zero = datetime(1904, 1, 1) if in_1904 else datetime(1899, 12, 30)
        self._read_styles(self._tree(by_kind.get("styles", "xl/styles.xml")))
        # Programs that cannot compute save 0 for every formula, and leave the rest to Excel.
        self._may_be_stale = self._setting("calcPr", "fullCalcOnLoad") or "calcChain" not in by_kind

    def sheets(self) -> list[Sheet]:
        sheets = []
        for sheet in self._book.iterfind("{*}sheets/{*}sheet"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
            kind, part = self._parts.get(link, ("", ""))
            if kind == "worksheet":
                hidden = sheet.get("state", "visible") != "visible"
                sheets.append(Sheet(sheet.get("name", ""), self._rows(part), hidden=hidden))
        return sheets

    def _bytes(self, part: str) -> bytes:
        xml = self._archive.read(self._names[part]).lstrip()
        if b"<!ENTITY" in xml:  # No spreadsheet writes one, and it can unfold without limit.
            raise ValueError(part)
        return xml

    def _tree(self, part: str) -> Element:
        return fromstring(self._bytes(part)) if part in self._names else Element("")

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that a part refers to, by the reference's id."""
        folder, name = posixpath.split(part)
        links = {}
        for link in self._tree(posixpath.join(folder, "_rels", f"{name}.rels")):
            target = unquote(link.get("Target", "")).replace("\\", "/").lower()
            path = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
            links[link.get("Id", "")] = posixpath.basename(link.get("Type", "")), path
        return links

    def _setting(self, tag: str, key: str) -> bool:
        return any(element.get(key) in _TRUE for element in self._book.iterfind("{*}" + tag))

    def _read_styles(self, styles: Element) -> None:
        codes = {str(number): code for number, code in BUILT_IN.items()}
        for own in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes[own.get("numFmtId", "")] = own.get("formatCode", "")
        shows = {number: shower(code, self._day_zero) for number, code in codes.items()}
        struck = {
            str(index)
            for index, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
            if any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))
        }
        used = {str(i): style for i, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))}
        self._shows = {key: shows.get(xf.get("numFmtId", ""), plain) for key, xf in used.items()}
        self._struck = {key for key, style in used.items() if style.get("fontId") in struck}

    def _rows(self, part: str) -> Iterator[Row]:
        with _damage_reported():
            xml = self._bytes(part)
            yield from _with_merges(self._plain_rows(xml), xml)

    def _plain_rows(self, xml: bytes) -> Iterator[Row]:
        stale = self._may_be_stale and not _COMPUTED.search(xml)
        number = 0
        for _, row in iterparse(BytesIO(xml)):
            if not (row.tag.endswith("}row") and (space := row.tag.removesuffix("row"))):
                continue
            number, column = int(row.get("r") or number + 1), -1
            cells, struck = {}, 0
            for cell in row.findall(space + "c"):
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_index(letters) if letters else column + 1
                if len(cell) and (text := self._text(cell, space, stale)).strip():
                    cells[column] = text
                    struck += cell.get("s") in self._struck
            if cells:
                hidden = row.get("hidden") in _TRUE
                yield Row(number, cells, hidden=hidden, struck=2 * struck > len(cells))
            row.clear()

    def _text(self, cell: Element, space: str, stale: bool) -> str:
        kind, value = cell.get("t", "n"), cell.findtext(space + "v") or ""
        if kind == "inlineStr":
            return "".join(map(_rich_text, cell.findall(space + "is"))) or value
        formula = cell.findtext(space + "f")
        if formula is not None and (value or kind != "str") and (stale or not value):
            return Uncomputed(f"={formula}")
        if not value.strip() or kind in ("str", "e"):
            return value
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return "TRUE" if value in _TRUE else "FALSE"
        try:
            number = self._days(value) if kind == "d" else float(value)
            return self._shows.get(cell.get("s", "0"), plain)(number)
        except (ValueError, OverflowError):
            return value

    def _days(self, iso: str) -> float:
        """Strict OOXML writes a date or a time as text."""
        dated = f"{self._day_zero.date()}T{iso.lstrip('T')}" if ":" in iso[:4] else iso
        return (datetime.fromisoformat(dated.rstrip("Z")) - self._day_zero) / timedelta(days=1)


def _rich_text(item: Element) -> str:
    """The runs of a text, without the phonetic guides that Japanese Excel keeps beside them."""
    runs = (part for part in item if part.tag.endswith(("}t", "}r")))
    text = "".join(t.text or "" for run in runs for t in run.iter() if t.tag.endswith("}t"))
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)


def _with_merges(rows: Iterator[Row], xml: bytes) -> Iterator[Row]:
    """A cell merged downwards holds for each of its rows; one merged across, for its first."""
    merges = {}
    for left, top, right, bottom in _MERGED.findall(xml):
        first, last = (column_index(side.decode()) for side in (left, right))
        merges[int(top), first] = int(bottom), last - first + 1
    running: dict[int, tuple[int, str]] = {}
    for row in rows:
        number, cells = row.number, row.cells
        running = {column: run for column, run in running.items() if run[0] >= number}
        above = {column: text for column, (_, text) in running.items() if column not in cells}
        spans = {column: merges[number, column] for column in cells if (number, column) in merges}
        running |= {column: (last, cells[column]) for column, (last, _) in spans.items()}
        wide = tuple((column, width) for column, (_, width) in spans.items() if width > 1)
        yield row._replace(
            cells=dict(sorted((cells | above).items())), merged=bool(above), wide=wide
        )
