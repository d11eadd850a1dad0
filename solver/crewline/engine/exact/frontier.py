"""The open states of the best-first search, packed into integers.

Integers are small, compare quickly and never set off the garbage collector.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush

from crewline.engine.budget import Work, emptied
from crewline.engine.exact.state_space import State, StateSpace
from crewline.engine.problem_data import Move

NODE_BITS = 26
LAST_NODE = (1 << NODE_BITS) - 1


class Frontier:
    """A heap of open states, lowest bound first, and the tree of the expanded ones: the nodes.

    An open state is one integer: from the top, its bound, its time, its parent node and its site.
    The last two are its link. Among equal bounds the least time comes first, which goes deep. If
    the crew may wait the most time does, so that a state comes before those that it dominates.
    """

    def __init__(self, space: StateSpace) -> None:
        data = space.data
        self._space, self._work = space, data.problem.work
        self._site_bits, self._time_bits = data.problem.home.bit_length(), data.no_way.bit_length()
        self._link_bits = self._site_bits + NODE_BITS
        self._flip = ~(-1 << self._time_bits) if space.waits else 0
        self._offset = data.infeasible
        self._heap: list[int] = []
        self._link = 0
        self._links: list[int] = []
        self.nodes: list[State] = []

    def __iter__(self) -> Iterator[tuple[int, State]]:
        """Take out the open states with their bounds, for as long as there are any."""
        heap, nodes, savings = self._heap, self.nodes, self._space.savings
        site_bits, time_bits, link_bits = self._site_bits, self._time_bits, self._link_bits
        site_mask, time_mask, link_mask = (~(-1 << n) for n in (site_bits, time_bits, link_bits))
        flip, offset, bits = self._flip, self._offset, self._space.bits
        yield -self._space.data.horizon, self._space.root
        while heap:
            key = heappop(heap)
            self._link = link = key & link_mask
            key >>= link_bits
            site, time = link & site_mask, (key & time_mask ^ flip) - offset
            left, _, _, saved, memo = nodes[LAST_NODE - (link >> site_bits)]
            yield key >> time_bits, (left ^ bits[site], site, time, saved - savings[site], memo)

    def branch(
        self, state: State, bound: int, moves: Sequence[Move], times: Sequence[int], cutoff: int
    ) -> None:
        """Make a node of the state last taken out, and open its children that can beat `cutoff`."""
        parent = (LAST_NODE - len(self.nodes)) << self._site_bits
        self.nodes.append(state)
        self._links.append(self._link)
        for (finish, site), soonest in zip(moves, times):  # noqa: B905 (strict is slow)
            late = soonest - finish
            if late < cutoff:
                key = (late if late > bound else bound) << self._time_bits
                key |= (finish - self._work[site] + self._offset) ^ self._flip
                heappush(self._heap, key << self._link_bits | parent | site)

    def order(self) -> list[int]:
        """The sites of the state last taken out, from first to last."""
        order, link = [], self._link
        while link:
            order.append(link & ~(-1 << self._site_bits))
            link = self._links[LAST_NODE - (link >> self._site_bits)]
        return order

    def exceeds(self, room: int) -> bool:
        """Whether it takes more bytes than this, with what dominance keeps for each node."""
        open_bytes = 64 + self._time_bits // 3
        node_bytes = 280 + len(self._work) // 2 + self._time_bits
        used = len(self._heap) * open_bytes + len(self.nodes) * node_bytes
        return used > room or len(self.nodes) > LAST_NODE // 2

    def release(self) -> Work[None]:
        return emptied(self._heap, self._links, self.nodes)
