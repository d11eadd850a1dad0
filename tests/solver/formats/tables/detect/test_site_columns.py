"""Which column is which, in work lists as road and rail people write them."""

import pytest

from crewline import InputError
from tests.solver.formats.tables.making import asked, lines, plan, preview, titles, values

BEGIN = "2027-03-01 08:00"


def with_columns(header, first, second, rest="Name;Km;Work, h;Due"):
    """Two sites with these columns, and those of `rest`."""
    cells = {"Name": "AB", "Km": (10, 24), "Work, h": (2, 3), "Due": ("12.03.2027", "10.03.2027")}
    rows = [
        [*(str(cells[title][i]) for title in rest.split(";")), own]
        for i, own in enumerate((first, second))
    ]
    return preview("\n".join([f"{rest};{header}", *map(";".join, rows)]), begin=BEGIN)


@pytest.mark.parametrize(
    "header",
    [
        "Date reported;Fix by",
        "Raised date;Target completion",
        "Inspection date;Date",
        "Last inspection date;Next inspection date",
        "Start date;End date",
        "Дата выявления;Срок устранения",
        "Festgestellt am;Fällig am",
        "Date de constat;Échéance",
        "Fecha de alta;Fecha límite",
    ],
)
def test_the_deadline_among_other_dates(header):
    shown = with_columns(
        header, "02.02.2027;12.03.2027", "03.02.2027;10.03.2027", "Name;Km;Work, h"
    )
    assert (titles(shown)["deadline"], asked(shown)) == (header.split(";")[1], {})


@pytest.mark.parametrize(
    ("key", "header", "first", "second"),
    [
        ("deadline", "Date found", "02.03.2027", "03.03.2027"),
        ("deadline", "Дата осмотра", "02.03.2027", "03.03.2027"),
        ("deadline", "Days overdue", "2", "3"),
        ("duration", "Days open", "4", "15"),
        ("duration", "Просрочка, дней", "4", "15"),
        ("duration", "Response time (h)", "4", "24"),
        ("duration", "Время", "14:30", "09:00"),
        ("duration", "Work quantity", "40", "15"),
        ("position", "Year built", "1968", "1974"),
        ("position", "Defect length (m)", "40", "15"),
        ("position", "Протяжённость, км", "0,4", "1,5"),
        ("position", "Built", "1968", "1974"),
    ],
)
def test_what_is_something_else_is_not_taken(key, header, first, second):
    rest = {
        "deadline": "Name;Km;Work, h",
        "duration": "Name;Km;Due",
        "position": "Name;Work, h;Due",
    }
    shown = with_columns(header, first, second, rest[key])
    assert (key in titles(shown), asked(shown), shown.instance) == (False, {}, None)


@pytest.mark.parametrize(
    ("key", "rest", "header", "first", "second", "choices"),
    [
        (
            "deadline",
            "Name;Km;Work, h;Due",
            "Revised due date",
            "19.03.2027",
            "",
            ["Due", "Revised due date"],
        ),
        ("deadline", "Name;Km;Work, h", "Date", "02.02.2027", "03.02.2027", ["Date"]),
        ("duration", "Name;Km;Due", "Time;Hours", "1;5", "2;3", ["Time", "Hours"]),
        ("duration", "Name;Km;Due", "Backlog days", "4", "15", ["Backlog days"]),
        ("position", "Name;Work, h;Due", "Sleepers", "40", "15", ["Sleepers"]),
    ],
)
def test_a_doubt_is_a_question(key, rest, header, first, second, choices):
    shown = with_columns(header, first, second, rest)
    assert (asked(shown), shown.instance) == ({f"column:{key}": [*choices, "-"]}, None)


@pytest.mark.parametrize("header", ["Estimated work", "Working days", "Продолжительность окна, ч"])
def test_a_lone_hint_of_work_is_taken(header):
    assert with_columns(header, "2", "3", "Name;Km;Due").instance.sites[1].duration in (3, 72)


def test_the_same_in_two_units_is_no_doubt():
    assert not asked(with_columns("Work, min", "120", "180"))


