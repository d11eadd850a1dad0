"""The step function and the worth of a plan, in ticks, against the model's own."""

from itertools import islice
from random import Random

import pytest

from crewline import InputError
from crewline.engine.crews.problem_data import prepare
from crewline.model.scaling_crews import scale_crews_steps
from crewline.schedule.routes import Call
from crewline.schedule.scoring import score
from crewline.support.steps import finish
from tests.solver.engine.crews.random_plans import SCHEMES, plans


@pytest.mark.parametrize("scheme", SCHEMES)
def test_any_routes_are_worth_what_the_scorer_says(scheme):
    rng, allowed = Random(scheme), 0
    for plan in islice(plans(scheme, (3, 6, 9), seed="timing"), 25):
        scaled = finish(scale_crews_steps(plan))
        data = finish(prepare(scaled.problem))
        for _ in range(4):
            routes = [[] for _ in data.crews]
            for site in sorted(scaled.problem.sites, key=lambda s: plan.remaining[s - 1].name):
                able = [crew for crew in data.crews if crew.tasks[site]]
                if able:
                    crew = rng.choice(able)
                    routes[crew.number].append(rng.choice(crew.tasks[site]))
            worth, own = data.worth(routes), iter(data.routes(routes))
            calls = [
                [] if crew.dropped_out else [Call(*scaled.names([s]), way) for s, way in next(own)]
                for crew in plan.team
            ]
            try:
                schedule = score(plan, calls)
            except InputError:
                assert worth is None, plan.name
                continue
            allowed += 1
            expected = schedule.total_lateness, schedule.end, schedule.travel
            assert tuple(map(scaled.span, worth[1:])) == expected, plan.name
            assert schedule.max_lateness in (None, scaled.span(worth.worst)), plan.name
    assert allowed > 20
