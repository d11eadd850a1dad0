"""The schedule of given routes, straight from the instance.

This shares no code with the searches or their integer problems, so it can check their answers.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from crewline.model.instance import Instance
from crewline.model.schemes import Stop
from crewline.model.team import TeamMember
from crewline.model.timing import Activity, ActivityKind, Job, driving
from crewline.schedule.directions import best_directions
from crewline.schedule.orders import Orders, in_sequence, orders_by_crew
from crewline.schedule.routes import Call, Route, Schedule, Visit
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message


def evaluate(instance: Instance, order: Orders) -> Schedule:
    """Score an order of the remaining sites or, with several crews, a dictionary of each one's.

    Stretches get their best directions. Raises `InputError` if the order is not allowed.
    """
    return score(instance, best_directions(instance, orders_by_crew(instance, order)))


def score(instance: Instance, routes: Sequence[Sequence[Call]]) -> Schedule:
    """The schedule of a route for each member of the team, with its directions as given."""
    logs = [_Log(instance, crew) for crew in instance.team]
    finishes: dict[str, Number] = {}
    visits = []
    for crew, place in in_sequence(instance, [[call.site for call in r] for r in routes]):
        call = routes[crew][place]
        awaited = (finishes[name] for name in instance.by_name[call.site].after if name in finishes)
        visits.append(logs[crew].visit(call, max(awaited, default=None)))
        finishes[call.site] = visits[-1].finish
    ended = tuple(log.route() for log in logs)
    lateness = [s.lateness for route in ended for s in route.stops if s.lateness is not None]
    return Schedule(
        visits=tuple(sorted(visits, key=lambda visit: visit.start)),
        home=ended[0].home if len(ended) == 1 else None,
        done=_done(instance),
        max_lateness=max(lateness, default=None),
        total_lateness=sum(late for late in lateness if late > 0),
        travel=sum(route.travel for route in ended),
        end=max((route.end for route in ended if route.stops), default=instance.now),
        routes=ended,
    )


class _Log:
    """One crew's route as it is driven."""

    def __init__(self, instance: Instance, crew: TeamMember) -> None:
        self._instance, self._crew = instance, crew
        self._at, self._now = crew.origin, crew.sets_off
        self._visits: list[Visit] = []
        self._activities: list[Activity] = []

    def visit(self, call: Call, ready: Number | None) -> Visit:
        instance, site = self._instance, self._instance.by_name[call.site]
        if call.reversed not in instance.scheme.directions(site):
            raise InputError(Message("{site} can be worked one way only.", site=site.name))
        job = Job(instance, self._crew, site, call.reversed)
        if (activities := job.soonest(self._at, self._now, ready)) is None:
            raise InputError(self._why_not(job))
        own = [activity for activity in activities if activity.site]
        start = next(activity.begin for activity in own if activity.kind is ActivityKind.WORK)
        depart, finish = own[0].begin, own[-1].end
        arrive = own[0].end if own[0].kind is ActivityKind.DRIVE else depart
        due = instance.due(site.deadline)
        visit = _visit(call, self._crew.name, (depart, arrive, start, finish), due)
        if instance.clock:
            opens = (instance.opens(site), *(opens for opens, _ in instance.windows(site)))
            is_fresh = depart == self._crew.sets_off or depart > self._now
            visit = _dated(
                instance, visit, stood_there=is_fresh and arrive == depart, opened=start in opens
            )
        self._at, self._now = job.last, finish
        self._visits.append(visit)
        self._activities += activities
        return visit

    def route(self) -> Route:
        instance, crew, home = self._instance, self._crew, None
        # The only crew of a plan that lists none still has to get home once all is finished.
        if (self._visits or not instance.crews) and (
            crew.return_by is not None or (instance.goes_home and self._visits)
        ):
            if (leg := crew.travel(self._at, crew.base)) is None:
                raise InputError(_no_way(self._at, None))
            now, back = self._now, self._now + leg
            home = _visit(
                Call(""), crew.name, (now, back, back, back), instance.due(crew.return_by)
            )
            home = _dated(instance, home, stood_there=back == crew.sets_off)
            if leg:
                self._activities.append(Activity(ActivityKind.HOME, now, back, self._at, crew.base))
        end = home.finish if home else self._now if self._visits else instance.now
        activities = tuple(self._activities)
        return Route(crew.name, tuple(self._visits), home, driving(activities), end, activities)

    def _why_not(self, job: Job) -> Message:
        crew, site = self._crew, job.site
        if not job.fits_a_trip:
            who = crew.name or Message("the crew")
            return Message("{crew} cannot get to {site} and home again.", crew=who, site=site.name)
        if not self._instance.goes_home and crew.travel(self._at, job.first) is None:
            last = self._instance.by_name[self._visits[-1].site] if self._visits else self._at
            return _no_way(last, site)
        return Message("In this order, {site} misses all of its windows.", site=site.name)


def _no_way(origin: Stop, target: Stop) -> Message:
    def label(stop: Stop) -> Message | str:
        return Message("the base") if stop is None else stop.name or Message("the crew")

    return Message("There is no way from {a} to {b}.", a=label(origin), b=label(target))


def _visit(
    call: Call, crew: str | None, times: tuple[Number, Number, Number, Number], due: Number | None
) -> Visit:
    lateness = None if due is None else times[-1] - due
    return Visit(call.site, *times, due, lateness, crew=crew, reversed=call.reversed)


def _dated(instance: Instance, visit: Visit, *, stood_there: bool, opened: bool = False) -> Visit:
    """The end of one shift and the start of the next are one working time, so say which is meant.

    A crew that `stood_there` as it set off arrives as a shift begins. Work that takes no time is
    done on arrival, even as the shift ends, unless it has only just `opened`.
    """
    if (clock := instance.clock) is None:
        return visit
    arrive_at = clock.date_of(visit.arrive, ending=not stood_there)
    start_at = clock.date_of(visit.start, ending=visit.start == visit.finish and not opened)
    if instance.goes_home:
        start_at = max(start_at, arrive_at)
    finish_at = max(start_at, clock.date_of(visit.finish, ending=True))
    return replace(visit, arrive_at=arrive_at, start_at=start_at, finish_at=finish_at)


def _done(instance: Instance) -> tuple[Visit, ...]:
    crews = {crew.name: crew for crew in instance.team}
    visits = []
    for entry in instance.finished.values():
        if (finish := instance.due(entry.finish)) is not None:
            site = instance.by_name[entry.site]
            crew = instance.team[0] if len(crews) == 1 else crews.get(entry.crew)
            start = finish - (crew.work(site) if crew else site.duration)
            call, times = Call(site.name, entry.reversed), (start, start, start, finish)
            visit = _visit(call, crew.name if crew else None, times, instance.due(site.deadline))
            visits.append(_dated(instance, visit, stood_there=start == instance.now))
    return tuple(sorted(visits, key=lambda visit: visit.finish))
