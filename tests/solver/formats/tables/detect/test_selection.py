"""Jobs that are done, and routes that are not one line."""

import pytest
from openpyxl.styles import Font

from tests.solver.formats.tables.making import asked, book, lines, plan, preview, saved, values

ROUTES = lines(
    "Name,Road,Milepost,Lat,Lon,Work,Due|A,I-90 EB,5,44,-100,1,9|"
    "B,US 14,6,45,-102,1,9|C,I-90 WB,7,44,-101,1,9"
)


def two_jobs(header, done, open_):
    return f"Name;Km;Work;Due;After;{header}\nA;1;1;5;;{done}\nB;2;1;6;A;{open_}"


@pytest.mark.parametrize(
    ("header", "done", "open_"),
    [
        ("Status", "Works cancelled", "Not completed"),
        ("Job status", "CLOSED", "To be closed"),
        ("Статус", "Устранено", "не устранено"),
        ("Отметка о выполнении", "выполнено 03.02.2027", "выполнено частично"),
        ("Примечание", "отменено", "осмотр выполнен, нужен ремонт"),
        ("Done", "x", "no"),
        ("% complete", "100", "1"),
        ("Date completed", "2027-02-03", ""),
        ("Дата устранения", "03.02.2027", ""),
        ("Actual completion date", "2027-02-03", ""),
        ("Statut", "Terminé", "En cours"),
    ],
)
def test_finished_jobs_are_left_out_unless_kept(header, done, open_):
    shown = preview(two_jobs(header, done, open_))
    assert [(site.name, site.after) for site in shown.to_instance().sites] == [("B", ())]
    assert "2 (A)" in str(shown.findings.questions["finished"].cause)
    assert len(plan(two_jobs(header, done, open_), answers={"finished": "keep"}).sites) == 2


def test_the_status_of_something_else_leaves_out_nothing():
    assert len(plan(two_jobs("Design status", "Complete", "Open")).sites) == 2
    assert len(plan(two_jobs("Status date", "2027-02-03", "")).sites) == 2


def test_marks_count_however_far_down_they_begin():
    rows = [f"S{i};{i};1;9;;" for i in range(40)] + ["X;1;1;9;yes;", "Y;1;1;9;;North"]
    sites = plan("\n".join(["Name;Km;Work;Due;Done;Crew", *rows])).sites
    assert (len(sites), sites[-1].crews) == (41, ("North",))


def test_a_row_that_is_struck_through_is_done():
    made = book(Plan=[["Site", "Km"], ["A", 1], ["B", 2]])
    for cell in made.active[2]:
        cell.font = Font(strike=True)
    assert values(preview(saved(made)), "name") == ["B"]


def test_several_routes_are_asked_about():
    assert asked(preview(ROUTES)) == {"route": ["I-90 EB", "US 14", "coordinates", "all"]}
    assert values(preview(ROUTES, answers={"route": "i-90"}), "name") == ["A", "C"]
    assert len(plan(ROUTES, answers={"route": "all"}).sites) == 3
    on_the_map = plan(ROUTES, answers={"route": "coordinates"}, start="A", speed="50")
    assert (on_the_map.scheme.type, len(on_the_map.sites)) == ("points", 3)


def test_routes_may_be_headings():
    text = lines("№;Объект;Км;Работа;Срок|Автодорога М-8|1;А;4;1;5|Автодорога М-7|2;Б;4;1;5")
    assert asked(preview(text)) == {"route": ["Автодорога М-8", "Автодорога М-7", "all"]}
    assert values(preview(text, answers={"route": "Автодорога М-7"}), "name") == ["Б"]
    assert not asked(preview(text.replace("Автодорога", "Этап")))


def test_the_tracks_of_one_line_are_one_route():
    assert not asked(preview(two_jobs("Line", "Up Main", "Down")))


def test_one_route_of_a_list_that_is_past_the_limit():
    rows = (f"S{i},R{i % 300},{i},1,9" for i in range(2700))
    assert (
        len(plan("\n".join(["Name,Route,Km,Work,Due", *rows]), answers={"route": "R7"}).sites) == 9
    )
