from itertools import combinations

from crewline.engine.problem_data import members


def test_members():
    for sites in combinations([1, 2, 63, 64, 2000], 3):
        assert members(sum(1 << site for site in sites)) == list(sites)
