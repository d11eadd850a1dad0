"""The search for several crews as its callers use it."""

import csv
from fractions import Fraction

import pytest

from crewline import Status, load, solve
from tests.paths import CASES

FIELD = list(csv.DictReader((CASES / "field" / "expected.csv").read_text().splitlines()))


@pytest.mark.parametrize("row", FIELD, ids=lambda row: row["file"])
def test_the_field_cases_have_their_known_answers(row):
    result = solve(load(CASES / "field" / row["file"]), time_limit=None)
    if row["max_lateness"] == "infeasible":
        assert result.status is Status.INFEASIBLE
    else:
        assert result.status is Status.OPTIMAL
        assert result.schedule.max_lateness == Fraction(row["max_lateness"])
