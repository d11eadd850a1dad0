"""Leaving sites out of a relaxed part never makes it harder."""

import math
from itertools import combinations

import pytest

from crewline import solve
from crewline.advice.parts import Relaxation
from crewline.support.steps import finish
from tests.solver.advice.exhaustive import least_lateness, solved_field_plans, solved_plans


def check_parts(plan):
    relaxation, names = Relaxation(plan), [site.name for site in plan.remaining]
    subsets = [frozenset(c) for size in range(len(names)) for c in combinations(names, size + 1)]
    parts = {sites: finish(relaxation.only(sites)) for sites in subsets}
    least = {sites: least_lateness(part) for sites, part in parts.items()}
    for small, large in combinations(subsets, 2):
        assert not small < large or least[small] <= least[large], plan
    assert least[subsets[-1]] == least_lateness(plan)
    shortened = [sites for sites, part in parts.items() if part.scheme is not plan.scheme]
    for sites in shortened[-1:]:
        result = solve(parts[sites])
        worst = -math.inf if result.max_lateness is None else result.max_lateness
        assert (worst if result.schedule else math.inf) == least[sites]
    return len(shortened)


@pytest.mark.parametrize("scheme", ["line", "network", "matrix"])
def test_with_crews_stretches_and_nights(scheme):
    assert sum(check_parts(plan) for plan, _ in solved_field_plans(scheme, 12, sizes=(3,)))


def test_with_missing_legs():
    assert sum(check_parts(plan) for plan, _ in solved_plans("gappy matrix", 8))
