"""Whatever the tree of the deciding sites says must be true of every way to do the whole plan."""

from dataclasses import replace

import pytest

from crewline import Crew, Instance, Line, Radial, Site, Units, solve
from crewline.advice import Conflict, bound_tree
from crewline.advice.parts import only
from crewline.advice.tree import choosing, growing
from crewline.schedule.tree import Outcome, TreeKind
from crewline.support.messages import Message
from crewline.support.steps import finish
from tests.solver.advice.exhaustive import every_way, solved_field_plans, solved_plans
from tests.solver.engine.crews.random_plans import SCHEMES
from tests.solver.sample_plans import KINDS, case


def deciding_tree(plan, result=None, conflict=None):
    return finish(bound_tree(plan, result or solve(plan), conflict, kind=TreeKind.DECIDING))


def holds(tree, node, orders):
    routes, last, ordered, _ = tree.cases[node.index]
    for crew, chain in routes.items():
        own = tuple(site for site in orders[crew] if site in (tree.sites if last else chain))
        if own[-len(chain) :] != chain if ordered else len(own) < len(chain):
            return False
    return True


def check(plan, result, tree):
    ways = list(every_way(plan))
    leaves = [node for node in tree.nodes if not tree.children(node)]
    for node in tree.nodes:
        values = [worst for orders, worst in ways if holds(tree, node, orders)]
        assert node.on_path == holds(tree, node, result.schedule.orders)
        assert node.outcome_at(tree.last_step) is node.outcome
        assert not (node.outcome is Outcome.NOT_ALLOWED and values), plan
        if node.bound is not None:
            assert all(node.bound <= value for value in values), plan
            total = tree.bound_sum(node)
            if hasattr(total, "deadline"):
                assert total.finish - total.deadline == node.bound, plan
            assert all(len(row) == len(total.table.headings) for row in total.table.rows)
    assert [node.outcome for node in leaves if node.on_path] == [Outcome.BEST]
    assert all(leaf.forbidden or tree.value is None or leaf.bound >= tree.value for leaf in leaves)
    assert tree.proven == (tree.value == result.max_lateness)
    crews = [replace(crew, name=None) for crew in only(plan, tree.sites).crews_at_work]
    for orders, _ in ways if len(set(crews)) == len(crews) else ():
        assert sum(holds(tree, leaf, orders) for leaf in leaves) == 1, plan


def check_all(solved, monkeypatch):
    """Also with all the sites taken to decide, and the other ways of splitting tried."""
    trees = []
    for plan, result in solved:
        if result.max_lateness is not None and result.order:
            trees.append(deciding_tree(plan, result))
            check(plan, result, trees[-1])
            everything = Conflict(Message(""), result.order, result.max_lateness, proven=True)
            with monkeypatch.context() as patch:
                patch.setattr(choosing, "_SHORT_ENOUGH", 0)
                check(plan, result, deciding_tree(plan, result, everything))
    return trees


@pytest.mark.parametrize("scheme", SCHEMES)
def test_trees_are_true_with_crews_windows_stretches_and_nights(scheme, monkeypatch):
    trees = check_all(solved_field_plans(scheme, 8), monkeypatch)
    assert sum(tree.proven for tree in trees) > len(trees) * 0.7


@pytest.mark.parametrize("kind", KINDS)
def test_trees_are_true_for_one_crew(kind, monkeypatch):
    assert all(
        tree.proven for tree in check_all(solved_plans(kind, 4, under_way=True), monkeypatch)
    )


def test_a_long_line_is_proven_in_a_few_nodes():
    plan = Instance(Line(), [Site(f"S{i}", 2, 90, position=7 * i % 41 - 9) for i in range(40)])
    tree = finish(bound_tree(plan, solve(plan)))
    assert (tree.kind, tree.proven, len(tree.nodes)) == (TreeKind.DECIDING, True, 3)
    assert "The plan shown reaches that" in str(tree.story(tree.last_step))


def test_off_a_line_the_cases_are_the_textbooks():
    plan = Instance(Radial(), [Site(f"S{i}", 1, 20 + i % 3, out=1 + i % 4) for i in range(15)])
    tree = finish(bound_tree(plan, solve(plan)))
    assert tree.proven
    assert str(tree.story(1)) == "Which of the sites comes last?"


def two_crews():
    sites = [Site(name, 2, 4, position=km) for name, km in (("Ash", -2), ("Elm", 1), ("Oak", 3))]
    return Instance(Line(), sites, crews=[Crew("North"), Crew("South")], units=Units("h"))


def test_the_tree_in_words():
    tree = deciding_tree(two_crews())
    assert str(tree.caption).startswith("3 sites decide the answer")
    assert str(tree.bound_sum(tree.nodes[0]).message) == (
        "3 sites: 0 + (work 6 h) ÷ 2 crews = 3, due 4"
    )
    assert str(tree.story(tree.last_step)) == (
        "In every case, the plan is at least 3 h late. "
        "The plan shown reaches that, so none is better."
    )


def test_a_proof_that_is_too_long_says_what_the_answer_rests_on(monkeypatch):
    monkeypatch.setattr(growing, "MOST_NODES", 2)
    plan = two_crews()
    tree = deciding_tree(plan)
    check(plan, solve(plan), tree)
    assert not tree.proven
    assert "rests on the solver's search" in str(tree.caption)
    assert "short of the answer" in str(tree.story(tree.last_step))


def test_a_small_plan_for_one_crew_gets_the_textbooks_tree_in_its_own_units():
    paper = case("paper")
    result = solve(paper)
    assert finish(bound_tree(paper, result)) is result.tree
    tree = finish(bound_tree(replace(paper, units=Units("h")), result))
    assert str(tree.story(2)) == "(3) has the smallest bound, 3 h spare. Try each site before it."


def test_with_several_crews_the_cases_may_only_say_who_does_what():
    sites = [Site(f"S{km}", 3, 9, position=km) for km in (0, 2, 3, 5)]
    plan = Instance(Line(), sites, crews=[Crew("West", 0), Crew("Mid", 2), Crew("East", 4)])
    result = solve(plan)
    tree = deciding_tree(
        plan, result, Conflict(Message(""), result.order, result.max_lateness, proven=True)
    )
    check(plan, result, tree)
    assert tree.proven
    assert not tree.cases[-1].ordered
