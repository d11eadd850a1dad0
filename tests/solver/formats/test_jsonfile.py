"""The instance file: exact numbers, clear refusals, limits, and anything at all as input."""

import copy
import json
import random
from fractions import Fraction

import pytest

from crewline import InputError, Instance, Line, Site, dump_instance, parse_instance, solve
from crewline.schedule.summary import headline
from crewline.support.catalogues import LANGUAGES
from tests.paths import CASES, FIXTURES
from tests.solver.sample_plans import KINDS, sample_plans

RELEASED = sorted(FIXTURES.glob("version-*/*.json"))


def file_with(site='"deadline": 9', scheme='"type": "line"', more=""):
    site = f'{{"name": "A", "position": 1, "duration": 1, {site}}}'
    return f'{{"version": 1, "scheme": {{{scheme}}}, {more} "sites": [{site}]}}'


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_holds_the_whole_plan(kind):
    for plan in sample_plans(kind, 10, under_way=True):
        assert parse_instance(dump_instance(plan)) == plan


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", Fraction(1, 10)),
        ('"4/3"', Fraction(4, 3)),
        ("25e-1", Fraction(5, 2)),
        ("-1e12", -(10**12)),
        ("0.123456789012345", Fraction(123456789012345, 10**15)),
        ("1.50000000000000000000", Fraction(3, 2)),
        ("0e999999", 0),
    ],
)
def test_numbers_are_exact(text, value):
    assert parse_instance(file_with(f'"deadline": {text}')).sites[0].deadline == value


def test_a_float_in_a_program_means_what_it_prints_as():
    plan = Instance(Line(), [Site("A", 0.2, deadline=0.3, position=0.1)])
    assert solve(plan).max_lateness == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_any_unicode_encoding_is_read(encoding):
    text = (CASES / "transsib.json").read_text(encoding="utf-8")
    assert parse_instance(text.encode(encoding)) == parse_instance(text)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (" ", "empty"),
        ('{"version": 1,\n "sites": [', "line 2, column 12. It ends too soon"),
        ('{"version": 1,\n}', "Remove the comma"),
        ("// March\n{}", "no comments"),
        ("{'version': 1}", "The text there is: 'version'"),
        ("[]", "JSON object"),
        ("{}", '"version": 1'),
        ("[" * 100_000, "nested"),
        ('{"name": "Буй"}'.encode("cp1251"), "UTF-8"),
        (file_with('"deadline": 1, "deadline": 2'), '"deadline" is given twice'),
        (file_with('"deadline": NaN'), "not a number"),
        (file_with('"deadline": true'), "not a number"),
        (file_with('"deadline": "2027-03-01"'), "needs a calendar"),
        (file_with('"deadline": null'), "at least one site a deadline"),
        (file_with('"deadline": 1, "after": ["a"]'), 'did you mean "A"'),
        (file_with('"deadline": 1, "after": ["A"]'), "circle"),
        (file_with('"deadline": 1, "out": 1'), 'does not apply to the scheme "line"'),
        (file_with(scheme='"type": "lien"'), 'did you mean "line"'),
        (file_with(scheme='"type": "line", "speed": 0'), "speed: must be above zero"),
        (file_with(more='"calender": {},'), 'did you mean "calendar"'),
        (file_with(more='"calendar": {"start": "2027-02-30"},'), "not a local date"),
        (file_with(more='"calendar": {"start": "2027-03-01", "days": []},'), "no day"),
        (file_with(more='"progress": {"at": "A", "position": 1},'), "one place only"),
        (file_with(more='"progress": {"done": [{"site": "A"}], "next": "A"},'), "already finished"),
        (file_with('"deadline": 1000000000001'), r"10\^12"),
        (file_with('"deadline": 1e999999999999999999999'), r"10\^12"),
        (file_with('"deadline": ' + "9" * 100_000), r"10\^12"),
        (file_with('"deadline": 0.1234567890123456'), "15 significant digits"),
        (file_with('"deadline": 1e-999999999'), "15 significant digits"),
        (" " * (10 * 2**20 + 1), "10 MB"),
    ],
    ids=lambda value: ascii(value[-24:]),
)
def test_a_bad_file_says_what_is_wrong(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_instance(text)


@pytest.mark.parametrize(
    ("scheme", "limit"),
    [("line", 2000), ("ring", 2000), ("radial", 2000), ("matrix", 500), ("points", 500)],
)
def test_too_many_sites_are_refused_before_any_is_read(scheme, limit):
    data = {"version": 1, "scheme": {"type": scheme}, "sites": ["not a site"] * (limit + 1)}
    with pytest.raises(InputError, match=f"limit of {limit:,}") as caught:
        parse_instance(json.dumps(data))
    assert len(caught.value.faults) == 1


def test_every_fault_is_reported_with_its_place():
    sites = [{"name": "A", "duration": -1, "deadline": 1}, {"duration": 1, "position": "x"}]
    with pytest.raises(InputError) as caught:
        parse_instance(json.dumps({"version": 1, "scheme": {"type": "line"}, "sites": sites}))
    assert {fault.path[1:] for fault in caught.value.faults} == {
        (0, "duration"),
        (0, "position"),
        (1, "name"),
        (1, "position"),
    }


ODD_VALUES = [
    *[None, True, 0, -1, 0.5, 1e12, -1e12, 1e-30, 1e300, float("inf"), "1/3", "1/0"],
    *["", " ", "A", "B", "\ud800", "{x}", "mon", "24:00", "Depot", "line", "matrix", "d"],
    *["2027-03-01", "2027-03-01T25:00", "1900-01-01", "9000-12-31", "0001-01-01"],
    *[[], [[]], [None], ["A"], [["A"]], [{}], [1, 2], [["22:00", "06:00"]], {}, {"site": "A"}],
]


def slots(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from slots(data[key])


def outcome(text):
    """Whatever is accepted can be solved, put into words and saved. All else is an InputError."""
    try:
        plan = parse_instance(text)
        assert parse_instance(dump_instance(plan)) == plan
        method = "textbook" if plan.version == 1 else "auto"
        headline(plan, solve(plan, method=method)).render()
    except InputError as error:
        assert all(error.render(language).encode() for language in LANGUAGES)
        return "refused"
    return "solved"


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: f"{path.parent.name}-{path.stem}")
@pytest.mark.slow
def test_any_value_anywhere_gives_a_plan_or_a_clear_error(path):
    data = json.loads(path.read_text(encoding="utf-8"))
    outcomes = set()
    for parent, key in list(slots(data)):
        original = parent[key]
        for value in ODD_VALUES:
            parent[key] = copy.deepcopy(value)
            outcomes.add(outcome(json.dumps(data)))
        parent[key] = original
    assert outcomes == {"solved", "refused"}


def test_any_bytes_give_a_plan_or_a_clear_error():
    rng = random.Random(5)
    outcomes = set()
    for _ in range(1500):
        content = bytearray(rng.choice(RELEASED).read_bytes())
        start = rng.randrange(len(content))
        content[start : start + rng.randrange(5)] = rng.randbytes(rng.randrange(3))
        outcomes.add(outcome(bytes(content)))
    assert outcomes == {"solved", "refused"}
