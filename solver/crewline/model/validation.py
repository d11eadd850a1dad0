"""The rules of a well-formed instance, whether it comes from a file, a form or a program."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from datetime import date
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING

from crewline.model.calendar import check_date
from crewline.model.crew import MAX_CREWS, Crew
from crewline.model.doable import check_doable
from crewline.model.fields import Field, Kind, fields_of
from crewline.model.progress import CrewProgress, Progress
from crewline.model.schemes import Scheme
from crewline.model.site import MAX_WINDOWS, Site
from crewline.support.checks import Checker, brief, suggest
from crewline.support.messages import Message

if TYPE_CHECKING:
    from crewline.model.instance import Instance

TIME_UNITS = ("min", "h", "d")
_MOST_SUGGESTIONS = 20


def validate(instance: Instance) -> None:
    checker = Checker()
    check_size(checker, type(instance.scheme), len(instance.sites), len(instance.crews))
    checker.at("name").text(instance.name)
    _check_values(checker, instance, instance, but="name")
    if instance.units.time is not None:
        checker.at("units").at("time").choice(instance.units.time, TIME_UNITS)
    if instance.units.distance is not None:
        checker.at("units").at("distance").name(instance.units.distance)
    if instance.calendar is not None:
        instance.calendar.check(checker.at("calendar"))
    crews = _check_records(checker.crew, instance.crews, instance)
    names = _check_records(checker.site, instance.sites, instance)
    instance.scheme.check(checker, instance.sites, has_crews=bool(instance.crews))
    _check_crews_and_stretches(checker, instance, crews)
    _check_after(checker, instance.sites, names)
    if instance.progress is not None:
        _check_progress(checker.at("progress"), instance.progress, instance)
    deadlines = (instance.return_by, *(crew.return_by for crew in instance.crews))
    if not instance.sites:
        checker.at("sites").fail(Message("add at least one site"))
    elif all(due is None for due in (*deadlines, *(site.deadline for site in instance.sites))):
        checker.fail(Message("Give at least one site a deadline, or set a time to return by."))
    checker.finish()
    check_doable(checker, instance)
    checker.finish()


def check_size(checker: Checker, scheme: type[Scheme], count: int, crews: int) -> None:
    """Refuse too many sites or crews at once, before any time goes into them."""
    if count > scheme.max_sites:
        reason = Message(
            "{count} sites are past the limit of {limit} for this scheme",
            count=count,
            limit=f"{scheme.max_sites:,}",
        )
        checker.at("sites").fail(reason)
        checker.finish()
    if crews > MAX_CREWS:
        checker.at("crews").fail(_past_limit(crews, MAX_CREWS))
        checker.finish()


def _past_limit(count: int, limit: int) -> Message:
    return Message("{count} are past the limit of {limit}", count=count, limit=limit)


def _check_records(
    checker_of: Callable[[int, object], Checker], records: Sequence[Site | Crew], instance: Instance
) -> dict[str, int]:
    """Check each site, or each crew, by itself, and return the index of each name."""
    names: dict[str, int] = {}
    for index, record in enumerate(records):
        here = checker_of(index, record.name)
        if here.at("name").name(record.name) and names.setdefault(record.name, index) != index:
            number = names[record.name] + 1
            here.at("name").fail(
                Message("site {number} has the same name", number=number)
                if isinstance(record, Site)
                else Message("crew {number} has the same name", number=number)
            )
        _check_values(here, record, instance, but="name")
    return names


def _check_values(checker: Checker, record: object, instance: Instance, but: str = "") -> None:
    """Check that each key of a record applies to the scheme, and holds a value of its kind."""
    scheme = instance.scheme.type
    for key, entry in fields_of(type(record)).items():
        value = getattr(record, entry.attribute)
        is_left_out = value is entry.default or entry.default == {} == value
        if key == but or (is_left_out and not entry.required):
            continue
        if entry.applies_to(scheme) and not entry.locates:
            _check_value(checker.at(key), entry, value, instance)
        elif not entry.applies_to(scheme) and entry.is_set_in(record):
            checker.at(key).fail(Message('does not apply to the scheme "{scheme}"', scheme=scheme))


def _check_value(checker: Checker, entry: Field, value: object, instance: Instance) -> None:
    match entry.kind:
        case Kind.TEXT:
            checker.name(value)
        case Kind.CHOICE:
            checker.choice(value, entry.choices)
        case Kind.FLAG:
            checker.flag(value)
        case Kind.NUMBER | Kind.DISTANCE | Kind.DEGREES:
            checker.number(value)
        case Kind.DURATION:
            checker.not_negative(value)
        case Kind.MOMENT:
            _check_moment(checker, value, instance)
        case Kind.NAMES:
            checker.items(value)
        case Kind.WINDOWS:
            _check_windows(checker, value, instance)
        case Kind.DETAILS:
            _check_details(checker, value)


def _check_windows(checker: Checker, windows: object, instance: Instance) -> None:
    if not checker.items(windows):
        return
    if checker.require(len(windows) <= MAX_WINDOWS, _past_limit(len(windows), MAX_WINDOWS)):
        for window in windows:
            if isinstance(window, tuple) and len(window) == 2:
                _check_moment(checker, window[0], instance)
                _check_moment(checker, window[1], instance)
            else:
                checker.fail(Message("each window is a pair: when it opens, and when it closes"))


def _check_details(checker: Checker, details: object) -> None:
    if not isinstance(details, dict):
        checker.fail(Message("must be an object, in curly brackets"))
        return
    for label, text in details.items():
        if checker.name(label):
            checker.at(brief(label)).text(text)


def _check_crews_and_stretches(checker: Checker, instance: Instance, crews: dict[str, int]) -> None:
    scheme = instance.scheme
    sound = all(fault.path[0] != "scheme" for fault in checker.faults)
    faulty = {fault.path[:3] for fault in checker.faults}
    for index, crew in enumerate(instance.crews):
        here = checker.crew(index, crew.name)
        for key in ("speed", "pace"):
            if getattr(crew, key) is not None and ("crews", index, key) not in faulty:
                here.at(key).positive(getattr(crew, key))
        if crew.start is not None and sound and ("crews", index, "start") not in faulty:
            scheme.check_spot(here.at("start"), crew.start)
    for index, site in enumerate(instance.sites):
        if site.to is not None and sound and ("sites", index, "to") not in faulty:
            scheme.check_spot(checker.site(index, site.name).at("to"), site.to)
        for name in site.crews if isinstance(site.crews, tuple) else ():
            _check_known(checker.site(index, site.name).at("crews"), name, crews, of_crew=True)


def _check_moment(checker: Checker, moment: object, instance: Instance) -> None:
    if instance.calendar is not None and isinstance(moment, date | str):
        check_date(checker, moment)
    elif isinstance(moment, date):
        checker.fail(Message("a date needs a calendar with a start"))
    else:
        checker.number(moment)


def _check_known(
    checker: Checker, name: object, names: Collection[str], *, of_crew: bool = False
) -> bool:
    if not checker.name(name):
        return False
    if name not in names:
        reason = Message('there is no site "{name}"', name=brief(name))
        if of_crew:
            reason = Message('there is no crew "{name}"', name=brief(name))
        few = len(checker.faults) < _MOST_SUGGESTIONS  # Each suggestion reads every name.
        checker.fail(suggest(reason, name, names) if few else reason)
    return name in names


def _check_after(checker: Checker, sites: Sequence[Site], names: dict[str, int]) -> None:
    before: dict[int, list[int]] = {}
    for index, site in enumerate(sites):
        if site.after and isinstance(site.after, tuple):
            here = checker.site(index, site.name).at("after")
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


def _check_progress(checker: Checker, progress: Progress, instance: Instance) -> None:
    sites = {site.name: site for site in instance.sites if isinstance(site.name, str)}
    crews = [crew.name for crew in instance.crews if isinstance(crew.name, str)]
    done: set[str] = set()
    for index, entry in enumerate(progress.done):
        here = checker.at("done").at(index)
        _check_values(here, entry, instance, but="site")
        if _check_known(here, entry.site, sites):
            _check_once(here, entry.site, done)
        if isinstance(entry.crew, str):
            _check_known(here.at("crew"), entry.crew, crews, of_crew=True)
    listed: set[str] = set()
    following: set[str] = set()
    for index, stands in enumerate(progress.crews):
        here = checker.crew(index, stands.crew)
        if _check_known(here.at("crew"), stands.crew, crews, of_crew=True):
            _check_once(here.at("crew"), stands.crew, listed)
        if _check_whereabouts(here, stands, instance, sites, done) and stands.next is not None:
            _check_once(here.at("next"), stands.next, following)
    _check_whereabouts(checker, progress, instance, sites, done)
    for key in ("at", "position", "place", "next") if len(crews) > 1 or listed else ():
        reason = Message('say this of each crew, under "crews"')
        checker.at(key).require(getattr(progress, key) is None, reason)
    if not (checker.faults or crews or any(site.to is not None for site in instance.sites)):
        instance.scheme.check_under_way(checker, instance.crew, instance.remaining)


def _check_once(checker: Checker, name: str, listed: set[str]) -> None:
    checker.require(name not in listed, Message('"{name}" is listed twice', name=brief(name)))
    listed.add(name)


def _check_whereabouts(
    checker: Checker,
    stands: Progress | CrewProgress,
    instance: Instance,
    sites: dict[str, Site],
    done: set[str],
) -> bool:
    """Check where a crew is and where it goes next. Returns whether the values could be read."""
    before = len(checker.faults)
    _check_values(checker, stands, instance, but="crew")
    if len(checker.faults) > before:
        return False
    given = [key for key in ("at", "position", "place") if getattr(stands, key) is not None]
    if len(given) > 1:
        checker.at(given[1]).fail(Message("the crew can be in one place only"))
    elif given == ["at"]:
        _check_known(checker.at("at"), stands.at, sites)
    elif given and not checker.faults:
        instance.scheme.check_spot(checker.at(given[0]), getattr(stands, given[0]))
    here = checker.at("next")
    if stands.next is not None and _check_known(here, stands.next, sites):
        here.require(stands.next not in done, Message("that site is already finished"))
        if checker.faults:
            return True
        site = sites[stands.next]
        if isinstance(stands, CrewProgress) and site.crews and stands.crew not in site.crews:
            here.fail(Message("only {crews} may do {site}", crews=site.crews, site=site.name))
        # With several crews, another may be about to do what this site waits for.
        if len(instance.crews) < 2 and (first := [n for n in site.after if n not in done]):
            here.fail(Message("{sites} must be finished first", sites=first))
    return True
