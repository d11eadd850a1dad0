"""Bad crews, windows and stretches are refused by name, and hard ones are not."""

import json
from dataclasses import replace

import pytest

from crewline import Crew, InputError, Instance, Matrix, Site, parse_instance, solve

DAILY = {
    "start": "2027-03-01T08:00",
    "days": ["mon", "tue", "wed", "thu", "fri"],
    "hours": [["08:00", "16:00"]],
    "home": "daily",
}
ROADS = [{"from": "P", "to": "Q", "length": 1}, {"from": "R", "to": "S", "length": 1}]
NETWORK = {"type": "network", "start": "P", "roads": ROADS}


def plan(site=(), crew=(), **keys):
    ash = {"name": "Ash", "position": 1, "duration": 2, "deadline": 9} | dict(site)
    crews = [{"name": "North"} | dict(crew), {"name": "South"}]
    data = {"version": 2, "scheme": {"type": "line"}, "crews": crews, "sites": [ash]}
    return parse_instance(json.dumps(data | keys))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"site": {"crews": ["Nort"]}}, 'Site "Ash", crews: there is no crew "Nort"; did you mean'),
        ({"site": {"crews": []}}, 'Site "Ash", crews: an empty list'),
        ({"site": {"crews": ["North"]}, "crews": None}, 'there is no crew "North"'),
        ({"site": {"windows": [[5, 3]]}}, 'Site "Ash", windows: .* closes at 3, before it opens'),
        ({"site": {"windows": [[5]]}}, 'Site "Ash", windows: each window is a pair'),
        ({"site": {"windows": [[0, 9]] * 101}}, 'Site "Ash", windows: .* limit of 100'),
        ({"site": {"windows": [[5, 6], [0, 2]]}}, 'Site "Ash", windows: the work fits none'),
        (
            {"site": {"windows": [["2027-03-06", "2027-03-07"]]}, "calendar": DAILY},
            'Site "Ash", windows: .* outside working hours',
        ),
        (
            {"site": {"windows": [["2027-03-02T23:00", "2027-03-02T22:00"]]}, "calendar": DAILY},
            "before it opens",
        ),
        ({"site": {"position": 4}, "calendar": DAILY}, 'Site "Ash", position: too far .* day'),
        ({"site": {"position": None, "place": "R"}, "scheme": NETWORK}, "Ash.*no crew can reach"),
        ({"site": {"to": 9}, "scheme": {"type": "ring", "length": 5}}, 'Site "Ash", to: must be'),
        (
            {"site": {"position": None, "out": 1, "to": 2}, "scheme": {"type": "radial"}},
            'Site "Ash", to: does not apply',
        ),
        ({"site": {"details": {"No.": 7}}}, 'Site "Ash", details, No.: must be text'),
        ({"crew": {"name": "South"}}, 'Crew "South", name: crew 1 has the same name'),
        ({"crew": {"pace": 0}}, 'Crew "North", pace: must be above zero'),
        ({"crew": {"start": "depot"}}, 'Crew "North", start: "depot" is not a number'),
        ({"crew": {"sped": 2}}, 'Crew "North": unknown key "sped"; did you mean "speed"'),
        ({"crews": [{"name": str(n)} for n in range(51)]}, "crews: 51 are past the limit of 50"),
        ({"enough_spare": -1}, "enough_spare: must not be negative"),
        ({"calendar": DAILY | {"home": "nightly"}}, "calendar, home: .* daily, weekends"),
        ({"progress": {"at": "Ash"}}, "progress, at: say this of each crew"),
        ({"progress": {"crews": [{"crew": "West"}]}}, 'there is no crew "West"'),
        ({"version": 1}, 'need "version": 2'),
    ],
)
def test_a_fault_names_its_site_or_crew(keys, message):
    with pytest.raises(InputError, match=message):
        plan(**keys)


def test_one_crew_that_can_do_a_site_is_enough():
    assert plan({"position": 9}, {"start": 8}, calendar=DAILY).version == 2
    assert plan({"position": None, "place": "R"}, {"start": "S"}, scheme=NETWORK).version == 2


def test_a_window_that_only_a_shortcut_reaches_is_no_fault():
    sites = [Site("A", 0, 9), Site("B", 1, windows=[(0, 3)])]
    assert solve(Instance(Matrix([[0, 1, 9], [1, 0, 1], [9, 1, 0]]), sites)).order == ("A", "B")


@pytest.mark.parametrize(
    ("site", "progress", "reason"),
    [
        ({"windows": [[0, 5]]}, {"now": 4}, "Ash (the work fits none of its windows)"),
        (
            {"crews": ["North"]},
            {"crews": [{"crew": "North", "dropped_out": True}]},
            "Ash (every crew that may do it has dropped out)",
        ),
    ],
)
def test_what_progress_made_impossible_is_an_answer_and_not_a_fault(site, progress, reason):
    result = solve(plan(site, progress=progress))
    assert result.status == "infeasible"
    assert reason in str(result.reason)


def test_a_matrix_keeps_a_base_that_stood_at_a_site_that_leaves():
    matrix = Matrix([[10 * a + b for b in range(4)] for a in range(4)])
    smaller, bases = matrix.without_site(0, [None, 1, 3])
    assert bases == [None, 3, 2]
    assert smaller.times[3] == (10, 12, 13, 11)
    instance = Instance(smaller, [Site("B", 1, 1)], crews=[Crew("X", 3)])
    with pytest.raises(InputError, match="2 rows are needed"):
        replace(instance, crews=())


def test_a_window_that_only_a_quickly_worked_stretch_reaches_on_a_later_day_is_no_fault():
    along = {"name": "Along", "position": 0, "to": 3, "duration": 1}
    tight = {"name": "Ash", "position": 3, "duration": 1, "deadline": 99, "windows": [[9, 10]]}
    result = solve(plan(sites=[along | {"earliest": 8}, tight], calendar=DAILY, crews=None))
    assert result.order == ("Along", "Ash")
