"""`after` between crews, which couples their routes.

Where a site would begin before one that it waits for ends, either it begins no sooner than that,
or the other ends sooner. Each case narrows one crew's windows, and leaves the routes independent.
"""

from __future__ import annotations

from dataclasses import replace

from crewline.engine.budget import Work
from crewline.engine.crews.bounds.time_windows import TimeWindows
from crewline.engine.crews.exact.core import Core
from crewline.engine.crews.exact.route_search import Failures, RouteSearch
from crewline.engine.crews.problem_data import Plan
from crewline.engine.problem_data import members

MOST_FAILURES = 100_000
DEEPEST = 40
"""Crews that wait for each other narrow the windows without end. Giving up only loses a proof."""


def routes_in_turn(core: Core, plan: Plan) -> Work[Plan | None]:
    """A plan with each crew's sites as in this one that keeps `after`. None if there is none."""
    site_of = core.data.site_of
    taken = [sum(1 << site_of[task] for task in tasks) for tasks in plan]
    if not any(core.windows.ancestors[site] & sum(taken) for site in core.sites):
        return plan
    # Narrower windows change which sites are the most urgent, so that rule is off.
    rules = replace(core.rules, on_the_way=False)
    stack = [(plan, core.windows, 0, 0)]
    while stack:
        plan, windows, c, depth = stack.pop()
        search = RouteSearch(site_of, core.workloads[c], windows, Failures(MOST_FAILURES), rules)
        if search.finishes(plan[c]) is None:
            route = yield from search.find(taken[c])
            yield search.collect_effort()
            if route is None:
                continue
            plan = (*plan[:c], route, *plan[c + 1 :])
        yield 20 + 5 * len(core.sites)
        if (clash := _clash(core, plan, windows)) is None or depth == DEEPEST:
            return plan
        before, after, time = clash
        ready, due = list(windows.ready), list(windows.due)
        ready[after], due[before] = time, time - 1
        cases = (before, replace(windows, due=due)), (after, replace(windows, ready=ready))
        for site, narrower in cases:
            crew = next(c for c, sites in enumerate(taken) if sites >> site & 1)
            stack.append((plan, narrower, crew, depth + 1))
    return None


def _clash(core: Core, plan: Plan, windows: TimeWindows) -> tuple[int, int, int] | None:
    """A site, one that would have to wait for it, and until when."""
    finish, arrival = {}, {}
    for crew, tasks in zip(core.relaxed.crews, plan, strict=True):
        previous, now = crew.terminal, crew.sets_off
        for task in tasks:
            site = core.data.site_of[task]
            arrival[site] = crew, previous, task, now
            finish[site] = now = crew.step(previous, task, now, windows.ready[site])[0]
            previous = task
    for site, (crew, previous, task, now) in arrival.items():
        for other in reversed(members(windows.ancestors[site])):
            if other in finish and crew.step(previous, task, now, finish[other])[0] > finish[site]:
                return other, site, finish[other]
    return None
