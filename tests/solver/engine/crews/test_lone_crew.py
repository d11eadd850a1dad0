"""The backward search of a lone crew with stretches, against exhaustive search."""

from dataclasses import replace
from itertools import islice
from math import inf
from random import Random

import pytest

from crewline import Instance, Line, Ring, Site, Status, solve
from crewline.engine.crews.exact.lone_crew import LoneCrew
from crewline.engine.crews.problem_data import prepare
from crewline.model.scaling_crews import scale_crews_steps
from crewline.support.steps import finish
from tests.solver.engine.crews.exhaustive import outcomes
from tests.solver.engine.crews.random_plans import plans


def stretches(seed):
    """A plan in which the crew never waits, and no stretch is a shortcut."""
    rng = Random(seed)
    start, sites = rng.randint(0, 29), []
    scheme = rng.choice((Line(start), Ring(30, start), Ring(30, start, one_way=True)))
    for i in range(rng.randint(2, 5)):
        begin = rng.randint(0, 23)
        length = rng.randint(0 if i else 1, 6)
        keys = {"to": begin + length, "one_way": rng.random() < 0.2} if length else {}
        if i and rng.random() < 0.2:
            keys["after"] = (f"S{rng.randrange(i)}",)
        work, deadline = length + rng.randint(0, 4), rng.randint(10, 110)
        sites.append(Site(f"S{i}", work, position=begin, deadline=deadline, **keys))
    return Instance(scheme, tuple(sites), return_by=rng.choice((None, rng.randint(40, 130))))


def searched(plan):
    """The scaling, the data, the search, its bound and its plans. None if it does not apply."""
    scaled = finish(scale_crews_steps(plan))
    data = finish(prepare(scaled.problem))
    if (lone := LoneCrew.of(data, 1 << 24)) is None:
        return None
    bounds, found = [], []

    def report(bound, plan):
        bounds.append(bound)
        found.extend([plan] if plan else [])
        return data.infeasible

    finish(lone.search(data.deadline, data.crews[0].return_by, report))
    return scaled, data, lone, max(bounds), found


def test_the_least_lateness_and_the_least_travel_are_exact_without_waiting():
    for seed in range(120):
        known = outcomes(plan := stretches(seed))
        scaled, data, lone, bound, found = searched(plan)
        assert lone.never_waits
        assert bound == data.score(found[-1]) == scaled.ticks(min(known)[0]), seed

        def offer(plan, found=found, data=data, worst=bound + 3):
            found.extend([plan] if data.score(plan) <= worst else [])
            return data.worth(found[-1]).end

        finish(lone.least_end(bound + 3, data.worth(found[-1]).end, offer))
        least = min(travel for worst, *_, travel in known if scaled.ticks(worst) <= bound + 3)
        assert scaled.span(lone.travel_bound) == least, seed
        assert data.worth(found[-1]).travel == lone.travel_bound, seed


@pytest.mark.parametrize("scheme", ["line", "ring"])
def test_the_bound_holds_in_any_company(scheme):
    alone = (plan for plan in plans(scheme, (3, 4, 5)) if len(plan.crews_at_work) == 1)
    tried = 0
    for plan in islice(alone, 200):
        if (result := searched(plan)) and abs(best := min(outcomes(plan), default=[inf])[0]) < inf:
            scaled, _, lone, bound, _ = result
            assert bound <= scaled.ticks(best), plan.name
            assert bound == scaled.ticks(best) or not lone.never_waits, plan.name
            tried += 1
    assert tried > 40


def test_a_campaign_of_stretches_is_proven_with_its_least_travel():
    sites = tuple(
        Site(f"S{i}", 20, position=7 * i % 100, to=7 * i % 100 + 5, deadline=300 + 37 * i % 500)
        for i in range(20)
    )
    plan = Instance(Line(50), sites)
    for result in solve(plan), solve(replace(plan, enough_spare=0)):
        assert result.status is Status.OPTIMAL
        assert result.travel_bound == result.schedule.travel
