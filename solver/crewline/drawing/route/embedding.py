"""Positions on a plane for things of which only the distances are known.

Stress is lowered pair by pair with a shrinking step (Zheng, Pawar and Goodman, "Graph drawing by
stochastic gradient descent"). In a large set, only distances to a few far-apart pivots count.
"""

from __future__ import annotations

from cmath import exp, phase
from collections.abc import Callable, Iterable, Sequence
from random import Random

_MOST_PAIRS = 6000
_LEAST_PIVOTS = 8
_ROUNDS = 24

Distances = Callable[[int], Sequence[float]]


def embed(
    count: int, distances: Distances, links: Iterable[tuple[int, int, float]] = ()
) -> list[complex]:
    """Points about `distances(i)[j]` apart, which must be above zero. The same on every run.

    `links` are further distances that matter. The long side lies level, with point 0 on the left.
    """
    pairs = {(min(a, b), max(a, b)): length for a, b, length in links if a != b}
    pairs |= _pivot_pairs(count, distances)
    if not pairs:
        return [0j] * count
    longest = max(pairs.values())
    terms = [(a, b, max(length / longest, 1e-4)) for (a, b), length in pairs.items()]
    random = Random(0)
    random.shuffle(terms)
    points = [complex(random.random(), random.random()) for _ in range(count)]
    last_step = 0.1 * min(length for _, _, length in terms) ** 2
    for turn in range(_ROUNDS):
        step = last_step ** (turn / (_ROUNDS - 1))
        terms.reverse()
        for a, b, length in terms:
            apart = points[a] - points[b] or 1e-9
            share = step / (length * length)
            move = apart * (1 - length / abs(apart)) * (share / 2 if share < 1 else 0.5)
            points[a] -= move
            points[b] += move
    return _levelled(points)


def _pivot_pairs(count: int, distances: Distances) -> dict[tuple[int, int], float]:
    pairs = {}
    nearest = [float("inf")] * count
    pivot = 0
    for _ in range(min(count, max(_LEAST_PIVOTS, _MOST_PAIRS // count))):
        for other, length in enumerate(distances(pivot)):
            nearest[other] = min(nearest[other], length)
            if other != pivot:
                pairs[min(pivot, other), max(pivot, other)] = length
        nearest[pivot] = -1
        pivot = nearest.index(max(nearest))
    return pairs


def _levelled(points: list[complex]) -> list[complex]:
    centre = sum(points) / len(points)
    turn = exp(-0.5j * phase(sum((point - centre) ** 2 for point in points)))
    points = [(point - centre) * turn for point in points]
    across, down = (-1 if points[0].real > 0 else 1), (-1 if points[-1].imag < 0 else 1)
    return [complex(point.real * across, point.imag * down) for point in points]
