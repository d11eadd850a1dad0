"""Opening a table on the command line: flags in, and errors that name the flag to use."""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Sequence

from crewline.cli.table_flags import flag
from crewline.formats.cells.names import name_key
from crewline.formats.tables.findings import COLUMN_TOPIC
from crewline.formats.tables.keys import REPEATABLE
from crewline.formats.tables.read.request import KEYS, open_table
from crewline.model.instance import Instance
from crewline.support.checks import brief
from crewline.support.errors import Fault, InputError
from crewline.support.messages import Message


def load_table(path: str, args: Namespace) -> tuple[Instance, list[Message]]:
    """The plan, and notes on how the table was read."""
    given = {key: getattr(args, key, None) for key in KEYS}
    return open_table(path, given | {"columns": _columns(args.column or ())}, args.lang, _spell)


def _columns(pairs: Sequence[str]) -> dict[str, tuple[str, ...]]:
    columns: dict[str, tuple[str, ...]] = {}
    for pair in pairs:
        key, equals, header = pair.partition("=")
        if not equals:
            reason = Message('"{value}" is not KEY=HEADER', value=brief(pair))
            raise InputError(Fault(reason, Message("{key}", key="--column")))
        key = name_key(key)
        earlier = columns.get(key, ()) if key.rpartition(".")[2] in REPEATABLE else ()
        columns[key] = (*earlier, header.strip())
    return columns


def _spell(key: str, value: str | None = None) -> str:
    written = f'"{value}"' if value and not re.fullmatch(r"[\w.-]+", value) else value or ""
    if key.startswith(COLUMN_TOPIC):
        return f"--column {key.removeprefix(COLUMN_TOPIC)}{'' if value is None else '='}{written}"
    return f"{flag('column' if key == 'columns' else key)} {written}".strip()
