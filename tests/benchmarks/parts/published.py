"""The parts that run other people's instances. `--sizes` leaves out those with more sites."""

from fractions import Fraction

from tests.benchmarks import public
from tests.benchmarks.bench import Bench, Rows, count, proofs, share
from tests.benchmarks.checks import check_agreement, check_by_rules
from tests.benchmarks.public_crews import FAMILIES, ROUNDING, several_crews
from tests.benchmarks.runs import Run

LIMIT = 20


def published(bench: Bench) -> Rows:
    """One crew: time windows, wide time windows, and TSPLIB."""
    for title, folder, read in (
        ("TSPTW, two ways each", "tsptw", public.time_windows),
        ("Wide TSPTW, two ways each", "tsptw-wide", public.wide_time_windows),
        ("TSPLIB", "tsplib", public.tours),
    ):
        if not (bench.public / folder).is_dir():
            yield {"Instances": title, "Proven": f"not run: there is no {bench.public / folder}"}
        elif cases := _small_enough(bench, read(bench.public)):
            plans = [{**case.plan, "name": case.name} for case in cases]
            results = bench.crewline(plans, bench.limit(LIMIT))
            for case, run in zip(cases, results, strict=True):
                check_agreement(case.name, run, Run(case.optimum, case.optimum, 0))
            yield {"Instances": title, **proofs(results)}


def published_crews(bench: Bench) -> Rows:
    """Several crews: min-max tours, Solomon's time windows, and identical machines."""
    if not (bench.public / "crews").is_dir():
        yield {"Instances": f"not run: there is no {bench.public / 'crews'}"}
        return
    every = _small_enough(bench, several_crews(bench.public))
    results = bench.crewline([case.plan for case in every], bench.limit(LIMIT))
    for case, run in zip(every, results, strict=True):
        check_by_rules(case.plan, run)
        slack = case.value * ROUNDING
        bound = case.value - slack if case.proven else None
        check_agreement(case.name, run, Run(case.value + slack, bound, 0))
    for family in FAMILIES:
        pairs = [pair for pair in zip(every, results, strict=True) if pair[0].family == family]
        if not pairs:
            continue
        above = [_above(case.value, run) for case, run in pairs]
        yield {
            "Instances": family,
            "Published value reached": count(miss <= ROUNDING for miss in above),
            "Above it by at most": share(max(0, *above)),
            "Proven": count(run.proven for _, run in pairs),
            "Proven by their authors": count(case.proven for case, _ in pairs),
        }


def _above(value: Fraction, run: Run) -> float:
    """The share by which a run misses a value. There is no share of "nothing late"."""
    if run.value is None or (value == 0 and run.value > 0):
        return float("inf")
    return float(run.value / value - 1) if value else 0.0


def _small_enough(bench: Bench, cases) -> list:
    most = max(bench.site_counts(25, 2000))
    return [case for case in cases if len(case.plan["sites"]) <= most]
