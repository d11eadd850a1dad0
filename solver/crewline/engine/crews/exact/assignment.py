"""Branching on which crew takes each site of the core, with forward checking."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from operator import sub

from crewline.engine.budget import Work
from crewline.engine.crews.exact.core import Core
from crewline.engine.crews.exact.precedence import routes_in_turn
from crewline.engine.crews.exact.route_search import Tasks
from crewline.engine.crews.problem_data import Plan

NODES_BEFORE_RESTART = 100
"""After so many, the search starts again if the core has grown: it chose without the new sites."""


@dataclass
class _Node:
    taken: list[int]
    """By crew: its sites."""
    routes: list[Tasks]
    """By crew: a way to do them."""
    options: dict[int, list[int]]
    """For each other site, the crews that might still take it."""
    strain: dict[int, dict[int, int]] = field(default_factory=dict)
    """By site and crew: the time that it would use up at the tightest level, less the slack."""


class Assignment:
    """`preferred` has the crew to try first for each site."""

    def __init__(self, core: Core, preferred: Sequence[int]) -> None:
        self._core, self._preferred = core, preferred
        self._dead_ends: Counter[int] = Counter()

    def search(self, extend: Callable[[Plan], Work[bool]]) -> Work[bool]:
        """False if the core cannot be done.

        A way to do it goes to `extend`, which adds to the core and returns True, or ends it all.
        """
        core, crews = self._core, len(self._core.data.crews)
        while True:
            stack, size, nodes = [_Node([0] * crews, [()] * crews, {})], len(core.sites), 0
            while stack and (len(core.sites) == size or nodes < NODES_BEFORE_RESTART):
                node, nodes = stack[-1], nodes + 1
                if not (yield from self._propagate(node)):
                    stack.pop()
                elif node.options:
                    stack.append(self._branch(node))
                elif (plan := (yield from routes_in_turn(core, tuple(node.routes)))) is None:
                    stack.pop()
                elif not (yield from extend(plan)):
                    return True
            if not stack:
                return False

    def _propagate(self, node: _Node) -> Work[bool]:
        """Strike out the options that cannot work, and take those that are the last."""
        core, taken, options = self._core, node.taken, node.options
        placed = sum(taken)
        for site in core.sites:
            if site not in options and not placed >> site & 1:
                options[site] = core.crews_for(site)
        while True:
            yield 5 + len(options) // 4 + core.collect_effort()
            site = next((site for site, crews in options.items() if len(crews) < 2), 0)
            if site:
                if not (yield from self._take(node, site)):
                    self._dead_ends[site] += 1
                    return False
            elif core.rules.workload and not (yield from self._check_workload(node)):
                return False
            elif all(len(crews) > 1 for crews in options.values()) and not (
                yield from self._check_routes(node)
            ):
                return True

    def _take(self, node: _Node, site: int) -> Work[bool]:
        for c in node.options.pop(site):
            if route := (yield from self._core.route(c, node.taken[c], node.routes[c], site)):
                node.taken[c], node.routes[c] = node.taken[c] | 1 << site, route
                return True
        return False

    def _check_routes(self, node: _Node) -> Work[bool]:
        """Strike out crews that have no route with a site. Returns whether there were any."""
        core, taken, options, struck = self._core, node.taken, node.options, False
        for site, crews in options.items():
            for c in crews:
                route = core.routes[c].get(taken[c] | 1 << site, ())
                if route == ():
                    route = yield from core.route(c, taken[c], node.routes[c], site)
                if route is None:
                    options[site], struck = [other for other in options[site] if other != c], True
            if len(options[site]) < 2:
                break
        return struck

    def _check_workload(self, node: _Node) -> Work[bool]:
        """Whether the crews together have time for the sites left.

        A site may take no more of a crew's time than its least cost and all the crews' slack.
        """
        core, taken, options = self._core, node.taken, node.options
        none = [0] * (len(core.levels.times) + 1)
        spares = [core.spare(c, sites) or none for c, sites in enumerate(taken)]
        overloaded, needed = core.overloaded(spares, options)
        if overloaded is not None:
            return False
        slack = [*map(sub, map(sum, zip(*spares, strict=True)), needed)]
        floors = [[*map(sub, spare, slack)] for spare in spares]
        for count, (site, crews) in enumerate(options.items(), 1):
            level, strain = core.levels.of[site], {}
            least = min([core.workloads[c].cost[site] for c in crews])
            for c in crews:
                then = core.spare(c, taken[c] | 1 << site)
                if then and (over := max(map(sub, floors[c][level:], then[level:]))) <= least:
                    strain[c] = over
            options[site], node.strain[site] = [*strain], strain
            if count % 8 == 0:
                yield 20 * len(crews) + core.collect_effort()
        return True

    def _branch(self, node: _Node) -> _Node:
        """A child in which a site has one crew, which the node itself no longer has for it.

        The site is one that strains any crew most, has few crews left, and has often been a dead
        end, as in the dom/wdeg rule of Boussemart and others (2004).
        """
        options, taken, core = node.options, node.taken, self._core
        strain = node.strain or {site: dict.fromkeys(crews, 0) for site, crews in options.items()}
        least = {site: min(strain[site].values()) for site in options}
        zero = min(least.values()) - (max(least.values()) - min(least.values())) // 8 - 1

        def urgency(site: int) -> int:
            return (5 + self._dead_ends[site]) * (least[site] - zero) ** 2 // len(options[site])

        site = max(options, key=urgency)
        c = min(options[site], key=lambda c: (c != self._preferred[site], strain[site][c]))
        child, tried = _Node(taken[:], node.routes[:], options | {site: [c]}), [c]
        if core.rules.symmetry and not taken[c]:
            kind = core.data.kind_of
            tried = [
                other for other in options[site] if not taken[other] and kind[other] == kind[c]
            ]
        options[site] = [other for other in options[site] if other not in tried]
        return child
