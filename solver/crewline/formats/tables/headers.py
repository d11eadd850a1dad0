"""What a column's header says: which key it may be, and in which unit."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

from crewline.formats.cells.durations import TIME_WORDS
from crewline.formats.cells.positions import DISTANCE_WORDS

SURE, LIKELY, POSSIBLE = 100, 75, 45
UNKNOWN_UNIT = "?"

# Phrases by how surely they name the key. * ends a stem. Accents are dropped before matching.
_PHRASES = {
    "name": (
        "name|site|site name|название|наименование|объект|имя|название объекта|"
        "наименование объекта",
        "station*|stop|stop name|job|task|asset|structure|customer|client|title|label|bridge|"
        "culvert|станци*|сооружени*|пункт|остановк*|задач*|bezeichnung|libelle|nom|nombre|nome|"
        "naam|nazwa|nazev|gare|bahnhof|estacion|stazione|betriebsstelle",
        "place|location|description|work|item|point|city|town|address|id|code|ref|место|работ*|"
        "описание|город|адрес|участок|перегон|код",
    ),
    "position": (
        "position|km|chainage|kilomet*|km post|milepost|mile post|позиция|положение|км|километр*|"
        "пикетаж",
        "pk|kp|mp|mileage|stationing|coordinate|координата|отметка|привязка|pos|streckenkm|"
        "streckenkilometer|marker|point kilometrique|cumulative|distance from|расстояние от",
        "distance|dist|location|station|sta|post|miles|offset|расстояние|место|местоположение|"
        "адрес|пк|пикет",
    ),
    "picket": ("пк|пикет|picket", "", "pk"),
    "duration": (
        "duration|work|work time|working time|work duration|длительность|продолжительность|работа|"
        "время работ*|длительность работ*|продолжительность работ*",
        "service time|time on site|job time|processing time|task time|repair time|dur|dauer|duree|"
        "время выполнения|время ремонта|время обслуживания|длит|норма времени",
        "time|hours|hrs|minutes|mins|min|days|service|effort|estimate|время|час*|ч|минут*|мин|"
        "дни|дней|работы|трудоемкость|окно",
    ),
    "deadline": (
        "deadline|due|due date|due by|finish by|complete by|срок|крайний срок|дедлайн|"
        "срок выполнения|срок окончания|срок сдачи|директивный срок|завершить до|закончить до",
        "latest|latest finish|no later than|not later than|target date|required by|done by|"
        "completion date|сроки|не позднее|не позже|выполнить до|закончить к|завершить к|frist|"
        "termin|echeance|date limite|need by|needed by|required date|window end",
        "finish|end|end date|finish date|date|by|target|until|окончание|дата окончания|дата|до",
    ),
    "due_time": ("due time|deadline time|время срока", "", ""),
    "earliest": (
        "earliest|earliest start|not before|no earlier than|не ранее|не раньше|раннее начало",
        "available from|start from|start after|release|release date|ready|ready time|"
        "window start|доступен с|начать с|начать после",
        "",
    ),
    "after": (
        "after|predecessor*|depends on|после|предшественник*",
        "prerequisite*|dependenc*|зависит от|предшествующ*",
        "",
    ),
    "out": (
        "out|time out|travel out|outbound|туда|время туда|путь туда",
        "there|outward|from base|to site|от базы|до объекта",
        "travel|travel time|drive|distance|переезд|время в пути|в пути|дорога|расстояние",
    ),
    "back": (
        "back|time back|travel back|inbound|обратно|время обратно|путь обратно",
        "return|to base|назад|возврат*|до базы|на базу",
        "",
    ),
    "place": (
        "place|node|место|узел|пункт",
        "junction|location|vertex|вершина|местоположение",
        "station|town|city|станция|город",
    ),
    "lat": (
        "lat|latitude|широта",
        "breite*|latitud*|y wgs84|coord* y|y coord*|lat lon*|lat lng",
        "y|coord*|gps|geo point|координаты",
    ),
    "lon": (
        "lon|lng|long|longitude|долгота",
        "laenge*|lange*|longitud*|x wgs84|coord* x|x coord*|lat lon*|lat lng",
        "x|coord*|gps|geo point|координаты",
    ),
    "from": (
        "from|origin|откуда|от|из",
        "source|von|start node|node 1|node1|node a|пункт а|пункт 1|начальный пункт",
        "start|a|u|начало|а",
    ),
    "to": (
        "to|destination|куда|до|в",
        "target|nach|end node|node 2|node2|node b|пункт б|пункт 2|конечный пункт",
        "end|b|v|конец|б",
    ),
    "length": ("length|distance|длина|расстояние|протяженность", "km|км|dist|miles", "weight|cost"),
    "time": ("time|travel time|время|время в пути", "minutes|min|hours|мин|duration", ""),
    "one_way": ("one way|oneway|односторон*|в одну сторону", "directed", ""),
    "speed": ("speed|скорость", "maxspeed|kmh|mph|kph", ""),
    "done": ("done|выполнено|выполнен|готово", "", ""),
    "listed": ("listed as|номер в списке", "", ""),
}
# Words that make a header mean something else, though it has one of the phrases in it.
_VETOES = {
    "name": "type|kind|count|тип|вид",
    "position": "between|prev*|next|gap|segment|speed|length|h|ч|между|предыдущ*|следующ*|"
    "скорость|длина|протяженность|type|id|code|no|x|y|elevation|height|высота|тип|код",
    "duration": "travel|drive|driving|start|end|finish|due|deadline|arriv*|depart*|man|person|"
    "cost|type|order|id|no|zone|late|spare|пути|переезд*|начал*|окончани*|срок|чел|вид|стоимость",
    "deadline": "start|last|created|updated|built|open*|inspect*|actual|issued|assigned|"
    "начал*|служб*|последн*|осмотр*|построй*|открыт*|факт*",
    "lat": "l93",
    "lon": "l93",
    "length": "h|ч|speed|скорость",
}
_ODD_UNITS = re.compile(r"\b(?:weeks?|wks?|months?|shifts?|нед|недел\w+|мес|месяц\w*|смен\w?)\b")
_WORD = re.compile(r"[^\W_]+")
_CAMEL = re.compile(r"(?<=[a-zа-я]{2})(?=[A-ZА-Я][a-zа-я])")
_FILLERS = {"in", "в"}


@dataclass(frozen=True)
class Header:
    """`scores` says, for each key that the header may name, how surely: up to `SURE`."""

    scores: Mapping[str, float]
    time_unit: str | None = None
    distance_unit: str | None = None
    only_units: bool = False
    vetoes: frozenset[str] = frozenset()
    """The keys that the header rules out, whatever the values look like."""


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    words = _WORD.findall(_plain(_CAMEL.sub(" ", text[:200])))
    rest = [w for w in words if not (w in TIME_WORDS or w in DISTANCE_WORDS or w in _FILLERS)]
    whole, bare = " ".join(words), " ".join(rest)
    vetoes = frozenset(key for key, veto in _VETOES.items() if _pattern(veto).search(whole))
    scores = {key: score for key in _PHRASES if (score := _score(key, whole, bare, key in vetoes))}
    if "name" in scores and {"en", "english"} & set(words):
        scores["name"] += 1
    # "Min duration" is a least duration, and a lone "s" or "с" is too often something else.
    units = words[1:] if words[:1] == ["min"] and rest else words
    time_unit = next((TIME_WORDS[w] for w in units if w in TIME_WORDS and w not in "sс"), None)
    return Header(
        scores,
        time_unit or (UNKNOWN_UNIT if _ODD_UNITS.search(whole) else None),
        next((DISTANCE_WORDS[word] for word in words if word in DISTANCE_WORDS), None),
        only_units=bool(words) and not rest,
        vetoes=vetoes,
    )


def header_strength(cells: Mapping[int, str]) -> float:
    """How much a row looks like a header: the sum over its cells, each key counting once."""
    best: dict[str, float] = {}
    for text in list(cells.values())[:100]:
        if scores := read_header(text).scores:
            key = max(scores, key=scores.__getitem__)
            best[key] = max(scores[key], best.get(key, 0))
    return sum(best.values())


def _score(key: str, whole: str, bare: str, vetoed: bool) -> float:
    """A phrase that is only part of the header counts for less. Short weak ones must be all."""
    best = 0.0
    for phrases, score in zip(_PHRASES[key], (SURE, LIKELY, POSSIBLE), strict=True):
        if not phrases:
            continue
        pattern = _pattern(phrases)
        if pattern.fullmatch(whole) or pattern.fullmatch(bare):
            best = max(best, score)
        found = None if vetoed else pattern.search(bare) or pattern.search(whole)
        if found and (score > POSSIBLE or len(found[0]) > 3):
            best = max(best, 0.6 * score)
    return best


@cache
def _pattern(phrases: str) -> re.Pattern[str]:
    return re.compile(r"\b(?:" + _plain(phrases).replace("*", r"\w*") + r")\b")


def _plain(text: str) -> str:
    """Lower case, without accents. The Russian й stays, since unit words have it."""
    letters = unicodedata.normalize("NFKD", text.lower()).replace("и\u0306", "й")
    return "".join(char for char in letters if not unicodedata.combining(char))
