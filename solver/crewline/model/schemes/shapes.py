"""Recognising a matrix that is really a line or a ring, which can be searched far faster.

A guess is accepted only if it reproduces every entry, so a wrong guess costs nothing but time.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import add
from typing import cast

from crewline.problem.geometry import Geometry, LineGeometry, MatrixGeometry, RingGeometry
from crewline.support.steps import Steps


def simplest_shape(times: tuple[tuple[int | None, ...], ...], *, metric: bool) -> Steps[Geometry]:
    if not any(None in row for row in times):
        for guess in _guesses(cast("Sequence[Sequence[int]]", times)):
            for origin, row in enumerate(times):
                if any(guess.leg(origin, target) != time for target, time in enumerate(row)):
                    break
                yield
            else:
                return guess
            yield
    return MatrixGeometry(times, metric)


def _guesses(times: Sequence[Sequence[int]]) -> Iterator[Geometry]:
    out = times[0]
    far = out.index(max(out))
    # On a line, the node farthest from any other is an end.
    yield LineGeometry(tuple(out[far] - time for time in times[far]))

    # On a one-way ring, there and back is one lap.
    lap = out[far] + times[far][0]
    if lap > out[far]:
        yield RingGeometry(tuple(out), lap, one_way=True)

    # On a two-way ring that is not a line, some round trip through two other nodes is one lap.
    lap = max(time + max(map(add, row, out)) for time, row in zip(out, times, strict=True))
    ahead = next((node for node, time in enumerate(out) if 0 < 2 * time < lap), None)
    if ahead is not None:
        pairs = zip(out, times[ahead], strict=True)
        positions = (t if abs(t - out[ahead]) == between else -t % lap for t, between in pairs)
        yield RingGeometry(tuple(position % lap for position in positions), lap, one_way=False)
