"""The instance file: JSON, version 1 or 2. Its keys are the fields of the model's dataclasses."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields, is_dataclass
from datetime import date, datetime
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from functools import cache
from typing import Any, TypeVar

from crewline.model.calendar import Calendar
from crewline.model.crew import Crew
from crewline.model.fields import Field, Kind, fields_of
from crewline.model.instance import Instance, Units
from crewline.model.progress import CrewProgress, Done, Progress
from crewline.model.schemes import SCHEMES, Point, Road, Scheme
from crewline.model.site import Site
from crewline.model.validation import check_size
from crewline.support.checks import Checker, brief, suggest
from crewline.support.errors import InputError
from crewline.support.exact import exact_text, to_exact
from crewline.support.messages import Message

VERSION = 2
"""The newest version. A plan is written in the lowest one that can hold it."""
MAX_FILE_BYTES = 10 * 2**20

_T = TypeVar("_T")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?)?", re.ASCII)


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(Message("The file is past the limit of 10 MB."))


def parse_instance(text: str | bytes) -> Instance:
    """Read the text of an instance file. Raises `InputError` with every fault found."""
    return instance_from_data(parse_data(text))


def parse_data(text: str | bytes) -> object:
    """Plain JSON data with exact numbers."""
    check_file_size(len(text))
    try:
        if isinstance(text, bytes):
            text = text.decode(json.detect_encoding(text))
        number = cache(_read_number)
        return json.loads(
            text.removeprefix("\ufeff"),
            parse_float=number,
            parse_int=lambda digits: int(digits) if len(digits) < 20 else number(digits),
            parse_constant=str,
            object_pairs_hook=_read_object,
        )
    except UnicodeDecodeError:
        raise InputError(Message("The file is not UTF-8 text. Save it as UTF-8.")) from None
    except RecursionError:
        raise InputError(Message("The file is nested too deeply to be a plan.")) from None
    except json.JSONDecodeError as error:
        raise InputError(_syntax_fault(error)) from None


def _syntax_fault(error: json.JSONDecodeError) -> Message:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].strip()
    if not before and not rest:
        return Message("The file is empty.")
    place = Message(
        "The file is not valid JSON at line {line}, column {column}.",
        line=error.lineno,
        column=error.colno,
    )
    if not rest:
        cause = Message("It ends too soon.")
    # Python points at the bracket up to 3.12, and at the comma from 3.13 on.
    elif re.match(r",\s*[]}]", before[-1:] + rest) or re.match(r",\s*[]}]", rest):
        cause = Message("Remove the comma before the closing bracket.")
    elif rest.startswith(("//", "/*", "#")):
        cause = Message("JSON allows no comments.")
    else:
        cause = Message("The text there is: {text}", text=brief(rest[:100].splitlines()[0]))
    return Message("{first} {second}", first=place, second=cause)


def _read_number(text: str) -> object:
    try:
        return to_exact(Decimal(text))
    except InvalidOperation:  # An exponent of many digits.
        return Decimal("1e-999" if "e-" in text.lower() else "1e999")


def _read_object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    data = dict(pairs)
    if len(data) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(Message('The key "{key}" is given twice in one object.', key=brief(key)))
    return data


def instance_from_data(data: object) -> Instance:
    """Build an instance from a file's data. Values are left for the instance to check."""
    checker = Checker()
    if not isinstance(data, dict):
        raise InputError(Message('A plan is a JSON object with "version", "scheme" and "sites".'))
    version = _read_version(data.get("version"))
    scheme = _read_scheme(checker.at("scheme"), data.get("scheme"))
    values = _arguments(checker, Instance, data, ignore="version")
    values["scheme"] = scheme
    sites = _list(checker.at("sites"), values["sites"])
    crews = _list(checker.at("crews"), values.get("crews"))
    check_size(checker, type(scheme), len(sites), len(crews))
    values["sites"] = _records(checker.site, Site, sites, scheme)
    values["crews"] = _records(checker.crew, Crew, crews, scheme)
    for key, kind in (("units", Units), ("calendar", Calendar)):
        if key in values:
            values[key] = _record(checker.at(key), kind, values[key])
    if "progress" in values:
        values["progress"] = _read_progress(checker.at("progress"), values["progress"])
    checker.finish()
    instance = Instance(**values)
    if instance.version > version:
        reason = Message(
            'The file has keys that need "version": {version}.', version=instance.version
        )
        raise InputError(reason)
    return instance


def _read_version(version: object) -> int:
    if type(version) is not int or version < 1:
        raise InputError(Message('The file needs "version": 1 or 2.'))
    if version > VERSION:
        reason = Message(
            "The file has version {version}, from a newer Crewline. Update to open it.",
            version=version,
        )
        raise InputError(reason)
    return version


def _read_scheme(checker: Checker, data: object) -> Scheme:
    kind = data.get("type") if isinstance(data, dict) else None
    if not checker.at("type").choice(kind, SCHEMES):
        checker.finish()
    scheme = SCHEMES[str(kind)]
    return scheme(**_arguments(checker, scheme, data, ignore="type"))


def _records(
    checker_of: Callable[[int, object], Checker], kind: type[_T], rows: list[object], scheme: Scheme
) -> list[_T]:
    """The sites, or the crews."""
    entries = scheme.fields_of(kind)
    names = (row.get("name") if isinstance(row, dict) else None for row in rows)
    return [
        kind(**_arguments(checker_of(index, name), kind, rows[index], entries=entries))
        for index, name in enumerate(names)
    ]


