"""The actions that the browser may ask for, by name."""

from __future__ import annotations

from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from inspect import iscoroutinefunction
from typing import Any, TypeVar

from crewline_web.state.background import words_for
from crewline_web.state.session import Session

_Action = TypeVar("_Action", bound=Callable[..., object])

ACTIONS: dict[str, Callable[..., Any]] = {}


def action(function: _Action) -> _Action:
    """Register `function(session, **arguments)` under its name. It may be a coroutine."""
    ACTIONS[function.__name__] = function
    return function


def dispatch(session: Session, message: dict[str, Any]) -> None:
    """Run the action that a message names. The page is redrawn afterwards."""
    arguments = dict(message)
    function = ACTIONS[arguments.pop("action")]
    session.edits_seen = arguments.pop("edit", session.edits_seen)
    with _reported(session):
        if iscoroutinefunction(function):
            session.spawn(_guarded(session, function(session, **arguments)))
        else:
            function(session, **arguments)
    session.changed()


async def _guarded(session: Session, work: Coroutine[None, None, None]) -> None:
    with _reported(session):
        await work


@contextmanager
def _reported(session: Session) -> Iterator[None]:
    """A failed action leaves the plan as it was, and says so."""
    try:
        yield
    except Exception as error:
        session.notice = words_for(error)
