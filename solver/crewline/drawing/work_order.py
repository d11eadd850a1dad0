"""The work order: one HTML page to print on A4 and hand to the crew."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime
from math import ceil
from pathlib import Path

from crewline.drawing.gantt import Row, gantt_rows, gantt_scene
from crewline.drawing.scene import View
from crewline.drawing.stays import deadline_of, place_of
from crewline.drawing.svg import escape, legend_html, scene_svg
from crewline.drawing.timeline import time_heading
from crewline.messages import Message, show, show_date, to_minute
from crewline.model import Instance
from crewline.result import Result
from crewline.scoring import Schedule
from crewline.summary import certainty, headline, late_or_spare, span

_CHART_WIDTH = 780
_ROWS_A_PAGE = 56
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def work_order_html(instance: Instance, result: Result, language: str = "en") -> str:
    """The answer, the order with a box to tick for each site, and the Gantt chart. No scripts."""
    page = _Page(instance, language)
    title = escape(": ".join(filter(None, (Message("Work order").render(language), instance.name))))
    parts = [
        f"<h1>{title}</h1>",
        f'<p class="answer">{page.words(headline(instance, result))}</p>',
        f"<p>{page.words(certainty(instance, result))}</p>",
    ]
    if result.schedule:
        rows = gantt_rows(instance, result.schedule)
        parts += [
            page.facts(result.schedule),
            page.table(rows),
            page.signatures(),
            *page.charts(rows),
        ]
    sheet = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    body = "\n".join(parts)
    return (
        f'<!DOCTYPE html>\n<html lang="{escape(language)}">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}</title>\n<style>\n{sheet}</style>\n</head>\n"
        f"<body>\n<main>\n{body}\n</main>\n</body>\n</html>\n"
    )


class _Page:
    def __init__(self, instance: Instance, language: str) -> None:
        self.instance, self.language = instance, language
        self.has_places = place_of(instance, instance.sites[0].name) is not None

    def words(self, value: object) -> str:
        """Any value as HTML. A line may break between a date and its time, but inside neither."""
        if isinstance(value, datetime):
            value = to_minute(value)
            day = show_date(value.date(), self.language)
            return f"<span>{day}</span> <span>{value:%H:%M}</span>"
        return "" if value is None else escape(show(value, self.language))

    def facts(self, schedule: Schedule) -> str:
        instance, clock = self.instance, self.instance.clock
        work = sum(visit.finish - visit.start for visit in schedule.visits)
        start = clock.date_of(instance.now, ending=False) if clock else instance.now
        end = schedule.stops[-1].finish_at if schedule.stops else None
        facts = [
            (Message("Sites to do"), len(schedule.visits)),
            (Message("Setting off"), start),
            (Message("All finished"), end or (start if clock else schedule.end)),
            (Message("Work"), span(instance, work)),
            (Message("Travel"), span(instance, schedule.travel)),
        ]
        items = (f"<div><dt>{self.words(k)}</dt><dd>{self.words(v)}</dd></div>" for k, v in facts)
        return f'<dl class="facts">{"".join(items)}</dl>'

    def table(self, rows: list[Row]) -> str:
        names = [Message("Site"), *([Message("Place")] if self.has_places else [])]
        times = [Message("Arrive"), Message("Start"), Message("Finish"), Message("Finish by")]
        head = "".join(
            [
                f"<th>{self.words(Message('No.'))}</th>",
                *(f'<th class="words">{self.words(name)}</th>' for name in names),
                *(f"<th>{self.words(name)}</th>" for name in times),
                f"<th>{self.words(Message('Late or spare'))}</th>",
                f"<th>{self.words(Message('Done'))}</th>",
            ]
        )
        body = "\n".join(map(self._row, rows))
        unit = self.instance.time_unit and not self.instance.calendar
        caption = f"<small>{self.words(time_heading(self.instance))}</small>" if unit else ""
        return (
            f"{caption}<table>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody>\n</table>"
        )

    def _row(self, row: Row) -> str:
        site, done = (row, True) if isinstance(row, str) else (row.site, row.done)
        names = [self.words(site or Message("Back at base")) + self._conditions(site)]
        if self.has_places:
            names.append(self.words(place_of(self.instance, site) if site else None))
        number, kind = (
            (None, "done") if isinstance(row, str) or done else (row.number, "late" * row.late)
        )
        cells = [
            f"<td>{self.words(number)}</td>",
            *(f'<td class="words">{name}</td>' for name in names),
            *(f"<td>{self._unbroken(value)}</td>" for value in self._times(row)),
            f'<td><span class="tick">{"✓" * done}</span></td>',
        ]
        return f'<tr class="{kind}">{"".join(cells)}</tr>'

    def _unbroken(self, value: object) -> str:
        if isinstance(value, Message):
            return (
                self.words(value)
                .replace(" ", "\u00a0")
                .replace("\u00a0", " ", self.language == "ru")
            )
        return (
            self.words(value)
            if isinstance(value, datetime)
            else f"<span>{self.words(value)}</span>"
        )

    def _times(self, row: Row) -> list[object]:
        if isinstance(row, str):
            return [None] * 5
        visit = row.visit
        work = [visit.start_at or visit.start, visit.finish_at or visit.finish]
        return [
            None if row.done else visit.arrive_at or visit.arrive,
            *(work if row.site else (None, None)),
            deadline_of(self.instance, visit),
            None if visit.lateness is None else late_or_spare(self.instance, visit.lateness),
        ]

    def _conditions(self, name: str) -> str:
        """What the crew must keep to, even if it runs ahead of the plan."""
        site, conditions = self.instance.by_name.get(name), []
        if site and site.earliest is not None:
            conditions.append(Message("not before {time}", time=site.earliest))
        if site and site.after:
            conditions.append(Message("only after {sites}", sites=site.after))
        return "".join(f"<small>{self.words(condition)}</small>" for condition in conditions)

    def signatures(self) -> str:
        blanks = (Message("Issued by"), Message("Crew leader"), Message("Date signed"))
        return (
            f'<p class="signatures">{"".join(f"<span>{self.words(b)}</span>" for b in blanks)}</p>'
        )

    def charts(self, rows: list[Row]) -> Iterator[str]:
        """A long chart comes in equal parts, each with its own axis, that fit a sheet."""
        count = ceil(len(rows) / _ROWS_A_PAGE)
        for part in range(count):
            some = rows[part * len(rows) // count : (part + 1) * len(rows) // count]
            scene = gantt_scene(
                self.instance, some, View(_CHART_WIDTH, self.language), squeeze=False
            )
            heading = Message("Gantt chart")
            if count > 1:
                heading = Message("Gantt chart, part {part} of {count}", part=part + 1, count=count)
            yield (
                f"<section><h2>{self.words(heading)}</h2>{legend_html(scene.legend, self.language)}"
                f"{scene_svg(scene, heading.render(self.language))}</section>"
            )
