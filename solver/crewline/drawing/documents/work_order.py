"""The work orders: an HTML document to print on A4, in which each crew has pages of its own."""

from __future__ import annotations

from collections.abc import Iterator
from math import ceil

from crewline.drawing.documents.order_table import OrderTable
from crewline.drawing.documents.parts import answer_html, chart_html, crew_heading, style_sheet
from crewline.drawing.options import ChartOptions
from crewline.drawing.scene import View
from crewline.drawing.schedule.gantt import Row, gantt_scene
from crewline.drawing.schedule.tracks import Shown, Track, shown_part
from crewline.drawing.svg import escape, words
from crewline.model.instance import Instance
from crewline.model.team import TeamMember
from crewline.schedule.labels import as_date, place_label
from crewline.schedule.result import Result
from crewline.schedule.routes import Route
from crewline.schedule.summary import hours
from crewline.support.messages import Message

_CHART_WIDTH = 840
_ROWS_A_PAGE = 61
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def work_order_html(
    instance: Instance, result: Result, language: str = "en", crew: str | None = None
) -> str:
    """For each crew, or for one: the answer, its days with boxes to tick, and its Gantt chart."""
    title = ": ".join(filter(None, (Message("Work order").render(language), instance.name)))
    heading, answer = f"<h1>{escape(title)}</h1>", answer_html(instance, result, language)
    orders = [[heading, answer]]
    if result.schedule:
        crews = shown_part(instance, result.schedule, ChartOptions(crew)).crews
        orders = [
            [heading, answer, *_order(instance, member, track, language)] for member, track in crews
        ]
        title += f" · {crew}" if crew and len(crews) == 1 else ""
    body = "\n".join("\n".join(["<article>", *order, "</article>"]) for order in orders)
    return (
        f'<!DOCTYPE html>\n<html lang="{escape(language)}">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{style_sheet('work_order')}</style>\n</head>\n"
        f'<body>\n<main class="crewline">\n{body}\n</main>\n</body>\n</html>\n'
    )


def _order(instance: Instance, crew: TeamMember, track: Track, language: str) -> Iterator[str]:
    yield crew_heading(track, language)
    if track.route and track.route.stops:
        yield _facts(instance, crew, track.route, language)
    if track.stays or track.untimed:
        blanks = Message("Issued by"), Message("Crew leader"), Message("Date signed")
        lines = "".join(f"<span>{words(blank, language)}</span>" for blank in blanks)
        table = OrderTable(instance, track, language, ticks=True)
        yield table.html(f'<div class="signatures">{lines}</div>')
    if track.route and track.route.stops:
        yield from _charts(instance, track, language)


def _facts(instance: Instance, crew: TeamMember, route: Route, language: str) -> str:
    sets_off = route.activities[0].begin if route.activities else crew.sets_off
    spot = getattr(instance.scheme, "start", None)
    start = None if spot is None else instance.scheme.stop_at(spot)
    facts = [
        (Message("Base"), place_label(instance, crew.base or start)),
        (Message("Sites to do"), len(route.visits)),
        (Message("Setting off"), as_date(instance, sets_off, ending=False)),
        (Message("All finished"), route.stops[-1].finish_at or route.end),
        (
            Message("Work"),
            hours(instance, sum(crew.work(instance.by_name[s]) for s in route.order)),
        ),
        (Message("Travel"), hours(instance, route.travel)),
    ]
    items = (
        f"<div><dt>{words(name, language)}</dt><dd>{words(value, language)}</dd></div>"
        for name, value in facts
        if value is not None
    )
    return f'<dl class="facts">{"".join(items)}</dl>'


def _charts(instance: Instance, track: Track, language: str) -> Iterator[str]:
    """A long chart comes in equal parts, each with its own axis, that fit a sheet."""
    shown, view = Shown(instance, [track]), View(_CHART_WIDTH, language)
    rows: list[Row] = [*track.untimed, *track.stays]
    count = ceil(len(rows) / _ROWS_A_PAGE)
    for part in range(count):
        some = rows[part * len(rows) // count : (part + 1) * len(rows) // count]
        name = Message("Gantt chart")
        if count > 1:
            name = Message("Gantt chart, part {part} of {count}", part=part + 1, count=count)
        heading = " · ".join(filter(None, (name.render(language), track.look.name)))
        scene = gantt_scene(shown, some, view, squeeze=False)
        yield chart_html(scene, heading, language, f"<h2>{escape(heading)}</h2>")
