"""Published instances for several crews, as plans. The files are not part of the project.

Min-max tours from one base or several: He and Hao. Time windows: Solomon (1987), without the
demands. Identical machines: instances of the project matthewakram/P-Cmax-solver.
"""

import csv
import math
import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.public import FOLDER, matrix_plan

DECIMALS = 4
ROUNDING = Fraction(1, 20_000)
"""Distances are rounded here, and the published values to six digits: so far may the two differ."""


class BestKnown(NamedTuple):
    name: str
    plan: dict
    value: Fraction
    """The worst lateness of a published plan. For Solomon's it is 0: nothing is late."""
    proven: bool

    @property
    def family(self) -> str:
        return _family(self.name)


def several_crews(folder: Path = FOLDER) -> Iterator[BestKnown]:
    with (folder / "crews" / "values.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        name = row["file"]
        _, read = FAMILIES[_family(name)]
        plan = read((folder / "crews" / name).read_text(), int(row["crews"]))
        plan |= {"version": 2, "name": name}
        yield BestKnown(name, plan, Fraction(row["value"]), row["proven"] == "yes")


def _family(name: str) -> str:
    return next(family for family, (pattern, _) in FAMILIES.items() if re.match(pattern, name))


def _one_base(text: str, crews: int) -> dict:
    """After the header, `id x y`. The first is the base."""
    spots = [row[1:3] for row in _rows(text.partition("\n")[2])]
    return matrix_plan(_times(spots), [{}] * (len(spots) - 1), return_by=0, crews=_at([0] * crews))


def _several_bases(text: str, crews: int) -> dict:
    """After the header, bases as `id x y crews`, an empty line, and sites as `id x y`."""
    bases, sites = map(_rows, re.split(r"\n\s*\n", text.partition("\n")[2].strip()))
    spots = [row[1:3] for row in (bases[0], *sites, *bases[1:])]
    nodes = [0, *range(len(sites) + 1, len(spots))]
    starts = [node for node, base in zip(nodes, bases, strict=True) for _ in range(int(base[3]))]
    assert len(starts) == crews
    return matrix_plan(_times(spots), [{}] * len(sites), return_by=0, crews=_at(starts))


def _solomon(text: str, crews: int) -> dict:
    """The file's windows bind the start of the work, and a deadline binds its finish."""
    head, coordinates, _, windows, _ = re.split(r"[A-Z_]+_SECTION", text)
    work = int(re.search(r"SERVICE_TIME *: *(\d+)", head)[1])
    spots = [row[1:] for row in _rows(coordinates)]
    times = _times(spots)
    if "FLOOR_2D" in head:
        times = [[math.floor(10 * math.dist(a, b)) / 10 for b in spots] for a in spots]
    (_, _, closing), *others = _rows(windows)
    sites = [{"duration": work, "earliest": a, "deadline": b + work} for _, a, b in others]
    return matrix_plan(times, sites, return_by=closing, crews=_at([0] * crews))


def _machines(text: str, crews: int) -> dict:
    """After the header, durations that end with 0. There is no travel."""
    *durations, _ = map(int, text.partition("\n")[2].split())
    sites = [
        {"name": f"S{number}", "position": 0, "duration": duration, "deadline": 0}
        for number, duration in enumerate(durations, 1)
    ]
    return {"scheme": {"type": "line"}, "crews": _at([0] * crews), "sites": sites}


def _rows(text: str) -> list[list[float]]:
    return [[float(word) for word in line.split()] for line in text.splitlines() if line.strip()]


def _times(spots: list[list[float]]) -> list[list[float]]:
    return [[round(math.dist(a, b), DECIMALS) for b in spots] for a in spots]


def _at(starts: list[int]) -> list[dict]:
    return [{"name": f"Crew {number}", "start": start} for number, start in enumerate(starts, 1)]


FAMILIES = {
    "Min-max tours, one base": ("mtsp|rand", _one_base),
    "Min-max tours, several bases": ("MS", _several_bases),
    "Solomon's time windows": (r".*\.vrptw", _solomon),
    "Identical machines": ("p_cmax", _machines),
}
"""How each family's files are named, and read."""
