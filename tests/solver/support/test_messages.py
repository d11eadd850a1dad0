"""Numbers, dates and plurals in both languages."""

from datetime import date, datetime
from fractions import Fraction

import pytest

from crewline.support.messages import Message, Plural, show


@pytest.mark.parametrize(
    ("value", "english", "russian"),
    [
        (Fraction(9, 20), "0.45", "0,45"),
        (Fraction(-2, 3), "−0.67", "−0,67"),
        (Fraction(1, 30_000), "0.000033", "0,000033"),
        (100, "100", "100"),
        (date(2027, 3, 5), "5 Mar 2027", "05.03.2027"),
        (datetime(2027, 3, 5, 16, 59, 40), "5 Mar 2027 17:00", "05.03.2027 17:00"),
    ],
)
def test_values_are_written_as_the_reader_writes_them(value, english, russian):
    assert (show(value, "en"), show(value, "ru")) == (english, russian)


def test_plurals_follow_the_rule_of_each_language():
    def endings(language):
        counts = (0, 1, 2, 5, 11, 12, 21, 24, 111)
        texts = (Plural("{count} folded node", "{count} folded nodes", count=n) for n in counts)
        return " ".join(text.render(language).split()[-1] for text in texts)

    assert endings("en") == "nodes node" + " nodes" * 7
    assert endings("ru") == "узлов узел узла узлов узлов узлов узел узла узлов"


def test_a_name_is_never_read_as_a_field():
    assert str(Message("{a} {b}", a="{b}", b="{0.__class__}")) == "{b} {0.__class__}"
