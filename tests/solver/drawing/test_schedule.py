"""The Gantt chart, the time–distance chart and the route diagram, as scenes."""

import random
from dataclasses import replace
from datetime import date, datetime, timedelta
from fractions import Fraction
from itertools import combinations, pairwise
from math import isfinite

import pytest

from crewline import (
    Calendar,
    Done,
    Instance,
    Line,
    Matrix,
    Network,
    Point,
    Points,
    Progress,
    Ring,
    Road,
    Site,
    Units,
)
from crewline.drawing import style
from crewline.drawing.lettering import extent, fit, text_width
from crewline.drawing.route.route_map import MAPS
from crewline.drawing.scene import Rect
from crewline.drawing.schedule import crew_path
from crewline.drawing.schedule.axis_time import date_at, date_on_axis
from crewline.drawing.schedule.gantt_bars import TRAVEL
from crewline.drawing.ticks import date_ticks, number_ticks
from tests.solver.drawing import drawn_plans as plans
from tests.solver.drawing.drawn_plans import as_listed, case
from tests.solver.drawing.scenes import bars, by_crew_of, gantt_of, route_of, words


def route_map(instance):
    return MAPS[instance.scheme.type](instance, as_listed(instance))


def on_a_line(*sites, **more):
    return Instance(Line(), sites, **more)


def test_bars_and_deadlines_stand_where_the_axis_says():
    scene = gantt_of(
        on_a_line(Site("A", 4, 10, earliest=4, position=2), Site("B", 2, 8, position=4))
    )
    ticks = {text.text: text.x for text in scene.texts if text.align == "center"}

    def between(first, last):
        return pytest.approx((ticks[first], ticks[last]), abs=0.1)

    assert [bar[::2] for bar in bars(scene, TRAVEL)] == [
        between("0", "2"),
        between("8", "10"),
    ]
    assert [bar[::2] for bar in bars(scene, style.WAITING)] == [between("2", "4")]
    assert [bar[::2] for bar in bars(scene, style.WORK)] == [between("4", "8")]
    assert [bar[::2] for bar in bars(scene, style.LATE_WORK)] == [between("10", "12")]
    assert tuple(mark.x for mark in scene.marks) == between("10", "8")
    assert {"2 spare", "4 late"} <= set(words(scene))


@pytest.mark.parametrize("width", [340, 780])
def test_lateness_shows_without_colour(width):
    scene = gantt_of(on_a_line(Site("A", 4, 2, position=1)), width)
    assert [box.paint.hatched for box in scene.boxes] == [False, True]
    assert {"3 late", "+3"} & set(words(scene))


@pytest.mark.parametrize("deadline", [10**9, -(10**9)])
def test_a_far_deadline_is_an_arrow_and_does_not_squash_the_bars(deadline):
    scene = gantt_of(on_a_line(Site("A", 4, deadline, position=0)))
    assert scene.boxes[0].rect.width > 0.9 * scene.frame.width
    (mark,) = scene.marks
    assert mark.symbol == style.FAR_DEADLINE
    assert mark.x == (scene.frame.right if deadline > 0 else scene.frame.left)


def test_work_is_split_around_shaded_time_off():
    site = Site("A", 12, date(2027, 3, 5), position=0)
    scene = gantt_of(on_a_line(site, calendar=plans.OFFICE_HOURS))
    work = bars(scene, style.WORK)
    shaded = [band.rect for band in scene.bands]
    assert [bar.width for bar in work] == pytest.approx([work[0].width] * 3)
    for before, after in pairwise(work):
        assert pytest.approx((before.right, after.left)) in [band[::2] for band in shaded]


def test_the_date_axis_can_be_read_back():
    instance, rng = plans.dated(), random.Random(1)
    for _ in range(50):
        moment = datetime(2027, 3, 4) + timedelta(minutes=rng.randint(-(10**5), 10**6))
        assert date_at(instance, date_on_axis(instance, moment)) == moment


def test_ticks_are_round_and_in_the_readers_language():
    assert [label for _, label in number_ticks(-0.3, 1.1, 4, "ru")] == ["0", "0,5", "1"]
    ticks = list(date_ticks(datetime(2027, 3, 4, 8), datetime(2027, 3, 20), 400_000, "ru"))
    assert [(t.fine, t.coarse) for t in ticks] == [("пн 8", "март 2027"), ("пн 15", "март 2027")]


