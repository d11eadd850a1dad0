"""The work order: one HTML page to print on A4 and hand to the crew."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, datetime
from itertools import groupby
from math import ceil
from pathlib import Path

from crewline.drawing.scene import View
from crewline.drawing.schedule.gantt import Row, gantt_rows, gantt_scene
from crewline.drawing.schedule.stays import Stay, deadline_of, place_of
from crewline.drawing.schedule.timeline import time_heading
from crewline.drawing.svg import escape, legend_html, scene_svg
from crewline.drawing.ticks import day_heading
from crewline.model.instance import Instance
from crewline.model.site import Moment
from crewline.schedule.result import Result
from crewline.schedule.routes import Schedule
from crewline.schedule.summary import certainty, headline, late_or_spare, span
from crewline.support.exact import Number
from crewline.support.messages import Message, show, to_minute

_CHART_WIDTH = 840
_ROWS_A_PAGE = 61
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
        """With a calendar, the rows are grouped by the day on which their work starts."""
        names = [Message("Site"), *([Message("Place")] if self.has_places else [])]
        times = [Message("Arrive"), Message("Start"), Message("Finish"), Message("Finish by")]
        head = [
            f"<th>{self.words(Message('No.'))}</th>",
            *(f'<th class="words">{self.words(name)}</th>' for name in names),
            *(f"<th>{self.words(name)}</th>" for name in (*times, Message("Late or spare"))),
            f'<th aria-label="{self.words(Message("Done"))}">✓</th>',
        ]
        lines = [f"<thead><tr>{''.join(head)}</tr></thead>"]
        if self.instance.time_unit and not self.instance.calendar:
            lines.insert(0, f"<caption>{self.words(time_heading(self.instance))}</caption>")
        for day, group in groupby(rows, _day_of):
            lines.append("<tbody>")
            if day:
                heading = day_heading(day, self.language)
                lines.append(f'<tr class="day"><th colspan="{len(head)}">{heading}</th></tr>')
            lines += [*(self._row(row, day) for row in group), "</tbody>"]
        return "\n".join(["<table>", *lines, "</table>"])

    def _row(self, row: Row, day: date | None) -> str:
        stay = row if isinstance(row, Stay) and not row.done else None
        site = row if isinstance(row, str) else row.site
        name = self.words(site or Message("Back at base")) + self._conditions(site)
        cells = [
            f"<td>{self.words(stay and stay.number)}</td>",
            f'<td class="words name">{name}</td>',
        ]
        if self.has_places:
            place = place_of(self.instance, site) if site else None
            cells.append(f'<td class="words">{self.words(place)}</td>')
        cells += (f"<td>{time}</td>" for time in self._times(row, day))
        cells.append(f'<td><span class="tick">{"" if stay else "✓"}</span></td>')
        kind = "done" if stay is None else "late" if stay.late else "on-time"
        return f'<tr class="{kind}">{"".join(cells)}</tr>'

    def _times(self, row: Row, day: date | None) -> list[str]:
        if isinstance(row, str):
            return [""] * 5
        visit = row.visit
        work = [visit.start_at or visit.start, visit.finish_at or visit.finish]
        moments = [
            None if row.done else visit.arrive_at or visit.arrive,
            *(work if row.site else (None, None)),
        ]
        return [
            *(self._moment(moment, day) for moment in moments),
            self._moment(deadline_of(self.instance, visit), None),
            "" if visit.lateness is None else self._verdict(visit.lateness),
        ]

    def _verdict(self, lateness: Number) -> str:
        """The line may break, but not inside the length of time."""
        length = self.words(span(self.instance, max(lateness, -lateness)))
        verdict = self.words(late_or_spare(self.instance, lateness))
        return verdict.replace(length, f"<span>{length}</span>")

    def _moment(self, moment: Moment | None, day: date | None) -> str:
        """The time alone on the day of its group, and with its date on any other."""
        if not isinstance(moment, datetime):
            return self.words(moment)
        moment = to_minute(moment)
        if day is None:
            return f"{self.words(moment.date())}<small>{moment:%H:%M}</small>"
        other_day = "" if moment.date() == day else f"<small>{self.words(moment.date())}</small>"
        return f"{moment:%H:%M}{other_day}"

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


def _day_of(row: Row) -> date | None:
    return row.visit.start_at.date() if isinstance(row, Stay) and row.visit.start_at else None
