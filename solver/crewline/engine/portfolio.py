"""Which searches run on a problem. Their shares of effort and memory are in `tuning`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from crewline.engine import tuning
from crewline.engine.bounds.one_machine import quick_bound
from crewline.engine.bounds.relaxations import urgent_sites_first
from crewline.engine.budget import Work, Worker, interleave, limited
from crewline.engine.exact.best_first import best_first
from crewline.engine.exact.carlier import solve_radial
from crewline.engine.exact.depth_first import depth_first
from crewline.engine.exact.dominance import dominance_for
from crewline.engine.exact.presolve import forced_head, pressing_sites
from crewline.engine.exact.state_space import StateSpace, corridor_space, matrix_space, plain_space
from crewline.engine.exact.time_windows import TimeWindows
from crewline.engine.exact.window_search import WindowSearch
from crewline.engine.heuristics.feasible_path import any_order
from crewline.engine.heuristics.order_annealing import anneal_order
from crewline.engine.heuristics.restricted_search import restricted_search
from crewline.engine.heuristics.turn_annealing import anneal_turns
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Corridor, Order, places
from crewline.engine.resources import Resources
from crewline.engine.subproblems import solve_subproblem, subproblem_of
from crewline.problem.geometry import MatrixGeometry, RadialGeometry


def solve(incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    """Work until the incumbent is settled."""
    data, geometry = incumbent.data, incumbent.data.problem.geometry
    incumbent.offer(data.by_urgency)
    if resources.rules.quick_bounds:
        incumbent.raise_bound(quick_bound(data))
    yield 4 * data.problem.size
    head: Order = ()
    sites = list(data.problem.sites)
    if resources.rules.forced_ends:
        head = yield from forced_head(data)
        if not isinstance(geometry, MatrixGeometry):
            sites = yield from pressing_sites(data)
        for site, finish in zip(head, data.finish_times(head), strict=True):
            incumbent.raise_bound(finish - data.due[site])
        sites = sorted(set(sites) - set(head))
    if not sites:  # Nothing that follows the head has a deadline, so any order is the best.
        incumbent.raise_bound(incumbent.value)
    if incumbent.settled():
        return
    if isinstance(geometry, Corridor):
        place = places(geometry, head[-1] if head else 0)
        sites.sort(key=lambda site: (place[site], data.due[site]))
    part = yield from subproblem_of(data, head, sites)
    search = partial(_search, resources=resources)
    yield from solve_subproblem(incumbent, part, OrderIncumbent(part.data), search)


def _search(incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    """On a corridor, the sites must be numbered in order of position."""
    if incumbent.settled():
        return
    problem, resources = incumbent.data.problem, resources.share(100)
    shares = tuning.shares(problem.geometry, problem.size, incumbent.data.timed().bit_count())
    proofs = _proofs(incumbent, resources, shares)
    workers = [Worker(proofs, *shares.proofs)]
    if resources.rules.heuristics and problem.size > tuning.TOO_FEW_TO_ANNEAL:
        if isinstance(problem.geometry, Corridor):
            workers.append(Worker(anneal_turns(incumbent), *shares.turn_annealing))
        workers.insert(0, Worker(anneal_order(incumbent), *shares.order_annealing))
    if incumbent.solution is None and incumbent.data.rows:
        workers.insert(0, Worker(any_order(incumbent), tuning.WHOLE))
    yield from interleave(workers, incumbent.settled)
    yield from resources.release()


def _proofs(incumbent: OrderIncumbent, resources: Resources, shares: tuning.Shares) -> Work[None]:
    """The searches that need the state space, which takes a while to build for a large matrix."""
    data, rules = incumbent.data, resources.rules
    if not isinstance(data.problem.geometry, RadialGeometry):
        space = yield from (matrix_space if data.rows else corridor_space)(data, rules)
    elif rules.radial:
        yield from solve_radial(incumbent, data.problem.geometry)
        return
    else:
        space = plain_space(data, data.leg, rules)
    memory = tuning.TIMED_MEMORY if space.timed else tuning.MEMORY
    workers = [
        Worker(_prove(space, incumbent, resources.share(memory.best_first)), *shares.best_first)
    ]
    tabulable = 0 < space.timed.bit_count() * data.problem.size <= tuning.WINDOW_PAIRS
    windows = TimeWindows(data, space.quickest) if tabulable else None
    if windows and rules.window_search:
        search = WindowSearch(space, windows, incumbent, resources.share(memory.windows))
        workers.append(Worker(search.run(), *shares.windows))
    if rules.heuristics:
        guesses = restricted_search(space, windows, incumbent, resources.share(memory.restricted))
        workers.append(Worker(guesses, *shares.restricted))
    if rules.relaxations:
        relaxations = _relax(space, incumbent, resources.for_relaxations(memory.relaxations))
        workers.append(Worker(relaxations, *shares.relaxations))
    yield from interleave(workers, incumbent.settled)


def _prove(space: StateSpace, incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    dominance = dominance_for(space, resources.rules)
    if (yield from best_first(space, dominance, incumbent, resources)) is None:
        yield from resources.release()
        for effort in depth_first(space, incumbent):
            yield tuning.DEPTH_FIRST_PENALTY * effort


def _relax(space: StateSpace, incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    """Solve for the most urgent sites. Each time the bound rises, build on what forced it."""
    data = incumbent.data

    def complete(head: Sequence[int], budget: int) -> Work[None]:
        """Offer a good order that begins with `head`, found with so much effort."""
        if not resources.rules.heuristics:
            return
        part = yield from subproblem_of(data, head, sorted(set(data.problem.sites) - set(head)))
        rest = OrderIncumbent(part.data)
        rest.cutoff = min(rest.cutoff, incumbent.cutoff)
        rest.good_enough = incumbent.aim()
        if incumbent.solution is not None:
            rest.offer(part.inward(incumbent.solution))
        yield from limited(solve(rest, resources), budget)
        yield from resources.release()
        incumbent.offer(part.outward(rest.solution or part.data.by_urgency, ()))

    pressing, search = (yield from pressing_sites(data)), partial(_search, resources=resources)
    yield from urgent_sites_first(incumbent, pressing, space.quickest, search, complete)
