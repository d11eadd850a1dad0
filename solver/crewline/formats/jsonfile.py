"""The instance file: JSON, version 1. Its keys are the fields of the model's dataclasses."""

from __future__ import annotations

import json
import re
from collections import Counter
from dataclasses import MISSING, fields, is_dataclass
from datetime import date, datetime
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from functools import cache
from typing import Any, TypeVar

from crewline.model.calendar import Calendar
from crewline.model.instance import Done, Instance, Progress, Units
from crewline.model.schemes import SCHEMES, Network, Point, Points, Road, Scheme
from crewline.model.site import PLACE_KEYS, Site
from crewline.model.validation import check_size
from crewline.support.checks import Checker, brief, suggest
from crewline.support.errors import InputError
from crewline.support.exact import exact_text, to_exact
from crewline.support.messages import Message

VERSION = 1
MAX_FILE_BYTES = 10 * 2**20

_T = TypeVar("_T")
_FILE_KEY = {"origin": "from", "target": "to"}
_DATE_KEYS = {"deadline", "earliest", "return_by", "now", "finish"}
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
    _check_version(data.get("version"))
    values = _arguments(checker, Instance, data, ignore="version")
    scheme = values["scheme"] = _read_scheme(checker.at("scheme"), values["scheme"])
    sites = _list(checker.at("sites"), values["sites"])
    check_size(checker, type(scheme), len(sites))
    values["sites"] = [_read_site(checker, index, site, scheme) for index, site in enumerate(sites)]
    if "units" in values:
        values["units"] = _record(checker.at("units"), Units, values["units"])
    if "calendar" in values:
        values["calendar"] = _read_calendar(checker.at("calendar"), values["calendar"])
    if "progress" in values:
        values["progress"] = _read_progress(checker.at("progress"), values["progress"])
    checker.finish()
    return Instance(**values)


def _check_version(version: object) -> None:
    if type(version) is int and version > VERSION:
        raise InputError(
            Message(
                "The file has version {version}, from a newer Crewline. This one reads version 1.",
                version=version,
            )
        )
    if type(version) is not int or version != VERSION:
        raise InputError(Message('The file needs "version": 1.'))


def _read_scheme(checker: Checker, data: object) -> Scheme:
    kind = data.get("type") if isinstance(data, dict) else None
    if not checker.at("type").choice(kind, SCHEMES):
        checker.finish()
    scheme = SCHEMES[str(kind)]
    values = _arguments(checker, scheme, data, ignore="type")
    if scheme is Points and values["start"] is not None:
        values["start"] = _record(checker.at("start"), Point, values["start"])
    if scheme is Network:
        roads = checker.at("roads")
        values["roads"] = [
            _record(roads.at(index, Message("Road {number}", number=index + 1)), Road, road)
            for index, road in enumerate(_list(roads, values["roads"]))
        ]
    return scheme(**values)


def _read_site(checker: Checker, index: int, data: object, scheme: Scheme) -> Site:
    here = checker.site(index, data.get("name") if isinstance(data, dict) else None)
    foreign = tuple(key for key in PLACE_KEYS if key not in scheme.site_keys)
    return Site(**_arguments(here, Site, data, foreign=foreign))


def _read_calendar(checker: Checker, data: object) -> Calendar:
    values = _arguments(checker, Calendar, data)
    values["start"] = _read_date(values["start"])
    if isinstance(values.get("holidays"), list):
        values["holidays"] = [_read_date(day) for day in values["holidays"]]
    return Calendar(**values)


def _read_progress(checker: Checker, data: object) -> Progress:
    values = _arguments(checker, Progress, data)
    done = checker.at("done")
    entries = enumerate(_list(done, values.get("done")))
    values["done"] = [_record(done.at(index), Done, entry) for index, entry in entries]
    return Progress(**values)


def _read_date(value: object) -> object:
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
def _keys(kind: Any) -> tuple[dict[str, str], dict[str, None]]:
    """A dataclass's field for each key of the file, and None for each field that it requires."""
    names = {_FILE_KEY.get(field.name, field.name): field.name for field in fields(kind)}
    return names, {field.name: None for field in fields(kind) if field.default is MISSING}


def _arguments(
    checker: Checker, kind: Any, data: object, ignore: str = "", foreign: tuple[str, ...] = ()
) -> dict[str, Any]:
    """Constructor arguments from an object. A null is the same as an absent key."""
    names, required = _keys(kind)
    values: dict[str, Any] = dict(required)
    if not isinstance(data, dict):
        checker.fail(Message("must be an object, in curly brackets"))
        return values
    for key, value in data.items():
        if key in names and value is not None:
            values[names[key]] = _read_date(value) if key in _DATE_KEYS else value
        elif key not in names and (key != ignore or not ignore):
            known = [name for name in (*names, ignore) if name and name not in foreign]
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
    return {"version": VERSION, **name, **data, "sites": sites}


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
    for field in fields(value):
        if (item := getattr(value, field.name)) != field.default:
            data[_FILE_KEY.get(field.name, field.name)] = _plain(item)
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
        parts = [dump_data(key) + colon + dump_data(item, inner) for key, item in data.items()]
        spread = indent == "" or any("\n" in part for part in parts)
    else:
        opening, closing = "[]"
        parts = [dump_data(item, inner) for item in data]
        spread = bool(data) and isinstance(data[0], dict | list) and len(data) > 1
    if indent is None or not spread:
        return opening + comma.join(parts) + closing
    return f"{opening}\n{inner}" + f",\n{inner}".join(parts) + f"\n{indent}{closing}"
