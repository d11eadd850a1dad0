"""The many ways in which planners write one closure, crew, stretch or deadline."""

from datetime import date, datetime
from fractions import Fraction as F

import pytest

from tests.solver.formats.tables.making import (
    asked,
    book,
    lines,
    notes,
    plan,
    preview,
    saved,
    values,
)

SETTINGS = {"begin": "2027-03-01 08:00", "speed": "40"}
NIGHT = (datetime(2027, 3, 2, 22), datetime(2027, 3, 3, 5))
NEXT_NIGHT = (datetime(2027, 3, 3, 22), datetime(2027, 3, 4, 5))
JOBS = [["Job", "Km", "Hours", "Due", "Section"], ["A", 4, 2, date(2027, 3, 12), "Alder - Birch"]]


def with_columns(header, *rows):
    body = (f"S{number};4;2;2027-03-12;{row}" for number, row in enumerate(rows))
    return "\n".join((f"Site;Km;Hours;Due;{header}", *body))


@pytest.mark.parametrize(
    ("header", "cells", "windows"),
    [
        ("Date;From;To", "2027-03-02;22:00;05:00", [NIGHT]),
        ("Дата окна;Начало;Окончание", "02.03.2027;22:00;05:00", [NIGHT]),
        ("Closure date;Closure time", "2027-03-02;2200-0500", [NIGHT]),
        ("Access start;Access end", "2027-03-02 22:00;2027-03-03 05:00", [NIGHT]),
        ("Possession start;Possession length, min", "2027-03-02 22:00;420", [NIGHT]),
        ("Дата;Начало окна;Продолжительность окна", "02.03.2027;22:00;7:00", [NIGHT]),
        ("Окно", "02.03.2027 с 22-00 до 05-00", [NIGHT]),
        ("Окно", "с 22:00 02.03.2027 до 05:00 03.03.2027", [NIGHT]),
        ("Closure", "2-4 March 2027 22:00-05:00", [NIGHT, NEXT_NIGHT]),
        (
            "Closure from;Closure to;From time;To time",
            "2027-03-02;2027-03-04;22:00;05:00",
            [NIGHT, NEXT_NIGHT],
        ),
        (
            "Window 1 from;Window 2 from;Window 1 to;Window 2 to",
            "2027-03-02 22:00;2027-03-03 22:00;2027-03-03 05:00;2027-03-04 05:00",
            [NIGHT, NEXT_NIGHT],
        ),
        ("Closure", "02.03.2027, 03.03.2027 22:00-05:00", [NIGHT, NEXT_NIGHT]),
        ("Closure", "2027-03-02 and 2027-03-09", [(date(2027, 3, day),) * 2 for day in (2, 9)]),
        ("Closure", "2027-03-02 between 22:00 and 05:00", [NIGHT]),
        ("Possession", "No", []),
        ("Block", "12-14", []),
    ],
)
def test_windows_in_the_sites_rows(header, cells, windows):
    assert list(plan(with_columns(header, cells), **SETTINGS).sites[0].windows) == windows


def test_a_site_may_say_that_it_needs_no_window():
    shown = preview(with_columns("Окно", "02.03.2027 22:00-05:00", "без окна"), **SETTINGS)
    assert [site.windows for site in shown.to_instance().sites] == [(NIGHT,), ()]


def test_the_date_of_a_night_closure_is_not_its_deadline():
    table = lines("Site;Km;Hours;Date;Start time;End time|A;4;2;2027-03-02;22:00;05:00")
    assert plan(table, **SETTINGS).sites[0].deadline == NIGHT[1]


@pytest.mark.parametrize(
    ("sheet", "rows", "windows"),
    [
        ("Окна", "Дата;Км от;Км до;Начало;Длительность, ч|02.03.2027;0;5;22:00;7", [NIGHT]),
        ("Окна", "Section;Дата;Время|Alder - Birch;02.03.2027;22:00-05:00", [NIGHT]),
        ("Окна", "Дата;С;По|02.03.2027;22:00;05:00", [NIGHT]),
        ("Closures", "Limits;Date;Start;End|km 0 - km 5;2027-03-02;22:00;05:00", [NIGHT]),
        ("Closures", "Job;Date|A;2027-03-02", [(date(2027, 3, 2), date(2027, 3, 2))]),
        ("Timesheet", "Date;Start;End|2027-03-02;22:00;05:00", []),
    ],
)
def test_windows_on_a_sheet(sheet, rows, windows):
    workbook = book(Jobs=JOBS, **{sheet: [row.split(";") for row in rows.split("|")]})
    assert list(plan(saved(workbook), **SETTINGS).sites[0].windows) == windows


