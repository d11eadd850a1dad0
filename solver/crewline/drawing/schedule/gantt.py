"""The Gantt chart with a row for each stop, in order, and crew by crew."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil

from crewline.drawing import style
from crewline.drawing.crew_looks import BADGE_WIDTH
from crewline.drawing.lettering import Space, extent, fit, text_width
from crewline.drawing.scene import WHOLE, Box, Line, Mark, Paint, Rect, Scene, Spot, Text, View
from crewline.drawing.schedule.gantt_bars import bar_keys, draw_bars, gantt_frame
from crewline.drawing.schedule.legend import time_keys
from crewline.drawing.schedule.stays import Stay, windows_of
from crewline.drawing.schedule.timeline import in_window
from crewline.drawing.schedule.tooltips import spot_of
from crewline.drawing.schedule.tracks import Shown, Track
from crewline.model.instance import Instance
from crewline.schedule.summary import late_or_spare, span
from crewline.support.messages import Message

_MOST_ROWS = 130  # On a screen. More are squeezed into one screenful, and zooming opens them up.
_SQUEEZED_HEIGHT = 560
_LEAST_ROW, _MOST_ROW = 16, 30
_NAMED_ROW = 14  # In thinner rows, only some names fit.
_HEADING = Paint("#f3f6f8")

Row = Stay | Track | str
"""A stop, a crew's heading, or the name of a site that was finished at a time unknown."""


def gantt_rows(shown: Shown) -> list[Row]:
    rows: list[Row] = []
    for track in shown.tracks:
        heading = [track] if len(shown.instance.team) > 1 else []
        rows += [*heading, *track.untimed, *track.stays]
    return rows


