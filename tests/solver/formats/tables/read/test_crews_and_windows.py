from datetime import date, datetime, time
from fractions import Fraction as F

import pytest

from crewline import Crew, InputError, Point
from tests.solver.formats.tables.making import asked, book, lines, notes, plan, preview, saved

BEGIN = "2027-03-01 08:00"
SITES = lines("Site;Km;Work;Due;Order|A;4;1;2027-03-12;W-1|B;30;1;2027-03-12;W-2")
MORNING = (datetime(2027, 3, 2, 10), datetime(2027, 3, 2, 13))
NIGHT = (datetime(2027, 3, 4, 22), datetime(2027, 3, 5, 2))


def test_a_crew_column_alone_makes_the_crews():
    shown = preview(lines("Site;Km;Work;Due;Crew|A;1;1;5;North|B;2;1;6;north / South|C;3;1;7;any"))
    instance = shown.to_instance()
    assert instance.crews == (Crew("North"), Crew("South"))
    assert [site.crews for site in instance.sites] == [("North",), ("North", "South"), ()]
    assert "same base: North, South" in notes(shown)


@pytest.mark.parametrize(
    ("header", "topics"), [("Crew", ["column:crews"]), ("Crew size", []), ("Contractor", [])]
)
def test_what_may_not_be_a_crew_makes_none(header, topics):
    shown = preview(lines(f"Site;Km;Work;Due;{header}|A;1;1;5;4|B;2;1;6;6"))
    assert list(asked(shown)) == topics
    assert topics or not shown.to_instance().crews


def test_a_sheet_of_crews():
    crews = [
        ["Бригада", "База", "Скорость, км/ч", "Производительность", "Доступна с", "Мастер"],
        ["ПМС-1", "12+500", 40, "120%", date(2027, 3, 3), "—"],
        ["Сварщики", "Мост"],
    ]
    sites = [
        ["Объект", "Км", "Работа, ч", "Срок", "Исполнитель"],
        ["Мост", 30, 1, date(2027, 3, 12), "сварщики"],
    ]
    instance = plan(saved(book(Бригады=crews, Объекты=sites)), begin=BEGIN, speed="60")
    assert instance.crews == (
        Crew("ПМС-1", 12.5, 40, F("1.2"), date(2027, 3, 3)),
        Crew("Сварщики", 30),
    )
    assert instance.sites[0].crews == ("Сварщики",)


def test_the_bases_of_crews_in_other_schemes():
    sites = lines("Site,Work,Due|A,1,10")
    times = lines(",East,A,Base|East,0,1,2|A,3,0,4|Base,5,6,0")
    matrix = plan(sites, times, lines("Crew,Base|One,|Two,east"))
    assert ([crew.start for crew in matrix.crews], matrix.scheme.times[2]) == ([None, 2], (2, 1, 0))
    network = plan(sites, lines("From,To,Km|X,A,1|A,Y,2"), lines("Crew,Base|One,x|Two,Y"))
    assert [crew.start for crew in network.crews] == ["X", "Y"]
    points = plan(
        lines("Site,Lat,Lon,Work,Due|A,55,37,1,9"), lines("Crew,Lat,Lon,Speed|One,55.5,37,40")
    )
    assert points.crews == (Crew("One", Point(55.5, 37), 40),)


def test_faults_of_crews_name_their_cells():
    with pytest.raises(InputError) as error:
        plan(lines("Site;Km;Work;Due;Crew|A;1;1;5;Nort"), lines("Crew;Base;Pace|North;5;0"))
    assert 'file1, Row 2, column E (Crew): there is no crew "Nort"' in str(error.value)
    assert "file2, Row 2, column C (Pace): must be above zero" in str(error.value)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Windows", '"02.03.2027 10:00-13:00; 04.03.2027 22:00-02:00"'),
        (
            "Closure 1 to;Closure 1 from;Closure 2 to;Closure 2 from",
            "46448.541667;46448.416667;46451.083333;46450.916667",
        ),
        ("Окно 1;Окно 2", "02.03.2027 с 10:00 до 13:00;04.03.2027 22:00 - 05.03.2027 02:00"),
        (
            "Possession 1 start;Possession 1 end;Possession 2 start;Possession 2 end;"
            "Possession 3 start;Possession 3 end",
            "2027-03-02 10:00;2027-03-02 13:00;2027-03-04 22:00;02:00;;",
        ),
        (
            "Дата окна;Начало окна;Окончание окна;Дата окна 2;Начало окна 2;Окончание окна 2",
            "02.03.2027;10:00;13:00;04.03.2027;22:00;2:00",
        ),
    ],
)
def test_windows_beside_their_site(header, cells):
    site = plan(f"Site;Km;Work;Due;{header}\nA;1;1;2027-03-12;{cells}", begin=BEGIN).sites[0]
    assert (site.windows, site.details) == ((MORNING, NIGHT), {})


@pytest.mark.parametrize(
    ("header", "site"), [(["Site"], ["a"]), (["Order"], ["W-1"]), (["From km", "To km"], [0, 10])]
)
def test_a_sheet_with_a_row_for_each_window(header, site):
    rows = [
        [*header, "Date", "From", "To", "Status"],
        [*site, date(2027, 3, 2), time(10), time(13), "Granted"],
        [*site, date(2027, 3, 3), time(10), time(13), "Cancelled"],
        [*site, date(2027, 3, 4), time(22), time(2)],
    ]
    instance = plan(saved(book(Closures=rows)), SITES, begin=BEGIN)
    assert [site.windows for site in instance.sites] == [(MORNING, NIGHT), ()]


def test_a_window_that_closes_at_midnight_is_no_day_longer():
    rows = [["Site", "Opens", "Closes"], ["A", NIGHT[0], datetime(2027, 3, 5)]]
    instance = plan(SITES, saved(book(Windows=rows)), begin=BEGIN)
    assert instance.sites[0].windows == ((NIGHT[0], datetime(2027, 3, 5)),)


def test_a_window_for_no_site_is_a_fault():
    with pytest.raises(InputError, match=r'Row 2, column A \(Site\): there is no site "C"'):
        plan(SITES, lines("Site;Window|C;2027-03-02 10:00-13:00"), begin=BEGIN)


def test_windows_without_deadlines():
    site = plan(lines("Site;Km;Work;Closure from;Closure to|A;1;1;2;8")).sites[0]
    assert (site.windows, site.deadline) == (((2, 8),), 8)
    site = plan(lines("Site;Km;Work;Window start;Window end|A;1;1;2;8")).sites[0]
    assert (site.windows, site.earliest, site.deadline) == ((), 2, 8)
