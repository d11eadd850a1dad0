"""Share links, and the released files and links that must open for ever."""

import json
import random
import re
import zlib
from base64 import urlsafe_b64encode
from datetime import datetime, timedelta
from fractions import Fraction
from urllib.parse import quote

import pytest

from crewline import (
    Calendar,
    InputError,
    Instance,
    Line,
    Site,
    Units,
    dump_instance,
    load,
    solve,
    write_link,
)
from crewline.formats.link import is_link, read_link
from tests.paths import FIXTURES
from tests.solver.sample_plans import KINDS, case, sample_plans

RELEASED = FIXTURES / "version-1"
BASE = "https://example.org/crewline/"
PLAN = case("transsib")
LINK = write_link(PLAN, BASE)
FRAGMENT = LINK.partition("#")[2]


@pytest.mark.parametrize(
    ("name", "lateness", "order"),
    [
        ("line-calendar-progress", "0.15", ("Буй", "Галич", 'Нея, "узел"')),
        ("matrix", "25/3", ("B", "A")),
        ("network", "0.5", ("Weir", "Yard")),
        ("points", "-0.220125", ("A",)),
        ("radial", "0", ("B", "A")),
        ("ring", "155", ("B", "A")),
    ],
)
def test_released_files_and_links_open_for_ever(name, lateness, order):
    """Never change these fixtures: add a folder for a new version."""
    plan = load(RELEASED / f"{name}.json")
    assert load(RELEASED / f"{name}.link") == plan
    result = solve(plan)
    assert (result.max_lateness, result.order) == (Fraction(lateness), order)


@pytest.mark.parametrize("name", ["line-everything", "matrix", "network", "points"])
def test_released_files_and_links_of_version_2_open_for_ever(name):
    path = FIXTURES / "version-2" / f"{name}.json"
    plan = load(path)
    assert load(path.with_suffix(".link")) == plan
    assert json.loads(dump_instance(plan)) == json.loads(path.read_text("utf-8"))
    assert write_link(plan).startswith("#plan=2.")


@pytest.mark.parametrize("kind", KINDS)
def test_a_link_holds_the_whole_plan_in_safe_characters(kind):
    for plan in sample_plans(kind, 10, under_way=True):
        link = write_link(plan, BASE + "#old")
        assert re.fullmatch(re.escape(BASE) + r"#plan=[A-Za-z0-9._-]+[0-9a-f]", link)
        assert load(link) == plan


TOWNS = """Софрино Хотьково Арсаки Струнино Балакирево Берендеево Рязанцево Петровск Ростов
Семибратово Козьмодемьянск Ярославль Уткино Путятино Данилов Лунка Любим Секша Буй Корёга Россолово
Галич Антропово Николо-Полома Нея Брантовка Мантурово Шарья Поназырево Шабалино"""


def test_thirty_sites_with_decimals_dates_and_russian_names_stay_under_1000_characters():
    rng, start = random.Random(30), datetime(2027, 3, 1, 8)
    sites = [
        Site(
            name,
            duration=Fraction(rng.randrange(5, 120), 10),
            deadline=start + timedelta(days=rng.randrange(60), minutes=30 * rng.randrange(18)),
            position=Fraction(rng.randrange(900_000), 1000),
        )
        for name in TOWNS.split()
    ]
    calendar = Calendar(start, ["mon", "tue", "wed", "thu", "fri"], [("08:00", "17:00")])
    plan = Instance(Line(282, 60), sites, "Трубы, март", None, Units("h", "km"), calendar)
    assert len(sites) == 30
    assert len(write_link(plan, BASE)) < 1000


@pytest.mark.parametrize(
    "text",
    [
        FRAGMENT,
        "#" + FRAGMENT,
        f"  <{LINK}>\r\n",
        f"(see {LINK}).",
        "\r\n> ".join(re.findall(".{1,60}", LINK)),
        "\u200b\u00ad".join(re.findall(".{1,20}", LINK)),
        BASE + "#" + "".join(f"%{ord(char):02X}" for char in FRAGMENT),
        "https://mail.example.org/?url=" + quote(LINK, safe="") + "&data=1",
        "file:///D:/crewline-offline.html#" + FRAGMENT,
    ],
    ids=range(9),
)
def test_a_link_survives_mail(text):
    assert is_link(text)
    assert read_link(text) == PLAN


def test_a_link_cut_anywhere_says_so():
    for end in range(len(BASE) + 2, len(LINK)):
        assert is_link(LINK[:end])
        with pytest.raises(InputError, match="cut short"):
            read_link(LINK[:end])


def test_any_changed_character_is_noticed():
    body = LINK.rindex(".") + 1
    for index in range(len(BASE) + 1, len(LINK)):
        damaged = LINK[:index] + ("7" if LINK[index] != "7" else "8") + LINK[index + 1 :]
        assert is_link(damaged)
        with pytest.raises(InputError, match="damaged" if index >= body else "The link"):
            read_link(damaged)


def packed(content):
    packer = zlib.compressobj(wbits=-15)
    text = urlsafe_b64encode(packer.compress(content) + packer.flush()).rstrip(b"=")
    return f"#plan=1.{len(text) + 8}.{text.decode()}{zlib.crc32(text):08x}"


@pytest.mark.parametrize(
    ("link", "reason"),
    [
        (BASE, "holds no plan"),
        (BASE + "#", "holds no plan"),
        (LINK.replace("plan=1.", "plan=3."), "newer"),
        ("#plan=12.another-shape", "newer"),
        (packed(b" " * (10 * 2**20 + 1)), "10 MB"),
        (packed(b"[]"), "damaged"),
        (packed(b'{"version":1,"sites":{"name":["A"],"duration":[]}}'), "damaged"),
        (packed(b'{"version":1,"scheme":{"type":"line"},"sites":{"name":["A"]}}'), "duration"),
        (
            packed(b'{"version":1,"scheme":{"type":"line"},"sites":{"a":[%s0]}}' % (b"0," * 2000)),
            "limit of 2,000",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_link_says_what_is_wrong(link, reason):
    with pytest.raises(InputError, match=reason):
        read_link(link)


@pytest.mark.parametrize(
    "text", ["", BASE, BASE + "#help", "#main", "plan.json", "my#1.json", '{"name": "#plan=1"}']
)
def test_what_is_no_link(text):
    assert not is_link(text)


def test_mangled_links_give_the_plan_or_a_clear_error():
    rng = random.Random(4)
    for _ in range(1500):
        start = rng.randrange(len(LINK))
        noise = "".join(rng.choices("#%.=aZ09 é\ud800\0", k=rng.randrange(4)))
        try:
            assert read_link(LINK[:start] + noise + LINK[start + rng.randrange(4) :]) == PLAN
        except InputError as error:
            assert "link" in str(error)
