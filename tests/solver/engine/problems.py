"""Seeded random problems, and plain ways to solve them that share no code with the engine."""

import json
import math
from collections.abc import Iterator, Sequence
from itertools import permutations
from random import Random

from crewline import parse_instance
from crewline.engine import Engine
from crewline.model.scaling import scale
from crewline.problem.geometry import (
    Geometry,
    LineGeometry,
    MatrixGeometry,
    RadialGeometry,
    RingGeometry,
)
from crewline.problem.one_crew import Problem
from crewline.support.steps import finish
from tests.benchmarks import field
from tests.benchmarks.generate import generate

CORRIDORS = ("line", "ring", "one-way")
MATRICES = ("tree", "points", "metric", "any", "gaps")
SHAPES = (*CORRIDORS, "radial", *MATRICES)


def random_problem(
    rng: Random, shape: str, size: int, *, earliest: float = 0.4, after: float = 0.4
) -> Problem:
    """Small numbers make ties and shared places common. The keywords are chances of having any."""
    span = rng.choice([2, 6, 20, 100])
    most_work = rng.choice([0, 2, span // 2, 2 * span])
    campaign = size * most_work // 2 + span * rng.choice([1, 3, size]) + 1
    sites = range(1, size + 1)

    def some(chance: float) -> Iterator[bool]:
        share = rng.choice([0.15, 0.5, 1]) if rng.random() < chance else 0
        return (rng.random() < share for _ in sites)

    dates = [rng.randint(-campaign // 8, campaign) for _ in range(rng.choice([1, 3, 50, 50]))]
    deadlines = [None if undated else rng.choice(dates) for undated in some(0.3)]
    returns = rng.random() < 0.4 or all(deadline is None for deadline in deadlines)
    hidden = rng.sample(sites, size)
    waits_for = {
        site: frozenset(rng.sample(hidden[:place], min(place, rng.randint(1, 2))) if tied else ())
        for (place, site), tied in zip(enumerate(hidden), some(after), strict=True)
    }
    if rng.random() < after / 4:
        waits_for |= {site: waits_for[site] | {hidden[0]} for site in hidden[1:]}
    return Problem(
        _geometry(rng, shape, size, span),
        (0, *(rng.randint(0, most_work) for _ in sites), 0),
        (None, *deadlines, rng.randint(0, 2 * campaign) if returns else None),
        (0, *(rng.randint(0, campaign) if timed else 0 for timed in some(earliest)), 0),
        (frozenset(), *(waits_for[site] for site in sites), frozenset()),
    )


def _geometry(rng: Random, shape: str, size: int, span: int) -> Geometry:
    nodes = range(size + 2)
    if shape == "line":
        geometry = LineGeometry(tuple(rng.randint(-span // 2, span) for _ in nodes))
    elif shape in CORRIDORS:
        geometry = RingGeometry(tuple(rng.randrange(span) for _ in nodes), span, shape == "one-way")
    elif shape == "radial":
        out, back = ([rng.randint(0, span) for _ in nodes] for _ in range(2))
        return RadialGeometry(tuple(out), (rng.choice([0, back[0]]), *back[1:]))
    else:
        times = tuple(map(tuple, _times(rng, shape, size + 2, span)))
        geometry = MatrixGeometry(times, shape in ("tree", "metric") and rng.random() < 0.5)
    return geometry.keep([*nodes[:-1], rng.choice([0, size + 1])])


def _times(rng: Random, shape: str, count: int, span: int) -> list[list[int | None]]:
    nodes = range(count)
    if shape == "points":
        spots = [(rng.uniform(0, span), rng.uniform(0, span)) for _ in nodes]
        return [[round(math.dist(a, b)) for b in spots] for a in spots]
    times = [[0 if a == b else rng.randint(0, span) for b in nodes] for a in nodes]
    if shape == "gaps":
        gaps = rng.choice([0.1, 0.3, 0.6])
        return [[None if t and rng.random() < gaps else t for t in row] for row in times]
    if shape == "tree":
        for node in nodes[1:]:
            parent, road = rng.randrange(node), rng.randint(0, span // 2)
            for other in range(node):
                times[node][other] = times[other][node] = times[parent][other] + road
    if shape == "metric":
        for via in nodes:
            times = [[min(row[b], row[via] + times[via][b]) for b in nodes] for row in times]
    return times


def rank(problem: Problem, order: Sequence[int]) -> tuple[int, int, int] | None:
    """Worst lateness, total lateness and end time, or None if the order is not allowed."""
    assert sorted(order) == list(problem.sites)
    now = at = 0
    done, lateness = set(), []
    for site in order if problem.return_by is None else [*order, problem.home]:
        leg = problem.geometry.leg(at, site)
        if leg is None or not problem.after[site] <= done:
            return None
        now, at = max(now + leg, problem.earliest[site]) + problem.work[site], site
        done.add(site)
        if problem.deadline[site] is not None:
            lateness.append(now - problem.deadline[site])
    return max(lateness), sum(late for late in lateness if late > 0), now


def exhaustive(problem: Problem) -> int | None:
    ranks = (rank(problem, order) for order in permutations(problem.sites))
    return min((ranked[0] for ranked in ranks if ranked), default=None)


def can_meet(problem: Problem, lateness: float) -> bool:
    """The plain dynamic program: the soonest finish for each set of sites done and last site."""
    nodes = range(problem.home + 1)
    legs = [[problem.geometry.leg(a, b) for b in nodes] for a in nodes]
    due = [math.inf if deadline is None else deadline + lateness for deadline in problem.deadline]
    needs = [sum(1 << other for other in problem.after[site]) for site in nodes]
    layer = {(0, 0): 0}
    for _ in problem.sites:
        following = {}
        for (done, at), now in layer.items():
            left = [site for site in problem.sites if not done >> site & 1]
            if any(due[site] < now for site in left):
                continue
            for site in left:
                if legs[at][site] is not None and not needs[site] & ~done:
                    finish = max(now + legs[at][site], problem.earliest[site]) + problem.work[site]
                    state = done | 1 << site, site
                    if finish <= due[site] and finish < following.get(state, math.inf):
                        following[state] = finish
        layer = following
    return any(
        problem.return_by is None or (legs[at][-1] is not None and now + legs[at][-1] <= due[-1])
        for (_, at), now in layer.items()
    )


def travel(problem: Problem, order: Sequence[int]) -> int:
    nodes = [0, *order] if problem.return_by is None else [0, *order, problem.home]
    return sum(map(problem.geometry.leg, nodes, nodes[1:]))


def tie_break_rank(problem: Problem, order: Sequence[int]) -> tuple[int, ...] | None:
    """All that makes one order better than another, the most important first."""
    if (ranked := rank(problem, order)) is None:
        return None
    if problem.enough_spare is not None:
        ranked = max(ranked[0], -problem.enough_spare), ranked[1]
    return *ranked, travel(problem, order)


def better_single_move(problem: Problem, order: Sequence[int]) -> list[int] | None:
    best = tie_break_rank(problem, order)
    for origin, target in permutations(range(len(order)), 2):
        moved = list(order)
        moved.insert(target, moved.pop(origin))
        if (ranked := tie_break_rank(problem, moved)) is not None and ranked < best:
            return moved
    return None


def problems(shape: str, count: int, sizes: range, **chances: float) -> Iterator[Problem]:
    rng = Random(f"{shape} {sizes} {chances}")
    return (random_problem(rng, shape, rng.choice(sizes), **chances) for _ in range(count))


def generated(scheme: str, size: int, deadlines: str, seed: int = 1) -> Problem:
    return scale(parse_instance(json.dumps(generate(scheme, size, deadlines, seed)))).problem


def campaign(kind: str, size: int, load: str, seed: int) -> Problem:
    return scale(parse_instance(json.dumps(field.generate(kind, size, 1, load, seed)))).problem


def proven(problem: Problem, **options) -> Engine:
    """The engine as soon as it has its proof, before the tie-break."""
    engine = Engine(problem, **options)
    any(engine.proven for _ in engine.steps())
    return engine


def solved(problem: Problem, **options) -> Engine:
    engine = Engine(problem, **options)
    finish(engine.steps())
    return engine
