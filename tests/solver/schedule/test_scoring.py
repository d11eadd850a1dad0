"""The scorer against the plain statement of the rules, and against days worked out by hand."""

import json
import random
from dataclasses import replace
from datetime import date, datetime
from itertools import product

import pytest

from crewline import (
    Calendar,
    Crew,
    CrewProgress,
    Done,
    InputError,
    Instance,
    Line,
    Progress,
    Site,
    evaluate,
    load,
    parse_instance,
)
from crewline.schedule.days import days_of
from crewline.schedule.routes import Call
from crewline.schedule.scoring import score
from tests.benchmarks.rules import Plan
from tests.paths import CASES

WEEK = Calendar(datetime(2027, 3, 1, 8), ("mon", "tue", "wed", "thu", "fri"), (("08:00", "16:00"),))


def random_plan(rng):
    def sometimes(chance, **keys):
        return keys if rng.random() < chance else {}

    crews = [
        {"name": name, "start": rng.randint(0, 6)}
        | sometimes(0.3, speed=3)
        | sometimes(0.3, pace=2)
        | sometimes(0.2, earliest=rng.randint(0, 16))
        | sometimes(0.3, return_by=rng.randint(10, 50))
        for name in "XYZ"[: rng.randint(1, 3)]
    ]
    sites = []
    for index in range(rng.randint(1, 5)):
        windows = [[a, a + rng.randint(6, 20)] for a in rng.sample(range(60), 2)]
        sites.append(
            {"name": f"S{index}", "position": rng.randint(0, 6), "duration": rng.randint(0, 9)}
            | {"deadline": rng.randint(0, 50)}
            | sometimes(0.6, to=rng.randint(0, 6))
            | sometimes(0.2, earliest=rng.randint(0, 45))
            | sometimes(0.2, windows=windows)
            | sometimes(0.3 if index else 0, after=[f"S{rng.randrange(index or 1)}"])
        )
    calendar = {"start": "2027-03-01T08:00", "days": list(WEEK.days), "hours": [["08:00", "16:00"]]}
    calendar |= sometimes(0.7, home=rng.choice(["daily", "weekends"]))
    scheme = rng.choice([{"type": "line"}, {"type": "ring", "length": 7}]) | {"speed": 2}
    data = {"version": 2, "scheme": scheme, "units": {"time": "h"}, "crews": crews, "sites": sites}
    return data | {"calendar": calendar | sometimes(0.5, unbroken=True)}


def random_cases(count):
    rng = random.Random(count)
    while count:
        data = random_plan(rng)
        orders = {crew["name"]: [] for crew in data["crews"]}
        for site in rng.sample(data["sites"], len(data["sites"])):
            orders[rng.choice(list(orders))].append(site["name"])
        try:
            yield Plan(data), parse_instance(json.dumps(data)), orders
        except InputError as error:
            assert "fits none of its windows" in str(error)
        count -= 1


def each_choice(plain, orders):
    names = list(plain.sites)
    for ways in product(*map(plain.ways, names)):
        way = dict(zip(names, ways, strict=True))
        yield {crew: [Call(name, way[name]) for name in order] for crew, order in orders.items()}


def scored(instance, routes):
    try:
        return score(instance, list(routes.values()))
    except InputError:
        return None


def test_times_are_those_of_the_plain_rules():
    allowed = 0
    for plain, instance, orders in random_cases(250):
        routes = list(each_choice(plain, orders))[-1]
        schedule = scored(instance, routes)
        spans = schedule and {visit.site: (visit.start, visit.finish) for visit in schedule.visits}
        assert (schedule and (spans, schedule.max_lateness)) == plain.schedule(routes)
        allowed += schedule is not None
    assert allowed > 120


@pytest.mark.parametrize("enough", [None, 3])
def test_evaluate_picks_the_best_directions(enough):
    def rank(schedule):
        if enough is None:
            return schedule.max_lateness, schedule.total_lateness, schedule.end, schedule.travel
        return max(schedule.max_lateness, -enough), schedule.total_lateness, schedule.travel

    for plain, instance, orders in random_cases(70):
        instance = replace(instance, enough_spare=enough)
        every = [s for routes in each_choice(plain, orders) if (s := scored(instance, routes))]
        if every:
            assert rank(evaluate(instance, orders)) == min(map(rank, every))
        else:
            with pytest.raises(InputError):
                evaluate(instance, orders)


def timetable(instance, order):
    (route,) = evaluate(instance, order).routes
    return [
        f"{entry.begin_at:%a %H:%M}-{entry.end_at:%H:%M} {entry.activity.kind}"
        for day in days_of(instance.clock, route)
        for entry in day.entries
    ]


