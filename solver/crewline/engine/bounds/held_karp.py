"""Held and Karp's spanning-tree bound, for any matrix."""

from __future__ import annotations

from collections.abc import Sequence
from operator import add

from crewline.engine import tuning
from crewline.engine.budget import Work
from crewline.engine.problem_data import Move, ProblemData, Rows, members

FINE = 32
"""Multipliers are counted in this many parts of a tick."""


class SpanningTree:
    """A route through a set of sites is a first leg and a tree that spans them.

    Sound with any Lagrangian multipliers for entering and leaving sites: a route enters each site
    once and leaves each but the last once, so they add a known sum, which is taken off again. Good
    ones make the cheapest tree look like a route. Each site must also be entered by some leg.
    """

    memo = 0

    def __init__(self, data: ProblemData) -> None:
        self._data = data
        self._enter = self._leave = [0] * len(data.rows)
        self._edges: Rows = []
        self._least = [0] * len(data.rows)
        self._by_ways_in: dict[int, int] = {}
        self._by_tree: dict[int, int] = {}

    def prepare(self) -> Work[None]:
        problem, rows = self._data.problem, self._data.rows
        for site in problem.sites:
            way_in = min(row[site] for origin, row in enumerate(rows[:-1]) if origin != site)
            self._least[site] = way_in + problem.work[site]
            yield len(rows) // 8
        if 8 < problem.size <= 2 * tuning.SPANNING_TREE_SITES:
            yield from self._set_multipliers()
        self._edges = []
        for node in range(len(rows)):
            self._edges.append(self._edge_row(node))
            yield len(rows) // 4

    def soonest(
        self, left: int, gone: int, saved: int, memo: int, moves: Sequence[Move]
    ) -> tuple[list[int], int]:
        if left not in self._by_ways_in:
            self._measure(left)
        least, tree, leave = self._by_ways_in[left], self._by_tree.get(left), self._leave
        if tree is None:
            return [least] * len(moves), memo
        return [max(least, -(-(tree + leave[site]) // FINE)) for _, site in moves], memo

    def _measure(self, left: int) -> None:
        if len(self._by_ways_in) >= tuning.SPANNING_TREES_KEPT:
            self._by_ways_in.clear()
            self._by_tree.clear()
        sites = members(left)
        self._by_ways_in[left] = sum([self._least[site] for site in sites])
        if len(sites) <= tuning.SPANNING_TREE_SITES:
            work, start = self._data.problem.work, self._data.rows[0]
            enter, leave = self._enter, self._leave
            total = min([FINE * start[site] + enter[site] for site in sites])
            total += sum([FINE * work[site] - enter[site] - leave[site] for site in sites])
            self._by_tree[left] = total + _tree_length(self._edges, sites)

    def _edge_row(self, node: int) -> list[int]:
        """The cheaper direction between this node and each other, multipliers included."""
        rows, enter, leave = self._data.rows, self._enter, self._leave
        row, here_enter, here_leave = rows[node], enter[node], leave[node]
        return [
            min(
                FINE * there + here_leave + other_enter,
                FINE * back[node] + other_leave + here_enter,
            )
            for there, back, other_enter, other_leave in zip(row, rows, enter, leave, strict=True)
        ]

    def _set_multipliers(self) -> Work[None]:
        """Subgradient ascent: raise the multipliers of sites that the tree uses too often."""
        problem, rows = self._data.problem, self._data.rows
        sites = problem.sites
        symmetric = all(rows[a][b] == rows[b][a] for a in sites for b in range(1, a))
        self._enter, self._leave = [0] * len(rows), [0] * len(rows)
        if not symmetric:
            for site in sites:
                self._leave[site] = -FINE * min(rows[site][b] for b in sites if b != site)
        legs = sorted(sorted(rows[site][1:-1])[len(sites) // 4] for site in sites)
        step, best = FINE * legs[len(legs) // 2] // 12, None
        for _ in range(min(2 * len(sites), 50)):
            bound, entered, departed = self._tree_degrees()
            if best is None or bound > best[0]:
                best = bound, self._enter, self._leave
            if symmetric:
                entered = departed = list(map(add, entered, departed))
            self._enter = [old + step * n for old, n in zip(self._enter, entered, strict=True)]
            self._leave = [old + step * n for old, n in zip(self._leave, departed, strict=True)]
            step = step * 15 // 16
            yield len(rows) ** 2 // 3
        assert best is not None
        _, self._enter, self._leave = best

    def _tree_degrees(self) -> tuple[int, list[int], list[int]]:
        """The bound for all sites, and how much too often its tree enters and leaves each."""
        rows, enter, leave = self._data.rows, self._enter, self._leave
        outside = list(self._data.problem.sites)
        entered, departed = [0, *[-1] * len(outside), 0], [0, *[-1] * len(outside), 0]
        way_in, first = min((FINE * rows[0][site] + enter[site], site) for site in outside)
        way_out, last = min((FINE * rows[site][-1] + leave[site], site) for site in outside)
        entered[first] += 1
        departed[last] += 1
        total = way_in + way_out - sum(enter) - sum(leave)
        newest = outside.pop()
        nearest: dict[int, tuple[int, int]] = {}
        while outside:
            edges = self._edge_row(newest)
            for site in outside:
                if site not in nearest or edges[site] < nearest[site][0]:
                    nearest[site] = edges[site], newest
            newest = min(outside, key=nearest.__getitem__)
            outside.remove(newest)
            cost, other = nearest[newest]
            outward = cost == FINE * rows[other][newest] + leave[other] + enter[newest]
            entered[newest if outward else other] += 1
            departed[other if outward else newest] += 1
            total += cost
        return total, entered, departed


def _tree_length(edges: Rows, sites: list[int]) -> int:
    """Prim's method. Empties `sites`."""
    row = edges[sites.pop()]
    nearest = [row[site] for site in sites]
    total = 0
    while nearest:
        cost = min(nearest)
        total += cost
        index = nearest.index(cost)
        del nearest[index]
        row = edges[sites.pop(index)]
        for index, site in enumerate(sites):
            if row[site] < nearest[index]:
                nearest[index] = row[site]
    return total
