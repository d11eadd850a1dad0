"""How far along an order it is worth trying to move a site. This only saves time on long orders.

It all assumes no waiting and no shortcuts, so that the site takes `least` or more wherever it
goes. `gain` is the time freed by taking it out.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right

from crewline.engine.problem_data import ProblemData
from crewline.engine.tiebreak.move_evaluation import Timeline


def worth_trying(
    data: ProblemData, line: Timeline, place: int, gain: int, least: int
) -> tuple[int, int]:
    """No move to before the first place, or to after the second, improves the order."""
    nodes, site = line.nodes, line.nodes[place]
    first, last = 1, len(nodes) - 2
    if gain <= least:  # No move saves travel.
        first = _first_worth_trying(line, place, least)
        last = _last_worth_trying(data, line, place, gain, least)
    if place < line.last_worst:
        # Ahead of one of the worst sites, a move must not add travel. Behind them all, the site
        # must not be worse than they are.
        leg, legs, room = data.leg, line.legs, gain - data.problem.work[site]
        while (
            first < place
            and leg(nodes[first - 1], site) + leg(site, nodes[first]) - legs[first] > room
        ):
            first += 1
        while last > place and (
            leg(nodes[last], site) + leg(site, nodes[last + 1]) - legs[last + 1] > room
            if last < line.last_worst
            else line.finish[last] - room + leg(nodes[last], site) - data.due[site] > line.rank[0]
        ):
            last -= 1
    return first, last


def _first_worth_trying(line: Timeline, place: int, least: int) -> int:
    """Going sooner must gain the site more than it costs the late sites that it passes."""
    late, clear, counts = line.late[place], line.clear, line.late_counts
    if late == line.rank[0] or place == len(line.nodes) - 2:
        return 1
    start = clear[place] - least
    first, target = place, place - 1
    while target >= 1 and (cost := least * (counts[place - 1] - counts[target - 1])) < late:
        if start - clear[target - 1] > cost:
            first, target = target, target - 1
        else:
            target = bisect_left(clear, start - cost, 0, target - 1)
    return first


def _last_worth_trying(data: ProblemData, line: Timeline, place: int, gain: int, least: int) -> int:
    """Going later must gain the late sites that it passes more than it costs the site.

    Only passing all of the worst sites, or going last, can help in another way.
    """
    nodes, clear, counts, end = line.nodes, line.clear, line.late_counts, len(line.nodes) - 2
    site, late = nodes[place], line.late[place]
    on_time_until = clear[place] - late + gain - least
    reach = bisect_right(clear, on_time_until + line.rank[0], place + 1, end + 1) - 1
    if line.head[place] < line.rank[0] and line.last_worst <= reach:
        return reach

    def surplus(target: int) -> int:
        cost = max(clear[target] - on_time_until, 0) - max(late, 0)
        return gain * (counts[target] - counts[place]) - cost

    if reach == end > place and surplus(end) >= 0:
        detour = data.leg(nodes[end], site) + data.leg(site, nodes[-1]) - data.leg(*nodes[-2:])
        if detour + data.problem.work[site] < gain:
            return end
    last, target = place, place + 1
    while gain and target <= reach and counts[reach] > counts[place]:
        if (spare := surplus(target)) > 0:
            last = target
        target += 1 + max(-spare, 0) // gain
    return last
