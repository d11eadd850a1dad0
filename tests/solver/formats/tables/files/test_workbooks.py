from datetime import date, datetime, time, timedelta
from fractions import Fraction as F
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from crewline import InputError
from crewline.formats.tables.files.opening import read_sheets
from tests.solver.formats.tables.making import book, notes, plan, preview, saved, values

HEADER = ["Site", "Km", "Work", "Due"]


def zipped(**members):
    file = BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def test_cells_come_out_as_they_were_typed():
    rows = [
        HEADER,
        ["A", 0.1 + 0.2, time(1, 30), datetime(2027, 3, 5)],
        [17, 1.234, timedelta(hours=26, minutes=20), datetime(2027, 3, 5, 16, 59, 59, 999000)],
        ["C", "271+519", 1.1, date(2027, 3, 6)],
    ]
    made = book(Plan=rows)
    made.active["C4"].number_format = "h:mm"
    shown = preview(saved(made))
    assert values(shown, "name") == ["A", "17", "C"]
    assert values(shown, "position") == [F("0.3"), F("1.234"), F("271.519")]
    assert values(shown, "duration") == [F(3, 2), F(79, 3), F("26.4")]
    assert values(shown, "deadline") == [
        date(2027, 3, 5),
        datetime(2027, 3, 5, 17),
        date(2027, 3, 6),
    ]


def test_a_formula_without_a_value_is_not_an_empty_cell():
    with pytest.raises(InputError, match=r"Row 2, column D \(Due\): the formula has no saved"):
        plan(saved(book(Plan=[HEADER, ["A", 1, 1, "=B2+4"], ["B", 2, 1, 5]])))


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (12500, "0+000", "12+500"),
        (50.5, '"км "#"+"000', "км 0+050.5"),
        (1270, '0"m "00"ch"', "12m 70ch"),
        (1.25, '0.0" h";-0.0" h"', "1.25 h"),
        (90, 'General\\ "мин"', "90 мин"),
        (1234.5, "#\\ ##0.00_р_.", "1234.5"),
        (1234.5, "[Red]$#,##0", "1234.5"),
        (1234.5, "0.00E+00", "1234.5"),
        (0.5, "# ?/?", "0.5"),
        (42, "00000", "00042"),
        (1, "0%", "100%"),
        (70.5, "[h]:mm", "1692:00"),
        (46451.5, "[$-419]dd/mm/yy\\ h:mm;@", "2027-03-05 12:00"),
        (46451.99999998842, "yyyy-mm-dd hh:mm:ss.000", "2027-03-05 24:00"),
    ],
)
def test_a_number_is_read_as_it_is_shown(value, code, shown):
    made = book(Plan=[[value]])
    made.active["A1"].number_format = code
    assert read_sheets(saved(made))[0].rows()[0].cells == {0: shown}


def test_what_is_never_looked_at_cannot_spoil_a_workbook():
    whole = ZipFile(BytesIO(saved(book(Plan=[HEADER, ["A", 1, 2, 3]]))))
    parts = {
        name.upper().replace("/", "\\"): whole.read(name).decode() for name in whole.namelist()
    }
    for name, old, new in [
        (
            "WORKBOOK.XML",
            "<definedNames />",
            '<definedNames><definedName name="_xlnm.Print_Titles" localSheetId="0">'
            "#N/A</definedName></definedNames>",
        ),
        ("STYLES.XML", '<family val="2" />', '<family val="99" colour="?" />'),
        ("WORKSHEETS\\SHEET1.XML", ' r="C2"', ""),
    ]:
        assert old in parts[f"XL\\{name}"]
        parts[f"XL\\{name}"] = parts[f"XL\\{name}"].replace(old, new)
    assert values(preview(zipped(**parts)), "duration") == [2]


def test_merged_cells():
    rows = [
        ["Spring campaign"],
        ["Site", "Km", "Work", "Due"],
        [None, None, "min", None],
        ["Northern district"],
        ["A", 1, 30, 9],
        ["B", 2, 60],
        ["C", 3, 90],
    ]
    made = book(Plan=rows)
    for cells in ("A1:D1", "A2:A3", "B2:B3", "D2:D3", "A4:D4", "D5:D6"):
        made.active.merge_cells(cells)
    made.active.row_dimensions[7].hidden = True
    shown = preview(saved(made))
    assert values(shown, "duration") == [F(1, 2), 1, F(3, 2)]
    assert values(shown, "deadline") == [9, 9, None]
    assert "4 (Northern district)" in notes(shown)
    assert "Hidden rows were read too: 7" in notes(shown)


def test_the_sites_sheet_is_found_among_others():
    made = book(
        Cover=[["Plan for March"]],
        Old=[HEADER, ["Old", 1, 1, 1]],
        Crew=[["Name", "Phone"], ["Foreman", 123]],
        March=[HEADER, ["A", 1, 1, 1]],
        April=[HEADER, ["B", 1, 1, 1]],
    )
    made["Old"].sheet_state = "hidden"
    shown = preview(saved(made))
    assert values(shown, "name") == ["A"]
    assert 'the sheet "March". Not read: Cover, Crew, April' in notes(shown)
    assert values(preview(saved(made), sheet=4), "name") == ["B"]


def test_a_far_off_cell_costs_nothing():
    made = book(Plan=[HEADER, ["A", 1, 1, 1]])
    made.active["XFD1048576"] = "stray"
    assert len(plan(saved(made)).sites) == 1


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (
            lambda: zipped(mimetype="application/vnd.oasis.opendocument.spreadsheet"),
            "save it as XLSX",
        ),
        (lambda: zipped(big=bytes(50 * 2**20 + 1)), "50 MB"),
        (lambda: saved(book(Plan=[HEADER]))[:-300], "damaged"),
    ],
)
def test_refusals(data, why):
    with pytest.raises(InputError, match=why):
        plan(data())
