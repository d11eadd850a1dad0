"""The choice of travel scheme, with a small diagram of each. The square is the base."""

from __future__ import annotations

from typing import NamedTuple

from crewline.model.schemes import SCHEMES
from crewline.support.messages import Message
from crewline_web.views.markup import Html, fragment, h, on_change, on_click
from crewline_web.views.widgets import button


class _Choice(NamedTuple):
    hint: Message
    ways: str
    base: tuple[int, int]
    sites: tuple[tuple[int, int], ...]


_CHOICES = {
    "line": _Choice(
        Message("Sites along a railway or road."),
        "M4 16H52",
        (18, 16),
        ((6, 16), (32, 16), (49, 16)),
    ),
    "ring": _Choice(
        Message("Sites around a ring road."),
        "M9 16a19 12 0 1 0 38 0a19 12 0 1 0-38 0",
        (9, 16),
        ((28, 4), (47, 16), (33, 28)),
    ),
    "radial": _Choice(
        Message("Back through the base after each site."),
        "M28 16L8 7M28 16L47 5M28 16L49 26M28 16L12 27",
        (28, 16),
        ((8, 7), (47, 5), (49, 26), (12, 27)),
    ),
    "matrix": _Choice(
        Message("Your own travel time for each pair."),
        "M12 6H44V26H12ZM12 6L44 26M44 6L12 26",
        (12, 6),
        ((44, 6), (44, 26), (12, 26)),
    ),
    "network": _Choice(
        Message("Any roads or branch lines."),
        "M6 18H22L34 6H50M22 18L36 26H50",
        (6, 18),
        ((34, 6), (50, 6), (50, 26)),
    ),
    "points": _Choice(
        Message("Sites by latitude and longitude."),
        "M4 2V30H54",
        (14, 21),
        ((22, 7), (33, 20), (47, 10)),
    ),
}


def scheme_picker(chosen: str) -> Html:
    cards = (_card(key, choice, key == chosen) for key, choice in _CHOICES.items())
    legend = h("legend.unseen", Message("How the crew travels"))
    example = button(Message("Open an example"), on_click("open_example", key=chosen), "link")
    hint = h("p.hint.scheme-hint", _CHOICES[chosen].hint, " ", example)
    return fragment(h("div", h("fieldset", legend, h("div.schemes", cards)), hint))


def _card(key: str, choice: _Choice, chosen: bool) -> Html:
    x, y = choice.base
    diagram = h(
        "svg",
        h("path.way", d=choice.ways),
        h("rect.base", x=str(x - 3), y=str(y - 3), width="6", height="6"),
        (h("circle", cx=str(cx), cy=str(cy), r="3") for cx, cy in choice.sites),
        viewBox="0 0 56 32",
        aria_hidden=True,
    )
    radio = h(
        "input",
        type="radio",
        name="scheme",
        id=f"scheme-{key}",
        value=key,
        checked=chosen,
        **on_change("set_field", key="scheme"),
    )
    return h("label.scheme", radio, diagram, SCHEMES[key].label)
