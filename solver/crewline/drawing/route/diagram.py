"""The route diagram: numbered sites, and arrows along the way each crew drives."""

from __future__ import annotations

from cmath import phase, rect
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import pi

from crewline.drawing import style
from crewline.drawing.lettering import Space, extent, fit, text_width
from crewline.drawing.route.paths import Paths, draw_line
from crewline.drawing.route.route_map import RouteMap
from crewline.drawing.scene import Font, Key, Line, Mark, Paint, Rect, Scene, Symbol, Text, View
from crewline.drawing.schedule.stays import Stay
from crewline.drawing.schedule.tooltips import spot_of
from crewline.drawing.schedule.tracks import Shown, Track
from crewline.drawing.ticks import round_step
from crewline.schedule.summary import late_or_spare
from crewline.support.messages import Message, show_number

ROAD = Paint(line="#d9e0e6", width=10)
ON_TIME = Symbol("circle", 21, Paint(style.ACCENT, style.WHITE))
LATE = Symbol("circle", 20, Paint(style.PALE_RED, style.RED, 2.5))
DONE = Symbol("circle", 19, style.DONE_WORK)
BASE = style.BASE._replace(size=15)
CREW = Symbol("circle", 31, Paint(None, style.GREEN, 2))
_THIN_ROAD = Paint(line="#c5cfd7", width=3)
_JUNCTION = Symbol("circle", 7, Paint(style.WHITE, style.GREY, 1.25))
_ONE_WAY = Symbol("triangle", 9, Paint(style.WHITE, style.MUTED))
_TAG_ROOM = 4  # A disc is so much wider for a crew's tag.
_FEW = 40


def diagram_scene(shown: Shown, plan: RouteMap, view: View) -> Scene:
    return _Diagram(shown, plan, view).draw()


