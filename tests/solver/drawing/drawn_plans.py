"""Plans that between them have everything a chart must draw."""

import random
from dataclasses import replace
from datetime import date, datetime
from itertools import cycle

from crewline import (
    Calendar,
    Crew,
    CrewProgress,
    Done,
    Instance,
    Progress,
    Result,
    Site,
    Status,
    Units,
    evaluate,
    parse_instance,
)
from crewline.model.schemes import Line, Matrix, Network, Point, Points, Radial, Ring, Road
from tests.paths import CASES

MARKUP = '<img src=x onerror="alert(1)"> & $$x^2$$ @title'
OFFICE_HOURS = Calendar(
    datetime(2027, 3, 4, 8),
    days=("mon", "tue", "wed", "thu", "fri"),
    hours=(("08:00", "12:00"), ("13:00", "17:00")),
)


def case(name):
    return parse_instance((CASES / f"{name}.json").read_text(encoding="utf-8"))


def as_listed(instance):
    """Each site goes to the first crew that it names, and the others to the crews in turn."""
    orders = {crew.name: [] for crew in instance.crews_at_work}
    for site, crew in zip(instance.remaining, cycle(list(orders))):
        orders[next((name for name in site.crews if name in orders), crew)].append(site.name)
    return evaluate(instance, orders)


def listed(instance):
    return Result(Status.FEASIBLE, as_listed(instance), 0, 0)


def dated():
    sites = (
        Site("Culvert at Buy", 5, date(2027, 3, 4), position=40),
        Site("Galich bridge", 6, datetime(2027, 3, 5, 12), position=130),
        Site("Neya signal box", 3, date(2027, 3, 10), datetime(2027, 3, 8, 14), position=220),
        Site("Level crossing no. 12 near the old sawmill", 7, date(2027, 3, 11), position=170),
        Site("Sharya yard", 2, date(2028, 1, 1), position=90),
    )
    scheme, units = Line(speed=40), Units("h", "km")
    return Instance(scheme, sites, "Culverts, March", date(2027, 3, 12), units, OFFICE_HOURS)


def under_way():
    done = Done("Culvert at Buy", datetime(2027, 3, 4, 15)), Done("Sharya yard")
    return replace(dated(), progress=Progress(datetime(2027, 3, 5, 9), done, position=70))


def march(day, hour):
    return datetime(2027, 3, day, hour)


def three_crews():
    """Home daily, over two weeks. The Welders have no work, and Long cutting takes three days."""
    north, south = {"crews": ["North"]}, {"crews": ["South"]}
    closures = [(march(4, 8), march(4, 9)), (march(5, 13), march(5, 16))]
    weld = {"Type of work": "Weld", "Order no.": "A-1042"}
    sites = (
        Site("Embankment", 3, date(2027, 3, 4), position=150, to=130, one_way=True, **north),
        Site(
            "Joint 17", 2, date(2027, 3, 5), position=200, windows=closures, details=weld, **north
        ),
        Site("Yard", 4, date(2027, 3, 12), position=170, earliest=march(9, 10), **north),
        Site("Long cutting", 14, date(2027, 3, 5), position=90, to=60, **south),
        Site("Culvert", 2, date(2027, 3, 12), position=40, **south),
    )
    crews = Crew("North", start=180), Crew("South"), Crew("Welders")
    calendar = replace(OFFICE_HOURS, home="daily")
    return Instance(Line(20, 40), sites, "Spring", None, Units("h", "km"), calendar, crews=crews)


def crew_dropped_out():
    done = (
        Done("Embankment", march(4, 12), "North"),
        Done("Yard", march(4, 17)),
        Done("Joint 17", crew="North"),
    )
    crews = CrewProgress("North", dropped_out=True), CrewProgress("South", position=50)
    return replace(three_crews(), progress=Progress(march(5, 9), done, crews=crews))


def ring_with_stretches():
    sites = (
        Site("Over the seam", 30, 40, position=90, to=15, one_way=True),
        Site("Verge", 20, 90, position=45, to=60),
        Site("Sign", 10, 120, position=30, windows=[(5, 10), (85, 110)]),
        Site("Barrier", 10, 120, position=5),
    )
    return Instance(Ring(100, 70), sites, crews=(Crew("Crew 1"), Crew("Crew 2", start=35)))


def with_crews(instance, *bases):
    """A crew at the scheme's base, and one more at each of these."""
    further = (
        Crew(name, start=base) for name, base in zip(("Bridge", "Track"), bases, strict=False)
    )
    return replace(instance, crews=(Crew("Depot"), *further))


def network_with_a_stretch():
    verge = Site("Verge", 25, 200, place="Cross", to="Mill", one_way=True)
    return with_crews(replace(network(), sites=(*network().sites, verge)), "Farm")


def network():
    roads = (
        Road("Depot", "Mill", 12),
        Road("Mill", "Cross", 8),
        Road("Cross", "Quarry", 15),
        Road("Cross", "Ford", 6),
        Road("Ford", "Depot", 14, one_way=True),
        Road("Ford", "Farm", 9),
        Road("Mill", "Church", 5),
        Road("Depot", "Airfield", 30),
    )
    sites = (
        Site("Culvert", 10, 40, place="Church"),
        Site("Rockfall", 20, 70, place="Quarry"),
        Site("Fence", 5, 150, place="Quarry"),
        Site("Drain", 15, 140, place="Farm"),
        Site("Gate", 5, 200, place="Depot"),
    )
    return Instance(Network("Depot", roads), sites)


def points():
    towns = {
        "Kostroma": (57.77, 40.93),
        "Rybinsk": (58.05, 38.83),
        "Rostov": (57.18, 39.41),
        "Danilov": (58.19, 40.17),
        "Uglich": (57.53, 38.33),
        "Tutayev": (57.87, 39.53),
    }
    sites = tuple(
        Site(name, 2, 3 + 3 * i, lat=lat, lon=lon)
        for i, (name, (lat, lon)) in enumerate(towns.items())
    )
    return Instance(Points(Point(57.63, 39.87), 50), sites, units=Units("h"), return_by=30)


def many(count, scheme="line", seed=1):
    """Listed in a sensible order, with some sites late and some early."""
    rng = random.Random(seed)
    length = 20 * count
    spots = [rng.randrange(length) for _ in range(count)]
    spots = sorted(spots[::2]) + sorted(spots[1::2], reverse=True)
    sites = [
        Site(f"Site {i + 1}", rng.randint(5, 100), 93 * i + rng.randint(0, 25 * count))
        for i in range(count)
    ]
    if scheme == "matrix":
        places = [complex(rng.random(), rng.random()) * 200 for _ in range(count + 1)]
        return Instance(Matrix([[round(abs(a - b)) for b in places] for a in places]), sites)
    if scheme == "radial":
        return Instance(Radial(), [replace(site, out=rng.randint(5, 40)) for site in sites])
    sites = [replace(site, position=spot) for site, spot in zip(sites, spots, strict=True)]
    return Instance(Ring(length, length // 3) if scheme == "ring" else Line(), sites)


def all_finished():
    plan = case("paper")
    return replace(plan, progress=Progress(20, tuple(Done(site.name) for site in plan.sites)))


def with_markup():
    sites = Site(MARKUP, 2, 1, position=1), Site("B", 1, 9, after=(MARKUP,), position=2)
    return Instance(Line(), sites, name=MARKUP)
