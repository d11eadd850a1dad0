"""Every text that a user can see has a Russian translation with the same fields."""

import ast
import json
import re
from collections import defaultdict
from functools import cache
from string import Formatter

import pytest

from tests.paths import ROOT

CATALOGUES = sorted((ROOT / "solver/crewline/locale/ru").glob("*.json"))


@cache
def message_calls():
    """Each `Message(...)` in the source, with where it stands."""
    calls = []
    for path in sorted([*(ROOT / "solver").rglob("*.py"), *(ROOT / "webapp").rglob("*.py")]):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = isinstance(node, ast.Call) and getattr(node.func, "id", None)
            if name == "Message":
                calls.append((f"{path.relative_to(ROOT)}:{node.lineno}", node))
    return calls


def literal(call):
    first = call.args[0] if call.args else None
    return first.value if isinstance(first, ast.Constant) and isinstance(first.value, str) else None


def texts():
    return {literal(call): where for where, call in message_calls() if literal(call) is not None}


def entries(path):
    return json.loads(path.read_text(encoding="utf-8"), object_pairs_hook=list)


def fields(text):
    return {key for _, key, _, _ in Formatter().parse(text) if key is not None}


def plural_forms(text):
    return {len(forms.split("|")) for _, _, forms, _ in Formatter().parse(text) if forms}


def has_words(text):
    return any(re.search("[A-Za-z]", part) for part, _, _, _ in Formatter().parse(text))


def assert_none(faults):
    assert not faults, "\n" + "\n".join(faults)


def test_the_scan_finds_messages():
    assert "Proven optimal: no order does better." in texts()


def test_every_message_is_a_literal():
    assert_none([where for where, call in message_calls() if literal(call) is None])


def test_every_message_is_given_its_fields():
    faults = []
    for where, call in message_calls():
        text, given = literal(call) or "", {keyword.arg for keyword in call.keywords}
        if (None not in given and not fields(text) <= given) or plural_forms(text) - {2}:
            faults.append(f"{where}: {text}")
    assert_none(faults)


def test_every_message_is_translated():
    translated = {english for path in CATALOGUES for english, _ in entries(path)}
    missing = [text for text in texts() if has_words(text) and text not in translated]
    where = texts()
    assert_none([f"{where[text]}: {json.dumps(text, ensure_ascii=False)}" for text in missing])


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.name)
def test_a_translation_has_the_same_fields(path):
    assert_none(
        [
            f"{english} -> {russian}"
            for english, russian in entries(path)
            if not russian.strip()
            or fields(english) != fields(russian)
            or plural_forms(russian) - {2, 3}
        ]
    )


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.name)
def test_no_entry_is_stale(path):
    used = texts()
    assert_none([english for english, _ in entries(path) if english not in used])


def test_no_text_has_two_translations():
    found = defaultdict(dict)
    for path in CATALOGUES:
        for english, russian in entries(path):
            found[english][russian] = path.name
    assert_none([f"{english}: {ways}" for english, ways in found.items() if len(ways) > 1])
