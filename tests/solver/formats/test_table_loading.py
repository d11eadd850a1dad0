from datetime import date, datetime

import pytest

from crewline import InputError, read_table

TABLE = b"Site,Km,Work,Due,Status\nA,10,1,03/04/2027,Open\nB,20,1,05/04/2027,Done\n"
BEGIN = datetime(2027, 4, 1, 8)


def test_settings_are_the_flags_and_nothing_is_assumed_in_silence():
    with pytest.warns(UserWarning, match=r"3 \(B\).*finished='keep'"):
        instance = read_table(
            TABLE,
            begin=BEGIN,
            speed=40.5,
            date_order="dmy",
            hours=[("08:00", "17:00")],
            unbroken=True,
        )
    assert [(site.name, site.deadline) for site in instance.sites] == [("A", date(2027, 4, 3))]
    assert (instance.scheme.speed, instance.calendar.unbroken) == (40.5, True)


def test_notes_can_be_collected():
    notes = []
    read_table(TABLE, begin=BEGIN, date_order="dmy", columns={"status": None}, on_note=notes.append)
    assert 'position="Km"' in notes[0]


@pytest.mark.parametrize(
    ("settings", "named"),
    [({}, "date_order='mdy'"), ({"date_order": "ymd"}, "dmy, mdy"), ({"speed": "fast"}, "speed: ")],
)
def test_a_refusal_names_the_argument(settings, named):
    with pytest.raises(InputError, match=named):
        read_table(TABLE, begin=BEGIN, **settings)


def test_an_unknown_setting_is_not_ignored():
    with pytest.raises(TypeError, match="sped"):
        read_table(TABLE, sped=40)
