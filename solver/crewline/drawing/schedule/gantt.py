"""The Gantt chart: a row for each stop, in order."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil

from crewline.drawing import style
from crewline.drawing.lettering import Space, extent, fit, text_width
from crewline.drawing.scene import WHOLE, Box, Line, Mark, Paint, Rect, Scene, Spot, Text, View
from crewline.drawing.schedule.stays import Stay, spot_of, stays_of
from crewline.drawing.schedule.timeline import (
    Timeline,
    axis_height,
    in_window,
    time_keys,
    time_range,
)
from crewline.model.instance import Instance
from crewline.schedule.routes import Schedule
from crewline.schedule.summary import late_or_spare, span
from crewline.support.messages import Message

TRAVEL = Paint(style.GREY)
WAITING = Paint(style.WHITE, style.MUTED, dash=(2, 2))

_MOST_ROWS = 130  # On a screen. More are squeezed into one screenful, and zooming opens them up.
_SQUEEZED_HEIGHT, _SCREEN_HEIGHT = 560, 720
_LEAST_ROW, _MOST_ROW = 16, 30

Row = Stay | str
"""A stop, or the name of a site that was finished at a time unknown."""


def gantt_rows(instance: Instance, schedule: Schedule) -> list[Row]:
    timed = {visit.site for visit in schedule.done}
    done = instance.progress.done if instance.progress else ()
    return [*(d.site for d in done if d.site not in timed), *stays_of(instance, schedule)]


def gantt_scene(instance: Instance, rows: Sequence[Row], view: View, *, squeeze: bool) -> Scene:
    """With `squeeze`, a very long plan fits a screen, and shows the rows in the window's time."""
    stays = [row for row in rows if isinstance(row, Stay)]
    whole = time_range(instance, stays)
    height = len(rows) * max(_LEAST_ROW, min(_MOST_ROW, 460 // max(1, len(rows))))
    note = None
    if squeeze and len(rows) > _MOST_ROWS:
        height, note = _SQUEEZED_HEIGHT, Message("Zoom in to see the name of every site.")
        if view.window != WHOLE:
            first, last = in_window(whole, view)
            rows = [stay for stay in stays if stay.depart <= last and stay.finish >= first]
    chart = _Gantt(instance, rows, view, height, whole)
    chart.draw()
    chart.scene.note = note
    chart.scene.legend = [style.box_key(Message("Travel"), TRAVEL, 5)]
    if any(stay.visit.start > stay.visit.arrive for stay in stays):
        chart.scene.legend.append(style.box_key(Message("Waiting"), WAITING, 7))
    chart.scene.legend += time_keys(instance, stays, view)
    return chart.scene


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
        self.labelled = self._rows_to_label()
        self.verdicts = {index: self._verdict(rows[index]) for index in self.labelled}
        numbers = [row.number or 0 for row in rows if isinstance(row, Stay)]
        # Beside names that are numbers, the place in the order would only mislead.
        self.numbered = not (view.narrow or all(s.name.isdigit() for s in instance.sites))
        widest = text_width(f"{max(numbers, default=0)}.", style.QUIET) * self.numbered
        self.number_end = 2 + max(11 * bool(instance.progress), widest)
        self.name_start = self.number_end + (21 if view.conflict else 7)
        names = (text_width(self._name(rows[index]), style.STRONG) for index in self.labelled)
        verdicts = (text_width(verdict, style.ALARM) for verdict in self.verdicts.values())
        self.name_room = min(max(names, default=0), view.width * 0.25)
        self.verdict_room = 0 if view.narrow else min(max(verdicts, default=0), view.width * 0.24)
        self.tall = height > 400
        top = style.CAPTION_HEIGHT + axis_height(instance)
        frame = Rect(
            round(self.name_start + self.name_room + 10),
            top,
            round(view.width - self.verdict_room - 14),
            top + max(height, _MOST_ROW),
        )
        bottom = frame.bottom + (axis_height(instance) + 2 if self.tall else 4)
        self.scene = Scene(view.width, ceil(bottom), frame, zoom="x")
        self.timeline = Timeline(instance, whole, self.scene, view)

    def draw(self) -> None:
        scene = self.scene
        caption = self.timeline.caption(scene.width - 100)
        scene.texts.append(Text(2, 13, caption, style.QUIET))
        self.timeline.draw(above=True, below=self.tall)
        if scene.height > _SCREEN_HEIGHT:
            # The buttons are at the top, so zooming in must keep the first rows' bars in sight.
            scene.focus = scene.frame.left + scene.frame.width / 4, scene.frame.top
        rows_a_spot = ceil(3 / self.pitch)
        for index, row in enumerate(self.rows):
            y = scene.frame.top + (index + 0.5) * self.pitch
            self._band(row, y)
            if isinstance(row, Stay):
                self._bars(row, y)
            if index in self.verdicts:
                self._labels(row, y, self.verdicts[index])
            if index % rows_a_spot == 0:
                top = y - self.pitch / 2
                rect = Rect(0, top, scene.width, top + self.pitch * rows_a_spot - 0.1)
                scene.spots.append(self._spot(row, rect))

    def _rows_to_label(self) -> list[int]:
        """All of them or, if they are too thin, as many as fit, the most telling first."""
        indices = range(len(self.rows))
        if self.pitch >= 14:
            return list(indices)
        space = Space(Rect(0, -8, 1, len(self.rows) * self.pitch + 8))
        ranks = {i: row.rank(self.view) for i, row in enumerate(self.rows) if isinstance(row, Stay)}
        return [
            index
            for index in sorted(ranks, key=ranks.__getitem__)
            if space.claim(Rect.around(0.5, (index + 0.5) * self.pitch, 1, 15))
        ]

    def _name(self, row: Row) -> str:
        return row if isinstance(row, str) else row.name(self.view.language)

    def _verdict(self, row: Row) -> str:
        language = self.view.language
        if isinstance(row, str) or row.done:
            return "" if self.view.narrow else Message("finished").render(language)
        if row.visit.lateness is None or (self.view.narrow and not row.late):
            return ""
        if self.view.narrow:
            return "+" + span(self.instance, row.visit.lateness).render(language)
        return late_or_spare(self.instance, row.visit.lateness).render(language)

    def _band(self, row: Row, y: float) -> None:
        scene = self.scene
        if (row if isinstance(row, str) else row.site) == self.view.selected:
            height = self.pitch if self.pitch >= 14 else 15
            rect = Rect.around(scene.width / 2, y, scene.width, height)
            scene.bands.append(Box(rect, style.SELECTED))
            if isinstance(row, Stay) and self.timeline.shows(row.start):
                scene.focus = self.timeline.x(row.start), y
        below = round(y + self.pitch / 2) + 0.5
        if self.pitch >= 14 and below < scene.frame.bottom:
            scene.lines.append(Line(0, below, scene.width, below, style.FAINT_GRID))

    def _bars(self, stay: Stay, y: float) -> None:
        scene, timeline, visit = self.scene, self.timeline, stay.visit
        thick, roomy = max(2, min(16, self.pitch * 0.66)), self.pitch >= 6
        periods = [
            (
                visit.arrive > visit.depart and self.pitch >= 1,
                stay.depart,
                stay.arrive,
                TRAVEL,
                0.36,
            ),
            (visit.start > visit.arrive and roomy, stay.arrive, stay.start, WAITING, 0.5),
            (stay.site, stay.start, stay.finish, stay.paint, 1),
        ]
        for wanted, begin, end, paint, share in periods:
            if wanted:
                bars = timeline.bars(begin, end, y, max(1, thick * share))
                scene.boxes += [Box(bar, paint) for bar in bars]
        if roomy and timeline.pauses(stay.depart, stay.finish):
            ends = timeline.clamped(stay.depart), timeline.clamped(stay.finish)
            scene.lines.append(Line(ends[0], y, ends[1], y, style.AXIS))
        if not stay.site and timeline.shows(stay.finish):
            scene.marks.append(Mark(timeline.x(stay.finish), y, style.BASE))
        if not stay.done:
            timeline.mark_deadline(stay, y, max(0.35, self.pitch / 20), link=roomy)

    def _labels(self, row: Row, y: float, verdict: str) -> None:
        scene, view = self.scene, self.view
        stay = row if isinstance(row, Stay) and not row.done else None
        font = row.font(view) if isinstance(row, Stay) else style.QUIET
        if stay is None or (stay.number and self.numbered):
            number = f"{stay.number}." if stay else "✓"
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
        after = Text(timeline.clamped(stay.finish) + 7, y, verdict, font)
        edge = max(timeline.clamped(stay.depart) - 7, self.scene.frame.left + extent(after).width)
        before = Text(edge, y, verdict, font, "right")
        self.scene.texts.append(after if extent(after).right < self.scene.width else before)

    def _spot(self, row: Row, rect: Rect) -> Spot:
        if isinstance(row, str):
            return Spot(rect, row, Message("finished").render(self.view.language), row)
        return spot_of(self.instance, row, rect, self.view.language)
