"""What the reader has to tell: notes, questions and faults."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message

COLUMN_TOPIC = "column:"
"""Comes before the key in the topic of a question about which column to take."""
NO_COLUMN = "-"
"""The answer to such a question that takes none."""

_FAULTS_OF_A_KIND = 3


@dataclass(frozen=True)
class Question:
    """Something with several readings. It is open while `answer` is None."""

    topic: str
    cause: Message
    choices: dict[str, Message]
    answer: str | None = None


@dataclass
class Findings:
    """`faults` are values that cannot be used, and `gaps` are values still to be given.

    The path of either is (list, row, key), ("settings", key) or ("columns", key).
    """

    notes: list[Message] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    gaps: list[Fault] = field(default_factory=list)

    def note(self, message: Message) -> None:
        if message not in self.notes:
            self.notes.append(message)

    def ask(self, question: Question) -> None:
        """A topic is raised once: by its first open question, if it has any."""
        asked = self.questions.get(question.topic)
        if asked is None or (asked.answer is not None and question.answer is None):
            self.questions[question.topic] = question

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions.values() if question.answer is None]


def fixed_choices(topic: str) -> dict[str, Message]:
    """The answers to a question that has the same ones for every table."""
    return {
        "decimal": {
            "point": Message("decimal point: 1,234.5"),
            "comma": Message("decimal comma: 1.234,5"),
        },
        "date_order": {"dmy": Message("day first"), "mdy": Message("month first")},
        "chainage": {
            "metres": Message("kilometres + metres"),
            "pickets": Message("pickets of 100 m + metres"),
            "feet": Message("stations of 100 ft + feet"),
        },
        "pickets": {
            "from-zero": Message("counted from zero: км 12 пк 3 is 12.3"),
            "from-one": Message("counted from one: км 12 пк 3 is 11.2"),
        },
        "slash": {
            "pole": Message("a pole, which is not counted: 240/12 is 240"),
            "picket": Message("a picket: 240/3 is км 240 пк 3"),
            "metres": Message("metres: 240/12 is 240.012"),
            "divisor": Message("a division: 240/12 is 20"),
        },
        "miles": {
            "decimal": Message("decimal miles: 12.40 is 12.4"),
            "chains": Message("miles and chains: 12.40 is 12.5"),
            "yards": Message("miles and yards: 12.0880 is 12.5"),
        },
        "position_unit": {
            "metres": Message("metres: 12500 is 12.5 km"),
            "plan": Message("the same unit as in the speed"),
        },
        "time_zone": {"ignore": Message("take the times as local, as they are written")},
        "finished": {"leave": Message("leave them out"), "keep": Message("plan them too")},
        "clock_times": {
            "first-day": Message("a time of day on the first day"),
            "elapsed": Message("the time since the start"),
        },
    }[topic]


def some(items: Sequence[object], most: int = 10, *, total: int = 0) -> Message:
    """A list that is cut short if it is long. With `total`, `items` need only be its first."""
    if len(items) <= most:
        return Message("{key}", key=list(items))
    more = (total or len(items)) - most
    return Message("{items} and {count} more", items=list(items[:most]), count=more)


def grouped(faults: Sequence[Fault]) -> list[Fault]:
    """The first few of each kind of fault in each column, and then how many more there are."""
    groups: dict[tuple[object, ...], list[Fault]] = {}
    for fault in faults:
        column = (part for part in fault.path if isinstance(part, str))
        groups.setdefault((*column, fault.reason.text), []).append(fault)
    shown = []
    for group in groups.values():
        first, rest = group[:_FAULTS_OF_A_KIND], group[_FAULTS_OF_A_KIND:]
        shown += first
        if len(rest) > 1:
            more = Message("…and {count} more like it, the last of them", count=len(rest))
            shown.append(Fault(rest[-1].message, more, rest[-1].path))
        else:
            shown += rest
    return shown


def too_many_sites(limit: int) -> InputError:
    reason = Message(
        "The table is past the limit of {limit} sites for this scheme.", limit=f"{limit:,}"
    )
    return InputError(reason)


def quoted(name: str) -> Message:
    return Message('"{name}"', name=name)
