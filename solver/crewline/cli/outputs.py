"""`--out`: files chosen by their extension."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from pathlib import Path

from crewline.formats.jsonfile import dump_instance
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.support.errors import InputError
from crewline.support.messages import Message

_EXTENSIONS = (".xlsx", ".csv", ".ics", ".svg", ".html", ".json")


def check_outputs(paths: Sequence[str], source: str) -> None:
    """Refuse what cannot be written before any time goes into the search."""
    for path in paths:
        if Path(path).suffix.lower() not in _EXTENSIONS:
            reason = Message("its name must end in one of {known}", known=_EXTENSIONS)
        elif not os.path.isdir(Path(path).parent):
            reason = Message("its folder does not exist")
        elif os.path.exists(path) and os.path.exists(source) and os.path.samefile(path, source):
            reason = Message("it is the file being read")
        else:
            continue
        raise InputError(_cannot_write(path, reason))


def write_outputs(
    paths: Sequence[str], instance: Instance, result: Result, language: str
) -> list[Message]:
    """Write every file that can be, and return notes on those that had no order to hold."""
    notes, faults = [], []
    for path in map(Path, paths):
        if result.schedule is None and path.suffix.lower() != ".json":
            notes.append(_cannot_write(path, Message("there is no order")))
            continue
        try:
            path.write_bytes(_content(path, instance, result, language))
        except OSError as error:
            faults.append(_cannot_write(path, str(error.strerror)))
        except InputError as error:
            faults += (_cannot_write(path, fault.message) for fault in error.faults)
    if faults:
        raise InputError(*faults)
    return notes


def _cannot_write(path: str | Path, reason: Message | str) -> Message:
    return Message('Cannot write "{path}": {reason}', path=str(path), reason=reason)


def _content(path: Path, instance: Instance, result: Result, language: str) -> bytes:
    extension = path.suffix.lower()
    if extension == ".json":
        return dump_instance(instance).encode()
    if extension in (".svg", ".html"):
        from crewline import drawing

        charts = {"route": drawing.route_svg, "tree": drawing.tree_svg}
        chart = charts.get(re.split(r"[\W_]", path.stem.lower())[-1], drawing.gantt_svg)
        draw = chart if extension == ".svg" else drawing.work_order_html
        return draw(instance, result, language).encode()
    from crewline.formats import exports

    export = {".xlsx": exports.to_xlsx, ".csv": exports.to_csv, ".ics": exports.to_ics}[extension]
    return export(instance, result, language)