def test_what_the_user_says_wins():
    text = lines("Name;Year;Overdue days;Date found;Km|A;2027;4;02.02.2027;1")
    said = {"position": "Year", "duration": "Overdue days", "deadline": "Date found"}
    site = plan(text, columns=said, begin=BEGIN).sites[0]
    assert (site.position, site.duration, site.deadline.day, site.details) == (
        2027,
        96,
        2,
        {"Km": "1"},
    )


def test_a_column_refused_for_its_cells_has_one_of_them_named():
    with pytest.raises(InputError, match=r'Row 2, column B \(Location\): "by the mill"'):
        plan(lines("Name;Location;Work;Due|A;by the mill;1;5|B;at the ford;1;6"))


@pytest.mark.parametrize(
    ("header", "cells", "position", "to"),
    [
        ("Км;ПК;М", "12;3;40", 12.34, None),
        ("Км;ПК;Звено;М", "12;3;2;40", 12.34, None),
        ("ПК;+", "123;40", 12.34, None),
        ("Miles;Chains", "12;40", 12.5, None),
        ("Miles;Yards", "12;880", 12.5, None),
        ("Mileage (miles.yards)", "12.088", 12.5, None),
        ("Км начала;Км конца", "4,2;4,9", 4.2, 4.9),
        ("Начало, км;Начало, м;Конец, км;Конец, м", "4;200;4;900", 4.2, 4.9),
        ("Начало;;Конец;", "км;м;км;м;;\nB;4;200;4;900", 4.2, 4.9),
        ("Begin MP;End MP", "4.2;4.9", 4.2, 4.9),
        ("von km;bis km", "4,2;4,9", 4.2, 4.9),
        ("PK début;PK fin", "4+200;4+900", 4.2, 4.9),
        ("From;To;Length", "4;9;5", 4, 9),
        ("Location", "km 4.2 to 4.9", 4.2, 4.9),
        ("From km;To km", "4;4", 4, None),
    ],
)
def test_positions_and_stretches(header, cells, position, to):
    first = "" if "\n" in cells else "B"
    site = plan(f"Name;{header};Duration;Due\n{first};{cells};1;5").sites[0]
    assert (float(site.position), site.to and float(site.to)) == (position, to)


@pytest.mark.parametrize(
    ("header", "cell", "topic", "answer", "position"),
    [
        ("Km", "240/12", "slash", "pole", 240),
        ("Km", "240/500", "slash", "metres", 240.5),
        ("Km", "240/3", "slash", "picket", 240.3),
        ("Mileage", "12.0880", "miles", "yards", 12.5),
        ("Mileage", "12.40", "miles", "chains", 12.5),
    ],
)
def test_a_position_with_several_readings(header, cell, topic, answer, position):
    text = f"Name,{header},Work,Due\nA,{cell},1,5"
    assert list(asked(preview(text))) == [topic]
    assert float(plan(text, answers={topic: answer}).sites[0].position) == position


def test_hours_and_minutes_in_two_columns():
    assert values(with_columns("Hours;Minutes", "1;30", ";45", "Name;Km;Due"), "duration") == [
        1.5,
        0.75,
    ]


def test_a_year_is_not_so_many_hours():
    with pytest.raises(InputError, match='"2027" is not a date'):
        plan(lines("Name;Km;Work;Due|A;1;1;2027|B;2;1;2028"))


def test_flags_make_sites_of_what_looks_like_roads():
    text = lines("Name,From,To,Length,Time,Limit|A,4,9,5,1,8")
    assert preview(text).scheme == "network"
    assert plan(text, columns={"position": "From", "deadline": "Limit"}).sites[0].to == 9


def test_the_other_columns_are_details():
    text = lines("No.;Name;Km;Work;Due;Type of work;Order no.|1;A;1;1;5;Weld;007|2;B;2;1;6;;A-2")
    details = [site.details for site in plan(text).sites]
    assert details == [{"Type of work": "Weld", "Order no.": "007"}, {"Order no.": "A-2"}]
    assert plan(text, columns={"details": None}).version == 1
