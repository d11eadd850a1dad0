"""From a previewed table to the form."""

import pytest

from crewline import InputError, Matrix, solve
from crewline.formats.exports import to_csv
from crewline.formats.form import Draft
from crewline.formats.form.reading import read_draft
from crewline_web.actions import importing
from crewline_web.actions.registry import ACTIONS
from crewline_web.state.session import Session
from tests.solver.cli.test_table_cases import EXPECTED, TABLES, check_outcome
from tests.solver.drawing.drawn_plans import under_way
from tests.solver.formats.tables.making import book, plan, saved

SITES = "Site\tWork\tDue\nA\t1\t10\nB\t2\t20"
MATRIX = "\tB\tBase\tA\nB\t0\t5\t6\nBase\t2\t0\t1\nA\t-\t3\t0"


@pytest.fixture
def session(monkeypatch):
    monkeypatch.setattr(Session, "_start_job", lambda self, hint: None)
    return Session(lambda message: None, lambda: None)


def bring(session, text, table="sites", **settings):
    assert importing.open_paste(session, text, table, force=True)
    for key, value in settings.items():
        ACTIONS["import_setting"](session, key, value)
    assert session.dialog.body(session)
    ACTIONS["import_answer"](session, "home", "out")
    ACTIONS["import_accept"](session)
    assert session.dialog is None
    return session.draft


def test_the_form_reads_as_the_command_line_does(session):
    text = "Site;Position, m;Work, min;Due;After\nA, north;1500;50;05.03.2027;\n"
    text += "B;2,5 km;1 d;12 h;A, north"
    settings = {"begin": "2027-03-01 08:00", "speed": "40 mph", "start": "0+500"}
    instance = read_draft(bring(session, text, **settings)).instance
    assert instance == plan(text, days="mon-fri", hours="8-17", **settings)


def test_a_bad_cell_stays_bad_in_the_form(session):
    draft = bring(session, "Site;Km;Work;Due\nA;x;;05.03.2027\nB;2;1;5.03", begin="2027-03-01")
    assert draft.sites[0] == {"name": "A", "position": "x", "deadline": "2027-03-05"}
    faulty = {(cell.row, cell.key) for cell in read_draft(draft).faults}
    assert faulty == {(0, "speed"), (0, "position"), (0, "duration"), (1, "deadline")}


@pytest.mark.parametrize("order", [(SITES, MATRIX), (MATRIX, SITES)])
def test_a_matrix_and_its_sites_join_by_name(session, order):
    bring(session, order[0])
    instance = read_draft(bring(session, order[1])).instance
    assert isinstance(instance.scheme, Matrix)
    travel, (a, b) = instance.scheme.travel(instance.sites), map(instance.by_name.get, "AB")
    assert (travel(None, a), travel(a, b), travel(b, a), b.duration) == (1, None, 6, 2)


def test_a_table_of_places_opens_as_a_new_plan(session):
    session.edit(Draft(sites=({"name": "Old"},)).with_fields(speed="5"))
    draft = bring(session, "name,km\nA,1")
    assert (draft.sites, draft["speed"]) == (({"name": "A", "position": "1"},), "")


def test_an_export_with_a_bad_cell_keeps_its_progress(session):
    instance = under_way()
    text = (
        to_csv(instance, solve(instance)).decode().replace("Galich bridge,130", "Galich bridge,?")
    )
    draft = bring(session, text).with_cells("sites", [(1, "position", "130")])
    assert read_draft(draft).instance == instance


def test_an_open_question_holds_the_import_back(session):
    importing.open_paste(session, "Site\tChainage\nA\t12+50", "sites", force=False)
    ACTIONS["import_accept"](session)
    assert not session.draft.sites
    ACTIONS["import_answer"](session, "chainage", "feet")
    ACTIONS["import_accept"](session)
    assert (session.draft.sites[0]["position"], session.draft["distance_unit"]) == ("1250", "ft")


def test_a_dated_table_asks_where_the_crew_spends_the_night(session):
    importing.open_paste(session, "Site\tKm\tWork\tDue\nA\t1\t1\t2027-03-05", "sites", force=False)
    assert not session.dialog.is_ready
    ACTIONS["import_answer"](session, "home", "daily")
    ACTIONS["import_accept"](session)
    assert session.draft["home"] == "daily"


def test_columns_can_be_given_other_keys(session):
    text = "Site\tKm\tTime\tHours\tJob type\tCost\nA\t1\t2\t3\tWeld\t70"
    importing.open_paste(session, text, "sites", force=False)
    ACTIONS["import_answer"](session, "column:duration", "Hours")
    ACTIONS["import_column"](session, "sites", 2, "deadline")
    ACTIONS["import_column"](session, "sites", 5, "")
    ACTIONS["import_accept"](session)
    row = {"name": "A", "position": "1", "deadline": "2", "duration": "3"}
    assert session.draft.sites == ({**row, "detail:Job type": "Weld"},)


def test_a_window_for_an_unknown_site_is_not_lost(session):
    sites, windows = (
        [["Site", "Km", "Work", "Due"], ["A", 1, 1, 9]],
        [["Site", "Window"], ["Aa", "2-4"]],
    )
    importing.open_table(session, "plan", saved(book(Sites=sites, Windows=windows)), "sites")
    ACTIONS["import_accept"](session)
    assert session.draft.sites[1] == {"name": "Aa", "windows": "2 - 4"}


def test_crews_and_windows_join_the_plan_on_show(session):
    bring(session, "Site\tKm\tWork\tDue\nA\t1\t1\t20", speed="10")
    bring(session, "Crew\tBase\nNorth\t5\nSouth\t9")
    importing.open_paste(session, "Site\tOpens\tCloses\na\t2\t4\nA\t8\t9", "sites", force=True)
    ACTIONS["import_role"](session, "windows")
    ACTIONS["import_accept"](session)
    instance = read_draft(session.draft).instance
    assert [crew.start for crew in instance.crews] == [5, 9]
    assert instance.sites[0].windows == ((2, 4), (8, 9))


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_the_page_agrees_on_the_tables_that_were_misread(session, case):
    importing.open_table(session, "table", (TABLES / case["file"]).read_bytes(), "sites")
    flags = case["flags"].split()
    for flag, value in [*zip(flags[::2], flags[1::2], strict=True)]:
        ACTIONS["import_setting"](session, flag[2:], value)
    ACTIONS["import_answer"](session, "home", "out")
    shown = str(session.dialog.body(session))
    ACTIONS["import_accept"](session)
    always = session.draft.with_fields(days="mon tue wed thu fri sat sun", hours="0-24")
    if instance := read_draft(always).instance:
        check_outcome(case, instance)
    else:
        assert case.get("asks", case.get("says")) in shown


@pytest.mark.parametrize(
    "text", ["Station 5\t12\t1\nB\t2\t1", "Bridge\nCulvert", "1,5\n2,5", "0\t1\n1\t0"]
)
def test_a_block_without_a_header_is_left_to_the_grid(session, text):
    assert not importing.open_paste(session, text, "sites", force=False)


def test_a_file_that_is_no_table_is_refused(session):
    with pytest.raises(InputError, match="not a table"):
        importing.open_table(session, "photo.png", b"\x89PNG\0\0\1\2\3", "sites")
