"""The times of one crew's order: drive, wait, work."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from crewline.problem.one_crew import Problem


def finish_times(
    problem: Problem,
    nodes: Iterable[int],
    leg: Callable[[int, int], int | None] | None = None,
    at: int = 0,
    now: int = 0,
) -> list[int]:
    """When the work at each node is finished, for a crew that leaves `at` at the time `now`.

    The list ends early at a missing leg. `leg` stands in for the geometry's.
    """
    leg, earliest, work = leg or problem.geometry.leg, problem.earliest, problem.work
    times = []
    for node in nodes:
        if (drive := leg(at, node)) is None:
            break
        now += drive
        now = (now if now > earliest[node] else earliest[node]) + work[node]
        times.append(now)
        at = node
    return times
