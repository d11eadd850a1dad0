"""Plans with several crews on the command line."""

import io
from dataclasses import replace

import pytest

from crewline import Crew, Instance, Line, Site, solve
from crewline.cli.progress import ProgressLine
from crewline.solving import Solver
from tests.paths import CASES
from tests.solver.sample_plans import case
from tests.solver.schedule.test_scoring import WEEK

PLAN = Instance(
    Line(),
    [Site("A", 1, 3, position=2, to=1, details={"Work": "Weld"}), Site("B", 1, 3, position=8)],
    calendar=WEEK,
    crews=[Crew("West"), Crew("East=1", 9), Crew("Spare", 40)],
)


def test_json_has_each_crews_route(answer, saved):
    data = answer("solve", saved(PLAN))
    assert (data["status"], data["travel"], data["end"]) == ("optimal", 2, 2)
    assert [(route["crew"], route["order"], route["travel"]) for route in data["routes"]] == [
        ("West", ["A"], 1),
        ("East=1", ["B"], 1),
        ("Spare", [], 0),
    ]
    assert [(v["crew"], v["reversed"]) for v in data["visits"]] == [
        ("West", True),
        ("East=1", False),
    ]
    assert data["travel_bound"] in (None, *range(3))


def test_a_plan_without_crews_has_one_route(answer, saved):
    data = answer("solve", saved(case("paper")))
    assert data["routes"] == [{"crew": None, "order": data["order"], "travel": 7, "end": 19}]


def test_the_text_has_a_table_for_each_crew(run, saved):
    text = run("solve", saved(PLAN)).out
    for part in ("West: 1 site, 1 h of driving", "1 → 2", "Work: Weld", "Spare: no work"):
        assert part in text


def test_evaluate_takes_an_order_for_each_crew(answer, saved):
    data = answer("evaluate", saved(PLAN), "--order", "West=A", "--order", "East=1=B")
    assert (data["status"], data["max_lateness"]) == ("optimal", -1)
    data = answer("evaluate", saved(PLAN), "--order", "West=B,A")
    assert (data["status"], data["max_lateness"], data["best"]["max_lateness"]) == (
        "feasible",
        13,
        -1,
    )


def test_an_order_with_enough_to_spare_is_optimal(answer, saved):
    plan = replace(PLAN, sites=[replace(site, deadline=30) for site in PLAN.sites], enough_spare=2)
    assert answer("evaluate", saved(plan), "--order", "West=B,A")["status"] == "optimal"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["evaluate", "--order", "A,B"], "CREW=A,B,C"),
        (["evaluate", "--order", "Wes=A,B"], 'did you mean "West"'),
        (["evaluate", "--order", "West=A", "--order", "West=B"], "two orders for West"),
        (["solve", "--method", "textbook"], "for one crew"),
        (["solve", "--out", "{crew}.csv"], "written for each crew"),
        (["solve", "--out", "a.ics", "--zone", "Mars/Olympus"], "no time zone"),
    ],
)
def test_bad_flags(run, saved, flags, message):
    assert message in run(*flags, saved(PLAN), status=2).err


def test_a_file_for_each_crew(run, saved, tmp_path):
    outs = [part for kind in ("ics", "html") for part in ("--out", tmp_path / f"{{crew}}.{kind}")]
    run("solve", saved(PLAN), *outs, "--zone", "Asia/Tokyo")
    assert sorted(path.stem for path in tmp_path.glob("*.ics")) == ["East_1", "West"]
    assert "DTSTART;TZID=Asia/Tokyo:20270301T090000" in (tmp_path / "West.ics").read_text("utf-8")
    for kind in ("ics", "html"):
        assert "Weld" in (tmp_path / f"West.{kind}").read_text("utf-8")
        assert "Weld" not in (tmp_path / f"East_1.{kind}").read_text("utf-8")


@pytest.mark.parametrize("on_a_terminal", [True, False])
def test_a_long_search_shows_progress_on_a_terminal_only(on_a_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: on_a_terminal
    solver, line = Solver(case("paper")), ProgressLine(stream, "en")
    solver.run()
    solver.seconds = 3
    line.update(solver)
    line.clear()
    assert ("3 s: just in time, proven" in stream.getvalue()) == on_a_terminal
    assert not stream.getvalue().rpartition("\r")[2]


def test_windows_that_clash_end_in_a_plan_without_the_fewest(run, answer):
    clash = CASES / "field/no-window-left.json"
    text = run("solve", clash, status=1).out
    assert text.count("cannot all be kept") == 1
    assert "The best plan found without" in text
    data = answer("solve", clash, status=1)
    assert (data["status"], sorted(data["conflict"])) == ("infeasible", ["A", "B"])
    assert sorted([*data["without"]["sites"], *data["without"]["order"]]) == ["A", "B"]


def test_the_tree_of_several_crews_is_that_of_the_deciding_sites(run, answer, tmp_path):
    plan = CASES / "field/crews-cross.json"
    assert answer("solve", plan, "--tree")["tree_kind"] == "deciding"
    assert "- All plans." in run("solve", plan, "--tree", "--out", tmp_path / "tree.svg").out
    assert "All plans" in (tmp_path / "tree.svg").read_text("utf-8")
    assert answer("solve", CASES / "paper.json", "--deciding-tree")["tree_kind"] == "deciding"


def test_a_result_shows_itself_in_a_notebook():
    html = solve(PLAN)._repr_html_()
    assert all(part in html for part in ("All sites on time", "<table", "<svg", "East=1"))
