import random
from datetime import date, datetime, timedelta
from fractions import Fraction as F

import pytest

from crewline import InputError
from crewline.formats.cells.readers import read_windows
from crewline.formats.cells.windows import write_windows


def read(text):
    return read_windows(text, 3600, 8 * 3600)


def at(day, hour):
    return datetime(2027, 3, day, hour)


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-02 10:00-13:00",
        "2027-03-02 10:00 – 2027-03-02 13:00",
        "2027-03-02T10:00/2027-03-02T13:00",
        "02.03.2027 с 10:00 до 13:00",
        "02.03.2027, 10:00-13:00",
        "02.03.2027 (10.00-13.00)",
        "02.03.2027 10-13",
        "Tue 2 Mar 2027 10am to 1pm",
        "March 2, 2027, 10:00 - 13:00",
    ],
)
def test_one_morning(text):
    assert read(text) == ((at(2, 10), at(2, 13)),)


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-02..2027-03-04",
        "02.03.2027-04.03.2027",
        "с 02.03 по 04.03.2027",
        "2-4 March 2027",
        "02-04.03.2027",
    ],
)
def test_whole_days(text):
    assert read(text) == ((date(2027, 3, 2), date(2027, 3, 4)),)


def test_several_windows():
    assert read("2027-03-02 10:00-13:00, 22:00-05:00\n2027-03-04; 30-40") == (
        (at(2, 10), at(2, 13)),
        (at(2, 22), at(3, 5)),
        (date(2027, 3, 4), date(2027, 3, 4)),
        (30, 40),
    )


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("10:00-13:00", "needs a date"),
        ("2027-03-02 10:00", "not a window"),
        ("nights", "not a window"),
        ("03/04/2027 10:00-13:00", "3 Apr 2027 or"),
    ],
)
def test_refusals(text, why):
    with pytest.raises(InputError, match=why):
        read(text)


def test_any_windows_read_back():
    rng = random.Random(1)

    def moment():
        seconds = rng.choice([3600, 60, 1]) * rng.randrange(50)
        number = F(rng.randint(-30, 90), rng.choice([1, 1, 3, 4, 100]))
        return rng.choice(
            [number, date(2027, 3, rng.randint(2, 4)), at(2, 0) + timedelta(0, seconds)]
        )

    for _ in range(300):
        windows = tuple((moment(), moment()) for _ in range(rng.randint(0, 3)))
        assert read(write_windows(windows)) == windows
