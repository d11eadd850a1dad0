"""The deciding sites: a set that by itself forces the lateness, or allows no plan at all."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction

from crewline.advice.effort import Effort, search
from crewline.advice.orders import by_urgency
from crewline.advice.parts import Relaxation, only
from crewline.advice.relief import lateness_of, without_each
from crewline.advice.wording import MOST_NAMED, joined, some_of
from crewline.model.doable import Doable
from crewline.model.instance import Instance
from crewline.model.scaling import lone_crew
from crewline.schedule.labels import as_date
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule
from crewline.schedule.summary import certainty, headline, span
from crewline.support.exact import MAX_MAGNITUDE, Number
from crewline.support.messages import Message
from crewline.support.steps import Steps

ANY_LATENESS = MAX_MAGNITUDE**3
"""A target that every allowed plan meets."""

_A_HAIR = Fraction(1, 10**100)


@dataclass(frozen=True)
class Conflict:
    """Sites that, with all others left out, have no plan with a worst lateness below `lateness`.

    If there are sites but no `lateness`, they clash: they have no plan at all.
    `proven`: that is the answer for the whole plan, and not just a lower bound on it.
    `minimal`: leave out any one of them too, and the rest can do better.
    """

    message: Message
    sites: tuple[str, ...] = ()
    lateness: Number | None = None
    proven: bool = False
    minimal: bool = False


def deciding_sites(
    instance: Instance, result: Result, effort: Effort | None = None
) -> Steps[Conflict]:
    """The sites that force the lateness, that limit the spare time, or that clash."""
    effort = effort or Effort()
    schedule, worst, bound = result.schedule, result.max_lateness, result.lower_bound
    if result.status is Status.INFEASIBLE:
        return (yield from _clash(instance, result, effort))
    if schedule is None or worst is None or bound is None or not result.order:
        return Conflict(headline(instance, result))
    if bound < worst and result.status is Status.OPTIMAL:
        return Conflict(
            Message(
                "The plan has all the spare time that was asked for, so there is nothing to prove."
            )
        )
    if bound <= 0 < worst:
        return Conflict(Message("It is not known yet whether any lateness is unavoidable."))
    for overnight in (False, True):
        relaxation = Relaxation(instance, overnight=overnight)
        found = Shrinking(relaxation, bound, schedule, effort)
        kept = yield from found.run(result.deciding)
        # Sites that do worse alone than among the others are missing a shortcut.
        if (
            not relaxation.ignores_a_shortcut
            or lateness_of(only(instance, kept), schedule) <= worst
        ):
            break
    sites = tuple(name for name in schedule.order if name in kept)
    said = [_claim(instance, sites, bound), *_outline(instance, sites)]
    said += _caveats(found, len(sites), clash=False)
    if bound < worst:
        said.append(Message("That explains the lower bound only: the plan is not proven."))
    return Conflict(joined(*said), sites, bound, bound == worst, found.minimal)


def _clash(instance: Instance, result: Result, effort: Effort) -> Steps[Conflict]:
    if not instance.crews_at_work:
        return Conflict(certainty(instance, result))
    found = Shrinking(Relaxation(instance), None, None, effort)
    undoable = yield from undoable_sites(instance)
    kept = yield from found.run(undoable[:1] or result.deciding)
    sites = tuple(site.name for site in instance.remaining if site.name in kept)
    said = [certainty(instance, result)]
    if len(sites) > 1:
        said.append(
            Message(
                "These {count} sites clash, even with all others left out: {sites}.",
                count=len(sites),
                sites=some_of(sites),
            )
        )
    elif sites and not (undoable and instance.progress):  # Else the reason names it.
        said.append(Message("{site} cannot be done, even with all others left out.", site=sites[0]))
    said += _caveats(found, len(sites), clash=True)
    return Conflict(joined(*said), sites, None, True, found.minimal)


def undoable_sites(instance: Instance) -> Steps[list[str]]:
    """The sites that plainly no crew can do any more, whatever becomes of the others."""
    doable, names = Doable(instance, as_it_stands=True), []
    for site in instance.remaining if instance.version > 1 else ():
        if doable.why_not(site, instance.crews_at_work):
            names.append(site.name)
        yield
    return names


class Shrinking:
    """Drops sites for as long as it can prove that no plan of the rest is below `lateness`.

    With None, that the rest have no plan at all. Leaving sites out never makes a relaxed part
    harder. So a site that was needed once stays needed, and one pass leaves none to spare.
    """

    def __init__(
        self,
        relaxation: Relaxation,
        lateness: Number | None,
        schedule: Schedule | None,
        effort: Effort,
    ) -> None:
        self._relaxation, self._instance = relaxation, relaxation.instance
        self._lateness, self._schedule, self._effort = lateness, schedule, effort
        self._hint = schedule
        self.cut_short = self.shortcuts = False

    @property
    def minimal(self) -> bool:
        return not (self.cut_short or self.shortcuts)

    def run(self, known: Collection[str] = ()) -> Steps[set[str]]:
        """The sites to keep, out of some that are `known` to force it, or else out of all."""
        needed = yield from self._plainly_needed()
        rest = [name for name in self._by_suspicion() if name not in needed]
        if known:
            rest = [name for name in rest if name in known]
        else:
            rest = rest[: (yield from self._enough(needed, rest))]
        chunk = 1
        while rest and not self._effort.spent:
            if forces := (yield from self._forces({*needed, *rest[:-chunk]})):
                del rest[-chunk:]
                chunk *= 2
            elif chunk > 1:
                chunk = 1
            else:
                self.cut_short = self.cut_short or forces is None
                needed.add(rest.pop())
        self.cut_short = self.cut_short or bool(rest)
        kept = needed.union(rest)
        if not self.cut_short:
            shortcuts = yield from self._effort.pay_for(self._relaxation.has_shortcuts(kept))
            self.cut_short = shortcuts is None
            self.shortcuts = bool(shortcuts) and not (yield from self._is_minimal_as_written(kept))
        return kept

    def _by_suspicion(self) -> list[str]:
        """The latest sites of the schedule, and then the most urgent."""
        schedule = self._schedule
        visits = schedule.visits if schedule else ()
        latest = {v.site for v in visits if schedule and v.lateness == schedule.max_lateness}
        names = (site.name for site in by_urgency(self._instance))
        return sorted(names, key=lambda name: name not in latest)

    def _plainly_needed(self) -> Steps[set[str]]:
        """The sites without which the schedule itself does better, where that is quick to see."""
        schedule, lateness = self._schedule, self._lateness
        if schedule is None or lateness is None or not lone_crew(self._instance):
            return set()
        without = yield from without_each(self._instance, schedule, schedule.order, self._effort)
        return {name for name, worst in without.items() if worst < lateness}

    def _enough(self, needed: Collection[str], rest: Sequence[str]) -> Steps[int]:
        """How many of the first other sites suffice. Small sets are quick, so start low."""
        low, high = 0, len(rest)
        while low < high and not self._effort.spent:
            count = min(2 * low, (low + high) // 2)
            if (yield from self._forces({*needed, *rest[:count]})):
                high = count
            else:
                low = count + 1
        return high

    def _forces(self, sites: Collection[str]) -> Steps[bool | None]:
        part = yield from self._effort.pay_for(self._relaxation.only(sites))
        return None if part is None else (yield from self._ask(part))

    def _ask(self, part: Instance) -> Steps[bool | None]:
        """Whether it is proven that a part cannot do better. None if neither is known."""
        dues = [site.deadline for site in part.remaining]
        dues += (crew.return_by for crew in part.crews_at_work)
        lateness = self._lateness if any(due is not None for due in dues) else None
        target = ANY_LATENESS if lateness is None else lateness - _A_HAIR
        result = yield from search(part, self._effort.share(3), hint=self._hint, target=target)
        bound = result.lower_bound
        if result.status is Status.INFEASIBLE or (
            lateness is not None and bound is not None and bound >= lateness
        ):
            return True
        self._hint = self._schedule or result.schedule or self._hint
        worst = result.max_lateness
        return False if result.schedule and (worst is None or worst <= target) else None

    def _is_minimal_as_written(self, kept: set[str]) -> Steps[bool]:
        """Whether, less any one site, the rest do better with no shortcut through another."""
        for name in sorted(kept):
            part = only(self._instance, kept - {name})
            if self._effort.spent or (yield from self._ask(part)) is not False:
                return False
        return True


def at_best(instance: Instance, lateness: Number) -> Message:
    """A lower bound, to follow "the plan"."""
    if lateness > 0:
        return Message("is at least {span} late", span=span(instance, lateness))
    if lateness < 0:
        return Message("has at most {span} to spare", span=span(instance, -lateness))
    return Message("has no time to spare")


def _claim(instance: Instance, sites: Sequence[str], lateness: Number) -> Message:
    limit = at_best(instance, lateness)
    if not sites:
        return Message("Even with no site left to do, the return to base {limit}.", limit=limit)
    if len(sites) == 1:
        return Message("With {site} alone, the plan {limit}.", site=sites[0], limit=limit)
    if len(instance.crews_at_work) > 1:
        return Message(
            "With only these {count} sites, however the crews share them, "
            "the plan {limit}: {sites}.",
            count=len(sites),
            limit=limit,
            sites=some_of(sites),
        )
    return Message(
        "With only these {count} sites, in any order, the plan {limit}: {sites}.",
        count=len(sites),
        limit=limit,
        sites=some_of(sites),
    )


def _outline(instance: Instance, names: Sequence[str]) -> list[Message]:
    """What can be said of sites that are too many to name."""
    sites = [instance.by_name[name] for name in names]
    deadlines = [site.deadline for site in sites if site.deadline is not None]
    if len(sites) <= MOST_NAMED or len(deadlines) < len(sites):
        return []
    last = max(deadlines, key=lambda deadline: instance.due(deadline) or 0)
    return [
        Message(
            "All are due by {date}, and their work alone takes {span}.",
            date=as_date(instance, last, ending=True),
            span=span(instance, sum(site.duration for site in sites)),
        )
    ]


def _caveats(found: Shrinking, count: int, *, clash: bool) -> list[Message]:
    if found.cut_short:
        return [Message("The check stopped early, so fewer sites may be enough.")]
    if found.shortcuts:
        return [Message("Some sites are shortcuts between others, so fewer sites may be enough.")]
    if count > 1 and clash:
        return [Message("Leave out any one of them, and the rest of them can be done.")]
    return [Message("Leave out any one of them, and the rest can do better.")] if count > 1 else []
