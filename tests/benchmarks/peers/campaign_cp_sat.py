"""A campaign as a scheduling model for CP-SAT.

On a line no detour is a shortcut, so routes need no circuits: it is enough that any two sites of
one crew lie apart in time by the drive between them. The model is exact for what `field.py` makes:
whole minutes, a speed and pace of 1, stretches worked no faster than they are driven, and, with
nights at base, work that fits into a day.
"""

from itertools import combinations
from time import perf_counter

from ortools.sat.python import cp_model

from tests.benchmarks.checks import scored
from tests.benchmarks.rules import Plan
from tests.benchmarks.runs import Routes, Run


def least_lateness(plan: dict, limit: float) -> Run:
    model = _Model(Plan(plan))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, 2
    began = perf_counter()
    status = solver.solve(model.cp)
    seconds = perf_counter() - began
    if status == cp_model.UNKNOWN:
        return scored(plan, None, seconds)
    assert status in (cp_model.OPTIMAL, cp_model.FEASIBLE), solver.status_name(status)
    run = scored(plan, model.routes(solver), seconds, round(solver.best_objective_bound))
    assert run.bound <= run.value <= round(solver.objective_value), "The model is not exact."
    return run


class _Visit:
    """A site's variables. The crew comes in at `entry` and leaves from `exit`."""

    def __init__(self, cp: cp_model.CpModel, rules: Plan, name: str, horizon: int) -> None:
        self.name, self.site = name, rules.sites[name]
        self.start = cp.new_int_var(self.site.get("earliest", 0), horizon, "")
        self.finish = self.start + self.site["duration"]
        self.by = {crew: cp.new_bool_var("") for crew in self.site.get("crews", rules.crews)}
        cp.add_exactly_one(self.by.values())
        first, last = rules.ends(name, False)
        self.low, self.high = sorted((first, last))
        self.reversed = cp.new_bool_var("") if first != last and True in rules.ways(name) else 0
        self.entry = first + (last - first) * self.reversed
        self.exit = last + (first - last) * self.reversed


class _Model:
    def __init__(self, rules: Plan) -> None:
        self.cp, self.rules = cp_model.CpModel(), rules
        sites = rules.sites.values()
        self.horizon = _horizon(rules)
        self.worst = self.cp.new_int_var(-min(site["deadline"] for site in sites), self.horizon, "")
        self.visits = {name: _Visit(self.cp, rules, name, self.horizon) for name in rules.sites}
        for visit in self.visits.values():
            self._keep_own_rules(visit)
        for one, other in combinations(self.visits.values(), 2):
            self._keep_apart(one, other)
        for crew in rules.crews:
            self._add_redundant_rules(crew)
        self.cp.minimize(self.worst)

    def _drive(self, leave, origin, target, arrive, *conditions) -> None:
        for distance in target - origin, origin - target:
            self.cp.add(leave + distance <= arrive).only_enforce_if(conditions)

    def _keep_own_rules(self, visit: _Visit) -> None:
        cp, site, day = self.cp, visit.site, self.rules.day
        cp.add(visit.finish - site["deadline"] <= self.worst)
        for name in site.get("after", ()):
            cp.add(self.visits[name].finish <= visit.start)
        if "windows" in site:
            starts = [[opens, closes - site["duration"]] for opens, closes in site["windows"]]
            cp.add_linear_expression_in_domain(visit.start, cp_model.Domain.from_intervals(starts))
        morning = day * cp.new_int_var(0, self.horizon // day, "") if self.rules.home else 0
        for crew, does in visit.by.items():
            base = self.rules.base(crew)
            self._drive(morning, base, visit.entry, visit.start, does)
            if self.rules.home:
                self._drive(visit.finish, visit.exit, base, morning + day, does)

    def _keep_apart(self, one: _Visit, other: _Visit) -> None:
        if not (crews := [crew for crew in one.by if crew in other.by]):
            return
        before = self.cp.new_bool_var("")
        after = ~before if len(self.rules.crews) == 1 else self.cp.new_bool_var("")
        for crew in crews:
            self.cp.add_bool_or(~one.by[crew], ~other.by[crew], before, after)
        self._drive(one.finish, one.exit, other.entry, other.start, before)
        self._drive(other.finish, other.exit, one.entry, one.start, after)

    def _add_redundant_rules(self, crew: str) -> None:
        """No overlap, and for each date the work due by then with the shortest walk over it."""
        cp, base = self.cp, self.rules.base(crew)
        own = [visit for visit in self.visits.values() if crew in visit.by]
        cp.add_no_overlap(
            cp.new_optional_fixed_size_interval_var(v.start, v.site["duration"], v.by[crew], "")
            for v in own
        )
        for date in sorted({visit.site["deadline"] for visit in own}):
            due = [visit for visit in own if visit.site["deadline"] <= date]
            work = sum((v.site["duration"] - (v.high - v.low)) * v.by[crew] for v in due)
            above, below, twice = (cp.new_int_var(0, self.horizon, "") for _ in range(3))
            cp.add_max_equality(above, [max(v.high - base, 0) * v.by[crew] for v in due])
            cp.add_max_equality(below, [max(base - v.low, 0) * v.by[crew] for v in due])
            cp.add_min_equality(twice, [above, below])
            cp.add(work + above + below + twice - date <= self.worst)

    def routes(self, solver: cp_model.CpSolver) -> Routes:
        routes = {crew: [] for crew in self.rules.crews}
        for visit in sorted(self.visits.values(), key=lambda visit: solver.value(visit.start)):
            crew = next(crew for crew, does in visit.by.items() if solver.value(does))
            routes[crew].append((visit.name, bool(solver.value(visit.reversed))))
        return routes


def _horizon(rules: Plan) -> int:
    """After the last opening, no site takes more than a day, with its drives."""
    sites = rules.sites.values()
    openings = [site.get("earliest", 0) for site in sites]
    openings += [opens for site in sites for opens, _ in site.get("windows", ())]
    return max(openings) + rules.day * (len(sites) + 1)
