"""The Panel components of the page. Each has a twin of the same name in static/js."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent


def _twin(name: str) -> str:
    return f"export function render(view) {{ globalThis.crewline.components.{name}(view) }}"


class _Component(JSComponent):
    """Laid out by the page's stylesheet, not by Bokeh."""

    def __init__(self) -> None:
        super().__init__(margin=0, styles={"display": "block", "width": "100%", "height": "100%"})  # type: ignore[no-untyped-call]


class Region(_Component):
    """A part of the page, shown from markup. Its controls name the actions that they run.

    A `passive` one has no controls, and is shown as soon as it changes, not with the next redraw.
    """

    html = param.String("")
    passive = param.Boolean(False)

    _esm = _twin("region")


class Grid(_Component):
    """The spreadsheet. `table` is large and changes with the input; `marks` is small."""

    table = param.String("null")
    marks = param.String("null")

    _esm = _twin("grid")


class Browser(_Component):
    """The one channel for the user's actions, and for what only the main thread can do."""

    status = param.String("null")

    _esm = _twin("browser")
    _receive: Callable[[str], None]

    def listen(self, receive: Callable[[str], None]) -> None:
        self._receive = receive

    def send(self, request: str) -> None:
        self._send_msg(request)

    def _handle_msg(self, data: Any) -> None:
        self._receive(data)
