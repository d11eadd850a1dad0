"""All that one tab knows: the plan being edited, its answer, and what is on show."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Coroutine
from dataclasses import dataclass, field
from typing import Any, Protocol

from crewline.formats.form import Draft
from crewline.formats.form.reading import Reading, read_draft
from crewline.schedule.routes import Schedule
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline_web.state.advice import Shown
from crewline_web.state.draft.history import History
from crewline_web.state.draft.stored import dump_draft
from crewline_web.state.earlier import Earlier
from crewline_web.state.job import Job
from crewline_web.state.my_order import MyOrder


class Dialog(Protocol):
    """A modal window. The page draws its frame and a button to close it."""

    @property
    def title(self) -> Message: ...

    def body(self, session: Session) -> str:
        """Its markup."""


@dataclass
class Environment:
    """What the browser has said about itself.

    `storage` is "ok", "full" or "blocked", or "evictable" if the browser may clear it.
    """

    language: str = "en"
    width: int = 780
    link_base: str | None = None
    offline_file: str | None = None
    offline_ready: bool = False
    update_ready: bool = False
    storage: str = "ok"


@dataclass
class ViewState:
    """What is on show for the current plan. None of it is part of the plan."""

    input_tab: str = "sites"
    answer_tab: str = "gantt"
    more_columns: bool = False
    edited_columns: frozenset[str] = frozenset()
    field_crew: int = 0
    all_rows: bool = False
    site: str | None = None
    crew: str | None = None
    by_crew: bool = False
    week: int | None = None
    tree_kind: str | None = None
    tree_step: int | None = None
    tree_node: int | None = None
    my_order: MyOrder = None


@dataclass(frozen=True)
class Refusal:
    """Why a link or file did not open. It stands in place of the answer until dismissed."""

    title: Message
    error: InputError


@dataclass
class _Saving:
    """`plan` counts the plans opened in this tab; `key` is where a stored one came from."""

    plan: int = 0
    key: str | None = None
    keep: bool = False
    saved: tuple[Draft, int] | None = field(default=None, repr=False)


class Session:
    def __init__(self, send: Callable[[dict[str, Any]], None], changed: Callable[[], None]) -> None:
        self._send = send
        self.changed = changed
        self.environment = Environment()
        self.view = ViewState()
        self.history = History(Draft())
        self.method = "auto"
        self.job: Job | None = None
        self.earlier = Earlier()
        self.dialog: Dialog | None = None
        self.notice: Message | None = None
        self.refusal: Refusal | None = None
        self.edits_seen = 0
        self._last_reading = Reading()
        self._saving = _Saving()
        self._tasks: set[asyncio.Task[None]] = set()

    @property
    def draft(self) -> Draft:
        return self.history.draft

    @property
    def language(self) -> str:
        return self.environment.language

    @property
    def state(self) -> str:
        """The page's `data-state`."""
        if self.job is None:
            return "loading"
        if self.refusal is not None:
            return "error"
        return self.job.state

    @property
    def reading(self) -> Reading:
        """The latest reading of the draft. While a large one is typed into, it lags a little."""
        return (self.job and self.job.reading) or self._last_reading

    @property
    def shown(self) -> Shown | None:
        return self.job.shown if self.job else None

    @property
    def crew(self) -> str | None:
        """The one crew on show, as long as the plan has it among others. None is all of them."""
        crews = self.reading.instance.crews if self.reading.instance else ()
        listed = len(crews) > 1 and any(crew.name == self.view.crew for crew in crews)
        return self.view.crew if listed else None

    @property
    def plan_number(self) -> int:
        return self._saving.plan

    def open(
        self, draft: Draft, *, key: str | None = None, keep: bool = True, linked: bool = False
    ) -> None:
        """Show another plan. The one before stays among the recent plans.

        One not to `keep` joins those only when edited. A `linked` one is in the address bar.
        """
        self.save()
        if not linked:
            self.request("drop_link")
        self.history = History(draft)
        self._saving = _Saving(self._saving.plan + 1, key, keep)
        self.view = ViewState(answer_tab=self.view.answer_tab)
        self.dialog = self.notice = self.refusal = None
        self.method = "auto"
        self.earlier = Earlier()
        self._start_job(None)

    def edit(self, draft: Draft, *, typing_in: object = None, hint: Schedule | None = None) -> None:
        """Change the plan, as one step to undo.

        `typing_in` joins keystrokes in one place. `hint` is a schedule of the changed plan.
        """
        if draft != self.draft:
            self.history.record(draft, typing_in)
            self.edited(hint)

    def edited(self, hint: Schedule | None = None) -> None:
        self._saving.keep = True
        self.notice = self.refusal = None
        self.solve(hint)

    def solve(self, hint: Schedule | None = None) -> None:
        """Drop the answer, and work it out afresh."""
        if self.job is not None:
            self.earlier.note(self.job)
        self._start_job(hint or self.earlier.hint)

    def _start_job(self, hint: Schedule | None) -> None:
        if self.job is not None:
            self.job.cancel()
        self._last_reading = self.reading
        self.view.tree_step = self.view.tree_node = None
        self.job = Job(self.draft, self.language, self.method, self.changed, hint)

    def reread(self) -> None:
        """Solve again if the draft now reads differently, as "1,250" does in another language."""
        instance = self.job.instance if self.job else None
        if instance is None or read_draft(self.draft, self.language).instance != instance:
            self.solve()

    def save(self) -> None:
        """Hand the draft to the browser's storage, with the count of edits that it includes."""
        saving, state = self._saving, (self.draft, self.edits_seen)
        if self.job is not None and saving.saved != state:
            saving.saved = state
            self.request(
                "save",
                plan=saving.plan,
                key=saving.key,
                keep=saving.keep,
                edits=self.edits_seen,
                title=self.draft["name"],
                sites=sum(map(bool, self.draft.sites)),
                text=dump_draft(self.draft),
            )

    def request(self, what: str, /, **details: object) -> None:
        """Ask the browser for one of the things in static/js/requests.js."""
        self._send({"request": what, **details})

    def spawn(self, work: Coroutine[None, None, None]) -> None:
        """Run something in the background, and redraw when it ends."""
        task = asyncio.ensure_future(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        task.add_done_callback(lambda _: self.changed())
