"""Local search: moving single sites and reversing runs, to lower the rank."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from operator import sub

from crewline.engine import tuning
from crewline.engine.budget import Work, paced
from crewline.engine.problem_data import Order, ProblemData, prepare
from crewline.engine.tiebreak.move_evaluation import Rank, Timeline, rank
from crewline.engine.tiebreak.move_range import worth_trying
from crewline.problem.geometry import RadialGeometry
from crewline.problem.one_crew import Problem
from crewline.support.steps import Steps


def polish(problem: Problem, order: Sequence[int]) -> Steps[tuple[int, ...]]:
    """Improve an allowed order until moving one site elsewhere gains nothing."""

    def work() -> Work[Order]:
        return (yield from descend((yield from prepare(problem)), order))

    return paced(work())


def descend(
    data: ProblemData, order: Sequence[int], report: Callable[[Order], None] | None = None
) -> Work[Order]:
    """`polish`, reporting each better order. It also reverses short runs."""
    size = data.problem.size
    line = Timeline(data, [0, *order, data.problem.home])
    site = calm = 0
    while calm < size:
        site, calm = site % size + 1, calm + 1
        place = line.nodes.index(site)
        hopes, effort = _hopes(data, line, place)
        yield effort
        for _, target, reverse in sorted(hopes):
            nodes = list(line.nodes)
            if reverse:
                nodes[place : target + 1] = nodes[target : place - 1 : -1]
            else:
                nodes.insert(target, nodes.pop(place))
            yield 1 + size // 3
            if rank(data, nodes) < line.rank:
                line, calm = Timeline(data, nodes), 0
                if report is not None:
                    report(tuple(nodes[1:-1]))
                yield size
                break
    return tuple(line.nodes[1:-1])


def _hopes(
    data: ProblemData, line: Timeline, place: int
) -> tuple[list[tuple[Rank, int, bool]], int]:
    """Every change at this place that might help, and the effort of finding them."""
    nodes, problem = line.nodes, data.problem
    site = nodes[place]
    gain = (
        line.arrive[place + 1]
        - line.finish[place - 1]
        - data.leg(nodes[place - 1], nodes[place + 1])
    )
    least = problem.work[site]
    if isinstance(problem.geometry, RadialGeometry):
        least += problem.geometry.out[site] + problem.geometry.back[site]
    sure = data.metric and not line.any_wait
    first, last = worth_trying(data, line, place, gain, least) if sure else (1, len(nodes) - 2)
    moves = [
        *_sooner(data, line, place, first, gain, least if sure else None),
        *_later(data, line, place, last),
    ]
    hopes = [(hope, target, False) for hope, target in moves if hope]
    effort = 4 + len(nodes) // 8 + len(moves)
    if not isinstance(problem.geometry, RadialGeometry):
        for hope, target, spent in _reversed(data, line, place):
            effort += spent
            if hope:
                hopes.append((hope, target, True))
    return hopes, effort


def _later(
    data: ProblemData, line: Timeline, place: int, last: int
) -> Iterator[tuple[Rank | None, int]]:
    """Move the site to just after each later one in turn."""
    leg, due, problem, nodes = data.leg, data.due, data.problem, line.nodes
    work, earliest, after = problem.work, problem.earliest, problem.after
    site, cutoff = nodes[place], line.rank[0]
    now, at, worst = line.finish[place - 1], nodes[place - 1], line.head[place - 1]
    added, saved = -max(line.late[place], 0), line.detour(place)
    for target in range(place + 1, last + 1):
        other = nodes[target]
        now += leg(at, other)
        now = (now if now > earliest[other] else earliest[other]) + work[other]
        late, was, at = now - due[other], line.late[target], other
        if site in after[other] or late > cutoff or now + work[site] - due[site] > cutoff:
            return
        worst = late if late > worst else worst
        added += (late if late > 0 else 0) - (was if was > 0 else 0)
        way_in, way_on = leg(other, site), leg(site, nodes[target + 1])
        finish = max(now + way_in, earliest[site]) + work[site]
        late, shift = finish - due[site], finish + way_on - line.arrive[target + 1]
        driven = way_in + way_on - line.legs[target + 1] - saved
        yield line.hope(target + 1, shift, max(worst, late), added + max(late, 0), driven), target


def _sooner(
    data: ProblemData, line: Timeline, place: int, first: int, gain: int, least: int | None
) -> Iterator[tuple[Rank | None, int]]:
    """Move the site to just before each earlier one in turn.

    Those that it passes are delayed by `least` or more. That much is costed exactly, and any
    further delay only for the sites that are late by then.
    """
    leg, problem, nodes = data.leg, data.problem, line.nodes
    site, cutoff, delay = nodes[place], line.rank[0], least or 0
    work, earliest, due = problem.work[site], problem.earliest[site], data.due[site]
    moving, fixed, count, cost, free = line.nothing, line.nothing, 0, 0, True
    freed, saved = max(line.late[place], 0), line.detour(place)
    only_own_gain = least is not None and gain <= least and line.late[place] < cutoff
    for target in range(place - 1, first - 1, -1):
        other, late = nodes[target], line.late[target]
        if line.waits[target]:
            moving, fixed, count, cost, free = line.nothing, max(fixed, moving, late), 0, 0, False
        else:
            moving = late if late > moving else moving
            if late + delay > 0:
                count, cost = count + 1, cost + (delay if late > 0 else late + delay)
        if other in problem.after[site] or (least is not None and moving + least > cutoff):
            return
        if only_own_gain and cost > freed and place < len(nodes) - 2:
            return
        way_in, way_on = leg(nodes[target - 1], site), leg(site, other)
        finish = max(line.finish[target - 1] + way_in, earliest) + work
        shift, driven = (
            finish + way_on - line.arrive[target],
            way_in + way_on - line.legs[target] - saved,
        )
        worst = max(line.head[target - 1], finish - due, moving + shift, fixed)
        added = max(finish - due, 0) - freed + cost + (shift - delay) * count
        yield line.hope(place + 1, (shift if free else 0) - gain, worst, added, driven), target


def _reversed(
    data: ProblemData, line: Timeline, place: int
) -> Iterator[tuple[Rank | None, int, int]]:
    """Reverse each run that begins here, if that shortens the legs at its ends."""
    leg, due, problem, nodes = data.leg, data.due, data.problem, line.nodes
    site, previous, cutoff = nodes[place], nodes[place - 1], line.rank[0]
    run, busy = 1 << site, line.finish[place - 1] + problem.work[site]
    for target in range(place + 1, min(place + tuning.LONGEST_REVERSAL, len(nodes) - 1)):
        other = nodes[target]
        busy += problem.work[other]
        if data.before[other] & run or busy - due[site] > cutoff:
            return
        run |= 1 << other
        way_on = leg(site, nodes[target + 1])
        if leg(previous, other) + way_on >= line.legs[place] + line.legs[target + 1]:
            yield None, target, 1
            continue
        run_nodes = nodes[target : place - 1 : -1]
        finish = data.finish_times(run_nodes, previous, line.finish[place - 1])
        late = list(map(sub, finish, map(due.__getitem__, run_nodes)))
        added = sum([by for by in late if by > 0])
        added -= sum([by for by in line.late[place : target + 1] if by > 0])
        driven = sum(map(leg, [previous, *run_nodes], run_nodes)) + way_on
        driven -= sum(line.legs[place : target + 2])
        shift, worst = (
            finish[-1] + way_on - line.arrive[target + 1],
            max(line.head[place - 1], *late),
        )
        yield line.hope(target + 1, shift, worst, added, driven), target, 4 + target - place
