"""The deciding sites: a set that by itself forces the lateness, or allows no plan at all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.advice.effort import Effort
from crewline.advice.parts import Relaxation, only
from crewline.advice.relief import lateness_of
from crewline.advice.shrinking import Shrinking, undoable_sites
from crewline.advice.wording import MOST_NAMED, joined, some_of
from crewline.model.instance import Instance
from crewline.schedule.labels import as_date
from crewline.schedule.result import Result, Status
from crewline.schedule.summary import certainty, headline, span
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline.support.steps import Steps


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
