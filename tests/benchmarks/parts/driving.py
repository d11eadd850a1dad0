"""The parts that measure needless driving."""

from statistics import mean

from tests.benchmarks import runs
from tests.benchmarks.bench import Bench, Rows, Size, count, log
from tests.benchmarks.checks import check_by_rules, check_travel
from tests.benchmarks.field import KINDS, campaigns
from tests.benchmarks.generate import CORRIDORS, generate
from tests.benchmarks.peers import PYVRP_TRAVEL
from tests.benchmarks.runs import Run


def driving(bench: Bench) -> Rows:
    """One crew that never waits, against the least travel at the same lateness."""
    for sites in bench.site_counts(30, 60, 100):
        roomy = [generate(scheme, sites, "planted", bench.seed) for scheme in CORRIDORS]
        for seed in range(bench.seed, bench.seed + 4):
            roomy += campaigns(sites, 1, seed, ["plain"], ["roomy"])
        for margin, plans in ("The best", roomy), ("`enough_spare` 0", _just_on_time(roomy)):
            results = bench.crewline(plans, bench.limit(), runs.finish)
            cases = [*zip(plans, results, strict=True)]
            least = list(bench.each(least_travel, cases, 3 * bench.limit()))
            for (plan, run), other in zip(cases, least, strict=True):
                check_travel(plan["name"], run, log(plan["name"], "The least travel", other))
            yield {
                "Sites": sites,
                "Margin": margin,
                "Least travel known": count(run.travel == run.travel_bound for run in least),
                **_excess("it", results, least),
                "Proven by `travel_bound`": count(r.travel == r.travel_bound for r in results),
            }


def least_travel(case: tuple[dict, Run], limit: float) -> Run:
    """The plan that drives least of those found with no more lateness than the run's.

    With no waiting, travel is the end less the work. So this bisects on a last deadline common to
    all sites, and needs only the proof of lateness, not the tie-break that it is to judge.
    """
    plan, best = case
    lateness = max(best.value, -plan["enough_spare"]) if "enough_spare" in plan else best.value
    plain = {key: value for key, value in plan.items() if key != "enough_spare"}
    work = best.end - best.travel
    possible_from, end, spent = work, best.end - 1, 0.0
    while possible_from < best.end and spent < limit:
        sites = [{**s, "deadline": min(s["deadline"] + lateness, end)} for s in plan["sites"]]
        run = runs.finish({**plain, "sites": sites}, limit - spent, target=0)
        spent += run.seconds
        if run.value is not None and run.value <= 0:
            best = run
        elif run.bound is not None and run.bound > 0:
            possible_from = end + 1
        else:
            break
        end = (possible_from + best.end - 1) // 2
    return Run(lateness, None, spent, travel=best.travel, travel_bound=possible_from - work)


def driving_crews(bench: Bench) -> Rows:
    """Several crews with `enough_spare` 0, against PyVRP's travel for the same deadlines."""
    kinds = [kind for kind in KINDS if kind != "all"]
    for size in bench.sizes(Size(30, 3), Size(60, 3), Size(120, 5)):
        roomy = campaigns(*size, bench.seed, kinds, ["roomy"])
        results = bench.crewline(_just_on_time(roomy), bench.limit(), runs.finish)
        for plan, run in zip(roomy, results, strict=True):
            check_by_rules(plan, run)
        row = {"Sites × crews": size, "On time": count(map(_on_time, results))}
        if PYVRP_TRAVEL.name not in bench.without:
            theirs = bench.peer(PYVRP_TRAVEL, roomy, bench.limit())
            row["PyVRP on time"] = count(map(_on_time, theirs))
            cases = zip(roomy, results, theirs, strict=True)
            cases = [case for case in cases if _on_time(case[1]) and _on_time(case[2])]
            for plan, run, other in cases:
                check_travel(plan["name"], run, other)
            row |= _excess("PyVRP", [case[1] for case in cases], [case[2] for case in cases])
        yield row


def _just_on_time(plans: list[dict]) -> list[dict]:
    return [plan | {"version": 2, "enough_spare": 0} for plan in plans]


def _on_time(run: Run) -> bool:
    return run.value is not None and run.value <= 0


def _excess(name: str, results: list[Run], others: list[Run]) -> dict[str, str]:
    """By what share the runs drive more than the others."""
    more = [float(a.travel / b.travel - 1) for a, b in zip(results, others, strict=True)]
    if not more:
        return {}
    return {f"More than {name}, mean": f"{mean(more):.1%}", "At most": f"{max(more):.1%}"}
