"""Tables on the command line."""

import json
from pathlib import Path

import pytest

from crewline import load, solve
from crewline.cli import main
from tests.paths import CASES

TRANSSIB = load(CASES / "transsib.json")
SITES = "Site,Km,Work,Due\nA,10,1,5\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run_(text, *flags):
        Path("plan.csv").write_text(text, encoding="utf-8")
        status = main(["solve", "plan.csv", "--json", *flags])
        out, err = capsys.readouterr()
        return status, json.loads(out) if status == 0 else None, err

    return run_


def test_a_table_gives_the_answer_of_its_json_twin(run):
    rows = [f"{s.name};{s.position};{s.duration * 60};{float(s.deadline)}" for s in TRANSSIB.sites]
    text = "\n".join(["Объект;Км;Работа, мин;Срок", *rows]).replace(".", ",")
    scheme = TRANSSIB.scheme
    flags = ["--scheme", "line", "--start", str(scheme.start), "--speed", str(scheme.speed)]
    status, answer, said = run(text, *flags)
    assert (status, answer["max_lateness"]) == (0, 0.45)
    assert tuple(answer["order"]) == solve(TRANSSIB).order
    assert "60 km/h" in said


def test_the_whole_calendar_can_be_given(run):
    calendar = ["--begin", "2027-03-05T16:00", "--days", "mon-fri", "--hours", "08:00-17:00"]
    flags = [*calendar, "--holidays", "2027-03-08..2027-03-09", "--speed", "10"]
    _, answer, _ = run(SITES.replace(",5", ",10.03.2027"), *flags)
    assert (answer["visits"][0]["finish_at"], answer["max_lateness"]) == ("2027-03-10T09:00", -8)


def test_roads_or_a_matrix_in_another_file(run):
    Path("roads.csv").write_text("Yard,Fork,2\nFork,A,1\n")
    Path("times.csv").write_text("0,2\n2,0\n")
    assert run(SITES, "--roads", "roads.csv", "--start", "Yard")[1]["max_lateness"] == -1
    assert run(SITES, "--matrix", "times.csv")[1]["max_lateness"] == -2


@pytest.mark.parametrize(
    ("text", "flags", "named"),
    [
        (SITES.replace("10", "12+50"), [], "--chainage feet"),
        (SITES.replace("10", '"1,234"'), [], "--decimal comma"),
        (SITES.replace(",5", ",03/04/2027"), ["--begin", "2027-03-01"], "--date-order mdy"),
        (SITES.replace(",5", ",2027-03-04"), [], "--begin"),
        (SITES.replace("Work", "Foo"), [], "--column duration=HEADER"),
        (SITES, ["--scheme", "ring"], "--length"),
        (SITES, ["--length", "50"], "--length: does not apply"),
        (SITES, ["--speed", "fast"], "--speed"),
        (SITES, ["--scheme", "matrix"], "--matrix"),
        (SITES, ["--column", "dedline=Due"], 'did you mean "deadline"'),
        (SITES, ["--route", "R1"], "--column route=HEADER"),
        (SITES, ["--sheet", "April"], "--sheet"),
        (SITES, ["--encoding", "klingon"], "klingon"),
    ],
)
def test_a_refusal_names_the_flag(run, text, flags, named):
    status, _, said = run(text, *flags)
    assert status == 2
    assert named in said


def test_the_picket_reading_is_shown(run):
    text = SITES.replace("10", "км 12 пк 3")
    assert "is 12.3. Change it with --pickets" in run(text)[2]
    assert run(text, "--pickets", "from-one")[1]["visits"][0]["arrive"] == 11.2
