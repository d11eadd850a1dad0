"""The beam search, which proves nothing but must keep the rules and find what is there."""

from itertools import islice
from math import inf

import pytest

from crewline.engine.crews.heuristics.beam import Beam
from crewline.engine.crews.problem_data import prepare
from crewline.model.scaling_crews import scale_crews_steps
from crewline.support.steps import finish
from tests.solver.engine.crews.exhaustive import outcomes
from tests.solver.engine.crews.random_plans import SCHEMES, plans


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_wide_beam_meets_the_optimum_of_most_small_plans(scheme):
    met = []
    for plan in islice(plans(scheme, (3, 4)), 40):
        scaled = finish(scale_crews_steps(plan))
        data = finish(prepare(scaled.problem))
        best = min(outcomes(plan), default=[inf])[0]
        lateness = scaled.ticks(best) if abs(best) < inf else data.infeasible - 1
        found = finish(Beam(data, unit=scaled.ticks(3)).run(lateness, width=200))
        assert data.plan(data.routes(found)) == found, plan.name
        if abs(best) < inf:
            met.append(data.score(found) == lateness)
    assert sum(met) > 0.7 * len(met) > 0
