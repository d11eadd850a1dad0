"""What can be learnt about any table of travel times, and the moves that it allows."""

from __future__ import annotations

from collections.abc import Sequence
from operator import sub

from crewline.engine import tuning
from crewline.engine.budget import Work
from crewline.engine.exact.moves import all_moves
from crewline.engine.problem_data import Move, ProblemData, Rows


def study(data: ProblemData) -> Work[tuple[list[int], Rows]]:
    """Each site's saving, and the quickest time between any two nodes.

    A saving is the least time that leaving the site out of an order gains. It is negative if the
    site can be a shortcut. Rounding may break the triangle inequality by a tick, but a site with
    any work to do is still no shortcut.
    """
    problem = data.problem
    if problem.size <= tuning.SAVINGS_SITES:
        savings = yield from _savings(data)
        if min(savings) >= 0 and problem.return_by is None:
            return savings, data.rows
        return savings, (yield from _quickest(data))
    if data.metric:
        return list(problem.work), data.rows
    quickest = yield from _quickest(data)
    return [0 if quickest is data.rows else -1] * len(problem.work), quickest


def _savings(data: ProblemData) -> Work[list[int]]:
    problem, rows = data.problem, data.rows
    to_sites = [row[1:-1] for row in rows[:-1]]
    savings = [0] * len(rows)
    for site in problem.sites:
        onward = list(to_sites[site])
        onward[site - 1] = data.no_way
        detour = min(
            rows[origin][site] + min(map(sub, onward, direct))
            for origin, direct in enumerate(to_sites)
            if origin != site
        )
        savings[site] = problem.work[site] + detour
        yield len(rows) * (10 + len(rows)) // 20
    return savings


def _quickest(data: ProblemData) -> Work[Rows]:
    """Floyd and Warshall's method, counting the work of the sites on the way.

    A row is packed into one integer, with a guard bit above each time, and compared all at once.
    """
    work, count = data.problem.work, len(data.rows)
    size = (3 * data.no_way).bit_length() // 8 + 1
    bits = 8 * size
    ones = sum(1 << bits * node for node in range(count))
    guards, field = ones << bits - 1, (1 << bits) - 1
    packed = []
    for row in data.rows:
        packed.append(int.from_bytes(b"".join(t.to_bytes(size, "little") for t in row), "little"))
        yield count // 8
    changed = False
    for via in data.problem.sites:
        onward = guards - packed[via] - ones * (work[via] + 1)
        for origin, times in enumerate(packed):
            gain = times + onward - ones * (times >> bits * via & field)
            if better := gain & guards:
                lowest = better >> bits - 1
                packed[origin] -= (gain & better - lowest) + lowest
                changed = True
            if origin % 32 == 0:
                yield min(count, 32) * (1 + count * size // 400)
    if not changed:
        return data.rows
    quickest = []
    for times in packed:
        raw = times.to_bytes(size * count, "little")
        cells = range(0, len(raw), size)
        quickest.append([int.from_bytes(raw[at : at + size], "little") for at in cells])
        yield count // 4
    return quickest


def matrix_moves(
    data: ProblemData, savings: Sequence[int], left: int, site: int, time: int
) -> list[Move]:
    """All moves but each site after which another site could be done in passing.

    Sound: in an order that ends with i, move m to the end. Provided that the crew never waits,
    i is then finished sooner by m's saving, and the test shows that m is still in time.
    """
    rows, work = data.rows, data.problem.work
    kept: list[Move] = []
    passed: list[Move] = []
    for finish, last in sorted(all_moves(data, left, site, time), reverse=True):
        row = rows[last]
        for reach, other in passed:
            if finish + row[other] <= reach:
                break
        else:
            kept.append((finish, last))
            if savings[last] >= 0:
                passed.append((finish - work[last] + savings[last], last))
    return kept
