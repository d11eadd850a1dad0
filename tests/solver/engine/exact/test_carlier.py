from dataclasses import replace
from random import Random

from crewline.engine.exact.carlier import solve_radial
from crewline.engine.incumbent import OrderIncumbent
from crewline.engine.problem_data import prepare
from tests.solver.engine.problems import (
    can_meet,
    problems,
    rank,
)
from tests.solver.engine.states import run


def test_radial_branching_with_earliest():
    rng, sites = Random(1), range(7)
    for problem in problems("radial", 300, range(7, 8), earliest=0):
        earliest = [rng.randint(0, sum(problem.work) + sum(problem.geometry.out)) for _ in sites]
        deadline = [opens + rng.randint(0, max(earliest)) for opens in earliest]
        problem = replace(problem, earliest=(0, *earliest, 0), deadline=(None, *deadline, None))
        incumbent = OrderIncumbent(run(prepare(problem)))
        run(solve_radial(incumbent, problem.geometry))
        assert incumbent.lower_bound == incumbent.value == rank(problem, incumbent.solution)[0]
        assert not can_meet(problem, incumbent.value - 1), problem
