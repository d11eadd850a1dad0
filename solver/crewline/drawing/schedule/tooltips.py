"""What pointing at a stop tells about it."""

from __future__ import annotations

from collections.abc import Iterator

from crewline.drawing.scene import Rect, Spot
from crewline.drawing.schedule.stays import Stay
from crewline.model.instance import Instance
from crewline.model.timing import ActivityKind
from crewline.schedule.labels import visit_deadline, visit_place, visit_window
from crewline.schedule.summary import hours, late_or_spare, span
from crewline.support.messages import Message

_MOST_DETAILS, _LONGEST_DETAIL = 6, 120


def spot_of(instance: Instance, stay: Stay, rect: Rect, language: str) -> Spot:
    title = stay.name(language) if stay.number is None else f"{stay.tag}. {stay.site}"
    lines = [line.render(language) for line in _facts(instance, stay)]
    details = instance.by_name[stay.site].details if stay.site else {}
    for label, text in list(details.items())[:_MOST_DETAILS]:
        line = f"{label}: {text}"
        lines.append(line if len(line) <= _LONGEST_DETAIL else f"{line[:_LONGEST_DETAIL]}…")
    return Spot(rect, title, "\n".join(lines), stay.site or None)


def _facts(instance: Instance, stay: Stay) -> Iterator[Message]:
    visit = stay.visit
    if visit.crew:
        yield Message("Crew: {crew}", crew=visit.crew)
    if place := visit_place(instance, visit):
        yield Message("Place: {place}", place=place)
    if stay.done:
        yield Message("Finished: {time}", time=visit.finish_at or visit.finish)
    else:
        yield Message("Travel: {span}", span=hours(instance, visit.arrive - visit.depart))
        yield Message("Arrive: {time}", time=visit.arrive_at or visit.arrive)
    if visit.start > visit.arrive:
        yield Message("Wait: {span}", span=span(instance, visit.start - visit.arrive))
        yield Message("Start: {time}", time=visit.start_at or visit.start)
    if stay.number:
        work = sum(spell.activity.end - spell.activity.begin for spell in stay.work)
        yield Message("Work: {span}", span=hours(instance, work))
        yield Message("Finish: {time}", time=visit.finish_at or visit.finish)
        if any(
            s.kind is ActivityKind.HOME and stay.start < s.end < stay.finish for s in stay.spells
        ):
            yield Message("The crew goes home and comes back to it")
        if window := visit_window(instance, visit):
            yield Message("Window: {window}", window=window)
    if visit.lateness is None:
        yield Message("No deadline")
    else:
        yield Message("Finish by: {time}", time=visit_deadline(instance, visit))
        yield late_or_spare(instance, visit.lateness)
