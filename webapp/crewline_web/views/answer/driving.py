"""The small chart of driving against spare time. Its points are buttons, for any keyboard."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.advice import Fix
from crewline.model.instance import Instance
from crewline.schedule.summary import hours, span
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline_web.views.markup import Html, h, on_click


def driving_chart(instance: Instance, points: Sequence[Fix]) -> Html:
    """The `points` come by rising spare time. The one for the plan as it stands is filled."""
    spare, travel = [point.spare for point in points], [point.travel for point in points]
    places = [(x, 1 - y) for x, y in zip(_shares(spare), _shares(travel), strict=True)]
    line = h("polyline", points=" ".join(f"{x:.3f},{y:.3f}" for x, y in places))
    buttons = (
        h(
            "button.point",
            h("span", point.message),
            type="button",
            style=f"--x: {x:.3f}; --y: {y:.3f}",
            id=f"point-{i}",
            aria_label=point.message,
            aria_current=point.instance is instance,
            **({} if point.instance is instance else on_click("apply_fix", index=i, on_chart=True)),
        )
        for i, (point, (x, y)) in enumerate(zip(points, places, strict=True))
    )
    least, most = (span(instance, time, short=True) for time in (min(spare), max(spare)))
    shortest, longest = (hours(instance, time) for time in (min(travel), max(travel)))
    return h(
        "div.driving",
        h("div.y-axis", h("span", longest), h("b", Message("Driving")), h("span", shortest)),
        h(
            "div.plot",
            h("svg", line, viewBox="0 0 1 1", preserveAspectRatio="none", aria_hidden=True),
            buttons,
        ),
        h("div.x-axis", h("span", least), h("b", Message("Spare time")), h("span", most)),
        id="driving-chart",
        role="toolbar",
        aria_label=Message("Driving against spare time"),
    )


def _shares(values: Sequence[Number]) -> list[float]:
    """How far each value is along the way from the least to the greatest."""
    low, high = min(values), max(values)
    return [float((value - low) / (high - low)) if high > low else 0.5 for value in values]
