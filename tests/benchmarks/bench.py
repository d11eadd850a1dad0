"""What the parts of the benchmark share: the options, runs side by side, and the log."""

import json
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import NamedTuple

from crewline_build.cache import cache_folder
from tests.benchmarks import runs
from tests.benchmarks.peers import Peer
from tests.benchmarks.runs import Run

Rows = Iterator[dict[str, object]]
"""A part's table: each row has its cells by their column's heading."""


class Size(NamedTuple):
    sites: int
    crews: int = 1

    def __str__(self) -> str:
        return f"{self.sites} × {self.crews}"


@dataclass(frozen=True)
class Bench:
    """The command line's options. Where one is not given, each part has its own default."""

    seed: int
    chosen_sizes: list[Size] | None
    chosen_limit: float | None
    quick: bool
    jobs: int
    without: list[str]
    fresh: bool
    public: Path
    plot: Path | None

    def sizes(self, *usual: Size) -> list[Size]:
        return self.chosen_sizes or list(usual[:1] if self.quick else usual)

    def site_counts(self, *usual: int) -> list[int]:
        return [size.sites for size in self.sizes(*map(Size, usual))]

    def limit(self, usual: float = 10) -> float:
        return self.chosen_limit or (usual / 40 if self.quick else usual)

    def each(self, function: Callable, inputs: list, *arguments, cores=1, alone=False) -> Iterator:
        """`function(input, *arguments)` of each input, in order, on `jobs` cores at a time.

        With `alone` each call has a new process, so that its memory can be measured.
        """
        workers, calls = max(1, self.jobs // cores), 1 if alone else None
        pool = ProcessPoolExecutor(workers, get_context("spawn"), max_tasks_per_child=calls)
        try:
            for future in [pool.submit(function, item, *arguments) for item in inputs]:
                yield future.result()
        finally:
            pool.shutdown(cancel_futures=True)

    def crewline(self, plans: list[dict], limit: float, run=runs.prove) -> list[Run]:
        done = zip(plans, self.each(run, plans, limit), strict=True)
        return [log(plan["name"], "Crewline", run) for plan, run in done]

    def pyodide(self, plans: list[dict], limit: float) -> list[Run]:
        """Pyodide is slow to start, so each job takes a share of the plans."""
        shares = [plans[job :: self.jobs] for job in range(self.jobs)]
        done = list(self.each(runs.prove_in_pyodide, shares, limit))
        return [
            log(plan["name"], "Crewline, Pyodide", done[number % self.jobs][number // self.jobs])
            for number, plan in enumerate(plans)
        ]

    def peer(self, peer: Peer, plans: list[dict], limit: float) -> list[Run]:
        """A peer's runs. Each is kept, and made again when its plan, limit or model changes."""
        folder = cache_folder() / "benchmark"
        folder.mkdir(parents=True, exist_ok=True)
        files = [folder / f"{peer.key(plan, limit)}.json" for plan in plans]
        missing = [self.fresh or not file.exists() for file in files]
        wanted = [plan for plan, is_missing in zip(plans, missing, strict=True) if is_missing]
        fresh = self.each(peer.solve, wanted, limit, cores=peer.cores)
        results = []
        for plan, file, is_missing in zip(plans, files, missing, strict=True):
            if is_missing:
                file.write_text(json.dumps(next(fresh)))
            run = Run(*json.loads(file.read_text()))
            results.append(log(plan["name"], peer.name + ("" if is_missing else ", kept"), run))
        fresh.close()
        return results


def log(name: str, solver: str, run: Run) -> Run:
    def number(value) -> str:
        return "none" if value is None else f"{float(value):.7g}"

    state = "proven" if run.proven else f"bound {number(run.bound)}"
    line = f"{name:36}{solver:26}{number(run.value):>9}  {state:16}travel {number(run.travel):9}"
    print(f"{line}{run.seconds:8.3f} s", file=sys.stderr)
    return run


def count(flags) -> str:
    flags = list(flags)
    return f"{sum(flags)} of {len(flags)}"


def proofs(results: list[Run]) -> dict[str, str]:
    """The columns that say how many were proven, and how soon. A time-out has no time."""
    times = [run.seconds if run.proven else float("inf") for run in results]
    return {
        "Proven": count(run.proven for run in results),
        "Median": seconds(median(times)),
        "Longest": seconds(max(times)),
    }


def proofs_in_brief(results: list[Run]) -> str:
    columns = proofs(results)
    return ", ".join(filter(None, (columns["Proven"], columns["Median"])))


def seconds(time: float) -> str:
    return "" if time == float("inf") else f"{float(f'{time:.2g}'):g} s"


def share(part: float) -> str:
    return "no such plan" if part == float("inf") else f"{part:.2%}"
