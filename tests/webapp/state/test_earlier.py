"""Which earlier answer a search starts from, and which a replan is compared with."""

import asyncio
import json
from types import SimpleNamespace

import pytest

from crewline import solve
from crewline_web.state.advice import Shown
from crewline_web.state.earlier import Earlier
from crewline_web.views.input.grid import grid_marks
from tests.webapp.using import DEPOT, act, instance_of, opened


def shown_of(plan):
    instance = instance_of(plan)
    result = solve(instance)
    return Shown(instance, result, result.schedule)


@pytest.mark.parametrize(
    ("proven", "state", "had_hint", "has_hint"),
    [
        (True, "ended", True, False),
        (True, "paused", False, True),  # The driving was still getting less.
        (False, "paused", False, True),
        (False, "searching", False, False),  # Cut short by typing, and perhaps easy.
        (False, "searching", True, True),
        (False, "ended", False, False),  # Proven to have no routes.
    ],
)
def test_only_a_search_that_had_to_be_paused_gives_a_hint(proven, state, had_hint, has_hint):
    shown = shown_of(DEPOT)
    job = {"searching": state == "searching", "can_continue": state == "paused"}
    earlier = Earlier(hint=object() if had_hint else None)
    earlier.note(SimpleNamespace(shown=shown, proven=proven, **job))
    assert earlier.hint is (shown.schedule if has_hint else None)


def test_a_tick_goes_to_the_crew_that_was_told_unless_it_had_dropped_out_by_then():
    out = {"now": "2027-03-01T12:00", "crews": [{"crew": "South", "dropped_out": True}]}
    replanned = shown_of(DEPOT | {"progress": out})
    assert replanned.schedule.orders["South"] == ()
    told = Earlier(before=shown_of(DEPOT).schedule).as_told(replanned)
    assert (told["Drain"].crew, told["Joint"].crew) == ("South", "North")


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

        await act(session, "print_order")
        printed = session.shown.schedule
        assert session.earlier.before is accepted  # Other crews have yet to hear their news.
        await act(session, "undo")
        assert session.earlier.before is printed

        await act(session, "new_plan")
        assert session.earlier == Earlier()

    asyncio.run(replan())


def test_sites_ticked_out_of_turn_keep_their_planned_crews_and_finishes():
    async def tick_all():
        session = await opened(DEPOT)
        session.view.input_tab = "field"
        visits = session.shown.schedule.visits
        for visit in reversed(visits):
            row = session.draft.names("sites").index(visit.site)
            planned = json.loads(grid_marks(session))["planned"]
            await act(
                session, "set_cells", table="sites", cells=[(row, "done", "yes")], planned=planned
            )
        done = session.job.instance.finished
        assert [(done[v.site].crew, done[v.site].finish) for v in visits] == [
            (visit.crew, visit.finish_at) for visit in visits
        ]

    asyncio.run(tick_all())
