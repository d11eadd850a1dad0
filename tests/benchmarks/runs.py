"""One timed run of Crewline, through the same path as the command line and the page."""

import json
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from time import perf_counter
from typing import NamedTuple

from crewline import evaluate, parse_instance
from crewline.solving import Solver
from tests.benchmarks.generate import DEADLINES, SCHEMES, generate

CORRIDORS = SCHEMES[:4]


class Run(NamedTuple):
    value: int | Fraction | None
    bound: int | Fraction | None
    seconds: float
    order: tuple[str, ...] = ()

    @property
    def proven(self) -> bool:
        return self.value is not None and self.value == self.bound


def plans(schemes: tuple[str, ...], size: int, seed: int) -> Iterator[dict]:
    return (generate(scheme, size, kind, seed) for scheme, kind in product(schemes, DEADLINES))


def runs(plan: dict, *limits: float) -> Iterator[Run]:
    """How one search stands at each time limit. Scaling, tie-break and scoring are timed too."""
    solver, spent = Solver(parse_instance(json.dumps(plan))), 0.0
    for limit in limits:
        began = perf_counter()
        solver.run(limit - spent)
        result = solver.result()
        spent += perf_counter() - began
        yield Run(result.max_lateness, result.lower_bound, spent, result.order)


def crewline(plan: dict, limit: float) -> Run:
    return next(runs(plan, limit))


def campaign_length(plan: dict, run: Run) -> int | Fraction:
    return evaluate(parse_instance(json.dumps(plan)), run.order).visits[-1].finish


def check_agreement(name: str, *results: Run) -> None:
    """No solver may have an order below another's lower bound."""
    values = [run.value for run in results if run.value is not None]
    bounds = [run.bound for run in results if run.bound is not None]
    if values and bounds and min(values) < max(bounds):
        raise AssertionError(f"The answers disagree on {name}: {results}")
