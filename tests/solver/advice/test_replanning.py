"""What a replan has changed for each crew."""

from dataclasses import replace
from datetime import datetime

from crewline import Calendar, Crew, Done, Instance, Line, Progress, Site, evaluate
from crewline.advice import what_changed

SITES = [Site(name, 4, 99, position=0) for name in "ABCDEFG"]
DAYS = Calendar(datetime(2027, 3, 1, 8), hours=[("08:00", "16:00")])
PLAN = Instance(Line(), SITES[:6], crews=[Crew("North"), Crew("South")], calendar=DAYS)
BEFORE = evaluate(PLAN, {"North": "ABCD", "South": "EF"})


def said(plan, before, orders):
    changes = what_changed(plan, before, evaluate(plan, orders))
    return {change.crew: [*map(str, change.messages)] for change in changes}


def test_work_that_is_done_as_planned_is_no_change():
    plan = replace(PLAN, progress=Progress(4, [Done("A"), Done("E")]))
    assert said(plan, BEFORE, {"North": "BCD", "South": "F"}) == {"North": [], "South": []}


def test_sites_gained_lost_reordered_and_moved():
    plan = replace(PLAN, sites=[*SITES[:5], SITES[6]])
    assert said(plan, BEFORE, {"North": "DAB", "South": "ECG"}) == {
        "North": [
            "Hands over to South: C.",
            "At another place in the order: D.",
            "Brought forward: D to 1 Mar 2027 (was 2 Mar 2027).",
            "Put off: B to 2 Mar 2027 (was 1 Mar 2027).",
        ],
        "South": ["Takes over from North: C.", "New: G.", "No longer in the plan: F."],
    }


def test_the_only_crew_is_the_first_once_crews_are_listed():
    before = evaluate(replace(PLAN, crews=()), "ABCDEF")
    assert said(PLAN, before, {"North": "ABCD", "South": "EF"}) == {
        "North": ["Hands over to South: E, F."],
        "South": ["Takes over from North: E, F."],
    }
