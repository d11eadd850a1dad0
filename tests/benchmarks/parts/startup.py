"""Times the page's start and an edit in Chromium, against bare Pyodide in the same run.

Each round starts a browser with an empty profile on disk for the first visit, and starts it
again on that profile for the repeat visit. Pyodide as published is timed in the same way.
"""

import gzip
import random
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, Playwright, sync_playwright

from crewline import Instance, Line, Site, write_link
from crewline_build.cache import read_tree, write_tree
from crewline_build.parts import unpacked
from crewline_build.site import SINGLE_FILE, build_site
from tests.benchmarks.bench import Bench, Rows
from tests.browser.chromium import SLOW_MS, launch_options, wait_for_snapshot
from tests.browser.hosting import Host

BARE_PAGE = {
    "index.html": b"""<!doctype html><link rel="icon" href="data:,"><script>
        new Worker("bare.js", { type: "module" }).onmessage = () =>
            (document.documentElement.dataset.state = "solved");
    </script>""",
    "bare.js": b"""import { loadPyodide } from "./pyodide.mjs";
        postMessage((await loadPyodide()).runPython("1 + 1"));""",
}
# Notes the moments at which the page has turned to "solved" and then drawn a frame.
STOPWATCH = """window.solvedAt = [];
addEventListener("input", (event) => (window.editedAt = event.timeStamp), true);
new MutationObserver((changes) => {
    const solved = document.documentElement.dataset.state === "solved";
    if (!solved || changes.every(({ oldValue }) => oldValue === "solved")) return;
    requestAnimationFrame(() => setTimeout(() => solvedAt.push(performance.now())));
}).observe(document, { subtree: true, attributeFilter: ["data-state"], attributeOldValue: true });
"""
ROUNDS = 5
EDITS_A_ROUND = 5


@contextmanager
def visit(playwright: Playwright, profile: Path, url: str) -> Iterator[Page]:
    options = launch_options(whole=True) | {"viewport": {"width": 1366, "height": 768}}
    with playwright.chromium.launch_persistent_context(profile, **options) as context:
        context.add_init_script(STOPWATCH)
        page = context.pages[0]
        page.wait_for_timeout(2000)  # The browser's own start is over.
        page.goto(url)
        yield page


def seconds_until_solved(page: Page, since: str = "0") -> float:
    page.wait_for_function("() => solvedAt.length > 0", polling=200, timeout=SLOW_MS)
    return page.evaluate(f"solvedAt.splice(0)[0] - {since}") / 1000


def twenty_sites(rng: random.Random) -> Instance:
    sites = tuple(
        Site(
            f"Site {number}",
            position=rng.randint(1, 399),
            duration=rng.randint(5, 100),
            deadline=rng.randint(200, 2000),
        )
        for number in range(1, 21)
    )
    return Instance(scheme=Line(start=200), sites=sites)


def time_edits(page: Page, rng: random.Random) -> Iterator[float]:
    """Gives one site after another a new deadline."""
    page.evaluate("(link) => (location.hash = link)", write_link(twenty_sites(rng)))
    page.get_by_text("Site 20").first.wait_for(state="attached")
    for row in range(EDITS_A_ROUND):
        cell = page.locator(f'#grid input[data-cell="{row},deadline"]')
        cell.click()
        page.wait_for_timeout(1000)
        page.evaluate("solvedAt.length = 0")
        cell.fill(str(rng.randint(200, 2000)))
        yield seconds_until_solved(page, since="editedAt")


def time_round(
    playwright: Playwright, site: Host, bare: Host, rng: random.Random
) -> Iterator[tuple[str, float]]:
    with tempfile.TemporaryDirectory() as profiles:
        ours, theirs = Path(profiles, "site"), Path(profiles, "bare")
        for name in ("bare first", "bare repeat"):
            with visit(playwright, theirs, bare.url) as page:
                yield name, seconds_until_solved(page)
        with visit(playwright, ours, site.url) as page:
            yield "first", seconds_until_solved(page)
            wait_for_snapshot(page)
        with visit(playwright, ours, site.url) as page:
            yield "repeat", seconds_until_solved(page)
            yield from (("edit", seconds) for seconds in time_edits(page, rng))
        with visit(
            playwright, Path(profiles, "file"), (site.folder / SINGLE_FILE).as_uri()
        ) as page:
            yield "single file", seconds_until_solved(page)


def startup(bench: Bench) -> Rows:
    """The page's start, an edit, and the downloads' sizes, beside bare Pyodide."""
    times: dict[str, list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        site, bare = Path(scratch, "site"), Path(scratch, "bare")
        build_site(site)
        files = read_tree(site)
        write_tree(bare, read_tree(unpacked("pyodide")) | BARE_PAGE)
        rng = random.Random(bench.seed)
        with Host(site) as site_host, Host(bare) as bare_host:
            for _ in range(1 if bench.quick else ROUNDS):
                for name, taken in time_round(playwright, site_host, bare_host, rng):
                    times[name].append(taken)
    for what, figure in _figures(times, files).items():
        yield {"": what, "Median (range)": figure}


def _figures(times: dict[str, list[float]], files: dict[str, bytes]) -> dict[str, str]:
    def seconds(name: str) -> str:
        return f"{median(times[name]):.2f} s ({min(times[name]):.2f}–{max(times[name]):.2f})"

    def against(name: str, bare: str) -> str:
        return f"{seconds(name)}, {median(times[name]) / median(times[bare]):.2f} × bare"

    hosted = sum(len(gzip.compress(files[name], 6)) for name in files if name != SINGLE_FILE)
    return {
        "Bare Pyodide, first visit": seconds("bare first"),
        "Bare Pyodide, repeat visit": seconds("bare repeat"),
        "First visit": against("first", "bare first"),
        "Repeat visit": against("repeat", "bare repeat"),
        "The single file, every time": against("single file", "bare first"),
        "From an edit to new charts, 20 sites": seconds("edit"),
        "The site without the single file, gzipped": f"{hosted / 1e6:.1f} MB",
        "The single file": f"{len(files[SINGLE_FILE]) / 1e6:.1f} MB",
    }
