"""Seeded small plans on every scheme, with ties, decimals and every kind of constraint."""

import random
from dataclasses import replace
from fractions import Fraction

from crewline import (
    Done,
    InputError,
    Instance,
    Line,
    Matrix,
    Network,
    Point,
    Points,
    Progress,
    Radial,
    Ring,
    Road,
    Site,
    load,
)
from tests.paths import CASES

KINDS = ("line", "ring", "one-way ring", "radial", "matrix", "gappy matrix", "network", "points")


def case(name):
    return load(CASES / f"{name}.json")


def sample_plans(kind, count, *, sizes=(1, 6), constrained=True, under_way=False):
    rng = random.Random(f"{kind} {sizes} {constrained} {under_way}")
    plans = []
    while len(plans) < count:
        try:
            plan = _plan(rng, kind, rng.randint(*sizes), constrained)
            plans.append(_under_way(rng, plan) if under_way else plan)
        except InputError:
            continue  # No deadline was drawn, or the crew was put where no road leads on.
    return plans


def _plan(rng, kind, size, constrained):
    grain = rng.choice([1, 1, 10])

    def number(low, high):
        return Fraction(rng.randint(low * grain, high * grain), grain)

    def sometimes(chance, value):
        return value if rng.random() < chance else None

    scheme, places = _layout(rng, kind, size, number)
    waits, follows = (rng.choice([0, 0.4]) if constrained else 0 for _ in range(2))
    turn = rng.sample(range(size), size)
    sites = [
        Site(
            f"S{i}",
            number(0, 3),
            deadline=sometimes(0.85, number(-2, 7 * size)),
            earliest=sometimes(waits, number(0, 5 * size)),
            after=tuple(f"S{j}" for j in turn[: turn.index(i)] if rng.random() < follows / 2),
            **places[i],
        )
        for i in range(size)
    ]
    return Instance(scheme, sites, return_by=sometimes(0.3 * constrained, number(0, 9 * size)))


def _layout(rng, kind, size, number):
    speed = rng.choice([1, 1, 3, Fraction(3, 2)])
    if kind == "line":
        return Line(number(-3, 3), speed), [{"position": number(-6, 6)} for _ in range(size)]
    if kind.endswith("ring"):
        ring = Ring(14, number(0, 14), speed, one_way=kind != "ring")
        return ring, [{"position": number(0, 14)} for _ in range(size)]
    if kind == "radial":
        backs = (rng.choice([None, number(0, 5)]) for _ in range(size))
        return Radial(), [{"out": number(0, 4), "back": back} for back in backs]
    if kind.endswith("matrix"):
        gaps = rng.choice([0.15, 0.45]) if kind == "gappy matrix" else 0
        stops = range(size + 1)
        times = [[None if rng.random() < gaps else number(0, 12) for _ in stops] for _ in stops]
        return Matrix(times), [{}] * size
    if kind == "network":
        ends = [(rng.randrange(i), i) for i in range(1, 7)]
        ends += [(rng.randrange(7), rng.randrange(7)) for _ in range(rng.randrange(4))]
        roads = [
            Road(f"P{a}", f"P{b}", number(0, 5), rng.random() < 0.2, rng.choice([None, None, 2]))
            for a, b in ends
        ]
        return Network("P0", roads, speed), [{"place": f"P{rng.randrange(7)}"} for _ in range(size)]
    spots = [{"lat": 55 + number(0, 5) / 10, "lon": 37 + number(0, 5) / 10} for _ in range(size)]
    return Points(Point(55, 37), 10, rng.choice([1, Fraction(13, 10)])), spots


def _under_way(rng, plan):
    names = [site.name for site in plan.sites]
    done = rng.sample(names, rng.randint(0, min(2, len(names))))
    where = [{}, {"at": rng.choice(names)}]
    if isinstance(plan.scheme, Line | Ring):
        where.append({"position": rng.randint(0, 9)})
    if isinstance(plan.scheme, Network):
        where.append({"place": f"P{rng.randrange(7)}"})
    progress = Progress(
        now=Fraction(rng.randint(0, 20), 4),
        done=[Done(name) for name in done],
        next=rng.choice([None, None, rng.choice(names)]),
        **rng.choice(where),
    )
    return replace(plan, progress=progress)


def long_line(size, seed=0):
    """A line too large for exhaustive search, with deadlines all over the campaign."""
    rng = random.Random(seed)
    sites = [
        Site(f"S{i}", rng.randint(5, 100), rng.randint(0, 100 * size), position=position)
        for i, position in enumerate(rng.sample(range(20 * size), size))
    ]
    return Instance(Line(), sites)
