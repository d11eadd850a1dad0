"""The lines of a route diagram: the way each crew drives, and the stretches that it works."""

from __future__ import annotations

from cmath import phase, rect
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import pi

from crewline.drawing import style
from crewline.drawing.lettering import Space
from crewline.drawing.route.route_map import RouteMap
from crewline.drawing.scene import Key, Line, Mark, Paint, Rect, Scene, Symbol
from crewline.drawing.schedule.stays import Stay
from crewline.drawing.schedule.tracks import Shown, Track
from crewline.model.team import TeamMember
from crewline.model.timing import ActivityKind
from crewline.support.messages import Message

PATH = Paint(line=style.ACCENT, width=1.75)
CHOSEN_PATH = Paint(line=style.AMBER, width=3)
HEADING = Symbol("triangle", 13, Paint(style.WHITE, style.INK, 1.25))
_THIN = 0.75
_LANE = 3.5  # Crews keep to the right, so that there and back are two lines.
_STRETCH = 7
_MANY = 120

Step = tuple[int, int]


class Paths:
    """`at` has the map's points in the scene's pixels."""

    def __init__(self, shown: Shown, plan: RouteMap, at: Sequence[complex]) -> None:
        self._shown, self._plan, self._at = shown, plan, at
        self._stretches = [
            (stay, list(pairwise(plan.way(track.crew, *stay.ends))))
            for track in shown.tracks
            for stay in track.stays
            if plan.index[stay.ends[0]] != plan.index[stay.ends[1]]
        ]
        self._middles = {stay.site: steps[len(steps) // 2] for stay, steps in self._stretches}

    def place_of(self, stay: Stay) -> complex:
        """Where a site's disc belongs: at its place, or part of the way along its stretch."""
        if step := self._middles.get(stay.site):
            return 0.65 * self._at[step[0]] + 0.35 * self._at[step[1]]
        return self._at[self._plan.index[stay.ends[0]]]

    def draw_stretches(self, scene: Scene, space: Space) -> None:
        for stay, steps in self._stretches:
            for paint in style.strokes(stay.paint, _STRETCH):
                for a, b in steps:
                    draw_line(scene, self._at[a], self._at[b], paint)
            origin, target = (self._at[end] for end in self._middles[stay.site])
            at = 0.28 * origin + 0.72 * target
            if scene.frame.holds(at.real, at.imag):
                scene.marks.append(Mark(at.real, at.imag, HEADING, phase(target - origin) + pi / 2))
                space.block(Rect.around(at.real, at.imag, 8, 8))

    def draw_drives(self, scene: Scene, space: Space, selected: str | None) -> None:
        """Each step is drawn once for each crew that drives it, in a lane of that crew's own."""
        steps = [
            (step, paint)
            for crew, track in self._shown.crews
            for step, paint in self._steps(crew, track, selected).items()
        ]
        users = Counter(frozenset(step) for step, _ in steps)
        worked = {frozenset(step) for _, way in self._stretches for step in way}
        lanes: Counter[Step] = Counter()
        arrows = []
        for (a, b), paint in steps:
            way, road = self._at[b] - self._at[a], frozenset((a, b))
            aside = _STRETCH if road in worked else _LANE if users[road] > 1 else 0
            lane = rect(aside + _LANE * lanes[a, b], phase(way) + pi / 2)
            lanes[a, b] += 1
            origin = self._at[a] + lane
            draw_line(scene, origin, origin + way, paint)
            for share in (0.58, 0.4, 0.75) if abs(way) > 24 else ():
                at = origin + share * way
                if space.claim(Rect.around(at.real, at.imag, 6, 6)):
                    arrows.append(Mark(at.real, at.imag, _arrow(paint), phase(way) + pi / 2))
                    break
        scene.marks[:0] = arrows

    def keys(self) -> Iterator[Key]:
        if len(self._shown.instance.team) > 1:
            yield from self._shown.path_keys(PATH)
        else:
            arrow = Mark(1, 0, _arrow(PATH), pi / 2)
            yield Key(Message("Travel"), (Line(-12, 0, 12, 0, PATH), arrow))
        if self._shown.instance.goes_home:
            yield style.line_key(Message("Drive home"), PATH._replace(width=_THIN))
        if self._stretches:
            band = Line(-11, 0, 11, 0, Paint(line=style.ACCENT, width=_STRETCH))
            label = Message("Stretch, in the direction of work")
            yield Key(label, (band, Mark(-1, 0, HEADING._replace(size=11), pi / 2)))

    def _steps(self, crew: TeamMember, track: Track, selected: str | None) -> dict[Step, Paint]:
        """Steps that only lead home for the night are thin, and the selected site's stand out."""
        shown, usual = self._shown, track.look.path(PATH)
        thin = usual._replace(width=_THIN)
        usual = usual if len(shown.stays) <= _MANY else thin
        homeward: dict[Step, Paint] = {}
        onward: dict[Step, Paint] = {}
        chosen: dict[Step, Paint] = {}
        at = crew.origin
        for stay in (stay for stay in track.stays if not stay.done):
            for spell in stay.spells:
                activity, working = spell.activity, spell.kind is ActivityKind.WORK
                # A drive that takes no time is not listed, so go on from where the last one ended.
                origin = activity.origin if shown.week else at
                target, at = activity.origin if working else activity.target, activity.target
                steps = pairwise(
                    self._plan.way(crew, origin, target) if shown.in_week(spell) else ()
                )
                if spell.kind is ActivityKind.HOME and shown.instance.goes_home:
                    homeward |= dict.fromkeys(steps, thin)
                elif stay.site == selected:
                    chosen |= dict.fromkeys(steps, CHOSEN_PATH._replace(dash=usual.dash))
                else:
                    onward |= dict.fromkeys(steps, usual)
        return homeward | onward | chosen


def draw_line(scene: Scene, origin: complex, target: complex, paint: Paint) -> None:
    scene.line_in_frame(origin.real, origin.imag, target.real, target.imag, paint)


def _arrow(paint: Paint) -> Symbol:
    return Symbol("triangle", 6 + 2 * paint.width, Paint(paint.line))
