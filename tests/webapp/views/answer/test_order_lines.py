"""The lines of the order table."""

from crewline import evaluate
from crewline_web.views.answer.order_lines import sections_of
from tests.webapp.using import DEPOT, WEEK, instance_of

ORDERS = {"North": ["Cutting", "Bridge"], "South": ["Drain", "Joint"]}


def sections(plan, orders):
    instance = instance_of(plan)
    return sections_of(instance, evaluate(instance, orders).routes)


def told(section):
    def clock(*times):
        return " ".join(f"{time:%H:%M}" for time in times if time)

    work = [f"{a.stop.site} {clock(a.arrive, a.start, a.finish)}" for a in section.lines]
    home = section.drive_home and clock(section.drive_home.begin_at, section.drive_home.end_at)
    return section.day.day, section.crew, work, home


def test_each_day_has_each_crews_work_and_drive_home():
    found = sections(DEPOT, ORDERS)
    assert [told(section) for section in found] == [
        (1, "North", ["Cutting 08:00 11:00", "Bridge 11:30 11:30 16:00"], "16:00 17:00"),
        (1, "South", ["Drain 08:00 11:00"], None),
        (2, "North", ["Bridge 09:00 09:00 14:30"], "14:30 15:30"),
        (2, "South", ["Joint 08:30 10:00 12:00"], "12:00 12:30"),
    ]
    bridge = found[0].lines[1], found[2].lines[0]
    assert [(line.resumed, line.continues) for line in bridge] == [(False, True), (True, False)]


def test_each_crews_return_by_a_date_ends_its_last_day():
    found = sections(DEPOT | {"return_by": "2027-03-05"}, ORDERS)
    assert [section.lines[-1].stop.site for section in found] == ["Bridge", "Drain", "", ""]


def test_one_crew_that_stays_out_has_a_line_for_each_stop():
    plan = DEPOT | {"calendar": WEEK | {"home": None}, "crews": [], "return_by": "2027-03-05"}
    [section] = sections(plan, ["Cutting", "Joint", "Bridge", "Drain"])
    assert section.day is None
    assert [line.number for line in section.lines] == [1, 2, 3, 4, None]
