"""The relaxation that every bound rests on: shortcuts are free.

Leaving a site out can make others later: in a matrix where a detour is quicker, by a stretch that
is worked faster than it is driven, or by one that is finished just after a night at base. Here each
leg takes the least time that any way through other sites could. Then leaving sites out never hurts
and neither does being early, so what is impossible for some sites is impossible for all.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from crewline.engine.budget import Work
from crewline.engine.crews.problem_data import ProblemData
from crewline.engine.crews.timing import Crew, Table
from crewline.problem.geometry import Geometry, MatrixGeometry

MOST_STEPS = 200_000_000
"""If finding the quickest ways would take more steps, about 10 s, all driving is taken as free."""


@dataclass(frozen=True)
class Relaxed:
    """The crews with their shortcuts. For a `regular` crew, the geometry has none to offer."""

    crews: tuple[Crew, ...]
    regular: tuple[bool, ...]


def grant_shortcuts(data: ProblemData) -> Work[Relaxed]:
    crews, regular = list(data.crews), [True] * len(data.crews)
    groups: dict[int, list[int]] = {}
    for c, crew in enumerate(data.crews):
        groups.setdefault(id(crew.legs), []).append(c)
    for group in groups.values():
        geometry = data.problem.crews[group[0]].geometry
        through = yield from _shortcuts(data, geometry, [crews[c] for c in group])
        legs = crews[group[0]].legs
        if len(groups) * len(legs) ** 2 * (len(through) + 4 * bool(through)) > MOST_STEPS:
            legs = [[0] * len(legs)] * len(legs)
        elif through:
            legs = yield from _quickest(legs, through)
        for c in group:
            crew = replace(crews[c], legs=legs)
            jumps = data.goes_home and any(_jumps(data, crew, task) for task in _tasks(crew))
            if data.goes_home and (through or jumps):
                crew.out = yield from _quickest_out(crew)
            crews[c], regular[c] = crew, not (through or jumps)
            yield len(legs) // 2
    return Relaxed(tuple(crews), tuple(regular))


def _tasks(crew: Crew) -> list[int]:
    return [task for tasks in crew.tasks for task in tasks]


def _jumps(data: ProblemData, crew: Crew, task: int) -> bool:
    """Whether the last minute of a stretch, left over night, takes the crew along all of it."""
    return data.ends[task][0] != data.ends[task][1] and not crew.whole[task]


def _shortcuts(data: ProblemData, geometry: Geometry, crews: list[Crew]) -> Work[dict[int, int]]:
    """The tasks that may be a shortcut for one of these crews, with their least work."""
    least: dict[int, int] = {}
    for crew in crews:
        for task in _tasks(crew):
            least[task] = min(crew.work[task], least.get(task, crew.never))
        yield len(least) // 2
    if isinstance(geometry, MatrixGeometry) and not geometry.metric:
        return least
    drives = {task: geometry.leg(*data.ends[task]) for task in least}
    return {t: least[t] for t, drive in drives.items() if drive is None or least[t] < drive}


def _quickest(legs: Table, through: dict[int, int]) -> Work[Table]:
    """Floyd and Warshall's algorithm, in which passing through a task takes its work."""
    rows = []
    for row in legs:
        rows.append([row[task] for task in range(len(legs))])
        yield len(legs) // 4
    for via, work in through.items():
        onward = rows[via]
        for origin, row in enumerate(rows):
            there = row[via] + work
            pairs = zip(row, onward, strict=True)
            rows[origin] = [a if a <= there + b else there + b for a, b in pairs]
            yield 1 + len(row) // 14
    return rows


def _quickest_out(crew: Crew) -> Work[Sequence[int]]:
    """The soonest that each task can be reached on a trip, by Dijkstra's algorithm."""
    out, left = list(crew.out), _tasks(crew)
    while left:
        left.remove(via := min(left, key=out.__getitem__))
        there, row = out[via] + crew.whole[via] * crew.work[via], crew.legs[via]
        for task in left:
            out[task] = min(out[task], there + row[task])
        yield 1 + len(left) // 3
    return out
