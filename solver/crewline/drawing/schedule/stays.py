"""A route as the charts need it: each stop, with what the crew does for it, on the time axis."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from crewline.drawing import style
from crewline.drawing.crew_looks import CrewLook
from crewline.drawing.scene import Font, Paint, View
from crewline.drawing.schedule.axis_time import moment_on_axis, on_axis, period_on_axis
from crewline.model.instance import Instance
from crewline.model.schemes import Stop
from crewline.model.team import TeamMember
from crewline.model.timing import Activity, ActivityKind
from crewline.schedule.labels import visit_deadline
from crewline.schedule.routes import Route, Visit
from crewline.support.messages import Message


class Spell(NamedTuple):
    """An activity, and where it begins and ends on the axis."""

    activity: Activity
    begin: float
    end: float

    @property
    def kind(self) -> ActivityKind:
        return self.activity.kind


@dataclass(frozen=True)
class Stay:
    """Times are as the axis counts them. A drive home is among the `spells` of the site it leaves.

    `number` is the place in the crew's order. The return to base and finished work have none.
    `window` is the one that the work lies in.
    """

    visit: Visit
    look: CrewLook
    number: int | None
    done: bool
    spells: tuple[Spell, ...]
    start: float
    finish: float
    due: float | None
    window: tuple[float, float] | None

    @property
    def site(self) -> str:
        return self.visit.site

    @property
    def depart(self) -> float:
        return self.spells[0].begin

    @property
    def end(self) -> float:
        return self.spells[-1].end

    @property
    def work(self) -> list[Spell]:
        return [spell for spell in self.spells if spell.kind is ActivityKind.WORK]

    @property
    def ends(self) -> tuple[Stop, Stop]:
        """Where the work begins and where it ends. For the return, both are the base."""
        if work := self.work:
            return work[0].activity.origin, work[0].activity.target
        return self.spells[-1].activity.target, self.spells[-1].activity.target

    @property
    def late(self) -> bool:
        return self.visit.lateness is not None and self.visit.lateness > 0

    @property
    def paint(self) -> Paint:
        if self.done:
            return style.DONE_WORK
        return style.LATE_WORK if self.late else Paint(self.look.colour)

    @property
    def tag(self) -> str:
        """The shortest label: a number, or a tick for finished work."""
        return "✓" if self.done else self.look.number(self.number) if self.number else ""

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


def stays_of(instance: Instance, crew: TeamMember, route: Route, look: CrewLook) -> list[Stay]:
    """The visits, then the return to base."""
    activities, stays = list(route.activities), []
    if home := route.home:
        standing = Activity(ActivityKind.HOME, home.depart, home.arrive, crew.base, crew.base)
        last_drive = activities.pop() if home.arrive > home.depart else standing
        stays.append(_stay(instance, home, look, None, [last_drive]))
    served: dict[str, list[Activity]] = {site: [] for site in route.order}
    site = next(iter(served), "")
    for activity in activities:
        site = activity.site or site
        served[site].append(activity)
    numbered = enumerate(route.visits, 1)
    return [_stay(instance, v, look, number, served[v.site]) for number, v in numbered] + stays


def finished_stay(instance: Instance, visit: Visit, look: CrewLook) -> Stay:
    ends = instance.scheme.ends(instance.by_name[visit.site], visit.reversed)
    work = Activity(ActivityKind.WORK, visit.start, visit.finish, *ends, visit.site)
    return _stay(instance, visit, look, None, [work])


def windows_of(instance: Instance, stay: Stay) -> list[tuple[float, float]]:
    """All the windows of a site that is still to do."""
    if stay.window is None:
        return []
    windows = instance.windows(instance.by_name[stay.site])
    return [period_on_axis(instance, *window) for window in windows if window[0] < window[1]]


def _stay(
    instance: Instance, visit: Visit, look: CrewLook, number: int | None, acts: list[Activity]
) -> Stay:
    start = on_axis(instance, visit.start, visit.start_at)
    finish = on_axis(instance, visit.finish, visit.finish_at)
    spells = []
    for activity in acts:
        begin, end = start, finish
        if (activity.begin, activity.end) != (visit.start, visit.finish):
            begin, end = period_on_axis(instance, activity.begin, activity.end)
        spells.append(Spell(activity, begin, start if activity.kind is ActivityKind.WAIT else end))
    deadline = visit_deadline(instance, visit)
    due = None if deadline is None else moment_on_axis(instance, deadline)
    windows = instance.windows(instance.by_name[visit.site]) if number else []
    used = (
        period_on_axis(instance, a, b) for a, b in windows if a <= visit.start <= visit.finish <= b
    )
    done = bool(visit.site) and number is None
    return Stay(visit, look, number, done, tuple(spells), start, finish, due, next(used, None))
