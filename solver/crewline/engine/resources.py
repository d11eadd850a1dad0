"""What a search may use: its rules and its share of memory."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from crewline.engine.budget import Work
from crewline.engine.rules import Rules


@dataclass
class Resources:
    """Rules and room. It also holds what a search has built, to free it without a long pause."""

    rules: Rules
    room: int
    """Bytes for states."""
    _releases: list[Work[None]] = field(default_factory=list)
    _shares: list[Resources] = field(default_factory=list)

    def share(self, percent: int) -> Resources:
        self._shares.append(Resources(self.rules, self.room * percent // 100))
        return self._shares[-1]

    def for_relaxations(self, percent: int) -> Resources:
        """A share for solving easier problems, which makes none of its own."""
        share = self.share(percent)
        share.rules = replace(self.rules, relaxations=False)
        return share

    def hold(self, *releases: Work[None]) -> None:
        """Keep work, not yet begun, that frees something a little at a time."""
        self._releases += releases

    def release(self) -> Work[None]:
        """Free what is held here and in all shares."""
        for work in *self._releases, *(share.release() for share in self._shares):
            yield from work
        self._releases.clear()
        self._shares.clear()
