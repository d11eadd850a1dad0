"""What stops the benchmark: a wrong answer, or one that contradicts another."""

from tests.benchmarks.rules import Plan
from tests.benchmarks.runs import Routes, Run


def scored(plan: dict, routes: Routes | None, seconds: float, bound=None) -> Run:
    """A peer's run. Its routes count for what the plain rules make of them."""
    if routes is None:
        return Run(None, bound, seconds)
    rules = Plan(plan)
    schedule = rules.schedule(routes)
    if schedule is None:
        raise AssertionError(f"These routes are not allowed in {plan['name']}: {routes}")
    spans, value = schedule
    return Run(value, bound, seconds, value == bound, routes, rules.travel(routes, spans))


def check_by_rules(plan: dict, run: Run) -> None:
    """Crewline's routes have the lateness and the travel that it says."""
    plain = scored(plan, run.routes, run.seconds)
    if (plain.value, plain.travel) != (run.value, run.travel):
        raise AssertionError(f"The plain rules disagree on {plan['name']}: {plain} and {run}")


def check_agreement(name: str, *runs: Run | None) -> None:
    """No solver may have a plan below another's lower bound."""
    values = [run.value for run in runs if run and run.value is not None]
    bounds = [run.bound for run in runs if run and run.bound is not None]
    if values and bounds and min(values) < max(bounds):
        raise AssertionError(f"The answers disagree on {name}: {runs}")


def check_travel(name: str, run: Run, as_good: Run) -> None:
    """No plan that is as good in lateness may drive less than Crewline's bound."""
    if run.travel_bound is not None and as_good.travel < run.travel_bound:
        raise AssertionError(f"A plan beats the bound on travel in {name}: {as_good} and {run}")
