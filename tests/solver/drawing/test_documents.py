"""The work order, and a result as a notebook shows it."""

import re
from dataclasses import replace
from datetime import date
from html.parser import HTMLParser

import pytest

from crewline import Crew, Instance, Line, Result, Site, Status
from crewline.drawing import result_html, work_order_html
from tests.solver.drawing import drawn_plans as plans
from tests.solver.drawing.drawn_plans import MARKUP, listed

DOCUMENTS = [work_order_html, result_html]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.rows, self._cell = [], [], False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        if tag == "tr":
            self.rows.append([])
        if tag in ("td", "th"):
            self.rows[-1].append("")
            self._cell = True

    def handle_endtag(self, tag):
        self._cell = self._cell and tag not in ("td", "th")

    def handle_data(self, data):
        if self._cell:
            self.rows[-1][-1] = f"{self.rows[-1][-1]} {data.strip()}".strip()


def order_of(instance, crew=None):
    return work_order_html(instance, listed(instance), "en", crew)


def lines_of(instance, crew=None):
    """The table's body, without its empty cells."""
    body = re.sub("<thead>.*</thead>", "", order_of(instance, crew))
    return [" | ".join(filter(None, row)) for row in Page(body).rows[:-1]]


def test_the_work_order_lists_each_days_work():
    assert lines_of(plans.dated()) == [
        "Thu 4 Mar 2027",
        "1 | Culvert at Buy | km 40 | 09:00 | 09:00 | 15:00 | 4 Mar 2027 | 2 h spare",
        "Fri 5 Mar 2027",
        "2 | Galich bridge | km 130 | 08:15 | 08:15 | 15:15 | 5 Mar 2027 12:00 | 2 h 15 min late",
        "Mon 8 Mar 2027",
        "3 | Neya signal box | km 220 | 08:30 | 14:00 | 17:00 | 10 Mar 2027 | 2 d spare",
        "not before 8 Mar 2027 14:00",
        "Tue 9 Mar 2027",
        "4 | Level crossing no. 12 near the old sawmill | km 170 | 09:15 | 09:15 | 17:00 "
        "| to be continued",
        "Wed 10 Mar 2027",
        "4 | Level crossing no. 12 near the old sawmill continued | km 170 | 08:00 | 08:15 "
        "| 11 Mar 2027 | 15 h 45 min spare",
        "5 | Sharya yard | km 90 | 10:15 | 10:15 | 13:15 | 1 Jan 2028 | 212 d 3 h 45 min spare",
        "Leave for base at 13:15 | 15:30 | 12 Mar 2027 | 2 d 1 h 30 min spare",
    ]


def test_a_crew_is_told_its_windows_details_directions_and_when_to_leave():
    assert lines_of(plans.three_crews(), "North")[:7] == [
        "Thu 4 Mar 2027 leave the base at 08:00",
        "N1 | Embankment | km 150 → km 130 | 08:45 | 08:45 | 11:45 | 4 Mar 2027 | 4 h 15 min spare",
        "Leave for base at 11:45 | 14:00",
        "Fri 5 Mar 2027 leave the base at 08:00",
        "N2 | Joint 17 | km 200 | 08:30 | 13:00 | 15:00 | 5 Mar 2027 | 2 h spare",
        "Window: 5 Mar 2027 13:00–16:00 Type of work: Weld Order no.: A-1042",
        "Leave for base at 15:00 | 15:30",
    ]
    south = lines_of(plans.three_crews(), "South")
    assert south[1] == "S1 | Long cutting | km 60 → km 90 | 09:00 | 09:00 | 15:15 | to be continued"
    assert south[4].startswith("S1 | Long cutting continued | km 60 → km 90 | 09:00 | 09:00")


def test_a_day_on_the_road_is_listed_too():
    site = Site("Far", 1, date(2027, 3, 9), position=10)
    calendar = replace(plans.OFFICE_HOURS, start=plans.march(1, 8), home="weekends")
    assert lines_of(Instance(Line(), [site], calendar=calendar)) == [
        "Mon 1 Mar 2027 leave the base at 08:00",
        "Drive towards Far",
        "Tue 2 Mar 2027",
        "1 | Far | 10 | 10:00 | 10:00 | 11:00 | 9 Mar 2027 | 5 d 5 h spare",
        "Leave for base at 11:00",
        "Wed 3 Mar 2027",
        "Leave for base at 08:00 | 14:00",
    ]


def test_each_crew_has_its_own_pages_and_can_have_them_alone():
    instance = plans.three_crews()
    north, south, welders = order_of(instance).split("<article>")[1:]
    assert "Joint 17" in north and "Culvert" not in north
    assert "Culvert" in south and "Joint 17" not in south
    assert "Welders: no work" in welders and "<table>" not in welders
    assert order_of(instance, "South").split("<article>")[1].startswith(south.rstrip())
    assert order_of(instance, "South").count("<article>") == 1


def test_the_signatures_share_a_block_with_the_last_site():
    last_block = order_of(plans.many(40)).split("<tbody>")[-1].split("</tbody>")[0]
    assert "Site 40" in last_block and "Crew leader" in last_block


def test_a_day_is_one_block_so_that_no_page_begins_without_its_date():
    blocks = order_of(plans.three_crews(), "South").split("<tbody>")[1:]
    assert [block.count('class="day"') for block in blocks] == [1] * 4


def test_finished_sites_are_ticked_already():
    rows = Page(order_of(plans.under_way())).rows
    ticked = [row[1] for row in rows if row[-1] == "✓" and row[0] != "No."]
    assert ticked == ["Sharya yard", "Culvert at Buy"]
    assert "North: dropped out" in order_of(plans.crew_dropped_out())


@pytest.mark.parametrize(("sites", "charts"), [(5, 1), (60, 1), (200, 4)])
def test_a_long_chart_is_printed_in_parts_that_leave_no_site_out(sites, charts):
    instance = plans.many(sites)
    html = order_of(instance)
    assert Page(html).tags.count("section") == charts
    assert re.findall(r">(Site \d+)</text>", html) == [site.name for site in instance.sites]


@pytest.mark.parametrize("write", DOCUMENTS)
def test_users_text_stays_text(write):
    plan = plans.with_markup()
    sites = [replace(site, details={MARKUP: MARKUP}, crews=[MARKUP]) for site in plan.sites]
    instance = replace(plan, sites=sites, crews=[Crew(MARKUP), Crew(f"{MARKUP} 2")])
    page = Page(write(instance, listed(instance), "en"))
    assert not {"img", "script"} & set(page.tags)
    assert [row[1] for row in page.rows if len(row) > 1][1:] == [
        MARKUP,
        f"{MARKUP}: {MARKUP}",
        "B",
        f"only after {MARKUP} {MARKUP}: {MARKUP}",
    ]


@pytest.mark.parametrize("write", DOCUMENTS)
def test_without_an_order_the_answer_stands_alone(write):
    html = write(plans.dated(), Result(Status.UNKNOWN, None, None, 0), "en")
    assert "No order found yet" in html and "<table>" not in html


def test_a_notebook_gets_the_answer_the_orders_and_the_chart_with_styles_of_their_own():
    html = result_html(plans.three_crews(), listed(plans.three_crews()))
    tags = Page(html).tags
    assert "Long cutting is 4 h 30 min late" in html
    assert (tags[0], tags.count("table"), tags.count("section")) == ("div", 2, 1)
    rules = re.findall(r"([^{}]+)\{[^{}]*\}", html.split("<style>")[1].split("</style>")[0])
    assert rules and all(rule.strip().startswith(".crewline") for rule in rules)
