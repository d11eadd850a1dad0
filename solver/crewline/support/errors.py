"""What is wrong with an input, and where."""

from __future__ import annotations

from dataclasses import dataclass

from crewline.support.messages import Message

Path = tuple[str | int, ...]
"""A place in the instance file, such as ("sites", 3, "duration"). Indices count from 0."""


@dataclass(frozen=True)
class Fault:
    """One thing to mend. `where` names the place for people, and `path` for programs."""

    reason: Message
    where: Message | None = None
    path: Path = ()

    @property
    def message(self) -> Message:
        if self.where is None:
            return self.reason
        return Message("{where}: {reason}", where=self.where, reason=self.reason)


class InputError(ValueError):
    """The input cannot be used. `faults` lists everything found wrong with it."""

    def __init__(self, *faults: Fault | Message) -> None:
        self.faults = tuple(f if isinstance(f, Fault) else Fault(f) for f in faults)
        super().__init__(*self.faults)

    def render(self, language: str = "en") -> str:
        return "\n".join(fault.message.render(language) for fault in self.faults)

    def __str__(self) -> str:
        return self.render()
