from dataclasses import replace
from random import Random

from crewline.engine.exact.dominance import SubsetDominance
from tests.solver.engine.problems import (
    problems,
)
from tests.solver.engine.states import space_of


def test_the_subset_index_agrees_with_looking_at_every_state():
    rng = Random(1)
    space = space_of(next(problems("line", 1, range(12, 13))))
    for shortcuts, waits in (0, 0), (0b1010, 0), (0b100, 0b110000):
        index, states = SubsetDominance(replace(space, shortcuts=shortcuts, waits=waits)), []
        for _ in range(1000):
            left = sum(1 << site for site in rng.sample(range(1, 13), rng.randint(6, 8)))
            time, saved = rng.randrange(50), 3 * left.bit_count()
            beaten = any(
                not other & ~left
                and not (other ^ left) & shortcuts
                and (when >= time if other & waits else when - theirs >= time - saved)
                for other, when, theirs in states
            )
            assert index.admit(left, 1, time, saved) != beaten
            if not beaten:
                states.append((left, time, saved))
        assert len(states) > 100
