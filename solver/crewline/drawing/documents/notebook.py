"""A result as a notebook shows it: the answer, each crew's order and the Gantt chart."""

from __future__ import annotations

from crewline.drawing.documents.order_table import OrderTable
from crewline.drawing.documents.parts import answer_html, chart_html, crew_heading, style_sheet
from crewline.drawing.scene import View
from crewline.drawing.schedule.gantt import gantt_rows, gantt_scene
from crewline.drawing.schedule.tracks import shown_part
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.support.messages import Message

_CHART_WIDTH = 900
_NO_MATHS = "tex2jax_ignore mathjax_ignore"  # Or Jupyter would typeset a name with dollar signs.


def result_html(instance: Instance, result: Result, language: str = "en") -> str:
    """A fragment with no scripts, whose styles reach nothing outside it."""
    parts = [f"<style>{style_sheet('notebook')}</style>", answer_html(instance, result, language)]
    if result.schedule:
        shown = shown_part(instance, result.schedule)
        parts.append('<div class="orders">')
        for track in shown.tracks:
            parts.append(crew_heading(track, language))
            if track.stays or track.untimed:
                parts.append(OrderTable(instance, track, language, ticks=False).html())
        scene = gantt_scene(shown, gantt_rows(shown), View(_CHART_WIDTH, language), squeeze=False)
        parts += ["</div>", chart_html(scene, Message("Gantt chart").render(language), language)]
    return "\n".join([f'<div class="crewline result {_NO_MATHS}">', *parts, "</div>"])
