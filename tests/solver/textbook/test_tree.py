"""Whatever a tree says must be true: of bounds, outcomes, sums and the replay."""

import math
from itertools import islice

import pytest

from crewline import solve
from crewline.schedule.tree import Outcome, TreeKind
from crewline.solving import METHODS, Solver
from crewline.support.steps import finish
from crewline.textbook import growing
from tests.solver.by_definition import scores
from tests.solver.sample_plans import KINDS, case, long_line, sample_plans


def check_shape(result):
    tree = result.tree
    path = [node for node in tree.nodes if node.on_path]
    if result.order:
        assert [node.outcome for node in path[:-1]] == [Outcome.EXPANDED] * (len(path) - 1)
        assert path[-1].outcome is Outcome.BEST
        assert (tree.suffix(path[-1]), path[-1].bound) == (result.order, result.max_lateness)
    for index, node in enumerate(tree.nodes):
        assert node.index == index
        assert bool(tree.children(node)) == (node.outcome is Outcome.EXPANDED)
        assert node.outcome_at(tree.last_step) is node.outcome
        assert (node.settled is None) == (node.outcome is Outcome.OPEN)
        if node.parent is not None:
            assert tree.expanded_at(node.born) is tree.nodes[node.parent]
            assert node.outcome_at(node.born - 1) is None
        if node.outcome is Outcome.DISMISSED:
            assert node.bound >= result.max_lateness
        assert node.outcome is not (Outcome.OPEN if tree.proven else Outcome.RULED_OUT)


def check_against_every_order(tree, ranks):
    for node in tree.nodes[1:]:
        suffix = tree.suffix(node)
        values = [rank[0] for order, rank in ranks.items() if order[-len(suffix) :] == suffix]
        assert str(tree.why(node)) != tree.why(node).render("ru")
        if node.outcome is Outcome.NOT_ALLOWED:
            assert not values
            assert tree.bound_sum(node) is None
            continue
        assert node.bound is None or node.bound <= min(values, default=math.inf)
        total = tree.bound_sum(node)
        terms = total.now + total.travel + total.work_before + total.wait + total.work
        assert terms == total.finish
        assert tuple(row.site for row in total.rows if row.site) == suffix
        lateness = [row.lateness for row in total.rows if row.lateness is not None]
        assert max(lateness, default=None) == node.bound


def check_smallest_bound_first(tree):
    def key(node):
        return -math.inf if node.bound is None else node.bound

    for step in range(1, tree.last_step):
        open_nodes = [node for node in tree.nodes if node.outcome_at(step - 1) is Outcome.OPEN]
        assert key(tree.expanded_at(step)) == min(map(key, open_nodes))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("under_way", [False, True])
def test_small_trees_are_the_textbook_search(kind, under_way):
    for plan in sample_plans(kind, 20, sizes=(1, 5), under_way=under_way):
        result = solve(plan)
        if result.tree is not None:
            assert (result.tree.kind, result.tree.left_out) == (TreeKind.TEXTBOOK, 0)
            check_shape(result)
            check_against_every_order(result.tree, scores(plan))
            check_smallest_bound_first(result.tree)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", METHODS)
def test_trees_past_their_budget_stay_true(kind, method, monkeypatch):
    for budget in ("SMALL_NODES", "MOST_TEXTBOOK_NODES", "MOST_ALTERNATIVES"):
        monkeypatch.setattr(growing, budget, 4)
    for plan in sample_plans(kind, 10, sizes=(5, 5)):
        result = solve(plan, method=method)
        if result.tree is not None:
            check_shape(result)
            check_against_every_order(result.tree, scores(plan))


def test_a_larger_plan_shows_every_alternative_along_its_order():
    result = solve(long_line(13))
    tree = result.tree
    check_shape(result)
    assert (tree.kind, tree.left_out) == (TreeKind.ALTERNATIVES, 0)
    assert len(tree.nodes) == 1 + sum(range(2, 14))
    assert {Outcome.DISMISSED, Outcome.RULED_OUT} <= {node.outcome for node in tree.nodes}


@pytest.mark.parametrize("method", METHODS)
def test_a_stopped_search_has_open_nodes_and_its_tree_ignores_what_came_later(method):
    solver = Solver(long_line(150), method=method)
    steps = solver.steps()
    while not solver.result().order:
        next(steps)
    result = solver.result()
    list(islice(steps, 20))
    tree = finish(result.tree_steps())
    check_shape(result)
    assert tree is result.tree
    assert Outcome.OPEN in {node.outcome for node in tree.nodes}
    assert len(tree.nodes) - 1 + tree.left_out == sum(range(2, 151))
    assert len(tree.nodes) <= growing.MOST_ALTERNATIVES + 150
    assert "not proven" in str(tree.story(tree.last_step))


def test_the_replay_tells_the_papers_story():
    tree = solve(case("paper")).tree
    assert [str(tree.story(step)) for step in range(1, tree.last_step + 1)] == [
        "Try each site as the last one.",
        "(3) has the smallest bound, −3. Try each site before it.",
        "(5, 3) has the smallest bound, 0. Try each site before it.",
        "(4, 5, 3) has the smallest bound, 0. Try each site before it.",
        "The chosen order has a worst lateness of 0, and no other is better.",
    ]
    assert str(tree.bound_sum(tree.nodes[3]).message) == (
        "3 finishes no sooner than: travel λ 7 + work before 11 + own work 1 = 19"
    )


def test_a_node_that_is_not_allowed_says_why():
    reasons = [
        str(tree.why(node))
        for tree in (solve(case(name)).tree for name in ("after", "no-way"))
        for node in tree.nodes
        if node.outcome is Outcome.NOT_ALLOWED
    ]
    assert reasons == [
        "Not allowed: A must come after B.",
        "Not allowed: there is no way from A to B.",
    ]
