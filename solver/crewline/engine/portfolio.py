"""Which searches run on a problem, and how they share the effort and the memory."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from crewline.engine.bounds.relaxations import urgent_sites_first, without_waiting
from crewline.engine.budget import Work, Worker, interleave, limited
from crewline.engine.exact import matrix_moves
from crewline.engine.exact.best_first import depth_first
from crewline.engine.exact.carlier import solve_radial
from crewline.engine.exact.corridor_moves import Corridor, places
from crewline.engine.exact.dominance import ApproximateDominance, Beam, NoDominance, dominance_for
from crewline.engine.exact.presolve import forced_head, pressing_sites, quick_bound
from crewline.engine.exact.state_space import StateSpace, corridor_space, matrix_space
from crewline.engine.heuristics.feasible_path import any_order
from crewline.engine.heuristics.order_annealing import anneal_order, build_by_insertion
from crewline.engine.heuristics.turn_annealing import anneal_turns
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import Order, Rows
from crewline.engine.resources import Resources
from crewline.engine.subproblems import solve_subproblem, subproblem_of
from crewline.problem.geometry import LineGeometry, MatrixGeometry, RadialGeometry, RingGeometry

MOST_IMPLIED_PAIRS = 50_000
"""More `after` than this would take much memory, on a plan too large to prove anyway."""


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
    if isinstance(geometry, LineGeometry | RingGeometry):
        place = places(geometry, head[-1] if head else 0)
        sites.sort(key=lambda site: (place[site], data.due[site]))
    part = yield from subproblem_of(data, head, sites)
    yield from solve_subproblem(
        incumbent, part, OrderIncumbent(part.data), partial(_search, resources=resources)
    )


def best_after(
    incumbent: OrderIncumbent, head: Sequence[int], budget: int, resources: Resources
) -> Work[Order]:
    """A good order among those that begin with `head`, given so much effort. It proves nothing."""
    data = incumbent.data
    rest = sorted(set(data.problem.sites) - set(head))
    part = yield from subproblem_of(data, head, rest)
    inner, resources = OrderIncumbent(part.data), resources.share(100)
    inner.cutoff, inner.good_enough = min(inner.cutoff, incumbent.cutoff), incumbent.lower_bound
    if incumbent.solution is not None:
        inner.offer(part.inward(incumbent.solution))
    yield from limited(solve(inner, resources), budget)
    yield from resources.release()
    return tuple(part.outward(inner.solution or part.data.by_urgency, ()))


def _search(incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    """On a corridor, the sites must be numbered in order of position."""
    if incumbent.settled():
        return
    geometry, resources = incumbent.data.problem.geometry, resources.share(100)
    if isinstance(geometry, MatrixGeometry):
        workers = _matrix_workers(incumbent, resources)
    elif isinstance(geometry, RadialGeometry):
        workers = _radial_workers(incumbent, geometry, resources)
    else:
        workers = yield from _corridor_workers(incumbent, geometry, resources)
    yield from interleave(workers, incumbent.settled)
    yield from resources.release()


def _corridor_workers(
    incumbent: OrderIncumbent, geometry: Corridor, resources: Resources
) -> Work[list[Worker]]:
    rules, size = resources.rules, incumbent.data.problem.size
    space = yield from corridor_space(incumbent.data, geometry, rules)
    large = size > 120  # Below this, the proof usually ends before anything else could help it.
    delay = 0 if large else 5_000 if space.timed else 100_000
    proof = _prove(space, incumbent, resources.share(50 if space.timed else 70))
    workers = [Worker(proof, 20 if space.timed and size > 35 else 100)]
    if rules.heuristics and size > 3:
        sweeps = anneal_turns(incumbent, geometry)
        workers.append(
            Worker(sweeps, 10 + min(size, 500) ** 2 // 800, delay, useful_effort=20 * size**2)
        )
        if large or space.timed:
            guesses = _guesses(space, incumbent, resources.share(15))
            workers.append(Worker(guesses, 60 if space.timed else 25, 2_000 * size * large))
        if space.timed:
            shuffles = anneal_order(incumbent, incumbent.data.by_urgency)
            workers.append(Worker(shuffles, 60, delay, useful_effort=400 * size**2))
            workers.append(Worker(_beams(space, incumbent, resources.share(5)), 10, delay))
    if rules.relaxations:
        workers.append(Worker(_relax(incumbent, None, resources), 10, delay, useful_effort=200_000))
        if 0 < space.timed.bit_count() * size <= MOST_IMPLIED_PAIRS:
            solver = partial(_search, resources=resources.helper(15))
            workers.append(Worker(without_waiting(incumbent, solver), 60, delay))
    return workers


def _radial_workers(
    incumbent: OrderIncumbent, geometry: RadialGeometry, resources: Resources
) -> list[Worker]:
    data = incumbent.data
    if resources.rules.radial:
        workers = [Worker(solve_radial(incumbent, geometry), 100)]
    else:
        timed = data.timed()
        plain = StateSpace(data, data.problem.work, 0, timed, timed, None, None, None, effort=10)
        workers = [Worker(_prove(plain, incumbent, resources), 100)]
    if resources.rules.heuristics and data.problem.size > 3:
        workers.append(Worker(anneal_order(incumbent, incumbent.data.by_urgency), 20, 100_000))
    return workers


def _matrix_workers(incumbent: OrderIncumbent, resources: Resources) -> list[Worker]:
    size = incumbent.data.problem.size
    workers = [Worker(_matrix_proof(incumbent, resources), 100, size**2 // 8)]
    if resources.rules.heuristics and size > 3:
        share = 10 + size**2 // 60 if size < 150 else 400
        workers.insert(0, Worker(_matrix_orders(incumbent), share, useful_effort=1_000 * size**2))
    if incumbent.solution is None:
        workers.insert(0, Worker(any_order(incumbent), 100))
    return workers


def _matrix_orders(incumbent: OrderIncumbent) -> Work[None]:
    yield from anneal_order(incumbent, (yield from build_by_insertion(incumbent)))


def _matrix_proof(incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    savings, quickest = yield from matrix_moves.study(incumbent.data)
    space = yield from matrix_space(incumbent.data, savings, quickest, resources.rules)
    workers = [Worker(_prove(space, incumbent, resources.share(60)), 100)]
    if resources.rules.heuristics:
        workers.append(
            Worker(_beams(space, incumbent, resources.share(15)), 60 if space.timed else 10)
        )
    if resources.rules.relaxations:
        workers.append(Worker(_relax(incumbent, quickest, resources), 60, 5_000))
    yield from interleave(workers, incumbent.settled)


def _relax(incumbent: OrderIncumbent, quickest: Rows | None, resources: Resources) -> Work[None]:
    """Solve for the most urgent sites. Each time the bound rises, build on what forced it."""
    helper = resources.helper(15)

    def complete(head: Sequence[int], budget: int) -> Work[None]:
        if resources.rules.heuristics:
            incumbent.offer((yield from best_after(incumbent, head, budget, helper)))

    return urgent_sites_first(incumbent, quickest, partial(_search, resources=helper), complete)


def _prove(space: StateSpace, incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    dominance = dominance_for(space) if resources.rules.dominance else NoDominance()
    if not (yield from resources.search(space, dominance, incumbent, exact=True)):
        # A proof is now unlikely, so most of this worker's turns go to those that find orders.
        for effort in depth_first(space, incumbent):
            yield 8 * effort


def _guesses(space: StateSpace, incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    """Ever finer searches of a corridor, under rules that hold only if the crew never waits."""
    hasty, few = replace(space, waits=0), space.data.problem.size // 12
    while few >= 2:
        if not (
            yield from resources.search(
                hasty, ApproximateDominance(hasty, few), incumbent, exact=False
            )
        ):
            return
        few //= 2
    if space.waits:
        yield from resources.search(hasty, dominance_for(hasty), incumbent, exact=False)


def _beams(space: StateSpace, incumbent: OrderIncumbent, resources: Resources) -> Work[None]:
    width = 1
    while (yield from resources.search(space, Beam(space, width), incumbent, exact=False)):
        width *= 3
