"""The calendar file."""

import re
from dataclasses import replace
from datetime import date, datetime
from zoneinfo import ZoneInfo

import pytest

from crewline import Crew, InputError, Instance, Line, Result, Site, Status, evaluate, solve
from crewline.formats.exports import to_ics
from crewline.formats.exports.ics_zone import Zone
from tests.solver.drawing.drawn_plans import network
from tests.solver.schedule.test_scoring import WEEK

NAME = "Труба; км 12, \\ север\n" + "я" * 80
PLAN = Instance(
    Line(),
    [
        Site("Cutting", 9, date(2027, 3, 5), position=1, to=2, details={"Order no.": "A-1"}),
        Site(NAME, 1, position=7),
    ],
    name="March",
    calendar=replace(WEEK, home="daily"),
    crews=[Crew("North"), Crew("South", 8)],
)


def exported(plan=PLAN, **options):
    schedule = evaluate(plan, {"North": ["Cutting"], "South": [NAME]})
    data = to_ics(plan, Result(Status.FEASIBLE, schedule, None, 0), **options)
    assert all(len(line) <= 75 and b"\n" not in line for line in data.split(b"\r\n"))
    return data.decode().replace("\r\n ", "")


def values(text, key):
    return re.findall(f"^{key}:(.*)\r$", text, re.MULTILINE)


def test_each_day_of_work_is_an_event_and_so_is_each_drive_home():
    text = exported(crew="North")
    assert values(text, "SUMMARY") == [
        "North: Cutting",
        "North: Return to base",
        "North: Cutting (continued)",
        "North: Return to base",
    ]
    assert [time[6:13] for time in values(text, "DTSTART")] == [
        "01T0900",
        "01T1400",
        "02T0900",
        "02T1300",
    ]
    assert "Stretch: 1 → 2" in text
    assert "Order no.: A-1" in text


def test_text_is_escaped_and_folded():
    text = exported()
    assert text.startswith("BEGIN:VCALENDAR\r\nVERSION:2.0\r\n")
    assert text.endswith("END:VCALENDAR\r\n")
    assert "South: Труба\\; км 12\\, \\\\ север\\n" + "я" * 80 in values(text, "SUMMARY")


def test_a_replan_replaces_the_events_before_it():
    first = exported()
    later = exported(replace(PLAN, calendar=replace(PLAN.calendar, start=datetime(2027, 3, 3, 8))))
    assert values(first, "UID") == values(later, "UID")
    assert len(set(values(first, "UID"))) == len(values(first, "SEQUENCE")) == 6
    assert 0 < int(values(first, "SEQUENCE")[0]) <= int(values(later, "SEQUENCE")[0]) < 2**31
    assert set(values(first, "UID")).isdisjoint(values(exported(replace(PLAN, name="B")), "UID"))


def test_a_known_zone_is_written_with_its_changes_of_the_clocks():
    def offset(seconds):
        return datetime.fromtimestamp(seconds, ZoneInfo("Europe/Berlin")).utcoffset().seconds // 60

    text = exported(zone=Zone("Europe/Berlin", offset))
    assert values(text, "DTSTART;TZID=Europe/Berlin")[0] == "20270301T090000"
    spring = "BEGIN:DAYLIGHT\r\nDTSTART:20270328T020000\r\nTZOFFSETFROM:+0100\r\nTZOFFSETTO:+0200"
    assert spring in text


def test_a_calendar_file_needs_dates():
    with pytest.raises(InputError, match="start date"):
        to_ics(network(), solve(network()))