def test_work_left_overnight_counts_every_drive():
    instance = load(CASES / "field/home-daily.json")
    assert evaluate(instance, ["A"]).travel == 8
    assert timetable(instance, ["A"]) == [
        "Mon 08:00-10:00 drive",
        "Mon 10:00-14:00 work",
        "Mon 14:00-16:00 home",
        "Tue 08:00-10:00 drive",
        "Tue 10:00-12:00 work",
        "Tue 12:00-14:00 home",
    ]


def test_a_crew_waits_at_its_base_for_a_later_day():
    sites = [Site("A", 1, 99, position=1), Site("B", 1, 99, date(2027, 3, 4), position=0)]
    instance = Instance(Line(), sites, calendar=replace(WEEK, home="daily"))
    assert timetable(instance, ["A", "B"])[2:] == ["Mon 10:00-11:00 home", "Thu 08:00-09:00 work"]
    assert evaluate(instance, ["A", "B"]).visits[1].arrive_at == datetime(2027, 3, 4, 8)


def test_a_holiday_and_a_late_start_shorten_a_trip():
    start, holidays = datetime(2027, 3, 1, 14), (date(2027, 3, 3),)
    calendar = replace(WEEK, start=start, holidays=holidays, home="weekends")
    assert timetable(
        Instance(Line(), [Site("A", 10, 99, position=1)], calendar=calendar), ["A"]
    ) == [
        "Mon 14:00-15:00 drive",
        "Mon 15:00-16:00 work",
        "Tue 08:00-15:00 work",
        "Tue 15:00-16:00 home",
        "Thu 08:00-09:00 drive",
        "Thu 09:00-11:00 work",
        "Thu 11:00-12:00 home",
    ]


def test_a_week_with_no_day_off_has_no_weekend_to_go_home_for():
    calendar = Calendar(WEEK.start, hours=WEEK.hours, home="weekends")
    instance = Instance(Line(), [Site("A", 100, 999, position=1)], calendar=calendar)
    assert evaluate(instance, ["A"]).travel == 2


def test_unbroken_work_pauses_for_lunch_but_not_for_the_night():
    calendar = replace(WEEK, hours=(("08:00", "12:00"), ("13:00", "17:00")), unbroken=True)
    sites = [Site(name, 5, 99, position=0) for name in "AB"]
    assert timetable(Instance(Line(), sites, calendar=calendar), "AB") == [
        "Mon 08:00-14:00 work",
        "Mon 14:00-17:00 wait",
        "Tue 08:00-14:00 work",
    ]


def test_a_crew_under_way_leaves_a_stretch_from_where_its_work_ended():
    sites = [Site("A", 1, 9, position=2, to=8), Site("B", 1, 9, position=9)]

    def drive(done, now=1, **keys):
        progress = Progress(now, [done], at="A")
        return evaluate(Instance(Line(speed=4), sites, progress=progress, **keys), ["B"]).visits[0]

    assert drive(Done("A")).arrive == 1.25
    assert drive(Done("A", reversed=True)).arrive == 2.75
    in_the_morning = drive(Done("A"), datetime(2027, 3, 2, 8), calendar=replace(WEEK, home="daily"))
    assert in_the_morning.arrive_at == datetime(2027, 3, 2, 10, 15)


@pytest.mark.parametrize(
    ("orders", "reason"),
    [
        (["A", "B", "C", "D"], "an order for each crew: X, Y, Z"),
        ({"X": "AB", "Yy": "CD"}, 'no crew "Yy"; did you mean "Y"'),
        ({"X": "ABCD"}, "Only Y may do C"),
        ({"X": "DA", "Y": "BC"}, "wait for each other for ever, at D, B"),
        ({"X": "AD", "Y": "BC"}, "C misses all of its windows"),
        ({"X": "A", "Y": "CB", "Z": "D"}, "Z has dropped out"),
    ],
)
def test_orders_that_are_not_allowed_say_why(orders, reason):
    sites = [
        Site("A", 1, 9, position=1),
        Site("B", 1, after=["A"], position=1),
        Site("C", 1, position=1, crews=["Y"], windows=[(0, 2)]),
        Site("D", 1, after=["C"], position=1),
    ]
    progress = Progress(crews=[CrewProgress("Z", dropped_out=True)])
    instance = Instance(Line(), sites, crews=[*map(Crew, "XYZ")], progress=progress)
    with pytest.raises(InputError, match=reason):
        evaluate(instance, orders)
