"""The Panel app: actions come in through one component, and the session is drawn to the rest."""

from __future__ import annotations

import asyncio
import json
from typing import Any

from panel.viewable import Viewable

from crewline_web.actions import dispatch
from crewline_web.state.job import Job
from crewline_web.state.session import Session
from crewline_web.views.answer.results import Results
from crewline_web.views.answer.verdict import answer
from crewline_web.views.components import Browser, Grid, Region
from crewline_web.views.dialogs import dialog
from crewline_web.views.header import header
from crewline_web.views.input.form import form
from crewline_web.views.input.grid import grid_marks, grid_table, input_tab, shown_table
from crewline_web.views.markup import LANGUAGE
from crewline_web.views.memo import Memo


def create_app() -> dict[str, Viewable]:
    """The page's roots, by the id of the element that holds each. Nothing here is per visit."""
    return Page().roots


class Page:
    def __init__(self) -> None:
        self.session = Session(self._request, self._redraw_soon)
        self._browser, self._grid = Browser(), Grid()
        self._regions = {key: Region() for key in ("top", "form", "answer", "dialog")}
        self._results = Results(self._act)
        self._memo = Memo()
        self._has_results = self._redraw_is_due = False
        self._serial = 0
        self._browser.listen(lambda text: dispatch(self.session, json.loads(text)))

    @property
    def roots(self) -> dict[str, Viewable]:
        return {
            **self._regions,
            "grid": self._grid,
            **self._results.roots,
            "browser": self._browser,
        }

    def _act(self, action: str, **arguments: object) -> None:
        dispatch(self.session, {"action": action, **arguments})

    def _request(self, request: dict[str, Any]) -> None:
        self._browser.send(json.dumps(request, ensure_ascii=False))

    def _redraw_soon(self) -> None:
        """Changes made in one go, such as an edit and its quick answer, are drawn once."""
        if not self._redraw_is_due:
            self._redraw_is_due = True
            asyncio.get_running_loop().call_soon(self._redraw)

    def _redraw(self) -> None:
        self._redraw_is_due = False
        session = self.session
        if (job := session.job) is None:
            return
        LANGUAGE.set(session.language)
        session.save()
        stale = job.stale and session.refusal is None
        try:
            self._draw_input()
            if not stale:
                self._draw_answer(job)
        finally:
            self._browser.status = self._status(stale)

    def _draw_input(self) -> None:
        session = self.session
        self._regions["top"].html = header(session)
        self._regions["form"].html = form(session)
        self._regions["dialog"].html = dialog(session)
        shown = (session.plan_number, input_tab(session), session.view.more_columns)
        if self._memo.changed("grid", session.draft, session.language, *shown):
            self._grid.table = grid_table(session)
        self._grid.marks = grid_marks(session)

    def _draw_answer(self, job: Job) -> None:
        session = self.session
        self._has_results = False
        self._regions["answer"].html = answer(session, job)
        if session.refusal is None and (shown := job.shown):
            self._results.show(session, job, shown)
            self._has_results = True
        else:
            self._results.clear()

    def _status(self, stale: bool) -> str:
        """What static/js/channel.js puts on `<html>`. `serial` makes every redraw known there."""
        session = self.session
        self._serial += 1
        return json.dumps(
            {
                "serial": self._serial,
                "state": session.state,
                "stale": stale,
                "plan": session.plan_number,
                "tab": session.view.answer_tab,
                "edits": session.edits_seen,
                "language": session.language,
                "title": " – ".join(filter(None, (session.draft["name"], "Crewline"))),
                "layout": {
                    "grid": shown_table(session) or "none",
                    "results": "shown" if self._has_results else "none",
                    "chart": self._results.chart,
                    "node": session.view.tree_node is not None,
                },
            }
        )
