"""The editing actions, sent as the browser sends them, with no answer at hand."""

import json
from dataclasses import replace
from datetime import datetime
from fractions import Fraction

import pytest

from crewline import Crew, CrewProgress, Done, load, solve
from crewline.formats.form import Cell, draft_of, read_draft
from crewline_web.actions import dispatch
from crewline_web.examples import example
from crewline_web.state.draft.history import History
from crewline_web.state.draft.stored import dump_draft, parse_draft
from crewline_web.state.session import Session
from tests.paths import FIXTURES


class Form(Session):
    """A session that solves nothing, as while saved edits are repeated."""

    def __init__(self, draft):
        super().__init__(lambda request: None, lambda: None)
        self.history = History(draft)

    def _start_job(self, hint):
        pass

    def do(self, action, **arguments):
        dispatch(self, json.loads(json.dumps({"action": action, **arguments})))
        assert self.notice is None

    def type(self, table, row, key, *texts, visit=1):
        for text in texts:
            self.do("set_cells", table=table, cells=[[row, key, text]], visit=visit)

    def tick(self, site, **planned):
        self.do("tick_site", row=self.draft.names("sites").index(site), value=True, **planned)

    @property
    def plan(self):
        reading = read_draft(self.draft)
        assert reading.instance, (reading.faults, reading.general)
        return reading.instance


def form_of(key):
    return Form(draft_of(example(key)))


def replayed(version):
    storage = json.loads((FIXTURES / f"browser-storage-{version}.json").read_text("utf-8"))
    form = Form(parse_draft(storage["crewline.plan.k1"]))
    for message in json.loads(storage["crewline.about.k1"])["journal"]:
        form.do(**message)
    return form


def test_saved_work_of_version_1_opens_and_stays_version_1():
    form = replayed(1)
    assert [(s.name, s.deadline) for s in form.plan.sites] == [("Ash", 1.5), ("Birch", 20)]
    assert next(iter(json.loads(dump_draft(form.draft)).items())) == ("crewline_draft", 1)
    assert list(json.loads(dump_draft(form.draft)))[1:] == ["fields", "sites", "roads", "times"]


def test_saved_work_of_version_2_opens_with_its_last_edits():
    plan = replayed(2).plan
    assert plan.crews == (Crew("East", 10), Crew("West"), Crew("Crew 3"))
    assert [site.crews for site in plan.sites] == [(), (), ("Crew 3",)]
    assert plan.sites[0].details == {"Kind": "Ditch"}
    assert plan.sites[1].windows == ((2, 9),)
    assert plan.progress.done == (Done("Ash", 3, "East", True), Done("Birch", 5, "West"))
    assert plan.progress.of("West") == CrewProgress("West", at="Birch", dropped_out=True)


@pytest.mark.parametrize(
    ("table", "key", "text"),
    [
        ("fields", "enough_spare", "0"),
        ("sites", "position", "4 - 5"),
        ("sites", "windows", "half typ"),
        ("sites", "detail:Note", "x"),
        ("crews", "name", "A"),
    ],
)
def test_a_draft_with_anything_new_is_stored_as_version_2(table, key, text):
    draft = form_of("line").draft.with_cells(table, [(0, key, text)])
    assert dump_draft(draft).startswith('{"crewline_draft":2,')


def test_a_paste_with_an_unclosed_quote_keeps_every_row():
    form = form_of("paper")
    text = '"Old bridge\t1\t1\t9\nB\t2\t1\t9\nC\t3\t1\tn/a'
    form.do(
        "paste", table="sites", row=5, keys=["name", "position", "duration", "deadline"], text=text
    )
    assert [site.name for site in form.plan.sites[5:]] == ['"Old bridge', "B", "C"]


def test_the_only_crew_becomes_the_first_of_two_and_comes_back():
    form = form_of("line")
    form.tick("Danilov")
    form.do("set_field", key="next", value="Buy")
    alone = form.draft
    form.do("add_crew", name="Crew #")
    assert form.plan.crews == (Crew("Crew 1"), Crew("Crew 2"))
    assert form.plan.progress.crews == (CrewProgress("Crew 1", at="Danilov", next="Buy"),)
    form.do("pin_site", site="Buy", crew="Crew 1")
    form.do("delete_rows", table="crews", first=1, last=1)
    form.do("delete_rows", table="crews", first=0, last=0)
    assert form.draft == alone


