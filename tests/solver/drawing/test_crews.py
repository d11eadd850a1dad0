"""Charts of several crews, with windows, stretches and nights at base, whole or in part."""

from dataclasses import replace
from datetime import datetime
from math import cos, sin

import pytest

from crewline import Calendar, Crew, Instance, Line, Network, Road, Site
from crewline.drawing import style
from crewline.drawing.crew_looks import crew_looks, crew_mark_html
from crewline.drawing.options import ChartOptions, weeks_of
from crewline.drawing.route import diagram, paths
from crewline.drawing.route.route_map import MAPS
from crewline.drawing.schedule import crew_path
from crewline.drawing.schedule.gantt_bars import DRIVE_HOME
from crewline.drawing.svg import axis_svg
from tests.solver.drawing import drawn_plans as plans
from tests.solver.drawing.drawn_plans import as_listed
from tests.solver.drawing.scenes import bars, by_crew_of, gantt_of, route_of, words

CHARTS = [gantt_of, by_crew_of, route_of]


def sites_of(scene):
    return {spot.key for spot in scene.spots} - {None}


def windows(scene):
    return [band.rect for band in scene.bands if band.paint == style.WINDOW]


def thick_lines(scene, colour):
    return [line for line in scene.lines if line.paint.line == colour and line.paint.width > 5]


def heights(scene):
    """The height of each round position of a time–distance chart."""
    return {t.text: t.y for t in scene.texts if t.x > scene.frame.right and t.align == "left"}


@pytest.mark.parametrize(
    ("names", "tags"),
    [
        (["North", "Welders"], ["N", "W"]),
        (["Crew 7", "Crew 12"], ["7", "12"]),
        (["Бригада Север", "Бригада Юг"], ["С", "Ю"]),
        (["North", "North east", "South east"], ["N", "Ne", "Se"]),
        (["Signals", "South"], ["Si", "So"]),
        (["<>", "&"], ["1", "2"]),
    ],
)
def test_crews_get_short_tags_from_their_names(names, tags):
    instance = replace(plans.many(2), crews=[Crew(name) for name in names])
    assert [look.tag for look in crew_looks(instance).values()] == tags
    assert f">{tags[0]}</text>" in crew_mark_html(instance, names[0])


def test_an_only_crew_is_drawn_the_same_with_a_name_or_without():
    plain = plans.dated()
    named = replace(plain, crews=[Crew("North")])
    assert crew_mark_html(named, "North") == ""
    for draw in (gantt_of, route_of):
        assert replace(draw(named), spots=[]) == replace(draw(plain), spots=[])


@pytest.mark.parametrize("plan", [plans.ring_with_stretches, plans.network_with_a_stretch])
def test_crews_differ_in_dashes_and_labels_as_well_as_colour(plan):
    scene = route_of(plan())
    for look in (looks := list(crew_looks(plan()).values())):
        assert (look.colour, look.dash) in {(s.paint.line, s.paint.dash) for s in scene.lines}
        assert {look.number(1), look.number(2)} <= set(words(scene))
    assert looks[0].dash != looks[1].dash


def test_the_rows_go_crew_by_crew_and_say_who_is_idle():
    scene = gantt_of(plans.crew_dropped_out())
    names = sorted((t.y, t.text) for t in scene.texts if t.align == "left" and t.x > 10)
    assert [name for _, name in names] == [
        *("Finished work", "Yard"),
        *("North", "Joint 17", "Embankment"),
        *("South", "Long cutting", "Culvert", "Back at base"),
        "Welders",
    ]
    for chart in (scene, by_crew_of(plans.crew_dropped_out())):
        assert {"dropped out", "no work"} <= set(words(chart))


def test_by_crew_each_crews_work_lies_in_one_row():
    scene = by_crew_of(plans.three_crews())
    rows = {}
    for spot in scene.spots:
        rows.setdefault(spot.rect.top, set()).add(spot.key)
    assert list(rows.values()) == [
        {"Embankment", "Joint 17", "Yard", None},
        {"Long cutting", "Culvert", None},
    ]
    assert {"2 h spare", "4 h 30 min late"} <= set(words(scene))


@pytest.mark.parametrize("draw", CHARTS)
def test_one_crew_or_one_week_is_shown_alone(draw):
    def shown(**options):
        return sites_of(draw(plans.three_crews(), options=ChartOptions(**options)))

    assert shown(crew="South") == {"Long cutting", "Culvert"}
    assert shown(week=0) == {"Embankment", "Joint 17", "Long cutting"}
    assert shown(week=1) == {"Yard", "Long cutting", "Culvert"}
    assert shown(crew="North", week=1) == {"Yard"}
    assert shown(crew="Welders", week=1) == set()
    assert shown(crew="Nobody", week=2) == shown() == set(plans.three_crews().by_name)


def test_the_route_diagram_shows_one_crew_on_the_same_map():
    whole = route_of(plans.network_with_a_stretch())
    part = route_of(plans.network_with_a_stretch(), options=ChartOptions("Bridge"))
    assert sites_of(part) == {"Rockfall", "Drain", "Verge"}
    roads = [[s for s in scene.lines if s.paint == diagram.ROAD] for scene in (whole, part)]
    assert roads[0] == roads[1]
    assert [[m.symbol for m in s.marks].count(diagram.BASE) for s in (whole, part)] == [2, 1]