def _read_progress(checker: Checker, data: object) -> Progress:
    values = _arguments(checker, Progress, data)
    for key, kind in (("done", Done), ("crews", CrewProgress)):
        rows = enumerate(_list(checker.at(key), values.get(key)))
        values[key] = [_record(checker.at(key).at(index), kind, row) for index, row in rows]
    return Progress(**values)


def _read_value(checker: Checker, entry: Field, value: object) -> object:
    """What JSON has no type for: dates, points and roads."""
    if value == [] and entry.key in ("crews", "windows"):
        checker.at(entry.key).fail(Message("an empty list allows nothing; leave the key out"))
    if entry.kind in (Kind.MOMENT, Kind.DATE, Kind.DATES, Kind.WINDOWS):
        return _read_dates(value, depth=2)
    if entry.kind is Kind.POINT:
        return _record(checker.at(entry.key), Point, value)
    if entry.kind is Kind.DISTANCE:
        return to_exact(value)
    if entry.kind is Kind.ROADS:
        roads = checker.at(entry.key)
        return [
            _record(roads.at(index, Message("Road {number}", number=index + 1)), Road, road)
            for index, road in enumerate(_list(roads, value))
        ]
    return value


def _read_dates(value: object, depth: int) -> object:
    if isinstance(value, list) and depth:
        return [_read_dates(item, depth - 1) for item in value]
    if isinstance(value, str) and _ISO_DATE.fullmatch(value):
        try:
            return date.fromisoformat(value) if len(value) == 10 else datetime.fromisoformat(value)
        except ValueError:
            pass
    return value


def _list(checker: Checker, data: object) -> list[object]:
    checker.require(data is None or isinstance(data, list), Message("must be a list"))
    return data if isinstance(data, list) else []


def _record(checker: Checker, kind: type[_T], data: object) -> _T:
    return kind(**_arguments(checker, kind, data))


@cache
def _keys(kind: Any) -> tuple[dict[str, str], dict[str, object]]:
    """A dataclass's attribute for each key of the file, and a blank for each that it requires."""
    entries = {entry.attribute: entry for entry in fields_of(kind).values()}
    names = {entries[f.name].key if f.name in entries else f.name: f.name for f in fields(kind)}
    required = (f.name for f in fields(kind) if f.default is f.default_factory is MISSING)
    return names, {name: () if name == "roads" else None for name in required}


def _arguments(
    checker: Checker,
    kind: Any,
    data: object,
    ignore: str = "",
    entries: Mapping[str, Field] | None = None,
) -> dict[str, Any]:
    """Constructor arguments from an object. A null is the same as an absent key.

    `entries` are the fields that apply to the plan's scheme, if that matters.
    """
    names, required = _keys(kind)
    values: dict[str, Any] = dict(required)
    if not isinstance(data, dict):
        checker.fail(Message("must be an object, in curly brackets"))
        return values
    for key, value in data.items():
        if key in names and value is not None:
            entry = (entries or fields_of(kind)).get(key)
            values[names[key]] = _read_value(checker, entry, value) if entry else value
        elif key not in names and (key != ignore or not ignore):
            known = [*(entries or names), *filter(None, [ignore])]
            reason = Message('unknown key "{key}"', key=brief(key))
            hinted = suggest(reason, key, known) if len(checker.faults) < 100 else reason
            if hinted is reason:
                hinted = Message("{reason}; the keys are {known}", reason=reason, known=known)
            checker.fail(hinted)
    return values


def instance_to_data(instance: Instance) -> dict[str, Any]:
    """The file's data, with exact numbers and without what is at its default."""
    data = _plain(instance)
    name = {"name": data.pop("name")} if "name" in data else {}
    sites = data.pop("sites")
    return {"version": instance.version, **name, **data, "sites": sites}


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [item if type(item) is int else _plain(item) for item in value]
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds" if value.second else "minutes")
    if isinstance(value, date):
        return value.isoformat()
    if not is_dataclass(value):
        return value
    data = {"type": value.type} if isinstance(value, Scheme) else {}
    kind: Any = type(value)
    for field, key in zip(fields(value), _keys(kind)[0], strict=True):
        if (item := getattr(value, field.name)) not in (field.default, {}, None):
            data[key] = _plain(item)
    return data


def dump_instance(instance: Instance) -> str:
    """The text of an instance file, with a site, road or matrix row on each line."""
    return dump_data(instance_to_data(instance), indent="") + "\n"


def dump_data(data: object, indent: str | None = None) -> str:
    """JSON with exact numbers: "4/3", in quotes, where no decimal will do. Compact by default."""
    if isinstance(data, Fraction):
        text = exact_text(data)
        return f'"{text}"' if "/" in text else text
    if not isinstance(data, dict | list):
        return str(data) if type(data) is int else json.dumps(data, ensure_ascii=False)
    comma, colon = (",", ":") if indent is None else (", ", ": ")
    inner = None if indent is None else indent + "  "
    if isinstance(data, dict):
        opening, closing = "{}"
        parts = [dump_data(key) + colon + _dump_item(key, data[key], inner) for key in data]
        spread = indent == "" or any("\n" in part for part in parts)
    else:
        opening, closing = "[]"
        parts = [dump_data(item, inner) for item in data]
        spread = len(data) > 1 and isinstance(data[0], dict | list)
    if indent is None or not spread:
        return opening + comma.join(parts) + closing
    return f"{opening}\n{inner}" + f",\n{inner}".join(parts) + f"\n{indent}{closing}"


def _dump_item(key: str, item: object, indent: str | None) -> str:
    """A site stays on one line, however many windows it has."""
    if key == "windows" and isinstance(item, list) and indent is not None:
        return "[" + ", ".join(dump_data(window, indent) for window in item) + "]"
    return dump_data(item, indent)
