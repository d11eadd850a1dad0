"""More crews: where one would help most, and how many would put everything on time.

A crew that is added is a copy of one of the plan's: its base, speed, pace, hours and skills.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, combinations, combinations_with_replacement

from crewline.advice.effort import Effort, search
from crewline.advice.fixes.changes import with_crews_like, with_sites, without_sites
from crewline.advice.fixes.fix import Fix, FixKind, Trouble, lateness
from crewline.advice.parts import Relaxation
from crewline.advice.shrinking import undoable_sites
from crewline.advice.wording import some_of
from crewline.model.crew import MAX_CREWS
from crewline.model.instance import Instance
from crewline.schedule.labels import place_label
from crewline.schedule.result import Result, Status
from crewline.support.messages import Message, Plural
from crewline.support.steps import Steps

_MOST_ADDED = 8


@dataclass(frozen=True)
class CrewsNeeded:
    """With `count` crews at work in all, every site is on time.

    `proven`: no fewer would do. Without a `count`, it says that no number would.
    `fixes` add the one crew that helps most and, if that is not enough, all that are needed.
    """

    message: Message
    count: int | None
    proven: bool
    fixes: tuple[Fix, ...] = ()


def crews_needed(trouble: Trouble, effort: Effort) -> Steps[CrewsNeeded]:
    """Adds the most helpful crew until all is on time, and then tries to do with fewer."""
    instance, kinds = trouble.instance, _kinds(trouble.instance)
    hopeless = yield from _hopeless(trouble, kinds, effort.share(5))
    room = min(1 if hopeless else _MOST_ADDED, MAX_CREWS - len(instance.team))
    late: set[tuple[int, ...]] = {()} if _is_proven_late(trouble.result) else set()
    suspects = [instance.by_name[name] for name in trouble.suspects]
    able = {kind: sum(map(instance.team[kind].may_do, suspects)) for kind in kinds}
    added: tuple[int, ...] = ()
    tried: list[Fix] = []
    while len(added) < room and not effort.spent and not (tried and tried[-1].on_time):
        options, budget = {}, effort.share(3)
        for number, kind in enumerate(sorted(kinds, key=lambda k: (added.count(k), -able[k]))):
            more = tuple(sorted((*added, kind)))
            changed = with_crews_like(instance, more, trouble.language)
            hint = tried[-1].result.schedule if tried else None
            result = yield from trouble.solve(changed, budget.share(len(kinds) - number), hint)
            options[more] = _added(instance, more, changed, result)
            late.update([more] if _is_proven_late(result) else [])
            if budget.spent:
                break
        added = min(options, key=lambda more: _merit(options[more].result))
        tried.append(options[added])
    fixes = [fix for fix in tried[:1] if trouble.is_helped_by(fix.result)]
    if hopeless:
        text = Message("No number of crews would put {site} on time.", site=hopeless)
        return CrewsNeeded(text, None, True, tuple(fixes))
    if not (tried and tried[-1].on_time):
        text = Message("It is not known how many crews would put everything on time.")
        return CrewsNeeded(text, None, False, tuple(fixes))
    best, proven = yield from _fewer(trouble, tried[-1], added, late, effort)
    count = len(best.instance.crews_at_work)
    fixes = [fix for fix in fixes if len(fix.instance.crews_at_work) < count]
    return CrewsNeeded(_count_text(count, proven=proven), count, proven, (*fixes, best))


def _fewer(
    trouble: Trouble, best: Fix, enough: tuple[int, ...], late: set[tuple[int, ...]], effort: Effort
) -> Steps[tuple[Fix, bool]]:
    """The fix with the fewest crews found, and whether every way to add one fewer is proven late.

    `best` adds the crews `enough`. A crew need not be given work, so fewer still would be late too.
    """
    instance, proven = trouble.instance, True
    likeliest = dict.fromkeys(combinations(enough, len(enough) - 1))
    others = combinations_with_replacement(_kinds(instance), len(enough) - 1)
    for added in chain(likeliest, (each for each in others if each not in likeliest)):
        if added in late:
            continue
        if effort.spent or not added:
            return best, False
        changed = with_crews_like(instance, added, trouble.language)
        result = yield from search(changed, effort.share(4), hint=trouble.hint, target=0)
        if lateness(result) <= 0:
            result = yield from trouble.solve(changed, effort.share(8), result.schedule)
            fewer = _added(instance, added, changed, result)
            return (yield from _fewer(trouble, fewer, added, late, effort))
        proven = proven and _is_proven_late(result)
    return best, proven


def _hopeless(trouble: Trouble, kinds: Sequence[int], effort: Effort) -> Steps[str | None]:
    """A site that is late even with a crew of every kind for itself and each site it waits for."""
    instance = trouble.instance
    late = [visit.site for visit in trouble.result.visits if (visit.lateness or 0) > 0]
    ample: dict[int, Relaxation] = {}
    undoable = [] if trouble.result.schedule else (yield from undoable_sites(instance))
    for name in dict.fromkeys((*undoable, *trouble.conflict.sites, *late)):
        group = [name]
        for each in group:
            waits = instance.by_name[each].after
            group += (n for n in waits if n not in group and n not in instance.finished)
        size = len(group)
        if effort.spent or len(instance.team) + size * len(kinds) > MAX_CREWS:
            continue
        if size not in ample:
            ample[size] = Relaxation(with_crews_like(instance, [*kinds] * size, trouble.language))
        part = yield from ample[size].only(group)
        if _is_proven_late((yield from search(part, effort.share(2), target=0))):
            return name
    return None


def _kinds(instance: Instance) -> list[int]:
    """The index of one member of the team for each kind of crew."""
    kinds: dict[object, int] = {}
    for index, crew in enumerate(instance.team):
        earliest = instance.crews[index].earliest if instance.crews else None
        sites = tuple(map(crew.may_do, instance.remaining))
        kinds.setdefault((crew.base, crew.speed, crew.pace, earliest, crew.return_by, sites), index)
    return list(kinds.values())


def _is_proven_late(result: Result) -> bool:
    return result.status is Status.INFEASIBLE or (result.lower_bound or 0) > 0


def _merit(result: Result) -> tuple[object, ...]:
    return lateness(result), result.schedule.total_lateness if result.schedule else 0


def _added(instance: Instance, models: Sequence[int], changed: Instance, result: Result) -> Fix:
    copies = {model: _describe(instance, model) for model in models}
    text = Message("Add a crew {which}", which=copies[models[0]])
    if len(models) > 1:
        which = [Message("{count} {which}", count=models.count(m), which=copies[m]) for m in copies]
        text = Plural(
            "Add {count} crew {which}",
            "Add {count} crews {which}",
            count=len(models),
            which=copies[models[0]] if len(copies) == 1 else Message("({list})", list=which),
        )
    return Fix(FixKind.ADD_CREW, text, changed, result)


def _describe(instance: Instance, model: int) -> Message:
    crew = instance.team[model]
    if len(instance.team) == 1:
        return Message("at the same base")
    if (place := place_label(instance, crew.base)) is None:
        return Message("like {crew} at its base", crew=crew.name)
    return Message("like {crew} based at {place}", crew=crew.name, place=place)


def _count_text(count: int, *, proven: bool) -> Message:
    if proven:
        return Plural(
            "{count} crew would put everything on time. It is proven that fewer would not.",
            "{count} crews would put everything on time. It is proven that fewer would not.",
            count=count,
        )
    return Plural(
        "{count} crew would put everything on time. It is not proven that fewer would not.",
        "{count} crews would put everything on time. It is not proven that fewer would not.",
        count=count,
    )


def other_crews(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    """Free the sites that only crews which have dropped out may do.

    Any that nobody can do even so, such as one whose windows have passed, are left out.
    """
    instance, crews = trouble.instance, trouble.instance.crews_at_work
    stranded = [s.name for s in instance.remaining if not any(c.may_do(s) for c in crews)]
    if not (crews and stranded):
        return []
    changed = with_sites(instance, {name: {"crews": ()} for name in stranded})
    lost = yield from undoable_sites(changed)
    if not (freed := [name for name in stranded if name not in lost]):
        return []
    text = Message("Let any crew do {sites}", sites=some_of(freed))
    if lost:
        changed = without_sites(changed, lost)
        text = Message("{change}, and leave out {sites}", change=text, sites=some_of(lost))
    result = yield from search(changed, effort, hint=trouble.hint, polish=True)
    fix = Fix(FixKind.ANY_CREW, text, changed, result, (*freed, *lost))
    return [fix] if trouble.is_helped_by(result) else []
