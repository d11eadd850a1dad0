"""The problem straight from its definition: every order is tried, with none of Crewline's code.

Calendars are not covered here.
"""

import math
from fractions import Fraction
from itertools import permutations, product

from crewline import Line, Matrix, Network, Progress, Radial, Ring, Site

BASE, CREW = "the base", "the crew"


def floyd_warshall(network):
    places = {end for road in network.roads for end in (road.origin, road.target)}
    best = {(a, b): 0 if a == b else math.inf for a, b in product(places, places)}
    for road in network.roads:
        ends = (road.origin, road.target)
        for way in [ends] if road.one_way else [ends, ends[::-1]]:
            best[way] = min(best[way], Fraction(road.length) / (road.speed or network.speed))
    for via, a, b in product(places, repeat=3):
        best[a, b] = min(best[a, b], best[a, via] + best[via, b])
    return {way: None if time == math.inf else time for way, time in best.items()}


def great_circle_metres(a, b):
    """By the angle between two vectors, which is not the formula that Crewline uses."""

    def vector(point):
        lat, lon = math.radians(point.lat), math.radians(point.lon)
        return math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)

    u, v = vector(a), vector(b)
    return round(6_371_000 * 2 * math.atan2(math.dist(u, v), math.dist(u, [-x for x in v])))


def _legs(plan):
    """The time between any two of the base, the crew and the sites."""
    scheme, progress = plan.scheme, plan.progress or Progress()
    start = getattr(scheme, "start", None)
    base = Site(BASE, 0, position=start, place=start, out=0)
    stops = {BASE: base, **{site.name: site for site in plan.sites}}
    if progress.position is not None or progress.place is not None:
        stops[CREW] = Site(CREW, 0, position=progress.position, place=progress.place)
    else:
        stops[CREW] = stops[progress.at or BASE]
    roads = floyd_warshall(scheme) if isinstance(scheme, Network) else None

    def leg(a, b):
        if a is b:
            return 0
        if isinstance(scheme, Line):
            return Fraction(abs(a.position - b.position)) / scheme.speed
        if isinstance(scheme, Ring):
            ahead = Fraction(b.position - a.position) % scheme.length
            return (ahead if scheme.one_way else min(ahead, scheme.length - ahead)) / scheme.speed
        if isinstance(scheme, Radial):
            return (a.out if a.back is None else a.back) + b.out
        if isinstance(scheme, Matrix):
            return scheme.times[list(stops).index(a.name)][list(stops).index(b.name)]
        if roads:
            return roads[a.place, b.place]
        metres = great_circle_metres(*(start if stop is base else stop for stop in (a, b)))
        return Fraction(metres, 1000) * scheme.detour / scheme.speed

    return {(a, b): leg(stops[a], stops[b]) for a, b in product(stops, stops)}


def scores(plan, only=None):
    """(worst lateness, total lateness, end) of each allowed order of the sites left, or of some."""
    progress, legs = plan.progress or Progress(), _legs(plan)
    done = {entry.site for entry in progress.done}
    sites = {site.name: site for site in plan.sites if site.name not in done}
    if only is not None:
        sites = {name: sites[name] for name in only}

    def score(order):
        here, now, lateness = CREW, progress.now, []
        for index, name in enumerate(order):
            site = sites[name]
            if legs[here, name] is None or set(site.after) & set(order[index:]):
                return None
            here, now = name, now + legs[here, name]
            now = max(now, now if site.earliest is None else site.earliest) + site.duration
            if site.deadline is not None:
                lateness.append(now - site.deadline)
        if plan.return_by is not None:
            if legs[here, BASE] is None:
                return None
            now += legs[here, BASE]
            lateness.append(now - plan.return_by)
        return max(lateness, default=-math.inf), sum(max(0, late) for late in lateness), now

    orders = (o for o in permutations(sites) if progress.next not in sites or o[0] == progress.next)
    return {order: found for order in orders if (found := score(order))}


def optimum(plan, only=None):
    """The least worst lateness: minus infinity with no deadline, infinity with no allowed order."""
    return min((score[0] for score in scores(plan, only).values()), default=math.inf)
