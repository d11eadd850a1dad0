import csv
import re
from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction as F
from io import BytesIO, StringIO
from itertools import islice
from pathlib import Path

import pytest
from openpyxl import load_workbook

from crewline import (
    Calendar,
    Crew,
    Instance,
    Line,
    Matrix,
    Network,
    Result,
    Road,
    Site,
    Status,
    Units,
    evaluate,
    load,
    solve,
)
from crewline.formats.exports import to_csv, to_xlsx
from crewline.model.schemes import SCHEMES
from tests.solver.drawing.drawn_plans import OFFICE_HOURS, dated, network, points, under_way
from tests.solver.engine.crews.random_plans import plans
from tests.solver.formats.tables.making import plan, saved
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
NAMES += [
    "Base",
    "Total",
    "Return to base",
    "Site",
    "03/04/2027",
    "-",
    "crewline=1",
    "x;=1+1;",
    "y,'@z",
]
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
@pytest.mark.slow
def test_an_export_reads_back_as_the_same_plan(write, language):
    each = [dated(), under_way(), network(), points(), case("no-way"), *awkward_plans()]
    for kind in KINDS:
        each += sample_plans(kind, 1, under_way=language == "ru")
    for instance in each:
        assert plan(write(instance, solve(instance), language)) == without_diagonal(instance)


@WRITERS
@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_key_of_version_two_reads_back(write, language):
    details = {"Work": "=1", " Km ": "12+50", "Crew": "a\nb", "crewline=1, x": "-"}
    site = Site("Base", 1, 9, details=details, crews=["Day"], windows=[(F(1, 3), 7)])
    times = Matrix([[0, 1, 2], [3, 0, 4], [5, 6, 0]])
    awkward = Instance(times, [site], crews=[Crew("Day", 2), Crew("Total", 1), Crew("a/b", 0)])
    drawn = [
        one
        for kind in SCHEMES
        for one in islice(plans(kind, [3], language), 2 if write is to_csv else 1)
    ]
    for instance in (awkward, *drawn):
        read = plan(write(instance, solve(instance), language))
        assert read == without_diagonal(instance)


def two_days():
    calendar = Calendar(datetime(2027, 3, 1, 8), hours=[("08:00", "17:00")], home="daily")
    cutting = Site(
        "Cutting",
        10,
        date(2027, 3, 2),
        position=60,
        to=30,
        crews=["North"],
        details={"Job": "Fell"},
    )
    joint = Site("Joint", 1, date(2027, 3, 1), position=90)
    crews = [Crew("North"), Crew("South", 120)]
    return Instance(
        Line(0, 60), [cutting, joint], calendar=calendar, units=Units("h", "km"), crews=crews
    )


def test_each_crew_has_its_days_and_the_time_to_leave():
    instance = two_days()
    result = evaluated(instance, {"North": ["Cutting"], "South": ["Joint"]})
    made = load_workbook(BytesIO(to_xlsx(instance, result)))
    assert made.sheetnames == ["Schedule", "North", "South", "Crews", "Settings"]
    header, *rows = made["North"].iter_rows(min_row=3, values_only=True)
    days = [dict(zip(header, row, strict=True)) for row in rows]
    leaving = [f"{row['Start']:%d %H:%M}" for row in days if row["Activity"] == "Leave for base"]
    assert leaving == ["01 16:00", "02 11:00"]
    assert (days[1]["Where"], days[1]["Job"]) == ("km 30 → km 60", "Fell")
    rows = csv.DictReader(StringIO(to_csv(instance, result).decode("utf-8-sig")))
    assert [(row["Site"], row["Start"][8:]) for row in rows][:3] == [
        ("Cutting", "01 08:30"),
        ("Leave for base", "01 16:00"),
        ("Leave for base", "02 11:00"),
    ]


def evaluated(instance, orders):
    return Result(Status.FEASIBLE, evaluate(instance, orders), None, 0)


def test_the_crew_that_was_given_a_site_is_no_restriction_even_without_the_settings():
    instance = two_days()
    made = load_workbook(BytesIO(to_xlsx(instance, solve(instance))))
    del made["Settings"]
    sites = plan(saved(made), begin="2027-03-01").by_name
    assert (sites["Joint"].crews, sites["Cutting"].crews) == ((), ("North",))


def test_no_formula_appears_wherever_a_csv_file_is_split():
    instance = Instance(Line(), [Site('x;=1+1;,"=2\n@3', 1, 9, position=1)], name="a;+b")
    for language in ("en", "ru"):
        text = to_csv(instance, solve(instance), language).decode()
        assert not re.search(r'[;,\n]"*[=+@]', text)


@pytest.mark.slow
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


@pytest.mark.parametrize("name", ["under-way", "network", "matrix", "crews", "bases"])
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_saved_files_of_versions_one_and_two_still_open(name, suffix):
    path = Path(__file__).parent / "saved" / name
    assert plan(path.with_suffix(suffix).read_bytes()) == load(path.with_suffix(".json"))
