"""Keeps the Bokeh document in the worker and its copy in the page in step.

Both ways the messages are Bokeh's own patches, as JSON text. All that Python changes before it
next yields to the event loop goes out as one patch, so the page never draws half an answer.
"""

import asyncio
import json
from collections.abc import Callable, Mapping
from types import NoneType
from typing import Any

from bokeh.core.serialization import Serializer
from bokeh.document import Document
from bokeh.document.events import (
    ColumnDataChangedEvent,
    ColumnsPatchedEvent,
    ColumnsStreamedEvent,
    DocumentChangedEvent,
    DocumentPatchedEvent,
    ModelChangedEvent,
)
from bokeh.document.models import DocumentModelManager
from panel.io.state import state
from panel.viewable import Viewable

_PAGE: Any = "page"  # Marks the changes that came from the page, which are not sent back.
_LARGEST_EXACT = 2**53
_COLUMN_EVENTS = (ColumnDataChangedEvent, ColumnsPatchedEvent, ColumnsStreamedEvent)


class _Models(DocumentModelManager):
    """Walks the graph of models once for a patch, where Bokeh would for each change."""

    stale = False

    def recompute(self) -> None:
        self.stale = True

    def refresh(self) -> None:
        if self.stale:
            self.stale = False
            super().recompute()


class _Serializer(Serializer):
    """Passes a column of plain values on as it is, where Bokeh would examine each one."""

    def _encode_list(self, obj: list[Any]) -> Any:
        kinds = set(map(type, obj))
        # Bokeh has its own form for what JSON lacks: infinities and NaN, which fail this test.
        small_numbers = kinds <= {int, float} and sum(map(abs, obj)) < _LARGEST_EXACT
        if small_numbers or kinds <= {str, NoneType}:
            return obj
        return super()._encode_list(obj)


class Session:
    def __init__(self, roots: Mapping[str, Viewable]) -> None:
        self._document = Document()
        self._models = self._document.models = _Models(self._document)
        self._changes: dict[object, DocumentPatchedEvent] = {}
        self._messages_sent = 0
        self._send: Callable[[str], None]
        for root in roots.values():
            self._document.add_root(root.get_root(self._document))
        self._models.refresh()
        content = self._document.to_json(deferred=False)
        self.first_message = _to_text({"elements": list(roots), "document": content})

    def connect(self, send: Callable[[str], None]) -> None:
        self._send = send
        state._connected[self._document] = True  # Until then Panel discards its changes.
        self._document.on_change(self._note)

    def receive(self, patch: str) -> None:
        self._flush()
        try:
            self._document.apply_json_patch(json.loads(patch), setter=_PAGE)
        finally:
            self._flush()

    def _note(self, event: DocumentChangedEvent) -> None:
        if not isinstance(event, DocumentPatchedEvent) or event.setter is _PAGE:
            return
        if not self._changes:
            asyncio.get_running_loop().call_soon(self._flush)
        if isinstance(event, _COLUMN_EVENTS):
            # Columns are read when the patch is sent, so they hold any later additions already.
            event = ColumnDataChangedEvent(self._document, event.model, event.attr)
        if isinstance(event, ModelChangedEvent | ColumnDataChangedEvent):
            # A value replaces an earlier one, unless a message went out between the two.
            key: object = (event.model.id, event.attr, self._messages_sent)
            self._changes.pop(key, None)
        else:
            key = self._messages_sent = self._messages_sent + 1
        self._changes[key] = event

    def _flush(self) -> None:
        self._models.refresh()
        events = [event for event in self._changes.values() if self._still_matters(event)]
        self._changes = {}
        if not events:
            return
        serializer = _Serializer(references=self._models.synced_references, deferred=False)
        patch = _to_text({"events": serializer.encode(events)})
        self._models.flush_synced(lambda model: not serializer.has_ref(model))
        self._send(patch)

    def _still_matters(self, event: DocumentPatchedEvent) -> bool:
        """A change to a model that has since left the document does not."""
        if isinstance(event, ModelChangedEvent | ColumnDataChangedEvent):
            return event.model.document is self._document
        return True


def _to_text(content: object) -> str:
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"), check_circular=False)
