"""A schedule as the charts need it: each stop on the time axis, and in words."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from crewline.drawing import style
from crewline.drawing.scene import Font, Paint, Rect, Spot, View
from crewline.drawing.schedule.axis_time import date_on_axis, now_on_axis, on_axis
from crewline.model.instance import Instance
from crewline.model.site import Moment
from crewline.schedule.routes import Schedule, Visit
from crewline.schedule.summary import late_or_spare, span
from crewline.support.errors import InputError
from crewline.support.messages import Message


@dataclass(frozen=True)
class Stay:
    """Times are as the axis counts them.

    `number` is the place in the order. The return to base and finished work have none.
    """

    visit: Visit
    number: int | None
    done: bool
    depart: float
    arrive: float
    start: float
    finish: float
    due: float | None

    @property
    def site(self) -> str:
        return self.visit.site

    @property
    def late(self) -> bool:
        return self.visit.lateness is not None and self.visit.lateness > 0

    @property
    def paint(self) -> Paint:
        return style.DONE_WORK if self.done else style.LATE_WORK if self.late else style.WORK

    def name(self, language: str) -> str:
        return self.site or Message("Back at base").render(language)

    def font(self, view: View) -> Font:
        """How the name is written."""
        if self.site == view.selected or self.site in view.conflict:
            return style.STRONG
        return style.QUIET if self.done else style.PLAIN

    def rank(self, view: View) -> tuple[bool, bool, bool, float]:
        """Sorts first the stays that most deserve a label."""
        marked = self.site == view.selected, self.site in view.conflict
        overrun = float(self.visit.lateness or 0) if self.late else 0
        return not marked[0], not marked[1], self.done, -overrun


def stays_of(instance: Instance, schedule: Schedule) -> list[Stay]:
    """Finished work, then the visits, then the return to base."""
    stays = [_stay(instance, visit, None, None) for visit in schedule.done]
    depart = now_on_axis(instance)
    for number, visit in enumerate(schedule.stops, 1):
        stays.append(_stay(instance, visit, number if visit.site else None, depart))
        depart = stays[-1].finish
    return stays


def _stay(instance: Instance, visit: Visit, number: int | None, depart: float | None) -> Stay:
    start = on_axis(instance, visit.start, visit.start_at)
    finish = on_axis(instance, visit.finish, visit.finish_at)
    due = _due(instance, visit)
    if depart is None:
        return Stay(visit, None, True, start, start, start, finish, due)
    arrive = max(depart, on_axis(instance, visit.arrive, visit.arrive_at))
    return Stay(visit, number, False, depart, arrive, start, finish, due)


def _due(instance: Instance, visit: Visit) -> float | None:
    deadline = deadline_of(instance, visit)
    if isinstance(deadline, date):
        if not isinstance(deadline, datetime):
            deadline = datetime.combine(deadline, time()) + timedelta(days=1)
        return date_on_axis(instance, deadline)
    if deadline is not None and instance.calendar:
        return 1e15 if deadline > 0 else -1e15  # It is off the calendar, so off any axis.
    return None if deadline is None else float(deadline)


def deadline_of(instance: Instance, visit: Visit) -> Moment | None:
    """The deadline as it was written, but as a date if the calendar has one for it."""
    deadline = instance.by_name[visit.site].deadline if visit.site else instance.return_by
    if deadline is None or isinstance(deadline, date) or instance.clock is None:
        return deadline
    try:
        return instance.clock.date_of(deadline, ending=True)
    except InputError:
        return deadline


def place_of(instance: Instance, name: str) -> Message | None:
    """Where a site is, if its scheme has places."""
    site = instance.by_name[name]
    if site.position is not None:
        unit = instance.units.distance or ""
        if unit == "km":
            return Message("km {position}", position=site.position)
        return Message("{position} {unit}", position=site.position, unit=unit)
    if site.lat is not None and site.lon is not None:
        # As maps and satellite navigators take them, in any language.
        return Message("{place}", place=f"{float(site.lat):.5f}, {float(site.lon):.5f}")
    return None if site.place is None else Message("{place}", place=site.place)


def spot_of(instance: Instance, stay: Stay, rect: Rect, language: str) -> Spot:
    title = stay.name(language) if stay.number is None else f"{stay.number}. {stay.site}"
    details = "\n".join(line.render(language) for line in _details(instance, stay))
    return Spot(rect, title, details, stay.site or None)


def _details(instance: Instance, stay: Stay) -> list[Message]:
    visit, lines = stay.visit, []
    if visit.site and (place := place_of(instance, visit.site)):
        lines.append(Message("Place: {place}", place=place))
    if stay.done:
        lines.append(Message("Finished: {time}", time=visit.finish_at or visit.finish))
    else:
        lines.append(Message("Travel: {span}", span=span(instance, visit.arrive - visit.depart)))
        lines.append(Message("Arrive: {time}", time=visit.arrive_at or visit.arrive))
    if visit.start > visit.arrive:
        lines.append(Message("Wait: {span}", span=span(instance, visit.start - visit.arrive)))
        lines.append(Message("Start: {time}", time=visit.start_at or visit.start))
    if visit.site and not stay.done:
        lines.append(Message("Work: {span}", span=span(instance, visit.finish - visit.start)))
        lines.append(Message("Finish: {time}", time=visit.finish_at or visit.finish))
    if visit.lateness is None:
        return [*lines, Message("No deadline")]
    lines.append(Message("Finish by: {time}", time=deadline_of(instance, visit)))
    return [*lines, late_or_spare(instance, visit.lateness)]
