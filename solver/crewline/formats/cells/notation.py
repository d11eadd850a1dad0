"""The ways a value can be written that its text alone does not always tell apart."""

from __future__ import annotations

from dataclasses import dataclass

from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.messages import Message

_LONGEST_VALUE = 100
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-")
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # Full-width forms.
    | dict.fromkeys("\u2019\u02bc", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff", "")
)


@dataclass(frozen=True)
class Notation:
    """What is known of how values are written. None is "not known"."""

    decimal: str | None = None
    """ "point", "comma", or "either" where no number has a thousands mark."""
    date_order: str | None = None
    """ "dmy" or "mdy"."""
    chainage: str | None = None
    """What 12+50 counts: "metres" (12.05 km), "pickets" (1.25 km) or "feet" (1250 ft)."""
    pickets: str | None = None
    """ "from-zero" (km 12, picket 3 is 12.3) or "from-one" (it is 11.2)."""
    clock_times: str | None = None
    """What a deadline of 14:00 is: "first-day" (that time of day) or "elapsed" (14 hours)."""
    slash: str | None = None
    """What follows the slash in 240/12: "pole" (not counted), "metres", "picket" or "divisor"."""
    miles: str | None = None
    """What follows the point in a mileage of 12.40: "decimal", "chains" or "yards"."""
    position_unit: str | None = None
    """What a position of 12500 with no unit counts: "metres", or "plan" for the plan's unit."""
    time_zone: str | None = None
    """ "ignore" to take 17:00Z as 17:00 local time."""


LENIENT = Notation(
    "either", "dmy", "metres", "from-zero", "elapsed", "pole", "decimal", "plan", "ignore"
)
"""Leaves nothing in doubt. It serves to tell what kind of value a text is, not which value."""


class AmbiguousError(InputError):
    """A value has several readings. `topic` is the field of `Notation` that would settle it."""

    def __init__(self, topic: str, reason: Message) -> None:
        super().__init__(reason)
        self.topic = topic


def tidy(text: str) -> str:
    """A value in lower case, with plain dashes and single plain spaces."""
    text = " ".join((text if text.isascii() else text.translate(_LOOKALIKES)).split()).lower()
    if len(text) > _LONGEST_VALUE:
        raise InputError(Message('"{value}" is too long for a value', value=brief(text)))
    return text.removeprefix("'")
