"""The first bound of a case: the timetable of the sites that it places, with no others between."""

from __future__ import annotations

from crewline.model.instance import Instance
from crewline.model.timing import ActivityKind, driving
from crewline.schedule.deciding_tree import CaseSum, Term
from crewline.schedule.routes import Schedule
from crewline.schedule.summary import stop_label, worst_stop
from crewline.schedule.tree import Wording
from crewline.support.messages import Message


def timetable_sum(
    part: Instance, schedule: Schedule, wording: Wording, *, best: bool = False
) -> CaseSum:
    """One crew's time, from setting off to the end of the schedule's latest stop.

    With `best`, it names the order as the best one for these sites.
    """
    worst = worst_stop(schedule)
    crew, route = next(
        pair for pair in zip(part.team, schedule.routes, strict=True) if pair[0].name == worst.crew
    )
    # A stop's share ends with its last spell of work. What is left over is the drive home.
    ends = {a.site: n for n, a in enumerate(route.activities, 1) if a.kind is ActivityKind.WORK}
    terms, now, begin = [], crew.sets_off, 0
    for stop in route.stops[: route.stops.index(worst) + 1]:
        end = ends.get(stop.site, len(route.activities))
        travel = driving(route.activities[begin:end])
        work = crew.work(part.by_name[stop.site]) if stop.site else 0
        wait = stop.finish - now - travel - work
        name = stop.site or Message("Back at base")
        terms.append(Term(name, work, stop.deadline, travel, wait, stop.finish))
        now, begin = stop.finish, end
    subject = Message("To the end of {site}", site=stop_label(worst))
    if best and worst is route.visits[-1]:
        subject = Message("Best order, {order}", order=" → ".join(route.order))
    elif best:
        subject = Message(
            "Best order, {order}, to the end of {site}",
            order=" → ".join(route.order),
            site=stop_label(worst),
        )
    assert worst.deadline is not None
    return CaseSum(
        crew.sets_off,
        travel=sum(term.travel for term in terms),
        wait=sum(term.wait for term in terms),
        deadline=worst.deadline,
        terms=tuple(terms),
        wording=wording,
        subject=subject,
        crews=(crew.name,),
    )
