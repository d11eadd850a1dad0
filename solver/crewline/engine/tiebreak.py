"""The tie-break: move single sites while that helps."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.problem import Problem, Steps


def rank(problem: Problem, order: Sequence[int]) -> tuple[int, int, int] | None:
    """Worst lateness, total lateness and end time, or None if the order is not allowed."""
    now = at = 0
    done: set[int] = set()
    lateness = []
    for site in [*order, problem.home] if problem.return_by is not None else order:
        leg = problem.geometry.leg(at, site)
        if leg is None or not problem.after[site] <= done:
            return None
        now, at = max(now + leg, problem.earliest[site]) + problem.work[site], site
        done.add(site)
        if (deadline := problem.deadline[site]) is not None:
            lateness.append(now - deadline)
    return max(lateness), sum(late for late in lateness if late > 0), now


def polish(problem: Problem, order: Sequence[int]) -> Steps[tuple[int, ...]]:
    """Improve an allowed order until moving one site elsewhere gains nothing."""
    best, best_rank = tuple(order), rank(problem, order)
    assert best_rank is not None
    moved = True
    while moved:
        moved = False
        for origin in range(len(best)):
            for target in range(len(best)):
                trial = list(best)
                trial.insert(target, trial.pop(origin))
                trial_rank = rank(problem, trial)
                if trial_rank is not None and trial_rank < best_rank:
                    best, best_rank, moved = tuple(trial), trial_rank, True
                yield
    return best
