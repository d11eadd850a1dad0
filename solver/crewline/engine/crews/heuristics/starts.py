"""Where a search begins: a given plan as a draft, or a plan made in one quick pass."""

from __future__ import annotations

from heapq import heapify, heappop, heappush

from crewline.engine.budget import Work
from crewline.engine.crews.heuristics.draft import Draft
from crewline.engine.crews.problem_data import Plan, ProblemData


def follow(draft: Draft, plan: Plan) -> Work[None]:
    """Give an empty draft the routes of a plan, less any sites that break a rule."""
    data, site_of = draft.data, draft.data.site_of
    in_turn = not data.linked or data.in_turn(plan)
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
    draft.pass_on_delays()


def most_urgent_first(data: ProblemData) -> Work[Plan]:
    """Each site in turn goes to the crew that would finish it soonest. Some may be left out."""
    due, firsts = data.due(0), {crew.first for crew in data.crews}
    waits = [len(others) for others in data.problem.after]
    queue = [
        (site not in firsts, due[site], site) for site in data.problem.sites if not waits[site]
    ]
    heapify(queue)
    ready, now = list(data.earliest), [crew.sets_off for crew in data.crews]
    routes = [[crew.terminal] for crew in data.crews]
    while queue:
        site = heappop(queue)[-1]
        options = (
            (crew.step(routes[c][-1], task, now[c], ready[site])[0], c, task)
            for c, crew in enumerate(data.crews)
            for task in crew.tasks[site]
        )
        finish, c, task = min(options, default=(data.crews[0].never, 0, 0))
        if finish <= data.horizon:
            routes[c].append(task)
            now[c] = finish
            for other in data.successors[site]:
                ready[other], waits[other] = max(ready[other], finish), waits[other] - 1
                if not waits[other]:
                    heappush(queue, (other not in firsts, due[other], other))
        yield 4 + 3 * len(data.crews)
    return tuple(tuple(route[1:]) for route in routes)
