"""The search of a `CrewsProblem`, as its callers see it."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.engine.budget import Work, Worker, interleave, limited, paced
from crewline.engine.crews.exact.lone_crew import LoneCrew
from crewline.engine.crews.exact.prover import Prover
from crewline.engine.crews.heuristics.least_lateness import LeastLateness
from crewline.engine.crews.problem_data import Plan, ProblemData, prepare
from crewline.engine.crews.rules import Rules
from crewline.engine.crews.tiebreak import TieBreak
from crewline.engine.incumbent import Incumbent
from crewline.problem.crews import CrewsProblem, Route
from crewline.support.steps import Steps

HEAD_START = 300
"""The heuristics' effort for each site before the proof sets in, which needs a plan to beat."""
EFFORT_A_PAIR = 2_000
"""After this times the square of the sites, the heuristics seldom find more, and give way."""
LONE_PROOF_SHARE = 400
"""A lone crew's exact search finds its own plan, so the heuristics matter less."""
BEAM_DELAY = 2_000
"""For each site. By then the annealing has a plan to beat, which shows what a drive takes."""
LARGEST_BEAM = 300
"""With more sites, one beam takes many seconds."""


def _beam_share(data: ProblemData) -> int:
    """A percentage of the heuristics' effort. Beams beat annealing only at filling gaps."""
    windows = any(data.problem.windows)
    if data.problem.size > LARGEST_BEAM or not (windows or data.goes_home):
        return 0
    return 75 if len(data.crews) == 1 else 50 if windows else 30


class CrewsEngine:
    """A `Search`. With a `target`, it ends once that lateness is met or shown to be out of reach.

    `hint` is routes to start from. They may leave sites out, or break rules.
    """

    def __init__(
        self,
        problem: CrewsProblem,
        *,
        memory_mb: int = 400,
        target: int | None = None,
        hint: Sequence[Route] | None = None,
        rules: Rules | None = None,
    ) -> None:
        self._problem, self._target, self._hint = problem, target, hint or ()
        self._rules, self._room = rules or Rules(), memory_mb << 20
        self._data: ProblemData | None = None
        self._incumbent: Incumbent[Plan] | None = None
        self._prover: Prover | None = None
        self._tie_break: TieBreak | None = None

    @property
    def routes(self) -> tuple[Route, ...] | None:
        plan = self._incumbent and self._incumbent.solution
        return self._data.routes(plan) if self._data and plan else None

    @property
    def value(self) -> int | None:
        return self._incumbent.value if self._incumbent and self._incumbent.solution else None

    @property
    def lower_bound(self) -> int | None:
        known = self._incumbent
        return None if known is None or known.impossible() else known.lower_bound

    @property
    def proven(self) -> bool:
        return self._incumbent is not None and self._incumbent.proven()

    @property
    def travel_bound(self) -> int | None:
        return None if self._tie_break is None else self._tie_break.travel_bound

    @property
    def deciding_sites(self) -> frozenset[int]:
        """The sites that `lower_bound` rests on. Not all of them need be needed."""
        if self._prover is None or self._data is None:
            return frozenset()
        return self._data.with_relatives(self._prover.deciding_sites)

    def steps(self) -> Steps[None]:
        return paced(self._work())

    def _work(self) -> Work[None]:
        data = self._data = yield from prepare(self._problem)
        incumbent = self._incumbent = Incumbent(
            data.score,
            least=data.least,
            infeasible=data.infeasible,
            target=self._target,
            enough_spare=self._problem.enough_spare,
        )
        lone = LoneCrew.of(data, self._room // 2) if self._rules.lone_crew else None
        room = self._room // 2 if lone else self._room
        prover = self._prover = Prover(data, incumbent, self._rules, room, lone)
        yield from prover.bound_by_work()
        incumbent.offer(hint := data.plan(self._hint))
        proof, size = prover.prove(), self._problem.size
        if not incumbent.settled():
            yield from limited(proof, 10 * size * len(data.crews))  # The quick bounds set targets.
        tie_break = self._tie_break = TieBreak(data, incumbent, self._rules, lone)
        share = LONE_PROOF_SHARE if lone and lone.never_waits else 100
        workers = [Worker(proof, share, delay=HEAD_START * size)]
        if self._rules.heuristics:
            useful, for_beams = EFFORT_A_PAIR * size**2, (100 + size) * _beam_share(data) // 100
            annealing, beams = LeastLateness(data, incumbent), LeastLateness(data, incumbent)
            workers.append(Worker(annealing.run(hint), 100 + size - for_beams, 0, useful))
            workers.append(Worker(beams.run_beams(), for_beams, BEAM_DELAY * size, useful))
            if self._target is None:
                workers.append(Worker(tie_break.meanwhile(), 8, delay=200_000))
        yield from interleave(workers, incumbent.settled)
        if self._target is None and incumbent.solution is not None:
            yield from tie_break.finish()
