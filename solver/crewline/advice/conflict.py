"""Why late: a set of sites that by themselves force the lateness, with none to spare."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from crewline.advice.effort import Effort, can_keep_within
from crewline.advice.orders import lateness_of
from crewline.advice.shortcuts import Relaxation
from crewline.model.instance import Instance
from crewline.model.scaling import scale_steps
from crewline.problem.one_crew import Problem
from crewline.schedule.result import Result, Status
from crewline.schedule.summary import certainty, headline, span
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps

_MOST_NAMED = 12


@dataclass(frozen=True)
class Conflict:
    """With all other sites left out, no order of `sites` has a worst lateness below `lateness`.

    `proven`: that is the plan's own lateness, and not just the lower bound of an unproven plan.
    `minimal`: leave out any one of them too, and the rest can do better.
    With nothing to explain, there are no sites and `lateness` is None.
    """

    message: Message
    sites: tuple[str, ...] = ()
    lateness: Number | None = None
    proven: bool = False
    minimal: bool = False


def explain(instance: Instance, result: Result, effort: Effort | None = None) -> Steps[Conflict]:
    """The sites that force the lateness or, in a plan on time, that limit the spare time."""
    worst, bound = result.max_lateness, result.lower_bound
    if result.status is Status.INFEASIBLE:
        return Conflict(certainty(instance, result))
    if worst is None or bound is None or not result.order:
        return Conflict(headline(instance, result))
    if bound <= 0 < worst:
        return Conflict(Message("It is not known yet whether any lateness is unavoidable."))
    scaled = yield from scale_steps(instance)
    target = int(bound * scaled.ticks_per_unit) - 1
    search = _Shrinking(scaled.problem, scaled.nodes(result.order), target, effort or Effort())
    kept = yield from search.run()
    sites = scaled.names(site for site in search.order if site in kept)
    proven, minimal = bound == worst, not (search.cut_short or search.shortcuts)
    message = _claim(instance, sites, bound)
    for caveat in _caveats(search, len(sites), proven):
        message = Message("{first} {second}", first=message, second=caveat)
    return Conflict(message, sites, bound, proven, minimal)


class _Shrinking:
    """Drops sites for as long as it can prove that no order of the rest keeps within the target.

    Leaving sites out never makes the relaxed problem harder. So a site that was needed once stays
    needed, and one pass leaves a set with none to spare.
    """

    def __init__(self, problem: Problem, order: Sequence[int], target: int, effort: Effort) -> None:
        self.problem, self.order, self.target, self.effort = problem, order, target, effort
        self.cut_short = self.shortcuts = False
        self._relaxation = Relaxation(problem)
        self._orders: list[Sequence[int]] = [order]

    def run(self) -> Steps[set[int]]:
        needed = yield from self._plainly_needed()
        rest = sorted(set(self.problem.sites) - needed, key=self._urgency)
        rest = rest[: (yield from self._enough(needed, rest))]
        chunk = 1
        while rest and not self.effort.spent:
            if (yield from self._forces([*needed, *rest[:-chunk]], decisive=chunk == 1)):
                del rest[-chunk:]
                chunk *= 2
            elif chunk > 1:
                chunk = 1
            else:
                needed.add(rest.pop())
        self.cut_short = self.cut_short or bool(rest)
        kept = needed.union(rest)
        if not self.cut_short and (yield from self._relaxation.has_shortcuts(kept)):
            self.shortcuts = not (yield from self._is_minimal_as_written(kept))
        return kept

    def _urgency(self, site: int) -> tuple[bool, int, int]:
        deadline = self.problem.deadline[site]
        return deadline is None, deadline or 0, site

    def _plainly_needed(self) -> Steps[set[int]]:
        """The sites without which the chosen order itself keeps within the target."""
        needed = set()
        for index, site in enumerate(self.order):
            if self._keeps_within([*self.order[:index], *self.order[index + 1 :]]):
                needed.add(site)
            if index % (1 + 5000 // len(self.order)) == 0:
                yield
            if self.effort.spent:
                break
        return needed

    def _enough(self, needed: Collection[int], rest: Sequence[int]) -> Steps[int]:
        """How many of the most urgent other sites suffice. Small sets are quick, so start low."""
        low, high = 0, len(rest)
        while low < high and not self.effort.spent:
            count = min(2 * low, (low + high) // 2)
            if (yield from self._forces([*needed, *rest[:count]], decisive=False)):
                high = count
            else:
                low = count + 1
        return high

    def _forces(self, sites: Collection[int], *, decisive: bool) -> Steps[bool]:
        """True only with a proof. A `decisive` no keeps a site, so note how sure it is."""
        yield
        wanted = set(sites)
        for known in self._orders:
            order = [site for site in known if site in wanted]
            if len(order) == len(wanted) and self._keeps_within(order):
                return False
        order = [site for site in self.order if site in wanted]
        if self.problem.return_by is None and all(self.problem.deadline[s] is None for s in order):
            answer: tuple[int, ...] | bool = tuple(range(1, len(order) + 1))
        else:
            answer = yield from self._ask((yield from self._relaxation.keep(order)))
        if isinstance(answer, bool):
            self.cut_short = self.cut_short or (decisive and answer)
            return not answer
        found = [order[number - 1] for number in answer]
        self._orders[1:] = [found, *self._orders[1:3]]
        return False

    def _ask(self, problem: Problem) -> Steps[tuple[int, ...] | bool]:
        if problem.size == 0:
            lateness = lateness_of(problem, ())
            return () if lateness is not None and lateness <= self.target else False
        return (yield from can_keep_within(problem, self.target, problem.sites, self.effort))

    def _is_minimal_as_written(self, kept: Collection[int]) -> Steps[bool]:
        """Whether, less any one site, the rest do better with no shortcut through another."""
        for site in kept:
            problem = self.problem.keep(s for s in self.order if s in kept and s != site)
            if all(deadline is None for deadline in problem.deadline):
                continue
            if self.effort.spent or isinstance((yield from self._ask(problem)), bool):
                return False
        return True

    def _keeps_within(self, order: Sequence[int]) -> bool:
        lateness = lateness_of(self.problem, order)
        return lateness is not None and lateness <= self.target


def _claim(instance: Instance, sites: Sequence[str], lateness: Number) -> Message:
    if lateness > 0:
        limit = Message("is at least {span} late", span=span(instance, lateness))
    elif lateness < 0:
        limit = Message("has at most {span} to spare", span=span(instance, -lateness))
    else:
        limit = Message("has no time to spare")
    if not sites:
        return Message("Even with no site left to do, the return to base {limit}.", limit=limit)
    if len(sites) == 1:
        return Message("With {site} alone, the plan {limit}.", site=sites[0], limit=limit)
    named: Sequence[str] | Message = sites
    if len(sites) > _MOST_NAMED:
        named = Message("{first} and {count} more", first=sites[:8], count=len(sites) - 8)
    return Message(
        "With only these {count} sites, in any order, the plan {limit}: {sites}.",
        count=len(sites),
        limit=limit,
        sites=named,
    )


def _caveats(search: _Shrinking, count: int, proven: bool) -> list[Message]:
    caveats = []
    if search.cut_short:
        caveats.append(Message("The check stopped early, so fewer sites may be enough."))
    elif search.shortcuts:
        caveats.append(
            Message("Some sites are shortcuts between others, so fewer sites may be enough.")
        )
    elif count > 1:
        caveats.append(Message("Leave out any one of them, and the rest can do better."))
    if not proven:
        caveats.append(Message("That explains the lower bound only: the plan is not proven."))
    return caveats
