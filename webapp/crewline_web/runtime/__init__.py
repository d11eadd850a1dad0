"""Runs the Panel app in a browser's worker: start-up, and the link to the page."""

import importlib
import sys
from collections.abc import Awaitable, Callable

from crewline_web.runtime import numpy_stand_in

# Set by the worker. Fetches one of the site's archives and makes its packages importable.
install_archive: Callable[[str], Awaitable[None]] | None = None


async def load_openpyxl() -> None:
    """Makes openpyxl importable. In the page it is unpacked only when first needed."""
    if install_archive is None or "openpyxl" in sys.modules:
        return
    await install_archive("openpyxl")
    importlib.invalidate_caches()
    with numpy_stand_in.hidden():  # openpyxl would take it for the real thing.
        importlib.import_module("openpyxl")
