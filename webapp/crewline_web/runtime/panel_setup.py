"""Imports Panel in a form that suits a worker with no network, no NumPy and no server."""

import sys
from types import ModuleType
from typing import Any

from crewline_web.runtime import numpy_stand_in


def import_panel() -> None:
    numpy_stand_in.install()
    _replace_panels_bridge()
    _keep_own_stylesheets_only()


def _replace_panels_bridge() -> None:
    """session.py does this module's job. Panel's needs pandas, and would spoil the snapshot."""
    bridge = ModuleType("panel.io.pyodide")
    vars(bridge)["serve"] = None
    sys.modules[bridge.__name__] = bridge


def _keep_own_stylesheets_only() -> None:
    """Panel gives every component a spinner's style and sheets from its CDN. We use neither."""
    from panel.reactive import Syncable

    to_properties = Syncable._process_param_change

    def with_own_stylesheets(self: Any, params: dict[str, Any]) -> dict[str, Any]:
        others = {name: value for name, value in params.items() if name != "stylesheets"}
        properties = to_properties(self, others)
        if "stylesheets" in params:
            properties["stylesheets"] = list(self.stylesheets)
        return properties

    Syncable._process_param_change = with_own_stylesheets  # type: ignore[method-assign]
