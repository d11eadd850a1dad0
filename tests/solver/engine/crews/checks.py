"""What a search must get right on a plan whose every outcome is known."""

from math import inf
from unittest.mock import patch

from crewline import Status
from crewline.engine.crews import CrewsEngine
from crewline.engine.crews.bounds.shortcuts import grant_shortcuts
from crewline.engine.crews.bounds.time_windows import ready_times, time_windows
from crewline.engine.crews.exact.assignment import Assignment
from crewline.engine.crews.exact.core import Core
from crewline.engine.crews.exact.route_search import Failures, RouteSearch
from crewline.engine.crews.problem_data import prepare
from crewline.model.scaling_crews import NO_HURRY, scale_crews_steps
from crewline.solving import Solver
from crewline.support.steps import finish
from tests.solver.engine.crews.exhaustive import outcomes as all_outcomes
from tests.solver.engine.crews.exhaustive import rank


def check_rules(plan, outcomes, rules, shift=0):
    """Decide the optimum plus `shift` ticks, or with None find it. Every step must be truthful."""
    scaled = finish(scale_crews_steps(plan))
    best = min((outcome[0] for outcome in outcomes), default=inf)
    if best == -inf:
        return
    if best != inf:
        check_not_refuted(plan, best, rules)
    best = best if best == inf else scaled.ticks(best)
    target = None if shift is None or best == inf else best + shift
    engine = CrewsEngine(scaled.problem, rules=rules, target=target)
    for _ in engine.steps():
        assert engine.lower_bound is None or engine.lower_bound <= best, (plan.name, rules)
        assert engine.value is None or engine.value >= best, (plan.name, rules)
        if engine.proven and target is None:
            break
    if best == inf:
        assert engine.proven and engine.routes is None, (plan.name, rules)
        return
    assert engine.lower_bound is not None and engine.lower_bound <= best, (plan.name, rules)
    enough = -NO_HURRY if scaled.problem.enough_spare is None else -scaled.problem.enough_spare
    if target is None:
        assert engine.proven and engine.value <= max(best, enough), (plan.name, rules)
    elif target >= best:
        assert engine.value <= target, (plan.name, rules)
    else:
        assert engine.lower_bound > target, (plan.name, rules)


def check_not_refuted(plan, lateness, rules):
    """A lateness that some plan has is not ruled out by a core of all sites.

    The engine itself often finds that plan before its rules have had much to do.
    """
    scaled = finish(scale_crews_steps(plan))
    data = finish(prepare(scaled.problem))
    relaxed = finish(grant_shortcuts(data))
    ready = finish(ready_times(data, relaxed.crews, precedence=rules.precedence))
    windows = finish(time_windows(data, ready, scaled.ticks(lateness), precedence=rules.precedence))
    core = Core(data, relaxed, windows, [Failures(50) for _ in data.crews], rules)
    finish(core.add(scaled.problem.sites))
    search = Assignment(core, [0] * len(data.deadline)).search(lambda _: iter(()))
    with patch.object(RouteSearch, "with_site", lambda *_: None):
        assert finish(search), (plan.name, rules)


def check_solver(plan, outcomes, hint=None):
    """The whole answer is the best there is, by the tie-break too."""
    solver = Solver(plan, hint=hint)
    solver.run()
    result = solver.result()
    if result.deciding and len(result.deciding) < len(plan.remaining):
        bound = inf if result.status is Status.INFEASIBLE else result.lower_bound
        alone = all_outcomes(plan, only=result.deciding)
        assert bound is None or all(worst >= bound for worst, *_ in alone), plan.name
    if not outcomes:
        assert result.status is Status.INFEASIBLE, plan.name
        return
    assert result.status is Status.OPTIMAL, plan.name
    found = result.schedule
    best = min(rank(plan, *outcome) for outcome in outcomes)
    if min(outcomes)[0] == -inf:
        assert found.max_lateness is None or plan.enough_spare is not None, plan.name
        return
    own = rank(plan, found.max_lateness, found.total_lateness, found.end, found.travel)
    assert own == best, plan.name
    assert result.lower_bound <= min(outcomes)[0], plan.name
    if result.travel_bound is not None:
        rivals = (o for o in outcomes if rank(plan, *o)[:2] == best[:2])
        assert result.travel_bound <= min(travel for *_, travel in rivals), plan.name
