"""The command line: answers, exit statuses, files written, and rough treatment."""

import io
import json
import os
import signal
import subprocess
import sys
from decimal import Decimal

import pytest

from crewline import Instance, Line, Matrix, Site, load
from crewline.cli import main
from crewline.solving import Solver
from tests.paths import CASES, EXAMPLES
from tests.solver.sample_plans import long_line

PAPER, TRANSSIB = CASES / "paper.json", CASES / "transsib.json"
CULVERTS = EXAMPLES / "culverts.json"


def named(*names):
    return Instance(Line(), [Site(name, 1, 9, position=i) for i, name in enumerate(names)])


def test_the_answer_comes_first(run):
    lines = run("solve", TRANSSIB).out.splitlines()
    assert lines[:2] == ["At best, Буй is 0.45 late", "Proven optimal: no order does better."]
    assert "опоздание 0,45" in run("solve", TRANSSIB, "--lang", "ru").out


def test_json_has_the_promised_keys(answer):
    data = answer("solve", PAPER, "--method", "textbook", "--tree", "--explain")
    assert (data["status"], data["max_lateness"], data["lower_bound"]) == ("optimal", 0, 0)
    assert data["order"] == list("12453")
    times = {"arrive": 1, "start": 1, "finish": 4, "lateness": -2}
    assert data["visits"][0] == {"site": "1", **times, "crew": None, "reversed": False}
    assert len(data["tree"]) == 14
    assert data["tree"][-1] == {"suffix": list("12453"), "bound": 0, "outcome": "best"}
    assert data["conflict"] == ["1", "2"]
    assert data["seconds"] >= 0


def test_json_decimals_are_exact_where_they_end(answer, saved):
    site = Site("A", Decimal("0.000000000000001"), -(10**12), position=1)
    visit = answer("solve", saved(Instance(Line(), [site])))["visits"][0]
    assert visit["lateness"] == Decimal("1000000000001.000000000000001")
    visit = answer("solve", saved(Instance(Line(speed=3), [site])))["visits"][0]
    assert float(visit["arrive"]) == 1 / 3


def test_json_has_dates_with_a_calendar_and_the_return_to_base(answer):
    visit = answer("solve", CULVERTS)["visits"][1]
    assert (visit["start_at"], visit["finish_at"]) == ("2027-03-01T13:45", "2027-03-02T08:45")
    assert answer("solve", CASES / "return.json")["return"]["lateness"] == 3


def test_without_a_plan_the_status_is_1(answer, run, saved, tmp_path):
    path = saved(Instance(Matrix([[0, None], [1, 0]]), [Site("A", 1, 1)]))
    data = answer("solve", path, "--tree", "--explain", status=1)
    assert (data["status"], data["order"], data["max_lateness"]) == ("infeasible", [], None)
    printed = run("solve", path, "--explain", "--tree", "--out", tmp_path / "a.csv", status=1)
    assert printed.out == "No order is allowed: no way leads from the base to A.\n"
    assert "there is no order" in printed.err
    assert answer("solve", PAPER, "--time-limit", 0, status=1)["status"] == "unknown"


