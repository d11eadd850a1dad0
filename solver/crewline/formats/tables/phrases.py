"""Finding the vocabulary's phrases among the words of a header or a cell."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

Words = tuple[str, ...]

_WORD = re.compile(r"[^\W_]+")


class Phrase(NamedTuple):
    words: Words
    alone: bool
    key: str
    score: float


Index = dict[str, list[Phrase]]
"""Phrases by their first three letters."""


def words_of(text: str) -> Words:
    """In lower case and without accents. The Russian й stays, since unit words have it."""
    return tuple(_WORD.findall(_plain(text)))


def has(words: Words, phrases: str) -> bool:
    """Whether one of the phrases stands among the words."""
    return any(True for _ in matches(words, _index_of(phrases)))


def matches(words: Words, index: Index) -> Iterator[Phrase]:
    for at, word in enumerate(words):
        for phrase in index.get(word[:3], ()):
            here = words[at : at + len(phrase.words)]
            if len(here) == len(phrase.words) and all(map(_is_word, here, phrase.words)):
                yield phrase


def _is_word(word: str, wanted: str) -> bool:
    return word.startswith(wanted[:-1]) if wanted.endswith("*") else word == wanted


@cache
def _index_of(phrases: str) -> Index:
    return add_phrases({}, phrases)


def add_phrases(index: Index, phrases: str, key: str = "", score: float = 0) -> Index:
    for phrase in filter(None, _plain(phrases).split("|")):
        words = tuple(phrase.lstrip("=").split())
        index.setdefault(words[0][:3], []).append(Phrase(words, phrase[0] == "=", key, score))
    return index


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower()
    text = text.lower().replace("ß", "ss").replace("ł", "l")
    letters = unicodedata.normalize("NFKD", text).lower().replace("и\u0306", "й")
    return "".join(char for char in letters if not unicodedata.combining(char))
