"""A plan as the texts of its cells, and its way to an instance and back."""

import random
from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction
from itertools import islice, pairwise, product

import pytest

from crewline import (
    Calendar,
    Crew,
    CrewProgress,
    Done,
    Matrix,
    Point,
    Progress,
    Site,
    Units,
    load,
)
from crewline.formats.form import Cell, Draft, draft_of, read_draft, with_changes
from crewline.formats.form.kinds import CODECS
from crewline.formats.form.layout import base_cells, columns, progress_columns
from crewline_web.examples import example
from tests.paths import CASES, FIXTURES
from tests.solver.engine.crews.random_plans import SCHEMES, plans

FILES = [*CASES.glob("*.json"), *CASES.glob("field/*.json"), *FIXTURES.glob("version-*/*.json")]
PLANS = [*map(load, sorted(FILES))]
EVERYTHING = load(FIXTURES / "version-2" / "line-everything.json")


def with_zero_diagonal(plan):
    """The form has no cells for a matrix's diagonal, which means nothing."""
    if not isinstance(plan.scheme, Matrix):
        return plan
    times = [[0 if i == j else t for j, t in enumerate(r)] for i, r in enumerate(plan.scheme.times)]
    return replace(plan, scheme=Matrix(times))


def sites(*rows, **fields):
    keys = ("name", "position", "duration", "deadline")
    return Draft(sites=tuple(dict(zip(keys, row, strict=False)) for row in rows)).with_fields(
        **fields
    )


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_plan_comes_back_from_its_draft(language):
    seeded = (plan for scheme in SCHEMES for plan in islice(plans(scheme, (2, 5)), 15))
    for plan in map(with_zero_diagonal, (*PLANS, *seeded)):
        assert read_draft(draft_of(plan), language).instance == plan


def test_every_cell_of_the_table_of_fields_has_a_reader_and_a_writer():
    for scheme, table in product(SCHEMES, ("fields", "sites", "crews", "roads")):
        entries = {**columns(scheme, table), **progress_columns(scheme, table)}
        assert len(entries) == len(columns(scheme, table)) + len(progress_columns(scheme, table))
        assert {entry.kind for entry in entries.values()} <= CODECS.keys()


def test_the_order_of_progress_and_of_details_comes_back():
    first, second, third = EVERYTHING.sites
    details = [{"b": " ", "name": ""}, {"a": "1", "b": "2", "done": "no"}]
    plan = replace(
        EVERYTHING,
        sites=(replace(first, details=details[0]), replace(second, details=details[1]), third),
        progress=Progress(
            9,
            (Done("Cutting", 8, "Relief"), Done("Ditch", 2, "North")),
            crews=(CrewProgress("Сварщики"), CrewProgress("North", at="Ditch")),
        ),
    )
    again = read_draft(draft_of(plan)).instance
    assert again == plan
    assert list(again.sites[1].details) == ["a", "b", "done"]
    alone = replace(
        plan,
        sites=(first, second),
        crews=(Crew("North"),),
        progress=Progress(3, (Done("Ditch", 2),), position=5, next="Cutting"),
    )
    assert read_draft(draft_of(alone)).instance == alone


def test_bases_come_back_whatever_the_sites_are_called():
    plan = load(FIXTURES / "version-2" / "matrix.json")
    plan = replace(
        plan,
        sites=(replace(plan.sites[0], name="Base"), replace(plan.sites[1], name="Base 2")),
        crews=tuple(Crew(f"C{start}", start) for start in (None, 0, 1, 2, 3)),
    )
    assert read_draft(draft_of(plan)).instance == plan
    points = load(FIXTURES / "version-2" / "points.json")
    points = replace(points, crews=(Crew("A", Point(51, Fraction("-0.127758312345678"))),))
    assert read_draft(draft_of(points)).instance == points
    assert base_cells("points", "55,75 37,62") == {"base_lat": "55,75", "base_lon": "37,62"}
    assert base_cells("network", "Depot") == {"base_place": "Depot"}


def test_further_bases_stay_last_as_sites_come_and_go():
    draft = draft_of(load(FIXTURES / "version-2" / "matrix.json"))
    draft = draft.with_cells("sites", [(2, "name", "C"), (2, "duration", "1")])
    assert {cell.row for cell in read_draft(draft).faults if cell.key == "0"} == {3}
    plan = read_draft(draft.without_rows("sites", [0, 2])).instance
    assert plan.scheme.times == ((0, 9, 9), (9, 0, 1), (9, 1, 0))
    assert plan.crews[1].start == 2


