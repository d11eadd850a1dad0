"""The pieces of HTML that the work order and a notebook's output share."""

from __future__ import annotations

from pathlib import Path

from crewline.drawing.scene import Scene
from crewline.drawing.schedule.tracks import Track
from crewline.drawing.svg import legend_html, sample_svg, scene_svg, words
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.summary import certainty, headline
from crewline.support.messages import Message


def style_sheet(own: str) -> str:
    """The shared styles, which apply only inside a `.crewline`, and then a document's own."""
    paths = (Path(__file__).with_name(f"{name}.css") for name in ("parts", own))
    return "".join(path.read_text(encoding="utf-8") for path in paths)


def answer_html(instance: Instance, result: Result, language: str) -> str:
    return (
        f'<p class="answer">{words(headline(instance, result), language)}</p>\n'
        f"<p>{words(certainty(instance, result), language)}</p>"
    )


def crew_heading(track: Track, language: str) -> str:
    """Empty for a plan that names no crews."""
    if track.crew and track.crew.name is None:
        return ""
    name: Message | str = track.name(language)
    if track.idle:
        name = Message("{crew}: {idle}", crew=name, idle=track.idle)
    badge = sample_svg(track.look.badge(0, 0)) if track.look.tag else ""
    return f'<p class="crew" role="heading" aria-level="2">{badge} {words(name, language)}</p>'


def chart_html(scene: Scene, label: str, language: str, above: str = "") -> str:
    legend = legend_html(scene.legend, language)
    return f'<section class="chart">{above}{legend}{scene_svg(scene, label)}</section>'
