"""A campaign as a routing model for PyVRP, which keeps time windows and shortens the travel.

A site is a group of clients, one for each direction and window. A crew is a vehicle or, with nights
at base, a vehicle for each day; its profile puts the sites that it may not do out of reach. PyVRP
has nothing for `after`.
"""

import math
import warnings
from itertools import count

import numpy as np
import pyvrp
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.stop import FirstFeasible, MultipleCriteria

from tests.benchmarks.checks import scored
from tests.benchmarks.rules import Plan
from tests.benchmarks.runs import Routes, Run, clock

OUT_OF_REACH = 10**6
TRIES = 10
"""A try at one worst lateness gets this part of the time, at first."""


def least_travel(plan: dict, limit: float) -> Run:
    """The least driving with no site late."""
    began, model = clock(), _Model(Plan(plan), lateness=0)
    # The default penalty starts so high that ten seconds do not bring it down to the distances.
    params = pyvrp.SolveParams(penalty=pyvrp.PenaltyParams(max_penalty=200))
    found = model.solve(lambda _: clock() > began + limit, params=params)
    return scored(plan, found and model.routes(found), clock() - began)


def least_lateness(plan: dict, limit: float) -> Run:
    """Bisects on the lateness allowed. A try starts from the best plan, and ends at a better one.

    A failed try proves nothing, so after the bisection it tries for one minute less, for longer.
    """
    began, rules = clock(), Plan(plan)
    sites = rules.sites.values()
    failed = (
        max(site.get("earliest", 0) + site["duration"] - site["deadline"] for site in sites) - 1
    )
    lateness = max(site["deadline"] for site in sites)
    best, best_trips, patience = scored(plan, None, 0), None, limit / TRIES
    for seed in count():
        if clock() >= began + limit:
            return best._replace(seconds=clock() - began)
        end = min(clock() + patience, began + limit)
        model = _Model(rules, lateness)
        stop = MultipleCriteria([FirstFeasible(), lambda _, end=end: clock() > end])
        if trips := model.solve(stop, best_trips, seed=seed):
            best, best_trips = scored(plan, model.routes(trips), 0), trips
            assert best.value <= lateness, "The model is not exact."
        elif best_trips and lateness < best.value - 1:
            failed = lateness
        else:
            patience *= 2
        if best_trips:
            lateness = min((failed + best.value + 1) // 2, best.value - 1)


class _Model:
    """Every deadline is moved by `lateness`, and must then be kept.

    A solution is `trips`: for each (crew, day), its clients as (site, reversed, window's number).
    """

    def __init__(self, rules: Plan, lateness: int) -> None:
        self.rules = rules
        self.places = [(name, way) for name in rules.sites for way in rules.ways(name)]
        self.clients = dict(self._clients(lateness))
        last = max(site["deadline"] for site in rules.sites.values()) + lateness
        days = range(max(1, math.ceil(last / rules.day)) if rules.home else 1)
        self.vehicles = [(crew, day) for crew in rules.crews for day in days]

    def _clients(self, lateness: int):
        for group, (name, site) in enumerate(self.rules.sites.items()):
            for number, (opens, closes) in enumerate(site.get("windows", [(0, math.inf)])):
                early = max(opens, site.get("earliest", 0))
                late = min(closes, site["deadline"] + lateness) - site["duration"]
                for way in self.rules.ways(name) if early <= late else ():
                    client = pyvrp.Client(
                        self.places.index((name, way)),
                        service_duration=site["duration"],
                        tw_early=early,
                        tw_late=late,
                        required=False,
                        group=group,
                    )
                    yield (name, way, number), client

    def _data(self) -> pyvrp.ProblemData | None:
        """The locations are the places, the bases, and one that ends a route at no cost."""
        members = [[] for _ in self.rules.sites]
        for index, client in enumerate(self.clients.values()):
            members[client.group].append(index)
        if not all(members):
            return None
        crews = list(self.rules.crews)
        times = [self._times(crew) for crew in crews]
        return pyvrp.ProblemData(
            locations=[pyvrp.Location(0, 0) for _ in times[0]],
            clients=list(self.clients.values()),
            depots=[pyvrp.Depot(len(self.places) + depot) for depot in range(len(crews) + 1)],
            vehicle_types=[self._vehicle(crews.index(crew), day) for crew, day in self.vehicles],
            distance_matrices=times,
            duration_matrices=times,
            groups=[pyvrp.ClientGroup(clients) for clients in members],
        )

    def _times(self, crew: str) -> np.ndarray:
        rules = self.rules
        ends = [rules.ends(*place) for place in self.places]
        entries, exits = np.array([*ends, *((rules.base(c),) * 2 for c in rules.crews), (0, 0)]).T
        times = abs(exits[:, None] - entries[None, :])
        for index, (name, _) in enumerate(self.places):
            if crew not in rules.sites[name].get("crews", [crew]):
                times[:, index] = OUT_OF_REACH
        times[:, -1] = 0
        np.fill_diagonal(times, 0)
        return times

    def _vehicle(self, crew: int, day: int) -> pyvrp.VehicleType:
        if not self.rules.home:
            return pyvrp.VehicleType(
                start_depot=crew, end_depot=len(self.rules.crews), profile=crew
            )
        hours = {"tw_early": day * self.rules.day, "tw_late": (day + 1) * self.rules.day}
        return pyvrp.VehicleType(start_depot=crew, end_depot=crew, profile=crew, **hours)

    def solve(self, stop, start: dict | None = None, **options) -> dict | None:
        if (data := self._data()) is None:
            return None
        if start:
            index = {client: number for number, client in enumerate(self.clients)}
            kept = [[index[c] for c in start.get(v, ()) if c in index] for v in self.vehicles]
            routes = [pyvrp.Route(data, visits, kind) for kind, visits in enumerate(kept) if visits]
            options["initial_solution"] = pyvrp.Solution(data, routes)
        with warnings.catch_warnings(action="ignore", category=PenaltyBoundWarning):
            best = pyvrp.solve(data, stop, collect_stats=False, **options).best
        if not best.is_feasible():
            return None
        clients = list(self.clients)
        return {
            self.vehicles[route.vehicle_type()]: [clients[a.idx] for a in route if a.is_client()]
            for route in best.routes()
        }

    def routes(self, trips: dict) -> Routes:
        routes = {crew: [] for crew in self.rules.crews}
        for crew, day in sorted(trips):
            routes[crew] += [(name, way) for name, way, _ in trips[crew, day]]
        return routes