def test_a_stretch_may_be_typed_into_the_position():
    draft = sites(("A", "км 4+200 - км 4+900", "1", "5"))
    site = read_draft(draft).instance.sites[0]
    assert (site.position, site.to) == (Fraction("4.2"), Fraction("4.9"))
    twice = draft.with_cells("sites", [(0, "to", "7")])
    assert set(read_draft(twice).faults) == {Cell("sites", 0, "to")}
    beyond = draft.with_fields(scheme="ring", length="4.5")
    assert set(read_draft(beyond).faults) == {Cell("sites", 0, "position")}


@pytest.mark.parametrize(
    ("cell", "text", "words"),
    [
        (Cell("sites", 2, "crews"), "Welders", "no crew"),
        (Cell("sites", 2, "windows"), "2027-03-04 - 2027-03-02", "before it opens"),
        (Cell("sites", 2, "windows"), "2027-03-02 18:00-20:00", "outside working hours"),
        (Cell("sites", 2, "windows"), "2027-03-02 10:00-11:00", "fits none"),
        (Cell("sites", 2, "windows"), "soon", "not a window"),
        (Cell("sites", 2, "position"), "900", "too far"),
        (Cell("sites", 2, "detail:Order no."), "\ud800", "broken"),
        (Cell("sites", 0, "done_by"), "Nobody", "no crew"),
        (Cell("crews", 0, "pace"), "0", "above zero"),
        (Cell("crews", 2, "start"), "here", "not a number"),
        (Cell("crews", 0, "next"), "Joint 17", "may do"),
        (Cell("crews", 2, "crew"), "site:Gone", "no site"),
        (Cell("crews", 2, "crew_spot"), "", "where the crew is"),
        (Cell("fields", 0, "enough_spare"), "-1", "negative"),
        (Cell("fields", 0, "home"), "never", "not one of"),
    ],
)
def test_a_fault_marks_its_cell(cell, text, words):
    draft = draft_of(EVERYTHING).with_cells(cell.table, [(cell.row, cell.key, text)])
    reading = read_draft(draft)
    assert list(reading.faults) == [cell]
    assert words in reading.faults[cell].render()
    assert not reading.general


def test_a_dash_is_no_value_in_a_row_and_no_way_in_a_matrix():
    draft = sites(("A", "", "1", "n/a"), ("B", "", "1", "5"), scheme="matrix")
    plan = read_draft(
        replace(draft, times=(("x", "1", "∞"), ("нет", "", "1"), ("n/a", "-")))
    ).instance
    assert plan.sites[0].deadline is None
    assert plan.scheme.times == ((0, 1, None), (None, 0, 1), (None, None, 0))


def test_awkward_values_come_back_from_the_form():
    names = ['a, "b"; c', " spaced ", "two\nlines", "1,234"]
    plan = replace(
        example("paper"),
        sites=(
            *(
                Site(name, Fraction(4, 3), Fraction(-1, 7), position=Fraction("1.234"))
                for name in names
            ),
            Site(
                "last",
                Fraction(1, 7),
                date(2027, 3, 4),
                datetime(2027, 3, 2, 0, 0),
                tuple(names),
                2,
            ),
        ),
        units=Units("h", "mi"),
        calendar=Calendar(datetime(2027, 3, 1, 22, 0, 5), ("sun",), (("22:00", "06:00"),)),
        progress=Progress(Fraction(1, 3), (Done(" spaced "),), position=0, next="1,234"),
    )
    assert draft_of(plan).sites[0]["duration"] == "1:20"
    assert read_draft(draft_of(plan)).instance == plan


def test_all_faults_are_placed_at_once_and_empty_rows_are_skipped():
    reading = read_draft(sites(("A", "x", "-1", "5"), (), ("A", "", "1", "soon"), speed="0"))
    assert set(reading.faults) == {
        Cell("fields", 0, "speed"),
        Cell("sites", 0, "position"),
        Cell("sites", 0, "duration"),
        Cell("sites", 2, "name"),
        Cell("sites", 2, "position"),
        Cell("sites", 2, "deadline"),
    }
    assert reading.unfilled == {Cell("sites", 2, "position")}


