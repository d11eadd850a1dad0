"""Reading a table file in one go, for the command line and `read_table`.

Both name what the user may say by the same keys. Only the way to write one differs.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from os import PathLike
from pathlib import PurePath
from typing import Any, Protocol

from crewline.formats.cells.names import name_key
from crewline.formats.cells.notation import Notation
from crewline.formats.loading import read_file
from crewline.formats.tables.detect.selection import ALL_ROUTES, BY_COORDINATES
from crewline.formats.tables.files.opening import read_sheets
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.findings import COLUMN_TOPIC, NO_COLUMN, Question, fixed_choices
from crewline.formats.tables.keys import LISTS, column_keys, setting_keys, travels_by
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.preview import Preview
from crewline.formats.tables.read.reading import read_preview
from crewline.formats.tables.read.summary import columns_note, plan_note
from crewline.model.instance import Instance
from crewline.support.checks import Checker, brief
from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message

Source = str | PathLike[str] | bytes

SETTINGS = tuple(key for key in setting_keys() if key not in ("at", "position", "place", "next"))
TOPICS = (*(topic.name for topic in fields(Notation)), "finished", "route")
OTHER_FILES = ("roads", "matrix", "crews", "windows")
KEYS = (*SETTINGS, *TOPICS, *OTHER_FILES, "columns", "sheet", "header_row", "encoding")

_MOST_WAYS = 12


class Spelling(Protocol):
    """How the caller writes a key, or a key with a value: as a flag, or as an argument."""

    def __call__(self, key: str, value: str | None = None) -> str: ...


def open_table(
    source: Source, given: Mapping[str, Any], language: str, spell: Spelling
) -> tuple[Instance, list[Message]]:
    """The plan, and notes on how the table was read. `given` is by `KEYS`.

    Raises `InputError`, whose faults say which key would settle them.
    """
    questions: dict[str, Question] = {}
    try:
        sheets = _open(source, given.get("encoding"))
        options = _options(sheets, given, language)
        for role in OTHER_FILES:
            if given.get(role) is not None:
                sheets.append(_with_role(_open(given[role], given.get("encoding")), role))
        preview = read_preview(sheets, options)
        questions = preview.findings.questions
        _check_all_apply(preview, options, spell)
        return preview.to_instance(), _notes(preview, given, spell)
    except InputError as error:
        raise InputError(*(_with_key(fault, questions, spell) for fault in error.faults)) from None


def _open(source: Source, encoding: str | None) -> list[Sheet]:
    if isinstance(source, bytes):
        return read_sheets(source, "", encoding)
    return read_sheets(read_file(source), PurePath(source).name, encoding)


def _options(sheets: Sequence[Sheet], given: Mapping[str, Any], language: str) -> Options:
    answers = {topic: given[topic] for topic in TOPICS if given.get(topic)}
    checker = Checker(("settings",))
    for topic in answers.keys() - {"route"}:
        checker.at(topic).choice(answers[topic], fixed_choices(topic))
    known = [*{**column_keys("sites"), **column_keys("roads")}]
    qualified = {f"{lists}.{key}" for lists in LISTS for key in column_keys(lists)}
    for key in given.get("columns") or ():
        if key not in qualified:
            checker.at("columns").choice(key, known)
    checker.finish()
    return Options(
        {key: given[key] for key in SETTINGS if given.get(key)},
        answers,
        given.get("columns") or {},
        None if given.get("sheet") is None else _find_sheet(sheets, given["sheet"]),
        given.get("header_row"),
        language,
    )


def _with_role(sheets: Sequence[Sheet], role: str) -> Sheet:
    filled = [sheet for sheet in sheets if sheet.rows(1) and not sheet.hidden]
    if not filled:
        raise InputError(Fault(Message("The table is empty."), None, ("settings", role)))
    return replace(filled[0], source=filled[0].rows(), role=role)


def _find_sheet(sheets: Sequence[Sheet], wanted: str) -> int:
    names = [sheet.name for sheet in sheets]
    for known in (list(map(name_key, names)), [str(i + 1) for i in range(len(names))]):
        if name_key(wanted) in known:
            return known.index(name_key(wanted))
    reason = Message(
        'there is no sheet "{name}"; the sheets are {known}', name=brief(wanted), known=names
    )
    raise InputError(Fault(reason, None, ("settings", "sheet")))


def _check_all_apply(preview: Preview, options: Options, spell: Spelling) -> None:
    """A key that changed nothing would leave the user believing in a plan they did not get."""
    if preview.own and "time_unit" in options.settings:
        reason = Message("an exported plan keeps its own time unit")
        raise InputError(Fault(reason, None, ("settings", "time_unit")))
    if (
        options.answers.get("route") not in (None, ALL_ROUTES, BY_COORDINATES)
        and "route" not in preview.findings.questions
    ):
        raise InputError(
            Fault(
                Message("no column was recognised as this"), Message("Route"), ("columns", "route")
            )
        )
    scheme = preview.scheme
    allowed = {*setting_keys(scheme), *["start"] * travels_by(scheme, "times")}
    allowed |= {"speed"} if "distance_unit" in preview.settings else set()
    idle = [spell(key) for key in sorted(options.settings.keys() - allowed)]
    for lists in LISTS:
        roads = travels_by(scheme, "roads")
        keys = column_keys(lists, scheme) if roads or lists != "roads" else {}
        chosen = options.chosen(lists, beside_roads=roads) if keys else ()
        idle += [spell(COLUMN_TOPIC + key) for key in chosen if key not in keys]
    reason = Message('does not apply to the scheme "{scheme}"', scheme=scheme)
    if idle:
        raise InputError(*(Fault(reason, Message("{key}", key=name)) for name in idle))


def _with_key(fault: Fault, questions: Mapping[str, Question], spell: Spelling) -> Fault:
    match fault.path:
        case ("questions", str(topic)):
            ways = [
                Message(
                    "{flag} ({meaning})",
                    flag=spell(topic, "" if value == NO_COLUMN else value),
                    meaning=meaning,
                )
                for value, meaning in questions[topic].choices.items()
            ]
            ways = ways if len(ways) <= _MOST_WAYS else [*ways[: _MOST_WAYS - 2], *ways[-2:]]
            reason = Message(
                "{cause}. Settle it with one of: {flags}.", cause=fault.reason, flags=ways
            )
            return replace(fault, reason=reason)
        case ("settings", str(key)) if key in KEYS:
            return replace(fault, where=Message("{key}", key=spell(key)))
        case ("columns", str(key)):
            way = spell(COLUMN_TOPIC + key, "HEADER")
            return replace(
                fault,
                reason=Message("{reason}; name it with {flag}", reason=fault.reason, flag=way),
            )
    return fault


def _notes(preview: Preview, given: Mapping[str, Any], spell: Spelling) -> list[Message]:
    notes = [*map(columns_note, preview.listings.values()), plan_note(preview)]
    for topic, question in preview.findings.questions.items():
        if question.answer is not None and (topic == "pickets" or not given.get(topic)):
            others = [choice for choice in question.choices if choice != question.answer]
            notes.append(
                Message(
                    "{cause}. Read as: {answer}. Change it with {flag}.",
                    cause=question.cause,
                    answer=question.choices[question.answer],
                    flag=spell(topic, others[0] if len(others) == 1 else None),
                )
            )
    if preview.is_dated and not preview.own and "home" not in preview.settings:
        note = Message(
            "Crews stay out overnight. To bring them back to base, use {flag}.",
            flag=spell("home", "daily"),
        )
        notes.append(note)
    return [*notes, *preview.findings.notes]
