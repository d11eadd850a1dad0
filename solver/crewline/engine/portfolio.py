"""Which searches run on a problem, and how they share the effort and the memory."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from crewline.engine.bounds.relaxations import urgent_sites_first, without_waiting
from crewline.engine.budget import Work, Worker, interleave, limited
from crewline.engine.exact import matrix_moves as matrix
from crewline.engine.exact.best_first import depth_first
from crewline.engine.exact.carlier import solve_radial
from crewline.engine.exact.corridor_moves import Corridor, places
from crewline.engine.exact.dominance import Beam, Nothing, Roughly, seen_for
from crewline.engine.exact.presolve import forced_head, pressing_sites, quick_bound
from crewline.engine.exact.state_space import Space, corridor_space, matrix_space
from crewline.engine.heuristics.feasible_path import any_order
from crewline.engine.heuristics.order_annealing import anneal_order, build_by_insertion
from crewline.engine.heuristics.turn_annealing import anneal_sweeps
from crewline.engine.incumbent import Record
from crewline.engine.means import Means
from crewline.engine.parts import finish_times, part_of, solve_part
from crewline.engine.task import Order, Rows
from crewline.problem.geometry import LineGeometry, MatrixGeometry, RadialGeometry, RingGeometry

MOST_IMPLIED_PAIRS = 50_000
"""More `after` than this would take much memory, on a plan too large to prove anyway."""


def solve(record: Record, means: Means) -> Work[None]:
    """Work until the record is settled."""
    task, geometry = record.task, record.task.problem.geometry
    record.offer(task.by_urgency)
    if means.rules.quick_bounds:
        record.raise_lower(quick_bound(task))
    yield 4 * task.problem.size
    head: Order = ()
    sites = list(task.problem.sites)
    if means.rules.forced_ends:
        head = yield from forced_head(task)
        if not isinstance(geometry, MatrixGeometry):
            sites = yield from pressing_sites(task)
        for site, finish in zip(head, finish_times(task, head), strict=True):
            record.raise_lower(finish - task.due[site])
        sites = sorted(set(sites) - set(head))
    if not sites:  # Nothing that follows the head has a deadline, so any order is the best.
        record.raise_lower(record.value)
    if record.settled():
        return
    if isinstance(geometry, LineGeometry | RingGeometry):
        place = places(geometry, head[-1] if head else 0)
        sites.sort(key=lambda site: (place[site], task.due[site]))
    part = yield from part_of(task, head, sites)
    yield from solve_part(record, part, Record(part.task), partial(_search, means=means))


def best_after(record: Record, head: Sequence[int], budget: int, means: Means) -> Work[Order]:
    """A good order among those that begin with `head`, given so much effort. It proves nothing."""
    task = record.task
    rest = sorted(set(task.problem.sites) - set(head))
    part = yield from part_of(task, head, rest)
    inner, means = Record(part.task), means.share(100)
    inner.limit, inner.enough = min(inner.limit, record.limit), record.lower
    if record.order is not None:
        inner.offer(part.inward(record.order))
    yield from limited(solve(inner, means), budget)
    yield from means.release()
    return tuple(part.outward(inner.order or part.task.by_urgency, ()))


def _search(record: Record, means: Means) -> Work[None]:
    """On a corridor, the sites must be numbered in order of position."""
    if record.settled():
        return
    geometry, means = record.task.problem.geometry, means.share(100)
    if isinstance(geometry, MatrixGeometry):
        workers = _matrix_workers(record, means)
    elif isinstance(geometry, RadialGeometry):
        workers = _radial_workers(record, geometry, means)
    else:
        workers = yield from _corridor_workers(record, geometry, means)
    yield from interleave(workers, record.settled)
    yield from means.release()


def _corridor_workers(record: Record, geometry: Corridor, means: Means) -> Work[list[Worker]]:
    rules, size = means.rules, record.task.problem.size
    space = yield from corridor_space(record.task, geometry, rules)
    large = size > 120  # Below this, the proof usually ends before anything else could help it.
    delay = 0 if large else 5_000 if space.timed else 100_000
    proof = _prove(space, record, means.share(50 if space.timed else 70))
    workers = [Worker(proof, 20 if space.timed and size > 35 else 100)]
    if rules.heuristics and size > 3:
        sweeps = anneal_sweeps(record, geometry)
        workers.append(Worker(sweeps, 10 + min(size, 500) ** 2 // 800, delay, prime=20 * size**2))
        if large or space.timed:
            guesses = _guesses(space, record, means.share(15))
            workers.append(Worker(guesses, 60 if space.timed else 25, 2_000 * size * large))
        if space.timed:
            shuffles = anneal_order(record, record.task.by_urgency)
            workers.append(Worker(shuffles, 60, delay, prime=400 * size**2))
            workers.append(Worker(_beams(space, record, means.share(5)), 10, delay))
    if rules.relaxations:
        workers.append(Worker(_relax(record, None, means), 10, delay, prime=200_000))
        if 0 < space.timed.bit_count() * size <= MOST_IMPLIED_PAIRS:
            solver = partial(_search, means=means.helper(15))
            workers.append(Worker(without_waiting(record, solver), 60, delay))
    return workers


def _radial_workers(record: Record, geometry: RadialGeometry, means: Means) -> list[Worker]:
    task = record.task
    if means.rules.radial:
        workers = [Worker(solve_radial(record, geometry), 100)]
    else:
        timed = task.timed()
        plain = Space(task, task.problem.work, 0, timed, timed, None, None, None, effort=10)
        workers = [Worker(_prove(plain, record, means), 100)]
    if means.rules.heuristics and task.problem.size > 3:
        workers.append(Worker(anneal_order(record, record.task.by_urgency), 20, 100_000))
    return workers


def _matrix_workers(record: Record, means: Means) -> list[Worker]:
    size = record.task.problem.size
    workers = [Worker(_matrix_proof(record, means), 100, size**2 // 8)]
    if means.rules.heuristics and size > 3:
        share = 10 + size**2 // 60 if size < 150 else 400
        workers.insert(0, Worker(_matrix_orders(record), share, prime=1_000 * size**2))
    if record.order is None:
        workers.insert(0, Worker(any_order(record), 100))
    return workers


def _matrix_orders(record: Record) -> Work[None]:
    yield from anneal_order(record, (yield from build_by_insertion(record)))


def _matrix_proof(record: Record, means: Means) -> Work[None]:
    savings, quickest = yield from matrix.study(record.task)
    space = yield from matrix_space(record.task, savings, quickest, means.rules)
    workers = [Worker(_prove(space, record, means.share(60)), 100)]
    if means.rules.heuristics:
        workers.append(Worker(_beams(space, record, means.share(15)), 60 if space.timed else 10))
    if means.rules.relaxations:
        workers.append(Worker(_relax(record, quickest, means), 60, 5_000))
    yield from interleave(workers, record.settled)


def _relax(record: Record, quickest: Rows | None, means: Means) -> Work[None]:
    """Solve for the most urgent sites. Each time the bound rises, build on what forced it."""
    helper = means.helper(15)

    def complete(head: Sequence[int], budget: int) -> Work[None]:
        if means.rules.heuristics:
            record.offer((yield from best_after(record, head, budget, helper)))

    return urgent_sites_first(record, quickest, partial(_search, means=helper), complete)


def _prove(space: Space, record: Record, means: Means) -> Work[None]:
    seen = seen_for(space) if means.rules.dominance else Nothing()
    if not (yield from means.search(space, seen, record, exact=True)):
        # A proof is now unlikely, so most of this worker's turns go to those that find orders.
        for effort in depth_first(space, record):
            yield 8 * effort


def _guesses(space: Space, record: Record, means: Means) -> Work[None]:
    """Ever finer searches of a corridor, under rules that hold only if the crew never waits."""
    hasty, few = replace(space, waits=0), space.task.problem.size // 12
    while few >= 2:
        if not (yield from means.search(hasty, Roughly(hasty, few), record, exact=False)):
            return
        few //= 2
    if space.waits:
        yield from means.search(hasty, seen_for(hasty), record, exact=False)


def _beams(space: Space, record: Record, means: Means) -> Work[None]:
    width = 1
    while (yield from means.search(space, Beam(space, width), record, exact=False)):
        width *= 3
