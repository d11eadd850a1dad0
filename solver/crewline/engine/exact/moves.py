"""The contract of the rules for moves: this one, corridor_moves and matrix_moves."""

from __future__ import annotations

from collections.abc import Callable

from crewline.engine.problem_data import Move, ProblemData, members

Moves = Callable[[int, int, int], list[Move]]
"""From a state's `left`, `site` and `time`, moves among which is one of a best order."""


def all_moves(data: ProblemData, left: int, site: int, time: int) -> list[Move]:
    due, later, leg = data.due, data.later, data.leg
    return [
        (min(due[other], time - leg(other, site)), other)
        for other in members(left)
        if not later[other] & left
    ]
