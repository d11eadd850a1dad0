"""Matrices and lists of roads."""

from fractions import Fraction as F

import pytest

from crewline import InputError, Matrix, Network, Road
from tests.solver.formats.tables.making import book, notes, plan, preview, saved

SITES = "Site,Work,Due\nA,1,10\nB,2,20"
TIMES = Matrix([[0, 1, 2], [3, 0, None], [5, 6, 0]])


@pytest.mark.parametrize(
    "text",
    [
        ",Yard,A,B\nYard,0,1,2\nA,3,0,-\nB,5,6,0",
        "Travel times\n\nfrom/to,b,BASE,a\nA,x,3,\nB,,5,6\nbase,2,,1",
        "B,A,Base,from\n2,1,0,Base\n-,0,3,A\n0,6,5,B",
        "0,1,2\n3,0,-\n5,6,0",
        ",1,2\n3,,-\n5,6,",
        ",0,1,2\n0,0,1,2\n1,3,0,-\n2,5,6,0",
        "Base,A,B\n0,1,2\n3,0,-\n5,6,0",
        "Base,0,1,2\nA,3,0,-\nB,5,6,0",
        ",Base,C,A,B\nBase,0,9,1,2\nC,9,0,9,9\nA,3,9,0,-\nB,5,9,6,0",
    ],
)
def test_matrix_layouts(text):
    assert plan(SITES, text).scheme == TIMES


@pytest.mark.parametrize("diagonal", ["0", "", "-"])
def test_a_bare_symmetric_matrix_has_no_names(diagonal):
    text = "d,1,2\n1,d,4\n2,4,d".replace("d", diagonal)
    assert plan(SITES, text).scheme == Matrix([[0, 1, 2], [1, 0, 4], [2, 4, 0]])


def test_sites_and_matrix_in_one_table():
    instance = plan("Site,Work,Due,Yard,A,B\nYard,,,0,1,2\nA,1,10,3,0,-\nB,2,20,5,6,0")
    assert (instance.scheme, [site.duration for site in instance.sites]) == (TIMES, [1, 2])


def test_half_a_matrix_is_mirrored_and_says_so():
    shown = preview(SITES, ",Base,A,B\nBase,0,,\nA,1,0,\nB,2,4,0")
    assert shown.to_instance().scheme == Matrix([[0, 1, 2], [1, 0, 4], [2, 4, 0]])
    assert "Half the matrix" in notes(shown)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        (",Base,A,B\nBase,0,1,2\nA,3,0,\nB,5,6,0", r"Row 3, column D \(B\): a time is needed"),
        (",Base,A,B\nBase,0,1,2\nA,3,0,-4\nB,5,6,0", "Row 3, column D .* negative"),
        (",Base,A,C\nBase,0,1,2\nA,3,0,4\nC,5,6,0", 'no row "B"'),
        (",Base,A,C\nBase,0,1,2\nA,3,0,4\nB,5,6,0", 'row 4 is "B", but no column'),
        ("0,1,2,3\n1,0,2,3\n1,2,0,3\n1,2,3,0", "4 rows, but needs 3"),
        (",Base,A,B\nBase,0,,\nA,1,0,\nB,2,,0", "Row 4, column C .* a time is needed"),
        (",A,B\nA,0,1\nB,1,0", "which of them is the base"),
    ],
)
def test_a_faulty_matrix_says_where(text, why):
    with pytest.raises(InputError, match=why):
        plan(SITES, text)


def test_a_matrix_has_its_own_unit():
    text = "unit,Base,A,B\nBase,0,30,60\nA,30,0,90\nB,60,90,0"
    assert plan(SITES, text.replace("unit", "min"), time_unit="h").scheme.times[0][1] == F(1, 2)
    assert plan(SITES, text.replace("unit", "km"), speed="10").scheme.times[0][1] == 3


def test_travel_times_without_a_unit_are_asked_about():
    shown = preview(SITES.replace("Work", "Work (min)"), "0,1,2\n3,0,4\n5,6,0", begin="2027-03-01")
    assert [question.topic for question in shown.findings.open_questions] == ["time_unit"]


def test_a_matrix_alone_names_the_sites():
    shown = preview(",A,Depot,B\nA,0,1,2\nDepot,3,0,4\nB,5,6,0")
    assert (shown.times.names, shown.times.cells[0][1].value) == (["Depot", "A", "B"], 3)


def test_roads_and_sites_in_one_workbook():
    roads = [
        ["Откуда", "Куда", "Длина, км", "Одностороннее", "Скорость, км/ч"],
        ["База", "Мост", 12.5],
        ["мост", "Брод", 3, "да", 20],
    ]
    sites = [["Объект", "Пункт", "Работа", "Срок"], ["Труба", "брод", 1, 5]]
    instance = plan(saved(book(Дороги=roads, Объекты=sites)), speed="40")
    expected = [Road("База", "Мост", 12.5), Road("Мост", "Брод", 3, True, 20)]
    assert (instance.scheme, instance.sites[0].place) == (Network("База", expected, 40), "Брод")


def test_roads_by_travel_time_and_sites_by_name():
    instance = plan(SITES, "from,to,minutes\nYard,A,30\nA,B,90", start="yard", speed="60")
    travel = instance.scheme.travel(instance.sites)
    assert travel(None, instance.sites[1]) == 2


def test_an_unreachable_site_is_named_with_its_row():
    with pytest.raises(InputError, match=r'Row 3, column A .* from the base to "B"'):
        plan(SITES, "from,to,length\nBase,A,1\nB,C,2")


def test_stretches_of_work_are_not_roads():
    assert preview("Site,From km,To km,Length,Work\nA,1,2,1,5").scheme == "line"
