"""Places: distances with units, chainage such as 271+519, pickets, mileages, and degrees."""

from __future__ import annotations

import re
from dataclasses import replace
from fractions import Fraction

from crewline.formats.cells.notation import AmbiguousError, Notation, tidy
from crewline.formats.cells.numbers import parse_number, within_limits
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.exact import Number, exact_text
from crewline.support.messages import Message

METRES: dict[str, Number] = {
    "km": 1000,
    "m": 1,
    "mi": Fraction("1609.344"),
    "ft": Fraction("0.3048"),
    "yd": Fraction("0.9144"),
    "ch": Fraction("20.1168"),
}
PLAN_UNITS = {"m": "km", "yd": "mi", "ch": "mi"}
"""The unit of a plan whose distances are written in a small one."""
DISTANCE_WORDS = {
    word: unit
    for unit, words in {
        "km": "km kms kilometre kilometres kilometer kilometers км километр километра километров "
        "километры километрах",
        "m": "m metre metres meter meters м метр метра метров метры метрах",
        "mi": "mi mile miles миля мили миль",
        "ft": "ft foot feet фут фута футов футы",
        "yd": "yd yds yards",
        "ch": "chains chs",
    }.items()
    for word in words.split()
}

_LABEL = r"(?:(km|км|pk|p\.k|pr|kp|пк|ch|sta)\.? ?)?"
_PLUS = re.compile(
    _LABEL + r"(-?) ?([0-9]+)([.,][0-9]+)? ?(km|км)? ?\+ ?(-?)([0-9]+)([.,][0-9]+)?(?: ?[mм])?"
)
_METRES_AFTER = r"(?:(?: ?\+ ?|,? )([0-9]{1,3}(?:[.,][0-9]+)?) ?(?:м|m)?\.?)?"
_PICKET = re.compile(
    r"(?:(?:км|km)\.? ?([0-9]+)|([0-9]+) ?(?:км|km)\.?),? ?"
    r"(?:(?:пк|pk|пикет)\.? ?([0-9]+)|([0-9]+) ?(?:пк|pk|пикет)\.?)" + _METRES_AFTER
)
_KM_AND_METRES = re.compile(
    r"(?:(?:км|km) ?([0-9]+)|([0-9]+) ?(?:км|km))[ +]+([0-9]{1,3}) ?(?:м|m)"
)
_BARE_PICKET = re.compile(r"пк\.? ?([0-9]+)")
_MILEAGE = re.compile(
    r"(?:([0-9]+) ?(?:m|mi|miles?)\.?,? ?\+? ?)?"
    r"([0-9]+(?:\.[0-9]+)?) ?(c|ch|chs|chains?|y|yds?|yards?)\.?"
)
_POINTED_MILEAGE = re.compile(r"([0-9]+)[.:]([0-9]{1,4})")
_SLASHED = re.compile(r"(?:(?:km|км)\.? ?)?([0-9]+) ?/ ?([0-9]+)(?: ?- ?[0-9]{1,2})?")
_PLAIN_FRACTION = re.compile(r"1/2|[13]/4|[1357]/8|[1245]/3")
_LABEL_UNITS = {"km": "km", "км": "km", "pk": "km", "kp": "km", "mp": "mi", "mile": "mi"}
_WITH_UNIT = re.compile(rf"(?:({'|'.join(_LABEL_UNITS)})\.? ?)?(.*?[0-9]) ?([^\W\d]+)?\.?")
_PART = r"([0-9]+(?:[.,][0-9]+)?)"
_DEGREES = re.compile(
    rf"([nsew])? ?(-?){_PART} ?(?:[°º] ?(?:{_PART} ?['′] ?(?:{_PART} ?(?:\"|″|''))?)?)?"
    r" ?([nsew]|[сю]\.? ?ш\.?|[вз]\.? ?д\.?)?"
)


