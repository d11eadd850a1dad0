"""The part of a schedule that a chart shows, crew by crew."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ulp

from crewline.drawing import style
from crewline.drawing.crew_looks import CrewLook, crew_looks
from crewline.drawing.options import EVERYTHING, ChartOptions, Week, weeks_of
from crewline.drawing.scene import Key, Paint
from crewline.drawing.schedule.axis_time import now_on_axis, period_on_axis
from crewline.drawing.schedule.stays import Spell, Stay, finished_stay, stays_of
from crewline.model.instance import Instance
from crewline.model.team import TeamMember
from crewline.schedule.routes import Route, Schedule
from crewline.support.messages import Message


@dataclass(frozen=True)
class Track:
    """One crew's finished work and its route. Work finished by nobody known has no `crew`.

    `untimed` names the sites that were finished at a time unknown.
    """

    crew: TeamMember | None
    route: Route | None
    look: CrewLook
    untimed: list[str]
    stays: list[Stay]

    def name(self, language: str) -> str:
        if self.crew is None:
            return Message("Finished work").render(language)
        return self.crew.name or Message("Crew").render(language)

    @property
    def idle(self) -> Message | None:
        """Why the crew has nothing to do, if it has not."""
        if self.crew is None or self.route is None or self.route.visits:
            return None
        return Message("dropped out") if self.crew.dropped_out else Message("no work")


@dataclass(frozen=True)
class Shown:
    """With a `week`, the tracks hold only the stays that reach into it."""

    instance: Instance
    tracks: list[Track]
    week: Week | None = None

    @cached_property
    def stays(self) -> list[Stay]:
        return [stay for track in self.tracks for stay in track.stays]

    @property
    def crews(self) -> list[tuple[TeamMember, Track]]:
        return [(track.crew, track) for track in self.tracks if track.crew]

    def in_week(self, spell: Spell) -> bool:
        """Work that takes no time may stand on the week's very edge."""
        if self.week is None:
            return True
        first, last = self._week_on_axis
        return spell.begin <= last and spell.end >= first

    def time_range(self, stays: Sequence[Stay]) -> tuple[float, float]:
        """The week, or else the work and the deadlines near it. Far ones would squash the bars."""
        if self.week:
            first, last = self._week_on_axis
            return first - 0.015 * (last - first), last + 0.02 * (last - first)
        first = min((stay.depart for stay in stays), default=now_on_axis(self.instance))
        last = max((stay.end for stay in stays), default=first)
        dated = self.instance.calendar is not None
        least = 3600 if dated else 1e6 * ulp(first) if last > first else max(1, first / 10)
        length = max(last - first, least)
        marks = (time for s in stays for time in (s.due, *(s.window or ())) if time is not None)
        near = [time for time in marks if first - 0.2 * length <= time <= last + 0.4 * length]
        low, high = min([first, *near]), max([first + length, *near])
        return low - 0.015 * length, high + 0.02 * length

    def base_name(self, sharing: Iterable[Track], language: str) -> str:
        """What to call the base of some crews. One that all crews share needs no tags."""
        tags = [track.look.tag for track in sharing]
        name = (
            Message("Base") if len(tags) == len(self.crews) else Message("Base {tags}", tags=tags)
        )
        return name.render(language)

    def path_keys(self, alone: Paint) -> list[Key]:
        """The legend's entry for each crew's line. `alone` is the line of a plan's only crew."""
        keys = []
        for _, track in self.crews:
            look = track.look
            plain = look.name.endswith(f" {look.tag}")
            label = Message("{crew}", crew=look.name if plain else f"{look.name} ({look.tag})")
            if track.idle:
                label = Message("{crew}: {idle}", crew=label, idle=track.idle)
            keys.append(style.line_key(label if look.tag else Message("Travel"), look.path(alone)))
        return keys

    @cached_property
    def _week_on_axis(self) -> tuple[float, float]:
        assert self.week is not None
        return period_on_axis(self.instance, self.week.begin, self.week.end)


def shown_part(instance: Instance, schedule: Schedule, options: ChartOptions = EVERYTHING) -> Shown:
    looks = crew_looks(instance)
    tracks = [
        _track(instance, schedule, crew, route, looks[crew.name])
        for crew, route in zip(instance.team, schedule.routes, strict=True)
        if options.crew not in looks or options.crew in (None, crew.name)
    ]
    if len(tracks) > 1:
        nobodys = _track(instance, schedule, None, None, CrewLook())
        tracks = [nobodys, *tracks] if nobodys.stays or nobodys.untimed else tracks
    weeks = [] if options.week is None else weeks_of(instance, schedule)
    if options.week is None or not 0 <= options.week < len(weeks):
        return Shown(instance, tracks)
    shown = Shown(instance, [], weeks[options.week])
    for track in tracks:
        stays = [stay for stay in track.stays if any(map(shown.in_week, stay.spells))]
        if stays or track.crew:
            shown.tracks.append(Track(track.crew, track.route, track.look, [], stays))
    return shown


def _track(
    instance: Instance,
    schedule: Schedule,
    crew: TeamMember | None,
    route: Route | None,
    look: CrewLook,
) -> Track:
    name, alone = crew.name if crew else None, len(instance.team) == 1
    stays = [finished_stay(instance, visit, look) for visit in schedule.done if visit.crew == name]
    done = instance.finished.values()
    untimed = [d.site for d in done if d.finish is None and (alone or d.crew == name)]
    if crew and route:
        stays += stays_of(instance, crew, route, look)
    return Track(crew, route, look, untimed, stays)
