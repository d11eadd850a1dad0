"""The order as a table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime

from crewline.advice import overruns
from crewline.formats.form import Draft
from crewline.model.instance import Instance
from crewline.schedule.routes import Schedule, Visit
from crewline.schedule.summary import late_or_spare, span
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline_web.views.input.labels import label
from crewline_web.views.markup import Content, Html, fragment, h, on_change, on_click, say
from crewline_web.views.widgets import button, data_table

FIRST_ROWS = 250


@dataclass(frozen=True)
class OrderTable:
    """All that the table depends on. `ticking` adds boxes to tick off finished sites."""

    draft: Draft
    instance: Instance
    schedule: Schedule
    selected: str | None
    conflict: tuple[str, ...]
    ticking: bool
    all_rows: bool

    def render(self) -> Html:
        schedule = self.schedule
        on_time = schedule.max_lateness is not None and schedule.max_lateness <= 0
        slack = overruns(self.instance, schedule) if on_time else None
        stops = schedule.stops if self.all_rows else schedule.stops[:FIRST_ROWS]
        draft_rows = {row.get("name"): index for index, row in enumerate(self.draft.sites)}
        rows = (
            self._row(n, stop, draft_rows.get(stop.site), slack) for n, stop in enumerate(stops, 1)
        )
        table = data_table(Message("Order"), self._headings(on_time), rows, ".card.order")
        if len(stops) == len(schedule.stops):
            return table
        more = Message("Show all {count} rows", count=len(schedule.stops))
        return fragment(table, button(more, on_click("set_view", all_rows=True), "quiet"))

    def _headings(self, on_time: bool) -> list[Html]:
        times = (Message("Arrive"), Message("Start"), Message("Finish"), Message("Finish by"))
        headings = [
            h("th", Message("No.")),
            h("th.name", label("name", self.draft)),
            *(h("th", title) for title in times),
            h("th", Message("Late or spare")),
        ]
        if on_time:
            hint = Message(
                "How much longer this work alone may take, with every site still on time"
            )
            headings.append(h("th", Message("May overrun"), title=hint))
        return [h("th", Message("Done")), *headings] if self.ticking else headings

    def _row(
        self, number: int, stop: Visit, row: int | None, slack: Mapping[str, Number | None] | None
    ) -> Html:
        instance = self.instance
        deadline = instance.by_name[stop.site].deadline if stop.site else instance.return_by
        if instance.clock and stop.deadline is not None and not isinstance(deadline, date):
            deadline = instance.clock.date_of(stop.deadline, ending=True)
        late = stop.lateness is not None and stop.lateness > 0
        cells = [
            h("td", number if stop.site else None),
            self._name(stop),
            (h("td", time) for time in self._times(stop)),
            h("td", "–" if deadline is None else self._moment(deadline)),
            h(
                "td.late" if late else "td",
                "–" if stop.lateness is None else late_or_spare(instance, stop.lateness),
            ),
        ]
        if slack is not None:
            time = slack.get(stop.site)
            limit = Message("no limit") if time is None else span(instance, time)
            cells.append(h("td", limit if stop.site else None))
        if self.ticking:
            cells.insert(
                0, h("td", None if row is None or not stop.site else _tick(row, stop.site))
            )
        if not stop.site:
            return h("tr", cells, id="stop-home")
        click = on_click("select_site", site=stop.site)
        return h("tr", cells, id=f"stop-{row}", data_selected=stop.site == self.selected, **click)

    def _name(self, stop: Visit) -> Html:
        if not stop.site:
            return h("th.name", Message("Back at base"), scope="row")
        name = button(stop.site, {}, "link", aria_pressed=stop.site == self.selected)
        cause = _cause() if stop.site in self.conflict else None
        return h("th.name", name, cause, scope="row", title=stop.site)

    def _times(self, stop: Visit) -> list[Content]:
        """Arrival, start and finish. A date is given once for each day."""
        if stop.arrive_at is None or stop.start_at is None or stop.finish_at is None:
            return (
                [stop.arrive, stop.start, stop.finish] if stop.site else [stop.arrive, None, None]
            )
        texts = [self._moment(moment) for moment in (stop.arrive_at, stop.start_at, stop.finish_at)]
        days = [text.rpartition(" ")[0] for text in texts]
        shown = [t if i == 0 or days[i] != days[i - 1] else t[-5:] for i, t in enumerate(texts)]
        return [*shown] if stop.site else [shown[0], None, None]

    def _moment(self, moment: Number | date) -> str:
        """A time, or a date without the year that the plan starts in."""
        text, calendar = say(moment), self.instance.calendar
        if calendar is None or not isinstance(moment, date) or moment.year != calendar.start.year:
            return text
        day, clock = (text[:-6], text[-6:]) if isinstance(moment, datetime) else (text, "")
        return day[: -len(" 2027")] + clock


def _cause() -> Html:
    """The star that the charts use too."""
    words = Message("Forces the lateness")
    return h("span.star", "★", role="img", aria_label=words, title=words)


def _tick(row: int, site: str) -> Html:
    name = Message("{site} is done", site=site)
    return h("input", type="checkbox", aria_label=name, **on_change("tick_site", row=row))
