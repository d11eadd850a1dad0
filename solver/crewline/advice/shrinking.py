"""Finding few sites that force a lateness, by solving ever smaller parts of the plan."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from fractions import Fraction

from crewline.advice.effort import Effort, search
from crewline.advice.orders import by_urgency
from crewline.advice.parts import Relaxation, only
from crewline.advice.relief import without_each
from crewline.model.doable import Doable
from crewline.model.instance import Instance
from crewline.model.scaling import lone_crew
from crewline.schedule.result import Status
from crewline.schedule.routes import Schedule
from crewline.support.exact import MAX_MAGNITUDE, Number
from crewline.support.steps import Steps

ANY_LATENESS = MAX_MAGNITUDE**3
"""A target that every allowed plan meets."""

_A_HAIR = Fraction(1, 10**100)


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
