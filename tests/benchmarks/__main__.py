"""Measures Crewline, alone and beside other solvers. See docs/benchmark.md.

Each run is logged on standard error, and each part's table goes to standard output. A wrong answer,
or one that contradicts another solver's, stops the benchmark.
"""

import argparse
import re
from pathlib import Path

from tests.benchmarks.bench import Bench, Size
from tests.benchmarks.parts import campaigns, driving, one_crew, published, startup
from tests.paths import PUBLIC, ROOT

PARTS = {
    part.__name__.replace("_", "-"): part
    for part in (
        campaigns.cross_check,
        campaigns.campaigns,
        campaigns.released,
        campaigns.many_crews,
        driving.driving,
        driving.driving_crews,
        published.published,
        published.published_crews,
        one_crew.corridors,
        one_crew.constraints,
        one_crew.pyodide,
        one_crew.limits,
        one_crew.large,
        one_crew.peers,
        startup.startup,
    )
}


def size(text: str) -> Size:
    if not re.fullmatch(r"[1-9]\d*(x[1-9]\d*)?", text):
        raise ValueError(text)
    return Size(*map(int, text.split("x")))


def positive(kind):
    def number(text: str):
        if kind(text) <= 0:
            raise ValueError(text)
        return kind(text)

    return number


def parser() -> argparse.ArgumentParser:
    parts = (f"  {name:17}{part.__doc__.splitlines()[0]}" for name, part in PARTS.items())
    parser = argparse.ArgumentParser(
        prog="python -m tests.benchmarks",
        description=__doc__,
        epilog="\n".join(["parts:", *parts]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help="by default, all")
    add("--seed", type=int, default=1)
    add("--sizes", dest="chosen_sizes", nargs="+", type=size, metavar="SIZE", help="as 60 or 60x3")
    add("--limit", dest="chosen_limit", type=positive(float), metavar="SECONDS", help="for a plan")
    add("--quick", action="store_true", help="each part's first size, in 1/40 of the time")
    add("--jobs", type=positive(int), default=1, help="how many cores to use")
    others = ["CP-SAT", "PyVRP", "didppy", "Pyodide"]
    add("--without", nargs="+", default=[], choices=others, help="leave these out of comparisons")
    add("--fresh", action="store_true", help="run the peers again although their runs were kept")
    add("--public", type=Path, default=PUBLIC, help="the folder of the published instances")
    add("--plot", type=Path, help="where `peers` saves its plot")
    add("--record", action="store_true", help="write the tables into the manual")
    return parser


def table(rows: list[dict]) -> str:
    columns = list(dict.fromkeys(column for row in rows for column in row))
    cells = [columns, *([str(row.get(column, "")) for column in columns] for row in rows)]
    head, *body = (f"| {' | '.join(line)} |\n" for line in cells)
    return "".join([head, "|---" * len(columns) + "|\n", *body])


def record(name: str, text: str) -> None:
    """Puts a part's table in place of the one under its mark in the manual."""
    old = re.compile(rf"(?<=<!-- part {name} -->\n)(.+\n)*")
    for page in (ROOT / "docs").glob("*.md"):
        if old.search(content := page.read_text("utf-8")):
            page.write_text(old.sub(lambda _: text, content), "utf-8")


def main() -> None:
    options = vars(parser().parse_args())
    names, into_manual = options.pop("parts") or PARTS, options.pop("record")
    if unknown := set(names) - set(PARTS):
        parser().error(f"no such part: {', '.join(sorted(unknown))}")
    for name in names:
        text = table(list(PARTS[name](Bench(**options))))
        print(f"`{name}`\n\n{text}", flush=True)
        if into_manual:
            record(name, text)


if __name__ == "__main__":
    main()
