from datetime import date, datetime
from fractions import Fraction as F

import pytest

from crewline import InputError, Line, Point, Units
from tests.paths import PUBLIC
from tests.solver.formats.tables.making import notes, plan, preview, titles, values

PLACES = PUBLIC / "places"
BEGIN = "2027-03-01 08:00"


def table(positions=(1, 2), deadlines=(5, 6), header="Site;Position;Work;Deadline"):
    rows = (
        f"S{i};{at};1;{due}" for i, (at, due) in enumerate(zip(positions, deadlines, strict=True))
    )
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    "header",
    [
        "Site;Km;Work, min;Due date",
        "SiteName;chainage_km;Duration (h);Finish by",
        "Structure;Location;Hours;Complete by",
        "Наименование объекта;Километр;Продолжительность работ, ч;Срок выполнения",
        "Станция;Положение, км;Время, мин;Не позднее",
    ],
)
def test_headers(header):
    keys = ["name", "position", "duration", "deadline"]
    shown = preview(table(header=header, deadlines=("05.03.2027", "06.03.2027")))
    assert titles(shown) == dict(zip(keys, header.split(";"), strict=True))


def test_lookalike_headers_are_not_taken():
    shown = preview(
        "No;Work;Name;Distance to next;Distance;Travel time;Time;Last inspection date;Due\n"
        "1;Paint;A;3;10;1;2;2020-01-01;5\n2;Clean;B;4;13;1;3;2021-01-01;6"
    )
    assert titles(shown) == {
        "name": "Name",
        "position": "Distance",
        "duration": "Time",
        "deadline": "Due",
    }


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (
            "stop_id,stop_name,stop_lat,stop_lon,location_type|7,A,40.8,-73.8,0|8,B,40.9,-73.9,0",
            "stop_name stop_lat stop_lon",
        ),
        (
            "name,coordinate_x,coordinate_y|A,37.1,55.2|B,37.2,55.3",
            "name coordinate_x coordinate_y",
        ),
        ("Станция;Км;Время в пути|А;0;0:00|Б;167;1:30", "Станция Км"),
        ("Site,Km,Target date|A,1,3/25/2027|B,2,3/26/2027", "Site Km Target date"),
        ("id,Exit,Marker|1,Elm,4.2|2,Oak,9.1|3,Ash,12", "Exit Marker"),
        ("駅名,駅間,累計|東京,0,0|神田,1.3,1.3|秋葉原,0.7,2|上野,1.6,3.6", "駅名 累計"),
    ],
)
def test_lists_of_places(text, found):
    assert set(" ".join(titles(preview(text.replace("|", "\n"))).values()).split()) == set(
        found.split()
    )


def test_bare_degrees_are_points():
    assert values(preview("Tver,56.8587,35.9176\nKlin,56.3333,36.7304"), "lon")[0] == F("35.9176")


def test_a_deadline_in_two_columns():
    shown = preview("Site,Km,Due date,Due time\nA,1,2027-03-05,12:00\nB,2,2027-03-06,")
    assert values(shown, "deadline") == [datetime(2027, 3, 5, 12), date(2027, 3, 6)]


def test_the_user_overrides_a_column_by_header_or_letter():
    text = "Site;Km;Foo;Work;Due\nA;1;7;2;5"
    assert values(preview(text, columns={"duration": "foo"}), "duration") == [7]
    assert values(preview(text, columns={"position": "C"}), "position") == [7]
    assert "deadline" not in titles(preview(text, columns={"deadline": None}))
    with pytest.raises(InputError, match='did you mean "Foo"'):
        preview(text, columns={"duration": "Fo"})


def test_unknown_headers_go_by_the_values_and_say_so():
    shown = preview("Lp;Obiekt;Pikietaz\n1;Most;12+300\n2;Tunel;14+050\n3;Wiadukt;15+000")
    assert titles(shown) == {"name": "Obiekt", "position": "Pikietaz"}
    assert '"Pikietaz" was chosen by its values' in notes(shown)


