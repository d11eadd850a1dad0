"""First orders for a matrix."""

from __future__ import annotations

from crewline.engine.effort import Work
from crewline.engine.record import Record
from crewline.engine.task import Task, members

TRIES = 6
MOST_DEAD_ENDS = 50_000


def nearest_first(record: Record) -> Work[None]:
    """Build orders from the end, always taking the site that can be finished latest.

    The sooner the campaign is meant to end, the more sites there are to choose from at each step.
    """
    task = record.task
    end = task.due[-1]
    for _ in range(TRIES if task.problem.size > 30 else 1):
        order, idle = yield from _backwards(task, end)
        record.offer(order)
        if not idle:
            return
        last = min(end, task.urgency[order[-1]])
        end = last - min(idle, sum(task.problem.work)) // 4 - idle // 4


def _backwards(task: Task, time: int) -> Work[tuple[list[int], int]]:
    """An order, and the time by which its sites are finished ahead of need."""
    rows, urgency, later, work = task.rows, task.urgency, task.later, task.problem.work
    left, sites = task.everything, list(task.problem.sites)
    order: list[int] = []
    site, idle = task.problem.home, 0
    while sites:
        finish, chosen = max(
            (min(urgency[other], time - rows[other][site]), other)
            for other in sites
            if not later[other] & left
        )
        if order:
            idle += time - rows[chosen][site] - finish
        site, time, left = chosen, finish - work[chosen], left ^ 1 << chosen
        sites.remove(site)
        order.append(site)
        yield 2 + len(sites) // 3
    return order[::-1], idle


def any_order(record: Record) -> Work[None]:
    """Find an order that takes no missing leg, or prove that there is none.

    It tries first the sites with the fewest ways onward (Warnsdorff's rule). Sound to turn back
    when some site has no way in left, or when two have no way on, as only one can be last.
    """
    task, problem = record.task, record.task.problem
    ways_on, ways_in = yield from _ways(task)
    dead: set[tuple[int, int]] = set()
    order: list[int] = []
    left, site = task.everything, 0
    stack: list[list[int]] = []
    while record.order is None:
        sites = members(left)
        if not left and ways_on[site] >> problem.home:
            record.offer(order)
            return
        onward = {other: (ways_on[other] & left).bit_count() for other in sites}
        ends = [other for other in sites if not onward[other]]
        stuck = (
            (left, site) in dead
            or len(ends) > 1
            or not any(ways_on[other] >> problem.home for other in ends or sites)
            or not all(ways_in[other] & (left | 1 << site) for other in sites)
        )
        choices = [] if stuck else members(ways_on[site] & left)
        choices = [other for other in choices if not task.before[other] & left]
        stack.append(sorted(choices, key=lambda other: (-onward[other], -task.urgency[other])))
        yield 5 + len(sites)
        while not stack[-1]:
            if not order:
                record.raise_lower(task.ceiling)
                return
            if len(dead) >= MOST_DEAD_ENDS:
                dead.clear()
            dead.add((left, order[-1]))
            stack.pop()
            left |= 1 << order.pop()
        order.append(site := stack[-1].pop())
        left ^= 1 << site


def _ways(task: Task) -> Work[tuple[list[int], list[int]]]:
    """For each node, the nodes to which it has a leg, and those from which it has one."""
    never = task.never
    ways_on, ways_in = [0] * len(task.rows), [0] * len(task.rows)
    for origin, row in enumerate(task.rows[:-1]):
        for target, time in enumerate(row):
            if time < never and target != origin:
                ways_on[origin] |= 1 << target
                ways_in[target] |= 1 << origin
        yield len(row) // 4
    return ways_on, ways_in