@pytest.mark.parametrize(
    ("argv", "reason"),
    [
        (["solve", "missing.json"], 'no file "missing.json"'),
        (["solve", "missing.csv"], 'no file "missing.csv"'),
        (["solve", CASES], "is a folder"),
        (["solve", "x" * 5000], "Cannot read"),
        (["solve", CASES / "bad/misspelt-key.json", "--json"], "dealine"),
        (["solve", "https://example.org/#plan=1.99.abc"], "cut short"),
        (["solve", "https://example.org/"], "holds no plan"),
        (["solve", PAPER, "--speed", "2"], "only to a CSV"),
        (["solve", PAPER, "--out", "plan.pdf"], ".xlsx"),
        (["solve", PAPER, "--out", "no/such/folder.csv"], "folder does not exist"),
        (["solve", PAPER, "--out", PAPER], "the file being read"),
        (["evaluate", PAPER, "--order", "1,2,3"], "leaves out 4, 5"),
        (["evaluate", PAPER, "--order", ""], "leaves out 1"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(run, argv, reason):
    printed = run(*argv, status=2)
    assert printed.out == ""
    assert reason in printed.err


@pytest.mark.parametrize("limit", ["-1", "nan", "soon"])
def test_a_bad_time_limit_is_refused(limit, capsys):
    with pytest.raises(SystemExit) as stop:
        main(["solve", str(PAPER), f"--time-limit={limit}"])
    assert stop.value.code == 2
    assert "seconds" in capsys.readouterr().err


def test_evaluate_scores_an_order_beside_the_best(answer, run):
    data = answer("evaluate", PAPER, "--order", "1, 2,3,4,5")
    assert (data["status"], data["max_lateness"], data["travel"]) == ("feasible", 1, 5)
    assert (data["best"]["max_lateness"], data["best"]["travel"]) == (0, 7)
    assert answer("evaluate", PAPER, "--order", "listed")["order"] == list("12345")
    assert answer("evaluate", PAPER, "--order", "deadline")["status"] == "optimal"
    alone = run("evaluate", PAPER, "--order", "listed", "--time-limit", 0).out
    assert alone.startswith("In this order, 5 is 1 late")
    assert "best" not in alone.lower()


@pytest.mark.parametrize("order", ['Neya, km 5,Buy,5" pipe', '"Neya, km 5", Buy, "5"" pipe"'])
def test_names_with_commas_in_an_order(answer, saved, order):
    names = ["Neya, km 5", "Buy", '5" pipe']
    assert answer("evaluate", saved(named(*names[::-1])), "--order", order)["order"] == names


def test_a_link_is_written_and_solved(run, answer, tmp_path, monkeypatch):
    link = run("link", TRANSSIB, "--base", "https://example.org/app/").out
    assert link.startswith("https://example.org/app/#")
    (tmp_path / "link.txt").write_text(link)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(link.encode())))
    for source in (link, tmp_path / "link.txt", "-"):
        assert answer("solve", source)["max_lateness"] == Decimal("0.45")


def test_a_long_link_comes_with_a_warning(run, saved):
    printed = run("link", saved(long_line(400)), "--base", "https://example.org/")
    assert load(printed.out) == long_line(400)
    assert "Sending the file is safer" in printed.err


def test_every_command_takes_a_table(run, answer, tmp_path):
    table = tmp_path / "sites.csv"
    table.write_text("name,position,duration,deadline\nA,10,1,2\nB,20,1,9\n")
    flags = [table, "--scheme", "line", "--speed", "10"]
    assert answer("solve", *flags)["max_lateness"] == 0
    assert answer("evaluate", *flags, "--order", "B,A")["max_lateness"] == 3
    assert load(run("link", *flags, "--base", "").out).scheme == Line(speed=10)


def test_files_are_written_by_their_extension(run, tmp_path):
    marks = {"a.xlsx": b"PK", "a.CSV": b"Alder", "a.ics": b"VEVENT", "a.html": b"<table"}
    marks |= dict.fromkeys(["a.svg", "a-route.svg", "tree.svg"], b"<svg") | {"a.json": b"Alder"}
    run("solve", CULVERTS, *(f"--out={tmp_path / name}" for name in marks))
    written = {name: (tmp_path / name).read_bytes() for name in marks}
    assert all(mark in written[name] for name, mark in marks.items())
    assert len(set(written.values())) == len(marks)
    assert load(tmp_path / "a.json") == load(CULVERTS)


def test_control_characters_in_names_never_reach_the_terminal(run, saved):
    name = "A\x1b[2J\n\x9b\u202eB"
    path = saved(named(name, "C"))
    printed = [
        run("solve", path, "--explain", "--tree").out,
        run("evaluate", path, "--order", "C", status=2).err,
        run("solve", path, "--json").out,
    ]
    assert all(line.isprintable() for text in printed for line in text.split("\n"))
    assert name in json.loads(printed[-1])["order"]


def test_ctrl_c_gives_the_best_order_so_far(answer, saved, monkeypatch):
    run_for = Solver.run
    before = signal.getsignal(signal.SIGINT)  # A background job begins by ignoring it.

    def interrupted_run(solver, seconds):
        while not solver.result().order:
            run_for(solver, 0)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(Solver, "run", interrupted_run)
    data = answer("solve", saved(long_line(60)), "--method", "textbook", "--explain")
    assert (data["status"], len(data["order"]), data["conflict"]) == ("feasible", 60, [])
    assert signal.getsignal(signal.SIGINT) is before


def in_a_process(*argv, encoding="utf-8", **streams):
    command = [sys.executable, "-m", "crewline", *map(str, argv)]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    return subprocess.run(command, env={**os.environ, "PYTHONIOENCODING": encoding}, **streams)


def test_a_console_without_unicode():
    done = in_a_process("solve", TRANSSIB, "--tree", encoding="cp1251")
    assert "At best, Буй" in done.stdout.decode("cp1251")
    assert b"\\u" not in done.stdout
    assert in_a_process("solve", TRANSSIB, encoding="ascii").returncode == 0
    done = in_a_process("solve", TRANSSIB, "--json", encoding="ascii")
    assert "Буй" in json.loads(done.stdout)["order"]


def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    done = in_a_process("solve", PAPER, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_the_version():
    assert in_a_process("--version").stdout.startswith(b"crewline 2.")
