"""Timed runs of Crewline, through the same path as the command line and the page.

Time is the process's CPU time, so that other work on the machine changes little.
"""

import json
import pickle
import sys
import time
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from crewline import Result, parse_instance
from crewline.solving import Solver

Number = int | Fraction
Routes = dict[str, list[tuple[str, bool]]]

clock = time.perf_counter if sys.platform == "emscripten" else time.process_time
LOOK_EVERY = 1.05
"""The answer is looked at whenever the number of steps has grown by this factor."""


class Run(NamedTuple):
    """How a solver stands after `seconds`: its plan's worst lateness, and its lower bound."""

    value: Number | None
    bound: Number | None
    seconds: float
    proven: bool = False
    routes: Routes | None = None
    travel: Number | None = None
    travel_bound: Number | None = None
    end: Number | None = None
    first_plan: float | None = None
    longest_step: float = 0


def progress(plan: dict, *limits: float, **options) -> Iterator[Run]:
    """How one search stands as it goes on, at each time limit, and when it is finished.

    Scaling is timed, and so is scoring the answer once.
    """
    solver = Solver(parse_instance(json.dumps(plan)), **options)
    spent, longest, steps, next_look, first_plan = 0.0, 0.0, 0, 0.0, None
    for limit in limits:
        while spent < limit and not solver.finished:
            began = clock()
            solver.run(0)
            paused = clock()
            spent, longest, steps = spent + paused - began, max(longest, paused - began), steps + 1
            if steps >= next_look or spent >= limit or solver.finished:
                next_look, result = steps * LOOK_EVERY, solver.result()
                seconds = spent + clock() - paused
                if result.schedule and first_plan is None:
                    first_plan = seconds
                yield _run(result, seconds)._replace(first_plan=first_plan, longest_step=longest)


def _run(result: Result, seconds: float) -> Run:
    """Also reads the result of version 1.0, so that it can be measured side by side."""
    if result.status == "infeasible":
        raise AssertionError(f"Every plan here has a schedule, but Crewline says: {result.reason}")
    run = Run(result.max_lateness, result.lower_bound, seconds, result.status == "optimal")
    if result.schedule is None:
        return run
    routes = {"": [(site, False) for site in result.order]}
    if hasattr(result, "routes"):
        routes = {route.crew or "": [*map(tuple, route.calls)] for route in result.routes}
        run = run._replace(travel_bound=result.travel_bound)
    return run._replace(routes=routes, travel=result.schedule.travel, end=result.schedule.end)


def prove(plan: dict, limit: float) -> Run:
    """The run up to the proof of the worst lateness."""
    for run in progress(plan, limit):
        if run.proven:
            break
    return run


def finish(plan: dict, limit: float, **options) -> Run:
    """The whole run, in which the driving improves after the proof."""
    *_, run = progress(plan, limit, **options)
    return run


def at_limits(plan: dict, *limits: float) -> tuple[list[Run], int]:
    """The run at each limit or at its proof, and the whole process's peak memory in MB."""
    runs = []
    for run in progress(plan, *limits):
        runs.append(run)
        if run.proven:
            break
    at = [next((run for run in runs if run.seconds >= limit), runs[-1]) for limit in limits]
    return at, _peak_memory()


def _peak_memory() -> int:
    status = Path("/proc/self/status")
    if status.exists():  # On Linux, `ru_maxrss` would include the parent's peak.
        return int(status.read_text().split("VmHWM:")[1].split()[0]) >> 10
    import resource  # Pyodide has none.

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 20


def prove_in_pyodide(plans: list[dict], limit: float) -> list[Run]:
    from crewline_build.pyodide_node import run_python

    code = (
        "import pickle\nfrom tests.benchmarks.runs import prove\n"
        f"print(pickle.dumps([prove(plan, {limit}) for plan in {plans!r}]).hex())"
    )
    printed = run_python(code, mounts={"/host/tests": Path(__file__).parents[1]})
    return pickle.loads(bytes.fromhex(printed))
