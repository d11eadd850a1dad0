"""What the worker calls: `prepare` on a first visit, and `connect` on every visit."""

import gc
import random
from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING

from crewline_web import runtime
from crewline_web.runtime.panel_setup import import_panel

if TYPE_CHECKING:
    from crewline_web.runtime.session import Session

session: "Session"


def prepare() -> None:
    """Does all that is the same on every visit. The memory snapshot is taken after this."""
    global session
    gc.disable()  # Imports make many objects and little garbage.
    import_panel()
    from crewline_web.app import create_app
    from crewline_web.runtime.session import Session

    session = Session(create_app())
    gc.freeze()
    gc.enable()


def connect(
    send: Callable[[str], None], install_archive: Callable[[str], Awaitable[None]]
) -> "Session":
    random.seed()  # Or every visit would go on from the snapshot's state.
    runtime.install_archive = install_archive
    session.connect(send)
    return session
