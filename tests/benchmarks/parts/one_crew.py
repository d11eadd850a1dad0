"""The parts that run one crew's plans from `generate.py`."""

from pathlib import Path
from random import Random
from statistics import geometric_mean

from tests.benchmarks import runs
from tests.benchmarks.bench import Bench, Rows, log, proofs, proofs_in_brief, seconds, share
from tests.benchmarks.checks import check_agreement
from tests.benchmarks.generate import CORRIDORS, generate, plans
from tests.benchmarks.peers import ONE_CREW
from tests.benchmarks.runs import Run

MATRIX_LIMIT = 500


def corridors(bench: Bench) -> Rows:
    """Lines and rings with deadlines only."""
    for sites in bench.site_counts(50, 100):
        results = bench.crewline(plans(CORRIDORS, sites, bench.seed), bench.limit())
        yield {"Sites": sites, **proofs(results)}


def constraints(bench: Bench) -> Rows:
    """The same with `return_by` and ten `after`, and then also four `earliest`."""
    for sites in bench.site_counts(50, 100):
        for timed in 0, 4:
            batch = [_constrained(plan, timed) for plan in plans(CORRIDORS, sites, bench.seed)]
            results = bench.crewline(batch, bench.limit())
            yield {"Sites": sites, "With `earliest`": timed, **proofs(results)}


def _constrained(plan: dict, timed: int) -> dict:
    rng, sites = Random(plan["name"]), plan["sites"]
    for _ in range(10):
        first, second = sorted(rng.sample(sites, 2), key=lambda s: (s["deadline"], s["name"]))
        second["after"] = sorted({*second.get("after", ()), first["name"]})
    for site in rng.sample(sites, timed):
        site["earliest"] = site["deadline"] * rng.randint(10, 90) // 100
    return {**plan, "return_by": max(site["deadline"] for site in sites)}


def pyodide(bench: Bench) -> Rows:
    """Lines and rings in Pyodide, where they must give the same order as in CPython."""
    for sites in bench.site_counts(20, 50, 100, 200):
        batch = plans(CORRIDORS, sites, bench.seed)
        results = bench.pyodide(batch, bench.limit())
        early = [(plan, run) for plan, run in zip(batch, results, strict=True) if run.proven]
        # A run that the time limit cuts short may stand elsewhere than the other.
        early = [(plan, run) for plan, run in early if run.seconds < bench.limit()]
        natives = bench.crewline([plan for plan, _ in early], 10 * bench.limit())
        for (plan, run), native in zip(early, natives, strict=True):
            if (run.value, run.routes) != (native.value, native.routes):
                raise AssertionError(f"Pyodide and CPython give different orders on {plan['name']}")
        yield {"Sites": sites, **proofs(results)}


def large(bench: Bench) -> Rows:
    """Lines and rings of 200 sites, in the usual time and in six times as much."""
    stops = bench.limit(), 6 * bench.limit()
    for sites in bench.site_counts(200):
        results, peaks = _at_limits(bench, plans(CORRIDORS, sites, bench.seed), stops)
        row = {"Sites": sites}
        for stop, found in zip(stops, zip(*results, strict=True), strict=True):
            row[f"Proven in {stop:g} s"] = proofs_in_brief(list(found))
        yield row | {
            "The first is behind by at most": share(max(map(_behind, results))),
            "Peak memory": f"{max(peaks)} MB",
        }


def limits(bench: Bench) -> Rows:
    """The largest plans that Crewline takes."""
    stops = bench.limit() / 10, 3 * bench.limit()
    for sites in bench.site_counts(2000):
        sizes = dict.fromkeys(CORRIDORS[1:], sites) | {"plane": min(sites, MATRIX_LIMIT)}
        batch = [generate(scheme, size, "spread", bench.seed) for scheme, size in sizes.items()]
        for scheme, found, peak in zip(sizes, *_at_limits(bench, batch, stops), strict=True):
            yield {
                "Plan": f"`{scheme}`, {sizes[scheme]:,} sites",
                f"{stops[0]:g} s is behind {stops[1]:g} s by": share(_behind(found)),
                "Longest step": seconds(found[-1].longest_step),
                "Peak memory": f"{peak} MB",
            }


def _at_limits(bench: Bench, batch: list[dict], stops) -> tuple[list[list[Run]], list[int]]:
    results, peaks = [], []
    done = bench.each(runs.at_limits, batch, *stops, alone=True)
    for plan, (found, peak) in zip(batch, done, strict=True):
        for stop, run in zip(stops, found, strict=True):
            log(plan["name"], f"Crewline, {stop:g} s", run)
        check_agreement(plan["name"], *found)
        results.append(found)
        peaks.append(peak)
    return results, peaks


def _behind(found: list[Run]) -> float:
    """How much later the first run's order is than the last's, as a share of the plan's length."""
    first, *_, last = found
    return float("inf") if first.value is None else float((first.value - last.value) / last.end)


def peers(bench: Bench) -> Rows:
    """Small lines, rings and matrices, beside CP-SAT and didppy."""
    limit, every = bench.limit(), {}
    others = [peer for peer in ONE_CREW if peer.name.split(",")[0] not in bench.without]
    for kind, schemes, usual in (
        ("corridors", CORRIDORS, (20, 30)),
        ("matrices", ("plane",), (20, 30, 50)),
    ):
        for sites in bench.site_counts(*usual):
            batch = plans(schemes, sites, bench.seed)
            contest = {"Crewline": bench.crewline(batch, limit)}
            contest |= {peer.name: bench.peer(peer, batch, limit) for peer in others}
            entries = list(zip(*contest.values(), strict=True))
            for plan, entry in zip(batch, entries, strict=True):
                check_agreement(plan["name"], *entry)
            row = {"Plans": f"{kind.capitalize()}, {sites} sites"}
            for solver, results in contest.items():
                row[solver] = proofs_in_brief(results)
                every.setdefault(solver, []).extend(results)
            if others:
                row["Speed-up"] = f"{geometric_mean(_speed_up(e, limit) for e in entries):.0f} ×"
            yield row
    if bench.plot:
        _plot(every, limit, bench.plot)


def _speed_up(entry: tuple[Run, ...], limit: float) -> float:
    """Over whichever peer was fastest on this plan. A time-out counts as the limit."""
    ours, *theirs = (min(run.seconds, limit) if run.proven else limit for run in entry)
    return min(theirs) / ours


def _plot(every: dict[str, list[Run]], limit: float, file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes, total = figure.subplots(), len(every["Crewline"])
    for (solver, results), style in zip(every.items(), ("-", ":", "--", "-."), strict=False):
        times = sorted(run.seconds for run in results if run.proven)
        counts = [*range(len(times) + 1), len(times)]
        axes.step([0.001, *times, limit], counts, style, where="post", label=solver)
    axes.set(xscale="log", xlim=(0.001, limit), ylim=(0, total))
    axes.set(xlabel="Seconds", ylabel=f"Plans proven, of {total}")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    figure.savefig(file, dpi=110)
