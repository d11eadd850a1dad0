"""Times Crewline against its targets, beside CP-SAT and didppy, and inside Pyodide.

    python -m tests.benchmarks.solver [PART ...] [--seed N] [--plot FILE]

Each run is logged on standard error, and the table follows on standard output. A wrong answer, or
one that contradicts another solver's, stops the benchmark.
"""

import argparse
import json
import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random
from statistics import geometric_mean, median

from crewline import parse_instance
from crewline.model.scaling import scale
from crewline_build.pyodide_node import run_python
from tests.benchmarks import public
from tests.benchmarks.generate import generate
from tests.benchmarks.runs import (
    CORRIDORS,
    Run,
    campaign_length,
    check_agreement,
    crewline,
    plans,
    runs,
)

LIMIT = 10
Rows = Iterator[tuple[str, str]]
Contest = list[dict[str, Run]]


def log(name: str, solver: str, run: Run) -> Run:
    state = "proven" if run.proven else f"bound {run.bound}"
    print(f"{name:34}{solver:19}{run.value!s:>8}  {state:16}{run.seconds:8.3f} s", file=sys.stderr)
    return run


def summary(results: list[Run]) -> str:
    seconds = [run.seconds for run in results]
    proven = f"{sum(run.proven for run in results)} of {len(results)} proven"
    return f"{proven}; median {median(seconds):.3g} s, longest {max(seconds):.3g} s"


def corridors(options: argparse.Namespace) -> Rows:
    for size in 50, 100:
        batch = plans(CORRIDORS, size, options.seed)
        results = [log(plan["name"], "Crewline", crewline(plan, LIMIT)) for plan in batch]
        yield f"Corridors, {size} sites", summary(results)


def constraints(options: argparse.Namespace) -> Rows:
    for size in 50, 100:
        for timed in 0, 4:
            batch = (_constrained(plan, timed) for plan in plans(CORRIDORS, size, options.seed))
            results = [log(plan["name"], "Crewline", crewline(plan, LIMIT)) for plan in batch]
            extra = f" and {timed} `earliest`" if timed else ""
            yield f"Corridors, {size} sites, `return_by`, 10 `after`{extra}", summary(results)


def _constrained(plan: dict, timed: int) -> dict:
    rng, sites = Random(plan["name"]), plan["sites"]
    for _ in range(10):
        first, second = sorted(rng.sample(sites, 2), key=lambda s: (s["deadline"], s["name"]))
        second["after"] = sorted({*second.get("after", ()), first["name"]})
    for site in rng.sample(sites, timed):
        site["earliest"] = site["deadline"] * rng.randint(10, 90) // 100
    return {**plan, "return_by": max(site["deadline"] for site in sites)}


def large(options: argparse.Namespace) -> Rows:
    soon, long, shortfalls, peaks = [], [], [], []
    for plan in plans(CORRIDORS, 200, options.seed):
        (first, second), peak = in_own_process(plan, LIMIT, 120)
        soon.append(log(plan["name"], "Crewline, 10 s", first))
        long.append(log(plan["name"], "Crewline, 120 s", second))
        check_agreement(plan["name"], first, second)
        shortfalls.append((first.value - second.value) / campaign_length(plan, second))
        peaks.append(peak)
    yield "Corridors, 200 sites, in 10 s", summary(soon)
    yield "The same, in 120 s", f"{summary(long)}; at most {max(peaks)} MB"
    yield "10 s behind 120 s by", f"at most {float(max(shortfalls)):.2%} of the campaign's length"


def limits(options: argparse.Namespace) -> Rows:
    for scheme, size in ("inside", 2000), ("ring", 2000), ("oneway", 2000), ("plane", 500):
        plan = generate(scheme, size, "spread", options.seed)
        stops = 1, LIMIT, 30
        results, peak = in_own_process(plan, *stops)
        for stop, run in zip(stops, results, strict=True):
            log(plan["name"], f"Crewline, {stop} s", run)
        behind = (results[0].value - results[-1].value) / campaign_length(plan, results[-1])
        overrun = max(run.seconds - stop for stop, run in zip(stops, results, strict=True))
        yield (
            f"`{scheme}`, {size:,} sites",
            f"1 s is {float(behind):.1%} behind 30 s; limits kept to {overrun:.2f} s; {peak} MB",
        )


def in_own_process(plan: dict, *stops: float) -> tuple[list[Run], int]:
    """The runs, and the whole process's peak memory in MB."""
    with ProcessPoolExecutor(max_workers=1, max_tasks_per_child=1) as pool:
        return pool.submit(_runs_and_peak, plan, stops).result()


