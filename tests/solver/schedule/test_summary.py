"""The answer in a planner's words."""

from dataclasses import replace
from datetime import datetime

import pytest

from crewline import Calendar, Instance, Line, Result, Site, Status, Units, evaluate
from crewline.schedule.summary import certainty, hours, span

NINE_HOURS = Calendar(datetime(2027, 3, 1, 8), hours=(("08:00", "17:00"),))
PLAN = Instance(Line(), [Site("A", 60, 0, position=0)], units=Units("min"), calendar=NINE_HOURS)


@pytest.mark.parametrize(
    ("minutes", "english", "russian", "short"),
    [
        (45, "45 min", "45 мин", "45 min"),
        (1054, "17 h 34 min", "17 ч 34 мин", "17 h 34 min"),
        (1080, "2 working days", "2 рабочих дня", "2 d"),
        (9170, "16 working days 8 h 50 min", "16 рабочих дней 8 ч 50 мин", "16 d 8 h 50 min"),
    ],
)
def test_long_spans_are_working_days(minutes, english, russian, short):
    assert (str(span(PLAN, minutes)), span(PLAN, minutes).render("ru")) == (english, russian)
    assert str(span(PLAN, minutes, short=True)) == short


def test_driving_stays_in_hours():
    assert str(hours(PLAN, 9170)) == "152 h 50 min"


@pytest.mark.parametrize(
    ("deadline", "bound", "ending"),
    [
        (100, -100, "might have up to 1 h more to spare."),
        (0, 20, "might be up to 40 min less late, but every plan is at least 20 min late."),
        (0, 0, "might be just in time."),
        (0, -5, "might be on time, with at most 5 min to spare."),
    ],
)
def test_an_unproven_answer_says_how_much_better_a_plan_could_be(deadline, bound, ending):
    plan = replace(PLAN, sites=[replace(PLAN.sites[0], deadline=deadline)])
    result = Result(Status.FEASIBLE, evaluate(plan, ["A"]), bound, 0)
    assert str(certainty(plan, result)) == f"Not proven. A better plan {ending}"
