"""Models for CP-SAT and didppy, for the plans of `generate.py`: deadlines only, and no return."""

import json
from itertools import pairwise
from time import perf_counter
from typing import NamedTuple

import didppy as dp
from ortools.sat.python import cp_model

from crewline import parse_instance
from crewline.model.scaling import scale
from crewline.problem.geometry import LineGeometry
from crewline.problem.one_crew import Problem
from tests.benchmarks.runs import Run


class _Tables(NamedTuple):
    problem: Problem
    nodes: range
    legs: list[list[int]]
    way_in: list[int]
    horizon: int


def _tables(plan: dict) -> _Tables:
    problem = scale(parse_instance(json.dumps(plan))).problem
    nodes = range(problem.home)
    legs = [[problem.geometry.leg(a, b) for b in nodes] for a in nodes]
    way_in = [min(legs[a][b] for a in nodes if a != b) for b in nodes]
    return _Tables(problem, nodes, legs, way_in, sum(problem.work) + sum(map(max, legs)))


def cp_sat(plan: dict, seconds: float) -> Run:
    """A circuit with finish times, a redundant no-overlap, and cuts on travel. Two workers."""
    problem, nodes, legs, way_in, horizon = _tables(plan)
    sites, work, due = problem.sites, problem.work, problem.deadline
    model = cp_model.CpModel()
    worst = model.new_int_var(-max(due[1:-1]), horizon, "worst")
    finish = {site: model.new_int_var(legs[0][site] + work[site], horizon, "") for site in sites}
    arcs = {(a, b): model.new_bool_var("") for a in nodes for b in nodes if a != b}
    model.add_circuit([(a, b, used) for (a, b), used in arcs.items()])
    for (a, b), used in arcs.items():
        if b:
            model.add(finish[b] == finish.get(a, 0) + legs[a][b] + work[b]).only_enforce_if(used)
    busy = {site: way_in[site] + work[site] for site in sites}
    model.add_no_overlap(
        [model.new_fixed_size_interval_var(finish[s] - busy[s], busy[s], "") for s in sites]
    )
    spent = {b: work[b] + sum(legs[a][b] * arcs[a, b] for a in nodes if a != b) for b in sites}
    for site in sites:
        model.add(finish[site] - due[site] <= worst)
    for date in set(due[1:-1]):
        model.add(sum(spent[site] for site in sites if due[site] <= date) - date <= worst)
    model.add(sum(spent.values()) - sum(due[site] * arcs[site, 0] for site in sites) <= worst)
    model.minimize(worst)
    for a, b in pairwise([0, *sorted(sites, key=due.__getitem__), 0]):
        model.add_hint(arcs[a, b], True)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 2
    began = perf_counter()
    status = solver.solve(model)
    value = (
        round(solver.objective_value) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
    )
    bound = None if value is None else round(solver.best_objective_bound)
    return Run(value, bound, perf_counter() - began, status == cp_model.OPTIMAL)


def didp_forwards(plan: dict, seconds: float) -> Run:
    """Complete anytime beam search over (sites left, last site, time), less time dominating.

    For each date, the bound is the work due by then with the cheapest ways in.
    """
    problem, _, legs, way_in, _ = _tables(plan)
    sites, work, due = problem.sites, problem.work, problem.deadline
    shift = max(due[1:-1])  # Keeps every cost above zero.
    model = dp.Model()
    node = model.add_object_type(number=problem.home)
    left = model.add_set_var(object_type=node, target=list(sites))
    at = model.add_element_var(object_type=node, target=0)
    time = model.add_int_resource_var(target=0, less_is_better=True)
    leg = model.add_int_table(legs)
    for site in sites:
        then = time + leg[at, site] + work[site]
        step = dp.Transition(
            name=str(site),
            cost=dp.max(then - due[site] + shift, dp.IntExpr.state_cost()),
            preconditions=[left.contains(site)],
            effects=[(left, left.remove(site)), (at, site), (time, then)],
        )
        model.add_transition(step)
        model.add_dual_bound(left.contains(site).if_then_else(then - due[site] + shift, 0))
    model.add_base_case([left.is_empty()])
    busy = model.add_int_table([0, *(work[site] + way_in[site] for site in sites)])
    for date in sorted(set(due[1:-1])):
        urgent = left & model.create_set_const(node, [s for s in sites if due[s] <= date])
        model.add_dual_bound(urgent.is_empty().if_then_else(0, time + busy[urgent] - date + shift))
    return _beam_search(model, dp.FOperator.Max, shift, seconds)


def didp_backwards(plan: dict, seconds: float) -> Run:
    """The same search from the end of the order, as in Crewline.

    It is also told the way by the farthest site and, on a line, the shortest walk.
    """
    problem, _, legs, way_in, _ = _tables(plan)
    sites, work, due = problem.sites, problem.work, problem.deadline
    last_date = max(due[1:-1])
    model = dp.Model()
    node = model.add_object_type(number=problem.home + 1)
    left = model.add_set_var(object_type=node, target=list(sites))
    at = model.add_element_var(object_type=node, target=problem.home)
    time = model.add_int_resource_var(target=0, less_is_better=True)
    leg = model.add_int_table([*([*row, 0] for row in legs), [0] * (problem.home + 1)])
    for site in sites:
        then = dp.max(time + leg[site, at], last_date - due[site]) + work[site]
        step = dp.Transition(
            name=str(site),
            cost=then - time + dp.IntExpr.state_cost(),
            preconditions=[left.contains(site)],
            effects=[(left, left.remove(site)), (at, site), (time, then)],
        )
        model.add_transition(step)
    model.add_base_case([left.is_empty()], cost=leg[0, at])

    busy = model.add_int_table([0, *(work[site] + way_in[site] for site in sites), 0])
    for date in sorted(set(due[1:-1])):
        urgent = left & model.create_set_const(node, [s for s in sites if due[s] <= date])
        wait = dp.max(last_date - date - time, 0)
        model.add_dual_bound(urgent.is_empty().if_then_else(0, wait + busy[urgent]))
    walk = _walk(problem, model, left, at, legs)
    model.add_dual_bound(
        left.is_empty().if_then_else(0, model.add_int_table(list(work))[left] + walk)
    )

    return _beam_search(model, dp.FOperator.Plus, last_date, seconds)


def _beam_search(model: dp.Model, combine: dp.FOperator, shift: int, seconds: float) -> Run:
    began = perf_counter()
    found = dp.CABS(model, f_operator=combine, time_limit=seconds, quiet=True).search()
    value = None if found.cost is None else found.cost - shift
    bound = None if found.best_bound is None else found.best_bound - shift
    return Run(
        value, value if found.is_optimal else bound, perf_counter() - began, found.is_optimal
    )


def _walk(problem: Problem, model: dp.Model, left, at, legs: list[list[int]]) -> dp.IntExpr:
    """A lower bound on the travel from the start through the sites left to the present one."""
    nodes, geometry = range(problem.home), problem.geometry
    by_way_of = [[*(legs[0][a] + legs[a][b] for b in nodes), legs[0][a]] for a in nodes]
    walk = model.add_int_table([*by_way_of, [0] * (problem.home + 1)]).max(left, at)
    if isinstance(geometry, LineGeometry):
        place = [position - geometry.positions[0] for position in geometry.positions]
        above = model.add_int_table([max(x, 0) for x in place]).max(left.add(at))
        below = model.add_int_table([max(-x, 0) for x in place]).max(left.add(at))
        way_back = model.add_int_table([*legs[0], max(legs[0])])[at]
        walk = dp.max(walk, 2 * (above + below) - way_back)
    return walk
