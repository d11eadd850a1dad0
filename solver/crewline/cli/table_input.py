"""Opening a table on the command line: flags in, and errors that name the flag to use."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from crewline.cli.table_flags import SETTING_KEYS, TOPICS, flag
from crewline.formats.cells.names import name_key
from crewline.formats.loading import read_file
from crewline.formats.tables.detect.columns import ALL_SITE_KEYS, PLACE_KEYS, ROAD_KEYS, SITE_KEYS
from crewline.formats.tables.files.opening import read_sheets
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.findings import Question, some
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.preview import Listing, Preview
from crewline.formats.tables.read.reading import read_preview
from crewline.formats.tables.read.settings import LABELS, OF_SCHEME
from crewline.formats.tables.read.values import unit_label
from crewline.model.instance import Instance
from crewline.support.checks import brief, suggest
from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message


def load_table(path: str, args: Namespace) -> tuple[Instance, list[Message]]:
    """The plan, and notes on how the table was read."""
    sheets = _open(path, args.encoding)
    options = Options(
        settings={key: text for key in SETTING_KEYS if (text := getattr(args, key))},
        answers={topic: answer for topic in TOPICS if (answer := getattr(args, topic))},
        columns=_columns(args.column or ()),
        sheet=None if args.sheet is None else _find_sheet(sheets, args.sheet),
        header_row=args.header_row,
        language=args.lang,
    )
    for role in ("roads", "matrix"):
        if (name := getattr(args, role)) is not None:
            sheets.append(_travel_sheet(_open(name, args.encoding), role))
    questions: dict[str, Question] = {}
    try:
        preview = read_preview(sheets, options)
        questions = preview.findings.questions
        _check_flags_apply(preview, options)
        return preview.to_instance(), _notes(preview, args)
    except InputError as error:
        raise InputError(*(_with_flag(fault, questions) for fault in error.faults)) from None


def _open(path: str, encoding: str | None) -> list[Sheet]:
    return read_sheets(read_file(path), PurePath(path).name, encoding)


def _travel_sheet(sheets: Sequence[Sheet], role: str) -> Sheet:
    filled = [sheet for sheet in sheets if sheet.rows(1) and not sheet.hidden]
    if not filled:
        raise InputError(Fault(Message("The table is empty."), Message("{key}", key=flag(role))))
    return replace(filled[0], source=filled[0].rows(), role=role)


def _find_sheet(sheets: Sequence[Sheet], wanted: str) -> int:
    names = [sheet.name for sheet in sheets]
    for known in (list(map(name_key, names)), [str(i + 1) for i in range(len(names))]):
        if name_key(wanted) in known:
            return known.index(name_key(wanted))
    reason = Message(
        'there is no sheet "{name}"; the sheets are {known}', name=brief(wanted), known=names
    )
    raise InputError(Fault(reason, Message("{key}", key="--sheet")))


def _columns(pairs: Sequence[str]) -> dict[str, str]:
    keys = [*ALL_SITE_KEYS, *ROAD_KEYS]
    columns = {}
    for pair in pairs:
        key, equals, header = pair.partition("=")
        if not equals or name_key(key) not in keys:
            reason = Message(
                '"{value}" is not KEY=HEADER with one of the keys {known}',
                value=brief(pair),
                known=keys,
            )
            raise InputError(Fault(suggest(reason, key, keys), Message("{key}", key="--column")))
        columns[name_key(key)] = header.strip()
    return columns


def _check_flags_apply(preview: Preview, options: Options) -> None:
    """A flag that changed nothing would leave the user believing in a plan they did not get."""
    scheme = preview.scheme
    allowed = {*OF_SCHEME[scheme], *(["start"] if scheme == "matrix" else [])}
    if scheme in ("radial", "matrix") and "distance_unit" in preview.settings:
        allowed.add("speed")
    keys = (*SITE_KEYS, *PLACE_KEYS[scheme], *(ROAD_KEYS if scheme == "network" else ()))
    given = options.settings.keys() & {"start", "speed", "length", "one_way", "detour"}
    idle = [flag(key) for key in sorted(given - allowed)]
    idle += [f"--column {key}" for key in options.columns if key not in keys]
    if preview.own and "time_unit" in options.settings:
        reason = Message("an exported plan keeps its own time unit")
        raise InputError(Fault(reason, None, ("settings", "time_unit")))
    reason = Message('does not apply to the scheme "{scheme}"', scheme=scheme)
    if idle:
        raise InputError(*(Fault(reason, Message("{key}", key=name)) for name in idle))


def _with_flag(fault: Fault, questions: dict[str, Question]) -> Fault:
    match fault.path:
        case ("questions", str(topic)):
            flags = [
                Message("{flag} ({meaning})", flag=f"{flag(topic)} {value}", meaning=meaning)
                for value, meaning in questions[topic].choices.items()
            ]
            return Fault(
                Message("{cause}. Settle it with one of: {flags}.", cause=fault.reason, flags=flags)
            )
        case ("settings", str(key)) if key in (*SETTING_KEYS, "roads", "matrix"):
            return Fault(fault.reason, Message("{key}", key=flag(key)), fault.path)
        case ("columns", str(key)):
            reason = Message(
                "{reason}; name it with --column {key}=HEADER", reason=fault.reason, key=key
            )
            return replace(fault, reason=reason)
    return fault


def _notes(preview: Preview, args: Namespace) -> list[Message]:
    notes = [_columns_note(listing) for listing in (preview.sites, preview.roads) if listing]
    notes.append(_plan_note(preview))
    for topic, question in preview.findings.questions.items():
        if question.answer is not None and (topic == "pickets" or not getattr(args, topic)):
            notes.append(
                Message(
                    "{cause}. Read as: {answer}. Change it with {flag}.",
                    cause=question.cause,
                    answer=question.choices[question.answer],
                    flag=flag(topic),
                )
            )
    return [*notes, *preview.findings.notes]


def _columns_note(listing: Listing) -> Message:
    columns = sorted(listing.columns.by_key.items(), key=lambda item: item[1].index)
    used = [f'{key}="{column.label}"' for key, column in columns]
    if unused := [f'"{column.label}"' for column in listing.columns.unused]:
        return Message("Columns: {used}. Not used: {unused}.", used=used, unused=some(unused))
    return Message("Columns: {used}.", used=used)


def _plan_note(preview: Preview) -> Message:
    """The settings as they were understood, defaults included."""
    texts: dict[str, object] = {key: cell.text for key, cell in preview.settings.items()}
    distance, time = (unit_label(str(texts.get(f"{key}_unit", ""))) for key in ("distance", "time"))
    if preview.scheme in ("line", "ring"):
        texts["start"] = _measure(texts.get("start", 0), distance)
    if "speed" in OF_SCHEME[preview.scheme]:
        per = Message("{distance}/{time}", distance=distance or "…", time=time) if time else ""
        texts["speed"] = _measure(texts.get("speed", 1), per)
    texts |= {"scheme": preview.scheme, "time_unit": time}
    parts = [
        Message("{where}: {reason}", where=LABELS[key], reason=texts[key])
        for key in ("scheme", "start", "speed", "time_unit")
        if texts.get(key)
    ]
    return Message("{key}.", key=parts)


def _measure(amount: object, unit: Message | str) -> Message:
    return (
        Message("{amount} {unit}", amount=amount, unit=unit)
        if unit
        else Message("{key}", key=amount)
    )