def _runs_and_peak(plan: dict, stops: tuple[float, ...]) -> tuple[list[Run], int]:
    results, status = list(runs(plan, *stops)), Path("/proc/self/status")
    if status.exists():  # On Linux, `ru_maxrss` would include the parent's peak.
        return results, int(status.read_text().split("VmHWM:")[1].split()[0]) >> 10
    return results, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 20


def published(options: argparse.Namespace) -> Rows:
    if not options.public.is_dir():
        yield "Published instances", f"not run: there is no {options.public}"
        return
    for title, instances in ("TSPTW, both ways", public.time_windows), ("TSPLIB", public.tours):
        results = []
        for name, plan, optimum in instances(options.public):
            results.append(log(name, "Crewline", crewline(plan, 20)))
            check_agreement(name, results[-1], Run(optimum, optimum, 0))
        yield title, summary(results)


def pyodide(options: argparse.Namespace) -> Rows:
    for size in 20, 50, 100:
        batch = list(plans(CORRIDORS, size, options.seed))
        code = (
            "import json\nfrom tests.benchmarks.runs import *\n"
            f"batch = plans(CORRIDORS, {size}, {options.seed})\n"
            f"print(json.dumps([crewline(plan, {LIMIT}) for plan in batch], default=int))"
        )
        printed = run_python(code, mounts={"/host/tests": Path(__file__).parents[1]})
        results = [Run(*fields) for fields in json.loads(printed)]
        for plan, run in zip(batch, results, strict=True):
            native = crewline(plan, LIMIT)
            check_agreement(plan["name"], log(plan["name"], "Crewline, Pyodide", run), native)
            if max(run.seconds, native.seconds) < LIMIT and tuple(run.order) != native.order:
                raise AssertionError(f"Pyodide and CPython give different orders on {plan['name']}")
        yield f"Corridors, {size} sites, in Pyodide", summary(results)


def peers(options: argparse.Namespace) -> Rows:
    contests = {
        f"{kind}, {size} sites": [_contest(plan) for plan in plans(schemes, size, options.seed)]
        for kind, schemes, sizes in (
            ("Corridors", CORRIDORS, (20, 30)),
            ("Matrices", ("plane",), (20, 30, 50)),
        )
        for size in sizes
    }
    for title, contest in contests.items():
        for solver in contest[0]:
            yield f"{title}: {solver}", summary([entry[solver] for entry in contest])
    small = contests["Corridors, 20 sites"] + contests["Corridors, 30 sites"]
    times = geometric_mean(map(_speed_up, small))
    yield "Corridors, 20 and 30 sites", f"{times:.0f} times the speed of the fastest peer on each"
    margins = ", ".join(str(_margin(entry)) for entry in contests["Matrices, 50 sites"])
    yield "Matrices, 50 sites", f"less late than the best peer's order by {margins}"
    if options.plot:
        _plot([entry for contest in contests.values() for entry in contest], options.plot)


def _contest(plan: dict) -> dict[str, Run]:
    from tests.benchmarks.peers import PEERS  # Heavy, and the other parts measure memory.

    problem = scale(parse_instance(json.dumps(plan))).problem
    entry = {"Crewline": log(plan["name"], "Crewline", crewline(plan, LIMIT))}
    for solver, solve in PEERS.items():
        entry[solver] = log(plan["name"], solver, solve(problem, LIMIT))
    check_agreement(plan["name"], *entry.values())
    return entry


def _speed_up(entry: dict[str, Run]) -> float:
    ours, *theirs = (min(run.seconds, LIMIT) if run.proven else LIMIT for run in entry.values())
    return min(theirs) / ours


def _margin(entry: dict[str, Run]) -> int:
    ours, *theirs = (run.value for run in entry.values())
    return min(value for value in theirs if value is not None) - ours


def _plot(contest: Contest, file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    for solver, style in zip(contest[0], ("-", ":", "--", "-."), strict=True):
        times = sorted(entry[solver].seconds for entry in contest if entry[solver].proven)
        counts = [*range(len(times) + 1), len(times)]
        axes.step([0.001, *times, LIMIT], counts, style, where="post", label=solver)
    axes.set(xscale="log", xlim=(0.001, LIMIT), ylim=(0, len(contest)))
    axes.set(xlabel="Seconds", ylabel=f"Plans proven, of {len(contest)}")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    figure.savefig(file, dpi=110)


PARTS = {
    part.__name__: part
    for part in (corridors, constraints, published, pyodide, limits, large, peers)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--plot", type=Path, help="where `peers` saves its plot")
    parser.add_argument("--public", type=Path, default=public.FOLDER, help="has tsptw/ and tsplib/")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    rows = [row for name in options.parts or PARTS for row in PARTS[name](options)]
    print("| Work | Result |\n|---|---|")
    for work, result in rows:
        print(f"| {work} | {result} |")


if __name__ == "__main__":
    main()
