"""The paper's method: its bounds, its example, and each place where the printed paper is wrong."""

import random
from dataclasses import replace
from itertools import pairwise, permutations

import pytest

from crewline import Instance, Radial, Site, Status, solve
from crewline.model.scaling import scale
from crewline.problem.geometry import LineGeometry, MatrixGeometry, RadialGeometry, RingGeometry
from crewline.support.steps import finish
from crewline.textbook import TextbookSearch, walks
from tests.solver.by_definition import optimum
from tests.solver.sample_plans import case, long_line, sample_plans


def walk(geometry, sites, end):
    return finish(walks.walks_of(geometry))(sites)(end)


def shortest_walk(geometry, sites, end):
    lengths = []
    for order in permutations(site for site in sites if site != end):
        legs = [geometry.leg(a, b) for a, b in pairwise((0, *order, end))]
        lengths += [] if None in legs else [sum(legs)]
    return min(lengths, default=None)


def random_geometry(rng, kind):
    def numbers():
        return tuple(rng.randrange(20) for _ in range(8))

    if kind == "line":
        return LineGeometry(numbers())
    if kind.endswith("ring"):
        return RingGeometry(numbers(), 20, one_way=kind != "ring")
    if kind == "radial":
        return RadialGeometry(numbers(), numbers())
    rows = (tuple(None if time > 15 else time for time in numbers()) for _ in range(8))
    return MatrixGeometry(tuple(rows))


def random_walks(kind):
    rng = random.Random(kind)
    for _ in range(300):
        sites = rng.sample(range(1, 7), rng.randint(1, 5))
        yield random_geometry(rng, kind), sites, rng.choice(sites)


@pytest.mark.parametrize("kind", ["line", "ring", "one-way ring", "radial", "matrix"])
def test_lambda_is_the_shortest_walk(kind):
    for question in random_walks(kind):
        assert walk(*question) == shortest_walk(*question), question


def test_lambda_of_a_large_matrix_never_overestimates(monkeypatch):
    monkeypatch.setattr(walks, "MOST_SITES_TABULATED", 0)
    for question in random_walks("matrix"):
        assert shortest_walk(*question) is None or walk(*question) <= shortest_walk(*question)
    for plan in sample_plans("gappy matrix", 30):
        result = solve(plan, method="textbook")
        assert (result.max_lateness if result.order else float("inf")) == optimum(plan)


@pytest.mark.parametrize("method", ["auto", "textbook"])
def test_the_papers_example_has_the_papers_nodes(method):
    tree = solve(case("paper"), method=method).tree
    assert [("".join(tree.suffix(node)), node.bound) for node in tree.nodes[1:]] == [
        *[("1", 15), ("2", 13), ("3", -3), ("4", 5), ("5", 1)],
        *[("13", 14), ("23", 12), ("43", 4), ("53", 0)],
        *[("153", 8), ("253", 6), ("453", 0)],
        *[("21453", 2), ("12453", 0)],
    ]


def test_error_1_the_undriven_gap_may_be_beside_neither_the_base_nor_the_last_site():
    # The gap from 12 to 90 is left out: 0, 95, 90, back through 0 to 12, and back to 5.
    ring = RingGeometry((0, 5, 12, 90, 95, 0), 100, one_way=False)
    assert walk(ring, [1, 2, 3, 4], 1) == shortest_walk(ring, [1, 2, 3, 4], 1) == 39
    result = solve(case("ring-missing-gap"), method="textbook")
    assert (result.order, result.max_lateness) == (("A", "B", "C"), 0)


def test_error_2_routes_three_and_five_with_their_signs_mended():
    length = 100
    # Out to 10 and back, then the other way round to 70: L - x + 2q.
    ring = RingGeometry((0, 10, 70, 85, 0), length, one_way=False)
    assert walk(ring, [1, 2, 3], 2) == shortest_walk(ring, [1, 2, 3], 2) == length - 70 + 2 * 10
    # The other way round, past 80 to 70, and back to 80: L + x - 2q.
    ring = RingGeometry((0, 70, 80, 0), length, one_way=False)
    assert walk(ring, [1, 2], 2) == shortest_walk(ring, [1, 2], 2) == length + 80 - 2 * 70


def test_error_3_the_farthest_site_may_be_the_last_site_itself():
    line = LineGeometry((0, 1, 2, 5, 0))
    assert walk(line, [1, 2, 3], 3) == 2 * 5 - 5  # Not 2 * 2 - 5.


def test_error_4_the_travel_within_a_suffix_begins_with_its_first_leg():
    tree = solve(case("paper"), method="textbook").tree
    node = next(node for node in tree.nodes if tree.suffix(node) == ("5", "3"))
    assert [row.finish for row in tree.bound_sum(node).rows] == [16, 16 + 2 + 1]


def test_error_5_a_row_of_the_matrix_is_where_the_crew_comes_from():
    plan = case("asymmetric")
    times = plan.scheme.times
    first, second = solve(plan, method="textbook").visits
    assert (first.site, first.arrive) == ("A", times[0][1])
    assert second.arrive - first.finish == times[1][2] != times[2][1]


def searched(plan, **options):
    search = TextbookSearch(scale(plan).problem, **options)
    finish(search.steps())
    return search


def test_radial_is_sorted_without_a_search_and_still_has_a_tree():
    rng = random.Random(1)
    sites = [Site(f"S{i}", 1, rng.randrange(300), out=2, back=rng.randrange(9)) for i in range(40)]
    search = searched(Instance(Radial(), sites))
    assert search.proven
    assert search.nodes == 0
    assert len(solve(case("radial"), method="textbook").tree.nodes) == 6


def test_radial_is_searched_once_a_site_must_wait():
    plan = case("radial")
    plan = replace(plan, sites=[replace(s, earliest=30 * (s.name == "B")) for s in plan.sites])
    assert searched(plan).nodes > 0
    assert solve(plan, method="textbook").max_lateness == optimum(plan)


def test_the_memory_limit_leaves_an_order_and_no_claim():
    result = solve(long_line(25), method="textbook", memory_mb=1, time_limit=None)
    assert result.status is Status.FEASIBLE
    assert result.lower_bound < result.max_lateness


def test_there_is_an_order_from_the_first_step():
    search = TextbookSearch(scale(long_line(300)).problem)
    next(search.steps())
    assert sorted(search.order) == list(range(1, 301))
    assert search.lower_bound < search.value
