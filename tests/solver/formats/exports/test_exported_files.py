import csv
from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction as F
from io import BytesIO, StringIO
from pathlib import Path

import pytest
from openpyxl import load_workbook

from crewline import Instance, Line, Matrix, Network, Road, Site, Units, load, solve
from crewline.formats.exports import to_csv, to_xlsx
from tests.solver.drawing.drawn_plans import OFFICE_HOURS, dated, network, points, under_way
from tests.solver.formats.tables.making import plan
from tests.solver.sample_plans import KINDS, case, sample_plans

NAMES = [
    "=1+1",
    "+7",
    "-x",
    "@a",
    "'=b",
    " a ",
    "A",
    "a",
    "#N/A",
    'x;"y",\nz',
    "_x0041_\x0b",
    "007",
]
NAMES += ["Base", "Total", "Return to base", "Site", "03/04/2027", "-", "crewline=1"]
WRITERS = pytest.mark.parametrize("write", [to_csv, to_xlsx])


def awkward_plans():
    sites = [Site(name, F(4, 3), F(-i, 7), after=NAMES[:i][-2:]) for i, name in enumerate(NAMES)]
    size = range(len(sites) + 1)
    roads = [Road("=yard", name, F("1.234")) for name in NAMES]
    mixed = [
        Site("Midnight", 1, datetime(2027, 3, 5), position=F("12.345")),
        Site("Hours", 1, F("46451.5"), earliest=date(2027, 3, 4), position=1000),
    ]
    return [
        Instance(Line(), [replace(s, position=F("-1.234")) for s in sites], '=a, "b"; c', 5),
        Instance(Matrix([[a + 2 * b if a != b else 0 for b in size] for a in size]), sites),
        Instance(Network("=yard", roads), [replace(s, place=s.name) for s in sites]),
        Instance(Line(F("1.234"), F(1, 3)), mixed, units=Units("d", "m"), calendar=OFFICE_HOURS),
        Instance(Line(), mixed, units=Units(None, "вёрсты"), calendar=OFFICE_HOURS),
    ]


def without_diagonal(instance):
    if not isinstance(instance.scheme, Matrix):
        return instance
    rows = enumerate(instance.scheme.times)
    times = [[0 if a == b else time for b, time in enumerate(row)] for a, row in rows]
    return replace(instance, scheme=Matrix(times))


@WRITERS
@pytest.mark.parametrize("language", ["en", "ru"])
def test_an_export_reads_back_as_the_same_plan(write, language):
    plans = [dated(), under_way(), network(), points(), case("no-way"), *awkward_plans()]
    for kind in KINDS:
        plans += [*sample_plans(kind, 2), *sample_plans(kind, 2, under_way=True)]
    for instance in plans:
        assert plan(write(instance, solve(instance), language)) == without_diagonal(instance)


def test_the_workbook_has_real_dates_and_no_formulas():
    instance = replace(dated(), name="=HYPERLINK(1)")
    result = solve(instance)
    sheet = load_workbook(BytesIO(to_xlsx(instance, result))).active
    header, *rows = sheet.iter_rows(min_row=5, values_only=True)
    first = dict(zip(header, rows[0], strict=False))
    assert (first["Site"], first["Finish"]) == (result.order[0], result.visits[0].finish_at)
    assert (sheet["A1"].value, sheet["A1"].data_type) == ("=HYPERLINK(1)", "s")
    assert sheet.column_dimensions["F"].width >= 17
    for instance in awkward_plans():
        sheets = load_workbook(BytesIO(to_xlsx(instance, solve(instance))))
        assert {c.data_type for s in sheets for row in s for c in row} <= {"s", "n", "d"}


@pytest.mark.parametrize(
    ("language", "delimiter", "work"), [("en", ",", "1.5"), ("ru", ";", "1,5")]
)
def test_the_csv_file_suits_excel_in_each_language(language, delimiter, work):
    instance = Instance(Line(), [Site("=cmd()", 1.5, 9, position=1)])
    data = to_csv(instance, solve(instance), language)
    assert data.startswith(b"\xef\xbb\xbf") and data.endswith(b"\r\n")
    header, row = csv.reader(StringIO(data.decode("utf-8-sig")), delimiter=delimiter)
    assert (row[1], len(row)) == ("'=cmd()", len(header))
    assert work in row


def test_an_edited_export_keeps_the_edit():
    instance = dated()
    made = load_workbook(BytesIO(to_xlsx(instance, solve(instance))))
    made.active.append([None, "Urgent", 55, None, None, None, date(2027, 3, 9), None, None, 2])
    file = BytesIO()
    made.save(file)
    added = Site("Urgent", 2, date(2027, 3, 9), position=55)
    assert plan(file.getvalue()) == replace(instance, sites=(*instance.sites, added))


@pytest.mark.parametrize("name", ["under-way", "network", "matrix"])
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_files_of_layout_one_still_open(name, suffix):
    saved = Path(__file__).parent / "saved" / name
    assert plan(saved.with_suffix(suffix).read_bytes()) == load(saved.with_suffix(".json"))