def gantt_scene(shown: Shown, rows: Sequence[Row], view: View, *, squeeze: bool) -> Scene:
    """With `squeeze`, a very long plan fits a screen, and shows the rows in the window's time."""
    stays = [row for row in rows if isinstance(row, Stay)]
    whole = shown.time_range(stays)
    height = len(rows) * max(_LEAST_ROW, min(_MOST_ROW, 460 // max(1, len(rows))))
    note = Message("No work falls in this week.") if shown.week and not stays else None
    if squeeze and len(stays) > _MOST_ROWS:
        height, note = _SQUEEZED_HEIGHT, Message("Zoom in to see the name of every site.")
        if view.window != WHOLE:
            first, last = in_window(whole, view)
            rows = [
                row
                for row in rows
                if isinstance(row, Track)
                or (isinstance(row, Stay) and row.depart <= last and row.end >= first)
            ]
    scene = _Gantt(shown.instance, rows, view, height, whole).draw()
    scene.note = note
    scene.legend = bar_keys(shown.instance, stays) + time_keys(shown, stays, view)
    return scene


class _Gantt:
    def __init__(
        self,
        instance: Instance,
        rows: Sequence[Row],
        view: View,
        height: int,
        whole: tuple[float, float],
    ) -> None:
        self.instance, self.rows, self.view = instance, rows, view
        self.pitch = min(_MOST_ROW, height / max(1, len(rows)))
        labelled = self._rows_to_label()
        self.verdicts = {index: self._verdict(rows[index]) for index in labelled}
        # Beside names that are numbers, the place in the order would only mislead.
        plain = all(site.name.isdigit() for site in instance.sites)
        self.numbered = len(instance.team) > 1 or not (view.narrow or plain)
        tags = (f"{row.tag}." for row in rows if isinstance(row, Stay) and row.number)
        widest = max((text_width(tag, style.QUIET) for tag in tags), default=0) * self.numbered
        badge = BADGE_WIDTH * (len(instance.team) > 1)
        self.number_end = 2 + max(11 * bool(instance.progress), widest, badge)
        self.name_start = self.number_end + (21 if view.conflict else 7)
        names = (text_width(self._name(rows[index]), style.STRONG) for index in labelled)
        verdicts = (text_width(verdict, style.ALARM) for verdict in self.verdicts.values())
        self.name_room = min(max(names, default=0), view.width * 0.25)
        self.verdict_room = 0 if view.narrow else min(max(verdicts, default=0), view.width * 0.24)
        left, right = self.name_start + self.name_room + 10, view.width - self.verdict_room - 14
        area = Rect(left, 0, right, max(height, _MOST_ROW))
        self.timeline = gantt_frame(instance, whole, view, area)
        self.scene = self.timeline.scene

    def draw(self) -> Scene:
        scene, rows_a_spot = self.scene, ceil(3 / (self.pitch or 1))
        for index, row in enumerate(self.rows):
            y = scene.frame.top + (index + 0.5) * self.pitch
            if isinstance(row, Track):
                self._heading(row, y, named=index in self.verdicts)
                continue
            self._band(row, y)
            if isinstance(row, Stay):
                self._bars(row, y)
            if index in self.verdicts:
                self._labels(row, y, self.verdicts[index])
            if index % rows_a_spot == 0:
                top = y - self.pitch / 2
                rect = Rect(0, top, scene.width, top + self.pitch * rows_a_spot - 0.1)
                scene.spots.append(self._spot(row, rect))
        return scene

    def _rows_to_label(self) -> list[int]:
        """All of them or, if they are too thin, as many as fit, the most telling first."""
        rows = self.rows
        if self.pitch >= _NAMED_ROW:
            return list(range(len(rows)))
        space = Space(Rect(0, -8, 1, len(rows) * self.pitch + 8))
        headings = [index for index, row in enumerate(rows) if isinstance(row, Track)]
        ranks = {i: row.rank(self.view) for i, row in enumerate(rows) if isinstance(row, Stay)}
        return [
            index
            for index in (*headings, *sorted(ranks, key=ranks.__getitem__))
            if space.claim(Rect.around(0.5, (index + 0.5) * self.pitch, 1, 15))
        ]

    def _name(self, row: Row) -> str:
        return row if isinstance(row, str) else row.name(self.view.language)

    def _verdict(self, row: Row) -> str:
        language = self.view.language
        if isinstance(row, Track):
            return ""
        if isinstance(row, str) or row.done:
            return "" if self.view.narrow else Message("finished").render(language)
        if row.visit.lateness is None or (self.view.narrow and not row.late):
            return ""
        if self.view.narrow:
            return "+" + span(self.instance, row.visit.lateness, short=True).render(language)
        return late_or_spare(self.instance, row.visit.lateness, short=True).render(language)

    def _heading(self, track: Track, y: float, *, named: bool) -> None:
        scene, top = self.scene, y - self.pitch / 2
        scene.bands.append(Box(Rect(0, top, scene.width, top + self.pitch), _HEADING))
        scene.lines.append(Line(0, round(top) + 0.5, scene.width, round(top) + 0.5, style.AXIS))
        if not named:
            return
        if track.look.tag:
            scene.add(*track.look.badge(2 + BADGE_WIDTH / 2, y))
        font, language = style.STRONG._replace(halo=self.pitch < _NAMED_ROW), self.view.language
        name = fit(track.name(language), font, scene.width / 2)
        scene.texts.append(Text(self.name_start, y, name, font))
        if track.idle:
            idle = fit(track.idle.render(language), style.QUIET, scene.width / 2 - self.name_start)
            scene.texts.append(Text(scene.width - 3, y, idle, style.QUIET, "right"))

    def _band(self, row: Stay | str, y: float) -> None:
        scene = self.scene
        if (row if isinstance(row, str) else row.site) == self.view.selected:
            height = self.pitch if self.pitch >= _NAMED_ROW else 15
            rect = Rect.around(scene.width / 2, y, scene.width, height)
            scene.bands.append(Box(rect, style.SELECTED))
            if isinstance(row, Stay) and self.timeline.shows(row.start):
                scene.focus = self.timeline.x(row.start), y
        below = round(y + self.pitch / 2) + 0.5
        if self.pitch >= _NAMED_ROW and below < scene.frame.bottom:
            scene.lines.append(Line(0, below, scene.width, below, style.FAINT_GRID))

    def _bars(self, stay: Stay, y: float) -> None:
        roomy, half = self.pitch >= 6, min(11, self.pitch / 2 - 0.5)
        if roomy:
            self.timeline.mark_windows(windows_of(self.instance, stay), y - half, y + half)
        draw_bars(self.timeline, stay, y, self.pitch)
        if not stay.done:
            self.timeline.mark_deadline(stay, y, max(0.35, self.pitch / 20), link=roomy)

    def _labels(self, row: Stay | str, y: float, verdict: str) -> None:
        scene, view = self.scene, self.view
        stay = row if isinstance(row, Stay) and not row.done else None
        font = row.font(view) if isinstance(row, Stay) else style.QUIET
        if stay is None or (stay.number and self.numbered):
            number = "✓" if stay is None else stay.tag if stay.look.tag else f"{stay.tag}."
            scene.texts.append(Text(self.number_end, y, number, style.QUIET, "right"))
        name = fit(self._name(row), font, self.name_room)
        scene.texts.append(Text(self.name_start, y, name, font))
        if stay and stay.site in view.conflict:
            scene.marks.append(Mark(self.name_start - 10, y, style.CONFLICT))
        if verdict and stay and view.narrow:
            self._verdict_by_the_bar(stay, y, verdict)
        elif verdict:
            font = style.ALARM if stay and stay.late else style.QUIET
            verdict = fit(verdict, font, self.verdict_room)
            scene.texts.append(Text(scene.width - 3, y, verdict, font, "right"))

    def _verdict_by_the_bar(self, stay: Stay, y: float, verdict: str) -> None:
        """A narrow chart has no room for a column of them."""
        font, timeline = style.ALARM._replace(halo=True), self.timeline
        verdict = fit(verdict, font, self.scene.frame.width)
        after = Text(timeline.clamped(stay.end) + 7, y, verdict, font)
        edge = max(timeline.clamped(stay.depart) - 7, self.scene.frame.left + extent(after).width)
        before = Text(edge, y, verdict, font, "right")
        self.scene.texts.append(after if extent(after).right < self.scene.width else before)

    def _spot(self, row: Stay | str, rect: Rect) -> Spot:
        if isinstance(row, str):
            return Spot(rect, row, Message("finished").render(self.view.language), row)
        return spot_of(self.instance, row, rect, self.view.language)
