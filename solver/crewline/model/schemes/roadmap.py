"""Quickest paths in a road graph, in whole ticks."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from crewline.support.shortest_paths import nearest_first
from crewline.support.steps import Steps

Graph = dict[str, dict[str, int]]
"""The time of each road, by its origin and then its target."""

_STEP = 2000


def build_graph(arcs: Iterable[tuple[str, str, int]]) -> Graph:
    graph: Graph = {}
    for origin, target, time in arcs:
        graph.setdefault(target, {})
        onward = graph.setdefault(origin, {})
        if origin != target:
            onward[target] = min(time, onward.get(target, time))
    return graph


def reachable(graph: Graph, origin: str) -> set[str]:
    seen, todo = {origin}, [origin]
    while todo:
        fresh = [place for place in graph[todo.pop()] if place not in seen]
        seen.update(fresh)
        todo += fresh
    return seen


def condense(graph: Graph, keep: Collection[str]) -> Steps[Graph]:
    """The graph without the bends and dead ends outside `keep`. Quickest times do not change.

    A place with at most two neighbours is replaced by roads between them.
    """
    onward = {place: dict(roads) for place, roads in graph.items()}
    inward = build_graph((b, a, time) for a, roads in graph.items() for b, time in roads.items())
    todo = list(inward)
    while todo:
        place = todo.pop()
        if len(todo) % _STEP == 0:
            yield
        if place in keep or place not in onward or len(onward[place]) + len(inward[place]) > 4:
            continue
        neighbours = [*(onward[place] | inward[place])]
        if len(neighbours) > 2:
            continue
        leaving, entering = onward.pop(place), inward.pop(place)
        for target in leaving:
            del inward[target][place]
        for origin, first in entering.items():
            del onward[origin][place]
            for target, second in leaving.items():
                if origin != target:
                    time = min(first + second, onward[origin].get(target, first + second))
                    onward[origin][target] = inward[target][origin] = time
        todo += neighbours
    return onward


def quickest(graph: Graph, origin: str, targets: Collection[str]) -> Steps[dict[str, int]]:
    """The time to each of the targets that can be reached."""
    found: dict[str, int] = {}
    for taken, (place, time, _) in enumerate(nearest_first(origin, lambda at: graph[at].items())):
        if place in targets:
            found[place] = time
        if len(found) == len(targets):
            break
        if taken % _STEP == 0:
            yield
    return found
