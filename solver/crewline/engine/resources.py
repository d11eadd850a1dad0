"""What a solve may use: its rules and its share of memory."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from crewline.engine.budget import Work
from crewline.engine.exact.best_first import BestFirst
from crewline.engine.exact.dominance import Dominance
from crewline.engine.exact.state_space import StateSpace
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.rules import Rules


@dataclass(frozen=True)
class Resources:
    """It keeps hold of searches that are cut short, as freeing one at once is a long pause."""

    rules: Rules
    room: int
    """Bytes for states."""
    _held: list[BestFirst] = field(default_factory=list)
    _shares: list[Resources] = field(default_factory=list)

    def share(self, percent: int) -> Resources:
        self._shares.append(Resources(self.rules, self.room * percent // 100))
        return self._shares[-1]

    def helper(self, percent: int) -> Resources:
        """A share for solving easier problems, which makes none of its own."""
        return replace(self.share(percent), rules=replace(self.rules, relaxations=False))

    def search(
        self, space: StateSpace, dominance: Dominance, incumbent: OrderIncumbent, *, exact: bool
    ) -> Work[bool]:
        """Search best first. Returns False if it ran out of room."""
        self._held.append(search := BestFirst(space, dominance, incumbent, self.room, exact))
        ended = yield from search.run()
        yield from search.release()
        self._held.remove(search)
        return ended

    def release(self) -> Work[None]:
        """Free what is held here and in all shares."""
        for search in self._held:
            yield from search.release()
        for share in self._shares:
            yield from share.release()
        self._held.clear()
        self._shares.clear()
