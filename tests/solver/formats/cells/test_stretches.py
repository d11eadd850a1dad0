from fractions import Fraction as F

import pytest

from crewline.formats.cells.readers import read_position
from crewline.formats.cells.stretches import split_stretch


@pytest.mark.parametrize(
    "text",
    [
        "км 4+200 - км 4+900",
        "4+200–4+900",
        "4+200/4+900",
        "4,2-4,9",
        "4200 - 4900 m",
        "от км 4,2 до км 4,9",
        "from km 4.2 to 4.9",
        "km 4,2 bis 4,9",
        "du PK 4+200 au PK 4+900",
        "ПК 42+00 ÷ 49+00",
        "4.2...4.9",
    ],
)
def test_both_ends(text):
    assert [read_position(end) for end in split_stretch(text)] == [F("4.2"), F("4.9")]


def test_the_last_picket_is_in_the_same_kilometre():
    assert split_stretch("км 12 пк 3 - пк 7") == ("км 12 пк 3", "км 12 пк 7")


@pytest.mark.parametrize(
    "text", ["-0,3 + -20", "-4", "1e-3", "240/12-14", "2027-03-05", "A - B", ""]
)
def test_what_is_no_stretch(text):
    assert split_stretch(text) is None