def test_weeks_run_from_the_first_working_day_to_the_last():
    instance = plans.three_crews()
    weeks = weeks_of(instance, as_listed(instance))
    assert [(week.label.render("en"), week.begin, week.end) for week in weeks] == [
        ("Week 1: 4 Mar 2027 – 5 Mar 2027", 0, 16),
        ("Week 2: 8 Mar 2027 – 12 Mar 2027", 16, 56),
    ]
    short = replace(instance, sites=instance.sites[:1])
    assert (
        weeks_of(short, as_listed(short)) == weeks_of(plans.many(3), as_listed(plans.many(3))) == []
    )


def test_a_sunday_night_shift_stays_whole_in_its_week():
    calendar = Calendar(datetime(2027, 3, 7, 22), hours=(("22:00", "05:00"),))
    instance = Instance(Line(), [Site("A", 10, 20, position=0)], calendar=calendar)
    assert [week[1:] for week in weeks_of(instance, as_listed(instance))] == [(0, 7), (7, 56)]


@pytest.mark.parametrize(("draw", "count"), [(gantt_of, 2), (by_crew_of, 1), (route_of, 2)])
def test_the_work_lies_inside_its_window(draw, count):
    instance = replace(plans.three_crews(), sites=plans.three_crews().sites[1:2])
    scene = draw(instance, options=ChartOptions("North"))
    (work,) = (bar for bar in bars(scene, style.WORK) if bar.left > scene.frame.left)
    used = windows(scene)[-1]
    assert used.holds(*work[:2]) and used.holds(*work[2:])
    assert (used.width - 2) / work.width == pytest.approx(3 / 2)
    whole = draw(plans.three_crews())
    assert len(windows(whole)) == count


def test_work_left_overnight_has_a_drive_home_after_each_day():
    instance = replace(plans.three_crews(), sites=plans.three_crews().sites[3:4])
    scene = gantt_of(instance)
    work, home = bars(scene, style.LATE_WORK), bars(scene, DRIVE_HOME)
    assert len(home) == 3
    assert all(pytest.approx(drive.left) in [bar.right for bar in work] for drive in home)
    assert "Work: 14 h" in scene.spots[0].details
    assert "The crew goes home and comes back to it" in scene.spots[0].details


def test_each_crews_path_ends_each_day_at_its_own_base():
    instance = plans.three_crews()
    for crew, nights in ("North", 3), ("South", 4):
        scene = route_of(instance, options=ChartOptions(crew))
        homes = [mark for mark in scene.marks if mark.symbol in (crew_path.HOME, style.BASE)]
        assert len(homes) == 1 + nights
        (base,) = {mark.y for mark in homes}
        assert next(t.y for t in scene.texts if t.text == "Base") == pytest.approx(base, abs=9)
        look = crew_looks(instance)[crew]
        ends = [line[2:4] for line in scene.lines if line.paint == look.path(crew_path.PATH)]
        assert all(pytest.approx(mark[:2]) in ends for mark in homes[1:])


@pytest.mark.parametrize(("start", "ends"), [(0, ("10", "30")), (40, ("30", "10"))])
def test_a_stretch_slopes_in_the_direction_of_work(start, ends):
    scene = route_of(Instance(Line(start), [Site("A", 5, 99, position=10, to=30)]))
    (slope,) = thick_lines(scene, style.ACCENT)
    assert slope.x0 < slope.x1
    assert (slope.y0, slope.y1) == pytest.approx([heights(scene)[end] for end in ends], abs=1)


def test_a_stretch_wraps_round_a_ring():
    scene = route_of(plans.ring_with_stretches())
    before, after = thick_lines(scene, style.RED)
    assert before.x1 == pytest.approx(after.x0)
    assert (before.y1, after.y0) == pytest.approx([heights(scene)[y] for y in ("100", "0")], abs=1)
    assert (before.x1 - before.x0) / (after.x1 - after.x0) == pytest.approx(10 / 15)


def test_a_stretch_of_a_network_points_the_way_it_is_worked():
    scene = route_of(plans.network_with_a_stretch())
    (band,) = thick_lines(scene, crew_looks(plans.network_with_a_stretch())["Bridge"].colour)
    (arrow,) = (mark for mark in scene.marks if mark.symbol == paths.HEADING)
    way = (band.x1 - band.x0) / band.length, (band.y1 - band.y0) / band.length
    assert (sin(arrow.angle), -cos(arrow.angle)) == pytest.approx(way)
    assert "Place: Cross → Mill" in next(s.details for s in scene.spots if s.key == "Verge")


def test_a_slow_crew_takes_its_own_quickest_roads():
    roads = Road("A", "B", 10), Road("A", "C", 10, speed=4), Road("C", "B", 10, speed=4)
    site = Site("Work", 1, 99, place="B")
    instance = Instance(Network("A", roads, 5), [site], crews=[Crew("Fast"), Crew("Slow", speed=1)])
    plan = MAPS["network"](instance, as_listed(instance))
    ways = [[plan.places[at] for at in plan.way(crew, None, site)] for crew in instance.team]
    assert ways == [["A", "B"], ["A", "C", "B"]]


def test_only_a_tall_chart_has_an_axis_to_keep_in_sight():
    assert axis_svg(gantt_of(plans.many(5))) == ""
    axis = axis_svg(gantt_of(plans.many(60)))
    assert ">1000</text>" in axis and "Site" not in axis
