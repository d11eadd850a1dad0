"""How crews are told apart: by a tag and a dash pattern, with colour only as an extra."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from crewline.drawing import style
from crewline.drawing.scene import Box, Font, Paint, Rect, Text
from crewline.drawing.svg import sample_svg
from crewline.model.instance import Instance

# No red or green, which mean late and finished. No two of 42 crews share colour and dash.
_COLOURS = (style.ACCENT, "#a85400", "#6b3fa0", "#00706b", "#a3246f", "#5c6410", "#37474f")
_DASHES = ((), (8, 3), (2, 2), (9, 3, 2, 3), (4, 4), (9, 2, 2, 2, 2, 2))
_TAG = Font(style.WHITE, 11, bold=True)
BADGE_WIDTH = 20


class CrewLook(NamedTuple):
    """A crew's `tag` is a letter or two, or a number. The only crew of a plan has none."""

    name: str = ""
    tag: str = ""
    colour: str = style.ACCENT
    dash: tuple[int, ...] = ()

    def number(self, place: int) -> str:
        """What a site is called by its place in this crew's order: `N3`, `2.3` or just `3`."""
        return f"{self.tag}{'.' if self.tag.isdigit() else ''}{place}"

    def badge(self, x: float, y: float) -> tuple[Box, Text]:
        box = Box(Rect.around(x, y, BADGE_WIDTH, 14), Paint(self.colour))
        return box, Text(x, y, self.tag, _TAG, "center")

    def path(self, alone: Paint) -> Paint:
        """The crew's line. `alone` is that of a plan's only crew."""
        return alone._replace(line=self.colour, dash=self.dash) if self.tag else alone


def crew_looks(instance: Instance) -> dict[str | None, CrewLook]:
    if len(instance.team) == 1:
        return {instance.team[0].name: CrewLook()}
    names = [crew.name for crew in instance.crews]
    return {
        name: CrewLook(name, tag, _COLOURS[i % len(_COLOURS)], _DASHES[i % len(_DASHES)])
        for i, (name, tag) in enumerate(zip(names, _tags(names), strict=True))
    }


def crew_mark_html(instance: Instance, crew: str | None) -> str:
    """The badge that the charts give a crew, to stand beside its name. Empty for an only crew."""
    look = crew_looks(instance).get(crew)
    return sample_svg(look.badge(0, 0)) if look and look.tag else ""


def _tags(names: Sequence[str]) -> list[str]:
    """The first of these that tells all apart: own numbers, initials, two letters, a count."""
    words = [re.findall(r"[^\W\d_]+|[0-9]+", name) or [""] for name in names]
    for tags in (
        [w[-1] if w[-1].isdigit() else "" for w in words],
        [w[0][:1] for w in words],
        [w[-1][:1] for w in words],
        [w[0][:1] + w[-1][:1] if len(w) > 1 else w[0][:1] for w in words],
        [w[0][:2] for w in words],
    ):
        tags = [tag.capitalize() for tag in tags]
        mixed = any(not (tag.isalpha() or tag.isdigit()) or len(tag) > 2 for tag in tags)
        if not mixed and len(set(tags)) == len(names):
            return tags
    return [str(count) for count in range(1, len(names) + 1)]
