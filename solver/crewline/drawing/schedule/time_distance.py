"""The time–distance chart of a line or ring: each crew's path, with its work as bars."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import floor, ulp

from crewline.drawing import style
from crewline.drawing.lettering import Space, fit, text_width
from crewline.drawing.scene import Box, Font, Key, Line, Mark, Paint, Rect, Scene, Text, View
from crewline.drawing.schedule.crew_path import HOME, PATH, WAITING, WRAP, PathPainter, pieces
from crewline.drawing.schedule.legend import has_any, time_keys
from crewline.drawing.schedule.stays import Stay, windows_of
from crewline.drawing.schedule.timeline import Timeline, axis_height
from crewline.drawing.schedule.tooltips import spot_of
from crewline.drawing.schedule.tracks import Shown, Track
from crewline.drawing.ticks import number_ticks
from crewline.model.schemes import Corridor, Stop
from crewline.model.schemes.corridor import position_of
from crewline.model.timing import ActivityKind
from crewline.support.exact import Number
from crewline.support.messages import Message

_SEAM = Paint(line=style.GREY, dash=(6, 4))
_NUMBER = Font(style.INK, 11, bold=True)
_FEW = 30  # With more stops in sight, only marked and late ones are joined to deadlines.
_BADGE_GAP = 220


def time_distance_scene(shown: Shown, view: View) -> Scene:
    return _TimeDistance(shown, view).draw()


class _TimeDistance:
    def __init__(self, shown: Shown, view: View) -> None:
        instance = shown.instance
        assert isinstance(instance.scheme, Corridor)
        self.shown, self.instance, self.scheme, self.view = shown, instance, instance.scheme, view
        sharing: dict[Number, list[Track]] = defaultdict(list)
        for crew, track in shown.crews:
            sharing[self._position(crew.base)].append(track)
        self.bases = {at: shown.base_name(tracks, view.language) for at, tracks in sharing.items()}
        self.low, self.high = self._positions_in_sight()
        height = min(max(340, 120 + 20 * len(shown.stays)), 420 if view.narrow else 560)
        self.ticks = number_ticks(self.low, self.high, height / 44, view.language)
        names = [*self.bases.values(), *(stay.site for stay in shown.stays)]
        self.name_room = min(max(text_width(n, style.STRONG) for n in names), view.width * 0.22)
        left = round(self.name_room + (26 if view.conflict else 12))
        widest = max((text_width(label, style.QUIET) for _, label in self.ticks), default=0)
        top = style.CAPTION_HEIGHT + 4
        frame = Rect(left, top, round(view.width - widest - 12), top + height)
        self.scene = Scene(view.width, top + height + axis_height(instance) + 4, frame, "free")
        self.timeline = Timeline(instance, shown.time_range(shown.stays), self.scene, view)
        self.painter = PathPainter(self.scheme, self.timeline, self._y)
        self.heights = {id(stay): self._heights(stay) for stay in shown.stays}

    def _position(self, stop: Stop) -> Number:
        return position_of(stop, self.scheme.start)

    def _positions_in_sight(self) -> tuple[float, float]:
        stops = [crew.origin for crew, _ in self.shown.crews]
        stops += (end for stay in self.shown.stays for end in stay.ends)
        stops += (stay.spells[0].activity.origin for stay in self.shown.stays)
        places = [*self.bases, *map(self._position, stops)]
        if self.scheme.lap is not None:
            places += [0, self.scheme.lap]
        low, high = float(min(places)), float(max(places))
        margin = max(0.05 * (high - low) or 1, 1e6 * ulp(high))
        top, length = high + margin, high - low + 2 * margin
        return top - length * self.view.window.bottom, top - length * self.view.window.top

    def _y(self, position: Number | float) -> float:
        frame = self.scene.frame
        return frame.top + frame.height * (self.high - float(position)) / (self.high - self.low)

    def _heights(self, stay: Stay) -> list[tuple[float, float]]:
        """The top and bottom of a site, as far as it is in sight. A ring's seam cuts it in two."""
        frame, heights = self.scene.frame, []
        for _, _, *ends in pieces(self.scheme, *map(self._position, stay.ends)):
            top, bottom = sorted(map(self._y, ends))
            if top <= frame.bottom and bottom >= frame.top:
                heights.append((max(top, frame.top), min(bottom, frame.bottom)))
        return heights

    def draw(self) -> Scene:
        scene, timeline, view = self.scene, self.timeline, self.view
        placed = [stay for stay in self.shown.stays if self.heights[id(stay)]]
        placed.sort(key=lambda stay: stay.rank(view))
        seen = [s for s in placed if s.finish >= timeline.first and s.start <= timeline.last]
        few, crowded = len(placed) <= _FEW, len(seen) > 2 * _FEW
        timeline.draw(above=False, below=True)
        self._position_axis()
        self._names(placed if few else seen)
        size = 1 if len(seen) <= _FEW else 0.75 if len(seen) <= 200 else 0.4
        for rank, stay in reversed(list(enumerate(placed))):
            marked = few or stay.font(view).bold
            self._windows(stay, 8 * size, every=marked)
            link, y = marked or (stay.late and rank < _FEW), self.painter.height(stay.ends[1])
            wanted = not stay.done and (link or timeline.shows(stay.due or 0))
            if wanted and scene.frame.top <= y <= scene.frame.bottom:
                timeline.mark_deadline(stay, y, size, link=link)
        drives = [(t, self.painter.path(crew, t, crowded=crowded)) for crew, t in self.shown.crews]
        labels = Space(scene.frame)
        bars = [(stay, self.painter.work(stay, max(3, 9 * size))) for stay in seen]
        self._spots(seen)
        if not crowded:
            self._numbers(bars, labels)
        for track, lines in drives if len(drives) > 1 else ():
            self._badges(track, lines, labels)
        scene.legend = [*self._keys(), *time_keys(self.shown, self.shown.stays, view)]
        return scene

    def _keys(self) -> Iterator[Key]:
        stays, several = self.shown.stays, len(self.instance.team) > 1
        yield from self.shown.path_keys(PATH)
        if self.instance.goes_home:
            yield style.mark_key(Message("Back at base"), HOME)
        if has_any(stays, ActivityKind.WAIT):
            label = Message("Waiting")
            yield (
                style.box_key(label, style.WAITING, 5)
                if several
                else style.line_key(label, WAITING)
            )
        if self.painter.wraps:
            yield style.mark_key(Message("The ring closes here"), WRAP)

    def _position_axis(self) -> None:
        scene, (left, top, right, bottom) = self.scene, self.scene.frame
        unit = self.instance.units.distance
        unit_name = Message("km") if unit == "km" else unit
        up = Message("Position, {unit}", unit=unit_name) if unit else Message("Position")
        caption = f"{up.render(self.view.language)} ↑"
        if not (self.view.narrow and self.instance.calendar):
            caption += f" · {self.timeline.caption(scene.width)} →"
        scene.texts.append(Text(2, 13, fit(caption, style.QUIET, scene.width - 96), style.QUIET))
        for x in (left + 0.5, right + 0.5):
            scene.lines.append(Line(x, top, x, bottom, style.AXIS))
        for position, label in self.ticks:
            y = floor(self._y(position)) + 0.5
            scene.lines.append(Line(right, y, right + 4, y, style.AXIS))
            scene.texts.append(Text(right + 8, y, label, style.QUIET))
        if self.scheme.lap is not None:
            for y in (self._y(0), self._y(self.scheme.lap)):
                scene.line_in_frame(left, y, right, y, _SEAM)

    def _names(self, stays: Sequence[Stay]) -> None:
        """A rule across the chart for each site that has room for its name, as for stations."""
        scene, view, frame = self.scene, self.view, self.scene.frame
        space = Space(Rect(-9, frame.top - 8, frame.left, frame.bottom + 8))
        names: list[tuple[Stay | None, str, Font, float]] = [
            (s, s.site, s.font(view), sum(self.heights[id(s)][0]) / 2) for s in stays if s.site
        ]
        for position, name in self.bases.items():
            if frame.holds(frame.left, y := self._y(position)):
                names.insert(bool(view.selected), (None, name, style.QUIET, y))
        shifts = (0, -5, 5, -9, 9, -14, 14) if len(names) <= _FEW else (0,)
        for stay, name, font, y in names:
            name, x = fit(name, font, self.name_room), frame.left - 9
            if stay and stay.site == view.selected:
                scene.bands.append(Box(Rect(0, y - 8, frame.right, y + 8), style.SELECTED))
            for label in space.place(*(Text(x, y + by, name, font, "right") for by in shifts)):
                rule = floor(y) + 0.5
                scene.texts.append(label)
                scene.lines.append(Line(x + 2, label.y, frame.left, rule, style.AXIS))
                scene.lines.append(Line(frame.left, rule, frame.right, rule, style.FAINT_GRID))
                if stay and stay.site in view.conflict:
                    scene.add(Mark(x - text_width(name, font) - 8, label.y, style.CONFLICT))
                if stay:
                    rect = Rect(0, label.y - 6, frame.left, label.y + 6)
                    scene.spots.append(spot_of(self.instance, stay, rect, view.language))

    def _windows(self, stay: Stay, margin: float, *, every: bool) -> None:
        """In a crowd, only the window that the work lies in."""
        if stay.window:
            windows = windows_of(self.instance, stay) if every else [stay.window]
            for top, bottom in self.heights[id(stay)]:
                self.timeline.mark_windows(windows, top - margin, bottom + margin)

    def _area(self, stay: Stay) -> Rect:
        """What a stay's work spans."""
        top, bottom = max(self.heights[id(stay)], key=lambda ends: ends[1] - ends[0])
        left, right = map(self.timeline.clamped, (stay.start, stay.finish))
        return Rect(left, top - 4, right, bottom + 4)

    def _spots(self, seen: Sequence[Stay]) -> None:
        scene, spots = self.scene, Space(self.scene.frame.grown(20))
        for stay in seen:
            area = self._area(stay)
            if spots.claim(Rect.around(*area.centre, 4, 4)):
                scene.spots.append(spot_of(self.instance, stay, area.grown(5), self.view.language))
            if stay.site == self.view.selected:
                scene.focus = area.centre
                scene.bands.append(Box(area.grown(5), style.HALO.paint))

    def _numbers(self, bars: Sequence[tuple[Stay, list[Line]]], labels: Space) -> None:
        """Above or below a flat bar, and beside the middle of a sloping one."""
        for mark in self.scene.marks:
            labels.block(Rect.around(mark.x, mark.y, 8, 10))
        for stay, slopes in bars:
            if not slopes:
                labels.block(self._area(stay))
            for slope in slopes:
                labels.block_line(slope)
        for stay, slopes in (bar for bar in bars if bar[0].tag):
            colour = style.RED if stay.late else stay.look.colour if stay.look.tag else style.INK
            font = _NUMBER._replace(colour=colour, halo=bool(stay.look.tag))
            longest = max(slopes, key=lambda line: line.length, default=None)
            x, y = longest.middle if longest else self._area(stay).centre
            choices = [Text(x, y + by, stay.tag, font, "center") for by in (-12, 13)]
            for by in (-12, 13) if slopes else ():
                choices.append(Text(x - 6, y + by, stay.tag, font, "right"))
                choices.append(Text(x + 6, y + by, stay.tag, font))
            self.scene.texts += labels.place(*choices)

    def _badges(self, track: Track, drives: Sequence[Line], labels: Space) -> None:
        """The crew's tag on its longest drives, now and then along the chart."""
        taken: list[float] = []
        for drive in sorted(drives, key=lambda line: line.length, reverse=True):
            box, text = track.look.badge(*drive.middle)
            if all(abs(text.x - x) > _BADGE_GAP for x in taken) and labels.claim(box.rect.grown(1)):
                self.scene.add(box, text)
                taken.append(text.x)
