"""Travel schemes: networks against Floyd–Warshall, shapes that are recognised, and the globe."""

import random
from fractions import Fraction
from itertools import pairwise, product

import pytest

from crewline import InputError, Instance, Matrix, Network, Point, Points, Road, Site, evaluate
from crewline.model.scaling import scale
from crewline.problem.geometry import LineGeometry, MatrixGeometry, RingGeometry
from tests.solver.by_definition import floyd_warshall
from tests.solver.sample_plans import KINDS, case, sample_plans


def at_places(network, places):
    return Instance(network, [Site(f"S{i}", 1, 9, place=place) for i, place in enumerate(places)])


def legs(plan):
    """The search's travel times, between the crew, the sites left and the base."""
    scaled = scale(plan)
    stops = [plan.crew, *plan.remaining, None]
    for (i, a), (j, b) in product(enumerate(stops), repeat=2):
        ticks = scaled.problem.geometry.leg(i, j)
        if i != scaled.problem.home and j != 0:
            yield a, b, None if ticks is None else scaled.span(ticks)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("under_way", [False, True])
def test_the_search_and_the_scorer_see_the_same_travel(kind, under_way):
    for plan in sample_plans(kind, 25, under_way=under_way):
        travel = plan.scheme.travel(plan.sites)
        for a, b, time in legs(plan) if plan.remaining else ():
            assert time == travel(a, b), plan


def test_a_network_takes_the_quickest_paths():
    for plan in sample_plans("network", 80):
        quickest = floyd_warshall(plan.scheme)
        for a, b, time in legs(plan):
            assert time == quickest[a.place if a else "P0", b.place if b else "P0"], plan


@pytest.mark.parametrize("shape", ["line", "ring", "one-way ring"])
def test_a_network_that_is_a_corridor_is_searched_as_one(shape):
    rng = random.Random(shape)
    for _ in range(60):
        places = [f"P{i}" for i in range(rng.randint(2, 9))]
        ends = pairwise(places if shape == "line" else [*places, places[0]])
        roads = [Road(a, b, rng.randint(1, 9), shape == "one-way ring") for a, b in ends]
        roads.append(Road(places[0], "an unused spur", 3))
        network = Network(rng.choice(places), rng.sample(roads, len(roads)), speed=3)
        geometry = scale(at_places(network, rng.choices(places, k=7))).problem.geometry
        assert isinstance(
            geometry, LineGeometry if shape == "line" else LineGeometry | RingGeometry
        )


def test_a_branch_line_and_a_nearly_linear_matrix_are_not_taken_for_corridors():
    star = Network("Hub", [Road("Hub", place, 1) for place in "ABC"])
    times = [[abs(a - b) + ((a, b) == (3, 1)) for b in range(4)] for a in range(4)]
    nearly = Instance(Matrix(times), [Site(name, 1, 9) for name in "ABC"])
    for plan in (at_places(star, "ABC"), nearly):
        assert isinstance(scale(plan).problem.geometry, MatrixGeometry)


def test_an_unreachable_site_and_an_unknown_place_are_named():
    network = Network("Depot", [Road("Mill", "Depot", 1, one_way=True)])
    with pytest.raises(InputError) as caught:
        at_places(network, ["Mill", "Mil"])
    assert str(caught.value).splitlines() == [
        'Site "S0", place: no road leads from the base to "Mill"',
        'Site "S1", place: no road begins or ends at "Mil"; did you mean "Mill"?',
    ]


@pytest.mark.parametrize(
    ("origin", "target", "metres"),
    [
        ((0, 0), (0, 1), 111_195),
        ((0, 179.5), (0, -179.5), 111_195),
        ((0, 0), (90, 77), 10_007_543),
        ((10, 20), (-10, -160), 20_015_087),
        ((55.75, 37.62), (55.75, 37.62), 0),
    ],
)
def test_points_are_apart_by_the_great_circle_to_the_metre(origin, target, metres):
    site = Site("A", 0, 0, lat=target[0], lon=target[1])
    plan = Instance(Points(Point(*origin), speed=50, detour=1.5), [site])
    assert evaluate(plan, ["A"]).travel == Fraction(metres, 1000) * Fraction(3, 2) / 50


@pytest.mark.parametrize(
    ("name", "order", "reason"),
    [
        ("no-way", "AB", "no way from A to B"),
        ("after", "AB", "A must come after B"),
        ("after", "B", "leaves out A"),
        ("after", "BAA", '"A" more than once'),
        ("after", "Ba", 'did you mean "A"'),
    ],
)
def test_an_order_that_is_not_allowed_is_not_scored(name, order, reason):
    with pytest.raises(InputError, match=reason):
        evaluate(case(name), list(order))
