"""The Gantt chart with a row for each crew."""

from __future__ import annotations

from itertools import pairwise

from crewline.drawing import style
from crewline.drawing.crew_looks import BADGE_WIDTH
from crewline.drawing.lettering import Space, fit, text_width
from crewline.drawing.scene import Box, Font, Line, Mark, Rect, Scene, Text, View
from crewline.drawing.schedule.gantt_bars import bar_keys, draw_bars, gantt_frame
from crewline.drawing.schedule.legend import time_keys
from crewline.drawing.schedule.stays import Stay
from crewline.drawing.schedule.timeline import Timeline
from crewline.drawing.schedule.tooltips import spot_of
from crewline.drawing.schedule.tracks import Shown, Track
from crewline.schedule.summary import late_or_spare

_PITCH = 50
_NAME_Y, _BAR_Y = 13, 33
_LEAST_NAME = 56  # With less room than this, a site has only its number.


def crew_gantt_scene(shown: Shown, view: View) -> Scene:
    """Under each crew's name stands its worst lateness, or least spare time, in what is shown."""
    tracks = [track for track in shown.tracks if track.crew or track.stays]
    indent = 2 + (BADGE_WIDTH + 6) * any(track.look.tag for track in tracks)
    titles = [(track.name(view.language), *_verdict(shown, track, view)) for track in tracks]
    widths = (text_width(text, style.STRONG) for title in titles for text in title[:2])
    room = min(max(widths), view.width * 0.22)
    area = Rect(indent + room + 10, 0, view.width - 14, _PITCH * len(tracks))
    timeline = gantt_frame(shown.instance, shown.time_range(shown.stays), view, area)
    scene = timeline.scene
    for index, (track, (name, verdict, font)) in enumerate(zip(tracks, titles, strict=True)):
        top = scene.frame.top + index * _PITCH
        if index:
            scene.lines.append(Line(0, top + 0.5, scene.frame.right, top + 0.5, style.AXIS))
        if track.look.tag:
            scene.add(*track.look.badge(2 + BADGE_WIDTH / 2, top + 17))
        scene.texts.append(Text(indent, top + 17, fit(name, style.STRONG, room), style.STRONG))
        scene.texts.append(Text(indent, top + 34, fit(verdict, font, room), font))
        stays = [s for s in track.stays if s.depart <= timeline.last and s.end >= timeline.first]
        for stay in stays:
            _draw_stay(timeline, stay, top, view)
        _name_sites(timeline, [stay for stay in stays if stay.site], top + _NAME_Y, view)
    scene.legend = bar_keys(shown.instance, shown.stays)
    scene.legend += time_keys(shown, shown.stays, view, dues=False)
    return scene


def _verdict(shown: Shown, track: Track, view: View) -> tuple[str, Font]:
    lateness = (stay.visit.lateness for stay in track.stays if not stay.done)
    worst = max((late for late in lateness if late is not None), default=None)
    if worst is None:
        return track.idle.render(view.language) if track.idle else "", style.SMALL
    verdict = late_or_spare(shown.instance, worst, short=True).render(view.language)
    return verdict, (style.ALARM if worst > 0 else style.QUIET)._replace(size=11)


def _draw_stay(timeline: Timeline, stay: Stay, top: float, view: View) -> None:
    scene, y = timeline.scene, top + _BAR_Y
    left, right = timeline.clamped(stay.start), timeline.clamped(stay.finish)
    rect = Rect(left - 2, top + 2, right + 2, top + _PITCH - 2)
    if stay.site == view.selected:
        scene.bands.append(Box(rect, style.SELECTED))
        scene.focus = rect.centre
        timeline.mark_deadline(stay, y + 12, 0.85, link=True)
    if stay.window:
        timeline.mark_windows([stay.window], y - 12, y + 12)
    draw_bars(timeline, stay, y, _PITCH)
    if stay.site in view.conflict:
        scene.marks.append(Mark(rect.centre[0], y, style.CONFLICT))
    scene.spots.append(spot_of(timeline.instance, stay, rect, view.language))


def _name_sites(timeline: Timeline, stays: list[Stay], y: float, view: View) -> None:
    """Each name has the room up to the next site's. The selected site takes what it needs."""
    scene = timeline.scene
    space = Space(Rect(scene.frame.left - 3, y - 10, scene.width + 2, y + 10))
    stays = [s for s in stays if s.start <= timeline.last and s.finish >= timeline.first]
    edges = pairwise([*(timeline.clamped(stay.start) for stay in stays), scene.width])
    for stay, (left, limit) in sorted(
        zip(stays, edges, strict=True), key=lambda p: p[0].rank(view)
    ):
        font = (style.ALARM if stay.late and not stay.done else stay.font(view))._replace(size=11)
        room = 160 if stay.site == view.selected else 0.92 * (limit - left) - 4
        whole = room >= min(_LEAST_NAME, text_width(stay.site, font))
        label = Text(left, y, fit(stay.site, font, room) if whole else stay.tag, font)
        choices = [label, label._replace(align="right")] if stay.site == view.selected else [label]
        scene.texts += space.place(*choices, gap=2)
