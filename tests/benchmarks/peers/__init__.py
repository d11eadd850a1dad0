"""The other solvers. A model is imported only in the process that runs it, as they are heavy."""

import json
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from crewline_build.cache import fingerprint
from tests.benchmarks.runs import Run


class Peer(NamedTuple):
    name: str
    package: str
    module: str
    function: str
    cores: int = 1

    def solve(self, plan: dict, limit: float) -> Run:
        return getattr(import_module(f"{__name__}.{self.module}"), self.function)(plan, limit)

    def key(self, plan: dict, limit: float) -> str:
        """Names a run by all that it depends on."""
        here = Path(__file__).parent
        sources = [(here / name).read_bytes() for name in (f"{self.module}.py", "../rules.py")]
        given = json.dumps([self, version(self.package), Run._fields, plan, float(limit)])
        return fingerprint(given, *sources)


CP_SAT = Peer("CP-SAT", "ortools", "campaign_cp_sat", "least_lateness", cores=2)
PYVRP = Peer("PyVRP", "pyvrp", "campaign_pyvrp", "least_lateness")
PYVRP_TRAVEL = Peer("PyVRP", "pyvrp", "campaign_pyvrp", "least_travel")
ONE_CREW = (
    Peer("CP-SAT", "ortools", "one_crew", "cp_sat", cores=2),
    Peer("didppy, forwards", "didppy", "one_crew", "didp_forwards"),
    Peer("didppy, backwards", "didppy", "one_crew", "didp_backwards"),
)
