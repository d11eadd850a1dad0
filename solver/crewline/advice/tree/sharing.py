"""Splitting a case by who does one more site, in whatever order.

With a few sites for each crew this gives far fewer cases, since the best order of a crew's own
sites is plain to see.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import permutations

from crewline.advice.tree.branch import Bound, Branch
from crewline.advice.tree.insertion import Insertion
from crewline.advice.tree.workload import Chains, able_crews
from crewline.model.site import Site
from crewline.schedule.deciding_tree import Case
from crewline.support.messages import Message
from crewline.support.steps import Steps

_MOST_IN_ANY_ORDER = 4
"""A reader could not be expected to see the best order of more sites."""

_Share = tuple[str | None, tuple[str, ...]]


class Sharing(Insertion):
    """A `Splitter` whose chains are sets. Sites that only one crew may do are its from the root."""

    def root(self) -> Steps[Branch]:
        part, crews = self._part, range(len(self._crews))
        own = ((s.name for s in part.remaining if able_crews(part, s) == {c}) for c in crews)
        return (yield from self._branch(tuple(map(tuple, own)), ()))

    def _question(self, site: Site) -> Message:
        return Message("Who does {site}?", site=site.name)

    def _with_site(self, chain: tuple[str, ...], name: str) -> Iterator[tuple[str, ...]]:
        yield tuple(site.name for site in self._part.remaining if site.name in (*chain, name))

    def _branch(self, chains: Chains, added: tuple[str, ...]) -> Steps[Branch]:
        yield from self._spend()
        routes = self._routes(chains)
        on_path = all(self._crew_shown[name] == crew for crew in routes for name in routes[crew])
        strongest = self._by_workload(chains, ordered=False)
        for crew, names in routes.items():
            share = crew, names[:_MOST_IN_ANY_ORDER]
            if share not in self._best_orders:
                self._best_orders[share] = yield from self._best_order(*share)
            strongest = max(self._best_orders[share], strongest, key=lambda bound: bound.key)
        return Branch(Case(routes, ordered=False), added, on_path, strongest)

    @cached_property
    def _best_orders(self) -> dict[_Share, Bound]:
        return {}

    def _best_order(self, crew: str | None, names: tuple[str, ...]) -> Steps[Bound]:
        bounds = []
        for order in permutations(names):
            yield from self._spend()
            bounds.append((yield from self._by_timetable({crew: order}, best=len(order) > 1)))
        best = min(bounds, key=lambda bound: bound.key)
        if best.forbidden and len(names) > 1:
            reason = Message("{crew} cannot do {sites} in any order.", crew=crew, sites=names)
            return replace(best, forbidden=reason)
        return best
