"""The controls over a chart: a row for each site or each crew, and a week at a time."""

from __future__ import annotations

from crewline.drawing.options import ChartOptions, Week, weeks_of
from crewline.support.messages import Message
from crewline_web.state.advice import Shown
from crewline_web.state.session import Session
from crewline_web.views.markup import Content, Html, h, on_change, on_click
from crewline_web.views.widgets import button, icon_button, select


def chart_options(session: Session, shown: Shown) -> ChartOptions:
    """What the user chose, as far as the plan still has it."""
    view, weeks = session.view, weeks_of(shown.instance, shown.schedule)
    week = view.week if view.week in range(len(weeks)) else None
    return ChartOptions(session.crew, view.by_crew and len(shown.instance.team) > 1, week)


def chart_controls(shown: Shown, options: ChartOptions, *, has_rows: bool) -> Html | None:
    weeks = weeks_of(shown.instance, shown.schedule)
    rows = _rows(options.by_crew) if has_rows and len(shown.instance.team) > 1 else None
    if not rows and not weeks:
        return None
    return h("div.row.inline.chart-controls", rows, _weeks(weeks, options.week) if weeks else None)


def _rows(by_crew: bool) -> Html:
    titles = {False: Message("A row for each site"), True: Message("A row for each crew")}
    buttons = (
        button(
            title,
            on_click("set_view", by_crew=value),
            id="by-crew" if value else "by-site",
            aria_pressed=value == by_crew,
        )
        for value, title in titles.items()
    )
    return h("div.row", buttons)


def _weeks(weeks: list[Week], chosen: int | None) -> Html:
    """The arrows go round: the whole plan stands before the first week and after the last."""
    values = ["", *map(str, range(len(weeks)))]
    titles: list[Content] = [Message("All weeks"), *(week.label for week in weeks)]
    at = 0 if chosen is None else chosen + 1

    def arrow(name: str, words: Message, by: int) -> Html:
        click = on_click("show_week", value=values[(at + by) % len(values)])
        return icon_button(name, words, click, id=f"week-{name}")

    choice = select(
        zip(values, titles, strict=True),
        values[at],
        on_change("show_week"),
        id="week",
        aria_label=Message("Week"),
    )
    return h(
        "div.row.weeks",
        arrow("left", Message("Previous week"), -1),
        choice,
        arrow("right", Message("Next week"), 1),
    )
