"""Putting a site into a draft at its cheapest place."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from math import inf

from crewline.engine.budget import Rng
from crewline.engine.crews.heuristics.draft import Draft, Prices
from crewline.engine.crews.heuristics.route import Route
from crewline.engine.crews.timing import Crew

BLINK = 40
"""One in so many best places is overlooked, so that a repair does not always come out the same."""


def insert(draft: Draft, site: int, prices: Prices, rng: Rng | None = None) -> int | None:
    """Insert a site where it costs least, and return about what. None if it has no place."""
    data, banned = draft.data, draft.banned.get(site)
    soonest, due = draft.limits(site)
    spans = _places_in_turn(draft, site) if data.is_linked[site] else None
    best: float = inf
    choice = None
    for window in data.problem.windows[site] or (draft.any_time,):
        ready, limit = max(soonest, window[0]), min(due, window[1])
        draft.effort += 3 + len(draft.crews) // 2
        for r, crew in enumerate(draft.crews if window is not banned else ()):
            # A day trip at quite another time, or a window that is too late, needs no closer look.
            begins = ready if ready > crew.sets_off else crew.sets_off
            overdue = begins + crew.work[site] - (limit if limit < crew.ends_by else crew.ends_by)
            if prices.warp * overdue > best or not crew.tasks[site]:
                continue
            first, last = spans[r] if spans else (1, len(draft.routes[r].tasks) - 1)
            if crew.first == site:
                last = 1
            elif crew.first is not None and draft.route_of[crew.first] >= 0:
                first = max(first, 2)
            for task in crew.tasks[site]:
                found = _cheapest(
                    draft, r, task, first, last, ready, limit, window[1], prices, best
                )
                if found and (choice is None or rng is None or rng.below(BLINK)):
                    best, choice = found[0], (*found, r, task, window)
    if choice is None:
        return None
    cost, place, r, task, window = choice
    draft.hold(site, window, soonest, due)
    draft.splice(r, place, place, [task])
    return cost


def _cheapest(
    draft: Draft,
    r: int,
    task: int,
    first: int,
    last: int,
    ready: int,
    limit: int,
    closes: int,
    prices: Prices,
    best: float,
) -> tuple[int, int] | None:
    """The least cost below `best` of a task in one route, from place `first` to `last`, and where.

    This is the search's inner loop, so each part of the cost is only added while there is hope.
    """
    crew, route, price = draft.crews[r], draft.routes[r], prices.warp
    tasks, finishes, drives, latests = route.tasks, route.finish, route.drive, route.latest
    legs, row, work, days = crew.legs, crew.legs[task], crew.work[task], crew.days
    last_start = crew.latest_start(task, limit) if days else limit - work
    if last - first > 4:  # Places well before it opens, or after it is due, only add warp.
        first = max(first, bisect_left(latests, ready + work, first, last) - 2)
        last = min(last, bisect_right(finishes, last_start, first, last) + 1)
    draft.effort += 2 + (last - first) // 3
    found = None
    for place in range(first, last + 1):
        leg, onward = legs[tasks[place - 1]][task], row[tasks[place]]
        if days and draft.data.has_detours_home:
            leg = min(leg, crew.back[tasks[place - 1]] + crew.out[task])
            onward = min(onward, crew.back[task] + crew.out[tasks[place]])
        if (cost := leg + onward - drives[place]) >= best:
            continue
        if (start := finishes[place - 1] + leg) < ready:
            start = ready
        warp = route.warp_until[place - 1] + route.warp_from[place] - route.warp
        if start > last_start:
            warp, start = warp + start - last_start, last_start
        finish = start + work
        over = finish + onward - latests[place]
        if cost + price * (warp + over if over > 0 else warp) >= best:
            continue
        if days:  # So far as if there were no nights, which can only make it dearer.
            exact, driving = _by_days(draft, crew, route, task, place, ready)
            if exact <= limit:
                finish, cost, over = exact, driving - drives[place], over + exact - finish
            elif start < last_start:
                warp += min(exact - limit, days.length)
        cost += price * (warp + over if over > 0 else warp)
        if (hard := route.hard) and cost < best and (warp > 0 or over > 0 or route.warp):
            end = max(hard.finish[place - 1] + leg, ready) + work
            breach = hard.warp_until[place - 1] + hard.warp_from[place] - hard.warp
            cost += prices.breach * (
                breach + max(0, end - min(closes, hard.latest[place] - onward))
            )
            draft.effort += 1
        if draft.goal.counts_lateness:
            cost += prices.lateness * _lateness(draft, crew, route, task, place, finish)
        if cost < best:
            best, found = cost, (cost, place)
    return found


def _by_days(
    draft: Draft, crew: Crew, route: Route, task: int, place: int, ready: int
) -> tuple[int, int]:
    """When a task would end at a place, and the driving to it and on from it, nights included."""
    days, following = crew.days, route.tasks[place]
    assert days is not None
    finish, there = crew.by_days(days, route.tasks[place - 1], task, route.finish[place - 1], ready)
    draft.effort += 4
    if not days.home or following == crew.terminal:
        return finish, there + crew.legs[task][following]
    opens = draft.times.ready[draft.data.site_of[following]]
    return finish, there + crew.by_days(days, task, following, finish, opens)[1]


def _lateness(draft: Draft, crew: Crew, route: Route, task: int, place: int, finish: int) -> int:
    """About the total lateness that a task adds: its own, and that of the sites it delays."""
    data, following = draft.data, route.tasks[place]
    work = 0 if following == crew.terminal else crew.work[following]
    delay = max(0, finish + crew.legs[task][following] + work - route.finish[place])
    own = max(0, finish - data.deadline[data.site_of[task]])
    draft.effort += 2
    return own + delay * route.late_from[place] + max(0, delay - route.spare_from[place])


def _places_in_turn(draft: Draft, site: int) -> list[tuple[int, int]]:
    """For each route, the first and last place at which the site closes no circle of waiting."""
    data = draft.data
    firsts = _reach(draft, site, data.problem.after, [1] * len(draft.routes), 1)
    lasts = _reach(draft, site, data.successors, [len(r.tasks) - 2 for r in draft.routes], -1)
    draft.effort += 8 + len(draft.routes) // 4
    return [(first, last + 1) for first, last in zip(firsts, lasts, strict=True)]


def _reach(
    draft: Draft, site: int, links: Sequence[Iterable[int]], places: list[int], way: int
) -> list[int]:
    """Move the places on, one `way`, past all that the site is tied to by links and by routes."""
    stack, seen, site_of = [*links[site]], set(), draft.data.site_of
    while stack:
        if (other := stack.pop()) not in seen:
            seen.add(other)
            stack += links[other]
            if (r := draft.route_of[other]) >= 0:
                for place in range(places[r], draft.place_of(other) + way, way):
                    stack += links[site_of[draft.routes[r].tasks[place]]]
                    places[r] = place + way
    return places