def test_a_missing_start_or_speed_is_one_field_to_fill_in():
    draft = sites(("A", "1", "1", "2027-03-05"), ("B", "2", "1", "2027-03-06"), distance_unit="km")
    reading = read_draft(draft)
    wanted = {Cell("fields", 0, "begin"), Cell("fields", 0, "speed")}
    assert set(reading.faults) == reading.unfilled == wanted


def test_an_empty_matrix_cell_is_neither_zero_nor_no_way():
    draft = sites((), ("A", "", "1", "5"), scheme="matrix")
    draft = draft.with_cells("times", [(0, "2", "-3")])
    reading = read_draft(draft)
    assert set(reading.faults) == {Cell("times", 0, "2"), Cell("times", 2, "0")}
    draft = draft.with_cells("times", [(0, "2", "3"), (2, "0", "-")])
    assert read_draft(draft).instance.scheme.times == ((0, 3), (None, 0))


def test_the_matrix_follows_added_and_deleted_sites():
    plan = example("matrix")
    draft = draft_of(plan).with_row_inserted("sites", 2)
    assert read_draft(draft).instance == plan
    times = read_draft(draft.without_rows("sites", [0, 2, 4, 5])).instance.scheme.times
    assert times == ((0, 35, 50), (35, 0, 20), (45, 25, 0))


def test_any_text_in_any_cell_reads_as_a_plan_or_as_faults():
    rng = random.Random(1)
    texts = [
        "",
        " ",
        "0",
        "-1",
        "1,5",
        "1,234",
        "1:30",
        "x",
        "spot",
        "site:1",
        "yes",
        "1e999",
        "9" * 40,
    ]
    texts += [
        "2027-03-01",
        "9999-12-31",
        "0001-01-01",
        "08:00-08:00",
        "25-26",
        "Depot",
        "\0",
        "٣",
        "1/0",
    ]
    texts += ["1-5", "2027-03-02 10:00-13:00", "1, 2", "daily", "Base", "A", ";"]
    for _ in range(700):
        draft = draft_of(rng.choice(PLANS))
        for _ in range(rng.randint(1, 3)):
            table = rng.choice(["fields", "sites", "crews"] * 3 + ["times", "roads"])
            keys = list("0123")
            if table != "times":
                keys = [*columns(draft["scheme"], table), *progress_columns(draft["scheme"], table)]
            draft = draft.with_cells(
                table, [(rng.randrange(4), rng.choice(keys), rng.choice(texts))]
            )
        reading = read_draft(draft)
        assert (reading.instance is None) == bool(reading.faults or reading.general)


def test_a_fix_changes_only_the_cells_it_must():
    draft = sites(("A", "271+519", "1,50", "5"), ("B", "2", "1", "9"), ("C", "3", "1", "9,0"))
    old = read_draft(draft).instance
    new = replace(old, sites=(replace(old.sites[0], deadline=6), old.sites[2]))
    assert with_changes(draft, old, new) == sites(
        ("A", "271+519", "1,50", "6"), ("C", "3", "1", "9,0")
    )


def test_any_change_of_the_plan_can_be_made_in_its_draft():
    for scheme in SCHEMES:
        some = [*map(with_zero_diagonal, islice(plans(scheme, (2, 4)), 8))]
        for old, new in pairwise(some):
            draft = draft_of(old).with_row_inserted("sites", 1)
            assert read_draft(with_changes(draft, old, new)).instance == new


def test_new_crews_and_shifts_leave_the_work_as_long_as_it_was():
    draft = sites(("A", "4 - 5", "1 d", "9,0"), begin="2027-03-01 08:00", base_place="Depot")
    old = read_draft(draft).instance
    crews = with_changes(draft, old, replace(old, crews=(Crew("X"), Crew("Y", 7)), enough_spare=0))
    assert crews.sites == draft.sites
    assert crews.crews == ({"name": "X"}, {"name": "Y", "start": "7"})
    new = replace(old, calendar=replace(old.calendar, hours=(("07:00", "19:00"),)))
    longer = with_changes(draft, old, new)
    assert read_draft(longer).instance == new
    assert (longer.sites[0]["duration"], longer["base_place"]) == ("9", "Depot")