def test_finished_work_and_now_stay_on_the_chart():
    scene = gantt_of(plans.under_way())
    (now,) = (line for line in scene.lines if line.paint == style.NOW)
    assert 0 < max(bar.right for bar in bars(scene, style.DONE_WORK)) < now.x0
    assert min(bar.left for bar in bars(scene, TRAVEL)) == pytest.approx(now.x0)
    assert words(scene).count("✓") == 2
    assert {"Sharya yard", "Culvert at Buy", "Back at base"} <= set(words(scene))


@pytest.mark.parametrize("draw", [gantt_of, route_of])
@pytest.mark.parametrize("scheme", ["line", "matrix", "radial"])
def test_the_selected_site_and_the_conflict_are_marked_even_in_a_crowd(draw, scheme):
    scene = draw(plans.many(200, scheme), selected="Site 77", conflict={"Site 150"})
    assert any(text.startswith("Site 77") for text in words(scene))
    fills = [band.paint.fill for band in scene.bands] + [m.symbol.paint.fill for m in scene.marks]
    assert style.YELLOW in fills
    assert [mark.symbol for mark in scene.marks].count(style.CONFLICT) == 1


def test_a_hundred_rows_are_all_named_and_two_thousand_open_up_with_zoom():
    assert sum(text.startswith("Site") for text in words(gantt_of(plans.many(100)))) == 100
    instance = plans.many(2000)
    whole, part = gantt_of(instance), gantt_of(instance, window=Rect(0.5, 0, 0.51, 1))
    assert whole.height == part.height < 700
    assert len(bars(whole, style.WORK, style.LATE_WORK)) == 2000
    assert 10 < len(part.spots) == sum(text.startswith("Site") for text in words(part))


def test_pointing_at_a_row_gives_its_details():
    scene = gantt_of(plans.dated())
    spot = scene.spot_at(5, next(text.y for text in scene.texts if text.text == "Galich bridge"))
    assert (spot.key, spot.title) == ("Galich bridge", "2. Galich bridge")
    assert spot.details.splitlines()[-3:] == [
        "Finish: 5 Mar 2027 15:15",
        "Finish by: 5 Mar 2027 12:00",
        "2 h 15 min late",
    ]


def test_a_shortened_name_fits_and_keeps_its_number():
    short = fit("Переезд у станции Берендеево 112", style.PLAIN, 100)
    assert text_width(short, style.PLAIN) <= 100
    assert short.startswith("Переезд") and short.endswith("112")


@pytest.mark.parametrize(
    ("scheme", "here", "there", "stretches"),
    [
        (Ring(10), 1, 4, [(0, 1, 1, 4)]),
        (Ring(10), 7, 2, [(0, 1, 7, 2)]),
        (Ring(10), 1, 7, [(0, 0.25, 1, 0), (0.25, 1, 10, 7)]),
        (Ring(10), 0, 8, [(0, 1, 10, 8)]),
        (Ring(10, one_way=True), 6, 4, [(0, 0.5, 6, 10), (0.5, 1, 0, 4)]),
    ],
)
def test_a_leg_on_a_ring_wraps_round(scheme, here, there, stretches):
    assert crew_path.pieces(scheme, here, there) == stretches


@pytest.mark.parametrize("scheme", ["line", "ring"])
def test_the_path_has_one_slope_and_ends_at_each_flat(scheme):
    scene = route_of(plans.many(8, scheme))
    path = [line for line in scene.lines if line.paint == crew_path.PATH]
    slopes = [abs((line.y1 - line.y0) / (line.x1 - line.x0)) for line in path]
    assert slopes == pytest.approx([slopes[0]] * len(slopes))
    for flat in bars(scene, style.WORK, style.LATE_WORK):
        assert pytest.approx((flat.left, flat.centre[1])) in [line[2:4] for line in path]


def test_the_crew_stands_still_overnight():
    site = Site("A", 1, 20, position=10)
    calendar = Calendar(datetime(2027, 3, 1, 8), hours=(("08:00", "16:00"),))
    scene = route_of(on_a_line(site, calendar=calendar))
    day, night, morning = (line for line in scene.lines if line.paint == crew_path.PATH)
    assert night.y0 == night.y1
    assert (day.y1 - day.y0) / (morning.y1 - morning.y0) == pytest.approx(8 / 2)


def test_a_network_route_follows_the_roads_and_their_direction():
    instance = replace(plans.network(), sites=plans.network().sites[3:])
    plan = route_map(instance)
    legs = pairwise([None, *instance.sites])
    assert [[plan.places[index] for index in plan.way(None, *leg)] for leg in legs] == [
        ["Depot", "Mill", "Cross", "Ford", "Farm"],
        ["Farm", "Ford", "Depot"],
    ]


