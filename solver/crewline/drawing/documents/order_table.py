"""One crew's order as an HTML table. Each day is a `tbody`, which no page break splits."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, datetime

from crewline.drawing.documents.agenda import Agenda, Item, agendas_of, whole_item
from crewline.drawing.schedule.timeline import time_heading
from crewline.drawing.schedule.tracks import Track
from crewline.drawing.svg import escape, words
from crewline.drawing.ticks import day_heading
from crewline.model.instance import Instance
from crewline.model.site import Moment
from crewline.schedule.labels import as_date, place_label, visit_deadline, visit_place, visit_window
from crewline.schedule.routes import Visit
from crewline.schedule.summary import late_or_spare
from crewline.support.messages import Message, show, to_minute

_MOST_IN_A_GROUP = 8  # A day with more items may be split between pages, site by site.
_LONGEST_UNBROKEN = 22  # Characters. A longer name of a place may wrap.


class OrderTable:
    """With `ticks`, each day's work has a box to tick."""

    def __init__(self, instance: Instance, track: Track, language: str, *, ticks: bool) -> None:
        self._instance, self._track, self._language, self._ticks = instance, track, language, ticks
        self._has_places = place_label(instance, instance.sites[0]) is not None
        self._tags = {stay.site: stay.tag for stay in track.stays if stay.number}
        self._columns = 7 + self._has_places + ticks

    def html(self, ending: str = "") -> str:
        """`ending` is HTML that stays on one page with the last site."""
        groups = list(self._groups())
        if ending:
            row = f'<tr class="ending"><td colspan="{self._columns}">{ending}</td></tr>'
            groups[-1:] = ["".join(groups[-1:]) + row]
        bodies = (f"<tbody>{group}</tbody>" for group in groups)
        return "\n".join(["<table>", self._head(), *bodies, "</table>"])

    def _words(self, value: object) -> str:
        return words(value, self._language)

    def _caption(self) -> str:
        """Whose order this is, since paper repeats it on every page, and what the units are."""
        instance, crew = self._instance, self._track.look.name if self._ticks else ""
        units = time_heading(instance) if instance.time_unit and not instance.calendar else None
        for late in (stay.visit.lateness or 0 for stay in self._track.stays):
            if late_or_spare(instance, late) != late_or_spare(instance, late, short=True):
                units = Message("Late or spare: d is a working day")
        caption = " · ".join(map(self._words, filter(None, (crew, units))))
        return caption and f'<tr class="caption"><td colspan="{self._columns}">{caption}</td></tr>'

    def _head(self) -> str:
        names = [Message("Site"), *([Message("Place")] if self._has_places else [])]
        times = [Message("Arrive"), Message("Start"), Message("Finish"), Message("Finish by")]
        cells = [
            f"<th>{self._words(Message('No.'))}</th>",
            *(f'<th class="words">{self._words(name)}</th>' for name in names),
            *(f"<th>{self._words(name)}</th>" for name in (*times, Message("Late or spare"))),
            f'<th aria-label="{self._words(Message("Done"))}">✓</th>' * self._ticks,
        ]
        return f"<thead>{self._caption()}<tr>{''.join(cells)}</tr></thead>"

    def _groups(self) -> Iterator[str]:
        """A day's heading stays with its first site, and the drive home with its last."""
        track = self._track
        for name in track.untimed:
            yield self._row("done", "", self._words(name), "", [""] * 5, "✓")
        for stay in (stay for stay in track.stays if stay.done):
            yield self._item(whole_item(stay.visit, done=True), None)
        for agenda in agendas_of(self._instance, track.route) if track.route else ():
            rows, has_site = self._day(agenda), False
            split = agenda.day is None or len(agenda.items) > _MOST_IN_A_GROUP
            for item in agenda.items:
                if split and has_site and item.start is not None:
                    yield rows
                    rows = ""
                rows, has_site = rows + self._item(item, agenda.day), True
            yield rows

    def _day(self, agenda: Agenda) -> str:
        if agenda.day is None:
            return ""
        heading = self._words(day_heading(agenda.day, self._language))
        if agenda.sets_off:
            leave = Message("leave the base at {time}", time=_clock_time(agenda.sets_off))
            heading += f"<span>{self._words(leave)}</span>"
        return f'<tr class="day"><th colspan="{self._columns}">{heading}</th></tr>'

    def _item(self, item: Item, day: date | None) -> str:
        visit, instance = item.visit, self._instance
        times = [self._moment(moment, day) for moment in (item.arrive, item.start, item.finish)]
        lateness = None if visit is None or item.continues else visit.lateness
        if visit is None or lateness is None:
            more = Message("to be continued") if item.continues and item.start else None
            times += ["", self._words(more)]
        else:
            verdict = self._words(late_or_spare(instance, lateness, short=True))
            times += [self._deadline(visit_deadline(instance, visit)), verdict]
        kind = "late" if lateness is not None and lateness > 0 else "on-time"
        if visit is None or item.start is None:
            return self._row(f"{kind} drive", "", self._words(_drive(item)), None, times, None)
        tag = self._tags.get(visit.site, "")
        name = self._words(visit.site)
        if item.resumed:
            mark = self._words(Message("continued"))
            name += f" <i>{mark}</i>"
        notes = self._notes(visit, resumed=item.resumed) if tag else ""
        kind = f"{kind if tag else 'done'}{' noted' * bool(notes)}"
        return self._row(kind, tag, name, self._place(visit), times, "" if tag else "✓") + notes

    def _row(
        self, kind: str, tag: str, name: str, place: str | None, times: list[str], tick: str | None
    ) -> str:
        """Without a `place`, the name takes its column too. Without a `tick`, there is no box."""
        wide = ' colspan="2"' if self._has_places and place is None else ""
        cells = [f"<td>{escape(tag)}</td>", f'<td class="words name"{wide}>{name}</td>']
        if self._has_places and place is not None:
            cells.append(f'<td class="words">{place}</td>')
        cells += [
            *(f"<td>{time}</td>" for time in times[:-1]),
            f'<td class="verdict">{times[-1]}</td>',
        ]
        if self._ticks:
            cells.append(
                "<td></td>" if tick is None else f'<td><span class="tick">{tick}</span></td>'
            )
        return f'<tr class="{kind}">{"".join(cells)}</tr>'

    def _place(self, visit: Visit) -> str:
        """The line may break between a stretch's ends, but not inside one."""
        place = visit_place(self._instance, visit)
        ends = show(place, self._language).replace(" → ", " →\n").split("\n") if place else []
        return " ".join(
            f"<span>{escape(end)}</span>" if len(end) <= _LONGEST_UNBROKEN else escape(end)
            for end in ends
        )

    def _moment(self, moment: Moment | None, day: date | None) -> str:
        """The time alone on the day of its group, and with its date on any other."""
        if not isinstance(moment, datetime):
            return self._words(moment)
        on, time = to_minute(moment).date(), _clock_time(moment)
        return time if on == day else f"{time}<small>{self._words(on)}</small>"

    def _deadline(self, moment: Moment | None) -> str:
        if not isinstance(moment, datetime):
            return self._words(moment)
        return f"{self._words(to_minute(moment).date())}<small>{_clock_time(moment)}</small>"

    def _notes(self, visit: Visit, *, resumed: bool) -> str:
        """A line under the site: what the crew must keep to even if early, and the details."""
        site, conditions = self._instance.by_name[visit.site], []
        if window := visit_window(self._instance, visit):
            conditions.append(Message("Window: {window}", window=window))
        if site.earliest is not None and not resumed:
            earliest = as_date(self._instance, site.earliest, ending=False)
            conditions.append(Message("not before {time}", time=earliest))
        if site.after and not resumed:
            conditions.append(Message("only after {sites}", sites=site.after))
        notes = [f"<b>{self._words(condition)}</b>" for condition in conditions]
        notes += (f"<span><i>{escape(k)}:</i> {escape(v)}</span>" for k, v in site.details.items())
        cell = f'<td class="words" colspan="{self._columns - 1}">{" ".join(notes)}</td>'
        return f'<tr class="notes"><td></td>{cell}</tr>' if notes else ""


def _drive(item: Item) -> Message:
    if item.visit and item.visit.site:
        return Message("Drive towards {site}", site=item.visit.site)
    if isinstance(item.leave, datetime):
        return Message("Leave for base at {time}", time=_clock_time(item.leave))
    return Message("Back at base")


def _clock_time(moment: datetime) -> str:
    return f"{to_minute(moment):%H:%M}"
