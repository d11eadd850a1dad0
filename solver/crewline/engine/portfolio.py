"""Which searches run on a problem, and how they share the effort."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial

from crewline.engine import matrix
from crewline.engine.corridor import Corridor, places
from crewline.engine.effort import Work, Worker, interleave
from crewline.engine.greedy import any_order, nearest_first
from crewline.engine.opening import forced_head, pressing_sites, quick_bound
from crewline.engine.parts import Solver, finish_times, part_of, solve_part
from crewline.engine.radial import solve_radial
from crewline.engine.record import Record
from crewline.engine.relaxations import urgent_sites_first, without_waiting
from crewline.engine.rules import Rules
from crewline.engine.search import BestFirst, depth_first
from crewline.engine.seen import Beam, Nothing, Seen, seen_for
from crewline.engine.shuffles import anneal_order
from crewline.engine.space import Space, corridor_space, matrix_space
from crewline.engine.sweeps import anneal_sweeps
from crewline.geometry import LineGeometry, MatrixGeometry, RadialGeometry, RingGeometry


@dataclass(frozen=True)
class Means:
    """What a solve may use."""

    rules: Rules
    room: int
    """Bytes for states."""
    searches: list[BestFirst] = field(default_factory=list)
    """Those that hold memory, to be released gently even if they were cut short."""

    def share(self, percent: int) -> Means:
        return replace(self, room=self.room * percent // 100)

    def release(self, record: Record | None = None) -> Work[None]:
        """Free what the searches of this record hold, or what all of them hold."""
        for search in [search for search in self.searches if record in (None, search.record)]:
            yield from search.release()
            self.searches.remove(search)


def solve(record: Record, means: Means) -> Work[None]:
    """Work until the record is settled."""
    task, geometry = record.task, record.task.problem.geometry
    record.offer(task.by_urgency)
    if means.rules.quick_bounds:
        record.raise_lower(quick_bound(task))
    yield 4 * task.problem.size
    head: tuple[int, ...] = ()
    sites = list(task.problem.sites)
    if means.rules.forced_ends:
        head = yield from forced_head(task)
        if not isinstance(geometry, MatrixGeometry):
            sites = yield from pressing_sites(task)
        for site, finish in zip(head, finish_times(task, head), strict=True):
            record.raise_lower(finish - task.due[site])
        sites = sorted(set(sites) - set(head))
    if record.settled():
        return
    if not sites:  # Nothing that follows the head has a deadline, so any order is the best.
        record.raise_lower(record.value)
        return
    if isinstance(geometry, LineGeometry | RingGeometry):
        place = places(geometry, head[-1] if head else 0)
        sites.sort(key=lambda site: (place[site], task.due[site]))
    part = yield from part_of(task, head, sites)
    yield from solve_part(record, part, partial(_search, means=means))


def _search(record: Record, means: Means) -> Work[None]:
    """On a corridor, the sites must be numbered in order of position."""
    if record.settled():
        return
    geometry = record.task.problem.geometry
    if isinstance(geometry, MatrixGeometry):
        workers = _matrix_workers(record, means)
    elif isinstance(geometry, RadialGeometry):
        workers = _radial_workers(record, geometry, means)
    else:
        workers = yield from _corridor_workers(record, geometry, means)
    yield from interleave(workers, record.settled)
    yield from means.release(record)


def _corridor_workers(record: Record, geometry: Corridor, means: Means) -> Work[list[Worker]]:
    rules, size = means.rules, record.task.problem.size
    space = yield from corridor_space(record.task, geometry, rules)
    head_start = 0 if size > 120 or space.timed else 100_000
    workers = [Worker(_prove(space, record, means.share(60)), 30 if space.timed else 100)]
    if rules.heuristics and size > 3:
        workers.append(Worker(anneal_sweeps(record, geometry), 10 + size // 8, head_start))
        if space.timed:
            hasty = replace(space, waits=0)
            workers.append(Worker(_best_first(hasty, seen_for(hasty), record, means.share(10)), 60))
            workers.append(Worker(anneal_order(record), 30, 10_000))
            workers.append(Worker(_beams(space, record, means.share(5)), 15, 10_000))
    if rules.relaxations:
        workers.append(Worker(urgent_sites_first(record, None, _helper(means)), 10, head_start))
        if space.timed:
            workers.append(Worker(without_waiting(record, _helper(means)), 60, 10_000))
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
        workers.append(Worker(anneal_order(record), 20, 100_000))
    return workers


def _matrix_workers(record: Record, means: Means) -> list[Worker]:
    size = record.task.problem.size
    workers = [Worker(_matrix_proof(record, means), 100)]
    if means.rules.heuristics and size > 3:
        workers.insert(0, Worker(_matrix_orders(record), 20 if size <= 35 else 2 * size))
    if record.order is None:
        workers.insert(0, Worker(any_order(record), 100))
    return workers


def _matrix_orders(record: Record) -> Work[None]:
    yield from nearest_first(record)
    yield from anneal_order(record)


def _matrix_proof(record: Record, means: Means) -> Work[None]:
    savings, quickest = yield from matrix.study(record.task)
    space = yield from matrix_space(record.task, savings, quickest, means.rules)
    workers = [Worker(_prove(space, record, means.share(60)), 100)]
    if means.rules.heuristics:
        workers.append(Worker(_beams(space, record, means.share(15)), 60 if space.timed else 15))
    if means.rules.relaxations:
        workers.append(Worker(urgent_sites_first(record, quickest, _helper(means)), 40, 5_000))
    yield from interleave(workers, record.settled)


def _helper(means: Means) -> Solver:
    """A solver for relaxations, which makes none of its own."""
    lesser = replace(means.share(15), rules=replace(means.rules, relaxations=False))
    return partial(_search, means=lesser)


def _prove(space: Space, record: Record, means: Means) -> Work[None]:
    seen = seen_for(space) if means.rules.dominance else Nothing()
    if not (yield from _best_first(space, seen, record, means, exact=True)):
        # A proof is now unlikely, so most of this worker's turns go to those that find orders.
        for effort in depth_first(space, record):
            yield 8 * effort


def _beams(space: Space, record: Record, means: Means) -> Work[None]:
    width = 1
    while (yield from _best_first(space, Beam(space, width), record, means)):
        width *= 3


def _best_first(
    space: Space, seen: Seen, record: Record, means: Means, exact: bool = False
) -> Work[bool]:
    search = BestFirst(space, seen, record, means.room, exact)
    means.searches.append(search)
    ended = yield from search.run()
    yield from search.release()
    means.searches.remove(search)
    return ended
