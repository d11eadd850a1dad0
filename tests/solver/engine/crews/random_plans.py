"""Small seeded plans that use every key of the format, in random company."""

from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction
from itertools import count
from random import Random

from crewline import (
    Calendar,
    Crew,
    CrewProgress,
    Done,
    InputError,
    Instance,
    Line,
    Matrix,
    Network,
    Point,
    Points,
    Progress,
    Radial,
    Ring,
    Road,
    Site,
    evaluate,
)
from crewline.model.scaling import lone_crew

SCHEMES = ("line", "ring", "network", "matrix", "radial", "points")
WEEKS = (
    ("mon", "tue", "wed", "thu", "fri"),
    ("mon", "wed", "thu", "sat"),
    ("mon", "tue", "wed", "thu", "fri", "sat", "sun"),
)


def plans(scheme, sizes, seed=0):
    """Valid plans for the search of several crews, without end."""
    for number in count():
        rng = Random(f"{scheme}-{seed}-{number}")
        try:
            plan = _plan(rng, scheme, rng.choice(sizes), f"{scheme}-{seed}-{number}")
        except InputError:
            continue
        if plan.remaining and plan.crews_at_work and lone_crew(plan) is None:
            yield plan


def just_in_time(scheme, sizes, seed=0):
    """Plans whose deadlines and some windows are set so that hidden routes only just meet them."""
    for plan in plans(scheme, sizes, seed):
        rng, orders = Random(plan.name), {crew.name: [] for crew in plan.crews_at_work}
        for site in sorted(plan.remaining, key=lambda site: site.name):
            able = [crew.name for crew in plan.crews_at_work if crew.may_do(site)]
            orders[rng.choice(able or [*orders])].append(site.name)
        try:
            visits = {visit.site: visit for visit in evaluate(plan, orders).visits}
            ends, sites = sorted(visit.finish for visit in visits.values()), []
            dates = [*rng.sample(ends, rng.randint(0, len(ends) - 1)), ends[-1]]
            for site in plan.sites:
                if visit := visits.get(site.name):
                    due = min(time for time in dates if time >= visit.finish)
                    window = (visit.start - rng.randint(0, 9), visit.finish)
                    site = replace(site, deadline=due, windows=site.windows and (window,))
                sites.append(site)
            crews = tuple(replace(crew, return_by=None) for crew in plan.crews)
            plan = replace(plan, sites=tuple(sites), crews=crews, return_by=None)
        except InputError:
            continue
        yield plan


def _plan(rng, kind, size, name):
    def chance(share=0.3):
        return rng.random() < share

    def share():
        """How common a feature is in this plan."""
        return rng.choice((0, 0, 0.3, 0.7))

    scheme, spot, place = _scheme(rng, kind, size)
    stretches, windows, opens, after, pinned, unlike = (share() for _ in range(6))
    names = ["ABC"[i] for i in range(rng.choice((1, 2, 2, 2, 3)))]
    span, undated = 5 + 7 * size // len(names), rng.choice((0, 0, 0.3, 0.9))
    shortest, step = rng.choice((0, 0, 1, 3)), rng.choice((1, 1, 1, Fraction(10**12 + 1, 10**12)))
    sites = []
    for i in range(size):
        keys = place()
        if kind in ("line", "ring", "network") and chance(stretches):
            keys |= {"to": spot(), "one_way": chance()}
        if chance(windows):
            begins = [rng.randint(-2, 2 * span) for _ in range(rng.randint(1, 3))]
            keys["windows"] = tuple((begin, begin + rng.randint(3, 14)) for begin in begins)
        if chance(opens):
            keys["earliest"] = rng.randint(-2, span)
        if i and chance(after):
            keys["after"] = tuple({f"S{rng.randrange(i)}": 0 for _ in range(rng.randint(1, 2))})
        if chance(pinned):
            keys["crews"] = tuple(rng.sample(names, rng.randint(1, len(names))))
        if not chance(undated):
            keys["deadline"] = rng.randint(-2, span + 5)
        duration = step * rng.randint(shortest, rng.choice((3, 6, 6, 11)))
        sites.append(Site(f"S{i}", duration, **keys))
    rng.shuffle(sites)
    crews = [
        Crew(
            crew,
            start=spot() if chance(unlike + 0.2) else None,
            speed=2 if kind not in ("matrix", "radial") and chance(unlike / 2) else None,
            pace=rng.choice((2, Fraction(2, 3))) if chance(unlike / 2) else 1,
            earliest=rng.randint(0, 12) if chance(unlike / 2) else None,
            return_by=rng.randint(0, span) if chance(unlike / 2) else None,
        )
        for crew in names
    ]
    return Instance(
        scheme,
        tuple(sites),
        name=name,
        crews=tuple(crews),
        return_by=rng.randint(0, span + 9) if chance() else None,
        calendar=_calendar(rng) if chance(0.5) else None,
        progress=_progress(rng, sites, names) if chance() else None,
        enough_spare=rng.randint(0, 4) if chance() else None,
    )


def _scheme(rng, kind, size):
    """The scheme, and makers of a random base and of a random site's place."""
    if kind in ("line", "ring"):
        far = rng.choice((2, 5, 8))
        ring = Ring(far + 1, rng.randint(0, far), one_way=rng.random() < 0.3)
        scheme = Line(rng.randint(0, far)) if kind == "line" else ring
        return scheme, lambda: rng.randint(0, far), lambda: {"position": rng.randint(0, far)}
    if kind == "network":
        ends = [(i, rng.randrange(i)) for i in range(1, 5)] + [rng.sample(range(5), 2)]
        roads = [Road(f"P{a}", f"P{b}", rng.randint(0, 3), rng.random() < 0.2) for a, b in ends]
        places = [f"P{i}" for i in range(5)]
        scheme = Network("P0", tuple(roads))
        return scheme, lambda: rng.choice(places), lambda: {"place": rng.choice(places)}
    if kind == "matrix":
        gaps, rows, far = rng.choice((0, 0, 0.15, 0.4)), range(size + 2), rng.choice((3, 8))
        times = [[None if rng.random() < gaps else rng.randint(0, far) for _ in rows] for _ in rows]
        return Matrix(tuple(map(tuple, times))), lambda: rng.choice(rows), dict
    if kind == "radial":
        return Radial(), lambda: None, lambda: {"out": rng.randint(0, 3), "back": rng.randint(0, 3)}

    def point():
        return {key: Fraction(rng.randint(0, 20), 100) for key in ("lat", "lon")}

    return Points(Point(**point()), 8), lambda: Point(**point()), point


def _calendar(rng):
    return Calendar(
        datetime(2027, 3, rng.randint(1, 7), rng.choice((8, 8, 11, 16))),
        days=rng.choice(WEEKS),
        hours=rng.choice(((("08:00", "18:00"),), (("06:00", "12:00"), ("13:00", "21:00")))),
        holidays=tuple(date(2027, 3, day) for day in rng.sample(range(2, 13), rng.randint(0, 2))),
        home=rng.choice((None, "daily", "daily", "weekends")),
        unbroken=rng.random() < 0.5,
    )


def _progress(rng, sites, crews):
    def site(share):
        return rng.choice(sites).name if rng.random() < share else None

    stands = (
        CrewProgress(
            crew,
            now=rng.choice((None, rng.randint(-3, 12))),
            at=site(0.6),
            next=site(0.3),
            dropped_out=rng.random() < 0.1,
        )
        for crew in crews
    )
    done = (Done(name, 0) for name in [site(0.5)] if name)
    return Progress(rng.randint(-3, 10), tuple(done), crews=tuple(stands))
