"""Changes to a plan's dates: an earlier start, later deadlines, a wider window."""

from __future__ import annotations

from dataclasses import replace
from datetime import date

from crewline.advice.effort import Effort
from crewline.advice.fixes.changes import deadline_for, opening_for, start_earlier, with_sites
from crewline.advice.fixes.fix import Fix, FixKind, Trouble, lateness
from crewline.advice.wording import some_of
from crewline.model.instance import Instance
from crewline.model.progress import Progress
from crewline.model.site import Moment, Site
from crewline.schedule.labels import as_date
from crewline.schedule.result import Result
from crewline.schedule.routes import Schedule, Visit
from crewline.schedule.summary import span, stop_label
from crewline.support.exact import Number, ratio
from crewline.support.messages import Message, Plural
from crewline.support.steps import Steps

_MOST_MOVES_NAMED = 6
_MOST_WINDOWS = 2
_HALVINGS = 5

_Window = tuple[Moment, Moment]


def earlier_start(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    instance, schedule = trouble.instance, trouble.result.schedule
    progress = instance.progress or Progress()
    if schedule is None or progress != Progress(next=progress.next):
        return []  # The crews have already set off.
    needed = _head_start(schedule)
    if any(site.earliest is not None or site.windows for site in instance.sites):
        # Waiting can swallow a head start, so ask for routes that can use one.
        trial, ample = start_earlier(instance, (schedule.max_lateness or 0) + 2 * schedule.end)
        if (result := (yield from trouble.probe(trial, effort.share(3)))) is None:
            return []
        schedule = result.schedule or schedule
        needed = max(needed, ample + _head_start(schedule))
    found: list[Fix] = []
    least: Number | None = None
    for _ in range(2 * _HALVINGS):
        if effort.spent or needed <= 0:
            break
        changed, amount = start_earlier(instance, needed)
        if least is not None and amount >= least:
            break
        result = yield from trouble.solve(changed, effort.share(3), schedule)
        if result.schedule and lateness(result) <= 0:
            found = [Fix(FixKind.START_EARLIER, _start_text(changed, amount), changed, result)]
            # Other routes may need less of a head start.
            least, schedule, needed = amount, result.schedule, amount + _head_start(result.schedule)
        elif found:
            break
        else:  # Nights at base and windows can waste some of it.
            needed = max(2 * amount, amount + (result.max_lateness or 0))
    return found


def _head_start(schedule: Schedule) -> Number:
    """The worst lateness if no crew ever waited: no smaller head start puts it on time."""
    late = []
    for route in schedule.routes:
        waited: Number = 0
        for stop in route.stops:
            waited += stop.start - stop.arrive
            if stop.lateness is not None:
                late.append(stop.lateness - waited)
    return max(late, default=0)


def _start_text(changed: Instance, amount: Number) -> Message:
    if changed.calendar is None:
        return Message("Start {span} earlier", span=span(changed, amount))
    return Message(
        "Start on {date}, {span} of working time earlier",
        date=changed.calendar.start,
        span=span(changed, amount),
    )


def later_deadlines(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    instance, schedule = trouble.instance, trouble.result.schedule
    if schedule is None:
        return []
    sites: dict[str, dict[str, Moment]] = {}
    returns: dict[str | None, Moment] = {}
    moves: list[Message] = []
    back_by = {crew.name: crew.return_by for crew in instance.team}
    for stop in schedule.stops:
        old = instance.by_name[stop.site].deadline if stop.site else back_by[stop.crew]
        if old is not None and (stop.lateness or 0) > 0:
            new = deadline_for(instance, old, stop.finish)
            if stop.site:
                sites[stop.site] = {"deadline": new}
            else:
                returns[stop.crew] = new
            moves.append(_move_text(instance, stop_label(stop), old, new))
            if len(moves) % 100 == 0:
                yield
    crews = tuple(replace(c, return_by=returns.get(c.name, c.return_by)) for c in instance.crews)
    changed = with_sites(
        instance, sites, crews=crews, return_by=returns.get(None, instance.return_by)
    )
    result = yield from trouble.solve(changed, effort)
    text = Plural(
        "Move the deadline: {moves}",
        "Move the deadlines: {moves}",
        count=len(moves),
        moves=some_of(moves, _MOST_MOVES_NAMED),
    )
    fix = Fix(FixKind.MOVE_DEADLINES, text, changed, result, tuple(sites))
    return [fix] if fix.on_time else []


def _move_text(instance: Instance, site: Message | str, old: Moment, new: Moment) -> Message:
    if isinstance(new, date) or isinstance(old, date) or instance.calendar:
        return Message("{site} to {date}", site=site, date=as_date(instance, new, ending=True))
    return Message("{site} by {span}", site=site, span=span(instance, new - old))


def wider_windows(trouble: Trouble, effort: Effort) -> Steps[list[Fix]]:
    """For a few sites, the least widening of one window that is found to end the trouble."""
    sites = [site for name in trouble.suspects if (site := trouble.instance.by_name[name]).windows]
    found: list[Fix] = []
    for site in sites:
        if effort.spent or len(found) == _MOST_WINDOWS:
            break
        found += yield from _wider_window(trouble, site, effort.share(2))
    return found


def _wider_window(trouble: Trouble, site: Site, effort: Effort) -> Steps[list[Fix]]:
    instance = trouble.instance

    def with_windows(*windows: _Window) -> Instance:
        return with_sites(instance, {site.name: {"windows": windows}})

    def visit_in(result: Result) -> Visit:
        return next(visit for visit in result.visits if visit.site == site.name)

    best = yield from trouble.probe(with_windows(), effort.share(3))
    if best is None:
        return []
    too_little: Number = 0
    for _ in range(_HALVINGS):
        enough = min(_widening(instance, old, visit_in(best)) for old in site.windows)
        by = ratio(round(ratio(too_little + enough, 2) * 100), 100)
        if effort.spent or not too_little < by < enough:
            break
        wider = ((opens - by, closes + by) for opens, closes in instance.windows(site))
        result = yield from trouble.probe(with_windows(*wider), effort.share(4))
        best, too_little = (result, too_little) if result else (best, by)
    visit = visit_in(best)
    old = min(site.windows, key=lambda window: _widening(instance, window, visit))
    opens, closes = old
    if visit.start < instance.time_of(opens, end_of_day=False):
        opens = opening_for(instance, opens, visit.start)
    if visit.finish > instance.time_of(closes, end_of_day=True):
        closes = deadline_for(instance, closes, visit.finish)
    if (opens, closes) == old:
        return []
    changed = with_windows(*((opens, closes) if each == old else each for each in site.windows))
    result = yield from trouble.solve(changed, effort, best.schedule)
    text = _window_text(instance, site, old, (opens, closes))
    fix = Fix(FixKind.WIDEN_WINDOW, text, changed, result, (site.name,))
    return [fix] if trouble.is_helped_by(result) else []


def _widening(instance: Instance, window: _Window, visit: Visit) -> Number:
    """How far a visit's work sticks out of a window, at the worse end."""
    opens = instance.time_of(window[0], end_of_day=False)
    return max(opens - visit.start, visit.finish - instance.time_of(window[1], end_of_day=True))


def _window_text(instance: Instance, site: Site, old: _Window, new: _Window) -> Message:
    was, now = (
        [as_date(instance, a, ending=False), as_date(instance, b, ending=True)]
        for a, b in (old, new)
    )
    ends = (
        Message("open it at {new} instead of {old}", new=now[0], old=was[0]),
        Message("close it at {new} instead of {old}", new=now[1], old=was[1]),
    )
    changes = [text for text, a, b in zip(ends, old, new, strict=True) if a != b]
    return Message("Widen a window of {site}: {changes}", site=site.name, changes=changes)
