"""Which earlier answer a search starts from, and which a replan is compared with."""

import asyncio
from types import SimpleNamespace

import pytest

from crewline import solve
from crewline_web.state.advice import Shown
from crewline_web.state.earlier import Earlier
from tests.webapp.using import DEPOT, act, instance_of, opened


@pytest.mark.parametrize(
    ("proven", "paused", "had_hint", "has_hint"),
    [
        (True, False, True, False),
        (True, True, True, False),
        (False, False, False, False),  # Cut short by typing, or proven to have no routes.
        (False, False, True, True),
        (False, True, False, True),
    ],
)
def test_only_a_plan_too_hard_to_prove_gives_a_hint(proven, paused, had_hint, has_hint):
    instance = instance_of(DEPOT)
    result = solve(instance)
    shown = Shown(instance, result, result.schedule)
    earlier = Earlier(hint=object() if had_hint else None)
    earlier.note(SimpleNamespace(shown=shown, proven=proven, can_continue=paused))
    assert earlier.hint is (result.schedule if has_hint else None)


def test_the_plan_before_stands_through_a_replan_until_it_is_accepted():
    async def replan():
        session = await opened(DEPOT)
        await act(session, "set_cells", table="sites", cells=[(1, "duration", "9")])
        handed_out = session.shown.schedule
        for row in (0, 3):
            await act(session, "tick_site", row=row, value=True)
        await act(session, "set_cells", table="sites", cells=[(1, "duration", "x")])
        await act(session, "undo")
        assert len(session.shown.instance.finished) == 2
        assert session.earlier.before is handed_out

        await act(session, "accept_replan")
        accepted = session.shown.schedule
        await act(session, "tick_site", row=1, value=True)
        assert session.earlier.before is accepted

        await act(session, "new_plan")
        assert session.earlier == Earlier()

    asyncio.run(replan())
