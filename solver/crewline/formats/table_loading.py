"""Opening a plan from a spreadsheet, for those who script."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping
from os import PathLike
from typing import Any

from crewline.model.instance import Instance


def read_table(
    source: str | PathLike[str] | bytes,
    *,
    columns: Mapping[str, str | tuple[str, ...] | None] | None = None,
    on_note: Callable[[str], object] | None = None,
    language: str = "en",
    **settings: Any,
) -> Instance:
    """The plan in a CSV, TSV or XLSX file, given by its path or its bytes.

    `settings` are the command line's flags for tables: `speed=60`, `begin="2027-03-01 08:00"`,
    `home="daily"`, `date_order="dmy"`. `columns` gives a key's header, as `--column` does.

    Raises `InputError` for bad cells, and for whatever has two readings. What was assumed or left
    out is passed to `on_note`, a sentence at a time, or else given as one `UserWarning`.
    """
    from crewline.formats.tables.read import request  # Most programs never need the readers.

    if unknown := sorted(settings.keys() - request.KEYS):
        raise TypeError(f"read_table() got an unexpected keyword argument {unknown[0]!r}")
    as_given = (*request.OTHER_FILES, "header_row")
    given = {key: value if key in as_given else _text(value) for key, value in settings.items()}
    instance, notes = request.open_table(source, given | {"columns": columns}, language, _spell)
    sentences = [note.render(language) for note in notes]
    if on_note is None:
        warnings.warn("\n".join(sentences), stacklevel=2)
    else:
        for sentence in sentences:
            on_note(sentence)
    return instance


def _text(value: object) -> str | None:
    """A value as it would be typed: a list with commas, and a pair of times as a shift."""
    if value is None or isinstance(value, bool):
        return {True: "yes", False: "no", None: None}[value]
    if isinstance(value, list | tuple):
        parts = (
            "-".join(part) if isinstance(part, list | tuple) else _text(part) for part in value
        )
        return ", ".join(map(str, parts))
    return str(value)


def _spell(key: str, value: str | None = None) -> str:
    _, is_column, column = key.partition(":")
    if is_column:
        return (
            f"columns={{{column!r}: {value or None!r}}}"
            if value is not None
            else f"columns[{column!r}]"
        )
    return key if value is None else f"{key}={value!r}"
