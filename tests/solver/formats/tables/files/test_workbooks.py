from datetime import date, datetime, time, timedelta
from fractions import Fraction as F
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from crewline import InputError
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
    assert 'the sheet "March". Not read: April' in notes(shown)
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