def test_a_crews_number_is_one_crew_however_it_is_written():
    instance = plan(with_columns("Crew", "Crew 1", "Crews 1, 2", "№2", "S&T"), **SETTINGS)
    assert [crew.name for crew in instance.crews] == ["Crew 1", "2", "S&T"]


@pytest.mark.parametrize("cell", ["North + South", "North and South", "not North", "North?"])
def test_a_phrase_about_crews_is_no_further_crew(cell):
    shown = preview(with_columns("Crew", "North", cell), **SETTINGS)
    assert [fault.path for fault in shown.findings.faults] == [("sites", 1, "crews")]


@pytest.mark.parametrize(("sheet", "count"), [("Crews", 2), ("Crew", 0)])
def test_a_sheet_of_names_alone(sheet, count):
    assert (
        len(plan(saved(book(Jobs=JOBS, **{sheet: [["Ash"], ["Elm"]]})), **SETTINGS).crews) == count
    )


@pytest.mark.parametrize(
    ("header", "cell", "note"),
    [("Planned start", "2027-03-04", "may begin sooner"), ("Assigned to", "Ann", "to a crew")],
)
def test_a_detail_that_looks_like_a_rule_is_pointed_out(header, cell, note):
    assert note in notes(preview(with_columns(header, cell), **SETTINGS))


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Начало участка;Конец участка", "4+200;4+900"),
        ("Start SLK;End SLK", "4.2;4.9"),
        ("Km", "4+200-900"),
    ],
)
def test_stretches(header, cells):
    site = plan(lines(f"Site;{header};Hours;Due|A;{cells};2;9"), speed="40").sites[0]
    assert (site.position, site.to) == (F("4.2"), F("4.9"))


@pytest.mark.parametrize("cell", ["12-500", "240-12", "12-050"])
def test_a_kilometre_with_its_metres_or_pole_is_no_stretch(cell):
    shown = preview(lines(f"Site;Km;Hours;Due|A;{cell};2;9|B;3;2;9"), speed="40")
    assert [fault.path for fault in shown.findings.faults] == [("sites", 0, "position")]


def test_positions_thousands_apart_may_be_metres():
    table = lines("Site;Chainage;Hours;Due|A;12500;1;2027-03-12|B;31050;1;2027-03-12")
    assert asked(preview(table, **SETTINGS)) == {"position_unit": ["metres", "plan"]}
    shown = preview(table, answers={"position_unit": "metres"}, **SETTINGS)
    assert values(shown, "position") == [12.5, F("31.05")]


def test_days_to_repair_may_count_from_the_date_found():
    table = lines("Объект;Км;Часы;Дата обнаружения;Срок устранения, сут|А;4;2;20.02.2027;14")
    assert list(asked(preview(table, **SETTINGS))) == ["column:due_from"]
    for column, deadline in (("Дата обнаружения", date(2027, 3, 6)), (None, 14 * 24)):
        assert plan(table, columns={"due_from": column}, **SETTINGS).sites[0].deadline == deadline


def test_times_and_dates_without_their_marks():
    site = plan(lines("Site,Km,Work (hh.mm),Due|A,4,1.30,20270310"), **SETTINGS).sites[0]
    assert (site.duration, site.deadline) == (1.5, date(2027, 3, 10))


def test_the_time_for_one_unit_is_not_the_work():
    table = lines("Объект;Км;Кол-во;Норма времени на ед., ч;Срок|А;4;4;0,5;10.03.2027")
    assert "duration" not in preview(table, **SETTINGS).sites.columns


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Done on", "2027-02-20"), ("Stage", "Completed"), ("Выполнение", "вып."), ("Status", "CAN")],
)
def test_further_marks_of_finished_work(header, cell):
    assert values(preview(with_columns(header, "", cell), **SETTINGS), "name") == ["S0"]


@pytest.mark.parametrize("header", ["Road ref", "Branch", "Наименование а/д", "RTE_NM"])
def test_further_names_for_a_route(header):
    assert list(asked(preview(with_columns(header, "A12", "B7"), **SETTINGS))) == ["route"]
