"""Tables that were once misread, each with its flags and its right outcome.

In cases/tables/expected.json, `reads` has values site by site, where a pair is a range. `asks` is
a text that a refusal must have, unless the table is read rightly. `says` must be said either way.
"""

import json
from dataclasses import replace
from datetime import date

import pytest

from crewline import InputError, load, solve
from crewline.cli.arguments import parse_arguments
from crewline.cli.table_input import load_table
from tests.paths import CASES, EXAMPLES

TABLES = CASES / "tables"
EXPECTED = json.loads((TABLES / "expected.json").read_text(encoding="utf-8"))


def check_outcome(case, instance):
    assert case.keys() & {"reads", "max_lateness", "order"}, "it should have asked"
    for key, values in case.get("reads", {}).items():
        for site, value in zip(instance.sites, values, strict=True):
            found = getattr(site, key)
            if isinstance(value, list):
                assert value[0] <= found <= value[1]
            else:
                assert (str(found) if isinstance(found, date | str) else float(found)) == value
    if "max_lateness" in case:
        assert float(solve(instance).max_lateness) == case["max_lateness"]
    if "order" in case:
        assert list(solve(instance).order) == case["order"]


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_the_right_outcome(case):
    path = str(TABLES / case["file"])
    try:
        instance, _ = load_table(path, parse_arguments(["solve", path, *case["flags"].split()]))
    except InputError as error:
        assert case.keys() & {"asks", "says"}, str(error)
        assert case.get("asks", case.get("says")) in str(error)
    else:
        check_outcome(case, instance)


def test_the_railway_workbook_is_the_railway_plan():
    path = str(EXAMPLES / "railway.xlsx")
    flags = "--start 71 --speed 50 --begin 2027-03-01T08:00 --days mon-fri --hours 08:00-17:00"
    args = parse_arguments(["solve", path, *flags.split(), "--home", "daily", "--unbroken"])
    assert load_table(path, args)[0] == replace(load(EXAMPLES / "railway.json"), name="")
