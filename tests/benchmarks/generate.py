"""Print one seeded benchmark instance in the project's JSON format.

    python -m tests.benchmarks.generate SCHEME SITES DEADLINES SEED

SCHEME     line (base at one end), inside (base among the sites), ring, oneway, plane (a matrix)
DEADLINES  spread   uniform over the whole campaign
           bunched  uniform over its second half: close to a travelling-salesman problem
           weekly   five distinct dates, so ties everywhere
           planted  a hidden zigzag route plus slack: a good plan exists, and is hard to find
"""

import json
import math
import random
import sys
from itertools import product

SCHEMES = ("line", "inside", "ring", "oneway", "plane")
DEADLINES = ("spread", "bunched", "weekly", "planted")
CORRIDORS = SCHEMES[:4]


def plans(schemes: tuple[str, ...], n: int, seed: int) -> list[dict]:
    """A plan of each scheme with each kind of deadline."""
    return [generate(scheme, n, kind, seed) for scheme, kind in product(schemes, DEADLINES)]


def generate(scheme: str, n: int, deadlines: str, seed: int) -> dict:
    rng = random.Random(f"{scheme}-{n}-{deadlines}-{seed}")
    span = 20 * n
    work = [rng.randint(5, 100) for _ in range(n)]
    spots = [rng.randint(1, span - 1) for _ in range(n)]
    if scheme == "plane":
        side = round(60 * math.sqrt(n))
        points = [(rng.uniform(0, side), rng.uniform(0, side)) for _ in range(n + 1)]
        times = [[math.ceil(math.dist(a, b)) for b in points] for a in points]
        layout = {"type": "matrix", "times": times}
        spots = [math.atan2(y - side / 2, x - side / 2) for x, y in points[1:]]
    else:
        start = span // 2 if scheme == "inside" else 0
        places = [start, *spots]
        if scheme in ("line", "inside"):
            layout = {"type": "line", "start": start}
            times = [[abs(a - b) for b in places] for a in places]
        else:
            layout = {"type": "ring", "length": span, "start": 0, "one_way": scheme == "oneway"}
            times = [[(b - a) % span for b in places] for a in places]
            if scheme == "ring":
                times = [[min(t, span - t) for t in row] for row in times]

    # The campaign's length is that of a route which sweeps the sites in three passes.
    passes = [rng.randrange(3) for _ in range(n)]
    turn = -1 if scheme in ("line", "inside", "ring") else 1
    route = sorted(range(n), key=lambda i: (passes[i], spots[i] * turn ** passes[i]))
    finish, now, at = [0] * n, 0, 0
    for i in route:
        now += times[at][i + 1] + work[i]
        finish[i], at = now, i + 1

    due = {
        "spread": lambda i: rng.randint(now // 10, now),
        "bunched": lambda i: rng.randint(now // 2, now),
        "weekly": lambda i: now * rng.randint(1, 5) // 5,
        "planted": lambda i: finish[i] + rng.randint(0, now // 4),
    }[deadlines]
    sites = [{"name": f"S{i + 1}", "duration": work[i], "deadline": due(i)} for i in range(n)]
    if scheme != "plane":
        for site, spot in zip(sites, spots, strict=True):
            site["position"] = spot
    name = f"{scheme}-{n}-{deadlines}-{seed}"
    return {"version": 1, "name": name, "scheme": layout, "sites": sites}


if __name__ == "__main__":
    if len(sys.argv) != 5 or sys.argv[1] not in SCHEMES or sys.argv[3] not in DEADLINES:
        sys.exit(__doc__)
    print(json.dumps(generate(sys.argv[1], int(sys.argv[2]), sys.argv[3], int(sys.argv[4]))))
