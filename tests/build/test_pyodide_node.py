from crewline import load, solve
from crewline_build.pyodide_node import run_python
from tests.paths import CASES


def test_pyodide_gives_the_same_order_as_this_python():
    code = "from crewline import *; print(ascii(solve(load('/cases/transsib.json')).order))"
    printed = run_python(code, {"/cases": CASES})
    assert printed.strip() == ascii(solve(load(CASES / "transsib.json")).order)
