"""Every text that a user can see has a translation with the same fields, in standard catalogues."""

import ast
import re
from collections import defaultdict
from functools import cache
from string import Formatter

import pytest
from babel.messages.pofile import read_po

import crewline_web  # noqa: F401 - Adds the page's catalogue.
from crewline.support.catalogues import LANGUAGES, catalogue
from tests.paths import ROOT
from tests.update_catalogues import PACKAGES, update

each_package = pytest.mark.parametrize("package", PACKAGES, ids=lambda path: path.name)
each_language = pytest.mark.parametrize("language", LANGUAGES[1:])


@cache
def message_calls(package):
    """Each `Message(...)` and `Plural(...)` in the source, with where it stands."""
    calls = []
    for path in sorted(package.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("Message", "Plural"):
                calls.append((f"{path.relative_to(ROOT)}:{node.lineno}", node))
    return calls


def literals(call):
    return [text.value for text in call.args if isinstance(text, ast.Constant)]


def texts(package):
    return {text: where for where, call in message_calls(package) for text in literals(call)[:1]}


@cache
def entries(package, language):
    """The English text and the translations of each entry, as Babel reads them."""
    found = []
    for path in sorted((package / "locale" / language / "LC_MESSAGES").glob("*.po")):
        with path.open("rb") as file:
            messages = [message for message in read_po(file, abort_invalid=True) if message.id]
        for message in messages:
            plural = message.pluralizable
            english = message.id[0] if plural else message.id
            found.append((english, list(message.string) if plural else [message.string]))
    return found


def fields(text):
    return {key for _, key, _, _ in Formatter().parse(text) if key is not None}


def has_words(text):
    return any(re.search("[A-Za-z]", part) for part, _, _, _ in Formatter().parse(text))


def assert_none(faults):
    assert not faults, "\n" + "\n".join(faults)


def test_the_scan_finds_messages():
    assert "Proven optimal: no order does better." in texts(PACKAGES[0])


@each_package
def test_every_message_is_a_literal(package):
    calls = message_calls(package)
    assert_none([where for where, call in calls if len(literals(call)) != len(call.args)])


@each_package
def test_every_message_is_given_its_fields(package):
    faults = []
    for where, call in message_calls(package):
        given = {keyword.arg for keyword in call.keywords}
        if None not in given:
            faults += [f"{where}: {text}" for text in literals(call) if not fields(text) <= given]
    assert_none(faults)


@each_package
@each_language
def test_every_message_is_translated(package, language):
    done = {english for english, forms in entries(package, language) if all(forms)}
    used = texts(package)
    assert_none([f"{used[text]}: {text}" for text in used if has_words(text) and text not in done])


@each_package
@each_language
def test_a_translation_has_the_same_fields(package, language):
    assert_none(
        [
            f"{english} -> {form}"
            for english, forms in entries(package, language)
            for form in forms
            if form and fields(english) != fields(form)
        ]
    )


@each_package
@each_language
def test_no_entry_is_stale(package, language):
    used = texts(package)
    assert_none([english for english, _ in entries(package, language) if english not in used])


@each_language
def test_each_text_has_one_translation_and_it_is_read_as_babel_reads_it(language):
    found = defaultdict(set)
    for package in PACKAGES:
        for english, forms in entries(package, language):
            if all(forms):
                found[english].add(tuple(forms))
    assert found == {text: {tuple(forms)} for text, forms in catalogue(language).forms.items()}


def test_updating_merges_drops_and_adds_entries_and_then_changes_nothing(tmp_path):
    package = tmp_path / "small"
    folder = package / "locale/ru/LC_MESSAGES"
    folder.mkdir(parents=True)
    (package / "texts.py").write_text(
        'Message("Moved"); Message("Kept"); Plural("{count} day", "{count} days", count=2)'
    )
    old = {"": "Language: ru", "Kept": "1", "Stale": "2"}
    (folder / "small.po").write_text("".join(f'msgid "{a}"\nmsgstr "{old[a]}"\n\n' for a in old))
    (folder / "other.po").write_text('msgid "Moved"\nmsgstr "3"\n')
    update([package], ["de"])
    written = (folder / "small.po").read_text()
    assert entries(package, "ru") == [("Kept", ["1"]), ("Moved", ["3"]), ("{count} day", [""] * 3)]
    assert entries(package, "de") == [("Kept", [""]), ("Moved", [""]), ("{count} day", [""] * 2)]
    assert not re.search("Date|FULL NAME|texts.py|#~|fuzzy", written)
    update([package], [])
    assert [path.read_text() for path in folder.iterdir()] == [written]
