"""The advice as scripts get it."""

from crewline import solve
from crewline.advice import FixKind, explain
from tests.solver.sample_plans import case, long_line


def test_an_explanation_has_the_sites_the_choices_and_the_tree():
    plan = case("hopeless-site")
    result = solve(plan)
    found = explain(plan, result, language="ru")
    assert (found.sites, found.proven, found.minimal) == (("A",), True, True)
    assert str(found) == found.message.render("ru") != str(found.message)
    assert found.choices.fixes[0].kind is FixKind.START_EARLIER
    assert found.tree is result.tree


def test_when_it_is_stopped_it_claims_no_more_than_it_knows():
    plan = long_line(30)
    found = explain(plan, solve(plan), stop=lambda: True)
    assert (len(found.sites), found.minimal) == (30, False)
    assert found.choices.crews.count is None
    assert not found.choices.crews.proven
    assert found.tree.proven == (found.tree.value == found.conflict.lateness)
