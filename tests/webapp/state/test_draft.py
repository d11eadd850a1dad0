"""The form's text, and its way to an instance and back."""

import random
from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction

import pytest

from crewline import Calendar, Done, InputError, Matrix, Progress, Site, Units, load
from crewline.formats.form import Cell, Draft
from crewline.formats.form.reading import read_draft
from crewline.formats.form.writing import draft_of, with_changes
from crewline_web.examples import EXAMPLES, example
from crewline_web.state.draft.history import History
from crewline_web.state.draft.progress import with_tick, without_progress
from crewline_web.state.draft.stored import dump_draft, parse_draft
from tests.paths import ROOT

TESTS = ROOT / "tests"
FILES = sorted([*TESTS.glob("cases/*.json"), *TESTS.glob("fixtures/*/*.json")])
PLANS = [*map(load, FILES), *(example(key, lang) for key in EXAMPLES for lang in ("en", "ru"))]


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
def test_every_plan_comes_back_from_the_form_and_from_storage(language):
    for plan in map(with_zero_diagonal, PLANS):
        assert read_draft(parse_draft(dump_draft(draft_of(plan))), language).instance == plan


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
    fields = "start speed length one_way base_place base_lat detour return_by begin days hours"
    fields += " holidays now crew crew_spot next time_unit distance_unit"
    keys = "name position out back place lat duration deadline earliest after done finished"
    for _ in range(1500):
        draft = draft_of(rng.choice(PLANS))
        for _ in range(rng.randint(1, 3)):
            table, key = rng.choice(
                [("fields", rng.choice(fields.split())), ("sites", rng.choice(keys.split()))] * 3
                + [("times", str(rng.randrange(4))), ("roads", rng.choice(["from", "length"]))]
            )
            text = rng.choice(texts)
            if table == "fields":
                draft = draft.with_fields(**{key: text})
            else:
                draft = draft.with_cells(table, [(rng.randrange(4), key, text)])
        reading = read_draft(draft)
        assert (reading.instance is None) == bool(reading.faults or reading.general)


def test_a_fix_changes_only_the_cells_it_must():
    draft = sites(("A", "271+519", "1,50", "5"), ("B", "2", "1", "9"), ("C", "3", "1", "9,0"))
    old = read_draft(draft).instance
    new = replace(old, sites=(replace(old.sites[0], deadline=6), old.sites[2]))
    assert with_changes(draft, old, new) == sites(
        ("A", "271+519", "1,50", "6"), ("C", "3", "1", "9,0")
    )


def test_ticking_moves_the_crew_and_the_clock_but_never_past_a_given_time():
    start = draft_of(example("line"))
    draft = with_tick(start, 3, True, "en")
    assert draft.sites[3]["finished"] == "4:58"
    finish = Fraction(149, 30)
    name = "Rostov-Yaroslavsky"
    assert read_draft(draft).instance.progress == Progress(finish, (Done(name, finish),), at=name)
    assert with_tick(draft.with_fields(now="6"), 2, True, "en").sites[2]["finished"] == "6"
    assert with_tick(draft, 3, False, "en") == without_progress(draft) == start


def test_keystrokes_in_one_place_are_undone_together():
    history = History(Draft())
    for text, place in (("1", "a"), ("12", "a"), ("123", "b")):
        history.record(Draft().with_fields(name=text), place)
    history.undo()
    assert history.draft["name"] == "12"
    history.undo()
    assert not history.can_undo
    history.redo()
    assert history.draft["name"] == "12"


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ('{"crewline_draft":2}', "newer"),
        ('{"crewline_draft":1,"fields":{', "damaged"),
        (dump_draft(Draft()).replace('"line"', "7"), "damaged"),
    ],
)
def test_a_stored_draft_that_cannot_be_read_says_why(text, word):
    with pytest.raises(InputError, match=word):
        parse_draft(text)
