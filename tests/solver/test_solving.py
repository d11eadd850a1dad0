"""Solving from end to end, with every method, against the cases and against exhaustive search."""

import csv
import math
import re
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from crewline import Done, InputError, Instance, Matrix, Progress, Site, Status, load, solve
from crewline.schedule.summary import certainty, headline
from crewline.solving import METHODS, Solver
from crewline.textbook import TextbookSearch
from tests.solver.by_definition import scores
from tests.solver.sample_plans import CASES, KINDS, case, long_line, sample_plans


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("row", rows(CASES / "expected.csv"), ids=lambda row: row["file"])
def test_case(row, method):
    result = solve(load(CASES / row["file"]), method=method)
    assert result.status is Status.OPTIMAL
    assert result.max_lateness == result.lower_bound == Fraction(row["max_lateness"])
    if row["order"]:
        assert " > ".join(result.order) == row["order"]


@pytest.mark.parametrize("row", rows(CASES / "bad/expected.csv"), ids=lambda row: row["file"])
def test_bad_case(row):
    with pytest.raises(InputError, match=row["message_names"]):
        load(CASES / "bad" / row["file"])


def single_moves(order):
    for origin, target in product(range(len(order)), repeat=2):
        moved = list(order)
        moved.insert(target, moved.pop(origin))
        yield tuple(moved)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "options",
    [{"constrained": False}, {}, {"under_way": True}],
    ids=["deadlines only", "constrained", "under way"],
)
def test_every_method_agrees_with_exhaustive_search(kind, options):
    for plan in sample_plans(kind, 20, **options):
        ranks = scores(plan)
        for method in METHODS:
            result = solve(plan, method=method)
            if not ranks:
                assert (result.status, result.order) == (Status.INFEASIBLE, ()), plan
                assert result.reason is not None
                continue
            best, rank = min(ranks.values()), ranks[result.order]
            assert result.status is Status.OPTIMAL, plan
            assert rank[0] == best[0], plan
            assert result.max_lateness == (None if best[0] == -math.inf else best[0])
            assert (result.schedule.total_lateness, result.schedule.end) == rank[1:]
            assert all(ranks.get(other, rank) >= rank for other in single_moves(result.order)), plan


@pytest.mark.parametrize("method", METHODS)
def test_a_search_is_truthful_after_every_step_and_slices_change_nothing(method):
    plan = long_line(11)
    answer = solve(plan, method=method)
    solver = Solver(plan, method=method)
    for _ in solver.steps():
        result = solver.result()
        assert result.lower_bound is None or result.lower_bound <= answer.max_lateness
        assert result.status is not Status.OPTIMAL or result.max_lateness == answer.max_lateness
    assert solver.result() == answer


@pytest.mark.parametrize("method", METHODS)
def test_no_time_gives_no_claim(method):
    plan = long_line(50)
    result = solve(plan, method=method, time_limit=0)
    assert (result.status, result.order, result.tree) == (Status.UNKNOWN, (), None)
    assert str(headline(plan, result)) == "No order found yet"


def test_a_claim_that_the_scorer_does_not_bear_out_is_never_shown(monkeypatch):
    honest = TextbookSearch.steps

    def boastful(search):
        yield from honest(search)
        search.value = search.lower_bound = search.value - 1

    monkeypatch.setattr(TextbookSearch, "steps", boastful)
    with pytest.raises(RuntimeError, match="disagree"):
        solve(case("paper"), method="textbook")


def test_an_unknown_method_is_refused():
    with pytest.raises(ValueError, match="textbook"):
        solve(case("paper"), method="magic")


def test_a_finished_campaign_has_nothing_to_search():
    plan = case("paper")
    plan = replace(plan, progress=Progress(done=[Done(site.name) for site in plan.sites]))
    result = solve(plan)
    assert (result.status, result.order, result.tree) == (Status.OPTIMAL, (), None)
    assert str(headline(plan, result)) == "All sites are finished"


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("paper", "All sites on time, with nothing to spare"),
        ("radial", "All sites on time, with 1 to spare"),
        ("finish-by", "At best, A is 5 late"),
        ("return", "At best, the return to base is 3 late"),
    ],
)
def test_the_answer_in_a_sentence(name, sentence):
    plan = case(name)
    result = solve(plan)
    assert str(headline(plan, result)) == sentence
    assert str(certainty(plan, result)).startswith("Proven")


def matrix_plan(ways, after=(), return_by=None):
    """Sites A to D, with a leg of 1 for each pair of letters in `ways`. O is the base."""
    times = [[1 if a + b in ways.split() else None for b in "OABCD"] for a in "OABCD"]
    sites = [Site(name, 1, 9, after=after if name == "A" else ()) for name in "ABCD"]
    return Instance(Matrix(times), sites, return_by=return_by)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("plan", "reason"),
    [
        (matrix_plan("OA AB BC"), "no way leads from the base to D"),
        (matrix_plan("OA AB BC CD AO", return_by=9), "no way leads from B back to the base"),
        (matrix_plan("OA AB BC CD", after=("C",)), "A must come after C, but no way"),
        (matrix_plan("OA AB BC CD DA", after=("C",)), "no site that may come first"),
        (matrix_plan("OA AB BC BD"), "no way leads from C to D, or back"),
        (matrix_plan("OA AB BA AC CA CD DC"), "each one needs a leg marked as no way.$"),
        (matrix_plan("OA AB BA AC CA AD DA"), "B and C can only be reached straight from A"),
        (matrix_plan("OB BA AC CD DA", after=("C",)), "before one that it must follow"),
    ],
)
def test_the_reason_for_no_order_is_specific(plan, reason, method):
    result = solve(plan, method=method)
    assert result.status is Status.INFEASIBLE
    assert re.search(reason, str(result.reason))


def test_importing_the_package_is_light():
    code = "import sys, crewline.cli; print({'openpyxl', 'panel', 'bokeh'} & set(sys.modules))"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "set()"
