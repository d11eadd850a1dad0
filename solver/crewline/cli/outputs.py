"""`--out`: files chosen by their extension."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING

from crewline.formats.jsonfile import dump_instance
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.tree import Tree
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.messages import Message

if TYPE_CHECKING:
    from crewline.formats.exports.ics_zone import Zone

_EXTENSIONS = (".xlsx", ".csv", ".ics", ".svg", ".html", ".json")
_FOR_ONE_CREW = (".html", ".ics", ".svg")

EACH_CREW = "{crew}"
"""Stands for the crew's name in the name of a file."""


class Outputs:
    """What cannot be written is refused on construction, before any time goes into the search."""

    def __init__(self, paths: Sequence[str], source: str, language: str, zone: str | None) -> None:
        self._paths, self._source, self._language = [*map(Path, paths)], source, language
        for path in self._paths:
            self._check(path)
        wanted = any(path.suffix.lower() == ".ics" for path in self._paths)
        self._zone = _zone(zone) if wanted else None

    def _check(self, path: Path) -> None:
        suffix, source = path.suffix.lower(), self._source
        if suffix not in _EXTENSIONS:
            reason = Message("its name must end in one of {known}", known=_EXTENSIONS)
        elif EACH_CREW in path.name and suffix not in _FOR_ONE_CREW:
            reason = Message("only {known} are written for each crew", known=_FOR_ONE_CREW)
        elif not os.path.isdir(path.parent):
            reason = Message("its folder does not exist")
        elif os.path.exists(path) and os.path.exists(source) and os.path.samefile(path, source):
            reason = Message("it is the file being read")
        else:
            return
        raise InputError(_cannot_write(path, reason))

    def write(self, instance: Instance, result: Result, tree: Tree | None) -> list[Message]:
        """Write every file that can be, and return notes on those that had no order to hold."""
        notes, faults = [], []
        for pattern in self._paths:
            if result.schedule is None and pattern.suffix.lower() != ".json":
                notes.append(_cannot_write(pattern, Message("there is no order")))
                continue
            for path, crew in _files(pattern, result).items():
                try:
                    path.write_bytes(self._content(pattern, instance, result, tree, crew))
                except OSError as error:
                    faults.append(_cannot_write(path, str(error.strerror)))
                except InputError as error:
                    faults += (_cannot_write(path, fault.message) for fault in error.faults)
        if faults:
            raise InputError(*faults)
        return notes

    def _content(
        self, path: Path, instance: Instance, result: Result, tree: Tree | None, crew: str | None
    ) -> bytes:
        extension, language = path.suffix.lower(), self._language
        if extension == ".json":
            return dump_instance(instance).encode()
        if extension in (".svg", ".html"):
            from crewline import drawing
            from crewline.drawing.options import ChartOptions

            if extension == ".html":
                return drawing.work_order_html(instance, result, language, crew=crew).encode()
            if is_tree_file(path):
                return drawing.tree_svg(instance, result, language, tree).encode()
            chart = drawing.route_svg if _last_word(path) == "route" else drawing.gantt_svg
            return chart(instance, result, language, ChartOptions(crew=crew)).encode()
        from crewline.formats import exports

        if extension == ".ics":
            return exports.to_ics(instance, result, language, crew=crew, zone=self._zone)
        export = exports.to_xlsx if extension == ".xlsx" else exports.to_csv
        return export(instance, result, language)


def is_tree_file(path: str | Path) -> bool:
    return Path(path).suffix.lower() == ".svg" and _last_word(Path(path)) == "tree"


def _last_word(path: Path) -> str:
    return re.split(r"[\W_]", path.stem.lower())[-1]


def _files(pattern: Path, result: Result) -> dict[Path, str | None]:
    """The file to write, or one for each crew that has work. No two get the same name."""
    if EACH_CREW not in pattern.name:
        return {pattern: None}
    files: dict[Path, str | None] = {}
    taken: set[str] = set()
    for crew in (route.crew for route in result.routes if route.visits):
        name = re.sub(r"[^\w -]+", "_", crew or "crew")[:60]
        while name.casefold() in taken:
            name += "_"
        taken.add(name.casefold())
        files[pattern.with_name(pattern.name.replace(EACH_CREW, name))] = crew
    return files


def _zone(name: str | None) -> Zone | None:
    """The zone that was asked for or else, where the system names a place's, the computer's own."""
    from zoneinfo import ZoneInfo

    from crewline.formats.exports.ics_zone import Zone

    own = (os.environ.get("TZ") or os.path.realpath("/etc/localtime")).rpartition("zoneinfo/")[2]
    if name is None and not re.match(r"(?!Etc/)[A-Z]\w+/", own):
        return None
    try:
        rules, minute = ZoneInfo(name or own), timedelta(minutes=1)
        return Zone(
            rules.key,
            lambda time: (datetime.fromtimestamp(time, rules).utcoffset() or 0 * minute) // minute,
        )
    except (LookupError, ValueError, OSError):
        if name is None:
            return None
        raise InputError(
            Message('This computer knows no time zone "{name}".', name=brief(name))
        ) from None


def _cannot_write(path: str | Path, reason: Message | str) -> Message:
    return Message('Cannot write "{path}": {reason}', path=str(path), reason=reason)