def test_of_a_huge_network_only_the_roads_that_lead_to_sites_are_drawn():
    roads = [Road(str(number // 2), str(number), 1) for number in range(2, 1600)]
    sites = Site("Done", 1, 9, place="3"), Site("Verge", 1, 9, place="2", to="8")
    plan = route_map(Instance(Network("1", roads), sites, progress=Progress(0, [Done("Done")])))
    assert [road.target for _, _, road in plan.roads] == ["2", "3", "4", "8"]


def test_points_are_in_kilometres_with_north_up_even_across_the_date_line():
    sites = [Site("East", 1, 1, lat=60, lon=-179), Site("North", 1, 1, lat=61, lon=179)]
    instance = Instance(Points(Point(60, 179), 1), sites)
    base, east, north = route_map(instance).points
    assert east - base == pytest.approx(110, abs=1)
    assert north - base == pytest.approx(-111j, abs=1)


def test_a_matrix_is_drawn_in_step_with_its_times_and_the_same_each_time():
    instance = plans.many(15, "matrix")
    points = route_map(instance).points
    assert points == route_map(instance).points
    pairs = sorted(combinations(range(16), 2), key=lambda p: instance.scheme.times[p[0]][p[1]])
    drawn = [abs(points[a] - points[b]) for a, b in pairs]
    assert max(drawn[:20]) < min(drawn[50:70]) and max(drawn[50:70]) < min(drawn[-10:])


def test_sites_at_one_place_each_get_their_number():
    assert set("12345") <= {t.text for t in route_of(plans.network()).texts if t.font.bold}


AWKWARD = {
    "nothing takes time": lambda: on_a_line(Site("A", 0, 0, position=0)),
    "huge": lambda: on_a_line(Site("A", 10**12, 1, position=-(10**12))),
    "tiny": lambda: on_a_line(Site("A", Fraction(1, 10**20), 0, position=Fraction(1, 10**25))),
    "no time on a calendar": lambda: on_a_line(
        Site("A", 0, 0, position=0), calendar=plans.OFFICE_HOURS
    ),
    "centuries": lambda: on_a_line(
        Site("A", 10**7, 10**12, position=1), calendar=plans.OFFICE_HOURS
    ),
    "night shifts": lambda: replace(
        plans.many(9),
        units=Units("min"),
        calendar=Calendar(datetime(2027, 3, 1), hours=(("22:00", "05:00"),)),
    ),
    "long name": lambda: on_a_line(
        Site("Щ" * 150, 1, 1, position=1), Site("橋" * 40, 1, position=1)
    ),
    "one place": lambda: Instance(Points(Point(1, 1), 1), [Site("A", 1, 1, lat=1, lon=1)]),
    "no distances": lambda: Instance(Matrix([[0, 0], [None, 0]]), [Site("A", 1, 1)]),
    "all finished": plans.all_finished,
    "dated": plans.dated,
    "under way": plans.under_way,
    "network": plans.network,
    "points": plans.points,
    "ring": lambda: plans.many(60, "ring"),
    "three crews": plans.three_crews,
    "a crew dropped out": plans.crew_dropped_out,
    "stretches on a ring": plans.ring_with_stretches,
    "a stretch of a network": plans.network_with_a_stretch,
    "bases on a map": lambda: plans.with_crews(plans.points(), Point(58, 40)),
    "bases in a matrix": lambda: plans.with_crews(plans.many(9, "matrix"), 3, 7),
    "crews on spokes": lambda: plans.with_crews(plans.many(9, "radial"), None),
    "Russian names": lambda: case("transsib"),
}


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("draw", [gantt_of, by_crew_of, route_of])
def test_text_stays_in_the_picture_and_off_other_text(draw, name):
    instance = AWKWARD[name]()
    for width, language, window in [
        (780, "en", Rect(0, 0, 1, 1)),
        (340, "ru", Rect(0, 0, 1, 1)),
        (780, "ru", Rect(0.4, 0.4, 0.6, 0.6)),
        (780, "en", Rect(0.5, 0.5, 0.5003, 0.5003)),
    ]:
        scene = draw(instance, width, language=language, window=window)
        picture = Rect(0, 0, scene.width, scene.height).grown(1)
        assert all(picture.holds(*line[:2]) and picture.holds(*line[2:4]) for line in scene.lines)
        assert all(isfinite(sum(box.rect)) and box.rect.width > 0 for box in scene.boxes)
        areas = [(extent(text), text.text) for text in scene.texts]
        assert [t for a, t in areas if not (picture.holds(*a[:2]) and picture.holds(*a[2:]))] == []
        assert [(s, t) for (a, s), (b, t) in combinations(areas, 2) if a.meets(b)] == []
