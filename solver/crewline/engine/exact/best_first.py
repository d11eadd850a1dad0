"""The two complete searches: best first while memory lasts, and depth first after that."""

from __future__ import annotations

from heapq import heappop, heappush

from crewline.engine.budget import SLICE, Work
from crewline.engine.exact.dominance import Dominance
from crewline.engine.exact.state_space import StateSpace
from crewline.engine.incumbent import OrderIncumbent

NODE_BITS = 26
NODES = (1 << NODE_BITS) - 1


class BestFirst:
    """Always expands the state with the lowest bound, so the first whole order is the best.

    Bounds never fall along the way. So dominance can ignore the lateness that an `earliest` has
    already forced on a state: every remembered state has a bound no higher than the present.

    States are kept as plain integers, which are small and never set off the garbage collector.
    An open state is a single one: from the top, the bound, the time, the parent and the site.
    """

    def __init__(
        self,
        space: StateSpace,
        dominance: Dominance,
        incumbent: OrderIncumbent,
        room: int,
        exact: bool,
    ) -> None:
        self._space, self._dominance, self._incumbent, self._exact = (
            space,
            dominance,
            incumbent,
            exact,
        )
        data = space.data
        self._site_bits = data.problem.home.bit_length()
        self._time_bits = data.no_way.bit_length()
        self._open: list[int] = []
        self._links = [0]
        self._lefts = [data.everything]
        self._saved = [sum(space.savings)]
        self._memos: list[int] = []
        self._room = room
        self._open_bytes = 64 + self._time_bits // 3
        self._node_bytes = 200 + data.problem.size // 2 + self._time_bits

    @property
    def expanded(self) -> int:
        return len(self._memos)

    def run(self) -> Work[bool]:
        """Search until no state can beat the incumbent. Returns False if memory ran out first."""
        space, incumbent, data = self._space, self._incumbent, self._space.data
        heap, links, lefts, saveds = self._open, self._links, self._lefts, self._saved
        memos, dominance = self._memos, self._dominance
        expand, admit, savings, work = (
            space.expand,
            dominance.admit,
            space.savings,
            data.problem.work,
        )
        site_bits, time_bits = self._site_bits, self._time_bits
        link_bits = site_bits + NODE_BITS
        site_mask, link_mask, time_mask = (
            (1 << site_bits) - 1,
            (1 << link_bits) - 1,
            ~(-1 << time_bits),
        )
        # Among equal bounds, go deep. If the crew may wait, take the most time first instead,
        # so that a state comes before those that it makes needless.
        flip, offset = time_mask if space.waits else 0, data.infeasible

        left, site, time, saved = lefts[0], data.problem.home, data.due[-1], saveds[0]
        bound, memo = -data.horizon, space.travel_bound.memo if space.travel_bound else 0
        spent = reported = 0
        while True:
            moves, times, memo = expand(left, site, time, saved, memo)
            parent, cutoff = (NODES - len(memos)) << site_bits, incumbent.cutoff
            memos.append(memo)
            for (finish, site), soonest in zip(moves, times, strict=True):
                late = soonest - finish
                if late < cutoff:
                    key = (late if late > bound else bound) << time_bits
                    key |= (finish - work[site] + offset) ^ flip
                    heappush(heap, key << link_bits | parent | site)
            spent += space.effort_at(left)

            while True:
                if spent + dominance.effort >= reported + SLICE:
                    if self._exact:
                        incumbent.raise_bound(bound)
                    yield spent + dominance.effort - reported
                    reported = spent + dominance.effort
                    if self._full():
                        return False
                if not heap or heap[0] >> link_bits + time_bits >= incumbent.cutoff:
                    if self._exact:
                        incumbent.raise_bound(incumbent.cutoff)
                    yield spent + dominance.effort - reported
                    return True
                key = heappop(heap)
                spent += 3
                link, key = key & link_mask, key >> link_bits
                site, node = link & site_mask, NODES - (link >> site_bits)
                bound, time = key >> time_bits, (key & time_mask ^ flip) - offset
                left, saved = lefts[node] ^ 1 << site, saveds[node] - savings[site]
                if not left:
                    incumbent.offer(self._order(link))
                    spent += len(work)
                elif admit(left, site, time, saved):
                    break
            links.append(link)
            lefts.append(left)
            saveds.append(saved)
            memo = memos[node]

    def release(self) -> Work[None]:
        """Free the memory a little at a time: all at once, it would be a long pause."""
        for pile in self._open, self._links, self._lefts, self._saved, self._memos:
            while pile:
                yield min(len(pile), 20_000) // 20
                del pile[-20_000:]
        yield from self._dominance.release()

    def _full(self) -> bool:
        used = len(self._open) * self._open_bytes + self.expanded * self._node_bytes
        return used > self._room or self.expanded > NODES // 2

    def _order(self, link: int) -> list[int]:
        order = []
        while link:
            order.append(link & ~(-1 << self._site_bits))
            link = self._links[NODES - (link >> self._site_bits)]
        return order


def depth_first(space: StateSpace, incumbent: OrderIncumbent) -> Work[None]:
    """The same states and bounds in next to no memory, since it remembers none of them."""
    data, work = space.data, space.data.problem.work
    memo = space.travel_bound.memo if space.travel_bound else 0
    left, saved = data.everything, sum(space.savings)
    # A level of the stack has its state's set, savings and memo, and the moves not yet tried.
    stack: list[tuple[int, int, int, list[tuple[int, int, int]]]] = []
    site, time, bound = data.problem.home, data.due[-1], -data.horizon
    suffix: list[int] = []
    while True:
        if left:
            moves, times, memo = space.expand(left, site, time, saved, memo)
            ranked = sorted(
                (max(bound, soonest - finish), work[site] - finish, site)
                for (finish, site), soonest in zip(moves, times, strict=True)
                if soonest - finish < incumbent.cutoff
            )
            stack.append((left, saved, memo, ranked[::-1]))
            yield space.effort_at(left)
        else:
            incumbent.offer(suffix[::-1])
            yield len(work)
        while stack and (not stack[-1][3] or stack[-1][3][-1][0] >= incumbent.cutoff):
            stack.pop()
        if not stack:
            incumbent.raise_bound(incumbent.cutoff)
            return
        left, saved, memo, ranked = stack[-1]
        bound, early, site = ranked.pop()
        left, saved, time = left ^ 1 << site, saved - space.savings[site], -early
        suffix[len(stack) - 1 :] = [site]
