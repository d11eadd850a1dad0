"""The tuned numbers, with their reasons. None affects what is true, only how soon it is found.

Effort is in the units of `budget`. A heuristic's mix of moves stands beside those moves.
"""

from __future__ import annotations

from typing import NamedTuple

from crewline.problem.geometry import Geometry, MatrixGeometry, RadialGeometry

# Sharing the effort

WHOLE = 100
"""The share against which the others are set."""
LARGE_CORRIDOR = 120
"""Up to this many sites, the proof usually ends before anything else could help it."""
SMALL = 20
"""Up to about this many sites, best first is the quickest proof even with `earliest`."""
QUICK_PROOF = 5_000
"""The effort within which most small plans are proven. Others keep out of the way until then."""
USUAL_PROOF = 100_000
"""The same for radial plans, and for corridors of some tens of sites with no `earliest`."""
WINDOW_PAIRS = 250_000
"""Sites times sites with an `earliest`. The window search keeps a set for each such pair."""
TOO_FEW_TO_ANNEAL = 3
"""So few sites have only six orders."""
DEPTH_FIRST_PENALTY = 8
"""Out of memory a proof is unlikely, so most of its turns go to those that find orders."""


class Share(NamedTuple):
    """The arguments of a `Worker`. A share of 0 leaves it out."""

    share: int = 0
    delay: int = 0
    useful_effort: int = 1 << 60


class Shares(NamedTuple):
    proofs: Share
    """Set against the two annealings, and divided among the last four."""
    order_annealing: Share = Share()
    turn_annealing: Share = Share()
    best_first: Share = Share(WHOLE)
    windows: Share = Share()
    restricted: Share = Share()
    relaxations: Share = Share()


def shares(geometry: Geometry, size: int, timed: int) -> Shares:
    """For so many sites, of which `timed` have an `earliest`."""
    if isinstance(geometry, RadialGeometry):  # Carlier's search seldom needs help.
        return Shares(Share(WHOLE), order_annealing=Share(20, delay=USUAL_PROOF))
    return _matrix(size, timed) if isinstance(geometry, MatrixGeometry) else _corridor(size, timed)


