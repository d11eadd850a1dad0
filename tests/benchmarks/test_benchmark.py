"""The benchmark's own checks work. Nothing here is timed, and no peer is needed."""

from itertools import permutations

import pytest

from tests.benchmarks import runs
from tests.benchmarks.__main__ import PARTS
from tests.benchmarks.checks import check_agreement, check_by_rules, scored
from tests.benchmarks.field import KINDS, generate
from tests.benchmarks.parts.driving import least_travel
from tests.benchmarks.rules import Plan
from tests.benchmarks.runs import Run
from tests.paths import ROOT

NO_LIMIT = float("inf")


@pytest.mark.parametrize("kind", KINDS)
def test_the_plain_rules_score_a_campaign_as_crewline_does(kind):
    plan = generate(kind, 6, 2, "tight", 1)
    run = runs.prove(plan, NO_LIMIT)
    assert run.proven
    check_by_rules(plan, run)
    with pytest.raises(AssertionError, match="disagree"):
        check_by_rules(plan, run._replace(travel=run.travel - 1))
    with pytest.raises(AssertionError, match="disagree"):
        check_agreement(plan["name"], run, Run(run.value - 1, None, 0))


def test_the_least_travel_is_that_of_exhaustive_search():
    plan = generate("plain", 6, 1, "roomy", 2) | {"version": 2, "enough_spare": 0}
    orders = permutations((name, False) for name in Plan(plan).sites)
    every = (scored(plan, {"": order}, 0) for order in orders)
    on_time = sorted((run for run in every if run.value <= 0), key=lambda run: run.travel)
    worst = on_time[-1]
    start = worst._replace(end=worst.travel + sum(site["duration"] for site in plan["sites"]))
    least = least_travel((plan, start), NO_LIMIT)
    assert least.travel == least.travel_bound == on_time[0].travel < worst.travel


def test_the_manual_has_a_place_for_each_parts_table():
    manual = "".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    assert [name for name in PARTS if f"<!-- part {name} -->\n" not in manual] == []
