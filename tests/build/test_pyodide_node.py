import shutil

import pytest

from crewline import load, solve
from crewline_build.parts import unpacked
from crewline_build.pyodide_node import run_python
from tests.paths import CASES

pytestmark = pytest.mark.slow


def test_pyodide_gives_the_same_order_as_this_python():
    code = "from crewline import *; print(ascii(solve(load('/cases/transsib.json')).order))"
    printed = run_python(code, {"/cases": CASES})
    assert printed.strip() == ascii(solve(load(CASES / "transsib.json")).order)


def test_the_cache_may_lie_in_a_folder_with_parentheses(tmp_path, monkeypatch):
    moved = shutil.copytree(unpacked("pyodide"), tmp_path / "Program Files (x86)" / "pyodide")
    monkeypatch.setattr("crewline_build.pyodide_node.unpacked", lambda _: moved)
    assert run_python("print(1 + 1)") == "2\n"