def test_a_name_is_followed_through_blank_and_borrowed_spellings():
    form = form_of("railway")
    form.tick("Joint 39")
    form.type("sites", 0, "crews", "North")
    form.type("crews", 2, "name", "", "North", "North, far")
    assert form.plan.by_name["Joint 9"].crews == ("North, far",)
    assert form.plan.sites[0].crews == ("North",)
    assert form.plan.finished["Joint 39"].crew == "North, far"
    form.do("set_crew_field", row=0, key="next", value="Marlow Cross points")
    form.type("sites", 12, "name", "Joint 9", "Joint 99")
    assert form.plan.by_name["Marlow Cross frog"].after == ("Joint 99",)
    assert form.plan.team[0].next == "Joint 99"
    form.do("undo")
    assert form.plan.team[0].next == "Marlow Cross points"


def test_a_deleted_crew_leaves_its_own_sites_marked_rather_than_open_to_all():
    form = form_of("railway")
    form.type("sites", 0, "crews", "Welders, South")
    form.do("delete_rows", table="crews", first=2, last=2)
    faults = read_draft(form.draft).faults
    assert form.draft.sites[0]["crews"] == "South"
    assert Cell("sites", 1, "crews") in faults and len(faults) == 6


def test_taking_a_pin_off_restores_the_crews_that_might_do_the_site():
    form = form_of("railway")
    form.type("sites", 0, "crews", "North, South")
    before = form.draft
    for site in ("Aldwick points", "Culvert 28"):
        for crew in ("North", "South"):
            form.do("pin_site", site=site, crew=crew)
            assert form.plan.by_name[site].crews == (crew,)
        form.do("pin_site", site=site, crew=None)
    assert form.draft == before


def test_ticking_along_a_plan_gives_its_own_finishes():
    plan = example("railway")
    plan = replace(plan, sites=plan.sites[:7])
    form = Form(draft_of(plan))
    visits = solve(plan).schedule.visits
    for visit in visits[:-1]:
        form.tick(visit.site, crew=visit.crew, reverse=visit.reversed)
        done = form.plan.finished[visit.site]
        assert (done.crew, done.reversed) == (visit.crew, visit.reversed)
        assert 0 <= visit.finish - plan.due(done.finish) < Fraction(5, 60)


def test_a_tick_with_no_plan_goes_to_the_crew_that_could_be_done_first():
    form = form_of("railway")
    form.tick("Joint 9")  # Its first window is on Tuesday.
    form.tick("Culvert 136")
    assert form.plan.progress.done == (
        Done("Joint 9", datetime(2027, 3, 2, 12), "Welders"),
        Done("Culvert 136", datetime(2027, 3, 1, 10, 20), "North"),
    )
    form.do("clear_progress")
    assert form.draft == form_of("railway").draft


def test_a_matrix_gains_and_loses_a_base():
    plan = load(FIXTURES / "version-2" / "matrix.json")
    form = Form(draft_of(plan))
    form.do("add_base", name="Base #")
    form.type("crews", 0, "start", "base 3")
    assert len(read_draft(form.draft).unfilled) == 8
    cells = [cell for i in range(4) for cell in ([4, str(i), "2"], [i, "4", "3"])]
    form.do("set_cells", table="times", cells=cells)
    assert (form.plan.crews[0].start, form.plan.scheme.times[4]) == (4, (2, 2, 2, 2, 0))
    form.do("delete_base")
    assert list(read_draft(form.draft).faults) == [Cell("crews", 0, "start")]
    form.type("crews", 0, "start", "")
    assert form.plan == plan


def test_own_columns_are_renamed_deleted_and_never_merged():
    form = form_of("railway")
    form.do("set_details", label0="name", label1="name", new="Note")
    assert form.draft.details == ("name", "name (2)", "Note")
    form.do("set_details", label0="", delete1="on", label2="Note", new="")
    assert form.plan.sites[0].details == {"name": "Points"}
    assert form.plan.sites[0].name == "Aldwick points"
