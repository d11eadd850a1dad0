"""Putting a site into a draft at its cheapest place."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from crewline.engine.budget import Rng, Work
from crewline.engine.crews.heuristics.draft import Draft
from crewline.engine.crews.problem_data import Plan

LATENESS_WEIGHT = 8
"""A tick of lateness in ticks of driving, where the goal counts it."""
BLINK = 40
"""One in so many best places is overlooked, so that a repair does not always come out the same."""


def insert(draft: Draft, site: int, penalty: int, rng: Rng | None = None) -> bool:
    """Insert where driving plus `penalty` times the warp grows least. False if it has no place."""
    data, goal = draft.data, draft.goal
    ready, due, spans = data.earliest[site], goal.due[site], None
    if data.is_linked[site]:
        ready, due, spans = draft.ready(site), draft.due(site), _allowed_places(draft, site)
    best, choice, effort = None, None, 3
    for c, crew in enumerate(draft.crews):
        route = draft.routes[c]
        tasks, finishes, drives, latests = route.tasks, route.finish, route.drive, route.latest
        warp_until, warp_from, legs = route.warp_until, route.warp_from, crew.legs
        first, last = spans[c] if spans else (1, len(tasks) - 1)
        if crew.first == site:
            last = 1
        elif crew.first is not None and draft.crew_of[crew.first] >= 0:
            first = max(first, 2)
        for task in crew.tasks[site]:
            row, work, plain = legs[task], crew.work[task], not (crew.days or crew.windows[task])
            last_start = due - work if plain else crew.latest_start(task, due)
            effort += 2 + (last - first) // 6
            for place in range(first, last + 1):
                leg, onward = legs[tasks[place - 1]][task], row[tasks[place]]
                if data.has_detours_home:
                    leg = min(leg, crew.back[tasks[place - 1]] + crew.out[task])
                    onward = min(onward, crew.back[task] + crew.out[tasks[place]])
                cost = leg + onward - drives[place]
                if best is not None and cost >= best:
                    continue
                # First as if there were no windows or days, which can only make it dearer.
                start = finishes[place - 1] + leg
                if start < ready:
                    start = ready
                warp = warp_until[place - 1] + warp_from[place] - route.warp
                if start > last_start:
                    if best is not None and penalty * (start - last_start) > best + drives[place]:
                        break
                    warp += start - last_start
                    start = last_start
                finish = start + work
                over = finish + onward - latests[place]
                if warp + over > 0 or warp > 0:
                    total = cost + penalty * (warp + over if over > 0 else warp)
                    if best is not None and total >= best:
                        continue
                if not plain:
                    effort += 3
                    exact, drive = crew.step(tasks[place - 1], task, finishes[place - 1], ready)
                    if exact <= due:
                        finish, cost = exact, cost + drive - leg
                        over = finish + onward - latests[place]
                        if data.goes_home and place < len(tasks) - 1:
                            opens = data.earliest[data.site_of[tasks[place]]]
                            cost += crew.step(task, tasks[place], finish, opens)[1] - onward
                    elif start < last_start:
                        warp += min(exact - due, work + 1)
                cost += penalty * (warp + over if over > 0 else warp)
                if goal.counts_lateness:
                    effort += 1
                    following = crew.work[tasks[place]] if place < len(tasks) - 1 else 0
                    delay = max(0, finish + onward + following - finishes[place])
                    late = max(0, finish - data.deadline[site]) + delay * route.late_from[place]
                    cost += LATENESS_WEIGHT * (late + max(0, delay - route.spare_from[place]))
                if best is None or (cost < best and (rng is None or rng.below(BLINK))):
                    best, choice = cost, (c, place, task)
    draft.effort += effort
    if choice is not None:
        c, place, task = choice
        draft.splice(c, place, place, [task])
    return choice is not None


def fill(draft: Draft, sites: Iterable[int], penalty: int, rng: Rng | None = None) -> Work[bool]:
    """Insert sites in turn. False if one has no place."""
    waits = draft.waits()
    for site in sites:
        if not insert(draft, site, penalty, rng):
            return False
        if draft.effort > 1_000:
            yield draft.collect_effort()
    draft.pass_on_delays(waits)
    yield draft.collect_effort()
    return True


def follow(draft: Draft, plan: Plan) -> Work[None]:
    """Give an empty draft the routes of a plan, less any sites that are out of turn."""
    data, waits = draft.data, draft.waits()
    firsts = {crew.first for crew in draft.crews}
    kept = [[t for t in tasks if not data.is_linked[data.site_of[t]]] for tasks in plan]
    if data.linked and data.in_turn(plan):
        kept = [list(tasks) for tasks in plan]
    for c, tasks in enumerate(kept):
        tasks = tasks[:1] + [task for task in tasks[1:] if data.site_of[task] not in firsts]
        draft.splice(c, 1, 1, tasks)
        yield draft.collect_effort()
    draft.pass_on_delays(waits)


def _allowed_places(draft: Draft, site: int) -> list[tuple[int, int]]:
    """For each crew, the first and last place at which the site closes no circle of waiting."""
    data = draft.data
    orders = [[data.site_of[task] for task in route.tasks[1:-1]] for route in draft.routes]
    before = _reach(draft, site, orders, data.problem.after)
    behind = _reach(draft, site, [order[::-1] for order in orders], data.successors)
    draft.effort += 6 + len(draft.crew_of) // 8
    return [(1 + a, 1 + len(order) - b) for a, b, order in zip(before, behind, orders, strict=True)]


def _reach(
    draft: Draft, site: int, orders: list[list[int]], links: Sequence[Iterable[int]]
) -> list[int]:
    """How many at the front of each order the site depends on, through links and the orders."""
    counts, stack, seen = [0] * len(orders), [*links[site]], set()
    while stack:
        if (other := stack.pop()) not in seen:
            seen.add(other)
            stack += links[other]
            if (c := draft.crew_of[other]) >= 0 and (count := orders[c].index(other) + 1) > counts[
                c
            ]:
                stack += (link for each in orders[c][counts[c] : count] for link in links[each])
                counts[c] = count
    return counts
