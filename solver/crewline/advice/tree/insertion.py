"""Splitting a case by who does one more site, and between which of that crew's sites so far.

Once every site is placed, a case's timetable is exact, so the splitting comes to an end.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from crewline.advice.effort import Effort
from crewline.advice.parts import Relaxation, only
from crewline.advice.tree.branch import Bound, Branch
from crewline.advice.tree.timetable import timetable_sum
from crewline.advice.tree.workload import Chains, Workload, able_crews
from crewline.model.instance import Instance
from crewline.model.site import Site
from crewline.schedule.deciding_tree import Case
from crewline.schedule.routes import Schedule
from crewline.schedule.scoring import evaluate
from crewline.schedule.tree import Wording
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps

_MOST_CANDIDATES = 16
_COST_OF_A_NODE = 0.02
"""Beside 1 for a case that is as far from being settled as its parent."""


class Insertion:
    """A `Splitter` that tries each site, and takes the one that leaves least to be shown."""

    def __init__(
        self,
        relaxation: Relaxation,
        workload: Workload,
        sites: tuple[str, ...],
        shown: Schedule,
        goal: Number,
        wording: Wording,
        effort: Effort,
    ) -> None:
        self._relaxation, self._workload, self._shown = relaxation, workload, shown
        self._goal, self._wording, self._effort = goal, wording, effort
        self._part = only(relaxation.instance, sites)
        self._parts: dict[frozenset[str], Instance | None] = {}
        self._crews = self._part.crews_at_work
        self._crew_shown = {visit.site: visit.crew for visit in shown.visits}
        self._kinds = [
            (replace(crew, name=None), tuple(map(crew.may_do, self._part.remaining)))
            for crew in self._crews
        ]

    def root(self) -> Steps[Branch]:
        return (yield from self._branch(((),) * len(self._crews), ()))

    def split(self, branch: Branch) -> Steps[tuple[Message, list[Branch]] | None]:
        chains = tuple(branch.case.routes.get(crew.name, ()) for crew in self._crews)
        best: tuple[float, Site, list[Branch]] | None = None
        for site in self._candidates(chains):
            if best and self._effort.spent:
                break
            cost, children = 0.0, []
            for longer in self._placings(chains, site):
                children.append((yield from self._branch(longer, (site.name,))))
                cost += _COST_OF_A_NODE + self._still_to_show(children[-1].bound, branch.bound)
                if best and cost >= best[0]:
                    break
            else:
                best = cost, site, children
        if best is None:
            return None
        _, site, children = best
        return self._question(site), children

    def _question(self, site: Site) -> Message:
        if len(self._crews) == 1:
            return Message("Where does {site} come?", site=site.name)
        return Message("Who does {site}, and when?", site=site.name)

    def _still_to_show(self, child: Bound, parent: Bound) -> float:
        if child.key >= self._goal:
            return 0
        if child.value is None or parent.value is None:
            return 1 if child.value is None else 0.5
        return float((self._goal - child.value) / (self._goal - parent.value)) ** 2

    def _candidates(self, chains: Chains) -> list[Site]:
        """The sites not yet placed. Of many, those farthest from the crews and their sites."""
        placed = {name for chain in chains for name in chain}
        stops = [crew.origin for crew in self._crews]
        stops += (self._part.by_name[name] for name in placed)
        travel = self._crews[0].travel
        sites = [site for site in self._part.remaining if site.name not in placed]
        sites.sort(key=lambda site: -min(travel(stop, site) or 0 for stop in stops))
        timed = [site for site in sites[_MOST_CANDIDATES:] if site.windows or site.earliest]
        return sites[:_MOST_CANDIDATES] + timed[: _MOST_CANDIDATES // 2]

    def _placings(self, chains: Chains, site: Site) -> Iterator[Chains]:
        """Of crews that are alike and have no site yet, one stands for all."""
        able = sorted(able_crews(self._part, site))
        shown_first = sorted(able, key=lambda c: self._crews[c].name != self._crew_shown[site.name])
        for crew in able:
            chain = chains[crew]
            alike = (
                c for c in shown_first if not chains[c] and self._kinds[c] == self._kinds[crew]
            )
            if chain or next(alike) == crew:
                for longer in self._with_site(chain, site.name):
                    yield (*chains[:crew], longer, *chains[crew + 1 :])

    def _with_site(self, chain: tuple[str, ...], name: str) -> Iterator[tuple[str, ...]]:
        return ((*chain[:place], name, *chain[place:]) for place in range(len(chain) + 1))

    def _branch(self, chains: Chains, added: tuple[str, ...]) -> Steps[Branch]:
        yield from self._spend()
        routes, orders = self._routes(chains), self._shown.orders
        on_path = all(tuple(n for n in orders[c] if n in own) == own for c, own in routes.items())
        bounds = (yield from self._by_timetable(routes)), self._by_workload(chains, ordered=True)
        return Branch(Case(routes), added, on_path, max(bounds, key=lambda bound: bound.key))

    def _spend(self) -> Steps[None]:
        self._effort.spend(1 + len(self._part.remaining) // 50)
        yield

    def _routes(self, chains: Chains) -> dict[str | None, tuple[str, ...]]:
        return {crew.name: chain for crew, chain in zip(self._crews, chains, strict=True) if chain}

    def _by_workload(self, chains: Chains, *, ordered: bool) -> Bound:
        load = self._workload.strongest(chains, ordered=ordered)
        if load is None:
            return Bound()
        return Bound(load.bound, partial(self._workload.sum_of, load, self._wording))

    def _by_timetable(
        self, routes: Mapping[str | None, tuple[str, ...]], *, best: bool = False
    ) -> Steps[Bound]:
        """The lateness of just these routes. `best` says that they stand for any order."""
        names = frozenset(name for own in routes.values() for name in own)
        if names not in self._parts:
            self._parts[names] = yield from self._effort.pay_for(self._relaxation.only(names))
        if (part := self._parts[names]) is None:
            return Bound()
        try:
            schedule = evaluate(part, routes)
        except InputError as error:
            return Bound(forbidden=error.faults[0].message)
        if schedule.max_lateness is None:
            return Bound()
        total = partial(timetable_sum, part, schedule, self._wording, best=best)
        return Bound(schedule.max_lateness, total)
