"""The parts that run campaigns: dated work for one crew or several, from `field.py`."""

from statistics import median

from tests.benchmarks import runs
from tests.benchmarks.bench import Bench, Rows, Size, count, log, proofs, proofs_in_brief, seconds
from tests.benchmarks.checks import check_agreement, check_by_rules
from tests.benchmarks.field import KINDS, LOADS
from tests.benchmarks.field import campaigns as generated
from tests.benchmarks.peers import CP_SAT, PYVRP, Peer
from tests.benchmarks.runs import Run

SIZES = Size(15, 2), Size(30, 1), Size(30, 3), Size(60, 1), Size(60, 3), Size(120, 5)

Contest = dict[str, dict[str, Run]]
"""Each solver's runs, by the plan's name."""


def campaigns(bench: Bench) -> Rows:
    """Campaigns in CPython and in Pyodide, beside CP-SAT and PyVRP."""
    for size in bench.sizes(*SIZES):
        plans = generated(*size, bench.seed)
        contest = _contest(bench, plans, CP_SAT, PYVRP, in_pyodide="Pyodide" not in bench.without)
        row = {"Sites × crews": size}
        for solver in "Crewline", "In Pyodide", "CP-SAT":
            if solver in contest:
                row[solver] = proofs_in_brief(list(contest[solver].values()))
        yield row | _against(contest, CP_SAT) | _against(contest, PYVRP)


def released(bench: Bench) -> Rows:
    """One crew where half of the sites have an `earliest`, on three seeds, beside PyVRP."""
    for sites in bench.site_counts(60, 120):
        for load in LOADS:
            seeds = range(bench.seed, bench.seed + 3)
            plans = [plan for s in seeds for plan in generated(sites, 1, s, ["released"], [load])]
            contest = _contest(bench, plans, PYVRP)
            row = {"Sites": sites, "Load": load, **proofs(list(contest["Crewline"].values()))}
            yield row | _against(contest, PYVRP)


def cross_check(bench: Bench) -> Rows:
    """Small campaigns of every kind, on which Crewline and CP-SAT must prove the same."""
    usual = (Size(sites, crews) for sites in (8, 10, 12) for crews in (2, 1, 3))
    for size in bench.sizes(*usual):
        contest = _contest(bench, generated(*size, bench.seed, KINDS), CP_SAT)
        both = (all(r[name].proven for r in contest.values()) for name in contest["Crewline"])
        yield {
            "Sites × crews": size,
            **{solver: proofs_in_brief(list(found.values())) for solver, found in contest.items()},
            "The same optimum": count(both) if CP_SAT.name in contest else "",
        }


def many_crews(bench: Bench) -> Rows:
    """The first plan, the longest step and the memory at 200 sites and 8 crews."""
    for size in bench.sizes(Size(200, 8)):
        plans, results, peaks = generated(*size, bench.seed), [], []
        done = bench.each(runs.at_limits, plans, bench.limit(), alone=True)
        for plan, ((run,), peak) in zip(plans, done, strict=True):
            check_by_rules(plan, log(plan["name"], "Crewline", run))
            results.append(run)
            peaks.append(peak)
        firsts = [run.first_plan or float("inf") for run in results]
        yield {
            "Sites × crews": size,
            "With a plan": count(run.value is not None for run in results),
            "First plan, median": seconds(median(firsts)),
            "First plan, longest": seconds(max(firsts)),
            "Proven": count(run.proven for run in results),
            "Longest step": seconds(max(run.longest_step for run in results)),
            "Peak memory": f"{max(peaks)} MB",
        }


def _contest(bench: Bench, plans: list[dict], *peers: Peer, in_pyodide: bool = False) -> Contest:
    def by_name(plans: list[dict], results: list[Run]) -> dict[str, Run]:
        return {plan["name"]: run for plan, run in zip(plans, results, strict=True)}

    contest = {"Crewline": by_name(plans, bench.crewline(plans, bench.limit()))}
    if in_pyodide:
        contest["In Pyodide"] = by_name(plans, bench.pyodide(plans, bench.limit()))
    for plan in plans:
        for found in contest.values():
            check_by_rules(plan, found[plan["name"]])
    for peer in peers:
        if peer.name not in bench.without:
            its = [plan for plan in plans if peer != PYVRP or not plan["name"].startswith("all-")]
            contest[peer.name] = by_name(its, bench.peer(peer, its, bench.limit()))
    for name in contest["Crewline"]:
        check_agreement(name, *(found.get(name) for found in contest.values()))
    return contest


def _against(contest: Contest, peer: Peer) -> dict[str, str]:
    """How often Crewline's plan is less late than the peer's, as late, and later."""
    if peer.name not in contest:
        return {}

    def lateness(run: Run):
        return float("inf") if run.value is None else run.value

    theirs = contest[peer.name]
    pairs = [(lateness(contest["Crewline"][name]), lateness(run)) for name, run in theirs.items()]
    losses = [ours - its for ours, its in pairs if ours > its]
    wins = sum(ours < its for ours, its in pairs)
    text = f"{wins} / {len(pairs) - wins - len(losses)} / {len(losses)}"
    if losses:
        text += ", with no plan" if float("inf") in losses else f", by up to {max(losses)} min"
    return {f"Better / same / worse than {peer.name}": text}