def test_minutes_of_work_go_with_a_speed_per_hour():
    text = "Site;Km;Work, min;Deadline\nA;60;90;05.03.2027"
    instance = plan(text, speed="60", begin=BEGIN)
    assert (instance.scheme, instance.units) == (Line(speed=60), Units("h", "km"))
    assert (instance.sites[0].duration, instance.sites[0].deadline) == (F(3, 2), date(2027, 3, 5))
    in_minutes = plan(text, speed="60 km/h", begin=BEGIN, time_unit="min")
    assert (in_minutes.scheme.speed, in_minutes.sites[0].duration) == (1, 90)


def test_a_table_all_in_minutes_stays_in_minutes():
    instance = plan("Site;Out, min;Work, min;Due, min\nA;10;90;200")
    assert (instance.scheme.type, instance.time_unit, instance.sites[0].out) == (
        "radial",
        "min",
        10,
    )


def test_days_of_work_are_shifts():
    text = "Site;Km;Work, days;Due\nA;1;2;2027-03-09"
    assert plan(text, begin=BEGIN, hours="8-12, 13-17").sites[0].duration == 16


def test_metres_become_kilometres():
    shown = preview(table((1500, "2 km"), header="Site;Position, m;Work;Due"))
    assert values(shown, "position") == [F(3, 2), 2]
    assert "turned into km" in notes(shown)


@pytest.mark.parametrize(
    ("text", "topic", "answer", "key", "value"),
    [
        (table(("1,234", 2)), "decimal", "comma", "position", F("1.234")),
        (table(("1,234", 2)), "decimal", "point", "position", 1234),
        (table(("1.234", 2)), "decimal", "comma", "position", 1234),
        (table(("12+50", 2)), "chainage", "metres", "position", F("12.05")),
        (table(("12+50", 2)), "chainage", "pickets", "position", F("1.25")),
        (table(("12+50", 2)), "chainage", "feet", "position", 1250),
        (table(deadlines=("03/04/2027", "")), "date_order", "dmy", "deadline", date(2027, 4, 3)),
        (table(deadlines=("03/04/2027", "")), "date_order", "mdy", "deadline", date(2027, 3, 4)),
        (table(deadlines=("14:00", "")), "clock_times", "elapsed", "deadline", 14),
        (
            table(deadlines=("14:00", "")),
            "clock_times",
            "first-day",
            "deadline",
            datetime(2027, 3, 1, 14),
        ),
    ],
)
def test_an_ambiguity_is_asked_about(text, topic, answer, key, value):
    shown = preview(text, begin=BEGIN)
    assert [question.topic for question in shown.findings.open_questions] == [topic]
    assert shown.instance is None
    assert getattr(plan(text, begin=BEGIN, answers={topic: answer}).sites[0], key) == value


def test_other_cells_may_settle_an_ambiguity():
    assert values(preview(table(("1,234", "2,5"))), "position")[0] == F("1.234")
    assert values(preview(table(("1,234", "2.5"))), "position")[0] == 1234
    shown = preview(table(deadlines=("03/04/2027", "03/25/2027")))
    assert values(shown, "deadline")[0] == date(2027, 3, 4)


@pytest.mark.parametrize(
    "text",
    [table(("км 12 пк 3", "14 км 5 пк")), "Объект;Км;ПК;Работа;Срок\nА;12;3;1;5\nБ;14;5;1;6"],
)
def test_one_picket_reading_holds_for_the_table_and_the_base(text):
    for answers, shift in (({}, 0), ({"pickets": "from-one"}, F("1.1"))):
        shown = preview(text, start="км 10 пк 1", answers=answers)
        assert values(shown, "position") == [F("12.3") - shift, F("14.5") - shift]
        assert shown.to_instance().scheme.start == F("10.1") - shift
        assert shown.findings.questions["pickets"].answer == ("from-one" if shift else "from-zero")


