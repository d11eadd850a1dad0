"""Small solved plans, and every way to do one, scored by the scorer alone."""

import math
from functools import cache
from itertools import combinations_with_replacement, islice, pairwise, permutations

from crewline import InputError, evaluate, solve
from tests.solver.engine.crews.random_plans import plans
from tests.solver.sample_plans import sample_plans


@cache
def solved_plans(kind, count, **options):
    pairs = ((plan, solve(plan)) for plan in sample_plans(kind, count, sizes=(2, 5), **options))
    return [
        (plan, result) for plan, result in pairs if result.order and result.lower_bound is not None
    ]


@cache
def solved_field_plans(scheme, count, sizes=(2, 3, 4)):
    """Plans with crews, windows, stretches, nights and progress, each with its result."""
    return [(plan, solve(plan)) for plan in islice(plans(scheme, sizes), count)]


def every_way(plan):
    """Each crew's order and the worst lateness, for all the routes that are allowed."""
    names, crews = [site.name for site in plan.remaining], plan.crews_at_work
    for order in permutations(names):
        for cuts in combinations_with_replacement(range(len(names) + 1), len(crews) - 1):
            spans = pairwise((0, *cuts, len(names)))
            orders = {crew.name: order[a:b] for crew, (a, b) in zip(crews, spans, strict=True)}
            try:
                worst = evaluate(plan, orders).max_lateness
            except InputError:
                continue
            yield orders, -math.inf if worst is None else worst


def least_lateness(plan):
    """Minus infinity with no deadline, and infinity with no allowed routes."""
    return min((worst for _, worst in every_way(plan)), default=math.inf)
