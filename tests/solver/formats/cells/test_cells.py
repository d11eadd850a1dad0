import random
from datetime import date, datetime
from fractions import Fraction as F

import pytest

from crewline import InputError
from crewline.formats.cells import readers as cells
from crewline.formats.cells.names import split_names, write_names
from crewline.support.exact import exact_text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.234", "1.234"),
        ("1,5", "1.5"),
        ("0,125", "0.125"),
        ("1234,567", "1234.567"),
        (" −1\u00a0234,5 ", "-1234.5"),
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("1'234", "1234"),
        ("1,234,567", "1234567"),
        ("-4/3", "-4/3"),
        ("1 1/3", "4/3"),
        ("1.5E+03", "1500"),
        (".5", "0.5"),
    ],
)
def test_numbers(text, value):
    assert cells.read_number(text) == F(value)


@pytest.mark.parametrize(
    "text", ["", "-", "1 2", "1,2,3", "1.2.3", "1/0", "nan", "1e999", "1e-999", "2e12", "1_0", "٣"]
)
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(InputError):
        cells.read_number(text)


def test_a_comma_before_three_digits_depends_on_the_language():
    assert cells.read_number("1,234", "ru") == F("1.234")
    with pytest.raises(InputError, match=r"1\.234 or 1234"):
        cells.read_number("1,234", "en")


@pytest.mark.parametrize(
    ("text", "km"),
    [
        ("271+519", "271.519"),
        ("078+027", "78.027"),
        ("172,9 + 16", "172.916"),
        ("-0,3 + -20", "-0.32"),
        ("-0+250", "-0.25"),
        ("km 12+50", "12.05"),
        ("ПК 12+50", "1.25"),
        ("12 км 300 м", "12.3"),
        ("км 12,5", "12.5"),
        ("500 m", "0.5"),
        ("км 12 пк 0", "12"),
        ("PR 12+300", "12.3"),
        ("12+300 м", "12.3"),
        ("1/2", "0.5"),
        ("12 1/2", "12.5"),
        ("12.700000000000001", "12.7"),
        ("MP 10", "16.09344"),
    ],
)
def test_positions(text, km):
    assert cells.read_position(text) == F(km)


@pytest.mark.parametrize("text", ["12m 40ch", "12 miles 40 chains", "12m 0880y", "12 mi 880 yds"])
def test_miles_with_chains_or_yards(text):
    assert cells.read_position(text, unit="mi") == F("12.5")


@pytest.mark.parametrize(
    ("text", "named"),
    [("12+50", "1250 ft"), ("240/12", "pole"), ("241/4", "pole"), ("км 12 пк 3", "11.2")],
)
def test_an_ambiguous_position_names_its_readings(text, named):
    with pytest.raises(InputError, match=named):
        cells.read_position(text)


@pytest.mark.parametrize(
    "text",
    [
        "1:30",
        "01:30:00",
        "90 min",
        "90min",
        "1,5 ч",
        "1h30",
        "1 h 30 min",
        "1 ч. 30 мин.",
        "PT1H30M",
    ],
)
def test_an_hour_and_a_half(text):
    assert cells.read_duration(text, 3600) == F(3, 2)
    assert cells.read_duration(text, 60) == 90
    with pytest.raises(InputError, match="choose a time unit"):
        cells.read_duration(text, None)


def test_a_day_is_its_shifts():
    assert cells.read_duration("2 d", 3600, 8 * 3600) == 16
    assert cells.read_duration("2 дня", 3600) == 48


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-05",
        "2027/3/5",
        "05.03.2027",
        "5.3.27",
        "5 Mar 2027",
        "05-MAR-27",
        "Friday, March 5th, 2027",
        "5 марта 2027 г.",
        "пт 5 мар. 2027",
        "до 05.03.2027",
        "5. März 2027",
        "5 de marzo de 2027",
    ],
)
def test_the_fifth_of_march(text):
    assert cells.read_date(text) == date(2027, 3, 5)
    for clock in (" 17:30", ", 5:30 PM", " 17:30:00", " 17:29:59.999", " 17h30"):
        assert cells.read_date(text + clock) == datetime(2027, 3, 5, 17, 30)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("03/04/2027", "3 Apr 2027 or 4 Mar 2027"),
        ("31.02.2027", "no such date"),
        ("5 March", "a year"),
        ("2027-03-05T17:00Z", "time zone"),
        ("2027-03-05 25:00", "no such date"),
    ],
)
def test_a_doubtful_date_says_why(text, why):
    with pytest.raises(InputError, match=why):
        cells.read_moment(text, 3600)


def test_degrees():
    assert cells.read_degrees("55°45′ N") == F("55.75")
    assert cells.read_degrees("37,125 W") == F("-37.125")
    assert cells.read_degrees("44.779689433736834") == F("44.779689433737")


def test_flags():
    assert all(map(cells.read_flag, ["Yes", "да", "x", "1", "TRUE"]))
    assert not any(map(cells.read_flag, ["no", "Нет", "0", ""]))
    with pytest.raises(InputError):
        cells.read_flag("maybe")


def test_exact_text_reads_back():
    rng = random.Random(1)
    for _ in range(500):
        value = F(rng.randint(-(10**7), 10**7), rng.choice([1, 3, 7, 8, 60, 1000]))
        text, language = exact_text(value), rng.choice(["en", "ru"])
        assert cells.read_position(text, language) == value
        assert cells.read_moment(text, None, language=language) == value


def test_any_names_read_back():
    rng = random.Random(2)
    for _ in range(1000):
        drawn = ("".join(rng.choices('ab ,;"\n\t', k=rng.randint(1, 5))) for _ in range(6))
        known = [name for name in drawn if name.strip()]
        names = tuple(rng.sample(known, rng.randint(0, len(known))))
        assert split_names(write_names(names), known) == names


def test_a_known_name_needs_no_quotes():
    assert split_names("Buy, north; Galich", ["Buy, north", "Galich"]) == (
        "Buy, north",
        "Galich",
    )
