"""Undo and redo."""

from __future__ import annotations

from collections import deque

from crewline.formats.form import Draft

_DEPTH = 200


class History:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._past: deque[Draft] = deque(maxlen=_DEPTH)
        self._future: list[Draft] = []
        self._typing_in: object = None

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def before(self, typing_in: object) -> Draft:
        """The draft as it was when the typing in this place began."""
        is_typing = typing_in is not None and typing_in == self._typing_in
        return self._past[-1] if is_typing else self.draft

    def record(self, draft: Draft, typing_in: object = None) -> None:
        """Keystrokes that follow each other in one place are undone together."""
        if typing_in is None or typing_in != self._typing_in:
            self._past.append(self.draft)
        self.draft, self._typing_in = draft, typing_in
        self._future.clear()

    def undo(self) -> None:
        if self._past:
            self._future.append(self.draft)
            self.draft, self._typing_in = self._past.pop(), None

    def redo(self) -> None:
        if self._future:
            self._past.append(self.draft)
            self.draft, self._typing_in = self._future.pop(), None
