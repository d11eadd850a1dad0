"""Skipping work whose inputs are what they were."""

from __future__ import annotations


class Memo:
    def __init__(self) -> None:
        self._inputs: dict[str, tuple[object, ...]] = {}

    def changed(self, name: str, *inputs: object) -> bool:
        """Whether the inputs differ from those of the last call with this name."""
        before, self._inputs[name] = self._inputs.get(name), inputs
        return before != inputs

    def forget(self, name: str) -> None:
        self._inputs.pop(name, None)
