"""The lines of the order table."""

from crewline import evaluate
from crewline_web.views.answer.order_lines import lines_of
from tests.webapp.using import DEPOT, WEEK, instance_of

ORDERS = {"North": ["Cutting", "Bridge"], "South": ["Drain", "Joint"]}


def lines(plan, orders):
    instance = instance_of(plan)
    return lines_of(instance, evaluate(instance, orders).routes)


def told(line):
    times = (line.leave, line.arrive, line.start, line.finish)
    what = line.stop.site if line.number else "home"
    return line.day.day, line.crew, what, " ".join(f"{time:%H:%M}" for time in times if time)


def test_each_day_has_each_crews_work_and_drive_home():
    found = lines(DEPOT, ORDERS)
    assert [told(line) for line in found] == [
        (1, "North", "Cutting", "08:00 11:00"),
        (1, "North", "Bridge", "11:30 11:30 16:00"),
        (1, "North", "home", "16:00 17:00"),
        (1, "South", "Drain", "08:00 11:00"),
        (2, "North", "Bridge", "09:00 09:00 14:30"),
        (2, "North", "home", "14:30 15:30"),
        (2, "South", "Joint", "08:30 10:00 12:00"),
        (2, "South", "home", "12:00 12:30"),
    ]
    bridge = [(line.resumed, line.continues) for line in found if told(line)[2] == "Bridge"]
    assert bridge == [(False, True), (True, False)]


def test_one_crew_that_stays_out_has_a_line_for_each_stop():
    plan = DEPOT | {"calendar": WEEK | {"home": None}, "crews": [], "return_by": "2027-03-05"}
    found = lines(plan, ["Cutting", "Joint", "Bridge", "Drain"])
    assert [(line.number, line.day) for line in found] == [(n, None) for n in (1, 2, 3, 4, None)]
