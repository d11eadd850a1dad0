"""Cyclic best-first search, which decides whether one cutoff can be beaten.

It has a queue for each number of sites left, and expands the best state of each in turn (as in
Soulignac, 2025). So it finds an order as soon as a beam would, and is still complete.
"""

from __future__ import annotations

from heapq import heappop, heappush, nsmallest

from crewline.engine import tuning
from crewline.engine.budget import Work, emptied
from crewline.engine.exact.no_wait_test import NoWaitTest
from crewline.engine.exact.state_space import State, StateSpace
from crewline.engine.exact.time_windows import TimeWindows
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import ProblemData
from crewline.engine.resources import Resources

Label = tuple[int, int, State, int, int]
"""Its rank, in two parts; the state; the usual cost of its sites; and its parent's number."""


def cyclic_search(
    space: StateSpace,
    windows: TimeWindows,
    test: NoWaitTest | None,
    cutoff: int,
    incumbent: OrderIncumbent,
    resources: Resources,
) -> Work[None]:
    """Offer an order that beats the cutoff, or raise the bound to it, unless room runs out first.

    `space` must have the order that the windows imply at this cutoff. The best state of a queue is
    the one that comes nearest to passing the `test` outright, and then the one that has lost least
    time beyond the usual cost of its sites.
    """
    data, allowed, work = space.data, cutoff - 1, space.data.problem.work
    costs = yield from _usual_costs(data)
    queues: list[list[Label]] = [[(0, 0, space.root, 0, -1)], *([] for _ in data.problem.sites)]
    expanded: list[tuple[int, int]] = []
    # By site and sites left, the most time of any state met. That state dominates the others.
    latest: list[dict[int, int]] = [{} for _ in work]
    resources.hold(emptied(expanded, latest, *queues))
    room = resources.room // (tuning.LABEL_BYTES + data.problem.size // 2)
    while any(queues):
        if sum(map(len, latest)) + (test.expanded if test else 0) > room:
            return
        for depth, queue in enumerate(queues):
            while queue:
                _, _, state, paid, parent = heappop(queue)
                left, site, time, saved, _ = state
                if latest[site].get(left, time) == time:
                    break
            else:
                continue
            expanded.append((site, parent))
            if not left:
                incumbent.offer(_order(expanded))
            if not incumbent.lower_bound < cutoff <= incumbent.cutoff:
                return
            moves, times, memo = space.expand(*state)
            for (finish, site), soonest in zip(moves, times, strict=True):
                time, rest = finish - work[site], left ^ space.bits[site]
                if soonest - finish > allowed or latest[site].get(rest, time - 1) >= time:
                    continue
                if windows.unreachable(site, time + allowed) & rest:
                    continue
                if not rest and data.leg(0, site) > time + allowed:
                    continue
                latest[site][rest] = time
                child = rest, site, time, saved - space.savings[site], memo
                shortfall = (yield from test.shortfall(child)) if test else 0
                if shortfall is not None:
                    cost = paid + costs[site]
                    label = shortfall, -time - cost, child, cost, len(expanded) - 1
                    heappush(queues[depth + 1], label)
            yield 15 + 2 * len(moves) + left.bit_count() // 3
    incumbent.raise_bound(cutoff)


def _usual_costs(data: ProblemData) -> Work[list[int]]:
    """Each site's work and, in a matrix, the mean of its shortest ways in."""
    costs, sites, later = list(data.problem.work), data.problem.sites, data.later
    for site in sites if data.rows else ():
        free = (at for at in sites if not (later[site] >> at | later[at] >> site) & 1)
        ways = nsmallest(tuning.USUAL_WAYS_IN, [data.rows[at][site] for at in free if at != site])
        costs[site] += sum(way for way in ways if way < data.no_way) // max(len(ways), 1)
        yield len(sites) // 5
    return costs


def _order(expanded: list[tuple[int, int]]) -> list[int]:
    """The sites of the state expanded last, from first to last."""
    order, (site, parent) = [], expanded[-1]
    while parent >= 0:
        order.append(site)
        site, parent = expanded[parent]
    return order