def parse_position(text: str, notation: Notation) -> tuple[Number, str | None]:
    """A distance or chainage, and its unit if the text tells it."""
    if text.replace(".", "", 1).isdigit() and notation.miles in (None, "decimal"):
        return parse_number(text, notation), None
    value = tidy(text)
    if found := _PLUS.fullmatch(value):
        return _chainage(found, notation)
    if found := _PICKET.fullmatch(value):
        return _picket(found, notation), "km"
    if found := _KM_AND_METRES.fullmatch(value):
        return within_limits(int(found[1] or found[2]) + Fraction(int(found[3]), 1000)), "km"
    if found := _BARE_PICKET.fullmatch(value):
        return within_limits(Fraction(int(found[1]), 10)), "km"
    if found := _MILEAGE.fullmatch(value):
        return _mileage(found[1], found[2], "ch" if found[3][0] == "c" else "yd"), "mi"
    if found := _SLASHED.fullmatch(value):
        return _slashed(found, notation)
    if notation.miles in ("chains", "yards") and (found := _POINTED_MILEAGE.fullmatch(value)):
        # A spreadsheet drops the last zeros of 12.40 and 12.0880.
        unit, digits = ("ch", 2) if notation.miles == "chains" else ("yd", 4)
        return _mileage(found[1], found[2].ljust(digits, "0"), unit), "mi"
    if found := _WITH_UNIT.fullmatch(value):
        if found[1] and not found[3]:
            return parse_number(found[2], notation), _LABEL_UNITS[found[1]]
        if found[3] in DISTANCE_WORDS and not found[1]:
            return parse_number(found[2], notation), DISTANCE_WORDS[found[3]]
    return parse_number(text, notation), None


def slash_shown(text: str) -> str | None:
    """ "divisor" for a fraction such as 1/2, "pole" for any other 240/12, else None."""
    found = _SLASHED.fullmatch(tidy(text[:100]))
    return found and ("divisor" if _PLAIN_FRACTION.fullmatch(found[0]) else "pole")


def picket_counting_shown(text: str) -> str | None:
    """How pickets must be counted for this text to make sense: "" if either way, None if none."""
    found = _PICKET.fullmatch(tidy(text[:100]))
    if not found:
        return None
    picket = int(found[3] or found[4])
    if picket == 0 or int(found[1] or found[2]) == 0:
        return "from-zero"
    return "from-one" if picket == 10 else ""


def split_point(text: str) -> tuple[str, str] | None:
    """A latitude and a longitude: 55.75, 37.62 or 55,75 37,62. 55,75 alone is one number."""
    text = text.strip().removeprefix("(").removesuffix(")")
    if re.fullmatch("-?[0-9]+,[0-9]+", text):
        return None
    for between in ("[;/]", r",\s", r"\s+", ",", r"(?<=[NS])\s"):
        parts = [part.strip() for part in re.split(between, text)]
        if len(parts) == 2 and all(parts):
            return parts[0], parts[1]
    return None


def parse_degrees(text: str, notation: Notation) -> Number:
    """A latitude or longitude, as 55.75 or 55°45′ N. No degree has a thousands mark."""
    notation = replace(notation, decimal="either")
    found = _DEGREES.fullmatch(tidy(text))
    if not found:
        return parse_number(text, notation)
    degrees, minutes, seconds = (_decimal(part) for part in found.group(3, 4, 5))
    if minutes >= 60 or seconds >= 60:
        raise InputError(Message('"{value}" is not a number', value=brief(text.strip())))
    value = degrees + minutes / 60 + seconds / 3600
    side = (found[1] or found[6] or "n")[0]
    # Seven places are a centimetre. Twelve keep a 17-digit GPS export within the limits.
    value = round(value, 7) if found[4] else round(value, 12) if len(found[3]) > 16 else value
    return within_limits(-value if found[2] or side in "swюз" else value)


def _decimal(digits: str | None) -> Fraction:
    return Fraction((digits or "0").replace(",", "."))