def test_all_bad_cells_are_reported_by_row_and_column():
    text = "Title\nSite;Km;Work;Due\nA;x;-1;05.03.2027\nB;2;;5.03\nC;99;1;31.02.2027"
    with pytest.raises(InputError) as error:
        plan(text, scheme="ring", length="50", begin=BEGIN)
    assert sorted(str(error.value).splitlines()) == [
        'Row 3, column B (Km): "x" is not a number',
        "Row 3, column C (Work): must not be negative",
        "Row 4, column C (Work): the cell is empty",
        'Row 4, column D (Due): "5.03" is not a date like 2027-03-05',
        "Row 5, column B (Km): must be from 0 to 50",
        'Row 5, column D (Due): there is no such date as "31.02.2027"',
    ]


def test_repeated_faults_are_grouped():
    with pytest.raises(InputError) as error:
        plan(table(positions=[f"x{i}" for i in range(300)], deadlines=[5] * 300))
    *first, rest = str(error.value).splitlines()
    assert (len(first), rest[:40]) == (3, "…and 297 more like it, the last of them:")


def test_a_date_that_lost_its_format():
    shown = preview(table(deadlines=("46451", "2027-03-06")))
    assert values(shown, "deadline") == [date(2027, 3, 5), date(2027, 3, 6)]
    assert plan(table(deadlines=(46451, 46452)), begin=BEGIN).sites[0].deadline == date(2027, 3, 5)


@pytest.mark.parametrize("deadlines", [("05.03", "12.03"), ("5/3", "12/3")])
def test_dates_without_a_year_are_not_hours(deadlines):
    with pytest.raises(InputError, match="is not a date"):
        plan(table(deadlines=deadlines))


def test_units_in_a_second_header_row():
    assert values(preview("Site;Km;Work\n-;km;(min)\nA;1;30"), "duration") == [F(1, 2)]


def test_a_site_may_be_called_total():
    assert values(preview("Site;Km;Work\nA;1;3\nB;2;3\nTotal;7;1"), "name")[-1] == "Total"


def test_repeated_names_are_told_apart():
    shown = preview("Site;Km;After\nPipe;1;\nPipe;2;\nPipe (2);3;pipe (3)\n;4;Pipe")
    assert values(shown, "name") == ["Pipe", "Pipe (3)", "Pipe (2)", "4"]
    assert values(shown, "after")[2] == ["Pipe (3)"]
    assert 'several sites are called "Pipe"' in str(shown.sites.records[3]["after"].fault)
    assert "told apart: Pipe (3)" in notes(shown)


def test_the_base_may_be_a_row():
    instance = plan("Site;Km;Work;Due\nDepot;7;;30\nA;1;1;5")
    assert (instance.scheme.start, instance.return_by, len(instance.sites)) == (7, 30, 1)
    assert plan(table(), start="s1").scheme.start == 2


def test_points_in_one_column():
    instance = plan("Site;GPS;Work;Due\nA;55.75, 37.625;1;5", start="55.5,37", speed="40")
    assert (instance.sites[0].lon, instance.scheme.start) == (F("37.625"), Point(55.5, 37))


@pytest.mark.skipif(not PLACES.exists(), reason="the public tables are not here")
@pytest.mark.parametrize(
    ("file", "count", "name", "key", "value", "empty"),
    [
        ("db_line_1700", 28, "Dedensen-Gümmer", "position", "16.362", 0),
        ("mkad", 108, "Site 1", "lat", "55.774558", 0),
        ("sncf_line_830000", 124, "Sérézin", "position", "526.418", 0),
        ("transsib_ru", 158, "Владивосток", "position", "9289", 2),
        ("yamanote_stations", 29, "Shinagawa", "position", "34.5", 0),
    ],
)
def test_public_tables(file, count, name, key, value, empty):
    shown = preview((PLACES / f"{file}.csv").read_bytes())
    found = dict(zip(values(shown, "name"), values(shown, key), strict=True))
    assert (len(found), found[name], values(shown, key).count(None)) == (count, F(value), empty)
    assert not (shown.findings.faults or shown.findings.open_questions)
    assert {*values(shown, "duration"), *values(shown, "deadline")} == {None}
