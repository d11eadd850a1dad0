"""The rules of a well-formed instance, whether it comes from a file, a form or a program."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from datetime import date
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING

from crewline.model.calendar import check_date
from crewline.model.schemes import Scheme
from crewline.model.site import PLACE_KEYS, Site
from crewline.support.checks import Checker, brief, suggest
from crewline.support.messages import Message

if TYPE_CHECKING:
    from crewline.model.instance import Instance, Progress

TIME_UNITS = ("min", "h", "d")
_MOST_SUGGESTIONS = 20


def validate(instance: Instance) -> None:
    checker = Checker()
    check_size(checker, type(instance.scheme), len(instance.sites))
    checker.at("name").text(instance.name)
    if instance.units.time is not None:
        checker.at("units").at("time").choice(instance.units.time, TIME_UNITS)
    if instance.units.distance is not None:
        checker.at("units").at("distance").name(instance.units.distance)
    if instance.calendar is not None:
        instance.calendar.check(checker.at("calendar"))
    _check_moment(checker.at("return_by"), instance.return_by, instance)
    names = _check_sites(checker, instance)
    instance.scheme.check(checker, instance.sites)
    _check_after(checker, instance.sites, names)
    if instance.progress is not None:
        _check_progress(checker.at("progress"), instance.progress, instance, names)
    if not instance.sites:
        checker.at("sites").fail(Message("add at least one site"))
    elif instance.return_by is None and all(site.deadline is None for site in instance.sites):
        checker.fail(Message("Give at least one site a deadline, or set a time to return by."))
    checker.finish()


def check_size(checker: Checker, scheme: type[Scheme], count: int) -> None:
    """Refuse too many sites at once, before any time goes into them."""
    if count > scheme.max_sites:
        reason = Message(
            "{count} sites are past the limit of {limit} for this scheme",
            count=count,
            limit=f"{scheme.max_sites:,}",
        )
        checker.at("sites").fail(reason)
        checker.finish()


def _check_sites(checker: Checker, instance: Instance) -> dict[str, int]:
    """Check each site by itself, and return the index of each name."""
    names: dict[str, int] = {}
    foreign = [key for key in PLACE_KEYS if key not in instance.scheme.site_keys]
    for index, site in enumerate(instance.sites):
        here = checker.site(index, site.name)
        if here.at("name").name(site.name) and names.setdefault(site.name, index) != index:
            reason = Message("site {number} has the same name", number=names[site.name] + 1)
            here.at("name").fail(reason)
        here.at("duration").not_negative(site.duration)
        _check_moment(here.at("deadline"), site.deadline, instance)
        _check_moment(here.at("earliest"), site.earliest, instance)
        for key in foreign:
            if getattr(site, key) is not None:
                here.at(key).fail(_not_in(instance.scheme))
    return names


def _not_in(scheme: Scheme) -> Message:
    return Message('does not apply to the scheme "{scheme}"', scheme=scheme.type)


def _check_moment(checker: Checker, moment: object, instance: Instance) -> None:
    if moment is None:
        return
    if instance.calendar is not None and isinstance(moment, date | str):
        check_date(checker, moment)
    elif isinstance(moment, date):
        checker.fail(Message("a date needs a calendar with a start"))
    else:
        checker.number(moment)


def _check_known(checker: Checker, name: object, names: Collection[str]) -> bool:
    if not checker.name(name):
        return False
    if name not in names:
        reason = Message('there is no site "{name}"', name=brief(name))
        few = len(checker.faults) < _MOST_SUGGESTIONS  # Each suggestion reads every name.
        checker.fail(suggest(reason, name, names) if few else reason)
    return name in names


def _check_after(checker: Checker, sites: Sequence[Site], names: dict[str, int]) -> None:
    before: dict[int, list[int]] = {}
    for index, site in enumerate(sites):
        if site.after != ():
            here = checker.site(index, site.name).at("after")
            if here.items(site.after):
                before[index] = [names[n] for n in site.after if _check_known(here, n, names)]
    try:
        TopologicalSorter(before).prepare()
    except CycleError as error:
        circle: list[int] = error.args[1]
        reason = Message(
            "these sites wait for each other in a circle: {sites}",
            sites=" → ".join(brief(sites[index].name) for index in circle),
        )
        checker.site(circle[0], sites[circle[0]].name).at("after").fail(reason)


def _check_progress(
    checker: Checker, progress: Progress, instance: Instance, names: dict[str, int]
) -> None:
    _check_moment(checker.at("now"), "" if progress.now is None else progress.now, instance)
    done: set[str] = set()
    for index, entry in enumerate(progress.done):
        here = checker.at("done").at(index)
        _check_moment(here.at("finish"), entry.finish, instance)
        if _check_known(here, entry.site, names):
            twice = Message('"{name}" is listed twice', name=brief(entry.site))
            here.require(entry.site not in done, twice)
            done.add(entry.site)
    _check_crew(checker, progress, instance, names)
    here = checker.at("next")
    if progress.next is not None and _check_known(here, progress.next, names):
        here.require(progress.next not in done, Message("that site is already finished"))
        after = instance.sites[names[progress.next]].after if not checker.faults else ()
        if first := [name for name in after if name not in done]:
            here.fail(Message("{sites} must be finished first", sites=first))
    if not checker.faults:
        instance.scheme.check_under_way(checker, instance.crew, instance.remaining)


def _check_crew(
    checker: Checker, progress: Progress, instance: Instance, names: dict[str, int]
) -> None:
    given = [key for key in ("at", "position", "place") if getattr(progress, key) is not None]
    if len(given) > 1:
        checker.at(given[1]).fail(Message("the crew can be in one place only"))
    elif given == ["at"]:
        _check_known(checker.at("at"), progress.at, names)
    elif given and given[0] not in instance.scheme.site_keys:
        checker.at(given[0]).fail(_not_in(instance.scheme))
    elif given and not checker.faults and (crew := instance.crew):
        instance.scheme.check_site(checker, crew)
