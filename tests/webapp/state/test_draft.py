"""What the page does with a draft: ticking, undoing and storing."""

from fractions import Fraction

import pytest

from crewline import Done, InputError, Progress, load
from crewline.formats.form import Draft, draft_of, read_draft
from crewline_web.examples import EXAMPLES, example
from crewline_web.state.draft.history import History
from crewline_web.state.draft.progress import with_tick, without_progress
from crewline_web.state.draft.stored import dump_draft, parse_draft
from tests.paths import FIXTURES


def test_every_plan_is_stored_in_its_own_version_and_comes_back():
    examples = (example(key, language) for key in EXAMPLES for language in ("en", "ru"))
    for plan in (*map(load, FIXTURES.glob("version-*/*.json")), *examples):
        text = dump_draft(draft_of(plan))
        assert text.startswith(f'{{"crewline_draft":{plan.version},')
        assert parse_draft(text) == draft_of(plan)


def test_ticking_moves_the_crew_and_the_clock_but_never_past_a_given_time():
    start = draft_of(example("line"))
    draft = with_tick(start, 3, True, "en")
    assert draft.sites[3]["finished"] == "4:58"
    finish = Fraction(149, 30)
    name = "Rostov-Yaroslavsky"
    assert read_draft(draft).instance.progress == Progress(finish, (Done(name, finish),), at=name)
    assert with_tick(draft.with_fields(now="6"), 2, True, "en").sites[2]["finished"] == "6"
    assert with_tick(draft, 3, False, "en") == without_progress(draft) == start


def test_keystrokes_in_one_place_are_undone_together():
    history = History(Draft())
    for text, place in (("1", "a"), ("12", "a"), ("123", "b")):
        history.record(Draft().with_fields(name=text), place)
    history.undo()
    assert history.draft["name"] == "12"
    history.undo()
    assert not history.can_undo
    history.redo()
    assert history.draft["name"] == "12"


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ('{"crewline_draft":3}', "newer"),
        ('{"crewline_draft":1,"fields":{', "damaged"),
        (dump_draft(Draft()).replace('"line"', "7"), "damaged"),
    ],
)
def test_a_stored_draft_that_cannot_be_read_says_why(text, word):
    with pytest.raises(InputError, match=word):
        parse_draft(text)
