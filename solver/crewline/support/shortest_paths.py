"""Dijkstra's search, for any graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from heapq import heappop, heappush
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)
Cost = TypeVar("Cost", int, float)


def nearest_first(
    origin: Node, arcs: Callable[[Node], Iterable[tuple[Node, Cost]]]
) -> Iterator[tuple[Node, Cost, Node]]:
    """Each node that can be reached, with its least cost and the node before it on that way.

    The origin comes first, with itself before it. `arcs` gives a node's neighbours and the costs,
    none negative, of going to them. The search goes only as far as it is read.
    """
    best: dict[Node, Cost] = {origin: 0}
    heap = [(best[origin], 0, origin, origin)]
    pushed = 0  # Breaks ties, so that nodes need no order.
    while heap:
        cost, _, node, previous = heappop(heap)
        if cost == best[node]:
            yield node, cost, previous
            for neighbour, step in arcs(node):
                if neighbour not in best or cost + step < best[neighbour]:
                    best[neighbour], pushed = cost + step, pushed + 1
                    heappush(heap, (cost + step, pushed, neighbour, node))