def _matrix(size: int, timed: int) -> Shares:
    # Without windows, few matrices of over 50 sites are proven, and good orders matter more.
    mostly_timed, delay = 2 * timed > size, QUICK_PROOF if size <= SMALL else 0
    annealing = min(10 + size**2 // 60, 30 if mostly_timed else 400)
    tiny = size <= SMALL // 2  # Proven before an annealing has cooled once.
    return Shares(
        proofs=Share(WHOLE, delay=size**2 // 8),  # A first order comes before the cubic study.
        order_annealing=Share(annealing, delay if tiny else 0, useful_effort=1_000 * size**2),
        windows=Share(400, delay) if mostly_timed else Share(30, delay),
        relaxations=Share(60, QUICK_PROOF),  # In a matrix, a few urgent sites often decide.
    )


def _corridor(size: int, timed: int) -> Shares:
    large = size > LARGE_CORRIDOR
    delay = 0 if large else QUICK_PROOF if timed else USUAL_PROOF
    # The larger the plan, the less likely a proof. The best turns are found early, or never.
    turns = Share(10 + min(size, 500) ** 2 // 800, delay, useful_effort=20 * size**2)
    # If a few urgent sites decide, that shows soon.
    relaxations = Share(10, delay, useful_effort=200_000)
    if not timed:
        # Restricted searches are dear, so the annealing goes first. The fine ones gain little.
        restricted = Share(25 if large else 0, delay=2_000 * size, useful_effort=10 * size**2)
        proofs = Share(130 if large else 110)
        return Shares(proofs, turn_annealing=turns, restricted=restricted, relaxations=relaxations)
    # The window search proves and the restricted one finds, until the plan is too large for both.
    small = size <= SMALL
    return Shares(
        proofs=Share(200 if large else 400),
        order_annealing=Share(max(60, min(size, 500) - 100), delay, useful_effort=100 * size**2),
        turn_annealing=turns,
        best_first=Share(WHOLE if small else 10, useful_effort=100_000),
        windows=Share(30, delay) if small else Share(WHOLE),
        restricted=Share(30 if small else WHOLE, delay, useful_effort=4 * size**3),
        relaxations=relaxations,
    )


# Sharing the memory


class Memory(NamedTuple):
    """Percentages of the room for states."""

    best_first: int
    windows: int
    restricted: int
    relaxations: int


MEMORY = Memory(best_first=70, windows=0, restricted=15, relaxations=15)
"""Most goes to the search that can prove."""
TIMED_MEMORY = Memory(best_first=35, windows=45, restricted=10, relaxations=10)
LABEL_BYTES = 400
"""A state of the cyclic search, apart from its set of sites."""

# Bounds and dominance

SPANNING_TREE_SITES = 45
"""A tree over more sites than this costs more than it saves."""
SPANNING_TREES_KEPT = 50_000
"""Sets whose trees are remembered: about 10 MB."""
SAVINGS_SITES = 120
"""Measuring savings takes cubic time. Larger plans make do with what the quickest ways show."""
LATEST_RELEASES = 3
"""The way from a site is tried only for those that open last, as the others seldom bind."""
DOMINANCE_BATCH = 24
"""Fewer states than this are quicker to look through than to file in the index."""
LARGEST_RELAXATION = 85
"""A percentage of the sites. More of them are nearly as hard as the whole."""
COMPLETION_EFFORT_PER_SITE = 500
"""For completing a relaxation's order, beyond what the relaxations have cost so far."""

# The window search

CLIMB_STEPS = 32
"""The first step above the lower bound is this part of the gap, and half a site's work."""
PROBE_EFFORT_PER_SITE = 2_500
"""Enough for some tens of dives. A probe that needs more is too near the optimum to be worth it."""
TESTS_KEPT = 4
"""Each is a copy of what has been learnt. A bisection seldom goes further back."""
USUAL_WAYS_IN = 3
"""The cheapest way in alone flatters a remote site that has one close neighbour."""

# Heuristics

COARSEST_KINDS = 12
"""At first, states that differ in one site of so many count as one kind."""
BEAMS = (12, 1), (24, 0), (12, None), (0, 0)
"""For each beam in turn, how far it jumps and how loose its dominance is. No one pair is best."""
BEAM_SITES = 8
"""A full beam has its states at this many sites or more, so that it holds different routes."""
FIRST_BEAM = 4 * BEAM_SITES
"""Narrower beams seldom reach the start."""
TURN_ROUND = 500
"""Changes tried in one round of annealing the turns, which are few."""
FRESH_ROUTES = 80
"""Random routes, of which the best starts a round."""
FINALISTS = 3
"""The best routes kept to return to."""
WARP_WEIGHT = 16
"""A tick of time warp costs as much as this many of travel, which guides across plateaus."""
NEIGHBOURS = 12
"""A site is moved beside, or taken out with, only this many of the nearest."""
SHUFFLES_PER_REBUILD = 40
"""So that small changes and rebuilding get about equal effort."""
FIRST_ROUND = 25
"""Steps in the first round of annealing an order: short, as the search may be stopped soon."""
ROUND_DOUBLINGS = 6
"""Beyond this, fresh rounds gain more than longer ones."""

# The tie-break

LONGEST_REVERSAL = 30
"""Longer runs can seldom be reversed within their deadlines."""
POLISH_SHARE = 10
"""Of a long search, for polishing its best order in case it is stopped."""
LATER_SITES_EFFORT = 300_000
"""The most to spend on the sites that come after the worst lateness."""
TRAVEL_HEAT = 2
"""The temperature, in usual legs, for annealing the travel alone."""


def polish_delay(size: int) -> int:
    """Most proofs end sooner than this, and polishing an order that is then beaten is waste."""
    return USUAL_PROOF + 500 * size


def travel_steps(size: int) -> int:
    """Of annealing the travel: a few for each site, but only about a second's worth."""
    return min(size**2 // 8, 60_000 // size)


def driving_effort(size: int) -> int:
    """The most to spend on the least end of a corridor with no waits. Few need a tenth of it."""
    return 50_000 + 2_000 * size**2 if size <= LARGE_CORRIDOR else 3_000_000


def brief_driving_effort(size: int, proof_effort: int) -> int:
    """The same where little is gained. One probe costs about as much as the proof did."""
    effort = 5_000 + 30 * min(size, LARGE_CORRIDOR) ** 2
    return effort if effort > 2 * proof_effort else 0
