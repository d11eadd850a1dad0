"""Why no plan is allowed. Missing legs can cause that, and windows, and a change in the field."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from crewline.model.doable import Doable
from crewline.model.instance import Instance
from crewline.model.scaling import Scaled, lone_crew
from crewline.problem.geometry import MatrixGeometry
from crewline.problem.one_crew import Problem
from crewline.support.messages import Message
from crewline.support.steps import Steps


def stop_name(scaled: Scaled[Problem], node: int) -> Message | str:
    if node in scaled.problem.sites:
        return scaled.instance.remaining[node - 1].name
    crew = scaled.instance.crews_at_work[0]
    return Message("the crew") if node == 0 and crew.origin != crew.base else Message("the base")


def why_no_order(instance: Instance) -> Message:
    """What can be said when only the search has shown that no plan is allowed."""
    if any(site.windows for site in instance.remaining):
        return Message("The windows cannot all be kept, in any order.")
    if any(site.after for site in instance.remaining) or any(crew.next for crew in instance.team):
        return Message(
            "No order is allowed: each one needs a leg marked as no way, "
            "or does a site before one that it must follow."
        )
    return Message("No order is allowed: each one needs a leg marked as no way.")


def undoable(instance: Instance) -> Steps[Message | None]:
    """The sites that progress has put out of every crew's reach. That is a proof by itself."""
    if not instance.crews_at_work:
        return Message("Every crew has dropped out.")
    if instance.progress is None or instance.version == 1:
        return None
    doable = Doable(instance, as_it_stands=True)
    sites: dict[Message, list[str]] = {}
    for site in instance.remaining:
        if found := doable.why_not(site, instance.crews_at_work):
            sites.setdefault(found[1], []).append(site.name)
        yield
    if (crew := lone_crew(instance)) and crew.next:
        first = [n for n in instance.by_name[crew.next].after if n not in instance.finished]
        if first:
            sites[Message("{sites} must be finished first", sites=first)] = [crew.next]
    reasons = [Message("{site} ({reason})", site=names, reason=why) for why, names in sites.items()]
    return Message("This can no longer be done: {sites}.", sites=reasons) if reasons else None


def missing_legs(scaled: Scaled[Problem]) -> Steps[Message | None]:
    """A plain reason why no order is allowed, if there is one. It is a proof by itself."""
    problem = scaled.problem
    geometry = problem.geometry
    if not isinstance(geometry, MatrixGeometry) or all(None not in row for row in geometry.times):
        return None
    stops = range(problem.home + (problem.return_by is not None))
    bits = [1 << stop for stop in stops]
    onward: list[set[int]] = []
    reach: list[int] = []
    for origin in stops:
        # No order goes back to its start, on from home, or home with nothing done.
        row = () if origin == problem.home else geometry.times[origin]
        targets = {stop for stop, leg in zip(stops, row, strict=False) if leg is not None}
        onward.append(targets - {0, origin, 0 if origin else problem.home})
        reach.append(bits[origin] + sum(map(bits.__getitem__, onward[-1])))
        yield
    for via, bit in enumerate(bits):
        reach = [mask | reach[via] if mask & bit else mask for mask in reach]
        yield
    reason = next(_reasons(scaled, onward, reach), None)
    return reason and Message("No order is allowed: {reason}.", reason=reason)


def _reasons(
    scaled: Scaled[Problem], onward: Sequence[set[int]], reach: Sequence[int]
) -> Iterator[Message]:
    """An order is one path through every stop, so each of these rules out all orders."""
    problem = scaled.problem
    name = [stop_name(scaled, stop) for stop in range(len(onward))]
    for site in problem.sites:
        if not reach[0] >> site & 1:
            yield Message("no way leads from {a} to {b}", a=name[0], b=name[site])
        if problem.return_by is not None and not reach[site] >> problem.home & 1:
            yield Message("no way leads from {site} back to the base", site=name[site])
        for before in sorted(problem.after[site]):
            if not reach[before] >> site & 1:
                yield Message(
                    "{site} must come after {other}, but no way leads from there to it",
                    site=name[site],
                    other=name[before],
                )
    if all(problem.after[site] for site in onward[0]):
        yield Message("no site that may come first has a way to it from {a}", a=name[0])
    # If b led to a and a did not lead to b, then b would reach more stops and be sorted first.
    for a, b in pairwise(sorted(problem.sites, key=lambda site: -reach[site].bit_count())):
        if not reach[a] >> b & 1:
            yield Message("no way leads from {a} to {b}, or back", a=name[a], b=name[b])
    yield from _bottlenecks(problem, onward, name)


def _bottlenecks(
    problem: Problem, onward: Sequence[set[int]], name: Sequence[Message | str]
) -> Iterator[Message]:
    """The crew leaves each stop once, so two sites cannot both depend on it."""
    only_from: dict[int, int] = {}
    for site in problem.sites:
        origins = list(islice((i for i, targets in enumerate(onward) if site in targets), 2))
        if len(origins) == 1 and only_from.setdefault(origins[0], site) != site:
            yield Message(
                "{a} and {b} can only be reached straight from {origin}",
                a=name[only_from[origins[0]]],
                b=name[site],
                origin=name[origins[0]],
            )
