"""The order in which an answer and its advice come, and what outlives a fault."""

import asyncio

from crewline.formats.form.writing import draft_of
from crewline.solving import Solver
from crewline_web.state import advice, job
from crewline_web.state.job import Job
from tests.webapp.using import CLASH, DEPOT, act, at_rest, instance_of, opened


class NeverSatisfied(Solver):
    """Proves a plan, and then looks for less driving for ever."""

    def run(self, seconds=None):
        super().run(None)
        self.finished = False


def late_depot():
    return DEPOT | {"sites": [site | {"deadline": "2027-03-01"} for site in DEPOT["sites"]]}


def test_the_proof_and_its_advice_do_not_wait_for_the_driving(monkeypatch):
    monkeypatch.setattr(job, "Solver", NeverSatisfied)
    monkeypatch.setattr(job, "DRIVING_SECONDS", 600)

    async def watch():
        advised = asyncio.Event()
        draft = draft_of(instance_of(late_depot()))
        running = Job(draft, "en", "auto", lambda: running.advice.conflict and advised.set())
        await asyncio.wait_for(advised.wait(), 60)
        assert running.proven
        assert running.state == "solving"
        cause, shown = running.advice.conflict, running.schedule
        running.stop()
        assert (running.state, running.schedule) == ("solved", shown)
        assert running.can_continue
        running.resume()
        assert running.advice.conflict is cause
        running.cancel()

    asyncio.run(watch())


def test_the_search_for_less_driving_pauses_by_itself(monkeypatch):
    monkeypatch.setattr(job, "Solver", NeverSatisfied)
    monkeypatch.setattr(job, "DRIVING_SECONDS", 0)

    async def watch():
        paused = Job(draft_of(instance_of(DEPOT)), "en", "auto", lambda: None)
        await at_rest()
        assert paused.proven
        assert paused.can_continue
        assert paused.advice.result is paused.result

    asyncio.run(watch())


def test_clashing_windows_give_the_best_plan_without_a_site():
    async def use():
        session = await opened(CLASH)
        assert session.job.schedule is None
        assert set(session.job.advice.conflict.sites) == {"West", "East"}
        [left_out] = session.shown.left_out
        assert {left_out, *session.shown.schedule.order} == {"West", "East", "Yard"}
        await act(session, "apply_fix", index=0)
        assert session.job.proven
        assert not session.shown.left_out
        await act(session, "undo")
        assert session.shown.left_out == (left_out,)

    asyncio.run(use())


def test_a_fault_in_the_advice_leaves_the_answer(monkeypatch, capsys):
    monkeypatch.setattr(advice, "choices", lambda *_, **__: 1 / 0)
    session = asyncio.run(opened(late_depot()))
    assert session.state == "solved"
    assert "fault in Crewline" in str(session.job.advice.failure)
    assert "ZeroDivisionError" in capsys.readouterr().err
