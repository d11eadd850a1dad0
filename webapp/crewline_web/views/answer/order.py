"""The order as a table."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from itertools import islice

from crewline.drawing.crew_looks import CrewLook, crew_looks
from crewline.drawing.ticks import day_heading
from crewline.formats.form import Draft
from crewline.schedule.labels import visit_deadline, visit_place, visit_window
from crewline.schedule.routes import Visit
from crewline.schedule.summary import late_or_spare, span
from crewline.support.exact import Number
from crewline.support.messages import Message, to_minute
from crewline_web.state.advice import Shown, in_trouble
from crewline_web.state.draft.progress import planned_cells
from crewline_web.views.answer.crews import crew_name
from crewline_web.views.answer.order_lines import Line, Section, sections_of
from crewline_web.views.input.labels import label
from crewline_web.views.markup import LANGUAGE, Content, Html, fragment, h, on_change, on_click, say
from crewline_web.views.widgets import button, data_table

FIRST_ROWS = 250
"""Until the user asks for all. A heading counts as a row."""


@dataclass(frozen=True)
class OrderTable:
    """All that the table depends on. `overruns` is None until they are known.

    The sites in `to_tick` have a box to tick them off, as done by that visit's crew.
    """

    draft: Draft
    shown: Shown
    crew: str | None
    selected: str | None
    conflict: tuple[str, ...]
    overruns: Mapping[str, Number | None] | None
    to_tick: Mapping[str, Visit]
    all_rows: bool

    def _tick(self, row: int, stop: Visit) -> Html:
        finished = planned_cells(self.draft, self.shown.instance, stop).get("finished", "")
        planned = {"crew": stop.crew, "reverse": stop.reversed, "finished": finished}
        name = Message("{site} is done", site=stop.site)
        return h(
            "input", type="checkbox", aria_label=name, **on_change("tick_site", row=row, **planned)
        )

    def render(self) -> Html:
        instance = self.shown.instance
        routes = [route for route in self.shown.schedule.routes if self.crew in (None, route.crew)]
        sections = sections_of(instance, routes)
        count = sum(len(section.lines) + self._has_heading(section) for section in sections)
        rows = islice(self._rows(sections), None if self.all_rows else FIRST_ROWS)
        style = ".card.order.roomy" if instance.version > 1 else ".card.order"
        table = data_table(Message("Order"), self._headings, rows, style)
        if self.all_rows or count <= FIRST_ROWS:
            return table
        more = Message("Show all {count} rows", count=count)
        return fragment(table, button(more, on_click("set_view", all_rows=True), "quiet"))

    @cached_property
    def _on_time(self) -> bool:
        return self.shown.schedule.max_lateness is not None and not in_trouble(self.shown.result)

    @cached_property
    def _crew_names(self) -> dict[str | None, Html]:
        """None are needed where there is only one crew."""
        instance = self.shown.instance
        crews = instance.team if len(instance.team) > 1 else ()
        return {crew.name: crew_name(instance, crew.name) for crew in crews}

    @cached_property
    def _looks(self) -> dict[str | None, CrewLook]:
        return crew_looks(self.shown.instance)

    @cached_property
    def _draft_rows(self) -> dict[str | None, int]:
        return {row.get("name"): index for index, row in enumerate(self.draft.sites)}

    @cached_property
    def _headings(self) -> list[Html]:
        times = (Message("Arrive"), Message("Start"), Message("Finish"), Message("Finish by"))
        hint = Message("How much longer this work alone may take, with every site still on time")
        headings = [
            bool(self.to_tick) and h("th", "✓", aria_label=Message("Done"), title=Message("Done")),
            h("th", Message("No.")),
            h("th.name", label("name", self.draft)),
            *(h("th", title) for title in times),
            h("th", Message("Late or spare")),
            self._on_time and h("th", Message("May overrun"), title=hint),
        ]
        return [heading for heading in headings if heading]

    def _has_heading(self, section: Section) -> bool:
        return section.day is not None or bool(self._crew_names)

    def _rows(self, sections: list[Section]) -> Iterator[Html]:
        for section in sections:
            if self._has_heading(section):
                yield self._heading(section)
            for line in section.lines:
                yield (self._work if line.stop.site else self._return)(line, section.day)

    def _heading(self, section: Section) -> Html:
        parts = [
            section.day and h("b", day_heading(section.day, LANGUAGE.get())),
            self._crew_names.get(section.crew),
        ]
        if drive := section.drive_home:
            leave, back = _clock(drive.begin_at), _clock(drive.end_at)
            words = Message("Drive home {leave}–{back}", leave=leave, back=back)
            parts.append(h("span.home", words))
        return h("tr.section", h("th.text", h("p", parts), colspan=str(len(self._headings))))

    def _work(self, line: Line, day: date | None) -> Html:
        """Work that takes several days has its facts on the first, and its outcome on the last."""
        stop, site, row = line.stop, line.stop.site, self._draft_rows.get(line.stop.site)
        name = button(site, {}, "link", aria_pressed=site == self.selected)
        cause = _cause() if site in self.conflict else None
        tick = (
            None
            if row is None or line.continues or not self.to_tick
            else self._tick(row, self.to_tick[site])
        )
        goes_on = h("td.hint", Message("to be continued"), colspan=str(2 + self._on_time))
        cells = [
            self._lead(line, tick),
            h("th.name", name, cause, scope="row", title=site),
            self._times(line, day),
            goes_on if line.continues else self._outcome(stop),
        ]
        marks = {"data_selected": site == self.selected, **on_click("select_site", site=site)}
        first = h("tr", cells, id=None if line.resumed else f"stop-{row}", **marks)
        if line.resumed or not (facts := self._facts(stop)):
            return first
        indent = 1 + bool(self.to_tick)
        rest = h("td.text", h("p", facts), colspan=str(len(self._headings) - indent))
        return fragment(first, h("tr.facts", h("td", colspan=str(indent)), rest, **marks))

    def _return(self, line: Line, day: date | None) -> Html:
        name = h("th.name", Message("Back at base"), scope="row")
        return h(
            "tr", self._lead(line, None), name, self._times(line, day), self._outcome(line.stop)
        )

    def _lead(self, line: Line, tick: Html | None) -> Content:
        number = line.number and self._looks[line.stop.crew].number(line.number)
        return [h("td", tick) if self.to_tick else None, h("td", number)]

    def _facts(self, stop: Visit) -> list[Html]:
        """What a plan of version 1 lacks: a stretch's direction, the window used, the details."""
        instance = self.shown.instance
        site, window = instance.by_name[stop.site], visit_window(instance, stop)
        facts = [
            site.to is not None and h("b", visit_place(instance, stop)),
            window and h("b", Message("Window: {window}", window=window)),
            *(h("span", key, ": ", text) for key, text in site.details.items()),
        ]
        return [fact for fact in facts if fact]

    def _outcome(self, stop: Visit) -> Content:
        instance, lateness = self.shown.instance, stop.lateness
        deadline = visit_deadline(instance, stop)
        return [
            h("td", "–" if deadline is None else self._moment(deadline)),
            h(
                "td.late" if (lateness or 0) > 0 else "td",
                "–" if lateness is None else late_or_spare(instance, lateness, short=True),
            ),
            h("td", self._overrun(stop.site) if stop.site else None) if self._on_time else None,
        ]

    def _overrun(self, site: str) -> Content:
        if self.overruns is None:
            return "…"
        time = self.overruns.get(site)
        return Message("no limit") if time is None else span(self.shown.instance, time, short=True)

    def _times(self, line: Line, day: date | None) -> Iterator[Html]:
        """Arrival, start and finish. A date is given once for each day."""
        for time in (line.arrive, line.start, line.finish):
            if isinstance(time, datetime):
                before, day = day, to_minute(time).date()
                yield h("td", _clock(time) if day == before else self._moment(time))
            else:
                yield h("td", time)

    def _moment(self, moment: Number | date) -> str:
        """A time, or a date without the year that the plan starts in."""
        text, calendar = say(moment), self.shown.instance.calendar
        if calendar is None or not isinstance(moment, date) or moment.year != calendar.start.year:
            return text
        return re.sub(rf"\W{moment.year}|{moment.year}\W", "", text, count=1)


def _clock(moment: datetime) -> str:
    return f"{to_minute(moment):%H:%M}"


def _cause() -> Html:
    """The star that the charts use too."""
    words = Message("Forces the lateness")
    return h("span.star", "★", role="img", aria_label=words, title=words)
