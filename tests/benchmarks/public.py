"""Published instances as plans. The files are other people's and are not part of the project.

TSPTW: Dumas et al. (1995) and Langevin et al. (1993), as collected by López-Ibáñez and Blum, with
the optimal makespans of Soulignac and of Rudich; wider windows from Ascheuer, Gendreau, and Ohlmann
and Thomas. TSPLIB95: Reinelt. Instances for several crews are in `public_crews.py`.
"""

import csv
import math
import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from tests.paths import PUBLIC

FOLDER = PUBLIC
TOUR_LENGTHS = {
    "burma14.tsp": 3323,
    "gr17.tsp": 2085,
    "gr21.tsp": 2707,
    "gr24.tsp": 1272,
    "br17.atsp": 39,
    "ESC07.sop": 2125,
    "ESC11.sop": 2075,
    "ESC12.sop": 1675,
    "br17.10.sop": 55,
}


class Published(NamedTuple):
    name: str
    plan: dict
    optimum: Fraction


def time_windows(folder: Path = FOLDER, collection: str = "tsptw") -> Iterator[Published]:
    """Each instance twice: to be home by its optimal makespan, and by one step sooner."""
    with (folder / collection / "makespan.csv").open(newline="") as file:
        makespans = [(row["file"], Fraction(row["makespan"])) for row in csv.DictReader(file)]
    for name, makespan in makespans:
        text = re.sub("#.*", "", (folder / collection / name).read_text())
        count, *numbers = map(float, text.split())
        size = int(count)
        windows = numbers[size * size :]
        sites = [
            {"earliest": windows[2 * node], "deadline": windows[2 * node + 1]}
            for node in range(1, size)
        ]
        step = Fraction(1, 10) if name.endswith(".dat") else Fraction(1)
        for sooner, label in (Fraction(0), name), (step, f"{name}, one step sooner"):
            plan = matrix_plan(_square(numbers, size), sites, return_by=float(makespan - sooner))
            yield Published(label, plan, sooner)


def wide_time_windows(folder: Path = FOLDER) -> Iterator[Published]:
    return time_windows(folder, "tsptw-wide")


def tours(folder: Path = FOLDER) -> Iterator[Published]:
    for name, length in TOUR_LENGTHS.items():
        text = (folder / "tsplib" / name).read_text()
        head, _, body = text.replace("EOF", "").partition("_SECTION")
        size = int(head.split("DIMENSION:")[1].split()[0])
        numbers = [float(word) for word in body.split()]
        if name.endswith(".sop"):
            plan = _sequential_ordering(_square(numbers[1:], size))
        else:
            plan = matrix_plan(_distances(head, numbers, size), [{}] * (size - 1), return_by=0)
        yield Published(name, plan, Fraction(length))


def _square(numbers: list[float], size: int) -> list[list[float]]:
    return [numbers[row * size : (row + 1) * size] for row in range(size)]


def _distances(head: str, numbers: list[float], size: int) -> list[list[float]]:
    nodes = range(size)
    if "GEO" in head:
        spots = [(_radians(numbers[3 * n + 1]), _radians(numbers[3 * n + 2])) for n in nodes]
        return [[_geo(a, b) for b in spots] for a in spots]
    if "LOWER_DIAG_ROW" in head:
        return [[numbers[math.comb(max(a, b) + 1, 2) + min(a, b)] for b in nodes] for a in nodes]
    return _square(numbers, size)


def _radians(degrees_and_minutes: float) -> float:
    degrees = int(degrees_and_minutes)
    return 3.141592 * (degrees + 5 * (degrees_and_minutes - degrees) / 3) / 180


def _geo(a: tuple[float, float], b: tuple[float, float]) -> int:
    """TSPLIB's own distance on the globe."""
    q1, q2, q3 = math.cos(a[1] - b[1]), math.cos(a[0] - b[0]), math.cos(a[0] + b[0])
    return int(6378.388 * math.acos(((1 + q1) * q2 - (1 - q1) * q3) / 2) + 1)


def _sequential_ordering(times: list[list[float]]) -> dict:
    """-1 at (i, j) means that j comes before i. The path ends at the last node."""
    sites: list[dict] = [
        {"after": [f"S{other}" for other, time in enumerate(row) if other and time == -1]}
        for row in times[1:]
    ]
    sites[-1]["deadline"] = 0
    return matrix_plan([[None if time == -1 else time for time in row] for row in times], sites)


def matrix_plan(times: list, sites: list[dict], **more: object) -> dict:
    named = [{"name": f"S{node}", "duration": 0, **site} for node, site in enumerate(sites, 1)]
    return {"version": 1, "scheme": {"type": "matrix", "times": times}, "sites": named, **more}