class _Diagram:
    def __init__(self, shown: Shown, plan: RouteMap, view: View) -> None:
        self.shown, self.instance, self.plan, self.view = shown, shown.instance, plan, view
        xs, ys = [p.real for p in plan.points], [p.imag for p in plan.points]
        whole = Rect(min(xs), min(ys), max(xs), max(ys))
        across = view.width - (70 if view.narrow else 150)
        down = min(view.width + 40, 380 if len(plan.points) <= 16 else 540)
        scale = 1 / (max(whole.width / across, whole.height / down) or 1)
        top = style.CAPTION_HEIGHT
        frame = Rect(0, top, view.width, top + round(max(130, whole.height * scale) + 76))
        self.scene = Scene(view.width, round(frame.bottom), frame, "map", note=plan.note)
        x, y = view.window.centre
        middle = (
            complex(*whole.centre)
            + complex((x - 0.5) * frame.width, (y - 0.5) * frame.height) / scale
        )
        self.scale = scale / view.window.width
        self.at = [complex(*frame.centre) + (p - middle) * self.scale for p in plan.points]
        self.space, self.off_lines = Space(frame), Space(frame)
        self.named: set[complex] = set()
        self.tag_room = _TAG_ROOM * (len(self.instance.team) > 1)
        self.paths = Paths(shown, plan, self.at)
        self.bases: dict[int, list[Track]] = defaultdict(list)
        for crew, track in shown.crews:
            self.bases[plan.index[crew.base]].append(track)

    def draw(self) -> Scene:
        scene, language = self.scene, self.view.language
        caption = fit(self.plan.caption.render(language), style.QUIET, scene.width - 96)
        scene.texts.append(Text(2, 13, caption, style.QUIET))
        if self.plan.true_map:
            self._scale_bar()
        self._roads()
        self.paths.draw_stretches(scene, self.space)
        discs = self._sites()
        self.paths.draw_drives(scene, self.space, self.view.selected)
        for line in scene.lines if len(scene.lines) <= 2 * _FEW else ():
            self.off_lines.block_line(line)
        self._names(discs)
        self._road_names()
        scene.legend = list(self._keys())
        return scene

    def _keys(self) -> Iterator[Key]:
        yield from self.paths.keys()
        if self.plan.roads:
            yield style.line_key(Message("Road"), ROAD)
        if any(road.one_way for _, _, road in self.plan.roads):
            yield style.mark_key(Message("One-way road"), _ONE_WAY, pi / 2)
        yield style.mark_key(Message("Base"), style.BASE)
        yield style.mark_key(Message("Site, numbered in order"), ON_TIME)
        if any(stay.late and stay.number for stay in self.shown.stays):
            yield style.mark_key(Message("Late work"), LATE)
        if self.instance.progress:
            yield style.mark_key(Message("Finished work"), DONE)
            yield style.mark_key(Message("The crew is here"), CREW)
        if self.view.conflict:
            yield style.CONFLICT_KEY

    def _mark(self, at: complex, symbol: Symbol, angle: float = 0) -> bool:
        if seen := self.scene.frame.holds(at.real, at.imag):
            self.scene.marks.append(Mark(at.real, at.imag, symbol, angle))
        return seen

    def _scale_bar(self) -> None:
        length = round_step(50 / self.scale)
        y, right = self.scene.height - 10, 4 + length * self.scale
        ends = [(4, y - 4), (4, y), (right, y), (right, y - 4)]
        self.scene.lines += [Line(*a, *b, Paint(line=style.MUTED)) for a, b in pairwise(ends)]
        label = Message("{length} km", length=length).render(self.view.language)
        self.scene.texts += self.space.place(Text(right + 6, y - 2, label, style.SMALL))

    def _roads(self) -> None:
        paint = ROAD if len(self.plan.roads) * self.view.window.width <= 2 * _FEW else _THIN_ROAD
        for a, b, road in self.plan.roads:
            origin, target = self.at[a], self.at[b]
            draw_line(self.scene, origin, target, paint)
            if road.one_way and abs(target - origin) > 30:
                self._mark(0.65 * origin + 0.35 * target, _ONE_WAY, phase(target - origin) + pi / 2)
        if len(self.plan.places) <= 5 * _FEW:
            for index in range(len(self.plan.places)):
                self._mark(self.at[index], _JUNCTION)

    def _sites(self) -> list[tuple[Stay | str, complex]]:
        """Numbered discs where there is room, the most telling first, and dots elsewhere."""
        scene, view, index = self.scene, self.view, self.plan.index
        for base in (self.at[base] for base in self.bases):
            self.space.block(Rect.around(base.real, base.imag, 16, 16))
        for crew, track in self.shown.crews:
            if self.instance.progress and track.route and track.route.stops:
                self._mark(self.at[index[crew.origin]], CREW)
        stays = sorted((s for s in self.shown.stays if s.site), key=lambda stay: stay.rank(view))
        sites: list[tuple[Stay | str, complex]] = [(s, self.paths.place_of(s)) for s in stays]
        untimed = (name for track in self.shown.tracks for name in track.untimed)
        sites += ((name, self.at[index[self.instance.by_name[name]]]) for name in untimed)
        discs: list[tuple[Stay | str, complex]] = []
        for site, true in sites:
            name = site if isinstance(site, str) else site.site
            if not scene.frame.holds(true.real, true.imag):
                continue
            marked = name == view.selected or name in view.conflict
            at = self._room_near(true, move=len(stays) <= _FEW or marked)
            if at is None:
                symbol = _look(site)[0]
                self._mark(true, Symbol("circle", 7, symbol.paint._replace(width=1)))
            else:
                discs.append((site, at))
                if marked and len(stays) > _FEW:
                    self._name(site, at)  # Before the crowd takes the room.
            if isinstance(site, Stay):
                centre, size = (true, 9) if at is None else (at, 24)
                area = Rect.around(centre.real, centre.imag, size, size)
                scene.spots.append(spot_of(self.instance, site, area, view.language))
        for base in self.bases:
            self._mark(self.at[base], BASE)
        for site, at in reversed(discs):
            self._disc(site, at)
        return discs

    def _room_near(self, true: complex, *, move: bool) -> complex | None:
        """A disc that would hide another stands beside its place, tied to it by a line."""
        size = 20 + self.tag_room
        turns = [turn * pi / 4 for turn in (0, 4, 2, 6, 1, 5, 3, 7)]
        aside = (true + rect(size + gap, turn) for gap in (4, 12, 26) for turn in turns)
        for at in (true, *aside) if move else (true,):
            if self.space.claim(Rect.around(at.real, at.imag, size, size)):
                if at != true:
                    self.scene.lines.append(
                        Line(true.real, true.imag, at.real, at.imag, style.AXIS)
                    )
                return at
        return None

    def _disc(self, site: Stay | str, at: complex) -> None:
        name = site if isinstance(site, str) else site.site
        symbol, number, colour = _look(site)
        if name == self.view.selected:
            self.scene.marks.insert(0, Mark(at.real, at.imag, style.HALO))
            self.scene.focus = at.real, at.imag
        self._mark(at, symbol)
        font = Font(colour, (12, 12, 11, 9, 8)[min(4, len(number))], bold=True)
        self.scene.texts.append(Text(at.real, at.imag, number, font, "center"))
        if name in self.view.conflict:
            self._mark(at + complex(-10, -10), style.CONFLICT)

    def _names(self, discs: list[tuple[Stay | str, complex]]) -> None:
        for index, tracks in self.bases.items():
            base = self.shown.base_name(tracks, self.view.language)
            places = self.plan.places[index : index + 1]
            self._label(
                self.at[index], [*(f"{base}: {name}" for name in places), base], style.STRONG
            )
        for site, at in discs:
            late = isinstance(site, Stay) and site.late and not site.done
            if at not in self.named and (len(discs) <= 2 * _FEW or late):
                self._name(site, at)

    def _name(self, site: Stay | str, at: complex) -> None:
        self.named.add(at)
        if isinstance(site, str):
            self._label(at, [site], style.QUIET)
        elif site.late and not site.done:
            verdict = late_or_spare(self.instance, site.visit.lateness or 0, short=True)
            late = verdict.render(self.view.language)
            name = fit(site.site, style.ALARM, 130)
            self._label(at, [f"{name}: {late}", name], style.ALARM)
        else:
            self._label(at, [site.site], site.font(self.view))

    def _road_names(self) -> None:
        named = {self.paths.place_of(stay) for stay in self.shown.stays} | self.named
        for index, place in enumerate(self.plan.places):
            taken = index in self.bases or self.at[index] in named
            if not taken and len(self.plan.places) <= 2 * _FEW:
                self._label(self.at[index], [place], style.SMALL, gap=10)
        for a, b, road in self.plan.roads if len(self.plan.roads) <= _FEW else ():
            length, way = show_number(road.length, self.view.language), self.at[b] - self.at[a]
            gap = 11 + abs(way.imag) / (abs(way) or 1) * (text_width(length, style.SMALL) / 2)
            sides = (
                self.at[a] + way / 2 + rect(gap + 3, phase(way) + turn)
                for turn in (-pi / 2, pi / 2)
            )
            texts = (Text(at.real, at.imag, length, style.SMALL, "center") for at in sides)
            self.scene.texts += self.space.place(*texts) if abs(way) > 44 else []

    def _label(self, at: complex, wordings: list[str], font: Font, gap: float = 14) -> None:
        """Beside a point: clear of the lines if it can be, and facing out of the picture."""
        font, x, y = font._replace(halo=True), at.real, at.imag
        gap += self.tag_room / 2
        middle_x, middle_y = self.scene.frame.centre
        for wording in wordings:
            text = fit(wording, font, self.scene.width * 0.5 if len(wordings) > 1 else 140)
            sides = [Text(x + gap, y, text, font), Text(x - gap, y, text, font, "right")]
            ends = [Text(x, y + by, text, font, "center") for by in (gap + 6, -gap - 6)]
            sides, ends = sides[:: 1 if x >= middle_x else -1], ends[:: 1 if y > middle_y else -1]
            corners = [
                t._replace(x=(t.x * 2 + x) / 3, y=y + by)
                for t in sides
                for by in (-gap - 4, gap + 4)
            ]
            choices = [sides[0], *ends, sides[1], *corners]
            choices.sort(key=lambda choice: not self.off_lines.is_free(extent(choice)))
            if placed := self.space.place(*choices):
                self.scene.texts += placed
                return


def _look(site: Stay | str) -> tuple[Symbol, str, str]:
    """A site's disc, what is written in it, and in what colour."""
    if isinstance(site, str) or site.done:
        return DONE, "✓", style.GREEN
    wider = _TAG_ROOM * bool(site.look.tag)
    if site.late:
        return LATE._replace(size=LATE.size + wider), site.tag, style.RED
    disc = Symbol("circle", ON_TIME.size + wider, Paint(site.look.colour, style.WHITE))
    return disc, site.tag, style.WHITE
