"""Depth-first branch and bound, for when memory has run out."""

from __future__ import annotations

from crewline.engine.budget import Work
from crewline.engine.exact.state_space import StateSpace
from crewline.engine.incumbent import OrderIncumbent


def depth_first(space: StateSpace, incumbent: OrderIncumbent) -> Work[None]:
    """The states and bounds of the best-first search in next to no memory: it remembers none."""
    stack = [(space.root, space.children(space.root, incumbent.cutoff))]
    while stack:
        children = stack[-1][1]
        if not children or children[-1][0] >= incumbent.cutoff:
            stack.pop()
        elif (state := children.pop()[1])[0]:
            stack.append((state, space.children(state, incumbent.cutoff)))
            yield space.effort_at(state[0])
        else:
            incumbent.offer([state[1], *(parent[1] for parent, _ in stack[:0:-1])])
            yield len(stack)
    incumbent.raise_bound(incumbent.cutoff)
