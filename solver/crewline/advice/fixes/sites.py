"""Taking sites off a plan: one to put the rest on time, or the fewest to allow any plan."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import islice

from crewline.advice.effort import Effort, search
from crewline.advice.fixes.changes import without_sites
from crewline.advice.fixes.fix import Fix, FixKind, Trouble, lateness
from crewline.advice.orders import by_urgency
from crewline.advice.parts import Relaxation
from crewline.advice.relief import without_each
from crewline.advice.shrinking import ANY_LATENESS, Shrinking, undoable_sites
from crewline.advice.wording import some_of
from crewline.model.instance import Instance
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule
from crewline.support.errors import InputError
from crewline.support.messages import Message, Plural
from crewline.support.steps import Steps

_MOST_HAND_OVERS = 3
_MOST_RIVALS = 3


def hand_overs(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    """A few sites, any one of which puts the rest on time. Failing that, the most helpful."""
    instance, schedule = trouble.instance, trouble.result.schedule
    if schedule is None:
        return []
    progress = instance.progress
    stands = [progress.of(crew.name) for crew in instance.team] if progress else []
    begun = {name for each in stands for name in (each.at, each.next)}
    names = [name for name in trouble.suspects if name not in begun]
    relief = yield from without_each(instance, schedule, names, effort)
    ranked = sorted(relief, key=relief.__getitem__)
    found: list[Fix] = []
    probing = effort.share(2)  # The rest is for the most helpful site, in case none is enough.
    for name in ranked:
        if probing.spent or len(found) == _MOST_HAND_OVERS:
            break
        changed = _without(instance, [name])
        if changed and (result := (yield from trouble.probe(changed, probing.share(3)))):
            result = yield from trouble.solve(changed, effort.share(4), result.schedule)
            found.append(_handed_over(name, changed, result))
    if found:
        return found
    for name in ranked[:_MOST_HAND_OVERS]:
        if not effort.spent and (changed := _without(instance, [name])):
            result = yield from trouble.solve(changed, effort.share(2))
            found += [_handed_over(name, changed, result)] * trouble.is_helped_by(result)
    return sorted(found, key=lambda fix: lateness(fix.result))[:1]


def _handed_over(name: str, changed: Instance, result: Result) -> Fix:
    text = Message("Hand {site} to someone else", site=name)
    return Fix(FixKind.HAND_OVER, text, changed, result, (name,))


def _without(instance: Instance, names: Collection[str]) -> Instance | None:
    try:
        return without_sites(instance, names)
    except InputError:
        return None  # No site or no deadline is left, or a site is cut off.


def leave_out(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    """Where there is no plan, the best one that is found without the fewest sites."""
    instance = trouble.instance
    if trouble.result.schedule or not instance.crews_at_work:
        return []
    clashes = _Clashes(instance, trouble.hint, effort.share(2))
    if trouble.result.status is Status.INFEASIBLE:
        yield from clashes.resolve(trouble.conflict.sites)
    if clashes.result is None:
        yield from clashes.fit_in(effort.share(2))
    if clashes.result is None:
        return []
    fewest = yield from clashes.is_fewest(effort.share(4))
    best: list[Fix] = []

    def offer(changed: Instance, names: Collection[str], result: Result) -> None:
        if result.schedule and all(lateness(result) <= lateness(fix.result) for fix in best):
            is_news = all(lateness(result) < lateness(fix.result) for fix in best)
            sites = tuple(site.name for site in instance.remaining if site.name in names)
            text = _leave_out_text(sites, fewest=fewest)
            best[:] = [Fix(FixKind.LEAVE_OUT, text, changed, result, sites)]
            if is_news:
                trouble.preview(best[0])

    rivals = [clashes.left_out, *islice(clashes.swaps(clashes.left_out), _MOST_RIVALS)]
    for number, names in enumerate(rivals):
        if (number == 0 or not effort.spent) and (changed := _without(instance, names)):
            watch, share = partial(offer, changed, names), effort.share(len(rivals) - number)
            if number == 0:
                watch(clashes.result)
            hint = clashes.result.schedule
            watch((yield from search(changed, share, hint=hint, polish=True, watch=watch)))
    return best


def _leave_out_text(sites: Sequence[str], *, fewest: bool) -> Message:
    if not sites:
        return Message("Keep all the sites: a plan has been found after all")
    if len(sites) == 1:
        return Message("Leave out {site}", site=sites[0])
    if fewest:
        return Plural(
            "Leave out {count} site, the fewest possible: {sites}",
            "Leave out {count} sites, the fewest possible: {sites}",
            count=len(sites),
            sites=some_of(sites),
        )
    return Plural(
        "Leave out {count} site, the fewest found: {sites}",
        "Leave out {count} sites, the fewest found: {sites}",
        count=len(sites),
        sites=some_of(sites),
    )


class _Clashes:
    """Seeks few sites to leave out, such that the rest have a `result` with routes.

    Every set of sites that clash must lose one, so this is a hitting set, found a clash at a time.
    """

    def __init__(self, instance: Instance, hint: Schedule | None, effort: Effort) -> None:
        self._instance, self._hint, self._effort = instance, hint, effort
        self._known: list[set[str]] = []
        self._rank = {site.name: rank for rank, site in enumerate(by_urgency(instance))}
        self.left_out: set[str] = set()
        self.result: Result | None = None

    def resolve(self, first: Collection[str]) -> Steps[None]:
        instance, effort = self._instance, self._effort
        for name in (yield from undoable_sites(instance)):
            self._add({name})
        clash = set(first)
        while not effort.spent:
            if clash and self.left_out.isdisjoint(clash):
                self._add(clash)
            if (rest := _without(instance, self.left_out)) is None:
                return
            result = yield from search(rest, effort.share(2), hint=self._hint, target=ANY_LATENESS)
            self.result = result if result.schedule else None
            if result.status is not Status.INFEASIBLE:
                return
            shrinking = Shrinking(Relaxation(rest), None, None, effort.share(2))
            clash = yield from shrinking.run(result.deciding)

    def _add(self, clash: set[str]) -> None:
        """Take one of a new clash in place of a site that is left out or, failing that, as well."""
        self._known.append(clash)
        likeliest = min(clash, key=self._priority)
        self.left_out = next(self.swaps(self.left_out), self.left_out | {likeliest})

    def _priority(self, name: str) -> tuple[int, int]:
        return -sum(name in clash for clash in self._known), -self._rank[name]

    def swaps(self, names: set[str]) -> Iterator[set[str]]:
        """The sets that differ from this in one site, and that hit every clash known."""
        for old in sorted(names, key=self._rank.__getitem__):
            rest = names - {old}
            if missed := [clash for clash in self._known if clash.isdisjoint(rest)]:
                for new in sorted(set.intersection(*missed) - {old}, key=self._priority):
                    yield rest | {new}

    def fit_in(self, effort: Effort) -> Steps[None]:
        """Where proofs fail: begin with no site, and take in all that are soon found to fit."""
        self.left_out = set(self._rank)
        sites = sorted(by_urgency(self._instance), key=lambda site: site.deadline is None)
        batches = [[site.name for site in sites if bool(site.windows) == w] for w in (True, False)]
        while batches and not effort.spent:
            batch = batches.pop()
            effort.spend()
            if batch and (rest := _without(self._instance, self.left_out.difference(batch))):
                share = effort.share(4 + len(batches))
                result = yield from search(rest, share, hint=self._hint, target=ANY_LATENESS)
                if result.schedule:
                    self.result, self._hint = result, result.schedule
                    self.left_out.difference_update(batch)
                    continue
            if len(batch) > 1:
                batches += [batch[len(batch) // 2 :], batch[: len(batch) // 2]]

    def is_fewest(self, effort: Effort) -> Steps[bool]:
        """It is proven if there are as many clashes with no site in common."""
        used: set[str] = set()
        apart = 0
        for clash in sorted(self._known, key=len):
            if used.isdisjoint(clash):
                used, apart = used | clash, apart + 1
        # With shortcuts, leaving out one site can make others clash.
        check = effort.pay_for(Relaxation(self._instance).has_shortcuts(self._rank))
        return apart == len(self.left_out) and (yield from check) is False