def _chainage(found: re.Match[str], notation: Notation) -> tuple[Number, str]:
    label, minus, whole, tenths, km, back, plus, plus_part = found.groups()
    if len(plus) == 3 and not (label or tenths or back or plus_part):  # The usual 271+519.
        return within_limits(Fraction(int(f"{minus or ''}{whole}{plus}"), 1000)), "km"
    post = _decimal(whole + (tenths or ""))
    rest = _decimal(plus + (plus_part or "")) * (-1 if back else 1)
    if tenths:  # An offset from a hectometre post carries its own sign: -0,3 + -20.
        return within_limits((-post if minus else post) + rest / 1000), "km"
    if km or label in ("km", "км") or len(plus) >= 3:
        reading = "metres"
    else:
        reading = "pickets" if label == "пк" else notation.chainage or ""
    values = {
        "metres": post + rest / 1000,
        "pickets": post / 10 + rest / 1000,
        "feet": 100 * post + rest,
    }
    if not reading and any(values.values()):
        reason = Message(
            '"{value}" may be {metres} km, {pickets} km in pickets, or {feet} ft',
            value=found[0],
            **{key: exact_text(value) for key, value in values.items()},
        )
        raise AmbiguousError("chainage", reason)
    value = values.get(reading, 0)
    return within_limits(-value if minus else value), "ft" if reading == "feet" else "km"


def _mileage(miles: str | None, rest: str, unit: str) -> Number:
    part = _decimal(rest) * METRES[unit] / METRES["mi"]
    if miles and part >= 1:
        raise InputError(Message("a mile has only 80 chains, or 1760 yards"))
    return within_limits(int(miles or 0) + part)


def _slashed(found: re.Match[str], notation: Notation) -> tuple[Number, str | None]:
    """Railways write the kilometre and then a pole, a picket or metres."""
    km, rest = found.group(1, 2)
    if notation.slash == "divisor":
        return parse_number(found[0], notation), None
    if notation.slash == "picket":
        return parse_position(f"км {km} пк {rest}", notation)
    if notation.slash is None:
        reason = Message(
            '"{value}" may be a kilometre and its pole, picket or metres', value=found[0]
        )
        raise AmbiguousError("slash", reason)
    return within_limits(int(km) + Fraction(int(rest), 1000) * (notation.slash == "metres")), "km"


def _picket(found: re.Match[str], notation: Notation) -> Number:
    km, picket = int(found[1] or found[2]), int(found[3] or found[4])
    from_zero = km + Fraction(picket, 10) + _decimal(found[5]) / 1000
    from_one = from_zero - Fraction(11, 10)
    counting = notation.pickets or picket_counting_shown(found[0])
    if picket > 10:
        raise InputError(Message("a kilometre has only ten pickets"))
    if not counting:
        reason = Message(
            '"{value}" may be {first} or, counting from one, {second}',
            value=found[0],
            first=exact_text(from_zero),
            second=exact_text(from_one),
        )
        raise AmbiguousError("pickets", reason)
    if counting == "from-one" and 0 in (km, picket):
        raise InputError(Message("counting from one, there is no kilometre or picket 0"))
    return within_limits(from_one if counting == "from-one" else from_zero)


def convert_distance(value: Number, unit: str, to_unit: str) -> Number:
    return within_limits(Fraction(value) * METRES[unit] / METRES[to_unit])


def parse_speed(text: str, notation: Notation) -> tuple[Number, str | None, str | None]:
    """A speed, with its units of distance and time if the text tells them: 60 km/h, 40 mph."""
    value = re.sub(
        r"(mph|kph|kmh|kmph)$", lambda m: "mi/h" if m[1] == "mph" else "km/h", tidy(text)
    )
    found = re.fullmatch(r"(.*[0-9]) ?([^\W\d]+) ?/ ?([^\W\d]+)\.?", value)
    if found and found[2] in DISTANCE_WORDS:
        return parse_number(found[1], notation), DISTANCE_WORDS[found[2]], found[3]
    return parse_number(text, notation), None, None
