"""Best-first branch and bound, the engine's main proof."""

from __future__ import annotations

from crewline.engine.budget import SLICE, Work
from crewline.engine.exact.dominance import Dominance
from crewline.engine.exact.frontier import Frontier
from crewline.engine.exact.state_space import State, StateSpace
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.resources import Resources


def best_first(
    space: StateSpace, dominance: Dominance, incumbent: OrderIncumbent, resources: Resources
) -> Work[list[State] | None]:
    """Search until no state can beat the incumbent. Returns the expanded states; None: no room.

    The state with the lowest bound is always expanded next, so the first whole order is the best.
    Bounds never fall along the way. So dominance can ignore the lateness that an `earliest` has
    already forced on a state: every remembered state has a bound no higher than the present.
    """
    frontier = Frontier(space)
    resources.hold(frontier.release(), dominance.release())
    expand, admit, branch = space.expand, dominance.admit, frontier.branch
    spent = reported = 0
    for bound, (left, site, time, saved, memo) in frontier:
        if bound >= incumbent.cutoff:
            break
        spent += 3
        if not left:
            incumbent.offer(frontier.order())
            spent += space.data.problem.size
        elif admit(left, site, time, saved):
            moves, times, memo = expand(left, site, time, saved, memo)
            branch((left, site, time, saved, memo), bound, moves, times, incumbent.cutoff)
            spent += space.effort_at(left)
        if spent + dominance.effort >= reported + SLICE:
            if dominance.exact:
                incumbent.raise_bound(bound)
            yield spent + dominance.effort - reported
            reported = spent + dominance.effort
            if frontier.exceeds(resources.room):
                return None
    if dominance.exact:
        incumbent.raise_bound(incumbent.cutoff)
    yield spent + dominance.effort - reported
    return frontier.nodes
