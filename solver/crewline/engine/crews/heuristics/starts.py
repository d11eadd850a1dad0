"""Where a search begins: a given plan as a draft, or a plan made in one quick pass."""

from __future__ import annotations

from heapq import heapify, heappop, heappush

from crewline.engine.budget import Work
from crewline.engine.crews.heuristics.draft import Draft
from crewline.engine.crews.problem_data import Plan, ProblemData

CHOICE = 24
"""Among so many of the most urgent sites, a quick plan takes the one that wastes least time."""


def follow(draft: Draft, plan: Plan) -> Work[None]:
    """Give an empty draft the routes of a plan, less any sites that break a rule."""
    data, site_of = draft.data, draft.data.site_of
    in_turn = not data.linked or data.in_turn(plan)
    yield 4 * data.problem.size
    for crew, tasks in zip(data.crews, plan, strict=True):
        routes: dict[int, list[int]] = {
            r: [] for r, trip in enumerate(draft.crews) if trip.number == crew.number
        }
        r, last = min(routes), max(routes)
        previous, now = crew.terminal, crew.sets_off
        for place, task in enumerate(tasks):
            site = site_of[task]
            finish = crew.step(previous, task, now, data.earliest[site])[0]
            out_of_turn = (place and site == crew.first) or (data.is_linked[site] and not in_turn)
            if finish <= min(data.horizon, draft.crews[last].ends_by) and not out_of_turn:
                while finish > draft.crews[r].ends_by:
                    r += 1
                fitting = (window for window in data.problem.windows[site] if window[1] >= finish)
                draft.hold(
                    site, next(fitting, draft.any_time), data.earliest[site], draft.goal.due[site]
                )
                routes[r].append(task)
                previous, now = task, finish
            yield 4
        for r, kept in routes.items():
            draft.splice(r, 1, 1, kept)
            yield draft.collect_effort()
    yield from draft.pass_on_delays()


def quick_plan(data: ProblemData) -> Work[Plan]:
    """The crew that is free first takes the handiest urgent site. Some sites may be left out.

    A site that has been passed over for long goes to whichever crew does it soonest.
    """
    due, firsts = data.due(0), {crew.first for crew in data.crews}
    for site in reversed(data.linked):
        due[site] = min([due[site], *(due[other] for other in data.successors[site])])
    waits = [len(others) for others in data.problem.after]
    queue = [(s not in firsts, due[s], s) for s in data.problem.sites if not waits[s]]
    heapify(queue)
    ready, now = list(data.earliest), [crew.sets_off for crew in data.crews]
    routes = [[crew.terminal] for crew in data.crews]
    urgent: dict[int, int] = {}  # With the turn at which each has waited long enough.
    for turn in data.problem.sites:
        while queue and len(urgent) < CHOICE:
            site = heappop(queue)[-1]
            urgent[site] = 0 if site in firsts or data.problem.windows[site] else turn + 2 * CHOICE
        if not urgent:
            break
        free, oldest = data.crews[now.index(min(now))], next(iter(urgent))
        pairs = [(free, task) for site in urgent for task in free.tasks[site]]
        if urgent[oldest] <= turn or not pairs:
            pairs = [(crew, task) for crew in data.crews for task in crew.tasks[oldest]]
        options = []
        for crew, task in pairs:
            c = crew.number
            finish = crew.step(routes[c][-1], task, now[c], ready[data.site_of[task]])[0]
            options.append((finish - crew.work[task], finish, c, task))
        _, finish, c, task = min(options, default=(0, free.never, 0, oldest))
        del urgent[site := data.site_of[task]]
        if finish <= data.horizon:
            routes[c].append(task)
            now[c] = finish
            for other in data.successors[site]:
                ready[other], waits[other] = max(ready[other], finish), waits[other] - 1
                if not waits[other]:
                    heappush(queue, (other not in firsts, due[other], other))
        yield 8 + 2 * len(pairs)
    return tuple(tuple(route[1:]) for route in routes)
