"""What a column's header says: which key it may be, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from crewline.formats.cells.durations import TIME_WORDS
from crewline.formats.cells.positions import DISTANCE_WORDS
from crewline.formats.tables import vocabulary
from crewline.formats.tables.keys import OUTCOMES, column_keys
from crewline.formats.tables.phrases import Index, Words, add_phrases, has, matches, words_of
from crewline.support.catalogues import LANGUAGES
from crewline.support.messages import Message

SURE, LIKELY, POSSIBLE = 100, 75, 45
IN_PART = 0.6
"""How much a phrase counts when the header has other words too."""
UNKNOWN_UNIT = "?"

_ODD_UNITS = "week|weeks|wk|wks|month|months|shift|shifts|нед|недел*|мес|месяц*|смен|смены|смена"
_WINDOW = "window|possession|closure|block|окно|окна|закрытия"
_OF_A_STRETCH = {"of", "section", "stretch", "point", "участка", "отрезка"}
_IN_MILES = "mile*|mp|bmp|emp|begmp|endmp|frommp|tomp|postmile"
_CAMEL = re.compile(r"(?<=[a-zа-я]{2})(?=[A-ZА-Я][A-Za-zа-я])")
_FILLERS = {"in", "в"}
_MAY_BE_A_PART = {
    "name",
    "position",
    "deadline",
    "earliest",
    "after",
    "out",
    "back",
    "lat",
    "lon",
    "status",
}
"""The keys whose labels also count as a part of a header. "Work" and "Route" are too common."""
_COMMON_IN_CELLS = {"status", "route", "details", "window_date", "windows.name"}


@dataclass(frozen=True)
class Header:
    """`scores` says, for each key that the header may name, how surely: up to `SURE`.

    The keys of a list other than the sites have its name before them, as in "roads.to".
    """

    scores: Mapping[str, float]
    time_unit: str | None = None
    distance_unit: str | None = None
    words: Words = ()
    """Its words other than units."""
    vetoes: frozenset[str] = frozenset()
    """The keys that the header rules out, whatever the values look like."""
    end: str = ""
    """ "first" if it has a word like From, "last" if one like To."""

    @property
    def only_units(self) -> bool:
        return not self.words and bool(self.time_unit or self.distance_unit)

    @property
    def only_an_end(self) -> bool:
        return bool(self.end) and len(set(self.words) - _OF_A_STRETCH) <= 1

    def score(self, key: str, lists: str = "sites") -> float:
        own = f"{lists}.{key}"
        return self.scores.get(own if own in _phrases() else key, 0)


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    words = words_of(_CAMEL.sub(" ", text[:200]))
    # "Min duration" is a least duration, and a lone "s" or "с" is too often something else.
    rest = _without_units(words)
    units = words[1:] if words[:1] == ("min",) and rest else words
    time_unit = next((TIME_WORDS[w] for w in units if w in TIME_WORDS and w not in "sс"), None)
    distance_unit = next((DISTANCE_WORDS[word] for word in words if word in DISTANCE_WORDS), None)
    with_parts = distance_unit == "m" and has(words, "ch|chains|y|yd|yds|yards")
    if with_parts or (distance_unit in (None, "yd", "ch") and has(words, _IN_MILES)):
        distance_unit = "mi"
    vetoes = {key for key, veto in vocabulary.VETOES.items() if has(words, veto)}
    scores = _scores(words, vetoes)
    if has(words, _WINDOW) and ("duration" in scores or time_unit or has(words, "length|длина")):
        scores["window_length"] = LIKELY  # It may be longer than its work.
        scores["duration"] = min(scores.get("duration", 0), IN_PART * POSSIBLE)
    past = has(words, vocabulary.PAST_EVENTS) and not has(words, "next|следующ*")
    if past and scores.get("deadline", 0) < POSSIBLE:
        vetoes.add("deadline")
        scores.pop("deadline", None)
    if "name" in scores and {"en", "english"} & set(words):
        scores["name"] += 1
    end = _end(words)
    scores |= _scores_of_an_end(words, end, scores, vetoes) if end else {}
    return Header(
        {key: score for key, score in scores.items() if score},
        time_unit or (UNKNOWN_UNIT if has(words, _ODD_UNITS) else None),
        distance_unit,
        rest,
        frozenset(vetoes),
        end,
    )


def header_strength(cells: Mapping[int, str]) -> float:
    """How much a row looks like a header: the sum over its cells, each key counting once."""
    best: dict[str, float] = {}
    for text in list(cells.values())[:100]:
        scores = read_header(text).scores
        telling = (
            k
            for k in scores
            if k not in _COMMON_IN_CELLS and ("crews" not in k or scores[k] == SURE)
        )
        if key := max(telling, key=scores.__getitem__, default=None):
            best[key] = max(scores[key], best.get(key, 0))
    return sum(best.values())


def names_outcome(title: str, *keys: str) -> bool:
    """Whether a title is that of one of the `OUTCOMES` of our exports, or of these among them."""
    words = "|".join(_labels(OUTCOMES[key]) for key in keys or OUTCOMES).split("|")
    return " ".join(words_of(title.partition(", ")[0])) in words


def _without_units(words: Words) -> Words:
    return tuple(w for w in words if not (w in TIME_WORDS or w in DISTANCE_WORDS or w in _FILLERS))


def _scores(words: Words, vetoes: set[str]) -> dict[str, float]:
    scores: dict[str, float] = {}
    timed = any(word in TIME_WORDS for word in words)
    for among in {words, _without_units(words)}:
        for phrase in matches(among, _vocabulary()):
            score = phrase.score
            if len(phrase.words) < len(among):
                if phrase.alone and phrase.key == "duration":  # "Work" is common in other headers.
                    score = score if timed else POSSIBLE
                elif phrase.alone or (score == POSSIBLE and len("".join(phrase.words)) <= 3):
                    continue
                score *= IN_PART * (phrase.key not in vetoes)
            scores[phrase.key] = max(scores.get(phrase.key, 0), score)
    return scores


def _end(words: Words) -> str:
    first, last = has(words, vocabulary.FIRST_END), has(words, vocabulary.LAST_END)
    return "" if first == last else "first" if first else "last"


def _scores_of_an_end(
    words: Words, end: str, scores: Mapping[str, float], vetoes: set[str]
) -> dict[str, float]:
    """ "From km" and "To km" are the ends of a stretch, and "Closure from" opens a window."""
    ends = f"{vocabulary.FIRST_END}|{vocabulary.LAST_END}"
    rest = _scores(tuple(word for word in words if not has((word,), ends)), vetoes)
    position = max(scores.get("position", 0), rest.get("position", 0))
    side = "opens" if end == "first" else "closes"
    changed = {"position": position, f"windows.{side}": LIKELY}
    if end == "last":
        changed |= {"position": 0, "to": max(position, scores.get("to", 0))}
        changed |= {key: IN_PART * scores.get(key, 0) for key in ("lat", "lon", "place")}
    if window := rest.get("windows"):
        changed |= {"windows": 0, side: window + SURE - LIKELY, f"windows.{side}": SURE}
    return changed


@cache
def _phrases() -> dict[str, Sequence[str]]:
    """The vocabulary, with each key's labels among its sure phrases."""
    phrases = {key: list(tiers) for key, tiers in vocabulary.PHRASES.items()}
    phrases |= {f"windows.{side}": ["", "", ""] for side in ("opens", "closes")}
    for lists in ("sites", "roads", "crews"):
        for key, entry in column_keys(lists, own=True).items():
            if lists != "crews" or key not in ("lat", "lon"):
                tiers = phrases.setdefault(key if lists == "sites" else f"{lists}.{key}", [""] * 3)
                labels = _labels(entry.label).split("|")
                alone = lists == "sites" and key not in _MAY_BE_A_PART
                tiers[0] += "".join(f"|{'=' * alone}{label}" for label in labels)
    return dict(phrases)


@cache
def _labels(label: Message) -> str:
    return "|".join(" ".join(words_of(label.render(language))) for language in LANGUAGES)


@cache
def _vocabulary() -> Index:
    index: Index = {}
    for key, tiers in _phrases().items():
        for phrases, score in zip(tiers, (SURE, LIKELY, POSSIBLE), strict=True):
            add_phrases(index, phrases, key, score)
    return index
