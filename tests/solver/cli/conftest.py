"""Running the command line inside the test's own process."""

import json
from decimal import Decimal

import pytest

from crewline import dump_instance
from crewline.cli import main


@pytest.fixture
def run(capsys):
    def run(*argv, status=0):
        assert main([str(arg) for arg in argv]) == status
        return capsys.readouterr()

    return run


@pytest.fixture
def answer(run):
    return lambda *argv, **status: json.loads(
        run(*argv, "--json", **status).out, parse_float=Decimal
    )


@pytest.fixture
def saved(tmp_path):
    def saved(plan):
        (tmp_path / "plan.json").write_text(dump_instance(plan), encoding="utf-8")
        return tmp_path / "plan.json"

    return saved
